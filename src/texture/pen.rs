//! Smooth lines and lettering on level 0 of a texture. Positions are in texels.

use super::{Texture, font};
use crate::rect::Rect;
use base::color::{from_texel, to_texel};
use glam::{Vec2, Vec3};

pub fn distance_to_segment(point: Vec2, from: Vec2, to: Vec2) -> f32 {
    let along = to - from;
    let t = (point - from).dot(along) / along.length_squared().max(f32::MIN_POSITIVE);
    point.distance(from + along * t.clamp(0.0, 1.0))
}

impl Texture {
    /// Lays opaque `color` over the fraction `coverage` of a texel.
    pub fn blend(&mut self, x: i32, y: i32, color: Vec3, coverage: f32) {
        if coverage > 0.0 {
            let encoding = self.encoding;
            let texel = self.texel_mut(x, y);
            let below = encoding.decode(from_texel(*texel));
            *texel = to_texel(encoding.encode(below.lerp(color.extend(1.0), coverage.min(1.0))));
        }
    }

    /// Draws the segments as one shape, so that their joints are not inked twice.
    pub fn stroke(&mut self, segments: &[[Vec2; 2]], radius: f32, color: Vec3) {
        let around = |low: Vec2, high: Vec2| {
            Rect::covering(low - radius - 1.0, high + radius + 1.0).intersect(self.bounds())
        };
        let ends = || segments.iter().flatten().copied();
        let area = around(ends().fold(Vec2::MAX, Vec2::min), ends().fold(Vec2::MIN, Vec2::max));
        let mut distances = vec![f32::MAX; area.width() * area.rows().len()];
        for &[from, to] in segments {
            for (x, y) in around(from.min(to), from.max(to)).points() {
                let distance = &mut distances[(y - area.y0) as usize * area.width() + (x - area.x0) as usize];
                *distance = distance.min(distance_to_segment(Vec2::new(x as f32, y as f32) + 0.5, from, to));
            }
        }
        for ((x, y), distance) in area.points().zip(distances) {
            self.blend(x, y, color, radius + 0.5 - distance);
        }
    }

    /// Writes capitals and digits `height` texels tall, centred on `centre`.
    pub fn write(&mut self, text: &str, centre: Vec2, height: f32, color: Vec3) {
        let unit = height / font::HEIGHT;
        let width = (text.len() - 1) as f32 * font::ADVANCE + font::WIDTH;
        let start = centre - Vec2::new(width, font::HEIGHT) * unit / 2.0;
        for (i, letter) in text.chars().enumerate() {
            let origin = start + Vec2::X * (i as f32 * font::ADVANCE * unit);
            let place = |segment: [Vec2; 2]| segment.map(|point| origin + point * unit);
            let segments: Vec<_> = font::segments(letter).into_iter().map(place).collect();
            self.stroke(&segments, unit * 0.62, color);
        }
    }
}
