//! Errors and warnings. Readers note a byte offset; line and column are worked out only at the end.

use std::{fmt, io};

use unicode_width::UnicodeWidthStr;

use super::position;
use crate::warning::{Warning, as_field, spelled};

/// Characters of the offending line shown on each side of the caret.
const EXCERPT_REACH: usize = 50;
/// Characters of a name or token repeated in a message.
const LONGEST_QUOTE: usize = 40;
/// Names listed in a hint.
const LISTED: usize = 12;
pub(super) const CUT_SHORT: &str = "the file may have been cut short";

/// The class of a [`ReadError`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum ErrorKind {
    /// The file could not be opened or read.
    Io,
    /// The content breaks the rules of its format.
    Invalid,
    /// The file is in a format that is not read.
    Unsupported,
    /// The input is past one of the stated limits.
    Limit,
}

/// Why an input was refused.
///
/// It displays as `file:line: cause`, then the offending line with a caret, then any hint.
#[derive(Debug)]
pub struct ReadError(Box<Located>);

#[derive(Debug)]
struct Located {
    file: String,
    fault: Fault,
    place: Option<Place>,
}

#[derive(Debug)]
struct Place {
    line: usize,
    column: usize,
    /// The part of the line that is shown, split at the caret.
    before: String,
    after: String,
}

impl ReadError {
    /// The class of the error.
    pub fn kind(&self) -> ErrorKind {
        self.0.fault.0.kind
    }

    /// The name under which the input was read.
    pub fn file(&self) -> &str {
        &self.0.file
    }

    /// The line at fault, from 1, unless the fault lies with the whole file.
    pub fn line(&self) -> Option<usize> {
        self.0.place.as_ref().map(|place| place.line)
    }

    /// The character at fault within its line, from 1.
    pub fn column(&self) -> Option<usize> {
        self.0.place.as_ref().map(|place| place.column)
    }

    /// What is wrong, in one line.
    pub fn cause(&self) -> &str {
        &self.0.fault.0.cause
    }

    /// What might put it right. `spell` words each setting in it, as for a [`Warning`].
    pub fn hint(&self, spell: impl Fn(&str, Option<&str>) -> String) -> Option<String> {
        Some(spelled(self.0.fault.0.hint.as_ref()?, spell))
    }

    /// All that it displays, with the settings of its [`hint`](Self::hint) as `spell` words them.
    pub fn worded(&self, spell: impl Fn(&str, Option<&str>) -> String) -> String {
        let line = self.line().map(|line| format!(":{line}")).unwrap_or_default();
        let mut text = format!("{}{line}: {}", harmless(self.file()), self.cause());
        if let Some(Place { line, before, after, .. }) = &self.0.place {
            let gutter = " ".repeat(line.to_string().len());
            let indent = " ".repeat(before.width());
            text += &format!("\n {line} | {before}{after}\n {gutter} | {indent}^");
        }
        text + &self.hint(spell).map(|hint| format!("\nhint: {hint}")).unwrap_or_default()
    }

    pub(super) fn io(file: &str, error: io::Error) -> Self {
        let cause = match error.kind() {
            io::ErrorKind::NotFound => "no such file".into(),
            io::ErrorKind::IsADirectory => "this is a folder, not a file".into(),
            _ => format!("cannot read the file: {error}"),
        };
        Fault::whole(cause).kind(ErrorKind::Io).locate(file, "")
    }
}

impl fmt::Display for ReadError {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str(&self.worded(as_field))
    }
}

impl std::error::Error for ReadError {}

/// An error that does not know its file yet. Boxed, to keep the readers' results small.
#[derive(Debug)]
pub(super) struct Fault(Box<Details>);

#[derive(Debug)]
struct Details {
    kind: ErrorKind,
    offset: Option<usize>,
    cause: String,
    hint: Option<String>,
}

impl Fault {
    /// A fault of the file as a whole.
    #[cold]
    pub(super) fn whole(cause: impl Into<String>) -> Self {
        let cause = cause.into();
        Self(Box::new(Details { kind: ErrorKind::Invalid, offset: None, cause, hint: None }))
    }

    /// A fault at a byte of the decoded text.
    #[cold]
    pub(super) fn at(offset: usize, cause: impl Into<String>) -> Self {
        Self::whole(cause).offset(offset)
    }

    /// For a file with fewer `items` than it declares.
    pub(super) fn cut_short(text: &str, found: usize, declared: usize, items: &str) -> Self {
        let cause =
            format!("the file ends after {found} of the {declared} {items} that it declares");
        Self::at(text.len(), cause).hint(CUT_SHORT)
    }

    pub(super) fn offset(mut self, offset: usize) -> Self {
        self.0.offset = Some(offset);
        self
    }

    /// For a fault in a part of an archive, whose offset means nothing in the file.
    pub(super) fn within(mut self, part: &str) -> Self {
        (self.0.offset, self.0.cause) = (None, format!("{part}: {}", self.0.cause));
        self
    }

    pub(super) fn kind(mut self, kind: ErrorKind) -> Self {
        self.0.kind = kind;
        self
    }

    /// It names a setting as `{name}` or `{name=value}`.
    pub(super) fn hint(mut self, hint: impl Into<String>) -> Self {
        self.0.hint = Some(hint.into());
        self
    }

    /// Adds a hint unless there is one.
    pub(super) fn or_hint(mut self, hint: &str) -> Self {
        self.0.hint.get_or_insert_with(|| hint.into());
        self
    }

    /// The cause and the hint, without a place.
    pub(super) fn into_warning(self) -> Warning {
        match self.0.hint {
            Some(hint) => Warning::hinted(self.0.cause, hint),
            None => self.0.cause.into(),
        }
    }

    pub(super) fn locate(self, file: &str, text: &str) -> ReadError {
        let place = self.0.offset.map(|offset| Place::new(text, offset));
        ReadError(Box::new(Located { file: file.into(), fault: self, place }))
    }
}

impl Place {
    fn new(text: &str, offset: usize) -> Self {
        // A fault at the very end is shown after the last thing written, not on an empty line.
        let offset = text.floor_char_boundary(offset.min(text.trim_end().len()));
        let start = text[..offset].rfind(['\n', '\r']).map_or(0, |end| end + 1);
        let (before, after) =
            (&text[start..offset], &text[offset..position::line_end(text, offset)]);
        let column = before.chars().count() + 1;
        let before = match before.char_indices().rev().nth(EXCERPT_REACH) {
            Some((cut, _)) => format!("...{}", harmless(&before[cut..])),
            None => harmless(before),
        };
        let after = shortened(after, EXCERPT_REACH);
        Self { line: position::line_number(text, offset), column, before, after }
    }
}

/// Warnings, of which each kind is given once.
#[derive(Debug, Default)]
pub(super) struct Warnings(Vec<Noted>);

#[derive(Debug)]
struct Noted {
    topic: &'static str,
    offset: Option<usize>,
    warning: Warning,
    /// The further cases that it stands for.
    others: usize,
}

impl Warnings {
    /// Notes a warning unless there is one on this `topic` already.
    pub(super) fn add<W: Into<Warning>>(
        &mut self,
        topic: &'static str,
        offset: impl Into<Option<usize>>,
        message: impl FnOnce() -> W,
    ) {
        if self.0.iter().all(|earlier| earlier.topic != topic) {
            self.0.push(Noted {
                topic,
                offset: offset.into(),
                warning: message().into(),
                others: 0,
            });
        }
    }

    /// For whatever is left out: the first case on a `topic` is described, and the others counted.
    pub(super) fn count<W: Into<Warning>>(
        &mut self,
        topic: &'static str,
        offset: impl Into<Option<usize>>,
        message: impl FnOnce() -> W,
    ) {
        match self.0.iter_mut().find(|earlier| earlier.topic == topic) {
            Some(earlier) => earlier.others += 1,
            None => self.add(topic, offset, message),
        }
    }

    pub(super) fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    pub(super) fn locate(mut self, file: &str, text: &str) -> Vec<Warning> {
        self.0.sort_by_key(|noted| noted.offset);
        let located = |Noted { offset, mut warning, others, .. }| {
            if others > 0 {
                warning.message += &format!(" (and {others} more like it)");
            }
            warning.file = Some(harmless(file));
            warning.line = offset.map(|offset| position::line_number(text, offset));
            warning
        };
        self.0.into_iter().map(located).collect()
    }
}

/// A piece of the input, fit to stand in a message.
pub(super) fn quoted(text: &str) -> String {
    format!("`{}`", shortened(text, LONGEST_QUOTE))
}

/// Another crate's message, which may hold any part of the input.
pub(super) fn reported(error: impl fmt::Display) -> String {
    shortened(&error.to_string(), 4 * LONGEST_QUOTE)
}

/// The first few of some names, for a hint.
pub(super) fn listed<'a>(names: impl IntoIterator<Item = &'a str>) -> String {
    names.into_iter().take(LISTED).map(quoted).collect::<Vec<_>>().join(", ")
}

fn shortened(text: &str, characters: usize) -> String {
    match text.char_indices().nth(characters) {
        Some((cut, _)) => harmless(&text[..cut]) + "...",
        None => harmless(text),
    }
}

/// Replaces what a terminal would obey: control characters and changes of writing direction.
fn harmless(text: &str) -> String {
    let replace = |character: char| match character {
        '\t' | '\n' | '\r' => ' ',
        '\u{2028}'..='\u{202e}' | '\u{2066}'..='\u{2069}' => char::REPLACEMENT_CHARACTER,
        _ if character.is_control() => char::REPLACEMENT_CHARACTER,
        _ => character,
    };
    text.chars().map(replace).collect()
}
