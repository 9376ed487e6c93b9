//! A batch's footprints, four at a time, and the loops that take the kernels through them.

use super::Footprints;
use super::footprint::{LIMIT, STEP_LIMIT, TINY};
use crate::simd::{Colors, LANES, f32x4, load, splat};
use base::color::Texel;

/// A batch's footprints, and the places for their colours.
pub struct Quads<'a> {
    pub footprints: &'a Footprints,
    pub colors: &'a mut [[Texel; LANES]],
}

impl Quads<'_> {
    #[inline(never)]
    pub fn each(self, kernel: impl Fn(&Quad) -> Colors) {
        for (i, colors) in self.colors.iter_mut().enumerate() {
            *colors = kernel(&Quad::new(self.footprints, i)).texels();
        }
    }

    /// The same as `each` with the three stages in a row. But each stage must wait for the one before,
    /// and in a short loop of its own the processor can work on many quads at once.
    #[inline(never)]
    pub fn in_stages<L: Copy + Default, B: Copy + Default>(
        self,
        choose: impl Fn(&Quad) -> L,
        locate: impl Fn(&Quad, L, &mut B),
        fetch: impl Fn(&B) -> Colors,
    ) {
        const GROUP: usize = 16;
        let mut levels = [L::default(); GROUP];
        let mut blocks = [B::default(); GROUP];
        for (group, colors) in self.colors.chunks_mut(GROUP).enumerate() {
            let count = colors.len();
            let quad = |i: usize| Quad::new(self.footprints, group * GROUP + i);
            for (i, level) in levels[..count].iter_mut().enumerate() {
                *level = choose(&quad(i));
            }
            for (i, (blocks, &level)) in blocks[..count].iter_mut().zip(&levels).enumerate() {
                locate(&quad(i), level, blocks);
            }
            for (colors, blocks) in colors.iter_mut().zip(&blocks) {
                *colors = fetch(blocks).texels();
            }
        }
    }
}

/// A point or a vector for each of four samples.
pub type Pair = [f32x4; 2];

/// Four footprints of a batch, sanitized as they are read. See `Footprint` for the plain form of each method.
pub struct Quad<'a> {
    footprints: &'a Footprints,
    at: usize,
}

#[derive(Clone, Copy, Default)]
pub struct QuadAxes {
    pub major: f32x4,
    pub minor: f32x4,
    pub direction: Pair,
}

#[inline(always)]
pub fn sanitized<const N: usize>(mut values: [f32x4; N], limit: f32, otherwise: f32) -> [f32x4; N] {
    // One test for all is cheaper than mending each, and nearly always passes.
    let total = values[1..].iter().fold(values[0].abs(), |total, value| total + value.abs());
    if !total.simd_lt(splat(limit)).all() {
        for value in &mut values {
            *value = value.abs().simd_lt(splat(limit)).select(*value, splat(otherwise));
        }
    }
    values
}

impl<'a> Quad<'a> {
    #[inline(always)]
    fn new(footprints: &'a Footprints, i: usize) -> Self {
        // The remainder changes nothing; it spares the bounds checks.
        Self { footprints, at: i * LANES % Footprints::CAPACITY }
    }

    #[inline(always)]
    fn load(&self, column: &[f32]) -> f32x4 {
        f32x4::from_array(load(column, self.at))
    }

    #[inline(always)]
    pub fn uv(&self) -> Pair {
        sanitized([self.load(&self.footprints.u), self.load(&self.footprints.v)], LIMIT, 0.0)
    }

    #[inline(always)]
    fn steps(&self, size: Pair) -> (Pair, Pair) {
        let Footprints { dudx, dvdx, dudy, dvdy, .. } = self.footprints;
        let steps = sanitized(
            [self.load(dudx), self.load(dvdx), self.load(dudy), self.load(dvdy)],
            STEP_LIMIT,
            STEP_LIMIT,
        );
        ([steps[0] * size[0], steps[1] * size[1]], [steps[2] * size[0], steps[3] * size[1]])
    }

    #[inline(always)]
    pub fn longer_step_squared(&self, size: Pair) -> f32x4 {
        let (x, y) = self.steps(size);
        (x[0] * x[0] + x[1] * x[1]).fast_max(y[0] * y[0] + y[1] * y[1])
    }

    #[inline(always)]
    pub fn limited_axes(&self, size: Pair, anisotropy: f32) -> QuadAxes {
        let (x, y) = self.steps(size);
        let a = x[0] * x[0] + y[0] * y[0];
        let b = x[0] * x[1] + y[0] * y[1];
        let c = x[1] * x[1] + y[1] * y[1];
        let half_gap = (a - c) * 0.5;
        let root = (half_gap * half_gap + b * b).sqrt();
        let major = ((a + c) * 0.5 + root).sqrt().fast_max(splat(TINY));
        let minor = (x[0] * y[1] - x[1] * y[0]).abs() / major;
        let wide = half_gap.simd_ge(f32x4::ZERO);
        let long = root + half_gap.abs() + TINY;
        let along = [wide.select(long, b), wide.select(b, long)];
        let length = (along[0] * along[0] + along[1] * along[1]).sqrt();
        QuadAxes {
            major,
            minor: minor.fast_max(major / anisotropy),
            direction: [along[0] / length, along[1] / length],
        }
    }
}
