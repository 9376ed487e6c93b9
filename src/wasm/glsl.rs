//! Questions about the text of a user's filter, for JavaScript.

use super::{Outcome, Task, error, to_js};
use crate::filter::custom::Custom;
use wasm_bindgen::prelude::*;

/// Why the code does not compile.
#[wasm_bindgen(unchecked_return_type = "Problem | null")]
pub fn problem_in(code: &str) -> Outcome {
    to_js(&Custom::of(code).problem)
}

#[wasm_bindgen(unchecked_return_type = "TaskOf<Verdict>")]
pub fn check(filter: &str, code: &str) -> Outcome<Task> {
    let verdict = crate::lab::check(filter, code).map_err(error)?;
    Ok(Task::new(async move { to_js(&verdict.await) }))
}
