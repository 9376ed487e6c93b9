//! Where the screen's samples fall in texture space: evenly spaced there, unevenly here.

use super::texture_view::{Subject, Window};
use crate::frame::Frame;
use crate::frame::scanner::{Fragment, Scanner, each_pixel};
use crate::raster::samples::{offsets, spacing};
use base::job::paced;
use glam::{DVec2, IVec2};
use serde::{Deserialize, Serialize};
use tsify::Tsify;

/// More dots than this are a haze, however far apart they are.
const MOST: usize = 2500;

#[derive(Deserialize, Tsify)]
pub struct Query {
    pub subject: Subject,
    pub window: Window,
    /// Is taken off every uv.
    pub shift: DVec2,
    /// A pixel that thinning must keep.
    pub anchor: IVec2,
    /// How far apart the dots should be, in the window's pixels.
    pub gap: f64,
}

#[derive(Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
pub struct Dots {
    /// Whether each dot stands for several samples.
    pub are_centres: bool,
    /// Every `stride`th pixel is shown, along both axes.
    pub stride: i32,
    pub uvs: Vec<DVec2>,
}

pub async fn find(frame: &Frame, query: &Query) -> Dots {
    let Query { subject, window, shift, anchor, gap } = query;
    let is_shown = |uv: DVec2| uv.cmpge(window.low).all() && uv.cmple(window.high).all();
    let pixel_in_steps = f64::from(spacing(frame.settings.samples).recip());

    // The first pass finds how far apart neighbouring samples typically are in this window.
    let mut count = 0_usize;
    let mut log_sum = 0.0;
    each_pixel(frame, &mut |fragment, _, _| {
        let footprint = fragment.lookup.footprint;
        let uv = footprint.uv.as_dvec2() - *shift;
        if is_shown(uv) && subject.includes(frame, fragment.triangle) {
            let distance = |step: glam::Vec2| {
                window.pixel(uv + step.as_dvec2() * pixel_in_steps).distance(window.pixel(uv))
            };
            log_sum += distance(footprint.duvdx).min(distance(footprint.duvdy)).max(1e-3).ln();
            count += 1;
        }
    })
    .await;
    let typical = (log_sum / count.max(1) as f64).exp();
    let stride = (gap / typical).max((count as f64 / MOST as f64).sqrt()).ceil().clamp(1.0, 4096.0) as i32;

    // Where there is room, every sample of a pixel shows. Otherwise its centre stands for them.
    let samples = frame.settings.samples;
    let has_room = typical / pixel_in_steps >= gap / 2.0 && count * samples <= MOST;
    let mut uvs = Vec::new();
    let mut pixels = Vec::new();
    let mut keep = |fragment: Fragment| {
        let uv = fragment.lookup.footprint.uv.as_dvec2() - *shift;
        let is_kept = is_shown(uv) && subject.includes(frame, fragment.triangle);
        uvs.extend(is_kept.then_some(uv));
        is_kept
    };
    each_pixel(frame, &mut |fragment, x, y| {
        if (x - anchor.x) % stride == 0 && (y - anchor.y) % stride == 0 && keep(fragment) {
            pixels.push((x, y));
        }
    })
    .await;
    if samples == 1 || !has_room {
        return Dots { stride, uvs, are_centres: samples > 1 };
    }
    let mut scanner = Scanner::new(frame);
    let offsets = offsets(&frame.settings);
    paced(0..pixels.len() * samples, 64, |i| {
        let (x, y) = pixels[i / samples];
        scanner.sample_at(x, y, offsets[i % samples]).map(&mut keep);
    })
    .await;
    Dots { stride, uvs: uvs.split_off(pixels.len()), are_centres: false }
}
