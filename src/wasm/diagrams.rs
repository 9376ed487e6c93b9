//! The lessons' diagrams, for JavaScript.

use super::{Outcome, Picture, Task, from_js, to_js};
use crate::inspect::diagrams;
use wasm_bindgen::prelude::*;

/// `points` are a, b, c and x.
#[wasm_bindgen]
pub fn barycentric(points: &JsValue) -> Outcome {
    to_js(&diagrams::barycentric(from_js(points)?))
}

#[wasm_bindgen]
pub fn color_triangle(corners: &JsValue, window: &JsValue, picture: &Picture) -> Outcome<Task> {
    let (corners, window, image) = (from_js(corners)?, from_js(window)?, picture.0.clone());
    Ok(Task::new(async move {
        diagrams::color_triangle(corners, &window, &image).await;
        Ok(JsValue::UNDEFINED)
    }))
}

#[wasm_bindgen]
pub fn edge_points(w0: f64, w1: f64, alphas: &[f64]) -> Outcome {
    to_js(&alphas.iter().map(|&alpha| diagrams::edge_point([w0, w1], alpha)).collect::<Vec<_>>())
}
