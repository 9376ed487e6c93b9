//! The mesh's edges as an overlay: a wireframe in screen space, or the UV layout in texture space.
//! They are drawn here because a canvas takes seconds over the edges of a large model, and cannot
//! tell which are hidden.

use super::texture_view::{Subject, Window};
use crate::frame::Frame;
use crate::frame::image::Image;
use crate::frame::scanner::Scanner;
use crate::raster::visible::in_tile;
use crate::raster::{CENTRE, TILE, clip};
use crate::scene::Scene;
use base::job::{paced, pause};
use glam::{DVec2, DVec3};
use std::cell::RefCell;

/// Distances are kept in sixteenths of a pixel.
const STEPS: f64 = 16.0;

/// For each pixel, how far the nearest line is.
struct Lines {
    width: usize,
    height: usize,
    distances: Vec<u8>,
    /// Half a line's width, in pixels.
    radius: f64,
    /// Pixels drawn since the last pause.
    work: usize,
}

impl Lines {
    fn new(width: usize, height: usize, line_width: f64) -> Self {
        Self {
            width,
            height,
            distances: vec![u8::MAX; width * height],
            radius: (line_width / 2.0).min(5.0),
            work: 0,
        }
    }

    /// The ends are (x, y, 1/w). `shows` says whether a point of the line is in sight.
    fn draw(&mut self, from: DVec3, to: DVec3, shows: impl Fn(DVec3) -> bool) {
        self.work += 1;
        let along = to - from;
        let (major, minor) = if along.x.abs() >= along.y.abs() { (0, 1) } else { (1, 0) };
        let limits = [self.width as f64, self.height as f64];
        let reach = 3.0 * self.radius + 1.0;
        let slant = along[major].abs() / along.truncate().length();
        let pixels = |low: f64, high: f64, axis: usize| {
            (low - 0.5).ceil().max(0.0) as usize..(high + 0.5).floor().min(limits[axis]) as usize
        };
        for i in pixels(from[major].min(to[major]), from[major].max(to[major]), major) {
            self.work += 1;
            let point = from + along * ((i as f64 + 0.5 - from[major]) / along[major]);
            if !point.is_finite() || !shows(point) {
                continue;
            }
            for j in pixels(point[minor] - reach, point[minor] + reach, minor) {
                let distance =
                    &mut self.distances[if major == 0 { j * self.width + i } else { i * self.width + j }];
                *distance = (*distance).min(((j as f64 + 0.5 - point[minor]).abs() * slant * STEPS) as u8);
            }
        }
    }

    /// Draws the outline of every triangle, as given by `corners`.
    async fn outline_all(
        &mut self,
        count: usize,
        corners: impl Fn(usize, &mut Vec<DVec3>),
        shows: impl Fn(DVec3) -> bool,
    ) {
        let mut polygon = Vec::new();
        for triangle in 0..count {
            self.work += 1;
            polygon.clear();
            corners(triangle, &mut polygon);
            for (i, &from) in polygon.iter().enumerate() {
                self.draw(from, polygon[(i + 1) % polygon.len()], &shows);
            }
            if self.work > 20_000 {
                self.work = 0;
                pause().await;
            }
        }
    }

    /// White lines with a dark rim, which show on any texture. A dense mesh's are fainter, so that
    /// they do not hide it.
    async fn paint(&self, image: &RefCell<Image>) {
        let mut inked = 0;
        paced(0..self.height, 262_144 / self.width, |y| {
            let limit = (self.radius * STEPS) as u8;
            inked +=
                self.distances[y * self.width..][..self.width].iter().filter(|&&steps| steps < limit).count();
        })
        .await;
        let strength = (0.06 * self.distances.len() as f64 / inked as f64).clamp(0.3, 1.0);
        let colors: [_; 256] = std::array::from_fn(|steps| {
            let within = |radius: f64| (radius + 0.5 - steps as f64 / STEPS).clamp(0.0, 1.0);
            let line = 0.95 * within(self.radius);
            let rim = 0.65 * within(2.4 * self.radius);
            let alpha = line + rim * (1.0 - line);
            let grey = (255.0 * line / alpha) as u8;
            [grey, grey, grey, (255.0 * alpha * strength) as u8]
        });
        image.borrow_mut().resize(self.width, self.height);
        paced(0..self.height, 65536 / self.width, |y| {
            let row = y * self.width..(y + 1) * self.width;
            for (pixel, &steps) in image.borrow_mut().line_mut(y).iter_mut().zip(&self.distances[row]) {
                *pixel = colors[usize::from(steps)];
            }
        })
        .await;
    }
}

/// The visible edges, at the scene's size.
pub async fn wireframe(frame: &Frame, line_width: f64, image: &RefCell<Image>) {
    let width = frame.settings.width;
    let height = frame.settings.height;
    let mut depth = Vec::with_capacity(width * height);
    let mut scanner = Scanner::new(frame);
    for tile in frame.bounds().split(TILE) {
        scanner.find(tile, CENTRE);
        depth.resize(tile.y1 as usize * width, 0.0);
        for y in tile.rows() {
            let row = &scanner.visible.inv_w[in_tile(tile.x0, y)..][..tile.width()];
            depth[y as usize * width + tile.x0 as usize..][..row.len()].copy_from_slice(row);
        }
        pause().await;
    }

    // An edge lies on the surface, so one of the four samples around it is about as far away or further.
    let slack = 1.0 + 4.0 / (frame.camera.distance * height as f64);
    let shows = |point: DVec3| {
        let sample = |dx: f64, dy: f64| {
            depth
                [((point.y + dy) as usize).min(height - 1) * width + ((point.x + dx) as usize).min(width - 1)]
        };
        let furthest = sample(-0.5, -0.5).min(sample(0.5, -0.5)).min(sample(-0.5, 0.5)).min(sample(0.5, 0.5));
        point.z * slack >= f64::from(furthest)
    };
    let corners = |triangle, polygon: &mut Vec<DVec3>| {
        let corners = frame.clip(triangle);
        let project = |p| frame.camera.screen(p).extend(p.w.recip());
        if corners.iter().all(|&corner| clip::outcode(corner) == 0) {
            polygon.extend(corners.map(project));
        } else {
            polygon.extend(clip::polygon(&corners).into_iter().map(project));
        }
    };
    let mut lines = Lines::new(width, height, line_width);
    lines.outline_all(frame.mesh().triangles.len(), corners, shows).await;
    lines.paint(image).await;
}

pub async fn uv_layout(
    scene: &Scene,
    subject: Subject,
    window: &Window,
    line_width: f64,
    image: &RefCell<Image>,
) {
    let place = |uv: DVec2| window.pixel(uv).extend(0.0);
    let corners = |triangle, polygon: &mut Vec<DVec3>| {
        let corners =
            subject.map(scene).corners(scene, triangle).filter(|_| subject.includes(scene, triangle));
        polygon.extend(corners.into_iter().flatten().map(place));
    };
    // A few lines can afford to be bold.
    let line_width = if scene.mesh().triangles.len() <= 20 { 1.7 * line_width } else { line_width };
    let mut lines = Lines::new(window.width, window.height, line_width);
    lines.outline_all(scene.mesh().triangles.len(), corners, |_| true).await;
    lines.paint(image).await;
}
