//! One pixel's story: the lecture's seven steps, with the numbers that the frame itself used.

use super::pick::Outline;
use super::texture_view::shift;
use crate::color::{ENCODER, Pixel};
use crate::filter::{Footprint, Sampler, Tap, Trace};
use crate::frame::batch::Needs;
use crate::frame::scanner::Scanner;
use crate::frame::{TileRenderer, samples};
use crate::job::paced;
use crate::raster::CENTRE;
use crate::rect::Rect;
use crate::scene::Scene;
use crate::settings::Interpolation;
use glam::{DVec2, DVec3, IVec2, Vec2, Vec3, Vec4};
use serde::Serialize;

/// With several samples a pixel, the steps are those of a sample at its centre, while `taps`, `color`
/// and the cost are those of all the samples together.
#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
pub struct Story {
    pub x: i32,
    pub y: i32,
    pub samples: usize,

    // 1. From the sample to uv.
    pub outline: Outline,
    /// The weights that give uv from the corners' uv.
    pub barycentric: Vec3,
    /// The ratios of areas on screen, before the correction for perspective.
    pub screen_barycentric: DVec3,
    pub corner_w: [f64; 3],
    pub w: f32,
    pub uv: Vec2,

    // 2. Differentials.
    pub duvdx: Vec2,
    pub duvdy: Vec2,

    // 3. The level. Lengths are in level-0 texels.
    pub step_lengths: Vec2,
    /// The longer of the two.
    pub l: f32,
    /// log₂ L, before any bias or clamp.
    pub log2_l: f32,
    pub level: f32,
    pub level_read: f32,
    /// The footprint's major and minor axes.
    pub axes: [f32; 2],

    // 4 to 7. Texel coordinates, taps, texels and the blend.
    pub trace: Trace,
    pub taps: Vec<Tap>,
    pub color: Vec4,
    /// After light and background, as displayed; in the error view, the pixel that is judged.
    pub pixel: Pixel,
    pub reads: usize,
    pub lerps: usize,

    /// The pixel's square, in uv.
    pub footprint: [DVec2; 4],
    /// What to take off any uv here to bring it into the texture view.
    pub shift: DVec2,
}

/// What the frame finds at one sample.
#[derive(Clone, Copy)]
struct Sample {
    triangle: usize,
    barycentric: Vec3,
    inv_w: f32,
    footprint: Footprint,
}

fn sample_at(scanner: &mut Scanner, area: Rect, offset: IVec2) -> Option<Sample> {
    let mut found = None;
    scanner.scan(area, offset, Needs::ALL, &mut |batch| {
        let (triangle, footprint) = (batch.spans[0].triangle, batch.uv.get(0).tamed());
        found = Some(Sample { triangle, barycentric: batch.weights(0), inv_w: batch.inv_w[0], footprint });
    });
    found
}

/// `None` on the background.
pub async fn tell(scene: &Scene, x: i32, y: i32) -> Option<Story> {
    let area = Rect::new(x, y, 1, 1).intersect(scene.bounds());
    if area.is_empty() {
        return None;
    }
    let mut scanner = Scanner::new(scene);
    let offsets = samples::offsets(scene.settings.samples);
    let (mut first, mut trace) = (None, Trace::default());
    let (mut taps, mut color, mut lerps) = (Vec::new(), Vec4::ZERO, 0);
    let share = 1.0 / offsets.len() as f32;
    paced(0..offsets.len(), 8, |i| {
        let Some(sample) = sample_at(&mut scanner, area, offsets[i]) else { return };
        first.get_or_insert(sample);
        color += share
            * Sampler::new(&scene.texture.borrow(), &scene.settings).sample(sample.footprint, &mut trace);
        taps.extend(trace.taps.iter().map(|tap| Tap { weight: tap.weight * share, ..tap.clone() }));
        lerps += trace.lerps();
    })
    .await;
    let first = first?;
    let Sample { triangle, barycentric, inv_w, footprint } =
        sample_at(&mut scanner, area, CENTRE).unwrap_or(first);

    let mut renderer = TileRenderer::new(scene);
    renderer.render(area).await;

    let texture = scene.texture.borrow();
    let sampler = Sampler::new(&texture, &scene.settings);
    sampler.sample(footprint, &mut trace);
    let (Footprint { uv, duvdx, duvdy }, size) = (footprint, texture.size());
    let step_lengths = Vec2::new((duvdx * size).length(), (duvdy * size).length());
    let axes = footprint.axes(size);
    let (corner_w, shift) = (scene.clip(triangle).map(|corner| corner.w), shift(scene, uv));
    let centre = DVec2::new(x.into(), y.into()) + 0.5;
    Some(Story {
        x,
        y,
        samples: offsets.len(),
        outline: Outline::new(scene, triangle, shift),
        barycentric,
        screen_barycentric: over_w(scene, triangle, centre) * DVec3::from(corner_w),
        corner_w,
        w: inv_w.recip(),
        uv,
        duvdx,
        duvdy,
        step_lengths,
        l: step_lengths.max_element(),
        log2_l: step_lengths.max_element().max(f32::MIN_POSITIVE).log2(),
        level: sampler.level(footprint),
        level_read: sampler.level_read(footprint),
        axes: [axes.major, axes.minor],
        trace,
        reads: taps.len(),
        taps: if offsets.len() > 1 { merged(taps) } else { taps },
        color,
        pixel: ENCODER.encode(renderer.color(x, y)),
        lerps,
        footprint: projected_square(scene, triangle, centre, footprint),
        shift,
    })
}

/// α/w, β/w and γ/w at a point of the screen.
fn over_w(scene: &Scene, triangle: usize, point: DVec2) -> DVec3 {
    scene.planes(triangle).map(|plane| plane.dot(point.extend(1.0))).into()
}

/// The corners of a pixel, on its triangle's plane.
fn projected_square(scene: &Scene, triangle: usize, centre: DVec2, footprint: Footprint) -> [DVec2; 4] {
    let corners = [(-0.5, -0.5), (0.5, -0.5), (0.5, 0.5), (-0.5, 0.5)].map(DVec2::from);
    let (weights, [a, b, c]) =
        (corners.map(|corner| over_w(scene, triangle, centre + corner)), scene.uvs(triangle));
    let is_bounded = weights.iter().all(|weights| weights.element_sum() > 0.0);
    if scene.settings.interpolation == Interpolation::Perspective && is_bounded {
        return weights
            .map(|weights| (a * weights.x + b * weights.y + c * weights.z) / weights.element_sum());
    }
    // Exact for an affine map, and the best there is for a pixel that the horizon runs through.
    let spacing = f64::from(samples::spacing(scene.settings.samples));
    let [uv, duvdx, duvdy] = [footprint.uv, footprint.duvdx, footprint.duvdy].map(|vector| vector.as_dvec2());
    corners.map(|corner| uv + (duvdx * corner.x + duvdy * corner.y) / spacing)
}

/// Hundreds of samples read the same few texels over and over. This lists each once, with its whole weight.
fn merged(mut taps: Vec<Tap>) -> Vec<Tap> {
    let key = |tap: &Tap| (tap.level, tap.uv.map(|coordinate| (coordinate * 65536.0).round() as i64));
    taps.sort_unstable_by_key(key);
    taps.dedup_by(|tap, kept| {
        let is_same = key(tap) == key(kept);
        kept.weight += if is_same { tap.weight } else { 0.0 };
        is_same
    });
    taps
}
