//! Which known name a misspelt one was meant to be.

use crate::sort::sort_by_key;

/// Levenshtein's distance, whatever the letter case.
pub fn distance(a: &str, b: &str) -> usize {
    let mut row: Vec<usize> = (0..=b.len()).collect();
    for (i, a) in a.bytes().enumerate() {
        let mut diagonal = std::mem::replace(&mut row[0], i + 1);
        for (j, b) in b.bytes().enumerate() {
            let changed = diagonal + usize::from(!a.eq_ignore_ascii_case(&b));
            diagonal = row[j + 1];
            row[j + 1] = changed.min(row[j] + 1).min(diagonal + 1);
        }
    }
    row[b.len()]
}

/// A slip of the fingers goes first, then a name that was cut short or drawn out, and then the least changed.
pub fn nearest<'a>(given: &str, known: &'a [String]) -> Option<&'a str> {
    let given: String = given.chars().take(40).collect();
    let sorted = |name: &str| {
        let mut letters = name.as_bytes().to_vec();
        sort_by_key(&mut letters, |&letter| letter);
        letters
    };
    let remoteness = |name: &&str| {
        let changes = distance(&given, name);
        let is_slip = changes <= 1 || sorted(&given) == sorted(name);
        let overlaps = given.len() >= 3 && (name.contains(&given) || given.contains(name));
        (!is_slip, !overlaps, changes)
    };
    known.iter().map(String::as_str).min_by_key(remoteness)
}
