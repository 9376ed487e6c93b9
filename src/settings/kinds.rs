//! The kinds of value that a setting can have: how each is read, written and described.

use super::control::{Control, Slider};
use crate::named::Named;
use serde_json::Value;
use std::marker::PhantomData;

pub trait Kind {
    type Value;

    /// `text` is trimmed and in lower case.
    fn read(&self, text: &str) -> Option<Self::Value>;

    /// From the text as it was given, in which letter case and stray spaces do not matter.
    fn accept(&self, given: &str) -> Option<Self::Value> {
        self.read(&given.trim().to_lowercase())
    }

    fn write(&self, value: &Self::Value) -> Value;

    /// What is allowed, in words that fit after "must be".
    fn allowed(&self) -> String;

    /// What the page needs to know to build a control.
    fn control(&self) -> Control;
}

pub struct Choice<T>(PhantomData<T>);

pub const fn choice<T>() -> Choice<T> {
    Choice(PhantomData)
}

impl<T: Named> Kind for Choice<T> {
    type Value = T;

    fn read(&self, text: &str) -> Option<T> {
        T::named(text)
    }

    fn write(&self, value: &T) -> Value {
        value.name().into()
    }

    fn allowed(&self) -> String {
        let names: Vec<_> = T::ALL.iter().map(|(_, name, _)| *name).collect();
        format!("one of {}", names.join(", "))
    }

    fn control(&self) -> Control {
        Control::Choice { options: T::ALL.iter().map(|&(_, name, label)| (name, label)).collect(), or: None }
    }
}

pub struct Switch;

impl Kind for Switch {
    type Value = bool;

    fn read(&self, text: &str) -> Option<bool> {
        match text {
            // An HTML attribute with no value means "on".
            "on" | "true" | "" => Some(true),
            "off" | "false" => Some(false),
            _ => None,
        }
    }

    fn write(&self, value: &bool) -> Value {
        if *value { "on" } else { "off" }.into()
    }

    fn allowed(&self) -> String {
        "on or off".into()
    }

    fn control(&self) -> Control {
        Control::Switch
    }
}

fn read_number(text: &str) -> Option<f64> {
    // Word processors turn a hyphen into a true minus sign.
    text.replace('−', "-").parse().ok().filter(|number: &f64| number.is_finite())
}

/// From, to, and the step of its slider. A step of 0 asks for a logarithmic slider.
pub struct Number(pub f64, pub f64, pub f64);

impl Kind for Number {
    type Value = f64;

    fn read(&self, text: &str) -> Option<f64> {
        read_number(text).filter(|number| (self.0..=self.1).contains(number))
    }

    fn write(&self, value: &f64) -> Value {
        (*value).into()
    }

    fn allowed(&self) -> String {
        format!("a number from {} to {}", self.0, self.1)
    }

    fn control(&self) -> Control {
        Control::Number(Slider { min: self.0, max: self.1, step: self.2, ..Slider::default() })
    }
}

pub struct Degrees;

impl Kind for Degrees {
    type Value = f64;

    fn read(&self, text: &str) -> Option<f64> {
        read_number(text.trim_end_matches('°'))
    }

    fn write(&self, value: &f64) -> Value {
        (*value).into()
    }

    fn allowed(&self) -> String {
        "a number of degrees".into()
    }

    fn control(&self) -> Control {
        Control::Number(Slider { min: -180.0, max: 180.0, step: 1.0, unit: "°", ..Slider::default() })
    }
}

/// From and to.
pub struct Whole(pub usize, pub usize);

impl Kind for Whole {
    type Value = usize;

    fn read(&self, text: &str) -> Option<usize> {
        let number = Number(self.0 as f64, self.1 as f64, 1.0).read(text)?;
        (number.fract() == 0.0).then_some(number as usize)
    }

    fn write(&self, value: &usize) -> Value {
        (*value).into()
    }

    fn allowed(&self) -> String {
        format!("a whole number from {} to {}", self.0, self.1)
    }

    fn control(&self) -> Control {
        let step = if self.1 > 100 { 0.0 } else { 1.0 };
        Control::Number(Slider {
            min: self.0 as f64,
            max: self.1 as f64,
            step,
            whole: true,
            ..Slider::default()
        })
    }
}

/// A word that stands for "no value", or else a value of another kind.
pub struct Or<K>(pub &'static str, pub K);

impl<K: Kind> Kind for Or<K> {
    type Value = Option<K::Value>;

    fn read(&self, text: &str) -> Option<Self::Value> {
        if text == self.0 { Some(None) } else { self.1.read(text).map(Some) }
    }

    fn write(&self, value: &Self::Value) -> Value {
        value.as_ref().map_or(self.0.into(), |value| self.1.write(value))
    }

    fn allowed(&self) -> String {
        format!("{}, or {}", self.0, self.1.allowed())
    }

    fn control(&self) -> Control {
        let mut control = self.1.control();
        if let Control::Choice { or, .. } | Control::Number(Slider { or, .. }) = &mut control {
            *or = Some(self.0);
        }
        control
    }
}

/// An sRGB colour as `0xrrggbb`.
pub struct Color;

impl Kind for Color {
    type Value = u32;

    fn read(&self, text: &str) -> Option<u32> {
        let digits = text.strip_prefix('#').unwrap_or(text);
        let full: String = match digits.len() {
            3 => digits.chars().flat_map(|digit| [digit, digit]).collect(),
            6 => digits.into(),
            _ => return None,
        };
        full.chars().try_fold(0, |value, digit| Some(value * 16 + digit.to_digit(16)?))
    }

    fn write(&self, value: &u32) -> Value {
        format!("#{value:06x}").into()
    }

    fn allowed(&self) -> String {
        "a colour written #rrggbb".into()
    }

    fn control(&self) -> Control {
        Control::Color
    }
}

/// `N` numbers with commas between them, each from and to.
pub struct Numbers<const N: usize>(pub f64, pub f64);

impl<const N: usize> Kind for Numbers<N> {
    type Value = [f64; N];

    fn read(&self, text: &str) -> Option<[f64; N]> {
        let numbers: Option<Vec<_>> =
            text.split(',').map(|part| Number(self.0, self.1, 0.0).read(part.trim())).collect();
        numbers?.try_into().ok()
    }

    fn write(&self, numbers: &[f64; N]) -> Value {
        numbers.map(|number| number.to_string()).join(",").into()
    }

    fn allowed(&self) -> String {
        format!("{N} numbers from {} to {}, with commas between them", self.0, self.1)
    }

    fn control(&self) -> Control {
        Control::Text
    }
}

/// A program, kept exactly as it was typed. One with mistakes is still a value, or it could not be edited.
pub struct Code;

impl Kind for Code {
    type Value = String;

    fn read(&self, text: &str) -> Option<String> {
        (text.len() <= 16 * 1024).then(|| text.into())
    }

    fn accept(&self, given: &str) -> Option<String> {
        self.read(given)
    }

    fn write(&self, code: &String) -> Value {
        code.as_str().into()
    }

    fn allowed(&self) -> String {
        "text of at most 16 kB".into()
    }

    fn control(&self) -> Control {
        Control::Text
    }
}

/// Names of things that only the page knows of, and so checks: lessons, panels, controls.
/// The text says which are allowed.
pub struct Names(pub &'static str);

impl Kind for Names {
    type Value = String;

    fn read(&self, text: &str) -> Option<String> {
        let names: Vec<_> =
            text.split([',', ' ', '\t', '\n', '\r']).filter(|name| !name.is_empty()).collect();
        Some(if names.is_empty() { "none".into() } else { names.join(",") })
    }

    fn write(&self, names: &String) -> Value {
        names.as_str().into()
    }

    fn allowed(&self) -> String {
        self.0.into()
    }

    fn control(&self) -> Control {
        Control::Text
    }
}
