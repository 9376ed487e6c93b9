//! A mark: the part of a short, straight stroke that falls on one triangle.
//!
//! It keeps the projection from uv to the view that was drawn in, and a texel is painted if it would
//! have appeared under the brush there. So the stroke is warped exactly as the texture is, has no gaps,
//! and cannot streak: a seam merely gives marks on triangles that lie far apart in the texture.

use crate::rect::Rect;
use crate::scene::map::Map;
use crate::texture::Texture;
use crate::texture::pen::distance_to_segment;
use bytemuck::{Pod, Zeroable};
use glam::{Mat3, Vec2, Vec3};

/// Saved pages hold these bytes, next to the very script that reads them.
#[derive(Clone, Copy, Pod, Zeroable)]
#[repr(C)]
pub struct Mark {
    /// Which texture it is on; see `sheet_of`.
    pub sheet: u32,
    pub color: Vec3,
    /// Its bounds, within the unit square.
    pub low: Vec2,
    pub high: Vec2,
    /// From uv to the brush's own space, where its radius is 1 and it moves from the origin to `end`.
    pub to_brush: Mat3,
    pub end: Vec2,
    /// The triangle: each edge · (u, v, 1) is the distance inside it.
    pub edges: [Vec3; 3],
}

/// All base textures are one sheet, so that the drawing stays when the base changes. Each of a
/// model's own images is another.
pub fn sheet_of(map: &Map) -> u32 {
    map.name.bytes().fold(0, |hash, byte| (hash ^ u32::from(byte)).wrapping_mul(0x0100_0193))
}

impl Mark {
    pub fn texels(&self, texture: &Texture) -> Rect {
        Rect::covering(self.low * texture.size() - 1.0, self.high * texture.size() + 1.0)
            .intersect(texture.bounds())
    }

    pub fn paint(&self, texture: &mut Texture, area: Rect) {
        let texel = texture.size().recip();
        // A filter at the triangle's edge also reads texels that lie just outside it.
        let margin = 0.75 * texel.max_element();
        let distance = |uv: Vec2| {
            let point = self.to_brush * uv.extend(1.0);
            if point.z > 0.0 {
                distance_to_segment(point.truncate() / point.z, Vec2::ZERO, self.end)
            } else {
                f32::INFINITY
            }
        };
        for (x, y) in self.texels(texture).intersect(area).points() {
            let uv = (Vec2::new(x as f32, y as f32) + 0.5) * texel;
            if self.edges.iter().all(|edge| edge.dot(uv.extend(1.0)) >= -margin) {
                // The rim is one texel wide, however large or slanted a texel is in the brush's space.
                let here = distance(uv);
                let slope =
                    Vec2::new(distance(uv + texel * Vec2::X * 0.1), distance(uv + texel * Vec2::Y * 0.1))
                        - here;
                texture.blend(x, y, self.color, 0.5 + (1.0 - here) / (10.0 * slope.length()).max(1e-6));
            }
        }
    }
}
