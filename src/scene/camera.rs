//! From the model's own coordinates to clip space and on to the screen.

use super::ray::Ray;
use crate::settings::Settings;
use glam::{DMat3, DMat4, DVec2, DVec3, DVec4, Vec3};

/// Nothing nearer to the camera than this is drawn. There is no far plane.
pub const NEAR: f64 = 0.02;

/// Seen from within, a fitted model is made this much larger, so that `NEAR` does not cut the walls beside the eye.
const INSIDE_SCALE: f64 = 8.0;

/// Works in double precision, so that rounding starts only once positions are in pixels.
#[derive(Clone)]
pub struct Camera {
    to_clip: DMat4,
    /// Turns a direction in the model's coordinates into the viewer's: x right, y up, z towards them.
    pub rotation: DMat3,
    /// Where the camera is, in the model's coordinates.
    pub eye: DVec3,
    /// The picture's size in pixels.
    pub size: DVec2,
    /// From the camera to the point that the model turns about.
    pub distance: f64,
    /// Turns a screen position (x, y, 1) into the direction of its ray.
    to_ray: DMat3,
}

impl Camera {
    /// The model's origin lies `drop` below the line of sight.
    pub fn new(settings: &Settings, drop: f64) -> Self {
        let size = DVec2::new(settings.width as f64, settings.height as f64);
        // From this distance, y = ±1 lands on the top and bottom edges.
        let distance = 1.0 / (settings.fov.to_radians() / 2.0).tan();
        let radians = |degrees: f64| (degrees % 360.0).to_radians();
        let rotation = DMat3::from_rotation_x(-radians(settings.rotate_x))
            * DMat3::from_rotation_y(radians(settings.rotate_y))
            * DMat3::from_rotation_z(radians(settings.rotate_z));
        let (position, scale) = match settings.standpoint() {
            Some(eye) => (rotation * -eye * INSIDE_SCALE, INSIDE_SCALE),
            None => (DVec3::new(0.0, -drop, -distance), settings.scale),
        };
        let to_view = DMat4::from_translation(position) * DMat4::from_mat3(rotation * scale);
        // OpenGL's perspective matrix, with its far plane moved to infinity.
        let projection = DMat4::from_cols(
            DVec4::X * distance * size.y / size.x,
            DVec4::Y * distance,
            DVec4::new(0.0, 0.0, -1.0, -1.0),
            DVec4::Z * -2.0 * NEAR,
        );
        let eye = rotation.transpose() * -position / scale;
        let pixel = 2.0 / (size.y * distance);
        let top_left = DVec3::new(-size.x * pixel / 2.0, size.y * pixel / 2.0, -1.0);
        let to_ray =
            rotation.transpose() * DMat3::from_cols(DVec3::X * pixel, DVec3::NEG_Y * pixel, top_left) / scale;
        Self { to_clip: projection * to_view, rotation, eye, size, distance, to_ray }
    }

    /// A camera that sees the model after `transform` has been applied to it.
    pub fn after(&self, transform: DMat4) -> Self {
        Self { to_clip: self.to_clip * transform, ..self.clone() }
    }

    /// A camera whose whole picture has moved by so many pixels.
    pub fn shifted(&self, by: DVec2) -> Self {
        let in_clip = DMat4::from_translation((by * DVec2::new(2.0, -2.0) / self.size).extend(0.0));
        Self {
            to_clip: in_clip * self.to_clip,
            to_ray: self.to_ray * DMat3::from_translation(-by),
            ..self.clone()
        }
    }

    /// The ray through a screen position, in the model's coordinates. Its t is the depth w.
    pub fn ray(&self, point: DVec2) -> Ray {
        Ray { origin: self.eye, direction: self.to_ray * point.extend(1.0) }
    }

    pub fn clip(&self, position: Vec3) -> DVec4 {
        self.to_clip * position.as_dvec3().extend(1.0)
    }

    /// (x w, y w, w), for the screen position (x, y). It stays meaningful behind the camera.
    pub fn homogeneous(&self, clip: DVec4) -> DVec3 {
        (DVec2::new(clip.w + clip.x, clip.w - clip.y) * self.size / 2.0).extend(clip.w)
    }

    /// For a point in front of the camera.
    pub fn screen(&self, clip: DVec4) -> DVec2 {
        self.homogeneous(clip).truncate() / clip.w
    }
}
