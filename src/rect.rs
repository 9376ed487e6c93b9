//! Rectangles of whole pixels or texels.

use glam::Vec2;
use std::ops::Range;

/// Includes `x0` and `y0`, excludes `x1` and `y1`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Rect {
    pub x0: i32,
    pub y0: i32,
    pub x1: i32,
    pub y1: i32,
}

impl Rect {
    pub fn new(x: i32, y: i32, width: i32, height: i32) -> Self {
        Self { x0: x, y0: y, x1: x + width, y1: y + height }
    }

    pub fn of_size(width: usize, height: usize) -> Self {
        Self::new(0, 0, width as i32, height as i32)
    }

    /// The smallest one that holds the box from `low` to `high`.
    pub fn covering(low: Vec2, high: Vec2) -> Self {
        let low = low.floor().as_ivec2();
        let high = high.ceil().as_ivec2();
        Self { x0: low.x, y0: low.y, x1: high.x, y1: high.y }
    }

    pub fn intersect(self, other: Self) -> Self {
        Self {
            x0: self.x0.max(other.x0),
            y0: self.y0.max(other.y0),
            x1: self.x1.min(other.x1),
            y1: self.y1.min(other.y1),
        }
    }

    pub fn is_empty(self) -> bool {
        self.x0 >= self.x1 || self.y0 >= self.y1
    }

    pub fn width(self) -> usize {
        self.columns().len()
    }

    pub fn columns(self) -> Range<i32> {
        self.x0..self.x1
    }

    pub fn rows(self) -> Range<i32> {
        self.y0..self.y1
    }

    /// Every (x, y), row by row.
    pub fn points(self) -> impl Iterator<Item = (i32, i32)> {
        self.rows().flat_map(move |y| self.columns().map(move |x| (x, y)))
    }

    /// The cells of a grid of `size` that the rectangle touches.
    pub fn cells(self, size: i32) -> Self {
        let first = |n: i32| n.div_euclid(size);
        let last = |n: i32| (n - 1).div_euclid(size) + 1;
        Self { x0: first(self.x0), y0: first(self.y0), x1: last(self.x1), y1: last(self.y1) }
    }

    /// The rectangle, cut along a grid of `size`.
    pub fn split(self, size: i32) -> impl Iterator<Item = Self> {
        self.cells(size).points().map(move |(x, y)| Self::new(x * size, y * size, size, size).intersect(self))
    }
}
