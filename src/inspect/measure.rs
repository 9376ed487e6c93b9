//! What a way of sampling buys and what it costs: its error against the true picture, and its reads.

use crate::color::squared_error;
use crate::filter::Trace;
use crate::frame::Frame;
use crate::frame::render;
use crate::frame::scanner::each_pixel;
use crate::frame::truth::Truth;
use crate::job::{paced, report};
use crate::raster::TILE;
use crate::rect::Rect;
use serde::Serialize;
use std::cell::RefCell;
use tsify::Tsify;

#[derive(Serialize, Tsify)]
pub struct Measurement {
    /// The root mean square error, in sRGB codes.
    pub error: f64,
    /// Texel reads a pixel, on average.
    pub reads: f64,
}

/// Pixels on the model's outline are left out: their error is the coverage's, and no filter's.
/// `None` if no other pixel shows the model.
pub async fn measure(frame: &Frame, truth: &Truth) -> Option<Measurement> {
    let (bounds, width) = (frame.bounds(), frame.settings.width);
    let index = |x: i32, y: i32| y as usize * width + x as usize;

    let tiles: Vec<_> = bounds.split(TILE).collect();
    for (done, &tile) in tiles.iter().enumerate() {
        report(done, tiles.len());
        truth.with_tile(tile).await;
    }
    let (true_image, image) = (truth.with_tile(tiles[0]).await, RefCell::default());
    render(frame, &image).await;

    // 0 on the background.
    let mut reads = vec![0_u16; width * frame.settings.height];
    let mut trace = Trace::default();
    each_pixel(frame, &mut |seen, x, y| {
        frame.look(seen.triangle).shown.read(&frame.settings, seen.lookup, &mut trace);
        reads[index(x, y)] = trace.taps.len() as u16;
    })
    .await;

    let (mut count, mut squares, mut all_reads) = (0.0, 0.0, 0.0);
    paced(0..frame.settings.height, 16, |y| {
        let (y, image, true_image) = (y as i32, image.borrow(), true_image.borrow());
        for x in bounds.columns() {
            if Rect::new(x - 1, y - 1, 3, 3).intersect(bounds).points().all(|(x, y)| reads[index(x, y)] > 0) {
                count += 1.0;
                squares +=
                    f64::from(squared_error(image.pixels[index(x, y)], true_image.pixels[index(x, y)]));
                all_reads += f64::from(reads[index(x, y)]) * frame.settings.samples as f64;
            }
        }
    })
    .await;
    (count > 0.0).then(|| Measurement { error: (squares / count).sqrt(), reads: all_reads / count })
}
