//! Made-up textures, the lookups that are tried on them, and what a program makes of those.

use crate::filter::Filter;
use crate::filter::custom::plain::{Plain, Read};
use crate::texture::noise::random;
use crate::texture::wrap::Wrap;
use base::job::pause;
use glam::{IVec2, Vec2, Vec4};
use glsl::{Cause, Input, Problem, Program, WIDTH};

/// Of the largest texture here.
pub const LEVELS: usize = 9;
/// The differentials at d = 0, in texels. The first pair makes d exactly whole; in the others, each is once the longer.
const SHAPES: [[Vec2; 2]; 3] = [
    [Vec2::new(1.0, 0.0), Vec2::new(0.0, -1.0)],
    [Vec2::new(-0.6, 0.8), Vec2::new(0.3, 0.2)],
    [Vec2::new(0.1, -0.3), Vec2::new(-0.8, -0.6)],
];
/// None is a half, which a right answer may round either way.
const FRACTIONS: [f32; 7] = [0.0, 0.03, 0.27, 0.47, 0.53, 0.77, 0.97];
/// So far out that any formula for the level has left the pyramid.
pub const EXTREMES: [[f32; 2]; 2] = [[-24.7, -22.4], [28.3, 30.6]];

pub struct Sample {
    pub uv: Vec2,
    /// log₂ L, not clamped.
    pub d: f32,
    /// `None` if the program asked for a level that is not there.
    pub color: Option<Vec4>,
    /// The program's weight for each level.
    pub weights: [f32; LEVELS],
}

pub struct Trial {
    pub sizes: Vec<IVec2>,
    pub wrap: Wrap,
    /// Whether it holds the special cases: alpha, and samples right on the centres of texels.
    pub is_special: bool,
    /// One sweep from small footprints to large for each shape.
    pub samples: Vec<Sample>,
}

impl Trial {
    /// The first has the most levels. A fault other than a missing level ends the check.
    pub async fn all(filter: Filter, program: &Program) -> Result<Vec<Self>, Problem> {
        let mut trials = Vec::new();
        for (width, height, wrap, is_special) in [
            (256, 128, Wrap::Repeat, false),
            (45, 75, Wrap::Repeat, false),
            (16, 16, Wrap::Clamp, false),
            (7, 3, Wrap::Mirror, false),
            (2, 8, Wrap::Border, false),
            (16, 8, Wrap::Repeat, true),
        ] {
            let halved = |size: &IVec2| (*size != IVec2::ONE).then(|| (size / 2).max(IVec2::ONE));
            let sizes = std::iter::successors(Some(IVec2::new(width, height)), halved).collect();
            let mut trial = Self { sizes, wrap, is_special, samples: Vec::new() };
            for inputs in trial.plan().chunks(WIDTH) {
                trial.run(filter, program, inputs).await?;
            }
            trials.push(trial);
        }
        Ok(trials)
    }

    pub fn last_level(&self) -> f32 {
        (self.sizes.len() - 1) as f32
    }

    pub fn has_faults(&self) -> bool {
        self.samples.iter().any(|sample| sample.color.is_none())
    }

    /// Noise, with nothing in common between levels. It keeps clear of 0 and 1, where a program may clamp.
    pub fn texel(&self, at: IVec2, level: usize) -> Vec4 {
        let size = self.sizes[level];
        let Some(at) = self.wrap.texel(at.x, size.x).zip(self.wrap.texel(at.y, size.y)) else {
            return Vec4::ZERO;
        };
        let [r, g, b, a] =
            [0, 1, 2, 3].map(|channel| 0.25 + 0.5 * random(at.into(), 4 * level as u32 + channel));
        Vec4::new(r, g, b, 1.0) * if self.is_special { a } else { 1.0 }
    }

    /// Each lookup, with its d.
    fn plan(&self) -> Vec<(Input, f32)> {
        let size = self.sizes[0].as_vec2();
        let mut plan = Vec::new();
        for [dx, dy] in SHAPES {
            let sweep = (-2..self.sizes.len() as i32 + 2).flat_map(|d| FRACTIONS.map(|part| d as f32 + part));
            for d in EXTREMES[0].into_iter().chain(sweep).chain(EXTREMES[1]) {
                let pixel = IVec2::new(plan.len() as i32, plan.len() as i32 % 13);
                let chance = |seed| Vec2::new(random(pixel, seed), random(pixel, seed + 1));
                // Well inside the image, around its edges, and far outside, in turn.
                let anywhere = 0.5 + (chance(0) - 0.5) * [0.4, 1.2, 0.4, 5.0][plan.len() % 4];
                // Never on the border between two texels, where rounding decides.
                let is_centred = self.is_special && plan.len() % 3 == 0;
                let within = if is_centred { Vec2::splat(0.5) } else { 0.02 + 0.96 * chance(2) };
                let uv = ((anywhere * size).floor() + within) / size;
                plan.push((Input { footprint: [uv, dx * d.exp2() / size, dy * d.exp2() / size], pixel }, d));
            }
        }
        plan
    }

    async fn run(&mut self, filter: Filter, program: &Program, plan: &[(Input, f32)]) -> Result<(), Problem> {
        let inputs: Vec<_> = plan.iter().map(|(input, _)| *input).collect();
        let run = |texel: &mut dyn FnMut(Read) -> Vec4| {
            let mut colors = vec![Vec4::ZERO; inputs.len()];
            let faults =
                program.run(&inputs, &mut Plain::new(self.sizes.clone(), inputs.len(), texel), &mut colors);
            (colors, faults)
        };
        let (colors, faults) = run(&mut |read| self.texel(read.at, read.level));
        let new = |(&(input, d), color): (&(Input, f32), Vec4)| Sample {
            uv: input.footprint[0],
            d,
            color: Some(color),
            weights: [0.0; LEVELS],
        };
        let mut samples: Vec<_> = plan.iter().zip(colors).map(new).collect();
        for fault in faults {
            let Sample { uv, color, .. } = &mut samples[fault.sample];
            if !(matches!(fault.cause, Cause::Level(_)) && filter.picks_level()) {
                return Err(program.describe(&fault, &format!("at uv ({:.3}, {:.3})", uv.x, uv.y)));
            }
            *color = None;
        }
        // One level is red, the next green and the next blue, and all others are black.
        for first in (0..self.sizes.len()).step_by(3) {
            pause().await;
            let primary = |read: Read| Vec4::AXES[..3].get(read.level.wrapping_sub(first)).copied();
            let (colors, _) = run(&mut |read| primary(read).unwrap_or_default().with_w(1.0));
            for (sample, color) in samples.iter_mut().zip(colors) {
                sample.weights[first..first + 3].copy_from_slice(&color.to_array()[..3]);
            }
        }
        pause().await;
        self.samples.append(&mut samples);
        Ok(())
    }
}
