//! Plain labels, with DOT's escapes for line breaks.

use super::Ink;
use super::lines::Line;
use crate::entities;
use crate::measure::styled::Styled;
use crate::resolve::label::Align;

/// The lines of a plain label. `\n`, `\l` and `\r` each end a line and align it.
pub(super) fn lines(style: Styled, text: &str, ink: Ink) -> Vec<Line> {
    let paint = ink.paint(style);
    let line =
        |(text, align): (String, Align)| Line::of(entities::resolve(&text), ink.font, paint, align);
    split(&style.subject().with_names(text)).into_iter().map(line).collect()
}

fn split(text: &str) -> Vec<(String, Align)> {
    let mut lines = Vec::new();
    let mut line = String::new();
    let mut chars = text.chars().peekable();
    while let Some(c) = chars.next() {
        let escape = if c == '\\' { chars.next() } else { None };
        let align = match (c, escape) {
            ('\r', _) if chars.peek() == Some(&'\n') => continue,
            ('\n', _) | (_, Some('n')) => Align::Centre,
            (_, Some('l')) => Align::Start,
            (_, Some('r')) => Align::End,
            _ => {
                line.push(escape.unwrap_or(c));
                continue;
            }
        };
        lines.push((std::mem::take(&mut line), align));
    }
    lines.extend((!line.is_empty()).then_some((line, Align::Centre)));
    lines
}
