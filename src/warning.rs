//! What was guessed, or could not be done as it was asked.

use std::fmt;

/// A warning of any stage: a reader, the layout, the picture or a writer.
///
/// It displays as `file:line: message; hint`. Its hint may name settings, which a front end can
/// [spell in its own way](Self::worded).
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Warning {
    pub(crate) file: Option<String>,
    pub(crate) line: Option<usize>,
    pub(crate) message: String,
    hint: Option<String>,
}

impl Warning {
    /// The hint names a setting as `{name}` or `{name=value}`.
    pub(crate) fn hinted(message: impl Into<String>, hint: impl Into<String>) -> Self {
        Self { hint: Some(hint.into()), ..Self::from(message.into()) }
    }

    /// The name under which the input was read, if a reader gave the warning.
    pub fn file(&self) -> Option<&str> {
        self.file.as_deref()
    }

    /// The line of that file, from 1, unless it is about the whole.
    pub fn line(&self) -> Option<usize> {
        self.line
    }

    /// What happened, in one line.
    pub fn message(&self) -> &str {
        &self.message
    }

    /// What might put it right. `spell` words each setting in it, from its name and any value.
    pub fn hint(&self, spell: impl Fn(&str, Option<&str>) -> String) -> Option<String> {
        Some(spelled(self.hint.as_ref()?, spell))
    }

    /// The place, the message and the [`hint`](Self::hint) as one line.
    pub fn worded(&self, spell: impl Fn(&str, Option<&str>) -> String) -> String {
        let place = match (&self.file, self.line) {
            (Some(file), Some(line)) => format!("{file}:{line}: "),
            (Some(file), None) => format!("{file}: "),
            (None, _) => String::new(),
        };
        let hint = self.hint(spell).map(|hint| format!("; {hint}"));
        place + &self.message + &hint.unwrap_or_default()
    }
}

impl From<String> for Warning {
    fn from(message: String) -> Self {
        Self { file: None, line: None, message, hint: None }
    }
}

impl From<&str> for Warning {
    fn from(message: &str) -> Self {
        message.to_owned().into()
    }
}

impl fmt::Display for Warning {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.worded(as_field))
    }
}

/// A hint with each `{name}` and `{name=value}` as `spell` words it. Other braces stay.
pub(crate) fn spelled(hint: &str, spell: impl Fn(&str, Option<&str>) -> String) -> String {
    let setting = |piece: &str| {
        let (inside, rest) = piece.split_once('}')?;
        let (name, value) = inside.split_once('=').map_or((inside, None), |(a, b)| (a, Some(b)));
        let is_name = !name.is_empty() && name.chars().all(|c| c.is_ascii_lowercase() || c == '-');
        is_name.then(|| spell(name, value) + rest)
    };
    let mut pieces = hint.split('{');
    let start = pieces.next().unwrap_or_default().to_owned();
    pieces.fold(start, |all, piece| all + &setting(piece).unwrap_or_else(|| format!("{{{piece}")))
}

/// A setting as [`Settings::set`](crate::Settings::set) takes it, such as `labels=all`.
pub(crate) fn as_field(name: &str, value: Option<&str>) -> String {
    let value = value.map(|value| format!("={value}"));
    format!("`{}{}`", name.replace('-', "_"), value.unwrap_or_default())
}
