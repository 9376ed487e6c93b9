//! Nearest: the one texel whose square holds the sample.

use super::Sampler;
use super::lanes::{Quad, Reader};
use super::trace::{Trace, Window};
use crate::simd::{Colors, to_int};
use glam::{Vec2, Vec4};

pub fn plain(sampler: &Sampler, uv: Vec2, level: usize, trace: &mut Trace) -> Vec4 {
    let window = Window::new(sampler, uv, level, trace);
    window.tap(window.position.floor().as_ivec2(), 1.0, trace)
}

#[inline(always)]
pub fn kernel<const R: bool>(reader: &Reader<R>, quad: &Quad) -> Colors {
    let ([u, v], level) = (reader.reduce(quad.uv()), &reader.single_level);
    let (x, y) = (to_int((u * level.size[0]).floor()), to_int((v * level.size[1]).floor()));
    reader.fetch(reader.row(level, y), reader.column(level, x))
}
