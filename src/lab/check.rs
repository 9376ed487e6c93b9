//! A request to check a user's filter, as it comes from JavaScript or from Rust.

use crate::filter::check::{self, CHECKED, Verdict};
use crate::settings::{Named, Request};

/// The work of checking, or why it cannot be done.
pub fn check(filter: &str, code: &str) -> Result<impl Future<Output = Verdict> + use<>, String> {
    let known = CHECKED.into_iter().find(|known| known.name().eq_ignore_ascii_case(filter.trim()));
    let Some(filter) = known else {
        let names = CHECKED.map(Named::name).join(", ");
        return Err(format!("\"{filter}\" cannot be checked: the filter must be one of {names}."));
    };
    let settings = Request::read(&[("code".into(), code.into())], |_| Ok(())).strictly()?;
    Ok(async move { check::check(filter, &settings.code).await })
}
