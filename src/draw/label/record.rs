//! Record labels: `a | { b | <port> c }`, where each level of braces turns the direction.
//!
//! In an HTML string each field is HTML text, and angle brackets are tags and not ports.

use std::str::Chars;

use super::{Ink, MOST_NESTING, TextBlock, TooDeep, html};
use crate::draw::font::LINE_HEIGHT;
use crate::draw::scene::{Mark, Stroke};
use crate::draw::style::Style;
use crate::geometry::{Bounds, Outline, Point, point};

/// The room round a field's text, in ems.
const PADDING: Point = point(1.0, 0.55);

struct Field {
    size: Point,
    port: Option<String>,
    content: Content,
}

enum Content {
    Text(TextBlock),
    /// Side by side if `across`, otherwise stacked.
    Fields {
        fields: Vec<Field>,
        across: bool,
    },
}

pub(super) fn block(
    style: Style,
    ink: Ink,
    rule: Option<Stroke>,
    least: Point,
) -> Result<TextBlock, TooDeep> {
    let sideways = matches!(style.context.graph.attributes.get("rankdir"), Some("LR" | "RL"));
    let label = style.attributes.find("label");
    let (text, is_html) = label.map_or((r"\N", false), |label| (&*label.value, label.html));
    let mut parser = Parser { style, ink, is_html, chars: text.chars(), balanced: true };
    let mut field = parser.fields(!sideways, 0)?;
    if !parser.balanced {
        style.context.undrawn("the fields of a record with unmatched braces");
        field = parser.text(text, None)?;
    }
    let size = point(field.size.x.max(least.x), field.size.y.max(least.y));
    let mut block = TextBlock { size, ..TextBlock::default() };
    field.draw(Bounds::around(Point::ORIGIN, size), rule, &mut block);
    Ok(block)
}

struct Parser<'a> {
    style: Style<'a>,
    ink: Ink,
    is_html: bool,
    chars: Chars<'a>,
    balanced: bool,
}

impl Parser<'_> {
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
                        self.balanced &= end.is_none() == (depth == 0);
                        return Ok(Field::of(fields, across));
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
        let block = match self.is_html {
            true => html::block(self.style, text, self.ink)?,
            false => TextBlock::plain(self.style, &text[..text.len() - odd], self.ink),
        };
        let em = self.ink.font.size;
        let size = point(block.size.x, block.size.y.max(LINE_HEIGHT * em)) + PADDING * em;
        Ok(Field { size, port, content: Content::Text(block) })
    }
}

impl Field {
    fn of(fields: Vec<Self>, across: bool) -> Self {
        let join = |all: Point, field: &Self| match across {
            true => point(all.x + field.size.x, all.y.max(field.size.y)),
            false => point(all.x.max(field.size.x), all.y + field.size.y),
        };
        Self {
            size: fields.iter().fold(Point::ORIGIN, join),
            port: None,
            content: Content::Fields { fields, across },
        }
    }

    /// Spare room is shared equally among the fields.
    fn draw(self, room: Bounds, rule: Option<Stroke>, into: &mut TextBlock) {
        into.fields.extend(self.port.map(|port| (port, room)));
        let (fields, across) = match self.content {
            Content::Text(block) => {
                let shift = block.align.shift(room.size().x - self.size.x);
                return into.marks.extend(block.placed(room.centre() + point(shift, 0.0), 0.0));
            }
            Content::Fields { fields, across } => (fields, across),
        };
        let (along, athwart) = match across {
            true => (point(1.0, 0.0), point(0.0, room.size().y)),
            false => (point(0.0, 1.0), point(room.size().x, 0.0)),
        };
        let share = (room.size() - self.size).dot(along) / fields.len() as f64;
        let mut corner = room.min;
        for (index, field) in fields.into_iter().enumerate() {
            if index > 0 && rule.is_some() {
                let outline = Outline::polyline([corner, corner + athwart]);
                into.marks.push(Mark::Figure { outline, fill: None, stroke: rule });
            }
            let next = corner + along * (field.size.dot(along) + share);
            field.draw(Bounds { min: corner, max: next + athwart }, rule, into);
            corner = next;
        }
    }
}
