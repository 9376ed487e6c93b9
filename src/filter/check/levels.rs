//! Mistakes in choosing and weighing the levels.

use super::trial::{EXTREMES, LEVELS, Sample, Trial};
use super::{Findings, Mistake};
use crate::filter::Filter;
use crate::filter::mip_nearest;

const TOLERANCE: f32 = 0.002;
type Weights = [f32; LEVELS];

#[inline(never)]
pub fn right_weights(filter: Filter, trial: &Trial, d: f32) -> Weights {
    let d = d.clamp(0.0, trial.last_level());
    let d = match filter {
        Filter::Trilinear => d,
        Filter::MipNearest => mip_nearest::round(d.into()) as f32,
        _ => 0.0,
    };
    std::array::from_fn(|level| (1.0 - (level as f32 - d).abs()).max(0.0))
}

#[inline(never)]
fn are_same(a: Weights, b: Weights) -> bool {
    a.iter().zip(b).all(|(a, b)| (a - b).abs() < TOLERANCE)
}

impl Sample {
    /// Those that count.
    pub fn levels(&self) -> impl Iterator<Item = usize> {
        (0..LEVELS).filter(|&level| self.weights[level].abs() > TOLERANCE)
    }

    #[inline(never)]
    fn mean_level(&self) -> f32 {
        (0..LEVELS).map(|level| level as f32 * self.weights[level]).sum()
    }

    #[inline(never)]
    fn weighs(&self, total: f32) -> bool {
        (self.weights.iter().sum::<f32>() - total).abs() < TOLERANCE
    }
}

/// The samples whose two levels lie within the pyramid, however it is clamped.
fn inner(trial: &Trial) -> impl Iterator<Item = &Sample> {
    trial
        .samples
        .iter()
        .filter(|sample| sample.color.is_some() && (0.01..trial.last_level() - 1.0).contains(&sample.d))
}

pub fn is_nearly_right(filter: Filter, trial: &Trial) -> bool {
    filter == Filter::Trilinear && inner(trial).all(|sample| (sample.mean_level() - sample.d).abs() < 0.02)
}

pub fn judge(filter: Filter, trial: &Trial) -> Findings {
    let sound: Vec<_> = trial.samples.iter().filter(|sample| sample.color.is_some()).collect();
    let is_right = |sample: &Sample| are_same(sample.weights, right_weights(filter, trial, sample.d));
    let mut mistakes = Vec::from_iter(trial.has_faults().then_some(Mistake::LevelRange));
    if sound.iter().all(|sample| is_right(sample)) {
        return Findings { mistakes, unexplained: None };
    }
    if let Some(words) = oddity(filter, &sound) {
        return Findings { mistakes, unexplained: Some(words) };
    }

    let is_around_d =
        |sample: &Sample| sample.levels().all(|level| level.wrapping_sub(sample.d as usize) < 2);
    let (formula, weights) = match filter {
        Filter::MipNearest => (!inner(trial).all(is_right), false),
        _ if inner(trial).all(is_around_d) => (false, !inner(trial).all(is_right)),
        _ => (true, blends_wrongly(&sound)),
    };
    // Far enough out, a clamped level no longer moves, and has come to rest at the pyramid's end.
    let rests = EXTREMES.iter().all(|ds| {
        let end: Vec<_> = sound.iter().filter(|sample| ds.contains(&sample.d)).collect();
        end.iter().all(|sample| are_same(sample.weights, end[0].weights) && (weights || is_right(sample)))
    });
    if !trial.has_faults() && (!rests || !formula && !weights) {
        mistakes.push(Mistake::LevelRange);
    }
    mistakes.extend(weights.then_some(Mistake::LevelWeights));
    mistakes.extend(formula.then_some(Mistake::LevelFormula));
    Findings { mistakes, unexplained: None }
}

/// What makes it another kind of filter altogether.
fn oddity(filter: Filter, samples: &[&Sample]) -> Option<&'static str> {
    let blends = filter == Filter::Trilinear;
    // With floor and ceil for the two levels, a whole d gives both the weight 0, or both 1.
    let is_whole_sum =
        |sample: &&Sample| sample.weighs(1.0) || blends && (sample.weighs(0.0) || sample.weighs(2.0));
    let span = |sample: &&Sample| sample.levels().last().unwrap_or(0) - sample.levels().next().unwrap_or(0);
    if !samples.iter().all(is_whole_sum) || !samples.iter().any(|sample| sample.weighs(1.0)) {
        Some("A texture of one colour does not keep that colour: do the weights add up to 1?")
    } else if !filter.picks_level() {
        Some("It reads other levels than level 0.")
    } else if samples.iter().all(|sample| are_same(sample.weights, samples[0].weights)) {
        Some("It reads the same level, whatever the footprint.")
    } else {
        samples
            .iter()
            .any(|sample| span(sample) > usize::from(blends))
            .then_some("It blends more levels than it should.")
    }
}

/// Whatever the formula for d, the blend of two levels should move towards the coarser as the footprint grows.
fn blends_wrongly(samples: &[&Sample]) -> bool {
    let mut rises = 0;
    let mut falls = 0;
    let mut jumps = 0;
    for pair in samples.windows(2).filter(|pair| (0.0..0.5).contains(&(pair[1].d - pair[0].d))) {
        let change = pair[1].mean_level() - pair[0].mean_level();
        if pair[0].levels().eq(pair[1].levels()) {
            rises += usize::from(change > TOLERANCE);
            falls += usize::from(change < -TOLERANCE);
        } else {
            jumps += 1;
        }
    }
    falls > rises || rises == 0 && jumps > 2 || samples.iter().any(|sample| !sample.weighs(1.0))
}
