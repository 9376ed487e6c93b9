//! The mip pyramid (Williams 1983): each level is the one before it, filtered to half the size.

use super::Texture;
use crate::rect::Rect;
use crate::simd::{f32x4, i32x4, round_color};
use base::area::area_weights;
use base::color::{ONE, Texel};
use base::job::paced;
use bytemuck::cast;
use glam::Vec2;
use std::borrow::Cow;
use wide::i32x8;

#[derive(Clone, Copy, Debug)]
pub struct Level {
    pub width: usize,
    pub height: usize,
    /// Where the level starts among the texture's texels.
    pub offset: usize,
}

impl Level {
    pub fn size(self) -> Vec2 {
        Vec2::new(self.width as f32, self.height as f32)
    }

    pub fn bounds(self) -> Rect {
        Rect::of_size(self.width, self.height)
    }

    pub fn index(self, x: usize, y: usize) -> usize {
        self.offset + y * self.width + x
    }
}

/// Sizes halve, rounding down, until 1×1.
pub fn layout(width: usize, height: usize) -> Vec<Level> {
    let next = |level: &Level| {
        (level.width * level.height > 1).then(|| Level {
            width: (level.width / 2).max(1),
            height: (level.height / 2).max(1),
            offset: level.index(0, level.height),
        })
    };
    std::iter::successors(Some(Level { width, height, offset: 0 }), next).collect()
}

/// Of all levels, with the border's.
pub fn texel_count(width: usize, height: usize) -> usize {
    layout(width, height).iter().map(|level| level.width * level.height).sum::<usize>() + 1
}

impl Texture {
    pub async fn build_pyramid(&mut self) {
        let width = self.levels[0].width;
        self.is_opaque = true;
        paced(0..self.texels.len() / width, 65536 / width, |y| {
            self.is_opaque &= self.texels[y * width..][..width].iter().all(|texel| texel[3] == ONE);
        })
        .await;
        for d in 1..self.levels.len() {
            let level = self.levels[d];
            paced(0..level.height, 32768 / level.width, |y| {
                // Growing row by row spreads the cost of fresh memory over the pauses.
                self.texels.resize(level.index(0, y + 1) - self.packed_count(), [0; 4]);
                self.downsample(d, Rect::new(0, y as i32, level.width as i32, 1));
            })
            .await;
        }
        self.texels.push([0; 4]);
    }

    /// Brings the other levels up to date after `area` of level 0 has changed.
    pub fn update_pyramid(&mut self, mut area: Rect) {
        for d in 1..self.levels.len() {
            let fine = self.levels[d - 1].bounds();
            let coarse = self.levels[d].bounds();
            let first = |i: i32, from: i32, to: i32| i * to / from;
            let last = |i: i32, from: i32, to: i32| (i * to + from - 1) / from;
            area = Rect {
                x0: first(area.x0, fine.x1, coarse.x1),
                y0: first(area.y0, fine.y1, coarse.y1),
                x1: last(area.x1, fine.x1, coarse.x1),
                y1: last(area.y1, fine.y1, coarse.y1),
            };
            self.downsample(d, area);
        }
    }

    /// Works out `area` of level `d` from level `d - 1`.
    fn downsample(&mut self, d: usize, area: Rect) {
        let fine = self.levels[d - 1];
        let coarse = self.levels[d];
        let halves = fine.width == 2 * coarse.width && fine.height == 2 * coarse.height;
        let straight = self.encoding.straight;
        let first = area.x0 as usize;
        for y in area.rows().map(|y| y as usize) {
            let row: Vec<Texel> = if halves {
                // The same result as `average`, without the divisions.
                let [below, above] =
                    [2 * y, 2 * y + 1].map(|j| self.run(fine.index(2 * first, j), 2 * area.width()));
                let blocks = below.as_chunks().0.iter().zip(above.as_chunks().0);
                let sums = blocks.map(|(&[a, b], &[c, d])| widen(a) + widen(b) + widen(c) + widen(d));
                sums.map(|sum| round_color(sum * 0.25, straight)).collect()
            } else {
                area.columns().map(|x| round_color(self.average(d, x as usize, y), straight)).collect()
            };
            let start = coarse.index(first, y) - self.packed_count();
            self.texels[start..][..row.len()].copy_from_slice(&row);
        }
    }

    /// Texel (x, y) of level `d`: those under it on the level before, each weighed by its share of the area.
    fn average(&self, d: usize, x: usize, y: usize) -> f32x4 {
        let fine = self.levels[d - 1];
        let coarse = self.levels[d];
        let columns = area_weights(x, fine.width, coarse.width);
        let mut sum = f32x4::ZERO;
        for (j, row_share) in area_weights(y, fine.height, coarse.height) {
            for (i, column_share) in columns.clone() {
                sum += widen(self.at(fine.index(i, j))) * (row_share * column_share);
            }
        }
        sum
    }

    /// Neighbours in a row.
    fn run(&self, start: usize, count: usize) -> Cow<'_, [Texel]> {
        match &self.packed {
            Some(packed) if start < packed.codes.len() => {
                packed.codes[start..][..count].iter().map(|&codes| packed.unpack(codes)).collect()
            }
            _ => self.texels[start - self.packed_count()..][..count].into(),
        }
    }
}

#[inline(always)]
fn widen(texel: Texel) -> f32x4 {
    let wide = i32x8::from_i16x8(cast([texel, [0; 4]]));
    cast::<_, [i32x4; 2]>(wide)[0].round_float()
}

#[cfg(test)]
mod tests {
    use crate::testing::{on_both_targets, random_texture, seeded, texture};
    use crate::texture::Texture;
    use base::color::from_texel;
    use glam::Vec4;
    use proptest::prelude::*;

    fn mean(texture: &Texture, d: usize) -> Vec4 {
        let level = texture.levels()[d];
        let texels = level.bounds().points().map(|(x, y)| texture.texel(d, x as usize, y as usize));
        texels.map(from_texel).sum::<Vec4>() / level.size().element_product()
    }

    #[test]
    fn a_128_texture_has_8_levels_and_takes_four_thirds_of_the_space() {
        let texture = random_texture(128, 128, 1);
        assert_eq!(texture.levels().len(), 8);
        // The geometric series 1 + 4 + … + 4⁷, and the border texel.
        assert_eq!(texture.texels().len(), (4 * 128 * 128 - 1) / 3 + 1);
    }

    #[test]
    fn a_5_by_3_texture_has_levels_2_by_1_and_1_by_1() {
        let ramp = texture(5, 3, |x, y| Vec4::new(x as f32 / 4.0, y as f32 / 2.0, 0.0, 1.0));
        let sizes: Vec<_> = ramp.levels().iter().map(|level| (level.width, level.height)).collect();
        assert_eq!(sizes, [(5, 3), (2, 1), (1, 1)]);
        // The left texel covers columns 0 and 1 and half of column 2: (0 + 0.25 + 0.25) / 2.5.
        assert!(from_texel(ramp.texel(1, 0, 0)).abs_diff_eq(Vec4::new(0.2, 0.5, 0.0, 1.0), 1e-4));
        assert!(mean(&ramp, 2).abs_diff_eq(Vec4::new(0.5, 0.5, 0.0, 1.0), 1e-4));
    }

    proptest! {
        #![proptest_config(seeded(64))]

        #[on_both_targets]
        fn every_level_keeps_the_mean(width in 1..70_usize, height in 1..70_usize, seed: u32) {
            let texture = random_texture(width, height, seed);
            for d in 1..texture.levels().len() {
                prop_assert!(mean(&texture, d).abs_diff_eq(mean(&texture, 0), 1e-4));
            }
        }
    }
}
