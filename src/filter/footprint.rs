//! A sample's footprint: where it lies in texture space, and how far away its neighbours are.

use crate::simd::LANES;
use glam::Vec2;

/// No coordinate or differential is larger than this after `sanitized`. A float that large has lost its
/// fraction anyway, and the limit keeps fourth powers of texel lengths finite.
pub const LIMIT: f32 = 1_048_576.0;
pub const STEP_LIMIT: f32 = 65_536.0;

#[derive(Clone, Copy, Debug, Default)]
pub struct Footprint {
    pub uv: Vec2,
    /// (du/dx, dv/dx): uv one sample to the right, minus uv here.
    pub duvdx: Vec2,
    /// (du/dy, dv/dy): uv one sample below, minus uv here.
    pub duvdy: Vec2,
}

/// The ellipse that a circle on screen becomes in texture space. Lengths are in level-0 texels.
#[derive(Clone, Copy, Debug)]
pub struct Axes {
    pub major: f32,
    pub minor: f32,
    /// A unit vector along the major axis.
    pub direction: Vec2,
}

impl Footprint {
    /// Replaces what is absurd or not a number, as happens at the horizon and with broken models.
    pub fn sanitized(self) -> Self {
        let step = |step: Vec2| step.map(|x| if x.abs() < STEP_LIMIT { x } else { STEP_LIMIT });
        Self {
            uv: self.uv.map(|x| if x.abs() < LIMIT { x } else { 0.0 }),
            duvdx: step(self.duvdx),
            duvdy: step(self.duvdy),
        }
    }

    /// After uv is multiplied by `scale`, and `shift` is added.
    #[inline(always)]
    pub fn moved(self, scale: Vec2, shift: Vec2) -> Self {
        Self { uv: self.uv * scale + shift, duvdx: self.duvdx * scale, duvdy: self.duvdy * scale }
    }

    /// L², where L is the longer of the two differentials in texels of a texture of `size`.
    pub fn longer_step_squared(self, size: Vec2) -> f32 {
        (self.duvdx * size).length_squared().max((self.duvdy * size).length_squared())
    }

    /// The singular values of the Jacobian J = [duvdx duvdy]. The differentials themselves will not do
    /// as axes: when the footprint lies diagonally on screen, both of them are long.
    pub fn axes(self, size: Vec2) -> Axes {
        let x = self.duvdx * size;
        let y = self.duvdy * size;
        // J Jᵀ = [a b; b c], whose eigenvalues are the squares of the axes.
        let a = x.x * x.x + y.x * y.x;
        let b = x.x * x.y + y.x * y.y;
        let c = x.y * x.y + y.y * y.y;
        let half_gap = (a - c) * 0.5;
        let root = (half_gap * half_gap + b * b).sqrt();
        let major = ((a + c) * 0.5 + root).sqrt().max(TINY);
        // Of the eigenvector's two forms, take the one that does not cancel.
        let along = if half_gap >= 0.0 {
            Vec2::new(root + half_gap + TINY, b)
        } else {
            Vec2::new(b, root - half_gap + TINY)
        };
        Axes { major, minor: x.perp_dot(y).abs() / major, direction: along / along.length() }
    }
}

/// Keeps a footprint of no size, or a perfectly round one, from dividing by zero.
pub const TINY: f32 = 1e-12;

impl Axes {
    pub fn ratio(self) -> f32 {
        self.major / self.minor.max(TINY)
    }

    /// Past the largest ratio allowed, the minor axis grows: blur is better than aliasing.
    pub fn limited(self, anisotropy: f32) -> Self {
        Self { minor: self.minor.max(self.major / anisotropy), ..self }
    }
}

/// The footprints of a batch of samples, one array for each number, as SIMD wants them.
pub struct Footprints {
    pub u: Column,
    pub v: Column,
    pub dudx: Column,
    pub dvdx: Column,
    pub dudy: Column,
    pub dvdy: Column,
}

/// With room for the last group of four to run over.
type Column = [f32; Footprints::CAPACITY + LANES];

impl Footprints {
    /// Small enough for a batch to stay in the processor's fastest cache.
    pub const CAPACITY: usize = 512;

    pub fn new() -> Self {
        let zeros = [0.0; _];
        Self { u: zeros, v: zeros, dudx: zeros, dvdx: zeros, dudy: zeros, dvdy: zeros }
    }

    pub fn get(&self, i: usize) -> Footprint {
        Footprint {
            uv: Vec2::new(self.u[i], self.v[i]),
            duvdx: Vec2::new(self.dudx[i], self.dvdx[i]),
            duvdy: Vec2::new(self.dudy[i], self.dvdy[i]),
        }
    }

    pub fn set(&mut self, i: usize, footprint: Footprint) {
        (self.u[i], self.v[i]) = footprint.uv.into();
        (self.dudx[i], self.dvdx[i]) = footprint.duvdx.into();
        (self.dudy[i], self.dvdy[i]) = footprint.duvdy.into();
    }
}
