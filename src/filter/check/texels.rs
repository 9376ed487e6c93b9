//! Mistakes within a level. Every combination of them is tried, to find one that gives the program's colours.

use super::levels::right_weights;
use super::trial::{Sample, Trial};
use super::{Findings, Mistake};
use crate::filter::Filter;
use crate::filter::bicubic::catmull_rom;
use glam::{BVec2, IVec2, Vec2, Vec4};

/// About half an sRGB code, in the middle greys.
const TOLERANCE: f32 = 0.002;

/// How far off the position is for choosing the texels, and for weighing them.
const SHIFTS: [[f32; 2]; 6] = [[0.0, 0.0], [0.5, 0.5], [-0.5, -0.5], [1.0, 1.0], [0.5, 0.0], [0.0, 0.5]];
/// How many forms each mistake has, with the right way as form 0.
const FORMS: [(Mistake, usize); 6] = [
    (Mistake::HalfTexel, SHIFTS.len()),
    (Mistake::SizeMinusOne, 2),
    (Mistake::Truncation, 4),
    (Mistake::SwappedWeights, 5),
    (Mistake::FlippedV, 4),
    (Mistake::LevelSize, 4),
];

/// A way to write the filter: a form of each mistake.
#[derive(Clone, Copy, Default)]
struct Version([usize; FORMS.len()]);

impl Version {
    fn all() -> impl Iterator<Item = Self> {
        (0..FORMS.iter().map(|(_, count)| count).product()).map(|mut number: usize| {
            Self(FORMS.map(|(_, count)| {
                let form = number % count;
                number /= count;
                form
            }))
        })
    }

    fn mistakes(self) -> Vec<Mistake> {
        FORMS.iter().zip(self.0).filter(|(_, form)| *form > 0).map(|((mistake, _), _)| *mistake).collect()
    }

    /// `finer` is the first of the two levels that are blended.
    fn lookup(self, filter: Filter, trial: &Trial, uv: Vec2, level: usize, finer: usize) -> Vec4 {
        let Self([shift, minus_one, truncation, swap, flip, wrong_size]) = self;
        let size = match wrong_size {
            0 => trial.sizes[level].as_vec2(),
            1 => trial.sizes[0].as_vec2(),
            2 => trial.sizes[finer].as_vec2(),
            _ => trial.sizes[0].as_vec2() / (1 << level) as f32,
        };
        let uv = if flip == 1 { uv.with_y(1.0 - uv.y) } else { uv };
        let centre = if filter == Filter::Nearest { 0.0 } else { 0.5 };
        let [choosing, weighing] = SHIFTS[shift].map(|shift| uv * (size - minus_one as f32) - centre + shift);
        let corner = if truncation > 0 { choosing.trunc() } else { choosing.floor() }.as_ivec2();
        let fraction = weighing - if truncation & 1 == 1 { weighing.trunc() } else { weighing.floor() };
        let fraction = match swap {
            4 => Vec2::new(fraction.y, fraction.x),
            _ => Vec2::select(BVec2::new(swap & 1 != 0, swap & 2 != 0), 1.0 - fraction, fraction),
        };

        let (reach, weight): (_, fn(i32, f32) -> f32) = match filter {
            Filter::Nearest => (0..1, |_, _| 1.0),
            Filter::Bicubic if truncation == 3 => (-1..3, spline),
            Filter::Bicubic => (-1..3, |i, s| catmull_rom(i as f32 - s)),
            _ => (0..2, |i, s| if i == 0 { 1.0 - s } else { s }),
        };
        let tap = |(i, j)| {
            let at = corner + IVec2::new(i, j);
            let height = if flip == 2 { size.y as i32 } else { trial.sizes[level].y };
            let at = if flip >= 2 { at.with_y(height - 1 - at.y) } else { at };
            weight(i, fraction.x) * weight(j, fraction.y) * trial.texel(at, level)
        };
        reach.clone().flat_map(|j| reach.clone().map(move |i| (i, j))).map(tap).sum()
    }

    /// With the program's own weights for the levels, so that a mistake in those makes no difference.
    #[inline(never)]
    fn explains(self, filter: Filter, trial: &Trial, sample: &Sample) -> bool {
        let Some((color, first)) = sample.color.zip(sample.levels().next()) else { return true };
        // The finer level may have been given no weight.
        [first, first.saturating_sub(1)].into_iter().any(|finer| {
            let part =
                |level: usize| sample.weights[level] * self.lookup(filter, trial, sample.uv, level, finer);
            let levels = sample.levels().filter(|&level| level < trial.sizes.len());
            are_same(levels.map(part).sum::<Vec4>().with_w(1.0), color.with_w(1.0), 2.0 * TOLERANCE)
        })
    }
}

/// Catmull-Rom as four polynomials in s. They differ from `catmull_rom` where truncation makes s negative.
fn spline(i: i32, s: f32) -> f32 {
    let [a, b, c, d] =
        [[-0.5, 1.0, -0.5, 0.0], [1.5, -2.5, 0.0, 1.0], [-1.5, 2.0, 0.5, 0.0], [0.5, -0.5, 0.0, 0.0]]
            [(i + 1) as usize];
    ((a * s + b) * s + c) * s + d
}

/// Overshoot is cut off after any filter, so a program may do that or not.
#[inline(never)]
fn are_same(a: Vec4, b: Vec4, tolerance: f32) -> bool {
    let cut = |color: Vec4| color.min(Vec4::splat(color.w.min(1.0))).max(Vec4::ZERO);
    cut(a).abs_diff_eq(cut(b), tolerance)
}

pub fn is_right(filter: Filter, trial: &Trial, sample: &Sample) -> bool {
    let weights =
        right_weights(filter, trial, sample.d).into_iter().enumerate().filter(|(_, weight)| *weight > 0.0);
    let right =
        weights.map(|(level, weight)| weight * Version::default().lookup(filter, trial, sample.uv, level, 0));
    sample.color.is_some_and(|color| are_same(color, right.sum(), TOLERANCE))
}

/// `None` if no version gives the program's colours even in the middle of the image.
pub fn judge(filter: Filter, trials: &[Trial]) -> Option<Findings> {
    let samples = || trials.iter().flat_map(|trial| trial.samples.iter().map(move |sample| (trial, sample)));
    let is_inner = |(trial, sample): &(&Trial, &Sample)| {
        let is_large = |level| trial.sizes.get(level).is_some_and(|size: &IVec2| size.min_element() >= 8);
        let is_plain = trial.wrap == trials[0].wrap && !trial.is_special && sample.color.is_some();
        is_plain
            && (sample.uv - 0.5).abs().max_element() < 0.22
            && sample.levels().last().is_some_and(is_large)
    };
    let inner: Vec<_> = samples().filter(is_inner).collect();
    if inner.len() < 8 {
        return None;
    }
    let fitting: Vec<_> = Version::all()
        .filter(|version| inner.iter().all(|(trial, sample)| version.explains(filter, trial, sample)))
        .collect();

    // Some mistakes show only near the edges, so those decide between the versions that are left.
    let fits = |version: &&Version, trials: &[Trial]| {
        let plain = trials.iter().filter(|trial| !trial.is_special);
        plain
            .into_iter()
            .all(|trial| trial.samples.iter().all(|sample| version.explains(filter, trial, sample)))
    };
    let simplest = |trials: &[Trial]| {
        fitting.iter().filter(|version| fits(version, trials)).min_by_key(|version| version.mistakes().len())
    };
    if let Some(version) = simplest(trials) {
        return Some(Findings { mistakes: version.mistakes(), unexplained: None });
    }
    let version = simplest(&trials[..1]).or_else(|| simplest(&[]))?;
    let edges = "It differs around and beyond the image’s edges: texel does the wrapping for you.";
    Some(Findings { mistakes: version.mistakes(), unexplained: Some(edges) })
}
