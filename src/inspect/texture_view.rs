//! The picture of texture space, made with our own filters so that it adds no moiré of its own.

use crate::filter::{Footprint, Footprints};
use crate::frame::image::Image;
use crate::raster::batch::Batch;
use crate::rect::Rect;
use crate::scene::Scene;
use crate::scene::appearance::Appearance;
use crate::scene::map::{Map, Source};
use crate::settings::{Filter, ModelName, Role, Settings, Wrap};
use crate::simd::{Colors, LANES, RAMP, f32x4, load, splat, store};
use crate::texture::volume::SIDE;
use crate::texture::{SharedTexture, Texture, shared};
use base::color::{ENCODER, Texel, displayed, from_texel, rgb, to_texel};
use base::job::paced;
use glam::{DVec2, Vec2};
use serde::Deserialize;
use std::cell::RefCell;
use std::rc::Rc;
use tsify::Tsify;

/// The part of texture space that a view of `width` × `height` pixels shows.
#[derive(Deserialize, Tsify)]
pub struct Window {
    pub low: DVec2,
    pub high: DVec2,
    pub width: usize,
    pub height: usize,
}

impl Window {
    /// The change in uv from one pixel to the next. v falls as y grows.
    fn step(&self) -> DVec2 {
        (self.high - self.low) / DVec2::new(self.width as f64, -(self.height as f64))
    }

    fn top_left(&self) -> DVec2 {
        DVec2::new(self.low.x, self.high.y)
    }

    pub fn uv(&self, pixel: DVec2) -> DVec2 {
        self.top_left() + self.step() * pixel
    }

    pub fn pixel(&self, uv: DVec2) -> DVec2 {
        (uv - self.top_left()) / self.step()
    }
}

/// What the texture view is about: the map that one surface shows, and for a solid, one slice of it.
#[derive(Clone, Copy, Default, Deserialize, Tsify)]
pub struct Subject {
    pub surface: usize,
    pub depth: Option<f32>,
}

impl Subject {
    pub fn appearance(self, scene: &Scene) -> &Appearance {
        scene.appearances.get(self.surface).unwrap_or(&scene.appearances[0])
    }

    pub fn map(self, scene: &Scene) -> &Map {
        &self.appearance(scene).shown
    }

    pub fn texture(self, scene: &Scene) -> SharedTexture {
        match (self.map(scene), self.depth) {
            (Map { source: Source::Position(volume), wrap, .. }, Some(depth)) => {
                let side = SIDE as f32;
                let slice = wrap[0].texel((depth * side).floor() as i32, SIDE as i32).unwrap_or(0);
                shared(volume.slice((slice as f32 + 0.5) / side))
            }
            (map, _) => map.texture.clone(),
        }
    }

    /// Whether a triangle shows the same texture, and so belongs in the view.
    pub fn includes(self, scene: &Scene, triangle: usize) -> bool {
        Rc::ptr_eq(&scene.appearance(triangle).shown.texture, &self.map(scene).texture)
    }
}

/// Where the lowest and highest of some uv lie in a map, before the offsets.
fn extent(scene: &Scene, map: &Map, bounds: [Vec2; 2]) -> [DVec2; 2] {
    let Source::Uv { scale, shift } = map.source else { return [DVec2::ZERO, DVec2::ONE] };
    let [a, b] = bounds.map(|uv| (uv * scale).as_dvec2() * scene.settings.repeat + shift.as_dvec2());
    [a.min(b), a.max(b)]
}

/// The corner of the copy of the image that the view is about. That is the image itself, unless a loaded
/// model's uv lie in another: some exporters make v negative, and some give each material a tile.
pub fn tile(scene: &Scene, map: &Map) -> DVec2 {
    if scene.settings.model != ModelName::Custom {
        return DVec2::ZERO;
    }
    let surfaces = scene.appearances.iter().zip(&scene.model.surface_uv_bounds);
    let bounds = surfaces
        .filter(|(appearance, _)| Rc::ptr_eq(&appearance.shown.texture, &map.texture))
        .fold([Vec2::MAX, Vec2::MIN], |[low, high], (_, own)| [low.min(own[0]), high.max(own[1])]);
    let [low, high] = extent(scene, map, bounds);
    let along = |axis: usize| {
        let half = (high[axis] - low[axis]).min(1.0) / 2.0;
        let is_at_home = high[axis].min(1.0) - low[axis].max(0.0) >= half;
        let first = (low[axis] + half).floor();
        if is_at_home || map.wrap[axis].period().is_none() || !(-1e4..1e4).contains(&first) {
            0.0
        } else {
            first
        }
    };
    DVec2::new(along(0), along(1))
}

/// Whether the mesh reaches beyond the image, into its wrapped copies.
pub fn reaches_out(scene: &Scene, map: &Map) -> bool {
    let [low, high] = extent(scene, map, scene.model.uv_bounds);
    low.min_element() < -0.001 || high.max_element() > 1.001 || scene.place(Vec2::ZERO) != DVec2::ZERO
}

/// The lowest and highest uv worth showing: the tile, and the mesh's layout if that is not vast.
/// The offsets are left out, so that the view holds still while the texture glides.
pub fn home(scene: &Scene, map: &Map) -> [DVec2; 2] {
    let [low, high] = extent(scene, map, scene.model.uv_bounds);
    let tile = tile(scene, map);
    let low = low.min(tile);
    let high = high.max(tile + 1.0);
    if (high - low).max_element() <= 4.0 && scene.appearances.len() == 1 && map.role == Role::Color {
        [low, high]
    } else {
        [tile, tile + DVec2::from(map.wrap.map(|wrap| if wrap == Wrap::Mirror { 2.0 } else { 1.0 }))]
    }
}

/// The whole copies of a repeating texture that lie between `uv` and the same texel in the home view.
pub fn shift(scene: &Scene, map: &Map, uv: Vec2) -> DVec2 {
    let [low, high] = home(scene, map);
    let tile = tile(scene, map);
    let uv = uv.as_dvec2();
    let along = |axis: usize| match map.wrap[axis].period() {
        // A sample on the mesh's very edge may round to just outside it.
        Some(period) if !(low[axis] - 0.001..high[axis] + 0.001).contains(&uv[axis]) => {
            ((uv[axis] - tile[axis]) / period).floor() * period
        }
        _ => 0.0,
    };
    DVec2::new(along(0), along(1))
}

/// Level 0 as an image file would hold it, with straight alpha.
pub async fn export(texture: &RefCell<Texture>, image: &RefCell<Image>) {
    let bounds = texture.borrow().bounds();
    image.borrow_mut().resize(bounds.width(), bounds.rows().len());
    paced(0..bounds.rows().len(), 32768 / bounds.width(), |y| {
        let texture = texture.borrow();
        let mut image = image.borrow_mut();
        for (x, pixel) in image.row_mut(bounds, bounds.y1 - 1 - y as i32).iter_mut().enumerate() {
            let color = texture.encoding.decode(from_texel(texture.texel(0, x, y)));
            *pixel = ENCODER.encode(as_shown(&texture, to_texel(color / color.w.max(1e-6))));
            pixel[3] = (color.w * 255.0 + 0.5) as u8;
        }
    })
    .await;
}

/// Data is shown the way that image editors show it, with its numbers as the codes.
fn as_shown(texture: &Texture, texel: Texel) -> Texel {
    if texture.is_data { to_texel(displayed(from_texel(texel).truncate())) } else { texel }
}

/// Shows `level`, with each texel as a square. With `fade`, all but the one tile is dimmed.
pub async fn render(
    scene: &Scene,
    subject: Subject,
    window: &Window,
    level: usize,
    fade: bool,
    image: &RefCell<Image>,
) {
    image.borrow_mut().resize(window.width, window.height);
    let map = subject.map(scene);
    let texture = subject.texture(scene);
    let step = window.step().as_vec2();
    let background = Colors::splat(to_texel(rgb(scene.settings.background).extend(1.0)));
    let around = match (fade, reaches_out(scene, map)) {
        (false, _) => 1.0,
        (true, true) => 0.2,
        (true, false) => 0.0,
    };
    let middle = tile(scene, map).as_vec2() + 0.5;
    let trilinear = Settings::default();
    let mut batch = Box::new(Batch::new());
    for i in 0..Footprints::CAPACITY {
        batch.uv.set(i, Footprint { uv: Vec2::ZERO, duvdx: step * Vec2::X, duvdy: step * Vec2::Y });
    }

    paced(0..window.height, 16, |y| {
        let texture = texture.borrow();
        let mut sampler = map.sampler(&texture, &trilinear);
        if sampler.level(batch.uv.get(0)) <= level as f32 {
            // Texels of the level are at least a pixel wide here. Only large ones can have hard edges.
            let texel = texture.levels()[level.min(texture.last_level())].size().recip() / step.abs();
            sampler.filter = if texel.min_element() < 3.0 { Filter::Bilinear } else { Filter::Nearest };
            sampler.fixed_level = Some(level.min(texture.last_level()) as f32);
        }
        for part in Rect::new(0, y as i32, window.width as i32, 1).split(Footprints::CAPACITY as i32) {
            let first = window.uv(DVec2::new(part.x0.into(), y as f64) + 0.5).as_vec2();
            let u = |at: usize| (RAMP + at as f32) * step.x + first.x;
            for at in (0..part.width()).step_by(LANES) {
                store(&mut batch.uv.u, at, u(at).to_array());
            }
            batch.uv.v.fill(first.y);
            sampler.sample_batch(&batch.uv, part.width(), &mut batch.colors);
            batch.colors[..part.width()].iter_mut().for_each(|color| *color = as_shown(&texture, *color));
            for at in (0..part.width()).step_by(LANES) {
                let inside =
                    (u(at) - middle.x).abs().fast_max(splat((first.y - middle.y).abs())).simd_le(splat(0.5));
                let strength = inside.select(f32x4::ONE, splat(around));
                let color =
                    Colors::new(load(&batch.colors, at)).times(Colors::grey(strength)).over(background);
                store(&mut batch.colors, at, color.texels());
            }
            image.borrow_mut().put(part.x0, y as i32, &batch.colors[..part.width()]);
        }
    })
    .await;
}
