//! Bicubic: a Catmull-Rom spline through 4×4 texels. Its negative weights sharpen, and may overshoot.

use super::Sampler;
use super::quads::Quad;
use super::reader::Reader;
use super::trace::{Trace, Window};
use crate::simd::{Colors, f32x4, round_color, splat, to_int, weighted_sum};
use glam::{IVec2, Vec2, Vec4};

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

/// The weights of the texels at −1, 0, 1 and 2, for a sample at `s`.
#[inline(always)]
fn weights(s: f32) -> f32x4 {
    let s = splat(s);
    let cubic = f32x4::from_array([-0.5, 1.5, -1.5, 0.5]) * s + f32x4::from_array([1.0, -2.5, 2.0, -0.5]);
    (cubic * s + f32x4::from_array([-0.5, 0.0, 0.5, 0.0])) * s + f32x4::from_array([0.0, 1.0, 0.0, 0.0])
}

/// Here the lanes are the four texels of a row, and the samples take turns.
#[inline(always)]
pub fn kernel<const R: bool>(reader: &Reader<R>, quad: &Quad) -> Colors {
    let level = reader.sampler.texture.levels()[reader.sampler.single_level()];
    let ([u, v], size) = (reader.reduce(quad.uv()), reader.single_level.size);
    let (x, y) = (u * size[0] - 0.5, v * size[1] - 0.5);
    let (s, t) = ((x - x.floor()).to_array(), (y - y.floor()).to_array());
    let (left, bottom) = (to_int(x.floor()).to_array(), to_int(y.floor()).to_array());

    Colors::new(std::array::from_fn(|lane| {
        let (across, up) = (weights(s[lane]), weights(t[lane]).to_array());
        let mut color = f32x4::ZERO;
        for (j, weight) in (-1..).zip(up) {
            color +=
                weighted_sum(reader.four_in_a_row(level, left[lane] - 1, bottom[lane] + j), across) * weight;
        }
        round_color(color, reader.sampler.texture.encoding.straight)
    }))
}
