//! Labels: plain text, HTML-like markup, and records such as `a | { b | <port> c }`.

use std::str::Chars;

use super::html::{self, Span};
use super::values::{TooDeep, Values};

/// The deepest nesting of record fields or HTML elements.
pub(super) const MOST_NESTING: usize = 256;

#[derive(Clone)]
pub(crate) enum Label {
    /// With DOT's escapes and entities.
    Plain(String),
    Html(Vec<Span>),
    Record(Box<Field>),
}

#[derive(Clone)]
pub(crate) enum Field {
    Text {
        label: Label,
        port: Option<String>,
    },
    /// Side by side if `across`, otherwise stacked.
    Fields {
        fields: Vec<Field>,
        across: bool,
    },
}

/// A place on either axis.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum Align {
    /// The left or the top.
    Start,
    #[default]
    Centre,
    End,
}

impl Align {
    /// By its first letter, from left, right, top or bottom.
    pub(super) fn named(name: &str) -> Self {
        match name.bytes().next().map(|letter| letter.to_ascii_lowercase()) {
            Some(b'l' | b't') => Self::Start,
            Some(b'r' | b'b') => Self::End,
            _ => Self::Centre,
        }
    }

    /// -1, 0 or 1.
    pub(crate) fn sign(self) -> f64 {
        f64::from(self as i8 - 1)
    }

    /// How far the centre of a thing moves when it has `spare` room.
    pub(crate) fn shift(self, spare: f64) -> f64 {
        self.sign() * spare / 2.0
    }
}

impl Label {
    /// That of a vertex which has none.
    pub(super) const NAME: &str = r"\N";

    pub(super) fn of(values: Values, attribute: &str) -> Result<Option<Self>, TooDeep> {
        values
            .attributes
            .find(attribute)
            .map(|own| Self::read(values, &own.value, own.html))
            .transpose()
    }

    fn read(values: Values, text: &str, is_html: bool) -> Result<Self, TooDeep> {
        Ok(if is_html {
            Self::Html(html::spans(values, text)?)
        } else {
            Self::Plain(values.with_label(text))
        })
    }

    /// A vertex's label as fields, the outermost side by side if `across`. Each level of braces turns
    /// the direction. In an HTML string each field is HTML text, and angle brackets are tags, not ports.
    pub(super) fn record(values: Values, across: bool) -> Result<Self, TooDeep> {
        let label = values.attributes.find("label");
        let (text, is_html) =
            label.map_or((Self::NAME, false), |label| (&*label.value, label.html));
        let mut parser = RecordParser { values, is_html, chars: text.chars(), is_balanced: true };
        let mut field = parser.fields(across, 0)?;
        if !parser.is_balanced {
            values.undrawn("the fields of a record with unmatched braces");
            field = parser.text(text, None)?;
        }
        Ok(Self::Record(field.into()))
    }

    /// Whether it is a vertex's name alone.
    pub(crate) fn is_name(&self) -> bool {
        match self {
            Self::Plain(text) => text == Self::NAME,
            Self::Record(field) => {
                matches!(&**field, Field::Fields { fields, .. } if matches!(&fields[..], [Field::Text { label, .. }] if label.is_name()))
            }
            Self::Html(_) => false,
        }
    }

    pub(crate) fn is_blank(&self) -> bool {
        matches!(self, Self::Plain(text) if text.is_empty())
    }

    /// Whether it is a record or holds a table.
    pub(crate) fn has_cells(&self) -> bool {
        match self {
            Self::Plain(_) => false,
            Self::Html(spans) => spans.iter().any(Span::has_table),
            Self::Record(_) => true,
        }
    }
}

struct RecordParser<'a> {
    values: Values<'a>,
    is_html: bool,
    chars: Chars<'a>,
    is_balanced: bool,
}

impl RecordParser<'_> {
    /// Reads up to the brace that closes this level, or to the end.
    fn fields(&mut self, across: bool, depth: usize) -> Result<Field, TooDeep> {
        if depth > MOST_NESTING {
            return Err(TooDeep);
        }
        let mut fields = Vec::new();
        let (mut text, mut port, mut nested) = (String::new(), None, false);
        loop {
            match self.chars.next() {
                Some('{') => {
                    fields.push(self.fields(!across, depth + 1)?);
                    nested = true;
                }
                Some('<') if !self.is_html => port = self.port(&mut text).or(port),
                Some('\\') if self.is_html && self.chars.as_str().starts_with(['|', '{', '}']) => {
                    text.extend(self.chars.next());
                }
                Some('\\') => text.extend(['\\', self.chars.next().unwrap_or('\\')]),
                end @ (None | Some('|' | '}')) => {
                    if !nested || !text.is_empty() {
                        fields.push(self.text(text.trim_end_matches(' '), port.take())?);
                    }
                    if end != Some('|') {
                        self.is_balanced &= end.is_none() == (depth == 0);
                        return Ok(Field::Fields { fields, across });
                    }
                    (text, nested) = (String::new(), false);
                }
                Some(c) if c.is_ascii_whitespace() => {
                    text.extend((!text.is_empty() && !text.ends_with(' ')).then_some(' '));
                }
                Some(c) => text.push(c),
            }
        }
    }

    /// After a `<`, which is text if no `>` closes it within the field.
    fn port(&mut self, text: &mut String) -> Option<String> {
        let rest = self.chars.as_str();
        match rest.find(['>', '<', '|', '{', '}']) {
            Some(end) if rest[end..].starts_with('>') => {
                self.chars = rest[end + 1..].chars();
                Some(rest[..end].trim().into())
            }
            _ => {
                text.push('<');
                None
            }
        }
    }

    fn text(&self, text: &str, port: Option<String>) -> Result<Field, TooDeep> {
        // A last hard space has lost its space to trimming.
        let odd = text.bytes().rev().take_while(|&byte| byte == b'\\').count() % 2;
        let text = if self.is_html { text } else { &text[..text.len() - odd] };
        Ok(Field::Text { label: Label::read(self.values, text, self.is_html)?, port })
    }
}
