//! Drawing on textures.
//!
//! A drawing is a list of marks, which are shapes in uv and not texels. That makes it a layer: it fits
//! any base texture of any size, and undoing is just a shorter list. Each texture that it lies over
//! has a painted copy, which catches up with the list one small tile at a time.

mod brush;
mod mark;
#[cfg(test)]
mod tests;

pub use brush::Brush;
pub use mark::Mark;

use crate::cache::Lazy;
use crate::rect::Rect;
use crate::scene::map::Map;
use crate::texture::{SharedTexture, Texture};
use base::job::pause;
use std::cell::{Cell, RefCell};
use std::collections::BTreeMap;
use std::rc::Rc;

const TILE: i32 = 32;

#[derive(Default)]
pub struct Drawing {
    marks: RefCell<Vec<Mark>>,
    /// The most recently used comes first.
    canvases: RefCell<Vec<Rc<Canvas>>>,
}

struct Canvas {
    sheet: u32,
    base: SharedTexture,
    painted: Lazy<RefCell<Texture>>,
    /// The tiles that are out of date, each with the first mark that it lacks. 0 starts from the base.
    stale: RefCell<BTreeMap<(i32, i32), usize>>,
    /// How many of the marks `stale` has taken into account.
    fragment: Cell<usize>,
}

impl Canvas {
    fn touch(&self, mark: &Mark, from: usize) {
        if mark.sheet == self.sheet {
            let mut stale = self.stale.borrow_mut();
            for tile in mark.texels(&self.base.borrow()).cells(TILE).points() {
                stale.entry(tile).and_modify(|first| *first = from.min(*first)).or_insert(from);
            }
        }
    }

    /// Brings one tile up to date, and the texels above it in the pyramid. Says whether there was one.
    fn repaint_one(&self, marks: &[Mark], painted: &mut Texture) -> bool {
        (self.fragment.replace(marks.len())..marks.len()).for_each(|i| self.touch(&marks[i], i));
        let Some(((x, y), first)) = self.stale.borrow_mut().pop_first() else { return false };
        let base = self.base.borrow();
        let tile = Rect::new(x * TILE, y * TILE, TILE, TILE).intersect(painted.bounds());
        if first == 0 {
            tile.points().for_each(|(x, y)| *painted.texel_mut(x, y) = base.texel(0, x as usize, y as usize));
        }
        for mark in marks.iter().skip(first).filter(|mark| mark.sheet == self.sheet) {
            mark.paint(painted, tile);
        }
        painted.update_pyramid(tile);
        true
    }
}

impl Drawing {
    /// Keeps the first `keep` marks, and adds `more`.
    pub fn set(&self, keep: usize, more: &[Mark]) {
        let mut marks = self.marks.borrow_mut();
        let keep = keep.min(marks.len());
        for canvas in self.canvases.borrow().iter() {
            let fragment = canvas.fragment.get();
            marks[keep.min(fragment)..fragment].iter().for_each(|mark| canvas.touch(mark, 0));
            canvas.fragment.set(fragment.min(keep));
        }
        marks.truncate(keep);
        marks.extend_from_slice(more);
    }

    /// The map's texture with the drawing over it.
    pub async fn over(&self, map: &Map) -> SharedTexture {
        let sheet = mark::sheet_of(map);
        if !self.marks.borrow().iter().any(|mark| mark.sheet == sheet) {
            return map.texture.clone();
        }
        let canvas = self.canvas(sheet, &map.texture);
        let painted = canvas.painted.get().await;
        while canvas.repaint_one(&self.marks.borrow(), &mut painted.borrow_mut()) {
            pause().await;
        }
        painted
    }

    /// Lets go of the painted copies, and with them of the textures under them.
    pub fn release(&self) {
        self.canvases.take();
    }

    fn canvas(&self, sheet: u32, base: &SharedTexture) -> Rc<Canvas> {
        let mut canvases = self.canvases.borrow_mut();
        let known =
            canvases.iter().position(|canvas| canvas.sheet == sheet && Rc::ptr_eq(&canvas.base, base));
        let canvas = known.map(|index| canvases.remove(index)).unwrap_or_else(|| {
            let original = base.clone();
            let painted = Lazy::new(async move { RefCell::new(Texture::copy(&original).await) });
            Rc::new(Canvas {
                sheet,
                base: base.clone(),
                painted,
                stale: RefCell::default(),
                fragment: Cell::new(0),
            })
        });
        canvases.insert(0, canvas.clone());
        // Two bases for a sheet are enough for the two sides of a wipe.
        let mut count = 0;
        canvases.retain(|canvas| {
            count += usize::from(canvas.sheet == sheet);
            canvas.sheet != sheet || count <= 2
        });
        canvas
    }
}
