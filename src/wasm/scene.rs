//! A scene, for JavaScript.

use super::{Outcome, Picture, Task, from_js, to_js};
use crate::frame::{self, image::Image};
use crate::inspect::texture_view::{self, Subject};
use crate::inspect::{diagrams, dots, lines, pick, story};
use crate::paint::Brush;
use crate::settings::Named;
use crate::shade::false_color;
use crate::{scene, sound};
use glam::DVec2;
use serde::Serialize;
use serde_json::json;
use std::cell::RefCell;
use std::rc::Rc;
use wasm_bindgen::prelude::*;

#[wasm_bindgen]
pub struct Scene(Rc<scene::Scene>);

impl From<scene::Scene> for Scene {
    fn from(scene: scene::Scene) -> Self {
        Self(Rc::new(scene))
    }
}

impl Scene {
    fn ask<T: Serialize>(&self, work: impl AsyncFnOnce(&scene::Scene) -> T + 'static) -> Task {
        let scene = self.0.clone();
        Task::new(async move { to_js(&work(&scene).await) })
    }

    fn draw(
        &self,
        picture: &Picture,
        work: impl AsyncFnOnce(&scene::Scene, &RefCell<Image>) + 'static,
    ) -> Task {
        let (scene, image) = (self.0.clone(), picture.0.clone());
        Task::new(async move {
            work(&scene, &image).await;
            Ok(JsValue::UNDEFINED)
        })
    }
}

#[wasm_bindgen]
impl Scene {
    pub fn render(&self, picture: &Picture) -> Task {
        self.draw(picture, async |scene, image| frame::render(scene, image).await)
    }

    pub fn wireframe(&self, line_width: f64, picture: &Picture) -> Task {
        self.draw(picture, async move |scene, image| lines::wireframe(scene, line_width, image).await)
    }

    pub fn texture_view(
        &self,
        subject: &JsValue,
        window: &JsValue,
        level: usize,
        fade: bool,
        picture: &Picture,
    ) -> Outcome<Task> {
        let (subject, window) = (from_js(subject)?, from_js(window)?);
        Ok(self.draw(picture, async move |scene, image| {
            texture_view::render(scene, subject, &window, level, fade, image).await
        }))
    }

    pub fn uv_layout(
        &self,
        subject: &JsValue,
        window: &JsValue,
        line_width: f64,
        picture: &Picture,
    ) -> Outcome<Task> {
        let (subject, window) = (from_js(subject)?, from_js(window)?);
        Ok(self.draw(picture, async move |scene, image| {
            lines::uv_layout(scene, subject, &window, line_width, image).await
        }))
    }

    pub fn export_texture(&self, subject: &JsValue, picture: &Picture) -> Outcome<Task> {
        let texture = from_js::<Subject>(subject)?.texture(&self.0);
        Ok(self.draw(picture, async move |_, image| texture_view::export(&texture, image).await))
    }

    pub fn facts(&self) -> Outcome {
        let scene = &self.0;
        let is_lone = scene.mesh().triangles.len() == 1 && scene.clip(0).iter().all(|corner| corner.w > 0.0);
        let corners: Vec<_> =
            scene.clip(0).into_iter().filter(|_| is_lone).map(|corner| scene.camera.screen(corner)).collect();
        to_js(&json!({ "corners": corners, "legend": false_color::legend(scene) }))
    }

    pub fn map_facts(&self, subject: &JsValue) -> Outcome {
        let look = from_js::<Subject>(subject)?.look(&self.0);
        let map = &look.shown;
        let levels: Vec<_> =
            map.texture.borrow().levels().iter().map(|level| [level.width, level.height]).collect();
        let mut roles = self.0.settings.material.roles().to_vec();
        roles.extend(
            look.maps
                .iter()
                .map(|map| map.role)
                .filter(|role| !self.0.settings.material.roles().contains(role)),
        );
        to_js(&json!({
            "name": if map.name.is_empty() { &look.name } else { &map.name },
            "role": map.role.name(),
            "roles": roles.into_iter().map(Named::name).collect::<Vec<_>>(),
            "levels": levels,
            "home": texture_view::home(&self.0, map),
        }))
    }

    /// The marks of a stroke through points of the screen, as bytes.
    pub fn brush_screen(&self, brush: &JsValue) -> Outcome<Vec<u8>> {
        Ok(bytemuck::cast_slice(&from_js::<Brush>(brush)?.on_screen(&self.0)).to_vec())
    }

    /// The marks of a stroke through points of the texture view, as bytes.
    pub fn brush_texture(&self, brush: &JsValue, subject: &JsValue, window: &JsValue) -> Outcome<Vec<u8>> {
        let marks = from_js::<Brush>(brush)?.on_texture(&self.0, from_js(subject)?, &from_js(window)?);
        Ok(bytemuck::cast_slice(&marks).to_vec())
    }

    /// The tune of the picture, or of the texture that `subject` shows.
    pub fn tune(&self, subject: &JsValue, pure_red: bool) -> Outcome<Task> {
        let subject: Option<Subject> = from_js(subject)?;
        Ok(self.ask(async move |scene| {
            let image = RefCell::default();
            match subject {
                Some(subject) => texture_view::export(&subject.texture(scene), &image).await,
                None => frame::render(scene, &image).await,
            }
            sound::tune(&image.into_inner(), pure_red).await
        }))
    }

    pub fn row_sound(&self, y: i32) -> Task {
        self.ask(async move |scene| sound::row(scene, y).await)
    }

    pub fn inspect(&self, x: i32, y: i32) -> Task {
        self.ask(async move |scene| story::tell(scene, x, y).await)
    }

    pub fn sample_dots(&self, query: &JsValue) -> Outcome<Task> {
        let query = from_js(query)?;
        Ok(self.ask(async move |scene| dots::find(scene, &query).await))
    }

    pub fn reconstruction(&self, x: i32, y: i32) -> Outcome {
        to_js(&diagrams::reconstruction(&self.0, x, y))
    }

    pub fn pick(&self, x: i32, y: i32) -> Outcome {
        to_js(&pick::at_pixel(&self.0, x, y))
    }

    pub fn locate(&self, subject: &JsValue, u: f64, v: f64) -> Outcome<Task> {
        let subject = from_js(subject)?;
        Ok(self.ask(async move |scene| pick::at_uv(scene, subject, DVec2::new(u, v)).await))
    }

    pub fn clip(&self) -> Vec<f32> {
        let positions = self.0.mesh().positions.iter();
        positions.flat_map(|&position| self.0.camera.clip(position).as_vec4().to_array()).collect()
    }

    pub fn uvs(&self) -> Vec<f32> {
        self.0.mesh().uvs.iter().flat_map(|&uv| self.0.place(uv).as_vec2().to_array()).collect()
    }

    pub fn indices(&self) -> Vec<u32> {
        self.0.mesh().triangles.concat()
    }
}
