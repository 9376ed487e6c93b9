//! What a way of sampling buys and what it costs: its error against the true picture, and its reads.

use crate::frame::Frame;
use crate::frame::scanner::Scanner;
use crate::frame::truth::Truth;
use crate::frame::{glide, render};
use crate::raster::batch::Needs;
use crate::raster::{CENTRE, TILE};
use crate::rect::Rect;
use crate::shade::false_color::costs;
use base::color::{Pixel, squared_error};
use base::job::{paced, pause};
use serde::Serialize;
use std::cell::RefCell;
use tsify::Tsify;

#[derive(Serialize, Tsify)]
pub struct Measurement {
    /// The root mean square error, in sRGB codes.
    pub error: f64,
    /// The root mean square change of a pixel's error from one frame to the next, as the picture glides.
    pub flicker: f64,
    /// Texel reads a pixel, on average.
    pub reads: f64,
}

/// Pixels on the model's outline are left out: their error is the coverage's, and no filter's.
/// `None` if no other pixel shows the model.
pub async fn measure(frame: &Frame, truth: &Truth) -> Option<Measurement> {
    let bounds = frame.bounds();
    let width = frame.settings.width;
    let index = |x: i32, y: i32| y as usize * width + x as usize;

    let true_image = truth.complete().await;
    let image = RefCell::default();
    render(frame, &image).await;

    // `None` on the background.
    let mut reads = vec![None; width * frame.settings.height];
    let mut scanner = Scanner::new(frame);
    for area in bounds.split(if frame.custom.is_some() { TILE / 8 } else { TILE / 4 }) {
        scanner.scan(area, CENTRE, Needs::ALL, &mut |batch| {
            let costs = costs(frame, &frame.appearances[batch.surface].shown, batch);
            batch
                .pixels()
                .zip(costs)
                .for_each(|(pixel, cost)| reads[index(pixel.x, pixel.y)] = Some(cost as u16));
        });
        pause().await;
    }

    let is_inside = |x, y| {
        Rect::new(x - 1, y - 1, 3, 3).intersect(bounds).points().all(|(x, y)| reads[index(x, y)].is_some())
    };
    let true_sequence = truth.sequence().await;
    let sequence = glide::sequence(frame).await;
    // What glides in from beyond the picture's edge may be the outline too.
    let is_clear = |x, y| is_inside(x, y) && x > 0 && y > 0 && x + 1 < bounds.x1 && y + 1 < bounds.y1;
    let sampled = glide::blocks(bounds).into_iter().flat_map(Rect::points).enumerate();
    let flicker =
        flicker(&sequence, true_sequence, sampled.filter(|&(_, (x, y))| is_clear(x, y)).map(|(i, _)| i));

    let mut count = 0.0;
    let mut squares = 0.0;
    let mut all_reads = 0.0;
    paced(0..frame.settings.height, 16, |y| {
        let y = y as i32;
        let image = image.borrow();
        let true_image = true_image.borrow();
        for x in bounds.columns() {
            if is_inside(x, y) {
                count += 1.0;
                squares +=
                    f64::from(squared_error(image.pixels[index(x, y)], true_image.pixels[index(x, y)]));
                all_reads += f64::from(reads[index(x, y)].unwrap_or(0)) * frame.settings.samples as f64;
            }
        }
    })
    .await;
    (count > 0.0).then(|| Measurement { error: (squares / count).sqrt(), flicker, reads: all_reads / count })
}

/// An error that holds still, such as blur, is easy to overlook. One that changes is seen as shimmer.
fn flicker(sequence: &[Vec<Pixel>], truth: &[Vec<Pixel>], pixels: impl Iterator<Item = usize>) -> f64 {
    let mut count = 0.0_f64;
    let mut squares = 0.0;
    for (i, channel) in pixels.flat_map(|i| [(i, 0), (i, 1), (i, 2)]) {
        let error = |k: usize| f64::from(sequence[k][i][channel]) - f64::from(truth[k][i][channel]);
        squares += (1..sequence.len()).map(|k| (error(k) - error(k - 1)).powi(2)).sum::<f64>();
        count += (sequence.len() - 1) as f64;
    }
    (squares / count.max(1.0)).sqrt()
}
