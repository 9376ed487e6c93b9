//! What the page needs to know to build a setting's control.

use serde::Serialize;
use tsify::Tsify;

#[derive(Serialize, Tsify)]
#[serde(tag = "type", rename_all = "lowercase")]
pub enum Control {
    /// Each option is a name and a label. `or` is a word that may stand in place of one.
    Choice {
        options: Vec<(&'static str, &'static str)>,
        or: Option<&'static str>,
    },
    Number(Slider),
    Switch,
    Color,
    Text,
}

#[derive(Default, Serialize, Tsify)]
pub struct Slider {
    pub min: f64,
    pub max: f64,
    /// 0 asks for a logarithmic slider.
    pub step: f64,
    pub whole: bool,
    pub unit: &'static str,
    /// A word that may stand in place of a number.
    pub or: Option<&'static str>,
}
