//! The ray caster: the rasterizer's samples, found by asking what each pixel's ray meets.

mod bvh;
mod charts;
pub mod occlusion;
pub mod standpoint;
#[cfg(test)]
mod tests;

pub use bvh::Bvh;

use crate::filter::Footprint;
use crate::raster::batch::Batch;
use crate::scene::Scene;
use crate::scene::ray::Hit;
use glam::{DVec2, DVec3};

/// Fills in sample `i` of a batch, which lies at `point` on screen. Its differentials come from the two
/// neighbouring rays, `step` away, where they meet the same triangle's plane.
pub fn interpolate(scene: &Scene, triangle: usize, point: DVec2, step: f64, batch: &mut Batch, i: usize) {
    let corners = scene.mesh().corners(&scene.mesh().positions, triangle);
    let [a, b, c] = scene.uvs(triangle);
    let meet = |offset: DVec2| scene.camera.ray(point + offset * step).meet_plane(corners);
    let here = meet(DVec2::ZERO);
    let right = meet(DVec2::X);
    let below = meet(DVec2::Y);
    let footprint = |of: &dyn Fn(DVec3) -> DVec2| {
        let value = of(here.barycentric);
        let change = |hit: &Hit| (of(hit.barycentric) - value).as_vec2();
        Footprint { uv: value.as_vec2(), duvdx: change(&right), duvdy: change(&below) }
    };
    batch.uv.set(i, footprint(&|weights| a * weights.x + b * weights.y + c * weights.z));
    batch.barycentric.set(i, footprint(&|weights| DVec2::new(weights.y, weights.z)));
    batch.inv_w[i] = here.t.recip() as f32;
}
