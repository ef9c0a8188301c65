//! Splits DOT into tokens, which borrow from the text wherever they can.

use std::borrow::Cow;

use crate::read::error::{Fault, Warnings, quoted};
use crate::read::scan;

pub(super) const QUOTE_IT: &str = "put a name or value with such characters in double quotes";

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Keyword {
    Strict,
    Graph,
    Digraph,
    Subgraph,
    Node,
    Edge,
}

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(super) enum Kind {
    /// A word, a numeral or a quoted string.
    Name,
    Html,
    Keyword(Keyword),
    Arrow,
    Dashes,
    OpenBrace,
    CloseBrace,
    OpenBracket,
    CloseBracket,
    Equals,
    Colon,
    Comma,
    Semicolon,
    #[default]
    End,
}

impl Kind {
    pub(super) fn is_name(self) -> bool {
        matches!(self, Self::Name | Self::Html)
    }
}

#[derive(Clone, Debug, Default)]
pub(super) struct Token<'a> {
    pub(super) kind: Kind,
    pub(super) offset: usize,
    /// Without the quotes or outer angle brackets.
    pub(super) text: Cow<'a, str>,
}

pub(super) struct Lexer<'a, 'w> {
    text: &'a str,
    position: usize,
    /// Whether the file's lines end in CR or CR LF. If not, a CR inside a string is meant.
    has_return_ends: bool,
    pub(super) warnings: &'w mut Warnings,
}

impl<'a, 'w> Lexer<'a, 'w> {
    pub(super) fn new(text: &'a str, warnings: &'w mut Warnings) -> Self {
        let has_return_ends = text[scan::line_end(text, 0)..].starts_with('\r');
        Self { text, position: 0, has_return_ends, warnings }
    }

    pub(super) fn next(&mut self) -> Result<Token<'a>, Fault> {
        self.skip_blanks()?;
        let offset = self.position;
        let (kind, length) = match self.text.as_bytes()[offset..] {
            [] => (Kind::End, 0),
            [b'{', ..] => (Kind::OpenBrace, 1),
            [b'}', ..] => (Kind::CloseBrace, 1),
            [b'[', ..] => (Kind::OpenBracket, 1),
            [b']', ..] => (Kind::CloseBracket, 1),
            [b'=', ..] => (Kind::Equals, 1),
            [b':', ..] => (Kind::Colon, 1),
            [b',', ..] => (Kind::Comma, 1),
            [b';', ..] => (Kind::Semicolon, 1),
            [b'-', b'>', ..] => (Kind::Arrow, 2),
            [b'-', b'-', ..] => (Kind::Dashes, 2),
            [b'"' | b'<', ..] => return self.joined_strings(),
            [b'0'..=b'9' | b'-' | b'.', ..] => (Kind::Name, self.numeral_length()?),
            [first, ..] if is_word_byte(first) => {
                let length = self.run_end(offset, is_word_byte) - offset;
                (word_kind(&self.text[offset..offset + length]), length)
            }
            _ => return Err(self.stray_character()),
        };
        self.position += length;
        Ok(Token { kind, offset, text: self.text[offset..self.position].into() })
    }

    /// The token after `=`. Here a number can have an exponent or be `-Inf`, as igraph writes them.
    pub(super) fn value(&mut self) -> Result<Token<'a>, Fault> {
        self.skip_blanks()?;
        let (bytes, offset) = (self.text.as_bytes(), self.position);
        let unsigned = offset + usize::from(bytes.get(offset) == Some(&b'-'));
        let mantissa_end = self.run_end(unsigned, |byte| byte.is_ascii_digit() || byte == b'.');
        let rest = match bytes[mantissa_end..] {
            [b'e' | b'E', b'+' | b'-', ..] if mantissa_end > unsigned => mantissa_end + 2,
            [b'e' | b'E', ..] if mantissa_end > unsigned => mantissa_end + 1,
            [b'I' | b'i', ..] if unsigned > offset => mantissa_end,
            _ => return self.next(),
        };
        let text = &self.text[offset..self.run_end(rest, |it| is_word_byte(it) || it == b'.')];
        if text.parse::<f64>().is_err() {
            return self.next();
        }
        self.position += text.len();
        Ok(Token { kind: Kind::Name, offset, text: text.into() })
    }

    #[inline]
    fn run_end(&self, start: usize, belongs: impl Fn(u8) -> bool) -> usize {
        let rest = &self.text.as_bytes()[start..];
        start + rest.iter().position(|&byte| !belongs(byte)).unwrap_or(rest.len())
    }

    #[inline]
    fn skip_blanks(&mut self) -> Result<(), Fault> {
        loop {
            match self.text.as_bytes()[self.position..] {
                [b' ' | b'\t'..=b'\r', ..] => self.position += 1,
                // The no-break space of text copied from a web page, and a byte-order mark.
                [0xc2, 0xa0, ..] => self.position += 2,
                [0xef, 0xbb, 0xbf, ..] => self.position += 3,
                [b'/', b'/', ..] => self.position = scan::line_end(self.text, self.position),
                [b'/', b'*', ..] => self.skip_block_comment()?,
                [b'#', ..] => self.skip_hash_comment()?,
                _ => return Ok(()),
            }
        }
    }

    fn skip_block_comment(&mut self) -> Result<(), Fault> {
        let length = self.text[self.position + 2..].find("*/");
        let unclosed = || Fault::at(self.position, "this comment is never closed");
        self.position += length.ok_or_else(unclosed)? + 4;
        Ok(())
    }

    /// Graphviz drops the rest of the line at any `#`, which is rarely meant in `C#` or `=#fff`.
    fn skip_hash_comment(&mut self) -> Result<(), Fault> {
        let (before, after) = self.text.as_bytes().split_at(self.position);
        let is_value = before.trim_ascii_end().ends_with(b"=");
        if is_value && after.get(1).is_some_and(u8::is_ascii_hexdigit) {
            return Err(self.stray_character());
        }
        if before.last().is_some_and(|&byte| is_word_byte(byte)) {
            self.warnings.add("hash", self.position, || {
                "`#` starts a comment, so the rest of the line is not read; quote a name that has one"
            });
        }
        self.position = scan::line_end(self.text, self.position);
        Ok(())
    }

    fn numeral_length(&mut self) -> Result<usize, Fault> {
        let (bytes, start) = (self.text.as_bytes(), self.position);
        let unsigned = start + usize::from(bytes[start] == b'-');
        let mut end = self.run_end(unsigned, |byte| byte.is_ascii_digit());
        if bytes.get(end) == Some(&b'.') {
            end = self.run_end(end + 1, |byte| byte.is_ascii_digit());
        }
        if matches!(bytes[unsigned..end], [] | [b'.']) {
            return Err(self.stray_character());
        }
        if bytes.get(end).is_some_and(|&byte| byte == b'.' || is_word_byte(byte)) {
            let numeral = &self.text[start..end];
            self.warnings.add("numeral", start, || {
                let numeral = quoted(numeral);
                format!("the name ends after the number {numeral}; quote it to keep it whole")
            });
        }
        Ok(end - start)
    }

    fn stray_character(&self) -> Fault {
        let rest = &self.text[self.position..];
        let character = &rest[..rest.ceil_char_boundary(1)];
        Fault::at(self.position, format!("unexpected {}", quoted(character))).hint(QUOTE_IT)
    }

    /// One string, or several with `+` between them.
    fn joined_strings(&mut self) -> Result<Token<'a>, Fault> {
        let mut token = self.string()?;
        loop {
            self.skip_blanks()?;
            if !self.text[self.position..].starts_with('+') {
                return Ok(token);
            }
            self.position += 1;
            self.skip_blanks()?;
            token.kind = Kind::Name;
            token.text.to_mut().push_str(&self.string()?.text);
        }
    }

    fn string(&mut self) -> Result<Token<'a>, Fault> {
        let offset = self.position;
        let (kind, mut text) = match self.text.as_bytes().get(offset) {
            Some(b'"') => (Kind::Name, self.quoted_string()?),
            Some(b'<') => (Kind::Html, self.html_string()?.into()),
            _ => return Err(Fault::at(offset, "expected a quoted string after `+`")),
        };
        if self.has_return_ends && text.contains('\r') {
            text = scan::with_line_feeds(&text).into_owned().into();
        }
        Ok(Token { kind, offset, text })
    }

    /// Resolves `\"` and line continuations; other escapes mean something only in a label.
    fn quoted_string(&mut self) -> Result<Cow<'a, str>, Fault> {
        let bytes = self.text.as_bytes();
        let mut resolved = String::new();
        let (mut pending, mut cursor) = (self.position + 1, self.position + 1);
        while let Some(found) =
            bytes.get(cursor..).and_then(|rest| memchr::memchr2(b'"', b'\\', rest))
        {
            let at = cursor + found;
            let piece = &self.text[pending..at];
            let dropped = match bytes[at..] {
                [b'"', ..] => {
                    self.position = at + 1;
                    return Ok(if resolved.is_empty() {
                        piece.into()
                    } else {
                        (resolved + piece).into()
                    });
                }
                [_, b'"', ..] => 1,
                [_, b'\r', b'\n', ..] => 3,
                [_, b'\n', ..] => 2,
                [_, b'\r', ..] if self.has_return_ends => 2,
                _ => 0,
            };
            if dropped > 0 {
                resolved.push_str(piece);
                pending = at + dropped;
            }
            cursor = at + dropped.max(2);
        }
        Err(Fault::at(self.position, "this string is never closed")
            .hint("a quote may be missing on this or an earlier line"))
    }

    fn html_string(&mut self) -> Result<&'a str, Fault> {
        let rest = &self.text[self.position..];
        let mut depth = 0usize;
        for at in memchr::memchr2_iter(b'<', b'>', rest.as_bytes()) {
            depth = if rest.as_bytes()[at] == b'<' { depth + 1 } else { depth - 1 };
            if depth == 0 {
                self.position += at + 1;
                return Ok(&rest[1..at]);
            }
        }
        let hint = if rest.starts_with("<-") {
            "DOT has no `<-`: swap the ends, or write `a -> b [dir=back]`"
        } else {
            "every `<` needs a `>`; write `&lt;` for the character itself"
        };
        Err(Fault::at(self.position, "this HTML string is never closed").hint(hint))
    }
}

#[inline]
fn is_word_byte(byte: u8) -> bool {
    byte.is_ascii_alphanumeric() || byte == b'_' || !byte.is_ascii()
}

#[inline]
fn word_kind(word: &str) -> Kind {
    let (spelling, keyword) = match word.as_bytes()[0].to_ascii_lowercase() {
        b'n' => ("node", Keyword::Node),
        b'e' => ("edge", Keyword::Edge),
        b'g' => ("graph", Keyword::Graph),
        b'd' => ("digraph", Keyword::Digraph),
        b's' if word.len() == "strict".len() => ("strict", Keyword::Strict),
        b's' => ("subgraph", Keyword::Subgraph),
        _ => return Kind::Name,
    };
    if word.eq_ignore_ascii_case(spelling) { Kind::Keyword(keyword) } else { Kind::Name }
}
