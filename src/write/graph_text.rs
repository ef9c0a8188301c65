//! A bare graph in one of the input formats.

use std::fmt::{self, Write};

use super::graphviz::quote;
use crate::Graph;
use crate::graph::Adjacency;
use crate::read::Format;

/// The simple undirected graph that the objectives see, with its vertices numbered from 1.
///
/// Vertex names, attributes, directions, loops and repeated edges are left out. The formats that
/// are written are DOT, Matrix Market and the edge list, which also stands in for any other.
///
/// ```
/// use glpdraw::{graph::families::Family, read::Format, write};
///
/// let text = write::graph_text(&Family::Path(3).generate(1)?, Format::EdgeList);
/// assert_eq!(text, "# path 3\n1 2\n2 3\n");
/// # Ok::<(), glpdraw::graph::families::FamilyError>(())
/// ```
pub fn graph_text(graph: &Graph, format: Format) -> String {
    let spell = match format {
        Format::Dot => dot,
        Format::MatrixMarket => matrix_market,
        _ => edge_list,
    };
    let mut text = String::new();
    spell(&mut text, &graph.name.replace(char::is_control, " "), &graph.adjacency())
        .expect("a string takes any text");
    text
}

fn numbered_edges(graph: &Adjacency) -> impl Iterator<Item = (u32, u32)> {
    graph.edges().map(|(low, high)| (low + 1, high + 1))
}

/// The vertices come first, so that they are read back in their order.
fn dot(out: &mut String, name: &str, graph: &Adjacency) -> fmt::Result {
    out.push_str("graph ");
    quote::id(out, name);
    out.push_str(" {\n");
    graph.vertices().try_for_each(|vertex| writeln!(out, "  {}", vertex + 1))?;
    numbered_edges(graph).try_for_each(|(low, high)| writeln!(out, "  {low} -- {high}"))?;
    writeln!(out, "}}")
}

fn matrix_market(out: &mut String, name: &str, graph: &Adjacency) -> fmt::Result {
    writeln!(out, "%%MatrixMarket matrix coordinate pattern symmetric\n% {name}")?;
    writeln!(out, "{0} {0} {1}", graph.vertex_count(), graph.edge_count())?;
    numbered_edges(graph).try_for_each(|(low, high)| writeln!(out, "{high} {low}"))
}

fn edge_list(out: &mut String, name: &str, graph: &Adjacency) -> fmt::Result {
    writeln!(out, "# {name}")?;
    numbered_edges(graph).try_for_each(|(low, high)| writeln!(out, "{low} {high}"))?;
    let mut lone = graph.vertices().filter(|&vertex| graph.degree(vertex) == 0);
    lone.try_for_each(|vertex| writeln!(out, "{}", vertex + 1))
}
