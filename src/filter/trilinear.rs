//! Trilinear: bilinear on the two levels around d, and a lerp between the results.

use super::Sampler;
use super::bilinear::{self, lerp};
use super::definition::{Cost, Definition, Kernel, LevelChoice};
use super::quads::{Pair, Quads};
use super::reader::{Blocks, Levels, Reader};
use super::trace::{LevelBlend, Trace};
use crate::simd::{Colors, UNIT, f32x4, i32x4, splat, to_int};
use glam::{Vec2, Vec4};

pub const DEFINITION: Definition = Definition {
    summary: "Blends two smaller copies of the texture: no sparkle or bands, but blurred at a slant.",
    level: LevelChoice::Blend,
    plain: |sampler, footprint, d, trace| plain(sampler, footprint.uv, d, 1.0, trace),
    kernel: Some(Kernel { repeating: kernel, general: kernel }),
    profile: bilinear::TENT,
    cost: Cost::Low,
    note: "",
};

/// `share` is this lookup's part in the whole filter; it scales the recorded weights only.
pub fn plain(sampler: &Sampler, uv: Vec2, d: f32, share: f32, trace: &mut Trace) -> Vec4 {
    between_levels(d, trace, |level, weight, trace| {
        bilinear::plain(sampler, uv, level, share * weight, trace)
    })
}

/// Blends `read(level, weight)` of the two levels around `d`. A whole `d` needs only one of them.
pub fn between_levels(d: f32, trace: &mut Trace, read: impl Fn(usize, f32, &mut Trace) -> Vec4) -> Vec4 {
    let level = d as usize;
    let t = d.fract();
    let fine = read(level, 1.0 - t, trace);
    if t == 0.0 {
        return fine;
    }
    let coarse = read(level + 1, t, trace);
    let result = lerp(t, fine, coarse);
    trace.blends.push(LevelBlend { t, fine, coarse, result });
    result
}

fn kernel<const R: bool>(reader: &Reader<R>, quads: Quads) {
    quads.in_stages(
        |quad| reader.level_for(quad.longer_step_squared(reader.size)),
        |quad, d, blocks| TwoLevels::around(reader, d, &mut [None; 2]).locate(reader, quad.uv(), blocks),
        |blocks| fetch(reader, blocks),
    );
}

#[inline(always)]
pub fn fetch<const R: bool>(reader: &Reader<R>, [fine, coarse]: &[Blocks; 2]) -> Colors {
    reader.sum(fine).plus(reader.sum(coarse)).colors()
}

pub struct TwoLevels<'a> {
    fine: &'a Levels,
    /// The next level and its weight, unless that is 0 for all four samples.
    coarse: Option<(&'a Levels, f32x4)>,
}

impl<'a> TwoLevels<'a> {
    /// `mixed` is room for the levels, should the four samples not share theirs.
    #[inline(always)]
    pub fn around<const R: bool>(
        reader: &'a Reader<R>,
        d: f32x4,
        [first, second]: &'a mut [Option<Levels>; 2],
    ) -> Self {
        let level = to_int(d.floor());
        let t = ((d - d.floor()) * UNIT + 0.5).floor();
        let blends = t.simd_gt(f32x4::ZERO).any();
        let coarse = if blends { Some((reader.levels(level + i32x4::ONE, second), t)) } else { None };
        Self { fine: reader.levels(level, first), coarse }
    }

    #[inline(always)]
    pub fn locate<const R: bool>(&self, reader: &Reader<R>, uv: Pair, [fine, coarse]: &mut [Blocks; 2]) {
        let uv = reader.reduce(uv);
        *fine = bilinear::locate(
            reader,
            uv,
            self.fine,
            splat(UNIT) - self.coarse.map_or(f32x4::ZERO, |(_, t)| t),
        );
        match self.coarse {
            Some((level, t)) => *coarse = bilinear::locate(reader, uv, level, t),
            None => *coarse = Blocks::Weightless,
        }
    }
}
