//! Settings: everything that a picture depends on, apart from loaded files.

mod kinds;
mod list;
#[cfg(test)]
mod tests;

pub use kinds::Named;
pub use list::*;

use serde::Serialize;
use serde_json::{Map, Value};

/// One row of the list, with its type hidden behind functions.
pub struct Setting {
    field: &'static str,
    /// `picture` settings change the rendered pixels; `page` settings only change the page.
    scope: &'static str,
    label: &'static str,
    help: &'static str,
    read: fn(&mut Settings, &str) -> Option<()>,
    write: fn(&Settings) -> Value,
    describe: fn() -> (String, Value),
    has_effect: fn(&Settings) -> bool,
}

/// Turns the list into the `Settings` struct and a table of its rows.
macro_rules! settings {
    ($($scope:ident {$(
        #[doc = $help:literal]
        $field:ident: $type:ty = $default:literal, $label:literal, $kind:expr $(, when $when:expr)?;
    )*})*) => {
        use $crate::settings::{Setting, kinds::Kind};

        #[derive(Clone, Debug, PartialEq)]
        pub struct Settings { $($(#[doc = $help] pub $field: $type,)*)* }

        impl Default for Settings {
            fn default() -> Self {
                Self { $($($field: $kind.read($default).expect("a default is an allowed value"),)*)* }
            }
        }

        pub(super) const LIST: &[Setting] = &[$($(Setting {
            field: stringify!($field),
            scope: stringify!($scope),
            label: $label,
            help: $help,
            read: |settings, text| $kind.read(text).map(|value| settings.$field = value),
            write: |settings| $kind.write(&settings.$field),
            describe: || ($kind.allowed(), $kind.control()),
            has_effect: settings!(@when $($when)?),
        },)*)*];
    };
    (@when) => { |_| true };
    (@when $when:expr) => { $when };
}
use settings;

impl Setting {
    fn name(&self) -> String {
        self.field.replace('_', "-")
    }

    fn named(name: &str) -> Result<&'static Self, String> {
        let field = name.trim().to_lowercase().replace('-', "_");
        LIST.iter().find(|setting| setting.field == field).ok_or_else(|| {
            let names: Vec<_> = LIST.iter().map(Self::name).collect();
            format!("There is no setting \"{}\". The settings are {}.", name.trim(), names.join(", "))
        })
    }
}

impl Settings {
    /// Letter case and stray spaces do not matter. On an error, nothing changes.
    pub fn set(&mut self, name: &str, value: &str) -> Result<(), String> {
        let setting = Setting::named(name)?;
        (setting.read)(self, &value.trim().to_lowercase()).ok_or_else(|| {
            let (allowed, _) = (setting.describe)();
            format!("The setting {} cannot be \"{}\": it must be {allowed}.", setting.name(), value.trim())
        })
    }

    pub fn values(&self) -> Map<String, Value> {
        LIST.iter().map(|setting| (setting.name(), (setting.write)(self))).collect()
    }

    /// The settings that make no difference to this scene, whose controls the page hides.
    pub fn idle(&self) -> Vec<String> {
        LIST.iter().filter(|setting| !(setting.has_effect)(self)).map(Setting::name).collect()
    }
}

/// Settings as someone wrote them, checked.
#[derive(Default)]
pub struct Request {
    pub settings: Settings,
    /// The proper names of the settings that were given and accepted.
    pub given: Vec<String>,
    /// A message for each one that was not; it keeps its default.
    pub problems: Vec<String>,
}

impl Request {
    /// `check` may refuse a value that is allowed in general, such as `custom` with no file loaded.
    pub fn read(pairs: &[(String, String)], check: impl Fn(&Settings) -> Result<(), String>) -> Self {
        let mut request = Self::default();
        for (name, value) in pairs {
            let mut changed = request.settings.clone();
            match changed.set(name, value).and_then(|()| check(&changed)).and_then(|()| Setting::named(name))
            {
                Ok(setting) => {
                    request.settings = changed;
                    request.given.push(setting.name());
                }
                Err(problem) => request.problems.push(problem),
            }
        }
        request
    }
}

#[derive(Serialize)]
pub struct Description {
    name: String,
    scope: &'static str,
    label: &'static str,
    help: &'static str,
    default: Value,
    allowed: String,
    control: Value,
}

pub fn schema() -> Vec<Description> {
    let defaults = Settings::default();
    let describe = |setting: &Setting| {
        let (allowed, control) = (setting.describe)();
        let Setting { scope, label, help, write, .. } = *setting;
        let (name, default) = (setting.name(), write(&defaults));
        Description { name, scope, label, help: help.trim(), default, allowed, control }
    };
    LIST.iter().map(describe).collect()
}
