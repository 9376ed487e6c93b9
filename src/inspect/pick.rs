//! The link between the two views: from a point in either space to its triangle in both.

use crate::frame::batch::Needs;
use crate::frame::scanner::Scanner;
use crate::raster::planes::{barycentric_at, barycentric_planes};
use crate::raster::{CENTRE, clip};
use crate::rect::Rect;
use crate::scene::Scene;
use crate::settings::{Interpolation, Wrap};
use glam::{DVec2, DVec3, DVec4};
use serde::Serialize;

/// A triangle, as both views draw it.
#[derive(Serialize)]
pub struct Outline {
    triangle: usize,
    /// In pixels, after clipping.
    screen: Vec<DVec2>,
    uv: [DVec2; 3],
}

impl Outline {
    pub fn new(scene: &Scene, triangle: usize) -> Self {
        Self { triangle, screen: on_screen(scene, &scene.clip(triangle)), uv: scene.uvs(triangle) }
    }
}

fn on_screen(scene: &Scene, corners: &[DVec4]) -> Vec<DVec2> {
    clip::polygon(corners).into_iter().map(|corner| scene.camera.screen(corner)).collect()
}

/// The triangle at a pixel's centre, and 1/w there.
fn front(scene: &Scene, scanner: &mut Scanner, x: i32, y: i32) -> Option<(usize, f32)> {
    let area = Rect::new(x, y, 1, 1).intersect(scene.bounds());
    let mut found = None;
    if !area.is_empty() {
        scanner.scan(area, CENTRE, Needs::ALL, &mut |batch| {
            found = Some((batch.spans[0].triangle, batch.inv_w[0]))
        });
    }
    found
}

pub fn at_pixel(scene: &Scene, x: i32, y: i32) -> Option<Outline> {
    front(scene, &mut Scanner::new(scene), x, y).map(|(triangle, _)| Outline::new(scene, triangle))
}

/// One of the places where a texel lands on screen.
#[derive(Serialize)]
pub struct Landing {
    outline: Outline,
    /// Where the point itself lands, in pixels; none if that is behind the camera.
    point: Option<DVec2>,
    /// The texel's square, projected.
    texel: Vec<DVec2>,
    visible: bool,
}

/// How many copies of a repeating texture are searched each way, and how many landings are kept.
const COPIES: f64 = 6.0;
const MOST: usize = 200;

/// Everywhere that the level-0 texel at `uv` lands, visible places first.
pub fn at_uv(scene: &Scene, uv: DVec2) -> Vec<Landing> {
    let size = scene.texture.borrow().size().as_dvec2();
    let corner = (uv * size).floor();
    let square = [DVec2::ZERO, DVec2::X, DVec2::ONE, DVec2::Y].map(|offset| (corner + offset) / size - uv);
    let mut scanner = Scanner::new(scene);
    let mut landings = Vec::new();
    for triangle in 0..scene.mesh().triangles.len() {
        let uvs = scene.uvs(triangle);
        let (low, high) = (uvs[0].min(uvs[1]).min(uvs[2]), uvs[0].max(uvs[1]).max(uvs[2]));
        let along = |axis: usize| copies(scene.settings.wrap, uv[axis], low[axis], high[axis]);
        for ((u, flip_u), (v, flip_v)) in along(0).flat_map(|u| along(1).map(move |v| (u, v))) {
            let planes = barycentric_planes(uvs.map(|uv| uv.extend(1.0)));
            let copy = DVec2::new(u, v);
            let weights = barycentric_at(planes, copy);
            if !weights.cmpge(DVec3::ZERO).all() || landings.len() == MOST {
                continue;
            }
            let clip_at = |offset: DVec2| {
                blend(scene, triangle, barycentric_at(planes, copy + offset * DVec2::new(flip_u, flip_v)))
            };
            let centre = clip_at(DVec2::ZERO);
            let point = (clip::outcode(centre) == 0).then(|| scene.camera.screen(centre));
            let visible = point.is_some_and(|point| is_visible(scene, &mut scanner, triangle, point));
            let texel = on_screen(scene, &square.map(clip_at));
            landings.push(Landing { outline: Outline::new(scene, triangle), point, texel, visible });
        }
    }
    landings.sort_by_key(|landing| !landing.visible);
    landings
}

/// The coordinates from `low` to `high` that read the same place as `u`, each with −1 if mirrored.
fn copies(wrap: Wrap, u: f64, low: f64, high: f64) -> impl Iterator<Item = (f64, f64)> {
    let series = move |u: f64, period: f64, flip: f64| {
        let middle = (((low + high) / 2.0 - u) / period).round();
        let first = ((low - u) / period).ceil().max(middle - COPIES) as i64;
        let last = ((high - u) / period).floor().min(middle + COPIES) as i64;
        (first..=last).map(move |n| (u + n as f64 * period, flip))
    };
    let period = match wrap {
        Wrap::Repeat => 1.0,
        Wrap::Mirror => 2.0,
        // So long that only u itself can be in range.
        Wrap::Clamp | Wrap::Border => 1e30,
    };
    series(u, period, 1.0).chain(series(-u, period, -1.0).filter(move |_| wrap == Wrap::Mirror))
}

/// The point of a triangle, in clip space, at which the renderer finds these weights.
fn blend(scene: &Scene, triangle: usize, weights: DVec3) -> DVec4 {
    let mut corners = scene.clip(triangle);
    if scene.settings.interpolation == Interpolation::Affine && corners.iter().all(|corner| corner.w > 0.0) {
        corners = corners.map(|corner| corner / corner.w);
    }
    corners[0] * weights.x + corners[1] * weights.y + corners[2] * weights.z
}

fn is_visible(scene: &Scene, scanner: &mut Scanner, triangle: usize, point: DVec2) -> bool {
    let pixel = point.floor();
    front(scene, scanner, pixel.x as i32, pixel.y as i32).is_some_and(|(found, inv_w)| {
        // The pixel's centre may see a neighbour of the triangle, which is at about the same depth.
        let planes = barycentric_planes(scene.clip(triangle).map(|clip| scene.camera.homogeneous(clip)));
        found == triangle
            || planes.iter().sum::<DVec3>().dot((pixel + 0.5).extend(1.0)) * 1.005 >= f64::from(inv_w)
    })
}
