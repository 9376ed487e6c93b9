//! A program's reads, answered one by one by a function: a real texture, or one made up to ask a question.

use crate::filter::bilinear::lerp;
use crate::filter::footprint::LIMIT;
use bytemuck::cast_slice;
use bytemuck::cast_slice_mut;
use glam::{IVec2, Vec2, Vec4};
use glsl::{Reads, Textures};
use std::ops::Range;

#[derive(Clone, Copy)]
pub struct Read {
    pub sample: usize,
    /// How many texels that sample has read before.
    pub ordinal: usize,
    /// Not yet wrapped.
    pub at: IVec2,
    pub level: usize,
}

pub struct Plain<'a> {
    sizes: Vec<IVec2>,
    texel: &'a mut dyn FnMut(Read) -> Vec4,
    /// Of each sample's reads.
    pub counts: Vec<usize>,
}

impl<'a> Plain<'a> {
    pub fn new(sizes: Vec<IVec2>, samples: usize, texel: &'a mut dyn FnMut(Read) -> Vec4) -> Self {
        Self { sizes, texel, counts: vec![0; samples] }
    }

    fn read(&mut self, sample: usize, at: IVec2, level: usize) -> Vec4 {
        self.counts[sample] += 1;
        (self.texel)(Read { sample, ordinal: self.counts[sample] - 1, at, level })
    }

    fn bilinear(&mut self, sample: usize, uv: Vec2, level: usize) -> Vec4 {
        let position = uv.as_dvec2() * self.sizes[level].as_dvec2() - 0.5;
        let corner = position.floor().as_ivec2();
        let fraction = position.fract_gl().as_vec2();
        let [u00, u10, u01, u11] = [IVec2::ZERO, IVec2::X, IVec2::Y, IVec2::ONE]
            .map(|step| self.read(sample, corner.wrapping_add(step), level));
        lerp(fraction.y, lerp(fraction.x, u00, u10), lerp(fraction.x, u01, u11))
    }

    fn each(&mut self, mut reads: Reads, answer: impl Fn(&mut Self, usize, [i32; 3]) -> Vec4) {
        for (lane, _) in cast_slice::<_, i32>(reads.mask).iter().enumerate().filter(|(_, mask)| **mask != 0) {
            let color =
                answer(self, reads.first + lane, reads.arguments.map(|lanes| cast_slice(lanes)[lane]));
            for (channel, value) in reads.colors.iter_mut().zip(color.to_array()) {
                cast_slice_mut(channel)[lane] = value;
            }
        }
    }
}

impl Textures for Plain<'_> {
    fn level_sizes(&self) -> &[IVec2] {
        &self.sizes
    }

    fn texels(&mut self, reads: Reads) {
        self.each(reads, |plain, sample, [x, y, level]| plain.read(sample, IVec2::new(x, y), level as usize));
    }

    fn probes(&mut self, reads: Reads) {
        self.each(reads, |plain, sample, arguments| {
            let [u, v, d]: [f32; 3] = bytemuck::cast(arguments);
            let uv = Vec2::new(u, v).map(|x| if x.abs() < LIMIT { x } else { 0.0 });
            let d = d.clamp(0.0, (plain.sizes.len() - 1) as f32);
            let fine = plain.bilinear(sample, uv, d as usize);
            if d.fract() == 0.0 {
                fine
            } else {
                lerp(d.fract(), fine, plain.bilinear(sample, uv, d as usize + 1))
            }
        });
    }

    fn forget(&mut self, samples: Range<usize>) {
        self.counts[samples].fill(0);
    }
}
