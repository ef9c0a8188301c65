//! An earlier placement that a search continues from.

use crate::Graph;
use crate::geometry::Flow;
use crate::layout::Layout;
use crate::layout::diagram::{SavedLine, SavedOutline};
use crate::problem::{Embedding, Host, HostGraph, Problem};

/// A placement by vertex name, of this graph or of an earlier version of it.
///
/// Names that the graph lacks are dropped, and vertices that the start lacks are fitted in.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Start {
    /// The problem that it was found for, if it comes from a file that says so.
    pub(crate) problem: Option<Problem>,
    /// The host that the slots refer to, if it is known.
    pub(crate) host: Option<Host>,
    pub(crate) host_graph: Option<HostGraph>,
    /// Whether the slots only give an order.
    pub(crate) is_order: bool,
    pub(crate) slots: Vec<(String, usize)>,
    /// Edges between opposite slots of a cycle, each routed clockwise from its first vertex.
    pub(crate) clockwise: Vec<(String, String)>,
    /// On other hosts than lines, the slots along each route that was chosen.
    pub(crate) routes: Vec<Vec<u32>>,
    pub(crate) diagram: Option<SavedDiagram>,
}

/// What tells the edits to a diagram's graph, beyond its new vertices.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct SavedDiagram {
    pub(crate) flow: Option<Flow>,
    pub(crate) crossings: Option<u64>,
    pub(crate) is_direct: bool,
    /// By the names of their source and target.
    pub(crate) edges: Vec<(String, String)>,
    /// For each of those, if it was saved.
    pub(crate) lines: Vec<Option<SavedLine>>,
    /// With the names of their vertices.
    pub(crate) outlines: Vec<(String, SavedOutline)>,
}

impl Start {
    /// The named vertices in consecutive slots.
    pub fn from_order<Name: Into<String>>(names: impl IntoIterator<Item = Name>) -> Self {
        let slots = names.into_iter().enumerate().map(|(slot, name)| (name.into(), slot)).collect();
        Self { is_order: true, ..Self::on(None, slots) }
    }

    /// How it fails to place each vertex of a graph exactly once, if it does.
    pub(crate) fn faults(&self, graph: &Graph) -> Option<String> {
        let mut uses = vec![0_u32; graph.vertex_count()];
        self.slots.iter().filter_map(|(name, _)| graph.vertex(name)).for_each(|it| uses[it] += 1);
        let told = [("lacks", 0..=0), ("repeats", 2..=u32::MAX)].into_iter().filter_map(
            |(verb, times)| {
                let named = graph.names().zip(&uses).filter(|pair| times.contains(pair.1));
                let names = Vec::from_iter(named.map(|pair| pair.0));
                let (count, more) = (names.len(), if names.len() > 1 { ", ..." } else { "" });
                Some(format!(
                    "{verb} {count} of the {} vertices ({:?}{more})",
                    uses.len(),
                    names.first()?
                ))
            },
        );
        Some(Vec::from_iter(told).join(" and ")).filter(|faults| !faults.is_empty())
    }

    /// Without routes.
    pub(crate) fn on(host: Option<Host>, slots: Vec<(String, usize)>) -> Self {
        Self {
            problem: None,
            host,
            host_graph: None,
            is_order: false,
            slots,
            clockwise: Vec::new(),
            routes: Vec::new(),
            diagram: None,
        }
    }

    /// An embedding of a graph, without its routes.
    pub(crate) fn of(graph: &Graph, embedding: &Embedding) -> Self {
        let slots = graph.names().map(String::from).zip(embedding.slots()).collect();
        Self {
            host_graph: embedding.host_graph().cloned(),
            ..Self::on(Some(embedding.host()), slots)
        }
    }

    /// A layout, with the routes that its search chose.
    pub(super) fn with_routes(graph: &Graph, layout: &Layout) -> Self {
        let (embedding, mut start) = (&layout.embedding, Self::of(graph, &layout.embedding));
        for edge in &graph.edges {
            let [source, target] = [edge.source(), edge.target()];
            let is_diameter =
                2 * embedding.length(edge.source, edge.target) as usize == embedding.slot_count();
            if embedding.topology.is_cycle() && is_diameter {
                let ends = if embedding.clockwise(edge.source, edge.target) {
                    [source, target]
                } else {
                    [target, source]
                };
                start.clockwise.push(ends.map(|end| graph.name_of(end).into()).into());
            } else if layout.problem.is_routed() {
                start.routes.extend(
                    embedding
                        .route(source, target)
                        .map(|slots| slots.iter().map(|&slot| slot as u32).collect()),
                );
            }
        }
        Self { problem: Some(layout.problem), ..start }
    }

    /// For a grid or torus of no given size: the start's, with as many rows and columns added as so
    /// many vertices need. Every cell keeps its row and column in it.
    pub(super) fn grown(&self, sizeless: Host, vertices: usize) -> Option<Host> {
        let (kind, sizes) = self.host?.parts();
        let &[rows, columns] = &sizes[..] else { return None };
        let more = (0..).find(|more| (rows + more) * (columns + more) >= vertices)?;
        Host::from_parts(kind, &[rows + more, columns + more])
            .filter(|_| sizeless.parts() == (kind, Vec::new()))
    }
}
