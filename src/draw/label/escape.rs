//! DOT's backslash escapes.

use super::lines::{Align, Line};
use super::{Ink, Subject};
use crate::draw::font;
use crate::draw::style::Style;
use crate::entities;

/// The lines of a plain label. `\n`, `\l` and `\r` each end a line and align it.
pub(super) fn lines(style: Style, text: &str, ink: Ink) -> Vec<Line> {
    let paint = ink.paint(style);
    let line =
        |(text, align): (String, Align)| Line::of(entities::resolve(&text), ink.font, paint, align);
    split(&with_names(style, text)).into_iter().map(line).collect()
}

/// A tooltip, link or id: names and entities resolved, on one line.
pub(in crate::draw) fn inline(style: Style, text: &str) -> String {
    let text = with_names(style, text).replace(r"\\", "\0").replace(r"\n", " ").replace('\0', r"\");
    font::printable(&entities::resolve(&text))
}

/// Resolves `\N`, `\G`, `\E`, `\T`, `\H` and `\L`, and keeps the other escapes.
pub(super) fn with_names(style: Style, text: &str) -> String {
    let graph = style.context.graph;
    let mut resolved = String::with_capacity(text.len());
    let mut chars = text.chars();
    while let Some(c) = chars.next() {
        let Some(escape) = (c == '\\').then(|| chars.next()).flatten() else {
            resolved.push(c);
            continue;
        };
        match (escape, style.subject) {
            ('N', Subject::Vertex(name)) | ('G', Subject::Graph(name)) => resolved.push_str(name),
            ('G', _) => resolved.push_str(&graph.name),
            ('T', Subject::Edge(edge)) => resolved.push_str(graph.name_of(edge.source())),
            ('H', Subject::Edge(edge)) => resolved.push_str(graph.name_of(edge.target())),
            ('E', Subject::Edge(edge)) => {
                let arrow = if graph.directed { "->" } else { "--" };
                resolved.extend([
                    graph.name_of(edge.source()),
                    arrow,
                    graph.name_of(edge.target()),
                ]);
            }
            ('L', _) if style.get("label").is_some_and(|label| !label.contains(r"\L")) => {
                resolved.push_str(&with_names(style, style.get("label").unwrap_or("")));
            }
            _ => resolved.extend(['\\', escape]),
        }
    }
    resolved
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
            (_, Some('l')) => Align::Left,
            (_, Some('r')) => Align::Right,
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
