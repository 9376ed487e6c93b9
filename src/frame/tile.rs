//! One tile's pixels: each sample is found and shaded, and a pixel's samples are averaged.

use super::image::Image;
use super::scanner::Scanner;
use super::{Frame, Route};
use crate::filter::Cost;
use crate::raster::visible::{TILE_LENGTH, in_tile};
use crate::raster::{TILE, samples};
use crate::rect::Rect;
use crate::settings::{FilterSpace, Material, Settings, View};
use crate::shade::Shader;
use crate::simd::{i32x4, round_color};
use crate::texture::encoding::Encoding;
use base::color::{Texel, from_texel, to_texel};
use base::job::pause;
use glam::{IVec2, Vec4};
use glsl::{MAX_STEPS, Problem};

pub struct TileRenderer<'a> {
    frame: &'a Frame,
    scanner: Scanner<'a>,
    shader: Shader<'a>,
    offsets: Vec<IVec2>,
    colors: Vec<Texel>,
    sums: Vec<i32x4>,
    rows_between_pauses: usize,
    /// The first fault of the user's own filter.
    pub fault: Option<Problem>,
}

fn rows_between_pauses(frame: &Frame) -> usize {
    // These can read hundreds of texels for one sample.
    let Settings { filter, material, view, .. } = frame.settings;
    let is_slow = filter.definition().cost == Cost::High || material == Material::Solid || view == View::Cost;
    let rows = if is_slow { 8 } else { TILE as usize };
    let Some(custom) = &frame.custom else { return rows };
    // A row of lookups that take the most steps allowed takes a few milliseconds, for each map.
    let is_plain = material == Material::Color && !view.is_false_color() && frame.appearances.len() == 1;
    let steps =
        custom.program.most_steps() * if is_plain && frame.appearances[0].cutoff.is_none() { 1 } else { 4 };
    (4 * MAX_STEPS / steps.max(1)).clamp(1, rows)
}

impl<'a> TileRenderer<'a> {
    pub fn new(frame: &'a Frame) -> Self {
        Self {
            frame,
            rows_between_pauses: rows_between_pauses(frame),
            fault: None,
            scanner: Scanner::new(frame),
            shader: Shader::new(frame),
            offsets: samples::offsets(&frame.settings),
            colors: vec![[0; 4]; TILE_LENGTH],
            sums: Vec::new(),
        }
    }

    /// Averages all samples of each pixel in `area`, a part of one tile.
    pub async fn render(&mut self, area: Rect) {
        for y in area.rows().step_by(self.rows_between_pauses) {
            if y > area.y0 {
                pause().await;
            }
            self.average(Rect { y0: y, y1: area.y1.min(y + self.rows_between_pauses as i32), ..area }).await;
        }
    }

    async fn average(&mut self, area: Rect) {
        let count = self.offsets.len();
        let is_bare = matches!(&self.frame.route, Route::Raster(bins) if bins.list(area).is_empty());
        if count == 1 || is_bare && self.frame.ground.is_none() {
            return self.shade(area, self.offsets[0]);
        }
        let pixels = in_tile(area.x0, area.y0)..in_tile(area.x1 - 1, area.y1 - 1) + 1;
        let codes = self.frame.settings.filter_space == FilterSpace::Srgb
            && !self.frame.settings.view.is_false_color();
        let convert = |colors: &mut [Texel], by: fn(Encoding, Vec4) -> Vec4| {
            if codes {
                let encoding = Encoding { codes, straight: false };
                colors.iter_mut().for_each(|color| *color = to_texel(by(encoding, from_texel(*color))));
            }
        };
        self.sums.clear();
        self.sums.resize(pixels.len(), i32x4::ZERO);
        for i in 0..count {
            self.shade(area, self.offsets[i]);
            convert(&mut self.colors[pixels.clone()], Encoding::encode);
            for (sum, color) in self.sums.iter_mut().zip(&self.colors[pixels.clone()]) {
                *sum += i32x4::from_array(color.map(i32::from));
            }
            pause().await;
        }
        for (color, sum) in self.colors[pixels.clone()].iter_mut().zip(&self.sums) {
            *color = round_color(sum.round_float() / count as f32, false);
        }
        convert(&mut self.colors[pixels], Encoding::decode);
    }

    fn shade(&mut self, area: Rect, offset: IVec2) {
        let Self { frame, scanner, shader, colors, fault, .. } = self;
        match &frame.ground {
            _ if scanner.is_one_primitive(area, offset) => {}
            Some(ground) => ground.draw(
                &frame.camera,
                frame.settings.background,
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
            let first = batch.faults.iter().min_by_key(|fault| fault.sample);
            if let (None, Some(first), Some(custom)) = (&fault, first, &frame.custom) {
                *fault = batch.pixels().nth(first.sample).map(|pixel| custom.describe(first, pixel));
            }
        });
    }

    /// The colour that `render` gave a pixel.
    pub fn color(&self, x: i32, y: i32) -> Texel {
        self.colors[in_tile(x, y)]
    }

    pub fn row(&self, area: Rect, y: i32) -> &[Texel] {
        &self.colors[in_tile(area.x0, y)..][..area.width()]
    }

    pub fn copy_to(&self, area: Rect, image: &mut Image) {
        if image.problem.is_none() {
            image.problem.clone_from(&self.fault);
        }
        for y in area.rows() {
            image.put(area.x0, y, self.row(area, y));
        }
    }
}
