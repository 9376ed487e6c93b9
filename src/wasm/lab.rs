//! A lab, for JavaScript.

use super::scene::Scene;
use super::source::Upload;
use super::{Outcome, Task, error, from_js, to_js};
use crate::inspect::measure::measure;
use crate::paint::Mark;
use crate::settings::{Request, Settings};
use serde_json::json;
use std::rc::Rc;
use wasm_bindgen::prelude::*;

#[wasm_bindgen]
#[derive(Default)]
pub struct Lab(Rc<crate::lab::Lab>);

impl Lab {
    /// `pairs` is an array of [name, value], both strings.
    fn request(&self, pairs: &JsValue) -> Outcome<Request> {
        Ok(self.0.read_settings(&from_js::<Vec<_>>(pairs)?))
    }

    fn settings(&self, pairs: &JsValue) -> Outcome<Settings> {
        let Request { settings, problems, .. } = self.request(pairs)?;
        if problems.is_empty() { Ok(settings) } else { Err(error(problems.join(" "))) }
    }
}

#[wasm_bindgen]
impl Lab {
    #[wasm_bindgen(constructor)]
    pub fn new() -> Self {
        Self::default()
    }

    pub fn resolve(&self, pairs: &JsValue) -> Outcome {
        let Request { settings, given, problems } = self.request(pairs)?;
        let mut values = settings.values();
        values.extend(given.clone());
        to_js(&json!({ "values": values, "idle": settings.idle(), "given": given, "problems": problems }))
    }

    pub fn scene(&self, pairs: &JsValue) -> Outcome<Task> {
        let (lab, settings) = (self.0.clone(), self.settings(pairs)?);
        Ok(Task::new(async move { Ok(Scene::from(lab.scene(settings).await).into()) }))
    }

    /// One row of the table of error and cost, for these settings.
    pub fn measure(&self, pairs: &JsValue) -> Outcome<Task> {
        let (lab, settings) = (self.0.clone(), self.settings(pairs)?);
        Ok(Task::new(async move { to_js(&measure(&lab, settings).await) }))
    }

    /// Keeps the first `keep` bytes of the drawing's marks, and adds `more`.
    pub fn draw(&self, keep: usize, more: &[u8]) {
        let marks: Vec<Mark> =
            more.chunks_exact(size_of::<Mark>()).map(bytemuck::pod_read_unaligned).collect();
        self.0.draw(keep / size_of::<Mark>(), &marks);
    }

    pub fn load(&self, upload: Upload) -> Task {
        let lab = self.0.clone();
        Task::new(async move { to_js(&lab.load(upload.files(), &upload).await) })
    }
}
