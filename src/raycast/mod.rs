//! The ray caster: the rasterizer's samples, found by asking what each pixel's ray meets.

mod bvh;
mod charts;
pub mod occlusion;
#[cfg(test)]
mod tests;

pub use bvh::Bvh;

use crate::filter::Footprint;
use crate::frame::batch::Batch;
use crate::scene::Scene;
use glam::{DVec2, DVec3, Vec3};

#[derive(Clone, Copy)]
pub struct Ray {
    pub origin: DVec3,
    pub direction: DVec3,
}

/// Where a ray meets a triangle's plane.
pub struct Hit {
    /// The point is origin + t × direction.
    pub t: f64,
    /// All at least 0 if the point is inside the triangle.
    pub barycentric: DVec3,
    pub from_front: bool,
}

impl Ray {
    /// For each edge, the volume that it spans with the ray. Triangles that share the edge get the same
    /// number but for its sign, so no ray can slip between them.
    #[inline(always)]
    fn volumes(&self, corners: [Vec3; 3]) -> (DVec3, f64) {
        let from_origin = |i: usize| corners[i].as_dvec3() - self.origin;
        let (a, b, c) = (from_origin(0), from_origin(1), from_origin(2));
        let bc = b.cross(c);
        (
            DVec3::new(
                bc.dot(self.direction),
                c.cross(a).dot(self.direction),
                a.cross(b).dot(self.direction),
            ),
            a.dot(bc),
        )
    }

    #[inline(always)]
    pub fn meet_plane(&self, corners: [Vec3; 3]) -> Hit {
        let (volumes, height) = self.volumes(corners);
        let scale = volumes.element_sum().recip();
        Hit { t: height * scale, barycentric: volumes * scale, from_front: scale < 0.0 }
    }
}

/// Fills in sample `i` of a batch, which lies at `point` on screen. Its differentials come from the two
/// neighbouring rays, `step` away, where they meet the same triangle's plane.
pub fn interpolate(scene: &Scene, triangle: usize, point: DVec2, step: f64, batch: &mut Batch, i: usize) {
    let (corners, [a, b, c]) = (scene.mesh().corners(&scene.mesh().positions, triangle), scene.uvs(triangle));
    let meet = |offset: DVec2| scene.camera.ray(point + offset * step).meet_plane(corners);
    let (here, right, below) = (meet(DVec2::ZERO), meet(DVec2::X), meet(DVec2::Y));
    let footprint = |of: &dyn Fn(DVec3) -> DVec2| {
        let value = of(here.barycentric);
        let change = |hit: &Hit| (of(hit.barycentric) - value).as_vec2();
        Footprint { uv: value.as_vec2(), duvdx: change(&right), duvdy: change(&below) }
    };
    batch.uv.set(i, footprint(&|weights| a * weights.x + b * weights.y + c * weights.z));
    batch.barycentric.set(i, footprint(&|weights| DVec2::new(weights.y, weights.z)));
    batch.inv_w[i] = here.t.recip() as f32;
}
