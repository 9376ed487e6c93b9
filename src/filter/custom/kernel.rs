//! A program's reads, answered four samples at a time with the parts of the built-in kernels.

use super::Lookups;
use crate::filter::footprint::LIMIT;
use crate::filter::quads::sanitized;
use crate::filter::reader::Reader;
use crate::filter::trilinear::{self, TwoLevels};
use crate::simd::{Colors, f32x4, i32x4, splat, to_int};
use crate::texture::wrap::Wrap;
use base::color::ONE;
use bytemuck::{cast, cast_slice, cast_slice_mut};
use glam::{IVec2, Vec4};
use glsl::{Fault, Program, ReadKind, Reads, Textures};

struct Kernel<'a, const REPEATS: bool> {
    reader: Reader<'a, REPEATS>,
    sizes: Vec<IVec2>,
    is_raw: bool,
}

pub fn run(program: &Program, lookups: &Lookups, colors: &mut [Vec4]) -> Vec<Fault> {
    let Lookups { ref sampler, inputs, is_raw, .. } = *lookups;
    let sizes = super::level_sizes(sampler);
    match sampler.wrap {
        [Wrap::Repeat, Wrap::Repeat] => {
            program.run(inputs, &mut Kernel { reader: Reader::<true>::new(sampler), sizes, is_raw }, colors)
        }
        _ => {
            program.run(inputs, &mut Kernel { reader: Reader::<false>::new(sampler), sizes, is_raw }, colors)
        }
    }
}

/// A position with the same texel, within one period of the image. A program may ask for any int at all.
#[inline(always)]
fn near(wrap: Wrap, i: i32x4, size: f32x4) -> i32x4 {
    let Some(periods) = wrap.period() else { return i };
    let position = i.round_float();
    let period = size * periods as f32;
    if position.abs().simd_lt(splat(LIMIT)).all() {
        return to_int(position - (position / period).floor() * period);
    }
    let i = i.to_array();
    let period = to_int(period).to_array();
    i32x4::from_array(std::array::from_fn(|lane| i[lane].rem_euclid(period[lane])))
}

#[inline(always)]
fn each(reads: Reads, answer: impl Fn([i32x4; 3]) -> Colors) {
    let Reads { mask, arguments: [x, y, z], colors: [r, g, b, a], .. } = reads;
    for (i, &mask) in mask.iter().enumerate().filter(|(_, mask)| mask.any()) {
        // The mask turns whatever the idle samples hold into zeros, which are safe to read.
        let channels = answer([x[i] & mask, y[i] & mask, z[i] & mask]).channels();
        [r[i], g[i], b[i], a[i]] = channels.map(|channel| channel.round_float() * (1.0 / f32::from(ONE)));
    }
}

impl<const REPEATS: bool> Textures for Kernel<'_, REPEATS> {
    fn level_sizes(&self) -> &[IVec2] {
        &self.sizes
    }

    fn is_raw(&self) -> bool {
        self.is_raw
    }

    fn read(&mut self, reads: Reads) {
        match reads.kind {
            ReadKind::Texel => self.texels(reads),
            ReadKind::Fetch => self.fetches(reads),
            ReadKind::Probe => self.probes(reads),
        }
    }
}

impl<const REPEATS: bool> Kernel<'_, REPEATS> {
    /// As `texels`, but with zeros outside the level.
    fn fetches(&self, mut reads: Reads) {
        let colors = reads.colors.each_mut().map(|channel| &mut **channel);
        self.texels(Reads { colors, ..reads });
        let [x, y, level] = reads.arguments.map(cast_slice::<_, i32>);
        for lane in 0..x.len() {
            let at = IVec2::new(x[lane], y[lane]).as_uvec2();
            if self.sizes.get(level[lane] as usize).is_none_or(|size| at.cmpge(size.as_uvec2()).any()) {
                reads.colors.iter_mut().for_each(|channel| cast_slice_mut(channel)[lane] = 0.0_f32);
            }
        }
    }

    #[inline(never)]
    fn texels(&self, reads: Reads) {
        let reader = &self.reader;
        each(reads, |[x, y, level]| {
            let mut mixed = None;
            let levels = reader.levels(level, &mut mixed);
            let wrap = reader.wrap();
            let column = reader.column(levels, near(wrap[0], x, levels.size[0]));
            let row = reader.row(levels, near(wrap[1], y, levels.size[1]));
            reader.gather(&reader.index(row, column))
        });
    }

    fn probes(&self, reads: Reads) {
        let reader = &self.reader;
        let last = splat((self.sizes.len() - 1) as f32);
        each(reads, |[u, v, d]| {
            let d = cast::<_, f32x4>(d).fast_max(f32x4::ZERO).fast_min(last);
            let mut blocks = Default::default();
            let uv = sanitized([cast(u), cast(v)], LIMIT, 0.0);
            TwoLevels::around(reader, d, &mut [None; 2]).locate(reader, uv, &mut blocks);
            trilinear::fetch(reader, &blocks)
        });
    }
}
