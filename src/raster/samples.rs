//! Where a pixel's samples lie.

use super::SUBPIXELS;
use crate::settings::{SamplePattern, Settings};
use base::sort::sort_by_key;
use glam::{DVec2, IVec2};

/// Offsets within a pixel, in subpixels.
pub fn offsets(settings: &Settings) -> Vec<IVec2> {
    match settings.sample_pattern {
        SamplePattern::Spread => spread(settings.samples),
        SamplePattern::Grid => grid(settings.samples.isqrt() as i32),
    }
}

/// The centres of n × n equal squares.
fn grid(n: i32) -> Vec<IVec2> {
    (0..n * n).map(|i| ((IVec2::new(i % n, i / n) * 2 + 1) * SUBPIXELS + n) / (2 * n)).collect()
}

/// Each of the `count` has a column and a row of its own, and rows are
/// dealt out by the golden ratio, which spreads any number of samples evenly. One sample is the centre.
pub fn spread(count: usize) -> Vec<IVec2> {
    let height = |column: usize| (0.5 + column as f64 * 0.618_033_988_749_895).fract();
    let mut columns: Vec<usize> = (0..count).collect();
    sort_by_key(&mut columns, |&column| height(column));
    let offset = |(row, column): (usize, usize)| {
        let position = (DVec2::new(column as f64, row as f64) + 0.5) / count as f64;
        (position * f64::from(SUBPIXELS)).round().as_ivec2().min(IVec2::splat(SUBPIXELS - 1))
    };
    columns.into_iter().enumerate().map(offset).collect()
}

/// The distance between neighbouring samples, in pixels: the step of the differentials.
pub fn spacing(count: usize) -> f32 {
    (count as f32).sqrt().recip()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn any_number_of_samples_is_centred_and_well_spread() {
        for count in (1..=64).chain([100, 255, 512]) {
            let points: Vec<_> = spread(count).iter().map(|offset| offset.as_dvec2() / 256.0).collect();
            assert!(
                (points.iter().sum::<DVec2>() / count as f64).abs_diff_eq(DVec2::splat(0.5), 1.0 / 256.0)
            );
            for (i, a) in points.iter().enumerate() {
                let nearest = points[..i].iter().map(|b| a.distance(*b)).fold(1.0, f64::min);
                assert!(nearest > 0.5 * f64::from(spacing(count)), "{count} samples: {nearest}");
            }
        }
    }
}
