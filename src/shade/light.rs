//! One distant light and a generous ambient term: enough to show shape, never enough to hide a texture.

use crate::scene::Scene;
use crate::scene::mesh::Mesh;
use crate::simd::f32x4;
use glam::{DVec3, Vec3};

const AMBIENT: f32 = 0.32;
/// Enough for a surface that faces the viewer to show nearly its full colour.
const DIFFUSE: f32 = 0.8;

/// Lives in the model's coordinates, which spares transforming any normal.
pub struct Light {
    /// Towards the light.
    direction: Vec3,
    eye: Vec3,
}

impl Light {
    pub fn new(scene: &Scene) -> Self {
        let from_viewer = DVec3::new(-0.35, 0.6, 0.72).normalize();
        let direction = (scene.camera.rotation.transpose() * from_viewer).as_vec3();
        Self { direction, eye: scene.camera.eye.as_vec3() }
    }

    /// A triangle's normals, turned round if it is seen from behind.
    #[inline]
    pub fn facing_normals(&self, mesh: &Mesh, triangle: usize) -> [Vec3; 3] {
        let ([a, b, c], normals) =
            (mesh.corners(&mesh.positions, triangle), mesh.corners(&mesh.normals, triangle));
        let plane = (b - a).cross(c - a);
        let is_behind =
            (plane.dot(self.eye - a) < 0.0) != (plane.dot(normals[0] + normals[1] + normals[2]) < 0.0);
        if is_behind { [-normals[0], -normals[1], -normals[2]] } else { normals }
    }

    /// The brightness of surfaces with these normals, which need not be of unit length.
    #[inline(always)]
    pub fn on(&self, [x, y, z]: [f32x4; 3]) -> f32x4 {
        let l = self.direction;
        let cosine = (x * l.x + y * l.y + z * l.z) / (x * x + y * y + z * z).sqrt();
        (cosine.max(f32x4::ZERO) * DIFFUSE + AMBIENT).fast_min(f32x4::ONE)
    }
}
