//! Practice questions, for JavaScript.

use super::{Outcome, error, from_js, to_js};
use crate::settings::{Named, Request};
use practice::Question;
use wasm_bindgen::prelude::*;

/// The kind and the seed are read as the settings are, and so get the same messages.
fn ask(kind: &str, seed: &str) -> Outcome<Question> {
    let pairs = [("question".into(), kind.into()), ("seed".into(), seed.into())];
    let settings = Request::read(&pairs, |_| Ok(())).strictly().map_err(error)?;
    let question = settings.question.and_then(|kind| practice::question(kind.name(), settings.seed as u32));
    question.ok_or_else(|| error("A question needs a kind, such as bilinear."))
}

#[wasm_bindgen(unchecked_return_type = "Question")]
pub fn question(kind: &str, seed: &str) -> Outcome {
    to_js(&ask(kind, seed)?)
}

#[wasm_bindgen(unchecked_return_type = "Marked")]
pub fn mark(
    kind: &str,
    seed: &str,
    #[wasm_bindgen(unchecked_param_type = "string[]")] typed: &JsValue,
) -> Outcome {
    to_js(&ask(kind, seed)?.mark(&from_js::<Vec<String>>(typed)?))
}
