//! Pieces to build models from. Each is a function of the unit square, for `Mesh::add_patch`.

use super::shapes::around;
use base::mesh::Vertex;
use glam::{Vec2, Vec3};

/// A flat piece from `origin`, with s along `right` and t along `up`.
pub fn panel(origin: Vec3, right: Vec3, up: Vec3) -> impl Fn(Vec2) -> Vertex {
    move |st| Vertex {
        position: origin + right * st.x + up * st.y,
        normal: right.cross(up).normalize(),
        uv: st,
    }
}

/// The front, right, back, left, top and bottom of a box, as (origin, right, up) for `panel`.
pub fn box_faces(low: Vec3, high: Vec3) -> [[Vec3; 3]; 6] {
    let [x, y, z] = Vec3::AXES.map(|axis| axis * (high - low));
    [[low + z, x, y], [low + x + z, -z, y], [low + x, -x, y], [low, z, y], [low + y + z, x, -z], [low, x, z]]
}

/// Turns a profile, t → (radius, height), about a vertical axis through `foot`.
pub fn lathe(foot: Vec3, profile: impl Fn(f32) -> Vec2) -> impl Fn(Vec2) -> Vertex {
    move |st| {
        let point = profile(st.y);
        let out = around(st.x);
        // At a corner of the profile, the normal lies half way between those of its two sides.
        let towards = |t: f32| (profile(t.clamp(0.0, 1.0)) - point).normalize_or_zero();
        let along = towards(st.y + 0.01) - towards(st.y - 0.01);
        let normal = (out * along.y - Vec3::Y * along.x).normalize();
        Vertex { position: foot + out * point.x + Vec3::Y * point.y, normal, uv: st }
    }
}

/// A profile that runs through `points` in equal steps of t.
pub fn through(points: &[(f32, f32)]) -> impl Fn(f32) -> Vec2 {
    move |t| {
        let position = t * (points.len() - 1) as f32;
        let i = (position as usize).min(points.len() - 2);
        Vec2::from(points[i]).lerp(points[i + 1].into(), position - i as f32)
    }
}
