//! The graph as DOT, with positions that Graphviz keeps: `dot -Tsvg` draws the scene.

mod background;
pub(super) mod data;
mod look;
pub(super) mod quote;
mod stylist;
pub(super) mod value;

use std::collections::BTreeSet;

use super::WriteError;
use super::number::Spell;
use crate::Graph;
use crate::graph::Attributes;
use crate::scene::{Group, Mark, Role, Scene};
use look::Look;
pub(super) use stylist::Stylist;

/// The graph with its subgraphs and attributes, and those that make Graphviz draw the scene.
///
/// Where the picture needs another value than the author's, theirs is kept as `original_NAME`.
///
/// # Errors
/// If the scene is not the layout view of this graph alone.
pub fn dot(graph: &Graph, scene: &Scene) -> Result<String, WriteError> {
    let drawn = Drawn::new(graph, scene)?;
    let hidden = BTreeSet::from_iter(scene.hidden.iter().map(|group| group.role));
    let mut stylist = Stylist::new(scene);
    let mut out = String::from(if graph.strict { "strict " } else { "" });
    out.put(if graph.directed { "digraph " } else { "graph " });
    open(&mut out, &graph.name);

    let mut defaults = None;
    for (vertex, (name, marks)) in graph.names().zip(drawn.vertices).enumerate() {
        let author = &data::of_vertex(graph, vertex);
        let is_hidden = hidden.contains(&Role::Vertex(vertex as u32));
        let look = hiding(is_hidden, author, |author| stylist.vertex(name, author, marks));
        let defaults = defaults.get_or_insert_with(|| declare(&mut out, "node", &look));
        quote::id(out.put("\t"), name);
        look.write(&mut out, author, defaults);
    }
    subgraphs(&mut out, graph);

    let mut defaults = None;
    for (index, (edge, group)) in graph.edges.iter().zip(drawn.edges).enumerate() {
        let is_hidden = hidden.contains(&Role::Edge(index as u32));
        let look = hiding(is_hidden, &edge.attributes, |author| stylist.edge(author, group));
        let defaults = defaults.get_or_insert_with(|| declare(&mut out, "edge", &look));
        quote::id(out.put("\t"), graph.name_of(edge.source()));
        out.put(if graph.directed { " -> " } else { " -- " });
        quote::id(&mut out, graph.name_of(edge.target()));
        look.write(&mut out, &data::of_edge(graph, index), defaults);
    }
    close(&mut out, &stylist.canvas(&graph.attributes), &graph.attributes);
    Ok(out)
}

/// What is in another layer gets the look of an invisible thing, since Graphviz would show some of it.
fn hiding(is_hidden: bool, author: &Attributes, look_of: impl FnOnce(&Attributes) -> Look) -> Look {
    if !is_hidden || author.is_invisible() {
        return look_of(author);
    }
    let mut invisible = author.clone();
    invisible.set("style", "invis");
    let mut look = look_of(&invisible);
    look.force("style", "invis");
    look.list_added(author);
    look
}

/// The vertices and edges of a scene, by index.
pub(super) struct Drawn<'a> {
    pub(super) vertices: Vec<&'a [Mark]>,
    /// `None` for one that was merged with another.
    pub(super) edges: Vec<Option<&'a Group>>,
}

impl<'a> Drawn<'a> {
    pub(super) fn new(graph: &Graph, scene: &'a Scene) -> Result<Self, WriteError> {
        let mut vertices: Vec<&[Mark]> = vec![&[]; graph.vertex_count()];
        let mut edges = vec![None; graph.edges.len()];
        for group in scene.groups.iter().chain(&scene.hidden) {
            match group.role {
                Role::Vertex(it) if (it as usize) < vertices.len() => {
                    vertices[it as usize] = &group.marks
                }
                Role::Edge(it) if (it as usize) < edges.len() => edges[it as usize] = Some(group),
                Role::Vertex(_) | Role::Edge(_) => return Err(WriteError::NotLayoutView),
                _ => {}
            }
        }
        let is_whole = scene.layout_alone && vertices.iter().all(|marks| !marks.is_empty());
        if is_whole { Ok(Self { vertices, edges }) } else { Err(WriteError::NotLayoutView) }
    }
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
