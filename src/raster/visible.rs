//! Visibility comes first: for one sample in each pixel of a tile, which triangle is in front.
//! Only then is anything shaded, so a hidden surface costs no texture reads.

use super::{Primitive, TILE, coverage};
use crate::rect::Rect;
use crate::simd::{LANES, f32x4, i32x4, load, store};
use bytemuck::cast;
use glam::IVec2;

/// The length of an array with one value for each pixel of a tile, and room for SIMD to run over.
pub const TILE_LENGTH: usize = (TILE * TILE) as usize + LANES;

/// Where the screen's pixel (x, y) lies in such an array.
#[inline(always)]
pub fn in_tile(x: i32, y: i32) -> usize {
    ((y & (TILE - 1)) * TILE + (x & (TILE - 1))) as usize
}

const NOTHING: i32 = -1;

/// Neighbouring pixels of a row that see the same triangle.
#[derive(Clone, Copy)]
pub struct Run {
    /// Stands for the triangle; see `Interpolator::triangle`.
    pub id: usize,
    pub surface: usize,
    pub x: i32,
    pub y: i32,
    pub length: usize,
}

pub struct Visible {
    ids: [i32; TILE_LENGTH],
    /// 1/w of the nearest surface; −∞ on the background.
    pub inv_w: [f32; TILE_LENGTH],
}

impl Visible {
    pub fn new() -> Self {
        Self { ids: [NOTHING; _], inv_w: [0.0; _] }
    }

    /// `area` lies within one tile.
    pub fn clear(&mut self, area: Rect) {
        let rows = in_tile(0, area.y0)..in_tile(TILE - 1, area.y1 - 1) + 1;
        self.ids[rows.clone()].fill(NOTHING);
        self.inv_w[rows].fill(f32::NEG_INFINITY);
    }

    pub fn set(&mut self, x: i32, y: i32, id: usize, inv_w: f32) {
        self.ids[in_tile(x, y)] = id as i32;
        self.inv_w[in_tile(x, y)] = inv_w;
    }

    /// The depth test: the primitive takes the samples that it covers and is nearest at.
    #[inline(always)]
    pub fn draw(&mut self, id: usize, primitive: &Primitive, area: Rect, offset: IVec2) {
        coverage::cover(primitive, area, offset, |x, y, covered, inv_w| {
            let at = in_tile(x, y);
            let nearest = f32x4::from_array(load(&self.inv_w, at));
            let ids = i32x4::from_array(load(&self.ids, at));
            let wins = covered & inv_w.simd_gt(nearest);
            store(&mut self.inv_w, at, wins.select(inv_w, nearest).to_array());
            store(&mut self.ids, at, cast::<_, i32x4>(wins).select(i32x4::splat(id as i32), ids).to_array());
        });
    }

    pub fn runs(&self, area: Rect, runs: &mut Vec<Run>) {
        runs.clear();
        for y in area.rows() {
            let mut x = area.x0;
            while x < area.x1 {
                let start = x;
                let id = self.ids[in_tile(x, y)];
                loop {
                    let same = i32x4::from_array(load(&self.ids, in_tile(x, y))).simd_eq(i32x4::splat(id));
                    let count = same.to_bitmask().trailing_ones() as i32;
                    x = (x + count).min(area.x1);
                    if count < LANES as i32 || x == area.x1 {
                        break;
                    }
                }
                if id != NOTHING {
                    runs.push(Run { id: id as usize, surface: 0, x: start, y, length: (x - start) as usize });
                }
            }
        }
    }
}
