//! Nearest: the one texel whose square holds the sample.

use super::Sampler;
use super::definition::{Cost, Definition, Kernel, LevelChoice, Profile};
use super::quads::Quads;
use super::reader::Reader;
use super::trace::{Trace, Window};
use crate::simd::{LANES, to_int};
use glam::{Vec2, Vec4};

pub const DEFINITION: Definition = Definition {
    summary: "Copies the one texel under the sample: blocky near by, and sparkling far off.",
    level: LevelChoice::Base,
    plain: |sampler, footprint, d, trace| plain(sampler, footprint.uv, d as usize, trace),
    kernel: Some(Kernel { repeating: kernel, general: kernel }),
    profile: Profile { width: 1, weight: |_| 1.0 },
    cost: Cost::Low,
    note: "",
};

pub fn plain(sampler: &Sampler, uv: Vec2, level: usize, trace: &mut Trace) -> Vec4 {
    let window = Window::new(sampler, uv, level, trace);
    window.tap(window.position.floor().as_ivec2(), 1.0, trace)
}

fn kernel<const R: bool>(reader: &Reader<R>, quads: Quads) {
    let level = &reader.single_level;
    quads.in_stages(
        |_| (),
        |quad, (), index: &mut [i32; LANES]| {
            let [u, v] = reader.reduce(quad.uv());
            let x = to_int((u * level.size[0]).floor());
            let y = to_int((v * level.size[1]).floor());
            *index = reader.index(reader.row(level, y), reader.column(level, x));
        },
        |index| reader.gather(index),
    );
}
