//! A figure in words, for screen readers.

use super::facts;
use super::views::Plot;
use crate::measure::context::Context;
use crate::measure::vertex;
use crate::resolve::notes::shortened;
use crate::scene::facts::Direction;
use crate::scene::{Group, Mark, Role};
use crate::{Layout, font};

/// A listener can follow no more edges than this.
const MOST_EDGES_TOLD: usize = 40;

/// The graph's label, or else its name.
pub(crate) fn title(context: &Context, label: Option<&Group>) -> String {
    let lines = label.into_iter().flat_map(|label| &label.marks).filter_map(Mark::text);
    let lines = lines.map(|text| text.content.as_str());
    let names = [lines.collect::<Vec<_>>().join(" "), font::printable(&context.graph.name)];
    names.into_iter().find(|name| !name.trim().is_empty()).unwrap_or_else(|| "Graph".into())
}

pub(super) fn of_plot(Plot { problem, algorithms, .. }: &Plot) -> String {
    format!("The {problem} against work, for {}.", algorithms.join(", "))
}

/// What the figure is, and for a small graph what its edges are.
pub(super) fn of_layout(context: &Context, layout: &Layout) -> String {
    let graph = context.graph;
    let counted = |count: usize, one: &str, many: &str| {
        format!("{count} {}", if count == 1 { one } else { many })
    };
    let host = layout.embedding.host().description(" by ");
    let placing = match (context.free_placing.get(), layout.diagram()) {
        (Some(placing), _) => format!("drawn {placing}"),
        (_, Some(summary)) => format!("laid out on a {host}; a diagram with {summary}"),
        _ => format!("laid out on a {host}; {} {}", layout.objective(), layout.values[0]),
    };
    let shown = |count: usize, role: fn(u32) -> Role| {
        (0..count as u32).filter(|&index| !context.is_hidden(role(index))).count()
    };
    format!(
        "{} graph of {} and {}, {placing}.{}",
        if graph.directed { "A directed" } else { "An undirected" },
        counted(shown(graph.vertex_count(), Role::Vertex), "vertex", "vertices"),
        counted(shown(graph.edges.len(), Role::Edge), "edge", "edges"),
        edges_in_words(context),
    )
}

/// For a small graph, a sentence that names each edge by the labels that the figure shows.
fn edges_in_words(context: &Context) -> String {
    let graph = context.graph;
    if graph.edges.len() > MOST_EDGES_TOLD {
        return String::new();
    }
    let name = |vertex: usize| {
        let lines = vertex::unbroken_label(context, vertex);
        let name = match (&lines[..], context.shown_name(vertex)) {
            ([], "") => "outside".into(),
            ([], name) => name.into(),
            _ => lines.join(" "),
        };
        shortened(&name)
    };
    let mut told = Vec::new();
    for (index, edge) in graph.edges.iter().enumerate() {
        let style = context.edge(index);
        if context.is_hidden(Role::Edge(index as u32)) {
            continue;
        }
        let (source, target) = (name(edge.source()), name(edge.target()));
        let mut words = match context.styles.edges[index].direction {
            Direction::Forward => format!("{source} to {target}"),
            Direction::Back => format!("{target} to {source}"),
            Direction::Both | Direction::None => format!("{source} with {target}"),
        };
        if let label @ [_, ..] = &facts::lines(style, &style.label)[..] {
            words += &format!(" ({})", shortened(&label.join(" ")));
        }
        told.push(words);
    }
    if told.is_empty() { String::new() } else { format!(" Edges: {}.", told.join("; ")) }
}
