//! Things that are slow to make, such as built-in textures, made once for all figures on a page.

use base::job::{Job, pause, report};
use std::cell::RefCell;
use std::rc::Rc;

/// A value in the making. Whoever needs it carries the work on, so a cancelled frame wastes none.
pub struct Lazy<T>(RefCell<State<T>>);

enum State<T> {
    Pending(Job<T>),
    Ready(Rc<T>),
}

impl<T> Lazy<T> {
    pub fn new(work: impl Future<Output = T> + 'static) -> Self {
        Self(RefCell::new(State::Pending(Job::new(work))))
    }

    pub async fn get(&self) -> Rc<T> {
        loop {
            if let Some(value) = self.step() {
                return value;
            }
            pause().await;
        }
    }

    fn is_in_use(&self) -> bool {
        self.0
            .try_borrow()
            .is_ok_and(|state| matches!(&*state, State::Ready(value) if Rc::strong_count(value) > 1))
    }

    fn step(&self) -> Option<Rc<T>> {
        let mut state = self.0.borrow_mut();
        let value = match &mut *state {
            State::Ready(value) => value.clone(),
            State::Pending(job) => {
                let result = job.step();
                report((job.progress() * 1000.0) as usize, 1000);
                Rc::new(result?)
            }
        };
        *state = State::Ready(value.clone());
        Some(value)
    }
}

/// Keeps a fixed number of the most recently used values, and any others for as long as they are in use.
pub struct Cache<K, T> {
    entries: RefCell<Vec<(K, Rc<Lazy<T>>)>>,
    capacity: usize,
}

impl<K: PartialEq, T> Cache<K, T> {
    pub const fn new(capacity: usize) -> Self {
        Self { entries: RefCell::new(Vec::new()), capacity }
    }

    pub fn clear(&self) {
        // Taken out first, because dropping unfinished work may come back to the cache.
        drop(self.entries.take());
    }

    /// `work` is dropped unstarted if `key` is there already.
    pub fn entry(&self, key: K, work: impl Future<Output = T> + 'static) -> Rc<Lazy<T>> {
        let mut entries = self.entries.borrow_mut();
        let lazy = match entries.iter().position(|(known, _)| *known == key) {
            Some(index) => entries.remove(index).1,
            None => Rc::new(Lazy::new(work)),
        };
        entries.insert(0, (key, lazy.clone()));
        let mut place = 0;
        entries.retain(|(_, lazy)| {
            place += 1;
            place <= self.capacity || Rc::strong_count(lazy) > 1 || lazy.is_in_use()
        });
        lazy
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use base::job::finish;

    #[test]
    fn keeps_what_was_used_last_and_what_is_still_held() {
        let cache = Cache::new(2);
        let get = |key, value| *finish(cache.entry(key, async move { value }).get());
        assert_eq!([get('a', 1), get('b', 2), get('a', 3), get('c', 4)], [1, 2, 1, 4]);
        assert_eq!([get('a', 5), get('b', 6)], [1, 6]);
        let held = finish(cache.entry('d', async { 7 }).get());
        assert_eq!([get('e', 8), get('f', 9), get('g', 10), get('d', 11)], [8, 9, 10, *held]);
    }
}
