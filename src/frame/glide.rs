//! A scene as it glides across the screen by fractions of a pixel, for measuring flicker.

use super::{Frame, TileRenderer};
use crate::color::{ENCODER, Pixel};
use crate::job::{pause, report};
use crate::rect::Rect;
use crate::scene::Scene;
use glam::DVec2;

/// How far each frame has moved, right and down alike, in pixels.
pub const SHIFTS: [f64; 5] = [-0.5, -0.25, 0.0, 0.25, 0.5];
/// Each frame needs a true picture of its own, so a large picture is sampled at about this many pixels.
const MOST_PIXELS: usize = 16384;
const BLOCK: i32 = 8;

/// Small squares, spread evenly over the picture by the golden ratio; all of them, if it is small.
pub fn blocks(bounds: Rect) -> Vec<Rect> {
    let share = MOST_PIXELS as f64 / (bounds.width() * bounds.rows().len()) as f64;
    let is_taken = |i: usize| (i as f64 * 0.618_033_988_749_895).fract() < share;
    bounds.split(BLOCK).enumerate().filter(|&(i, _)| is_taken(i)).map(|(_, block)| block).collect()
}

/// For each frame, the pixels of all the blocks.
pub async fn film(frame: &Frame) -> Vec<Vec<Pixel>> {
    let mut film = Vec::new();
    for k in 0..SHIFTS.len() {
        report(frame.tile_count() + k, frame.piece_count());
        film.push(match frame.given.take(frame.tile_count() + k) {
            Some(pixels) => pixels,
            None => still(frame, k).await,
        });
    }
    film
}

/// Frame `k` of the film.
pub async fn still(scene: &Scene, k: usize) -> Vec<Pixel> {
    let (blocks, camera) = (blocks(scene.bounds()), scene.camera.shifted(DVec2::splat(SHIFTS[k])));
    let frame = Frame::new(Scene { camera, ..scene.clone() }, None).await;
    let (mut renderer, mut pixels) = (TileRenderer::new(&frame), Vec::new());
    for block in blocks {
        renderer.render(block).await;
        pixels.extend(block.points().map(|(x, y)| ENCODER.encode(renderer.color(x, y))));
        pause().await;
    }
    pixels
}
