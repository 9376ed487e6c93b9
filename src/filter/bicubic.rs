//! Bicubic: a Catmull-Rom spline through 4×4 texels. Its negative weights sharpen, and may overshoot.

use super::Sampler;
use super::definition::{Cost, Definition, Kernel, LevelChoice, Profile};
use super::quads::{Quad, Quads};
use super::reader::Reader;
use super::trace::{Trace, Window};
use crate::simd::{Colors, f32x4, round_color, splat, to_int, weighted_sum};
use glam::{IVec2, Vec2, Vec4};

pub const DEFINITION: Definition = Definition {
    summary: "Fits a curve through 16 texels: rounder near by, but still sparkling far off.",
    level: LevelChoice::Base,
    plain: |sampler, footprint, d, trace| plain(sampler, footprint.uv, d as usize, trace),
    kernel: Some(Kernel { repeating: kernel, general: kernel }),
    profile: Profile { width: 4, weight: catmull_rom },
    cost: Cost::Medium,
    note: "A weight is k(i − s) k(j − t), for i and j from −1 to 2, where k is the Catmull-Rom curve.",
};

/// The weight of a texel whose centre is `x` texels from the sample.
pub fn catmull_rom(x: f32) -> f32 {
    match x.abs() {
        x @ ..1.0 => 1.5 * x.powi(3) - 2.5 * x.powi(2) + 1.0,
        x => -0.5 * x.powi(3) + 2.5 * x.powi(2) - 4.0 * x + 2.0,
    }
}

pub fn plain(sampler: &Sampler, uv: Vec2, level: usize, trace: &mut Trace) -> Vec4 {
    let window = Window::new(sampler, uv, level, trace);
    let position = window.position - 0.5;
    let corner = position.floor();
    let (s, t) = (position - corner).into();

    let mut color = Vec4::ZERO;
    for j in -1..=2 {
        for i in -1..=2 {
            let weight = catmull_rom(i as f32 - s) * catmull_rom(j as f32 - t);
            color += weight * window.tap(corner.as_ivec2() + IVec2::new(i, j), weight, trace);
        }
    }
    color
}

fn kernel<const R: bool>(reader: &Reader<R>, quads: Quads) {
    quads.each(|quad| filter_quad(reader, quad));
}

/// The weights of the texels at −1, 0, 1 and 2, for a sample at `s`.
#[inline(always)]
fn weights(s: f32) -> f32x4 {
    let s = splat(s);
    let cubic = f32x4::from_array([-0.5, 1.5, -1.5, 0.5]) * s + f32x4::from_array([1.0, -2.5, 2.0, -0.5]);
    (cubic * s + f32x4::from_array([-0.5, 0.0, 0.5, 0.0])) * s + f32x4::from_array([0.0, 1.0, 0.0, 0.0])
}

/// Here the lanes are the four texels of a row, and the samples take turns.
#[inline(always)]
fn filter_quad<const R: bool>(reader: &Reader<R>, quad: &Quad) -> Colors {
    let level = reader.sampler.texture.levels()[reader.sampler.single_level()];
    let [u, v] = reader.reduce(quad.uv());
    let size = reader.single_level.size;
    let x = u * size[0] - 0.5;
    let y = v * size[1] - 0.5;
    let s = (x - x.floor()).to_array();
    let t = (y - y.floor()).to_array();
    let left = to_int(x.floor()).to_array();
    let bottom = to_int(y.floor()).to_array();

    Colors::new(std::array::from_fn(|lane| {
        let across = weights(s[lane]);
        let up = weights(t[lane]).to_array();
        let mut color = f32x4::ZERO;
        for (j, weight) in (-1..).zip(up) {
            color +=
                weighted_sum(reader.four_in_a_row(level, left[lane] - 1, bottom[lane] + j), across) * weight;
        }
        round_color(color, reader.sampler.texture.encoding.straight)
    }))
}
