//! Anisotropic: a row of trilinear probes along the footprint's major axis, each as wide as its minor
//! axis. Trilinear alone must blur by the major axis in every direction.

use super::definition::{Cost, Definition, Kernel, LevelChoice};
use super::footprint::Axes;
use super::quads::{Pair, QuadAxes, Quads};
use super::reader::Reader;
use super::trilinear::{self, TwoLevels};
use super::{Footprint, Sampler, Trace};
use crate::simd::{Colors, f32x4};
use glam::Vec4;

pub const DEFINITION: Definition = Definition {
    summary: "Takes a row of trilinear lookups along the pixel’s footprint: sharp even at a slant.",
    level: LevelChoice::MinorAxis,
    plain,
    kernel: Some(Kernel { repeating: kernel, general: kernel }),
    profile: super::bilinear::TENT,
    cost: Cost::Medium,
    note: "Each probe is a trilinear lookup with an equal share. A texel’s weight is the sum over the probes.",
};

/// Keeps rounding errors from adding a probe when the ratio of the axes is a whole number.
const SLACK: f32 = 0.001;

pub fn probe_count(axes: Axes) -> f32 {
    (axes.major / axes.minor.max(1.0) - SLACK).ceil().max(1.0)
}

pub fn plain(sampler: &Sampler, footprint: Footprint, d: f32, trace: &mut Trace) -> Vec4 {
    let size = sampler.texture.size();
    let axes = footprint.axes(size).limited(sampler.anisotropy);
    let count = probe_count(axes);
    let step = axes.direction * (axes.major / count) / size;

    let mut sum = Vec4::ZERO;
    for i in 0..count as usize {
        // The centres of `count` equal steps along the major axis.
        let probe = footprint.uv + step * (i as f32 - (count - 1.0) * 0.5);
        trace.probes.push(probe);
        sum += trilinear::plain(sampler, probe, d, 1.0 / count, trace);
    }
    sum / count
}

fn kernel<const R: bool>(reader: &Reader<R>, quads: Quads) {
    quads.in_stages(
        |quad| quad.limited_axes(reader.size, reader.sampler.anisotropy),
        |quad, axes, probes| *probes = Probes::new(reader, quad.uv(), axes),
        |probes| probes.mean(reader),
    );
}

/// The rows of probes of four samples.
#[derive(Clone, Copy, Default)]
struct Probes {
    uv: Pair,
    count: f32x4,
    step: Pair,
    d: f32x4,
}

impl Probes {
    #[inline(always)]
    fn new<const R: bool>(reader: &Reader<R>, uv: Pair, axes: QuadAxes) -> Self {
        let count = (axes.major / axes.minor.fast_max(f32x4::ONE) - SLACK).ceil().fast_max(f32x4::ONE);
        let step = |axis: usize| axes.direction[axis] * (axes.major / count) / reader.size[axis];
        Self { uv, count, step: [step(0), step(1)], d: reader.level_for(axes.minor * axes.minor) }
    }

    #[inline(always)]
    fn mean<const R: bool>(&self, reader: &Reader<R>) -> Colors {
        let Self { uv, count, step, d } = *self;
        let mut mixed = [None; 2];
        let levels = TwoLevels::around(reader, d, &mut mixed);
        let middle = (count - 1.0) * 0.5;

        // A running mean stays within 15 bits, where a sum would not.
        let mut mean = Colors::splat([0; 4]);
        let mut i = f32x4::ZERO;
        let mut is_first = true;
        loop {
            let along = i - middle;
            let mut blocks = Default::default();
            levels.locate(reader, [uv[0] + step[0] * along, uv[1] + step[1] * along], &mut blocks);
            let probe = trilinear::fetch(reader, &blocks);
            // A sample that has had all of its probes gives this one no share.
            let share = || Colors::grey(i.simd_lt(count) & (f32x4::ONE / (i + 1.0)));
            mean = if is_first { probe } else { Colors::lerp(share(), mean, probe) };
            is_first = false;
            i += 1.0;
            if i.simd_ge(count).all() {
                return mean;
            }
        }
    }
}
