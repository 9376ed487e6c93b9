//! Questions about the text of a user's filter, for JavaScript.

use super::{Outcome, Task, error, to_js};
use crate::filter::check::{self, CHECKED};
use crate::filter::custom::Custom;
use crate::settings::{Named, Request};
use wasm_bindgen::prelude::*;

/// Why the code does not compile.
#[wasm_bindgen(unchecked_return_type = "Problem | null")]
pub fn problem_in(code: &str) -> Outcome {
    to_js(&Custom::of(code).problem)
}

#[wasm_bindgen(unchecked_return_type = "TaskOf<Verdict>")]
pub fn check(filter: &str, code: String) -> Outcome<Task> {
    let Some(filter) = CHECKED.into_iter().find(|known| known.name().eq_ignore_ascii_case(filter.trim()))
    else {
        let names = CHECKED.map(Named::name).join(", ");
        return Err(error(format!("\"{filter}\" cannot be checked: the filter must be one of {names}.")));
    };
    let Request { settings, problems, .. } = Request::read(&[("code".into(), code)], |_| Ok(()));
    if let Some(problem) = problems.first() {
        return Err(error(problem));
    }
    Ok(Task::new(async move { to_js(&check::check(filter, &settings.code).await) }))
}
