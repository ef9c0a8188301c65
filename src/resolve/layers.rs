//! DOT's layers: what `layerselect` leaves out of a figure.

use super::notes::shortened;
use crate::Graph;
use crate::error::DrawError;
use crate::graph::Attributes;
use crate::scene::Role;

/// By vertex, edge and subgraph, whether it is in no selected layer. Empty without a selection.
#[derive(Default)]
pub(super) struct Unselected {
    vertices: Vec<bool>,
    edges: Vec<bool>,
    subgraphs: Vec<bool>,
}

impl Unselected {
    /// What has no `layer` follows its neighbours: a vertex shows unless all its edges are in other
    /// layers, an edge shows if both its ends do, and a cluster if any of its vertices does.
    pub(super) fn of(graph: &Graph) -> Result<Self, DrawError> {
        let Some(layers) = Layers::of(&graph.attributes)? else { return Ok(Self::default()) };
        let of_edges = Vec::from_iter(graph.edges.iter().map(|it| layers.hides(&it.attributes)));
        let mut by_edges = vec![None; graph.vertex_count()];
        for (edge, &is_hidden) in graph.edges.iter().zip(&of_edges) {
            for end in [edge.source(), edge.target()] {
                *by_edges[end].get_or_insert(true) &= is_hidden == Some(true);
            }
        }
        let vertices = graph.vertex_attributes.iter().zip(by_edges);
        let vertices = Vec::from_iter(
            vertices.map(|(own, by_edges)| layers.hides(own).or(by_edges) == Some(true)),
        );
        let edges = graph.edges.iter().zip(of_edges).map(|(edge, is_hidden)| {
            is_hidden.unwrap_or(vertices[edge.source()] || vertices[edge.target()])
        });
        let subgraphs = graph.subgraphs.iter().map(|own| {
            let all_hidden = own.vertices.iter().all(|&vertex| vertices[vertex as usize]);
            layers.hides(&own.attributes).unwrap_or(all_hidden && !own.vertices.is_empty())
        });
        Ok(Self { edges: edges.collect(), subgraphs: subgraphs.collect(), vertices })
    }

    pub(super) fn contains(&self, role: Role) -> bool {
        let (list, index) = match role {
            Role::Vertex(index) | Role::Row(index) => (&self.vertices, index),
            Role::Edge(index) => (&self.edges, index),
            Role::Cluster(index) => (&self.subgraphs, index),
            Role::Host | Role::Title | Role::Note => return false,
        };
        list.get(index as usize) == Some(&true)
    }
}

/// A graph's `layers`, with its selection.
struct Layers<'a> {
    names: Vec<&'a str>,
    /// The characters between the two ends of a range, and between ranges.
    range_marks: &'a str,
    list_marks: &'a str,
    /// The first and the last layer of each selected range, from 0.
    selected: Vec<(usize, usize)>,
}

impl<'a> Layers<'a> {
    /// A selection that names no layer is an error, lest a slip publish them all.
    fn of(graph: &'a Attributes) -> Result<Option<Self>, DrawError> {
        let get = |name| graph.get(name).filter(|value| !value.is_empty());
        let Some(selection) = get("layerselect") else { return Ok(None) };
        let range_marks = get("layersep").unwrap_or(":\t ");
        let mut layers = Self {
            names: split(get("layers").unwrap_or_default(), range_marks).collect(),
            range_marks,
            list_marks: get("layerlistsep").unwrap_or(","),
            selected: Vec::new(),
        };
        layers.selected = layers.ranges(selection).collect::<Option<_>>().ok_or_else(|| {
            DrawError::NoSuchLayer(shortened(selection), shortened(&layers.names.join(", ")))
        })?;
        Ok(Some(layers))
    }

    /// `None` for what has no layer of its own.
    fn hides(&self, attributes: &Attributes) -> Option<bool> {
        let own = attributes.get("layer").filter(|own| !own.trim().is_empty())?;
        let is_selected = |(first, last): (usize, usize)| {
            self.selected.iter().any(|&(low, high)| first <= high && low <= last)
        };
        Some(!self.ranges(own).flatten().any(is_selected))
    }

    /// Of a list such as `draft,2:all`; `None` for a range with an unknown end.
    fn ranges(&self, list: &str) -> impl Iterator<Item = Option<(usize, usize)>> {
        split(list, self.list_marks).map(|range| {
            let mut ends = split(range, self.range_marks);
            let from = ends.next()?;
            let to = self.index(ends.next().unwrap_or(from), usize::MAX)?;
            let from = self.index(from, 0)?;
            Some((from.min(to), from.max(to)))
        })
    }

    /// Of a name, a number from 1, or the word `all`.
    fn index(&self, word: &str, all: usize) -> Option<usize> {
        let by_number =
            || word.parse::<usize>().ok()?.checked_sub(1).filter(|&it| it < self.names.len());
        let by_name = self.names.iter().position(|&name| name == word);
        if word == "all" { Some(all) } else { by_name.or_else(by_number) }
    }
}

fn split<'a>(text: &'a str, marks: &str) -> impl Iterator<Item = &'a str> {
    text.split(|it| marks.contains(it)).map(str::trim).filter(|part| !part.is_empty())
}
