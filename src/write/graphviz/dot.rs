//! The graph as DOT, with positions that Graphviz keeps: `dot -Tsvg` draws the scene.

use super::look::Look;
use super::stylist::Stylist;
use super::{Drawn, data, quote};
use crate::Graph;
use crate::graph::Attributes;
use crate::scene::Scene;
use crate::write::number::Spell;

/// The graph with its subgraphs and attributes, and those that make Graphviz draw the scene.
///
/// Where the picture needs another value than the author's, theirs is kept as `original_NAME`.
pub(crate) fn dot(graph: &Graph, scene: &Scene) -> String {
    let mut stylist = Stylist::new(Drawn::new(scene));
    let mut out = String::from(if graph.strict { "strict " } else { "" });
    out.put(if graph.directed { "digraph " } else { "graph " });
    open(&mut out, &graph.name);

    let mut defaults = None;
    for (vertex, name) in graph.names().enumerate() {
        let author = &data::of_vertex(graph, vertex);
        let look = stylist.vertex(vertex, name, author);
        let defaults = defaults.get_or_insert_with(|| declare(&mut out, "node", &look));
        quote::id(out.put("\t"), name);
        look.write(&mut out, author, defaults);
    }
    subgraphs(&mut out, graph);

    let mut defaults = None;
    for (index, edge) in graph.edges.iter().enumerate() {
        let look = stylist.edge(index, &edge.attributes);
        let defaults = defaults.get_or_insert_with(|| declare(&mut out, "edge", &look));
        quote::id(out.put("\t"), graph.name_of(edge.source()));
        out.put(if graph.directed { " -> " } else { " -- " });
        quote::id(&mut out, graph.name_of(edge.target()));
        look.write(&mut out, &data::of_edge(graph, index), defaults);
    }
    close(&mut out, &stylist.canvas(&graph.attributes), &graph.attributes);
    out
}

/// Writes the shared part of the first object's look as the defaults of its kind.
fn declare(out: &mut String, kind: &str, first: &Look) -> Look {
    let defaults = first.shared();
    defaults.write(out.put("\t").put(kind), &Attributes::default(), &Look::default());
    defaults
}

fn open(out: &mut String, name: &str) {
    if !name.is_empty() {
        quote::id(out, name);
        out.push(' ');
    }
    out.put("{\n");
}

/// A graph's attributes come last, so that its subgraphs do not inherit them.
fn close(out: &mut String, look: &Look, author: &Attributes) {
    look.write(out.put("\tgraph"), author, &Look::default());
    out.put("}\n");
}

/// Clusters get no `bb`, which would make Graphviz draw a box: their bands are in the background.
fn subgraphs(out: &mut String, graph: &Graph) {
    let mut children = vec![Vec::new(); graph.subgraphs.len()];
    let mut pending = Vec::new();
    for (index, subgraph) in graph.subgraphs.iter().enumerate().rev() {
        subgraph.parent.map_or(&mut pending, |parent| &mut children[parent]).push((index, false));
    }
    while let Some((index, opened)) = pending.pop() {
        let subgraph = &graph.subgraphs[index];
        if opened {
            for &vertex in &subgraph.vertices {
                quote::id(out.put("\t"), graph.name_of(vertex as usize));
                out.put(";\n");
            }
            close(out, &Look::default(), &subgraph.attributes);
        } else {
            open(out.put("subgraph "), &subgraph.name);
            pending.push((index, true));
            pending.append(&mut children[index]);
        }
    }
}
