//! The picture of texture space, made with our own filters so that it adds no moiré of its own.

use crate::color::{rgb, to_texel};
use crate::filter::{Footprint, Footprints, Sampler};
use crate::frame::batch::Batch;
use crate::frame::image::Image;
use crate::job::paced;
use crate::rect::Rect;
use crate::scene::Scene;
use crate::settings::{Filter, Settings, Wrap};
use crate::simd::{Colors, LANES, RAMP, f32x4, load, splat, store};
use glam::{DVec2, Vec2};
use serde::Deserialize;
use std::cell::RefCell;

/// The part of texture space that a view of `width` × `height` pixels shows.
#[derive(Deserialize)]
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

    pub fn pixel(&self, uv: DVec2) -> DVec2 {
        (uv - self.top_left()) / self.step()
    }
}

/// The lowest and highest uv worth showing: the image, and the mesh's layout if that is not vast.
pub fn home(scene: &Scene) -> [DVec2; 2] {
    // The offsets are left out, so that the view holds still while the texture glides.
    let [low, high] = scene.model.uv_bounds.map(|uv| uv.as_dvec2() * scene.settings.repeat);
    let (low, high) = (low.min(DVec2::ZERO), high.max(DVec2::ONE));
    if (high - low).max_element() <= 4.0 {
        [low, high]
    } else {
        [DVec2::ZERO, DVec2::splat(if scene.settings.wrap == Wrap::Repeat { 1.0 } else { 2.0 })]
    }
}

/// The whole copies of a repeating texture that lie between `uv` and the same texel in the home view.
pub fn shift(scene: &Scene, uv: Vec2) -> DVec2 {
    let ([low, high], uv) = (home(scene), uv.as_dvec2());
    let period = match scene.settings.wrap {
        Wrap::Repeat => 1.0,
        Wrap::Mirror => 2.0,
        Wrap::Clamp | Wrap::Border => return DVec2::ZERO,
    };
    // A sample on the mesh's very edge may round to just outside it.
    DVec2::select(uv.cmpge(low - 0.001) & uv.cmple(high + 0.001), DVec2::ZERO, (uv / period).floor() * period)
}

/// Shows `level`, with each texel as a square. With `fade`, all but the image itself is dimmed.
pub async fn render(scene: &Scene, window: &Window, level: usize, fade: bool, image: &RefCell<Image>) {
    image.borrow_mut().resize(window.width, window.height);
    let step = window.step().as_vec2();
    let background = Colors::splat(to_texel(rgb(scene.settings.background).extend(1.0)));
    // Around the image, the wrapped copies show faintly if the mesh reaches into them.
    let [low, high] = scene.model.uv_bounds.map(|uv| scene.place(uv));
    let reaches_out = low.min_element() < -0.001 || high.max_element() > 1.001;
    let around = if !fade {
        1.0
    } else if reaches_out {
        0.2
    } else {
        0.0
    };
    let mut batch = Box::new(Batch::new());
    for i in 0..Footprints::CAPACITY {
        batch.uv.set(i, Footprint { uv: Vec2::ZERO, duvdx: step * Vec2::X, duvdy: step * Vec2::Y });
    }

    paced(0..window.height, 16, |y| {
        let texture = scene.texture.borrow();
        let mut sampler =
            Sampler::new(&texture, &Settings { wrap: scene.settings.wrap, ..Settings::default() });
        if sampler.level(batch.uv.get(0)) <= level as f32 {
            // Texels of the level are at least a pixel wide here. Only large ones can have hard edges.
            let texel = texture.levels()[level.min(texture.last_level())].size().recip() / step.abs();
            sampler.filter = if texel.min_element() < 3.0 { Filter::Bilinear } else { Filter::Nearest };
            sampler.fixed_level = Some(level.min(texture.last_level()) as f32);
        }
        for part in Rect::new(0, y as i32, window.width as i32, 1).split(Footprints::CAPACITY as i32) {
            let first =
                (window.top_left() + window.step() * (DVec2::new(part.x0.into(), y as f64) + 0.5)).as_vec2();
            let u = |at: usize| (RAMP + at as f32) * step.x + first.x;
            for at in (0..part.width()).step_by(LANES) {
                store(&mut batch.uv.u, at, u(at).to_array());
            }
            batch.uv.v.fill(first.y);
            sampler.sample_batch(&batch.uv, part.width(), &mut batch.colors);
            for at in (0..part.width()).step_by(LANES) {
                let inside = (u(at) - 0.5).abs().fast_max(splat((first.y - 0.5).abs())).simd_le(splat(0.5));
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
