//! Frames. A frame is a pure function of the scene, made tile by tile so that the work can pause.

pub mod batch;
pub mod image;
mod interpolator;
pub mod samples;
pub mod scanner;
#[cfg(test)]
mod tests;
pub mod truth;
pub mod visible;

use crate::color::Texel;
use crate::job::{pause, report};
use crate::raster::TILE;
use crate::rect::Rect;
use crate::scene::{Route, Scene};
use crate::settings::{Filter, Material, Settings, View};
use crate::shade::{Shader, false_color};
use crate::simd::{i32x4, round_color};
use glam::IVec2;
use image::Image;
use scanner::Scanner;
use std::cell::RefCell;
use visible::{TILE_LENGTH, in_tile};

pub async fn render(scene: &Scene, image: &RefCell<Image>) {
    image.borrow_mut().resize(scene.settings.width, scene.settings.height);
    let mut renderer = TileRenderer::new(scene);
    let tiles: Vec<_> = scene.bounds().split(TILE).collect();
    for (done, &tile) in tiles.iter().enumerate() {
        renderer.finish(tile, image).await;
        if tile.x1 == scene.bounds().x1 {
            image.borrow_mut().finished_rows = tile.y1 as usize;
        }
        report(done + 1, tiles.len());
        pause().await;
    }
}

pub struct TileRenderer<'a> {
    scene: &'a Scene,
    scanner: Scanner<'a>,
    shader: Shader<'a>,
    offsets: Vec<IVec2>,
    colors: Vec<Texel>,
    sums: Vec<i32x4>,
    /// How many rows of a tile to do between pauses.
    stint: usize,
}

impl<'a> TileRenderer<'a> {
    pub fn new(scene: &'a Scene) -> Self {
        // These can read hundreds of texels for one sample.
        let Settings { filter, material, view, .. } = scene.settings;
        let is_slow = filter == Filter::Ewa || material == Material::Solid || view == View::Cost;
        Self {
            scene,
            stint: if is_slow { 8 } else { TILE as usize },
            scanner: Scanner::new(scene),
            shader: Shader::new(scene),
            offsets: samples::offsets(scene.settings.samples),
            colors: vec![[0; 4]; TILE_LENGTH],
            sums: Vec::new(),
        }
    }

    /// Puts the finished pixels of `area`, a part of one tile, into `image`.
    pub async fn finish(&mut self, area: Rect, image: &RefCell<Image>) {
        let Some(truth) = &self.scene.truth else {
            self.render(area).await;
            return self.copy_to(area, &mut image.borrow_mut());
        };
        let true_image = truth.with_tile(area).await;
        if self.scene.settings.view == View::Error {
            self.render(area).await;
            self.copy_to(area, &mut image.borrow_mut());
            false_color::show_error(self.scene, area, &mut image.borrow_mut(), &true_image.borrow());
        } else {
            for y in area.rows() {
                image.borrow_mut().row_mut(area, y).copy_from_slice(true_image.borrow().row(area, y));
            }
        }
    }

    /// Averages all samples of each pixel in `area`, a part of one tile, in linear light.
    pub async fn render(&mut self, area: Rect) {
        for y in area.rows().step_by(self.stint) {
            if y > area.y0 {
                pause().await;
            }
            self.average(Rect { y0: y, y1: area.y1.min(y + self.stint as i32), ..area }).await;
        }
    }

    async fn average(&mut self, area: Rect) {
        let count = self.offsets.len();
        let is_bare = matches!(&self.scene.route, Route::Raster(bins) if bins.list(area).is_empty());
        if count == 1 || is_bare && self.scene.ground.is_none() {
            return self.shade(area, self.offsets[0]);
        }
        let pixels = in_tile(area.x0, area.y0)..in_tile(area.x1 - 1, area.y1 - 1) + 1;
        self.sums.clear();
        self.sums.resize(pixels.len(), i32x4::ZERO);
        for i in 0..count {
            self.shade(area, self.offsets[i]);
            for (sum, color) in self.sums.iter_mut().zip(&self.colors[pixels.clone()]) {
                *sum += i32x4::from_array(color.map(i32::from));
            }
            pause().await;
        }
        for (color, sum) in self.colors[pixels].iter_mut().zip(&self.sums) {
            *color = round_color(sum.round_float() / count as f32);
        }
    }

    fn shade(&mut self, area: Rect, offset: IVec2) {
        let Self { scene, scanner, shader, colors, .. } = self;
        match &scene.ground {
            _ if scanner.is_one_piece(area, offset) => {}
            Some(ground) => ground.draw(
                &scene.camera,
                scene.settings.background,
                area,
                offset,
                &mut scanner.visible,
                colors,
            ),
            None => {
                colors[in_tile(area.x0, area.y0)..=in_tile(area.x1 - 1, area.y1 - 1)].fill(shader.background)
            }
        }
        scanner.scan(area, offset, shader.needs(), &mut |batch| {
            shader.shade(batch);
            batch.scatter(colors);
        });
    }

    /// The colour that `render` gave a pixel.
    pub fn color(&self, x: i32, y: i32) -> Texel {
        self.colors[in_tile(x, y)]
    }

    fn copy_to(&self, area: Rect, image: &mut Image) {
        for y in area.rows() {
            image.put(area.x0, y, &self.colors[in_tile(area.x0, y)..][..area.width()]);
        }
    }
}
