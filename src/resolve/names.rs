//! DOT's escapes for names, such as `\N`. A style may be shared, so they are filled in for each thing.

use super::values::Values;
use crate::scene::Role;
use crate::{Graph, entities, font};

/// What gives `\N`, `\G`, `\E`, `\T` and `\H` their meanings.
#[derive(Clone, Copy)]
pub(crate) struct Subject<'a> {
    graph: &'a Graph,
    role: Role,
}

impl<'a> Subject<'a> {
    pub(crate) fn of(graph: &'a Graph, role: Role) -> Self {
        Self { graph, role }
    }

    /// A link or id: names and entities filled in, on one line.
    pub(crate) fn inline(self, text: &str) -> String {
        let text =
            self.with_names(text).replace(r"\\", "\0").replace(r"\n", " ").replace('\0', r"\");
        font::printable(&entities::resolve(&text))
    }

    /// The same for a tooltip, which keeps its line breaks.
    pub(crate) fn tooltip(self, text: &str) -> String {
        let text = self.with_names(text).replace(r"\\", "\0");
        let text =
            [r"\n", r"\l", r"\r"].iter().fold(text, |text, escape| text.replace(escape, "\n"));
        let text = entities::resolve(&text.replace('\0', r"\"));
        Vec::from_iter(text.lines().map(font::printable)).join("\n")
    }

    /// Fills in the names, and keeps the other escapes.
    pub(crate) fn with_names(self, text: &str) -> String {
        let graph = self.graph;
        let ends = |edge: u32| {
            let edge = &graph.edges[edge as usize];
            [edge.source(), edge.target()].map(|end| graph.name_of(end))
        };
        with_escapes(text, |escape, out| {
            match (escape, self.role) {
                ('N' | 'L', Role::Vertex(vertex)) => out.push_str(graph.name_of(vertex as usize)),
                ('G', Role::Cluster(own)) => out.push_str(&graph.subgraphs[own as usize].name),
                ('G', _) => out.push_str(&graph.name),
                ('T', Role::Edge(edge)) => out.push_str(ends(edge)[0]),
                ('H', Role::Edge(edge)) => out.push_str(ends(edge)[1]),
                ('E', Role::Edge(edge)) => {
                    out.push_str(&ends(edge).join(if graph.directed { "->" } else { "--" }));
                }
                ('L', _) => {}
                _ => out.extend(['\\', escape]),
            };
        })
    }
}

impl Values<'_> {
    /// An attribute's text with its label in place of `\L`.
    pub(super) fn template(self, name: &str) -> Option<String> {
        self.get(name).map(|text| self.with_label(text))
    }

    /// Without a label `\L` stays, since it is then a vertex's name.
    pub(super) fn with_label(self, text: &str) -> String {
        let label = self.attributes.get("label").map(str::trim);
        with_escapes(text, |escape, out| match label.filter(|_| escape == 'L') {
            Some(label) if label.contains(r"\L") => out.push('L'),
            Some(label) => out.push_str(label),
            None => out.extend(['\\', escape]),
        })
    }
}

/// The text with what `write` gives for each character after a backslash.
fn with_escapes(text: &str, write: impl Fn(char, &mut String)) -> String {
    let (mut out, mut chars) = (String::with_capacity(text.len()), text.chars());
    while let Some(c) = chars.next() {
        match (c == '\\').then(|| chars.next()).flatten() {
            Some(escape) => write(escape, &mut out),
            None => out.push(c),
        }
    }
    out
}
