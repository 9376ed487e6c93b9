//! The pixel buffer that the page shows straight from wasm memory.

use crate::rect::Rect;
use base::area::area_weights;
use base::color::{ENCODER, Pixel, Texel, decode, to_texel};
use base::job::paced;
use glam::Vec4;
use glsl::Problem;
use std::cell::RefCell;

#[derive(Default)]
pub struct Image {
    pub width: usize,
    pub height: usize,
    /// Row by row from the top. Rows are added as they are first written, since touching all of a large
    /// picture's fresh memory at once would hold the page up.
    pub pixels: Vec<Pixel>,
    /// How many rows the frame in progress has finished.
    pub finished_rows: usize,
    /// The first thing that has gone wrong with the user's own filter.
    pub problem: Option<Problem>,
}

impl Image {
    /// Starts a new picture, in the same memory if the size is the same.
    pub fn resize(&mut self, width: usize, height: usize) {
        if (width, height) != (self.width, self.height) {
            *self = Self { width, height, pixels: Vec::with_capacity(width * height), ..Self::default() };
        }
        self.finished_rows = 0;
        self.problem = None;
    }

    /// Encodes opaque colours into a row, from (x, y) on.
    pub fn put(&mut self, x: i32, y: i32, colors: &[Texel]) {
        let encoder = &*ENCODER;
        for (pixel, &color) in self.row_mut(Rect::new(x, y, colors.len() as i32, 1), y).iter_mut().zip(colors)
        {
            *pixel = encoder.encode(color);
        }
    }

    /// Fills `area` from pixels that are laid out row by row.
    pub fn paste(&mut self, area: Rect, pixels: &[Pixel]) {
        for (y, row) in area.rows().zip(pixels.chunks(area.width())) {
            self.row_mut(area, y).copy_from_slice(row);
        }
    }

    /// The part of row `y` that lies between the sides of `area`.
    pub fn row(&self, area: Rect, y: i32) -> &[Pixel] {
        &self.pixels[y as usize * self.width + area.x0 as usize..][..area.width()]
    }

    /// A whole row.
    pub fn line_mut(&mut self, y: usize) -> &mut [Pixel] {
        self.row_mut(Rect::of_size(self.width, self.height), y as i32)
    }

    pub fn row_mut(&mut self, area: Rect, y: i32) -> &mut [Pixel] {
        let end = (y as usize + 1) * self.width;
        if self.pixels.len() < end {
            self.pixels.resize(end, [0; 4]);
        }
        &mut self.pixels[y as usize * self.width + area.x0 as usize..][..area.width()]
    }
}

/// Averages by area, in linear light. A browser's own shrinking would add moiré, and darken fine detail.
pub async fn reduce(from: &RefCell<Image>, [width, height]: [usize; 2], into: &RefCell<Image>) {
    into.borrow_mut().resize(width, height);
    let columns: Vec<Vec<_>> =
        (0..width).map(|x| area_weights(x, from.borrow().width, width).collect()).collect();
    let pixels_a_row = from.borrow().pixels.len() / height;
    paced(0..height, 65536 / pixels_a_row.max(1), |y| {
        let from = from.borrow();
        let mut sums = vec![Vec4::ZERO; width];
        for (j, row_share) in area_weights(y, from.height, height) {
            let row = &from.pixels[j * from.width..];
            for (sum, shares) in sums.iter_mut().zip(&columns) {
                *sum += shares.iter().map(|&(i, share)| decode(row[i]) * share).sum::<Vec4>() * row_share;
            }
        }
        let colors: Vec<_> = sums.into_iter().map(to_texel).collect();
        into.borrow_mut().put(0, y as i32, &colors);
    })
    .await;
}
