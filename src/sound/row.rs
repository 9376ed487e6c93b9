//! A row of pixels as a waveform: brightness is air pressure, so detail is pitch and aliasing is heard.

use super::{COLUMN_SECONDS, HIGHEST_HZ, Note, Sound};
use crate::frame::Frame;
use crate::frame::TileRenderer;
use crate::raster::TILE;
use crate::rect::Rect;
use base::color::from_texel;
use base::job::{collect, paced, pause};
use glam::{Vec2, Vec3};
use std::f32::consts::{PI, TAU};

/// At this rate the finest pattern that pixels can hold, one light and one dark, has the highest pitch.
const PIXELS_A_SECOND: f32 = 2.0 * HIGHEST_HZ;
const SAMPLES_A_PIXEL: usize = 10;
const SAMPLE_RATE: f32 = PIXELS_A_SECOND * SAMPLES_A_PIXEL as f32;
/// How many pixels each way count as "here".
const REACH: isize = 12;

pub async fn row(frame: &Frame, y: i32) -> Sound {
    let mut renderer = TileRenderer::new(frame);
    let mut brightness = Vec::new();
    for part in Rect::new(0, y.clamp(0, frame.bounds().y1 - 1), frame.bounds().x1, 1).split(TILE) {
        renderer.render(part).await;
        let luminance =
            |x| from_texel(renderer.color(x, part.y0)).truncate().dot(Vec3::new(0.2126, 0.7152, 0.0722));
        brightness.extend(part.columns().map(luminance));
        pause().await;
    }

    // Steady brightness is no sound, only a thump at each end.
    let mean =
        |x| around(&brightness, x).map(|(_, value, weight)| value * weight).sum::<f32>() / REACH as f32;
    let signal: Vec<_> = (0..brightness.len()).map(|x| brightness[x] - mean(x)).collect();
    let mut notes = Vec::new();
    paced(0..signal.len(), 64, |x| notes.push(strongest(&signal, x))).await;
    let wave =
        slowed(&smooth(&signal).await, (signal.len() as f32 * COLUMN_SECONDS * SAMPLE_RATE) as usize).await;
    Sound { column_seconds: COLUMN_SECONDS, notes, wave, sample_rate: SAMPLE_RATE }
}

/// A bell that is 1 at 0, and 0 at ±1.
fn hann(x: f32) -> f32 {
    0.5 + 0.5 * (x * PI).cos()
}

/// The offset, value and weight of each pixel near `x`. The weights sum to `REACH`.
fn around(values: &[f32], x: usize) -> impl Iterator<Item = (f32, f32, f32)> {
    (-REACH..REACH).map(move |offset| {
        let value = values[x.saturating_add_signed(offset).min(values.len() - 1)];
        (offset as f32, value, hann(offset as f32 / REACH as f32))
    })
}

/// The strongest frequency near `x`, for the plot.
fn strongest(signal: &[f32], x: usize) -> Note {
    let near: Vec<_> = around(signal, x).map(|(_, value, weight)| value * weight).collect();
    let note = |step: u8| {
        let cycles_a_pixel = f32::from(step) / 128.0;
        let turn = Vec2::from_angle(TAU * cycles_a_pixel);
        let sum = near.iter().fold(Vec2::ZERO, |sum, &value| turn.rotate(sum) + Vec2::X * value);
        // Swinging between black and white is an amplitude of ½, and counts as full loudness.
        Note { hz: cycles_a_pixel * PIXELS_A_SECOND, loudness: (4.0 * sum.length() / REACH as f32).min(1.0) }
    };
    (2..=64).map(note).fold(note(1), |best, note| if note.loudness > best.loudness { note } else { best })
}

/// The smooth wave through the pixels, by a windowed sinc. Steps or lerps would add whistles of their own.
async fn smooth(signal: &[f32]) -> Vec<f32> {
    let sinc = |x: f32| if x == 0.0 { 1.0 } else { (x * PI).sin() / (x * PI) };
    collect(signal.len() * SAMPLES_A_PIXEL, |i| {
        let fraction = (i % SAMPLES_A_PIXEL) as f32 / SAMPLES_A_PIXEL as f32;
        around(signal, i / SAMPLES_A_PIXEL)
            .map(|(offset, value, weight)| value * weight * sinc(offset - fraction))
            .sum()
    })
    .await
}

/// The row itself is over in a third of a second. This makes it last `length` samples at the same
/// pitch, by overlapping short grains, each taken where it best continues the one before.
async fn slowed(wave: &[f32], length: usize) -> Vec<f32> {
    const HOP: usize = 8 * SAMPLES_A_PIXEL;
    let at = |i: isize| wave.get(i as usize).copied().unwrap_or(0.0);
    let mut slowed = vec![0.0; length];
    let mut last = 0_isize;
    let hop = HOP as isize;
    paced(0..(length / HOP).saturating_sub(1), 32, |grain| {
        let due = ((grain + 1) * HOP * wave.len() / length) as isize - hop;
        let fit = |start: &isize| (0..hop).map(|i| at(start + i) * at(last + hop + i)).sum::<f32>();
        // Candidates go outwards from where the grain is due, and only a clearly better one wins.
        let candidates = (0..2 * hop).map(|i| due + if i % 2 == 0 { i / 2 } else { -i / 2 - 1 });
        let score =
            |start: isize| (start, fit(&start) * (1.0 - (start - due).abs() as f32 / (3 * HOP) as f32));
        last =
            candidates.map(score).fold((due, 0.0), |best, next| if next.1 > best.1 { next } else { best }).0;
        for (sample, i) in slowed[grain * HOP..][..2 * HOP].iter_mut().zip(0..) {
            *sample += 2.0 * at(last + i) * hann(i as f32 / HOP as f32 - 1.0);
        }
    })
    .await;
    slowed
}
