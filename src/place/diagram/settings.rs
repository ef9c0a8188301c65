//! What the caller asks of a diagram, and where the caller is silent, the graph.

use crate::geometry::Flow;
use crate::graph::{Edge, Graph};
use crate::measure::sizes::{Sizes, VertexSize};
use crate::resolve::Resolved;
use crate::settings::{Edges, Order};

/// The settings with nothing left open.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct DiagramSettings {
    pub(crate) flow: Flow,
    pub(crate) form: Edges,
    pub(crate) order: Order,
    /// Whether edges lead away from the first vertex of each tree, whichever way they are written.
    pub(crate) hangs_trees: bool,
}

impl DiagramSettings {
    pub(super) fn new(resolved: &Resolved, sizes: &Sizes) -> Self {
        let (Resolved { graph, settings, styles, .. }, flow) = (resolved, flow(resolved));
        let form = settings.edges.or(styles.graph.edges).unwrap_or_else(|| {
            let is_direct =
                !styles.has_ports() && (flow == Flow::None || suits_direct_lines(resolved, sizes));
            if is_direct { Edges::Curved } else { Edges::Ortho }
        });
        let hangs_trees = !is_layered(resolved) && graph.is_forest();
        Self { flow, form, order: settings.order.unwrap_or_default(), hangs_trees }
    }

    /// With a flow away from the first vertex by name, which gives a graph without one its starts.
    pub(super) fn hanging() -> Self {
        Self { flow: Flow::Down, form: Edges::Ortho, order: Order::Name, hangs_trees: true }
    }
}

/// The caller's, or the graph's `rankdir`, or else down. An undirected graph has none, unless it is a
/// forest or has ranks.
pub(crate) fn flow(resolved: &Resolved) -> Flow {
    let usual =
        || if is_layered(resolved) || resolved.graph.is_forest() { Flow::Down } else { Flow::None };
    resolved.settings.flow.or(resolved.styles.graph.flow).unwrap_or_else(usual)
}

fn is_layered(Resolved { graph, settings, styles, .. }: &Resolved) -> bool {
    graph.directed || settings.lanes() || styles.graph.flow.is_some() || styles.has_ranks()
}

/// Whether direct lines are easier to follow than orthogonal ones. That is so in a small graph of
/// circles; in one whose edges are mostly parallel, and so cannot share trunks; and in a plain one
/// whose trunks would cross often, since it is a lattice, or tiny and dense.
fn suits_direct_lines(Resolved { graph, styles, .. }: &Resolved, sizes: &Sizes) -> bool {
    const MOST_EDGES: usize = 60;
    const WIDEST_FAN: usize = 12;
    /// In ems. Longer labels need straight stretches to stand beside.
    const SHORT_LABEL: f64 = 3.0;
    const TINY: usize = 14;
    const EDGES_A_VERTEX: f64 = 1.7;
    let (edges, count, vertices) = (&graph.edges, graph.edges.len(), graph.vertex_count());
    // A larger tree may have to wrap, which takes trunks.
    let most_of_circles = if count < vertices { MOST_EDGES / 2 } else { 2 * MOST_EDGES };
    let is_circle = |own: &&VertexSize| own.is_round && (own.size.x - own.size.y).abs() < 1.0;
    let circles = sizes.vertices.iter().filter(is_circle).count();
    let has_hub = graph.adjacency().max_degree() > WIDEST_FAN;
    if count <= most_of_circles && 4 * circles >= 3 * vertices && !has_hub {
        return true;
    }
    let is_shared = |edge: &Edge, key: fn(&Edge) -> [u32; 2]| {
        edges.iter().filter(|other| key(other) == key(edge)).count() > 1
    };
    let is_parallel =
        |edge: &&Edge| is_shared(edge, |it| [it.source.min(it.target), it.source.max(it.target)]);
    let parts_and_joins =
        |edge: &&Edge| is_shared(edge, |it| [it.source; 2]) && is_shared(edge, |it| [it.target; 2]);
    let has_long_label = sizes
        .edges
        .iter()
        .flat_map(|edge| edge.labels)
        .flatten()
        .any(|label| label.x > SHORT_LABEL * sizes.em);
    let is_plain = !graph.has_clusters() && !styles.has_edge_labels();
    let is_lattice =
        || 3 * edges.iter().filter(parts_and_joins).count() > count && is_graded(graph);
    count <= MOST_EDGES
        && (2 * edges.iter().filter(is_parallel).count() > count && !has_long_label
            || is_plain
                && (is_lattice()
                    || vertices <= TINY && count as f64 >= EDGES_A_VERTEX * vertices as f64))
}

/// Whether there are levels such that every edge leads from one to the next. O(n m).
fn is_graded(graph: &Graph) -> bool {
    let mut levels = vec![0; graph.vertex_count()];
    for edge in std::iter::repeat_n(&graph.edges, levels.len()).flatten() {
        let level = levels[edge.target()].max(levels[edge.source()] + 1);
        (levels[edge.source()], levels[edge.target()]) = (level - 1, level);
    }
    graph.edges.iter().all(|edge| levels[edge.source()] + 1 == levels[edge.target()])
}
