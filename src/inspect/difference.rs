//! Where two pictures of one scene differ most: the pixel to pin when a check has failed.

use crate::frame::{Frame, render};
use base::color::squared_error;
use base::job::paced;
use glam::IVec2;
use std::cell::RefCell;

/// In sRGB codes. Less could not be seen.
const NOTICEABLE: f32 = 4.0;

/// The frames have the same size. `None` if they look alike.
pub async fn largest(first: &Frame, second: &Frame) -> Option<IVec2> {
    let images = [RefCell::default(), RefCell::default()];
    render(first, &images[0]).await;
    render(second, &images[1]).await;
    let [a, b] = images.map(RefCell::into_inner);
    let bounds = first.bounds();
    let mut best = None;
    let middle = IVec2::new(bounds.x1, bounds.y1).as_vec2() / 2.0;
    paced(0..a.pixels.len().min(b.pixels.len()), 65536, |i| {
        let pixel = IVec2::new((i % a.width) as i32, (i / a.width) as i32);
        let error = squared_error(a.pixels[i], b.pixels[i]);
        // Of pixels that are about as wrong, one near the middle is easier to find.
        let score = error * (2.0 - ((pixel.as_vec2() - middle) / middle).abs().max_element());
        if error > NOTICEABLE * NOTICEABLE && best.is_none_or(|(_, most)| score > most) {
            best = Some((pixel, score));
        }
    })
    .await;
    best.map(|(pixel, _)| pixel)
}
