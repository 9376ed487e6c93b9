//! One distant light and a generous ambient term: enough to show shape, never enough to hide a texture.

use crate::scene::Scene;
use crate::settings::Settings;
use crate::simd::f32x4;
use base::mesh::Mesh;
use glam::{DVec3, Vec3};

const AMBIENT: f32 = 0.32;
/// Enough for a surface that faces the viewer to show nearly its full colour.
const DIFFUSE: f32 = 0.8;

/// In the viewer's frame.
pub fn towards_light(settings: &Settings) -> DVec3 {
    let azimuth = settings.light_azimuth.to_radians();
    let elevation = settings.light_elevation.to_radians();
    DVec3::new(azimuth.sin() * elevation.cos(), elevation.sin(), azimuth.cos() * elevation.cos())
}

/// Lives in the model's coordinates, which spares transforming any normal.
pub struct Light {
    /// Towards the light.
    direction: Vec3,
    eye: Vec3,
}

impl Light {
    pub fn new(scene: &Scene) -> Self {
        let direction = (scene.camera.rotation.transpose() * towards_light(&scene.settings)).as_vec3();
        Self { direction, eye: scene.camera.eye.as_vec3() }
    }

    /// −1 if a triangle is seen from behind, where its normals must be turned round; or else 1.
    #[inline]
    pub fn side(&self, mesh: &Mesh, triangle: usize) -> f32 {
        let [a, b, c] = mesh.corners(&mesh.positions, triangle);
        let normals = mesh.corners(&mesh.normals, triangle);
        let plane = (b - a).cross(c - a);
        plane.dot(self.eye - a).signum() * plane.dot(normals[0] + normals[1] + normals[2]).signum()
    }

    /// The brightness of a surface with this unit normal.
    pub fn diffuse(&self, normal: Vec3) -> f32 {
        self.occluded(normal, 1.0)
    }

    /// The same where only a share of the surroundings is `open`, which the direct light does not mind.
    pub fn occluded(&self, normal: Vec3, open: f32) -> f32 {
        (normal.dot(self.direction).max(0.0) * DIFFUSE + AMBIENT * open).min(1.0)
    }

    /// Blinn and Phong's highlight: a bright core in a wide sheen.
    pub fn specular(&self, position: Vec3, normal: Vec3) -> f32 {
        let half_way = ((self.eye - position).normalize() + self.direction).normalize_or_zero();
        let sheen = normal.dot(half_way).max(0.0).powi(12);
        (0.3 * sheen + 0.8 * sheen.powi(10)) * (4.0 * normal.dot(self.direction)).clamp(0.0, 1.0)
    }

    /// `diffuse` for four normals, which need not be of unit length.
    #[inline(always)]
    pub fn on(&self, [x, y, z]: [f32x4; 3]) -> f32x4 {
        let l = self.direction;
        let cosine = (x * l.x + y * l.y + z * l.z) / (x * x + y * y + z * z).sqrt();
        (cosine.max(f32x4::ZERO) * DIFFUSE + AMBIENT).fast_min(f32x4::ONE)
    }
}
