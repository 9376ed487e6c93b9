//! From a stroke in either view to its marks.

use super::mark::{Mark, sheet_of};
use crate::filter::Footprint;
use crate::frame::Frame;
use crate::frame::scanner::{Fragment, Scanner};
use crate::inspect::texture_view::{Subject, Window, reaches_out};
use crate::raster::planes::barycentric_planes;
use crate::raster::samples::spacing;
use crate::raster::{CENTRE, TILE};
use crate::rect::Rect;
use crate::scene::Scene;
use crate::scene::map::Map;
use crate::settings::{Role, Wrap};
use crate::texture::pen::distance_to_segment;
use base::color::rgb;
use glam::{DMat3, DVec2, DVec3, Vec3};
use serde::Deserialize;
use std::collections::BTreeMap;
use tsify::Tsify;

/// Near the horizon a brush covers the whole texture many times over. Painting that would help no one.
const MOST_COPIES: usize = 9;

/// Lengths are in pixels of the view that is drawn in.
#[derive(Deserialize, Tsify)]
pub struct Brush {
    pub path: Vec<DVec2>,
    pub radius: f64,
    pub color: u32,
}

/// A part of a map, and how it appears in the view.
struct Patch {
    to_view: DMat3,
    bounds: [DVec2; 2],
    edges: [DVec3; 3],
}

impl Brush {
    /// The path in short pieces, so that the boxes around them stay close to the stroke.
    fn pieces(&self) -> impl Iterator<Item = [DVec2; 2]> {
        let ends = self
            .path
            .iter()
            .zip(self.path.iter().skip(1).chain(self.path.last().filter(|_| self.path.len() == 1)));
        ends.flat_map(|(&from, &to)| {
            let count = (from.distance(to) / (3.0 * self.radius).max(12.0)).ceil().clamp(1.0, 4096.0);
            (0..count as u32).map(move |i| [i, i + 1].map(|i| from.lerp(to, f64::from(i) / count)))
        })
    }

    pub fn on_texture(&self, scene: &Scene, subject: Subject, window: &Window) -> Vec<Mark> {
        let map = subject.map(scene);
        let mut marks = Vec::new();
        let origin = window.pixel(DVec2::ZERO);
        let size = window.pixel(DVec2::ONE) - window.pixel(DVec2::ZERO);
        let to_view = DMat3::from_translation(origin) * DMat3::from_scale(size);
        // The wrapped copies can be drawn on only where the view shows them.
        let wrap = if reaches_out(scene, map) { map.wrap } else { [Wrap::Clamp; 2] };
        for piece @ [from, to] in self.pieces().filter(|_| map.role == Role::Color) {
            let a = window.uv(from.min(to) - self.radius);
            let b = window.uv(from.max(to) + self.radius);
            let patch = Patch { to_view, bounds: [a.min(b), a.max(b)], edges: [DVec3::Z; 3] };
            self.add_marks(piece, &patch, map, wrap, &mut marks);
        }
        marks
    }

    /// Only triangles that can be seen under the brush are painted.
    pub fn on_screen(&self, frame: &Frame) -> Vec<Mark> {
        let mut scanner = Scanner::new(frame);
        let mut marks = Vec::new();
        let reach = self.radius + 1.0;
        let pixel_in_steps = spacing(frame.settings.samples).recip();
        for piece @ [from, to] in self.pieces() {
            let area = Rect::covering((from.min(to) - reach).as_vec2(), (from.max(to) + reach).as_vec2())
                .intersect(frame.bounds());
            let mut patches = BTreeMap::new();
            for tile in area.split(TILE).filter(|tile| !tile.is_empty()) {
                scanner.each_sample(tile, CENTRE, &mut |fragment, x, y| {
                    let centre = DVec2::new(x.into(), y.into()) + 0.5;
                    let is_under =
                        f64::from(distance_to_segment(centre.as_vec2(), from.as_vec2(), to.as_vec2()))
                            <= reach;
                    if is_under && frame.appearance(fragment.triangle).shown.role == Role::Color {
                        let Footprint { uv, duvdx, duvdy } = fragment.lookup.footprint;
                        let pixel =
                            Footprint { uv, duvdx: duvdx * pixel_in_steps, duvdy: duvdy * pixel_in_steps };
                        let patch = patches
                            .entry(fragment.triangle)
                            .or_insert_with(|| triangle_patch(frame, fragment, centre, pixel));
                        let extent = pixel.duvdx.abs() + pixel.duvdy.abs();
                        let [low, high] = patch.bounds;
                        patch.bounds =
                            [low.min((uv - extent).as_dvec2()), high.max((uv + extent).as_dvec2())];
                    }
                });
            }
            for (triangle, patch) in patches {
                let map = &frame.appearance(triangle).shown;
                self.add_marks(piece, &patch, map, map.wrap, &mut marks);
            }
        }
        marks
    }

    /// One mark for each copy of the texture that the patch reaches into, folded into the unit square.
    fn add_marks(
        &self,
        [from, to]: [DVec2; 2],
        patch: &Patch,
        map: &Map,
        wrap: [Wrap; 2],
        marks: &mut Vec<Mark>,
    ) {
        let [low, high] = patch.bounds;
        let cells = |axis: usize| match wrap[axis].period() {
            Some(_) => (low[axis] - 0.002).floor() as i32..=(high[axis] + 0.002).floor() as i32,
            None => 0..=0,
        };
        let cells: Vec<_> =
            cells(0).flat_map(|i| cells(1).map(move |j| [i, j])).take(MOST_COPIES + 1).collect();
        if cells.len() > MOST_COPIES || !patch.to_view.is_finite() {
            return;
        }
        let to_brush = DMat3::from_scale(DVec2::splat(self.radius.recip()))
            * DMat3::from_translation(-from)
            * patch.to_view;
        for cell in cells {
            let flip = DVec2::from(
                [0, 1].map(|axis| if wrap[axis] == Wrap::Mirror && cell[axis] % 2 != 0 { -1.0 } else { 1.0 }),
            );
            let origin = DVec2::from(cell.map(f64::from)) + (1.0 - flip) / 2.0;
            let unfold = DMat3::from_translation(origin) * DMat3::from_scale(flip);
            let a = (low - origin) * flip;
            let b = (high - origin) * flip;
            let within = |uv: DVec2| uv.clamp(DVec2::ZERO, DVec2::ONE).as_vec2();
            marks.push(Mark {
                sheet: sheet_of(map),
                color: rgb(self.color),
                low: within(a.min(b)),
                high: within(a.max(b)),
                to_brush: (to_brush * unfold).as_mat3(),
                end: ((to - from) / self.radius).as_vec2(),
                edges: patch.edges.map(|edge| -> Vec3 { (unfold.transpose() * edge).as_vec3() }),
            });
        }
    }
}

/// The patch of the triangle seen at `centre`, with no bounds yet. `pixel` is the footprint there.
fn triangle_patch(frame: &Frame, fragment: Fragment, centre: DVec2, pixel: Footprint) -> Patch {
    let uvs = frame.uvs(fragment.triangle);
    let planes = barycentric_planes(uvs.map(|uv| uv.extend(1.0)));
    let [uv, duvdx, duvdy] = [pixel.uv, pixel.duvdx, pixel.duvdy].map(|vector| vector.as_dvec2());
    let to_view = if frame.is_affine() {
        DMat3::from_translation(centre)
            * DMat3::from_cols(duvdx.extend(0.0), duvdy.extend(0.0), uv.extend(1.0)).inverse()
    } else {
        let [a, b, c] = frame.homogeneous(fragment.triangle);
        DMat3::from_cols(a, b, c) * DMat3::from_cols(planes[0], planes[1], planes[2]).transpose()
    };
    // Around a triangle about as small as a pixel lie others that no pixel sees. It paints them too.
    let [a, b, c] = frame.clip(fragment.triangle).map(|corner| frame.camera.screen(corner));
    let is_tiny = (a.max(b).max(c) - a.min(b).min(c)).max_element() < 3.0;
    let size = (uvs[1] - uvs[0]).length().max((uvs[2] - uvs[0]).length());
    let slack = if is_tiny { duvdx.length().max(duvdy.length()).min(4.0 * size) } else { 0.0 };
    let edges = planes.map(|plane| plane / plane.truncate().length() + DVec3::Z * slack);
    Patch { to_view, bounds: [uv, uv], edges }
}
