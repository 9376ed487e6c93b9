//! What a way of sampling buys and what it costs: its error against the true picture, and its reads.

use crate::color::squared_error;
use crate::filter::Trace;
use crate::frame::render;
use crate::frame::scanner::each_pixel;
use crate::job::{paced, report};
use crate::lab::Lab;
use crate::raster::TILE;
use crate::rect::Rect;
use crate::settings::{Settings, View};
use serde::Serialize;
use std::cell::RefCell;

#[derive(Serialize)]
pub struct Measurement {
    /// The root mean square error, in sRGB codes.
    pub error: f64,
    /// Texel reads a pixel, on average.
    pub reads: f64,
}

/// Pixels on the model's outline are left out: their error is the coverage's, and no filter's.
/// `None` if no other pixel shows the model.
pub async fn measure(lab: &Lab, settings: Settings) -> Option<Measurement> {
    let truth = lab.truth(&settings).await;
    let scene = lab.scene(Settings { view: View::Shaded, ..settings }).await;
    let (bounds, width) = (scene.bounds(), scene.settings.width);
    let index = |x: i32, y: i32| y as usize * width + x as usize;

    let tiles: Vec<_> = bounds.split(TILE).collect();
    for (done, &tile) in tiles.iter().enumerate() {
        report(done, tiles.len());
        truth.with_tile(tile).await;
    }
    let (true_image, image) = (truth.with_tile(tiles[0]).await, RefCell::default());
    render(&scene, &image).await;

    // 0 on the background.
    let mut reads = vec![0_u16; width * scene.settings.height];
    let mut trace = Trace::default();
    each_pixel(&scene, &mut |seen, x, y| {
        scene.look(seen.triangle).shown.read(&scene.settings, seen.lookup, &mut trace);
        reads[index(x, y)] = trace.taps.len() as u16;
    })
    .await;

    let (mut count, mut squares, mut all_reads) = (0.0, 0.0, 0.0);
    paced(0..scene.settings.height, 16, |y| {
        let (y, image, true_image) = (y as i32, image.borrow(), true_image.borrow());
        for x in bounds.columns() {
            if Rect::new(x - 1, y - 1, 3, 3).intersect(bounds).points().all(|(x, y)| reads[index(x, y)] > 0) {
                count += 1.0;
                squares +=
                    f64::from(squared_error(image.pixels[index(x, y)], true_image.pixels[index(x, y)]));
                all_reads += f64::from(reads[index(x, y)]) * scene.settings.samples as f64;
            }
        }
    })
    .await;
    (count > 0.0).then(|| Measurement { error: (squares / count).sqrt(), reads: all_reads / count })
}
