//! Clipping in homogeneous coordinates, before the division by w can go wrong.

use crate::scene::camera::{Camera, NEAR};
use glam::{BVec3, DVec4, Vec3};

/// The sides are cut only this many half-screens from the centre. That keeps fixed-point numbers
/// small, and lets a triangle that merely pokes out of view go uncut.
const GUARD_BAND: f64 = 2.0;

/// How far inside each of the five planes a point is.
fn distances(p: DVec4) -> [f64; 5] {
    let reach = GUARD_BAND * p.w;
    [p.w - NEAR, reach + p.x, reach - p.x, reach + p.y, reach - p.y]
}

/// One bit for each plane that the point is outside of. A point that is not finite is outside all.
pub fn outcode(p: DVec4) -> u8 {
    if !p.is_finite() {
        return 0b11111;
    }
    distances(p).iter().rev().fold(0, |code, &distance| code << 1 | u8::from(distance < 0.0))
}

/// Whether a box, given by its lowest and highest corner, lies wholly beyond one side of the picture.
pub fn is_out_of_sight(camera: &Camera, [low, high]: [Vec3; 2]) -> bool {
    // A pixel to spare, for snapping.
    let reach = 1.0 + 2.0 / camera.size;
    let sides = (0..8).map(|i| {
        let p = camera.clip(Vec3::select(BVec3::new(i & 1 > 0, i & 2 > 0, i & 4 > 0), high, low));
        let beyond = [
            p.w < NEAR,
            p.x > reach.x * p.w,
            -p.x > reach.x * p.w,
            p.y > reach.y * p.w,
            -p.y > reach.y * p.w,
        ];
        beyond.iter().fold(0, |code, &is_beyond| code << 1 | u8::from(is_beyond))
    });
    sides.fold(u8::MAX, |all, sides| all & sides) != 0
}

/// Where the edge meets the plane. Always going from the inside out gives the two triangles that
/// share an edge the very same point.
fn crossing(inside: DVec4, outside: DVec4, plane: usize) -> DVec4 {
    let a = distances(inside)[plane];
    let b = distances(outside)[plane];
    inside + (outside - inside) * (a / (a - b))
}

/// The part of a convex polygon that is inside all planes (Sutherland and Hodgman 1974).
pub fn polygon(corners: &[DVec4]) -> Vec<DVec4> {
    if !corners.iter().all(|corner| corner.is_finite()) {
        return Vec::new();
    }
    (0..5).fold(corners.to_vec(), |polygon, plane| {
        let is_inside = |p: DVec4| distances(p)[plane] >= 0.0;
        let mut kept = Vec::with_capacity(polygon.len() + 1);
        for (i, &from) in polygon.iter().enumerate() {
            let to = polygon[(i + 1) % polygon.len()];
            match (is_inside(from), is_inside(to)) {
                (true, true) => kept.push(from),
                (true, false) => kept.extend([from, crossing(from, to, plane)]),
                (false, true) => kept.push(crossing(to, from, plane)),
                (false, false) => {}
            }
        }
        kept
    })
}
