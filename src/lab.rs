//! A lab: the files that one user has loaded, and the scenes made with them.

use crate::frame::truth::Truth;
use crate::import;
use crate::scene::Scene;
use crate::scene::model::Model;
use crate::settings::{Request, Settings, TextureName};
use crate::texture::{SharedTexture, built_in};
use serde::Serialize;
use std::cell::RefCell;
use std::rc::Rc;

#[derive(Default)]
pub struct Lab {
    pub image: RefCell<Option<SharedTexture>>,
    truth: RefCell<Option<Rc<Truth>>>,
}

#[derive(Serialize)]
pub struct Loaded {
    warnings: Vec<String>,
    triangles: usize,
    textures: usize,
}

impl Lab {
    pub fn read_settings(&self, pairs: &[(String, String)]) -> Request {
        Request::read(pairs, |settings| {
            if settings.texture == TextureName::Custom && self.image.borrow().is_none() {
                return Err("The setting texture cannot be \"custom\" until a file has been loaded.".into());
            }
            Ok(())
        })
    }

    pub async fn scene(&self, settings: Settings) -> Scene {
        let truth = if Truth::is_needed_by(&settings) { Some(self.truth(&settings).await) } else { None };
        Scene { truth, ..self.plain_scene(settings).await }
    }

    /// The true picture of the scene. It is kept, so that trying another filter does not start it again.
    pub async fn truth(&self, settings: &Settings) -> Rc<Truth> {
        let settings = Truth::settings_for(settings);
        let kept = || self.truth.borrow().clone().filter(|truth| truth.scene.settings == settings);
        if let Some(truth) = kept() {
            return truth;
        }
        let scene = self.plain_scene(settings.clone()).await;
        // Another frame may have asked for the same one meanwhile.
        let truth = kept().unwrap_or_else(|| Rc::new(Truth::new(scene)));
        self.truth.replace(Some(truth.clone()));
        truth
    }

    async fn plain_scene(&self, settings: Settings) -> Scene {
        let model = Model::built_in(settings.model).await;
        let custom = self.image.borrow().clone().filter(|_| settings.texture == TextureName::Custom);
        let texture = match custom {
            Some(texture) => texture,
            None => built_in::get(settings.texture).await,
        };
        Scene::new(settings, model, texture).await
    }

    /// On an error, the lab stays as it was.
    pub async fn load_image(&self, name: &str, bytes: &[u8]) -> Result<Loaded, String> {
        let image =
            import::image::decode(bytes).map_err(|cause| format!("{name} cannot be opened: {cause}."))?;
        let ((width, height), (new_width, new_height)) = (image.size(), image.fitted_size());
        let shrunk = (image.size() != image.fitted_size())
            .then(|| format!("{name} was shrunk from {width}×{height} to {new_width}×{new_height}."));
        let texture = image.into_texture().await;
        self.image.replace(Some(Rc::new(RefCell::new(texture))));
        self.truth.take();
        Ok(Loaded { warnings: shrunk.into_iter().collect(), triangles: 0, textures: 1 })
    }
}
