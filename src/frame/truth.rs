//! The true picture: bilinear on level 0, with 512 samples a pixel. It takes seconds, so each tile is
//! made when it is first wanted and then kept.

use super::TileRenderer;
use super::image::Image;
use crate::raster::TILE;
use crate::rect::Rect;
use crate::scene::Scene;
use crate::settings::{Filter, Interpolation, Settings, View};
use std::cell::RefCell;

const SAMPLES: usize = 512;

pub struct Truth {
    pub scene: Scene,
    /// Pixels that are still to do are transparent.
    image: RefCell<Image>,
}

impl Truth {
    /// The same scene, with everything about how it is sampled replaced.
    pub fn settings_for(settings: &Settings) -> Settings {
        let Settings { level, level_bias, anisotropy, .. } = Settings::default();
        let (filter, interpolation, view) = (Filter::Bilinear, Interpolation::Perspective, View::Shaded);
        Settings {
            filter,
            samples: SAMPLES,
            level,
            level_bias,
            anisotropy,
            interpolation,
            view,
            map: None,
            ..settings.clone()
        }
    }

    pub fn is_needed_by(settings: &Settings) -> bool {
        let Settings { filter, samples, interpolation, view, .. } = Self::settings_for(settings);
        let is_true = (settings.filter, settings.samples, settings.interpolation, settings.view)
            == (filter, samples, interpolation, view);
        settings.view == View::Error || is_true && settings.level.unwrap_or(0.0) == 0.0
    }

    pub fn new(scene: Scene) -> Self {
        let mut image = Image::default();
        image.resize(scene.settings.width, scene.settings.height);
        Self { scene, image: RefCell::new(image) }
    }

    /// The picture, with at least the tile that `area` lies in finished.
    pub async fn with_tile(&self, area: Rect) -> &RefCell<Image> {
        let tile = Rect::new(area.x0 / TILE * TILE, area.y0 / TILE * TILE, TILE, TILE)
            .intersect(self.scene.bounds());
        if self.image.borrow_mut().row_mut(tile, tile.y0)[0][3] == 0 {
            let mut renderer = TileRenderer::new(&self.scene);
            renderer.render(tile).await;
            renderer.copy_to(tile, &mut self.image.borrow_mut());
        }
        &self.image
    }
}
