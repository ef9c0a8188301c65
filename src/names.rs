//! The words for a setting's values.

/// Up to this many names read well as a phrase.
const FEW: usize = 5;

/// Text that names no value of a setting. It says what would.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{0}")]
pub struct ValueError(pub(crate) String);

#[derive(Clone, Copy)]
pub(crate) struct Names<T: 'static>(pub(crate) &'static [(&'static str, T)]);

impl<T: Copy + PartialEq> Names<T> {
    /// The value with this name, in any letter case.
    pub(crate) fn parse(self, text: &str) -> Result<T, ValueError> {
        let found = self.0.iter().find(|(name, _)| name.eq_ignore_ascii_case(text));
        found.map(|&(_, value)| value).ok_or_else(|| {
            ValueError(match self.listed().rsplit_once(", ") {
                Some((others, last)) if self.0.len() <= FEW => format!("use {others} or {last}"),
                _ => format!("use one of {}", self.listed()),
            })
        })
    }

    pub(crate) fn name_of(self, value: T) -> &'static str {
        self.0.iter().find(|(_, own)| *own == value).map_or("", |(name, _)| name)
    }

    pub(crate) fn all(self) -> impl Iterator<Item = &'static str> {
        self.0.iter().map(|&(name, _)| name)
    }

    pub(crate) fn listed(self) -> String {
        Vec::from_iter(self.all()).join(", ")
    }
}

/// Gives a type `FromStr` and `Display` from a list of its values' names.
macro_rules! named_values {
    ($type:ty, [$(($name:literal, $value:expr)),* $(,)?]) => {
        impl $type {
            #[allow(dead_code, reason = "only the values of a setting are offered")]
            pub(crate) const NAMES: &[&str] = &[$($name),*];
            const NAMED: $crate::names::Names<Self> = $crate::names::Names(&[$(($name, $value)),*]);
        }

        impl std::str::FromStr for $type {
            type Err = $crate::names::ValueError;

            fn from_str(text: &str) -> Result<Self, Self::Err> {
                Self::NAMED.parse(text)
            }
        }

        impl std::fmt::Display for $type {
            fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
                f.pad(Self::NAMED.name_of(*self))
            }
        }
    };
}
pub(crate) use named_values;
