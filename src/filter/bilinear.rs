//! Bilinear: the four texels around the sample, blended by three lerps.

use super::Sampler;
use super::definition::{Cost, Definition, Kernel, LevelChoice, Profile};
use super::quads::{Pair, Quads};
use super::reader::{Blocks, Levels, Reader};
use super::trace::{BilinearStep, Trace, Window};
use crate::simd::{UNIT, columns, f32x4, splat, to_int};
use glam::{IVec2, Vec2, Vec4};

pub const DEFINITION: Definition = Definition {
    summary: "Blends the four texels around the sample: smooth near by, but still sparkling far off.",
    level: LevelChoice::Base,
    plain: |sampler, footprint, d, trace| plain(sampler, footprint.uv, d as usize, 1.0, trace),
    kernel: Some(Kernel { repeating: kernel, general: kernel }),
    profile: TENT,
    cost: Cost::Low,
    note: "",
};

pub const TENT: Profile = Profile { width: 2, weight: |x| 1.0 - x.abs() };

pub fn lerp(x: f32, v0: Vec4, v1: Vec4) -> Vec4 {
    v0 + x * (v1 - v0)
}

/// `share` is this lookup's part in the whole filter; it scales the recorded weights only.
pub fn plain(sampler: &Sampler, uv: Vec2, level: usize, share: f32, trace: &mut Trace) -> Vec4 {
    let window = Window::new(sampler, uv, level, trace);
    // Measured from texel centres, which lie at +0.5.
    let position = window.position - 0.5;
    let corner = position.floor();
    let (s, t) = (position - corner).into();

    let mut tap = |i, j, weight: f32| window.tap(corner.as_ivec2() + IVec2::new(i, j), share * weight, trace);
    let u00 = tap(0, 0, (1.0 - s) * (1.0 - t));
    let u10 = tap(1, 0, s * (1.0 - t));
    let u01 = tap(0, 1, (1.0 - s) * t);
    let u11 = tap(1, 1, s * t);

    let u0 = lerp(s, u00, u10);
    let u1 = lerp(s, u01, u11);
    let result = lerp(t, u0, u1);
    trace.bilinears.push(BilinearStep { level, s, t, texels: [u00, u10, u01, u11], u0, u1, result });
    result
}

pub fn kernel<const R: bool>(reader: &Reader<R>, quads: Quads) {
    quads.in_stages(
        |_| (),
        |quad, (), blocks| {
            *blocks = locate(reader, reader.reduce(quad.uv()), &reader.single_level, splat(UNIT))
        },
        |blocks| reader.sum(blocks).colors(),
    );
}

/// `uv` is reduced already. The four weights sum to `share`, a whole number of 1 / `UNIT`.
#[inline(always)]
pub fn locate<const R: bool>(reader: &Reader<R>, uv: Pair, level: &Levels, share: f32x4) -> Blocks {
    let x = uv[0] * level.size[0] - 0.5;
    let y = uv[1] * level.size[1] - 0.5;
    let left = x.floor();
    let bottom = y.floor();
    let s = x - left;
    let t = y - bottom;

    // The three lerps, multiplied out. Only s t is rounded by itself, so no weight gets lost.
    let right = to_int(s * share);
    let top = to_int(t * share);
    let u11 = to_int(s * share * t);
    let u10 = right - u11;
    let u01 = top - u11;
    let u00 = to_int(share) - right - u01;
    reader.locate(level, to_int(left), to_int(bottom), columns([u00, u10], [u01, u11]))
}
