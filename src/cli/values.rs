//! The values of flags that the library does not parse.

use std::ffi::OsStr;
use std::str::FromStr;
use std::time::Duration;

use clap::builder::{PossibleValue, TypedValueParser};
use glpdraw::settings::{SettingError, Settings};

/// The names of a setting's values.
#[derive(Clone, Copy)]
pub struct Names<T: 'static>(pub &'static [(&'static str, T)]);

impl<T: Copy + PartialEq + Send + Sync> Names<T> {
    /// The value with this name, in any letter case.
    pub fn parse(self, text: &str) -> Result<T, String> {
        let found = self.0.iter().find(|(name, _)| name.eq_ignore_ascii_case(text));
        found
            .map(|&(_, value)| value)
            .ok_or_else(|| format!("use one of {}", self.all().join(", ")))
    }

    pub fn all(self) -> Vec<&'static str> {
        self.0.iter().map(|&(name, _)| name).collect()
    }

    /// For a flag's `value_parser`.
    pub fn parser(self) -> impl TypedValueParser<Value = T> {
        Offering(self.all(), move |text: &str| self.parse(text))
    }
}

/// A flag's parser, with the words that a shell should offer for it. It may take others too.
#[derive(Clone)]
pub struct Offering<Parser>(pub Vec<&'static str>, pub Parser);

/// A type's own parser, with the words to offer, separated by spaces.
pub fn offering<T>(words: &'static str) -> impl TypedValueParser<Value = T>
where
    T: FromStr<Err: std::error::Error + Send + Sync> + Clone + Send + Sync + 'static,
{
    Offering(words.split(' ').collect(), str::parse::<T>)
}

impl<Parser: TypedValueParser> TypedValueParser for Offering<Parser> {
    type Value = Parser::Value;

    fn parse_ref(
        &self,
        command: &clap::Command,
        flag: Option<&clap::Arg>,
        text: &OsStr,
    ) -> Result<Self::Value, clap::Error> {
        self.1.parse_ref(command, flag, text)
    }

    fn possible_values(&self) -> Option<Box<dyn Iterator<Item = PossibleValue> + '_>> {
        Some(Box::new(self.0.iter().map(PossibleValue::new)))
    }
}

/// As the setting `time-limit` reads it.
pub fn seconds(text: &str) -> Result<Duration, SettingError> {
    let mut settings = Settings::default();
    settings.set("time-limit", text).map(|()| settings.time_limit.unwrap_or_default())
}

pub fn magnitude(text: &str) -> Result<f64, String> {
    let number = text.parse().ok().filter(|number: &f64| number.is_finite() && *number >= 0.0);
    number.ok_or_else(|| "use a number from 0 up, as in 2.5".into())
}

/// `NAME=VALUE`; a name alone is set to `true`, as in Graphviz.
pub fn attribute(text: &str) -> Result<(String, String), &'static str> {
    match text.split_once('=').unwrap_or((text, "true")) {
        ("", _) => Err("write NAME=VALUE, as in shape=box"),
        (name, value) => Ok((name.into(), value.into())),
    }
}
