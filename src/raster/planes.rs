//! Interpolation. An attribute f is not affine on screen, but f/w and 1/w are, so each gets a plane
//! A x + B y + C, and f is their ratio. Affine interpolation, the classic mistake, leaves out w.

use super::{Primitive, SUBPIXELS};
use crate::scene::camera::NEAR;
use crate::simd::f32x4;
use glam::{DMat3, DVec2, DVec3};

/// (A, B, C) for each of α/w, β/w and γ/w, given a triangle's corners as (x w, y w, w).
/// Solving for them needs no division by w, so corners behind the camera are no trouble.
pub fn barycentric_planes([a, b, c]: [DVec3; 3]) -> [DVec3; 3] {
    let bc = b.cross(c);
    let ca = c.cross(a);
    let ab = a.cross(b);
    let scale = a.dot(bc).recip();
    [bc * scale, ca * scale, ab * scale]
}

/// (α, β, γ) at a point of the screen.
pub fn barycentric_at(planes: [DVec3; 3], point: DVec2) -> DVec3 {
    let over_w = DVec3::from_array(planes.map(|plane| plane.dot(point.extend(1.0))));
    over_w / over_w.element_sum()
}

#[derive(Clone, Copy)]
pub struct Plane {
    a: f32,
    b: f32,
    c: f32,
}

impl Plane {
    #[inline(always)]
    fn new(plane: DVec3) -> Self {
        Self { a: plane.x as f32, b: plane.y as f32, c: plane.z as f32 }
    }

    #[inline(always)]
    pub fn at(self, x: f32x4, y: f32) -> f32x4 {
        x * self.a + (y * self.b + self.c)
    }
}

/// A triangle's planes. x and y count from an anchor close by, which keeps single precision exact enough.
pub struct Planes {
    pub anchor: DVec2,
    pub inv_w: Plane,
    /// The divisor: a multiple of 1/w, or just 1 for affine interpolation.
    pub q: Plane,
    /// u q and v q.
    pub uv: [Plane; 2],
    /// β q and γ q.
    pub barycentric: [Plane; 2],
}

impl Planes {
    /// `affine` is the primitive being drawn, if w is to be left out.
    pub fn new(corners: [DVec3; 3], uvs: [DVec2; 3], anchor: DVec2, affine: Option<&Primitive>) -> Self {
        let shift = |corner: DVec3| corner - (anchor * corner.z).extend(0.0);
        let corners = [shift(corners[0]), shift(corners[1]), shift(corners[2])];
        let over_w = barycentric_planes(corners);
        let [alpha, beta, gamma] =
            affine.map_or(over_w, |primitive| affine_planes(corners, over_w, primitive, anchor));

        // Any common factor cancels. This one makes q exactly 1 on a surface that faces the camera.
        let q = alpha + beta + gamma;
        let scale = q.abs().element_sum().recip();
        let q = q * scale;
        let beta = beta * scale;
        let gamma = gamma * scale;
        let to_b = uvs[1] - uvs[0];
        let to_c = uvs[2] - uvs[0];
        let coordinate = |i: usize| Plane::new(q * uvs[0][i] + beta * to_b[i] + gamma * to_c[i]);
        Self {
            anchor,
            inv_w: Plane::new(over_w[0] + over_w[1] + over_w[2]),
            q: Plane::new(q),
            uv: [coordinate(0), coordinate(1)],
            barycentric: [Plane::new(beta), Plane::new(gamma)],
        }
    }
}

fn affine_planes(
    corners: [DVec3; 3],
    over_w: [DVec3; 3],
    primitive: &Primitive,
    anchor: DVec2,
) -> [DVec3; 3] {
    if corners.iter().all(|corner| corner.z >= NEAR) {
        return barycentric_planes(corners.map(|corner| corner / corner.z));
    }
    // A corner behind the camera has no place on screen. As on a GPU, clipping finds the right values
    // at the primitive's corners, and only between those is the interpolation affine.
    let points = primitive.corners.map(|corner| corner.at.as_dvec2() / f64::from(SUBPIXELS) - anchor);
    let [a, b, c] = barycentric_planes(points.map(|point| point.extend(1.0)));
    let values = points.map(|point| barycentric_at(over_w, point));
    [0, 1, 2].map(|i| DMat3::from_cols(a, b, c) * DVec3::from_array(values.map(|value| value[i])))
}

/// The divisor q at four samples, and at their neighbours `step` to the right and below.
pub struct Divisor {
    x: f32x4,
    y: f32,
    q: Plane,
    inv_q: f32x4,
    step_over_q: [f32x4; 2],
}

impl Divisor {
    #[inline(always)]
    pub fn new(q: Plane, x: f32x4, y: f32, step: f32) -> Self {
        let here = q.at(x, y);
        let steps = f32x4::splat(step);
        let step_over_q = [steps / (here + q.a * step), steps / (here + q.b * step)];
        Self { x, y, q, inv_q: f32x4::ONE / here, step_over_q }
    }

    #[inline(always)]
    pub fn value(&self, plane: Plane) -> f32x4 {
        plane.at(self.x, self.y) * self.inv_q
    }

    /// The lecture's differences, f(x + step) − f(x) and likewise in y. They are put over a common
    /// denominator, because subtracting two nearly equal floats would leave mostly rounding error.
    #[inline(always)]
    pub fn differentials(&self, plane: Plane, f: f32x4) -> [f32x4; 2] {
        [(plane.a - f * self.q.a) * self.step_over_q[0], (plane.b - f * self.q.b) * self.step_over_q[1]]
    }
}
