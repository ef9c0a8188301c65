//! Splits a table into rows of fields.
//!
//! Unlike a CSV reader, this knows comments, runs of spaces and a space before a quote, and it
//! refuses a quote that is never closed.

use std::borrow::Cow;

use super::comments::{self, Tags, trailing_comment};
use super::dictionary::opens_dictionary;
use crate::read::error::{Fault, Warnings, quoted};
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
    /// A bit for each of the first fields that is in quotes.
    pub(super) quotes: u64,
}

impl Row<'_> {
    /// Empty if the row is too short.
    #[inline]
    pub(super) fn field(&self, column: usize) -> &str {
        self.fields.get(column).map_or("", |field| field)
    }

    pub(super) fn is_quoted(&self, column: usize) -> bool {
        self.quotes & bit(column) != 0
    }

    pub(super) fn filled(&self) -> impl Iterator<Item = &str> {
        self.fields.iter().map(|field| &**field).filter(|field| !field.is_empty())
    }
}

fn bit(column: usize) -> u64 {
    1u64.unbounded_shl(column as u32)
}

#[derive(Clone)]
pub(super) struct Rows<'a> {
    pub(super) text: &'a str,
    pub(super) position: usize,
    pub(super) separator: Separator,
    /// The last column that holds names.
    pub(super) last_column: usize,
    /// The most fields of the opening rows, once that is known.
    pub(super) width: usize,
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
            width: 0,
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
        let found = Self::plain(line, separator).next(&mut row, &mut Warnings::default());
        if matches!(found, Ok(true)) { row } else { Row::default() }
    }

    /// Fills `row` with the next row that has something in it, and tells whether there is one.
    pub(super) fn next(
        &mut self,
        row: &mut Row<'a>,
        warnings: &mut Warnings,
    ) -> Result<bool, Fault> {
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
                self.skip_comment(warnings);
                continue;
            }
            if self.separator == Separator::Character(b'\t') {
                self.position -= skipped.len() - skipped.trim_end_matches(['\t', ' ']).len();
            }
            (row.offset, row.dictionary, row.quotes) = (self.position, None, 0);
            self.fields(row, warnings)?;
            row.end = self.position;
            while row.fields.pop_if(|field| field.is_empty()).is_some() {}
        }
        Ok(true)
    }

    /// Passes over the lines above `offset`, which are not read as rows, for their comments.
    pub(super) fn check_comments(mut self, offset: usize, warnings: &mut Warnings) {
        for line in scan::lines(self.text, self.position).take_while(|line| line.end() <= offset) {
            if self.tags.is_some_and(|tags| tags.is_comment(line.text)) {
                self.position = line.offset;
                self.skip_comment(warnings);
            }
        }
    }

    /// `#rust,go` may be an edge between tags, or a row that someone has switched off.
    fn skip_comment(&mut self, warnings: &mut Warnings) {
        let (start, end) = (self.position, scan::line_end(self.text, self.position));
        let line = &self.text[start..end];
        let has_two_fields = || match self.separator {
            Separator::Spaces => {
                let mut words = line.split_ascii_whitespace().skip(1);
                let is_value = |word| scan::is_number(word) || opens_dictionary(word);
                match words.next() {
                    Some(_) if words.clone().count() + 2 == self.width => true,
                    Some(_) => self.has_every_field || words.next().is_none_or(is_value),
                    None => line.contains([',', ';', '|']),
                }
            }
            Separator::Tabs => line.contains('\t'),
            Separator::Character(separator) => line.as_bytes().contains(&separator),
        };
        if comments::tag(line).is_some() && has_two_fields() {
            comments::warn(line, start, warnings);
        }
        self.position = end;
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
    fn fields(&mut self, row: &mut Row<'a>, warnings: &mut Warnings) -> Result<(), Fault> {
        loop {
            self.skip_padding();
            let (column, start) = (row.fields.len(), self.position);
            let field = match self.peek() {
                b'\n' | b'\r' => return Ok(()),
                first @ (b'#' | b'%' | b'{')
                    if column > 0 && self.ends_fields(column, warnings) =>
                {
                    self.position = scan::line_end(self.text, start);
                    row.dictionary = (first == b'{').then(|| &self.text[start..self.position]);
                    return Ok(());
                }
                b'"' => {
                    row.quotes |= bit(column);
                    self.quoted_field(column, warnings)?
                }
                _ => self.bare_field(column, warnings).into(),
            };
            if column < MOST_FIELDS || self.has_every_field {
                VERTICES.check(column, start)?;
                row.fields.push(field);
            }
            if self.separator == Separator::Character(self.peek()) {
                self.position += 1;
            }
        }
    }

    /// Whether a comment or a dictionary starts where a field would.
    fn ends_fields(&self, column: usize, warnings: &mut Warnings) -> bool {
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
        let is_doubtful = || self.tags.is_none_or(Tags::is_empty);
        if !is_extra && !stands_alone && rest.starts_with('#') && is_doubtful() {
            warnings.add("hash", self.position, || {
                let name = quoted(rest.split_ascii_whitespace().next().unwrap_or_default());
                format!("{name} is read as a name; put a space after a `#` that starts a comment")
            });
        }
        is_extra || stands_alone
    }

    #[inline]
    fn bare_field(&mut self, column: usize, warnings: &mut Warnings) -> &'a str {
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
        {
            if column <= self.last_column {
                warnings.add("trailing comment", start, || {
                    let comment = quoted(&field[comment..]);
                    format!("{comment} is read as a comment; quote the name if it is part of it")
                });
            }
            self.position = scan::line_end(self.text, self.position);
            field = &field[..comment];
        }
        field.trim()
    }

    fn quoted_field(
        &mut self,
        column: usize,
        warnings: &mut Warnings,
    ) -> Result<Cow<'a, str>, Fault> {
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
        self.bare_field(column, warnings);
        let field = self.text[start..self.position.max(after_quote)].trim();
        if column <= self.last_column {
            warnings.add("quote", start, || {
                format!("text follows the closing quote, so {} is read as it stands", quoted(field))
            });
        }
        Ok(field.into())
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
