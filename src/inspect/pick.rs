//! The link between the two views: from a point in either space to its triangle in both.

use super::texture_view::{Subject, shift};
use crate::frame::Frame;
use crate::frame::scanner::{Fragment, Scanner};
use crate::raster::planes::{barycentric_at, barycentric_planes};
use crate::raster::{CENTRE, clip};
use crate::settings::Wrap;
use base::job::paced;
use base::sort::sort_by_key;
use glam::{DVec2, DVec3, DVec4, Vec2};
use serde::Serialize;
use tsify::Tsify;

/// A triangle, as both views draw it.
#[derive(Serialize, Tsify)]
pub struct Outline {
    pub triangle: usize,
    /// In pixels, after clipping.
    screen: Vec<DVec2>,
    /// Moved by whole copies of the texture into the texture view; empty for a map that has no uv.
    uv: Vec<DVec2>,
    surface: usize,
}

impl Outline {
    /// `near` is the point of interest on the triangle.
    pub fn new(frame: &Frame, triangle: usize, near: Vec2) -> Self {
        let map = &frame.appearance(triangle).shown;
        let uv = map
            .corners(frame, triangle)
            .into_iter()
            .flatten()
            .map(|uv| uv - shift(frame, map, near))
            .collect();
        Self {
            triangle,
            screen: on_screen(frame, &frame.clip(triangle)),
            uv,
            surface: frame.mesh().surface(triangle),
        }
    }
}

fn on_screen(frame: &Frame, corners: &[DVec4]) -> Vec<DVec2> {
    clip::polygon(corners).into_iter().map(|corner| frame.camera.screen(corner)).collect()
}

pub fn at_pixel(frame: &Frame, x: i32, y: i32) -> Option<Outline> {
    let fragment = Scanner::new(frame).sample_at(x, y, CENTRE)?;
    Some(Outline::new(frame, fragment.triangle, fragment.lookup.footprint.uv))
}

/// One of the places where a texel lands on screen.
#[derive(Serialize, Tsify)]
pub struct Landing {
    outline: Outline,
    /// Where the point itself lands, in pixels; none if that is out of view.
    pub point: Option<DVec2>,
    /// The texel's square, projected.
    texel: Vec<DVec2>,
    pub visible: bool,
}

/// How many copies of a repeating texture are searched each way, and how many landings are kept.
const COPIES: f64 = 6.0;
const MOST: usize = 200;

/// A copy of a point of the texture on a triangle.
#[derive(Clone)]
struct Occurrence {
    triangle: usize,
    /// The triangle's corners.
    uvs: [DVec2; 3],
    uv: DVec2,
    /// −1 along an axis on which the copy is mirrored.
    flip: DVec2,
    clip: DVec4,
}

/// Where the level-0 texel at `uv` lands: visible places first, and of those the nearest.
pub async fn at_uv(frame: &Frame, subject: Subject, uv: DVec2) -> Vec<Landing> {
    let map = subject.map(frame);
    let mut found = Vec::new();
    paced(0..frame.mesh().triangles.len(), 4096, |triangle| {
        let Some(uvs) = map.corners(frame, triangle).filter(|_| subject.includes(frame, triangle)) else {
            return;
        };
        let low = uvs[0].min(uvs[1]).min(uvs[2]);
        let high = uvs[0].max(uvs[1]).max(uvs[2]);
        let along = |axis: usize| copies(map.wrap[axis], uv[axis], low[axis], high[axis]);
        for ((u, flip_u), (v, flip_v)) in along(0).flat_map(|u| along(1).map(move |v| (u, v))) {
            let uv = DVec2::new(u, v);
            let flip = DVec2::new(flip_u, flip_v);
            let (weights, clip) = surface_point(frame, triangle, uvs, uv);
            if weights.cmpge(DVec3::ZERO).all() && found.len() < 1000 * MOST {
                found.push(Occurrence { triangle, uvs, uv, flip, clip });
            }
        }
    })
    .await;
    let is_in_view = |copy: &Occurrence| copy.clip.x.abs().max(copy.clip.y.abs()) < copy.clip.w;
    sort_by_key(&mut found, |copy| (!is_in_view(copy), copy.clip.w.to_bits()));

    let size = map.texture.borrow().size().as_dvec2();
    let square = [DVec2::ZERO, DVec2::X, DVec2::ONE, DVec2::Y]
        .map(|corner| ((uv * size).floor() + corner) / size - uv);
    let mut scanner = Scanner::new(frame);
    let mut visible = Vec::new();
    let mut hidden = Vec::new();
    paced(0..found.len().min(MOST), 4, |i| {
        let Occurrence { triangle, uvs, uv, flip, clip } = found[i];
        let point = is_in_view(&found[i]).then(|| frame.camera.screen(clip));
        let landing = Landing {
            outline: Outline::new(frame, triangle, uv.as_vec2()),
            point,
            texel: on_screen(
                frame,
                &square.map(|offset| surface_point(frame, triangle, uvs, uv + offset * flip).1),
            ),
            visible: point.is_some_and(|point| is_visible(frame, &mut scanner, triangle, point)),
        };
        if landing.visible { &mut visible } else { &mut hidden }.push(landing);
    })
    .await;
    visible.extend(hidden);
    visible
}

/// The coordinates from `low` to `high` that read the same place as `u`, each with −1 if mirrored.
fn copies(wrap: Wrap, u: f64, low: f64, high: f64) -> impl Iterator<Item = (f64, f64)> {
    let series = move |u: f64, period: f64, flip: f64| {
        let middle = (((low + high) / 2.0 - u) / period).round();
        let first = ((low - u) / period).ceil().max(middle - COPIES) as i64;
        let last = ((high - u) / period).floor().min(middle + COPIES) as i64;
        (first..=last).map(move |n| (u + n as f64 * period, flip))
    };
    // A period so long that only u itself can be in range stands for none.
    let period = wrap.period().unwrap_or(1e30);
    series(u, period, 1.0).chain(series(-u, period, -1.0).filter(move |_| wrap == Wrap::Mirror))
}

/// The weights that give `uv` on a triangle, and the point in clip space where the renderer finds them.
fn surface_point(frame: &Frame, triangle: usize, uvs: [DVec2; 3], uv: DVec2) -> (DVec3, DVec4) {
    let weights = barycentric_at(barycentric_planes(uvs.map(|uv| uv.extend(1.0))), uv);
    let mut corners = frame.clip(triangle);
    if frame.is_affine() && corners.iter().all(|corner| corner.w > 0.0) {
        corners = corners.map(|corner| corner / corner.w);
    }
    (weights, corners[0] * weights.x + corners[1] * weights.y + corners[2] * weights.z)
}

fn is_visible(frame: &Frame, scanner: &mut Scanner, triangle: usize, point: DVec2) -> bool {
    let pixel = point.floor();
    scanner.sample_at(pixel.x as i32, pixel.y as i32, CENTRE).is_some_and(
        |Fragment { triangle: found, inv_w, .. }| {
            // The pixel's centre may see a neighbour of the triangle, which is at about the same depth.
            let planes = frame.planes(triangle);
            found == triangle
                || planes.iter().sum::<DVec3>().dot((pixel + 0.5).extend(1.0)) * 1.005 >= f64::from(inv_w)
        },
    )
}
