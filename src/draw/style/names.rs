//! DOT's escapes for names, such as `\N`.

use super::Style;
use crate::draw::font;
use crate::entities;
use crate::graph::Edge;

/// What attributes belong to, which gives `\N`, `\G`, `\E`, `\T` and `\H` their meanings.
#[derive(Clone, Copy)]
pub(in crate::draw) enum Subject<'a> {
    Graph(&'a str),
    Vertex(&'a str),
    Edge(&'a Edge),
}

/// A link or id: names and entities resolved, on one line.
pub(in crate::draw) fn inline(style: Style, text: &str) -> String {
    let text = with_names(style, text).replace(r"\\", "\0").replace(r"\n", " ").replace('\0', r"\");
    font::printable(&entities::resolve(&text))
}

/// The same for a tooltip, which keeps its line breaks.
pub(in crate::draw) fn tooltip(style: Style, text: &str) -> String {
    let text = with_names(style, text).replace(r"\\", "\0");
    let text = [r"\n", r"\l", r"\r"].iter().fold(text, |text, escape| text.replace(escape, "\n"));
    let text = entities::resolve(&text.replace('\0', r"\"));
    Vec::from_iter(text.lines().map(font::printable)).join("\n")
}

/// Resolves `\N`, `\G`, `\E`, `\T`, `\H` and `\L`, and keeps the other escapes.
pub(in crate::draw) fn with_names(style: Style, text: &str) -> String {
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
            ('L', Subject::Vertex(name)) if style.attributes.find("label").is_none() => {
                resolved.push_str(name)
            }
            ('L', _) if style.get("label").is_none() => {}
            _ => resolved.extend(['\\', escape]),
        }
    }
    resolved
}
