//! The lessons' diagrams, for JavaScript.

use super::{Outcome, Picture, Task, from_js, to_js};
use crate::inspect::diagrams;
use wasm_bindgen::prelude::*;

/// `points` are a, b, c and x.
#[wasm_bindgen(unchecked_return_type = "Barycentric | null")]
pub fn barycentric(#[wasm_bindgen(unchecked_param_type = "DVec2[]")] points: &JsValue) -> Outcome {
    to_js(&diagrams::barycentric(from_js(points)?))
}

#[wasm_bindgen]
pub fn color_triangle(
    #[wasm_bindgen(unchecked_param_type = "DVec2[]")] corners: &JsValue,
    #[wasm_bindgen(unchecked_param_type = "Window")] window: &JsValue,
    picture: &Picture,
) -> Outcome<Task> {
    let corners = from_js(corners)?;
    let window = from_js(window)?;
    let image = picture.0.clone();
    Ok(Task::new(async move {
        diagrams::color_triangle(corners, &window, &image).await;
        Ok(JsValue::UNDEFINED)
    }))
}

#[wasm_bindgen(unchecked_return_type = "EdgePoint[]")]
pub fn edge_points(w0: f64, w1: f64, alphas: &[f64]) -> Outcome {
    to_js(&alphas.iter().map(|&alpha| diagrams::edge_point([w0, w1], alpha)).collect::<Vec<_>>())
}
