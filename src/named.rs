//! Enums that links and controls can name.

/// An enum whose variants have a name for links and a label for people.
pub trait Named: Copy + PartialEq + 'static {
    const ALL: &[(Self, &str, &str)];

    fn named(text: &str) -> Option<Self> {
        Self::ALL.iter().find(|(_, name, _)| *name == text).map(|(value, ..)| *value)
    }

    fn name(self) -> &'static str {
        Self::ALL.iter().find(|(value, ..)| *value == self).map_or("", |(_, name, _)| name)
    }
}

macro_rules! choices {
    ($($(#[$doc:meta])* $type:ident { $($variant:ident = $name:literal $label:literal,)* })*) => {$(
        $(#[$doc])*
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        pub enum $type { $($variant,)* }

        impl $crate::named::Named for $type {
            const ALL: &[(Self, &str, &str)] = &[$((Self::$variant, $name, $label),)*];
        }
    )*};
}
pub(crate) use choices;
