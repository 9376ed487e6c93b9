//! A scene, for JavaScript.

use super::{Outcome, Picture, Task, from_js, to_js};
use crate::frame::{self, image::Image};
use crate::inspect::texture_view::{self, Window};
use crate::inspect::{dots, lines, pick, story};
use crate::scene;
use crate::shade::false_color;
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
        window: &JsValue,
        level: usize,
        fade: bool,
        picture: &Picture,
    ) -> Outcome<Task> {
        let window: Window = from_js(window)?;
        Ok(self.draw(picture, async move |scene, image| {
            texture_view::render(scene, &window, level, fade, image).await
        }))
    }

    pub fn uv_layout(&self, window: &JsValue, line_width: f64, picture: &Picture) -> Outcome<Task> {
        let window: Window = from_js(window)?;
        Ok(self.draw(picture, async move |scene, image| {
            lines::uv_layout(scene, &window, line_width, image).await
        }))
    }

    pub fn facts(&self) -> Outcome {
        let scene = &self.0;
        let levels: Vec<_> =
            scene.texture.borrow().levels().iter().map(|level| [level.width, level.height]).collect();
        to_js(&json!({
            "triangles": scene.mesh().triangles.len(),
            "levels": levels,
            "home": texture_view::home(scene),
            "legend": false_color::legend(scene),
        }))
    }

    pub fn inspect(&self, x: i32, y: i32) -> Task {
        self.ask(async move |scene| story::tell(scene, x, y).await)
    }

    pub fn sample_dots(&self, query: &JsValue) -> Outcome<Task> {
        let query = from_js(query)?;
        Ok(self.ask(async move |scene| dots::find(scene, &query).await))
    }

    pub fn pick(&self, x: i32, y: i32) -> Outcome {
        to_js(&pick::at_pixel(&self.0, x, y))
    }

    pub fn locate(&self, u: f64, v: f64) -> Task {
        self.ask(async move |scene| pick::at_uv(scene, DVec2::new(u, v)).await)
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
