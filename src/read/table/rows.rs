//! Splits a table into rows of fields.
//!
//! Unlike a CSV reader, this knows comments, runs of spaces and a space before a quote, and it
//! refuses a quote that is never closed.

use std::borrow::Cow;

use super::comments::{Tags, trailing_comment};
use super::dictionary::opens_dictionary;
use crate::read::error::Fault;
use crate::read::limits::VERTICES;
use crate::read::scan;

/// Fields past this many in a row are not kept, unless every field is wanted.
const MOST_FIELDS: usize = 4096;
/// The most bytes of a name such as `(3, 4)`, which NetworkX gives to the vertices of a grid.
const LONGEST_TUPLE: usize = 64;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Separator {
    /// Any run of spaces and tabs.
    Spaces,
    /// Any run of tabs, as in columns aligned by eye.
    Tabs,
    /// One ASCII character, so that a field can be empty.
    Character(u8),
}

impl Separator {
    pub(super) fn character(self) -> Option<u8> {
        if let Self::Character(character) = self { Some(character) } else { None }
    }
}

#[derive(Clone, Default)]
pub(super) struct Row<'a> {
    pub(super) offset: usize,
    pub(super) end: usize,
    /// Without quotes, the spaces round them, and the empty ones at the end.
    pub(super) fields: Vec<Cow<'a, str>>,
    /// A dictionary after the fields, to the end of the line.
    pub(super) dictionary: Option<&'a str>,
    /// The columns whose fields are in quotes, in order.
    pub(super) quoted: Vec<usize>,
}

impl Row<'_> {
    /// Empty if the row is too short.
    #[inline]
    pub(super) fn field(&self, column: usize) -> &str {
        self.fields.get(column).map_or("", |field| field)
    }

    pub(super) fn is_quoted(&self, column: usize) -> bool {
        self.quoted.binary_search(&column).is_ok()
    }

    pub(super) fn filled(&self) -> impl Iterator<Item = &str> {
        self.fields.iter().map(|field| &**field).filter(|field| !field.is_empty())
    }

    /// Keeps only these columns, in this order.
    pub(super) fn select(&mut self, columns: impl Iterator<Item = usize>) {
        let (mut fields, mut quoted) = (Vec::new(), Vec::new());
        for column in columns {
            quoted.extend(self.is_quoted(column).then_some(fields.len()));
            fields.push(self.fields.get_mut(column).map(std::mem::take).unwrap_or_default());
        }
        (self.fields, self.quoted) = (fields, quoted);
    }
}

#[derive(Clone)]
pub(super) struct Rows<'a> {
    pub(super) text: &'a str,
    pub(super) position: usize,
    pub(super) separator: Separator,
    /// The last column that holds names.
    pub(super) last_column: usize,
    /// Under a header a `#` within a field is text, and starts a comment only after a number.
    pub(super) has_header: bool,
    /// Whether each row ends in a `;` or `,` that is no part of its last field.
    pub(super) has_terminator: bool,
    has_every_field: bool,
    tags: Option<&'a Tags<'a>>,
}

impl<'a> Rows<'a> {
    pub(super) fn new(
        text: &'a str,
        position: usize,
        separator: Separator,
        tags: &'a Tags,
    ) -> Self {
        Self { position, tags: Some(tags), ..Self::plain(text, separator) }
    }

    fn plain(text: &'a str, separator: Separator) -> Self {
        Self {
            text,
            position: 0,
            separator,
            last_column: 1,
            has_header: false,
            has_terminator: false,
            has_every_field: false,
            tags: None,
        }
    }

    /// For rows of any length, in which every field can be a name.
    pub(super) fn with_every_field(self) -> Self {
        Self { last_column: usize::MAX, has_every_field: true, ..self }
    }

    /// One line on its own, even if it starts as a comment does; empty if it does not split.
    pub(super) fn split(line: &'a str, separator: Separator) -> Row<'a> {
        let mut row = Row::default();
        let found = Self::plain(line, separator).next(&mut row);
        if matches!(found, Ok(true)) { row } else { Row::default() }
    }

    /// Fills `row` with the next row that has something in it, and tells whether there is one.
    pub(super) fn next(&mut self, row: &mut Row<'a>) -> Result<bool, Fault> {
        row.fields.clear();
        while row.fields.is_empty() {
            let rest = &self.text[self.position..];
            let content = rest.trim_start_matches(scan::is_blank);
            if content.is_empty() {
                return Ok(false);
            }
            let skipped = &rest[..rest.len() - content.len()];
            self.position += skipped.len();
            if self.tags.is_some_and(|tags| tags.is_comment(content)) {
                self.position = scan::line_end(self.text, self.position);
                continue;
            }
            if self.separator == Separator::Character(b'\t') {
                self.position -= skipped.len() - skipped.trim_end_matches(['\t', ' ']).len();
            }
            (row.offset, row.dictionary) = (self.position, None);
            row.quoted.clear();
            self.fields(row)?;
            if self.has_terminator
                && let Some(Cow::Borrowed(last)) = row.fields.last_mut()
            {
                *last = last.trim_end_matches([';', ',']);
            }
            row.end = self.position;
            while row.fields.pop_if(|field| field.is_empty()).is_some() {}
        }
        Ok(true)
    }

    #[inline]
    fn peek(&self) -> u8 {
        self.text.as_bytes().get(self.position).copied().unwrap_or(b'\n')
    }

    #[inline]
    fn skip_padding(&mut self) {
        let tab_is_padding = self.separator != Separator::Character(b'\t');
        while self.peek() == b' ' || (self.peek() == b'\t' && tab_is_padding) {
            self.position += 1;
        }
    }

    #[inline]
    fn ends_field(&self, byte: u8) -> bool {
        matches!(byte, b'\n' | b'\r')
            || match self.separator {
                Separator::Spaces => matches!(byte, b' ' | b'\t'),
                Separator::Tabs => byte == b'\t',
                Separator::Character(separator) => byte == separator,
            }
    }

    /// Reads to the end of the row.
    fn fields(&mut self, row: &mut Row<'a>) -> Result<(), Fault> {
        loop {
            self.skip_padding();
            let (column, start) = (row.fields.len(), self.position);
            let is_kept = column < MOST_FIELDS || self.has_every_field;
            let field = match self.peek() {
                b'\n' | b'\r' => return Ok(()),
                first @ (b'#' | b'%' | b'{') if column > 0 && self.ends_fields(column) => {
                    self.position = scan::line_end(self.text, start);
                    row.dictionary = (first == b'{').then(|| &self.text[start..self.position]);
                    return Ok(());
                }
                b'"' => {
                    row.quoted.extend(is_kept.then_some(column));
                    self.quoted_field(column)?
                }
                _ => self.bare_field(column).into(),
            };
            if is_kept {
                VERTICES.check(column, start)?;
                row.fields.push(field);
            }
            if self.separator == Separator::Character(self.peek()) {
                self.position += 1;
            }
        }
    }

    /// Whether a comment or a dictionary starts where a field would.
    fn ends_fields(&self, column: usize) -> bool {
        let rest = &self.text[self.position..];
        let is_extra = column > self.last_column;
        if rest.starts_with('{') {
            return is_extra && opens_dictionary(rest);
        }
        if self.separator != Separator::Spaces {
            let follows_blank = self.text[..self.position].ends_with([' ', '\t']);
            let may_end = is_extra || self.has_every_field;
            return follows_blank && column > 1 && may_end && rest.starts_with("# ");
        }
        let stands_alone = rest.as_bytes().get(1).is_none_or(|byte| b" \t\r\n#%".contains(byte));
        is_extra || stands_alone
    }

    #[inline]
    fn bare_field(&mut self, column: usize) -> &'a str {
        let start = self.position;
        if self.separator == Separator::Spaces && self.peek() == b'(' {
            let rest = self.text.as_bytes()[start..].iter().take(LONGEST_TUPLE);
            let mut line = rest.take_while(|byte| !b"\r\n".contains(byte));
            self.position += line.position(|&byte| byte == b')').unwrap_or(0);
        }
        let rest = &self.text.as_bytes()[self.position..];
        self.position += rest.iter().position(|&byte| self.ends_field(byte)).unwrap_or(rest.len());
        let mut field = &self.text[start..self.position];
        if self.separator != Separator::Spaces
            && (column >= self.last_column || matches!(self.peek(), b'\n' | b'\r'))
            && let Some(comment) = trailing_comment(field)
            && (!self.has_header || scan::is_number(field[..comment].trim()))
        {
            self.position = scan::line_end(self.text, self.position);
            field = &field[..comment];
        }
        field.trim()
    }

    fn quoted_field(&mut self, column: usize) -> Result<Cow<'a, str>, Fault> {
        let start = self.position;
        let (field, length) = unquote(&self.text[start..]).ok_or_else(|| unclosed_quote(start))?;
        self.position += length;
        let is_parted = self.ends_field(self.peek());
        while self.peek() == b' ' && self.separator != Separator::Spaces {
            self.position += 1;
        }
        if is_parted || self.ends_field(self.peek()) {
            return Ok(field);
        }
        if self.peek() == b'#' {
            self.position = scan::line_end(self.text, self.position);
            return Ok(field);
        }
        // More follows the quote. If that is lines away, it opens another field.
        if field.contains('\n') {
            return Err(unclosed_quote(start));
        }
        let after_quote = self.position;
        self.bare_field(column);
        Ok(self.text[start..self.position.max(after_quote)].trim().into())
    }
}

/// The content of the quoted string that starts `text`, and the string's length in bytes.
pub(super) fn unquote(text: &str) -> Option<(Cow<'_, str>, usize)> {
    let bytes = text.as_bytes();
    // R escapes a quote with a backslash, but a Windows path can end in one too.
    let ends_field = |at: usize| bytes.get(at).is_none_or(|byte| b",;| \t\r\n".contains(byte));
    let (mut content, mut piece) = (Cow::Borrowed(""), 1);
    let mut cursor = 1;
    loop {
        let quote = cursor + memchr::memchr(b'"', &bytes[cursor..])?;
        let is_doubled = bytes.get(quote + 1) == Some(&b'"');
        let follows_backslash = bytes[quote - 1] == b'\\';
        if follows_backslash && !ends_field(quote + 1) && (!is_doubled || ends_field(quote + 2)) {
            content.to_mut().push_str(&text[piece..quote - 1]);
            (piece, cursor) = (quote, quote + 1);
        } else if is_doubled {
            content.to_mut().push_str(&text[piece..quote]);
            (piece, cursor) = (quote + 1, quote + 2);
        } else {
            content += &text[piece..quote];
            if content.contains('\r') {
                content = scan::with_line_feeds(&content).into_owned().into();
            }
            return Some((content, quote + 1));
        }
    }
}

pub(super) fn unclosed_quote(offset: usize) -> Fault {
    Fault::at(offset, "this quote is never closed")
        .hint("close it; inside a quoted name, write a quote as `\"\"`")
}
