//! A lab, for JavaScript.

use super::scene::Scene;
use super::{Outcome, Task, error, from_js, to_js};
use crate::settings::Request;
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
}

#[wasm_bindgen]
impl Lab {
    #[wasm_bindgen(constructor)]
    pub fn new() -> Self {
        Self::default()
    }

    pub fn resolve(&self, pairs: &JsValue) -> Outcome {
        let Request { settings, given, problems } = self.request(pairs)?;
        to_js(
            &json!({ "values": settings.values(), "idle": settings.idle(), "given": given, "problems": problems }),
        )
    }

    pub fn scene(&self, pairs: &JsValue) -> Outcome<Task> {
        let (lab, request) = (self.0.clone(), self.request(pairs)?);
        if !request.problems.is_empty() {
            return Err(error(request.problems.join(" ")));
        }
        Ok(Task::new(async move { Ok(Scene::from(lab.scene(request.settings).await).into()) }))
    }

    pub fn load_image(&self, name: String, bytes: Vec<u8>) -> Task {
        let lab = self.0.clone();
        Task::new(async move { to_js(&lab.load_image(&name, &bytes).await.map_err(error)?) })
    }
}
