//! Texture filters: from a pixel's footprint in texture space to one colour.
//!
//! Each filter has one file and two forms. `plain` reads like the lecture's formula and records what
//! it does; the inspector uses it. `kernel` filters four samples at once; frames use it. The two
//! agree to 1/255, so wherever they choose (a texel, a level, a count) they do the same arithmetic.

mod anisotropic;
mod bicubic;
mod bilinear;
pub mod check;
pub mod custom;
mod ewa;
mod footprint;
mod mip_nearest;
mod nearest;
mod quads;
mod reader;
pub mod solid;
#[cfg(test)]
mod tests;
mod trace;
mod trilinear;

pub use footprint::{Footprint, Footprints};
pub use trace::{Tap, Trace};

use crate::color::{Texel, from_texel, to_texel};
use crate::settings::{Filter, Settings, Wrap};
use crate::simd::LANES;
use crate::texture::Texture;
use crate::texture::encoding::Encoding;
use glam::Vec4;
use quads::Quads;
use reader::Reader;

/// A texture, and the way to read it. A user's filter is run by `custom`; here it stands for its `probe`.
#[derive(Clone, Copy)]
pub struct Sampler<'a> {
    pub texture: &'a Texture,
    /// Along u and along v.
    pub wrap: [Wrap; 2],
    pub filter: Filter,
    pub fixed_level: Option<f32>,
    /// 2 to the power of the level bias: adding to log₂ L is multiplying L.
    pub bias_factor: f32,
    pub anisotropy: f32,
}

impl<'a> Sampler<'a> {
    pub fn new(texture: &'a Texture, settings: &Settings) -> Self {
        let (picks_level, is_custom) = (settings.filter.picks_level(), settings.filter == Filter::Custom);
        Self {
            texture,
            wrap: [settings.wrap; 2],
            filter: settings.filter,
            fixed_level: settings
                .level
                .filter(|_| !is_custom)
                .map(|level| level.min(texture.last_level() as f64) as f32),
            bias_factor: if picks_level { settings.level_bias.exp2() as f32 } else { 1.0 },
            anisotropy: settings.anisotropy as f32,
        }
    }

    /// Filters one sample, and records how in `trace`. The result is in the texture's own encoding, and
    /// bicubic's may lie outside 0..1.
    pub fn sample(&self, footprint: Footprint, trace: &mut Trace) -> Vec4 {
        trace.clear();
        let footprint = footprint.tamed();
        let (uv, d) = (footprint.uv, self.level_read(footprint));
        match self.filter {
            Filter::Nearest => nearest::plain(self, uv, d as usize, trace),
            Filter::Bilinear | Filter::MipNearest => bilinear::plain(self, uv, d as usize, 1.0, trace),
            Filter::Bicubic => bicubic::plain(self, uv, d as usize, trace),
            Filter::Trilinear | Filter::Custom => trilinear::plain(self, uv, d, 1.0, trace),
            Filter::Anisotropic => anisotropic::plain(self, footprint, d, trace),
            Filter::Ewa => ewa::plain(self, footprint, d, trace),
        }
    }

    /// The lecture's d = log₂ L, after the bias or the fixed level, and kept within the pyramid.
    pub fn level(&self, footprint: Footprint) -> f32 {
        self.level_for(footprint.tamed().longer_step_squared(self.texture.size())) as f32
    }

    /// The level that this filter reads. A fraction means a blend of two levels.
    pub fn level_read(&self, footprint: Footprint) -> f32 {
        let (footprint, size) = (footprint.tamed(), self.texture.size());
        match self.filter {
            Filter::Nearest | Filter::Bilinear | Filter::Bicubic => self.single_level() as f32,
            Filter::MipNearest => {
                mip_nearest::round(self.level_for(footprint.longer_step_squared(size))) as f32
            }
            Filter::Trilinear | Filter::Custom => self.level(footprint),
            Filter::Anisotropic | Filter::Ewa => {
                self.level_for(footprint.axes(size).limited(self.anisotropy).minor.powi(2)) as f32
            }
        }
    }

    /// The level on which a length in level-0 texels, given as its square, spans one texel.
    fn level_for(&self, length_squared: f32) -> f64 {
        let biased = length_squared * (self.bias_factor * self.bias_factor);
        let d = self.fixed_level.map_or(0.5 * f64::from(biased).log2(), f64::from);
        d.clamp(0.0, self.texture.last_level() as f64)
    }

    /// The level of the filters that do not pick one.
    fn single_level(&self) -> usize {
        mip_nearest::round(self.fixed_level.unwrap_or(0.0).into())
    }

    /// Filters the first `count` footprints into `colors`, and up to three more that mean nothing.
    /// These come out linear and premultiplied.
    pub fn sample_batch(&self, footprints: &Footprints, count: usize, colors: &mut [Texel]) {
        let colors = &mut colors.as_chunks_mut().0[..count.div_ceil(LANES)];
        // Each kernel is compiled once more for the usual wrap mode.
        match self.wrap {
            [Wrap::Repeat, Wrap::Repeat] => Reader::<true>::new(self).run(Quads { footprints, colors }),
            _ => Reader::<false>::new(self).run(Quads { footprints, colors }),
        }
        self.decode(colors.as_flattened_mut());
    }

    /// From the texture's own encoding to linear and premultiplied.
    fn decode(&self, colors: &mut [Texel]) {
        if self.texture.encoding != Encoding::default() {
            for color in colors {
                *color = to_texel(self.texture.encoding.decode(from_texel(*color)));
            }
        }
    }
}

impl<const REPEATS: bool> Reader<'_, REPEATS> {
    fn run(&self, quads: Quads) {
        match self.sampler.filter {
            Filter::Nearest => nearest::kernel(self, quads),
            Filter::Bilinear => bilinear::kernel(self, quads),
            Filter::Bicubic => quads.each(|quad| bicubic::kernel(self, quad)),
            Filter::MipNearest => mip_nearest::kernel(self, quads),
            Filter::Trilinear | Filter::Custom => trilinear::kernel(self, quads),
            Filter::Anisotropic => anisotropic::kernel(self, quads),
            Filter::Ewa => quads.each(|quad| ewa::kernel(self, quad)),
        }
    }
}
