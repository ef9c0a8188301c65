//! What the caller asks of a diagram, and where the caller is silent, the graph.

use crate::geometry::Flow;
use crate::graph::{Edge, Graph, Subgraph};
use crate::measure::sizes::{Sizes, VertexSize};
use crate::resolve::Resolved;
use crate::search::{Effort, Start};
use crate::settings::{Edges, Order};

/// The most edges of a tree with direct lines. A larger one may have to wrap, which takes trunks.
const MOST_IN_TREE: usize = 30;
/// The most edges of a graph that is drawn in both forms. A larger one cannot be read on a page in either.
const MOST_TRIED: usize = 800;

/// The settings with nothing left open.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct DiagramSettings {
    pub(crate) flow: Flow,
    pub(crate) form: Edges,
    /// Whether the coordinates may be made for straight lines and splines. If the form is orthogonal,
    /// that leaves it open, and the cheaper picture wins.
    pub(crate) may_be_direct: bool,
    /// Whether a saved diagram has settled that for direct lines.
    pub(crate) was_direct: bool,
    /// Whether right angles win unless they look wrong.
    pub(crate) suits_trunks: bool,
    pub(crate) order: Order,
    /// Whether edges lead away from the first vertex of each tree, whichever way they are written.
    pub(crate) hangs_trees: bool,
}

impl DiagramSettings {
    /// A diagram that must stay as it was saved keeps the form that it was found in.
    pub(super) fn new(resolved: &Resolved, sizes: &Sizes) -> Self {
        let (own, start) = (Self::fresh(resolved, sizes), kept_start(resolved));
        match start.and_then(|start| start.diagram.as_ref()).filter(|_| own.is_open()) {
            Some(saved) if saved.is_direct => Self { was_direct: true, ..own },
            Some(_) => Self { may_be_direct: false, ..own },
            None => own,
        }
    }

    /// A legend owes nothing to a start, and its entries are read in their order.
    pub(super) fn of_legend(resolved: &Resolved, sizes: &Sizes) -> Self {
        let own = Self::fresh(resolved, sizes);
        Self { flow: if own.flow == Flow::None { Flow::Down } else { own.flow }, ..own }
    }

    fn fresh(resolved: &Resolved, sizes: &Sizes) -> Self {
        let (Resolved { graph, settings, styles, .. }, flow) = (resolved, flow(resolved));
        let asked = settings.edges.or(styles.graph.edges);
        let is_curved = !styles.has_ports() && (flow == Flow::None || is_of_circles(graph, sizes));
        let form = asked.unwrap_or(if is_curved { Edges::Curved } else { Edges::Ortho });
        let suits_trunks = suits_trunks(graph, sizes);
        let is_large = graph.edges.len() > if suits_trunks { MOST_IN_TREE } else { MOST_TRIED };
        // Direct lines keep the order of the columns, but not the columns that pins name.
        let may_be_direct = flow != Flow::None
            && settings.pins.is_empty()
            && !settings.lanes()
            && (form != Edges::Ortho || asked.is_none() && !is_large);
        let hangs_trees = !is_layered(resolved) && graph.is_forest();
        Self {
            flow,
            form,
            may_be_direct,
            was_direct: false,
            suits_trunks,
            order: settings.order.unwrap_or_default(),
            hangs_trees,
        }
    }

    /// Whether the picture decides between right angles and direct lines.
    pub(super) fn is_open(self) -> bool {
        self.may_be_direct && !self.was_direct && self.form == Edges::Ortho
    }

    /// With a flow away from the first vertex by name, which gives a graph without one its starts.
    pub(super) fn hanging() -> Self {
        Self {
            flow: Flow::Down,
            form: Edges::Ortho,
            may_be_direct: false,
            was_direct: false,
            suits_trunks: true,
            order: Order::Name,
            hangs_trees: true,
        }
    }
}

/// The start, if it must stay as it was saved.
pub(super) fn kept_start<'a>(Resolved { settings, .. }: &Resolved<'a>) -> Option<&'a Start> {
    settings.start.as_ref().filter(|_| settings.stable || settings.effort == Some(Effort::None))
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

/// Whether it is a small graph of circles, such as an automaton, which textbooks draw with direct lines.
fn is_of_circles(graph: &Graph, sizes: &Sizes) -> bool {
    const MOST_EDGES: usize = 120;
    /// A wider fan is too flat.
    const WIDEST_FAN: usize = 12;
    let (edges, vertices) = (graph.edges.len(), graph.vertex_count());
    edges <= if edges < vertices { MOST_IN_TREE } else { MOST_EDGES }
        && has_mostly_circles(sizes)
        && graph.adjacency().max_degree() <= WIDEST_FAN
}

fn has_mostly_circles(sizes: &Sizes) -> bool {
    let is_circle = |own: &&VertexSize| own.is_round && (own.size.x - own.size.y).abs() < 1.0;
    4 * sizes.vertices.iter().filter(is_circle).count() >= 3 * sizes.vertices.len()
}

/// Whether it is a forest of boxes whose edges only fork, or only merge. Each trunk is then a plain fan.
/// A small one with clusters is left to the cost, since its trunks may have to dodge their borders.
fn suits_trunks(graph: &Graph, sizes: &Sizes) -> bool {
    let is_once = |end: fn(&Edge) -> usize| {
        let mut is_met = vec![false; graph.vertex_count()];
        let mut edges = graph.edges.iter().filter(|edge| edge.source != edge.target);
        edges.all(|edge| !std::mem::replace(&mut is_met[end(edge)], true))
    };
    (is_once(Edge::target) || is_once(Edge::source) || !graph.directed && graph.is_forest())
        && (graph.edges.len() > MOST_IN_TREE
            || !has_mostly_circles(sizes) && !graph.subgraphs.iter().any(Subgraph::is_cluster))
}
