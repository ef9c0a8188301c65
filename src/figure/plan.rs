//! What is drawn where no host or objective is named.

use super::engine::Engine;
use super::request::Request;
use super::{FigureError, Settings};
use crate::diagram::Flow;
use crate::draw::View;
use crate::search::{Algorithm, Place};
use crate::{Graph, Host, Objective, Problem};

/// What the settings and the graph ask for together.
#[derive(Default)]
pub(super) struct Plan {
    /// `None` leaves the choice between a diagram and a circle to their pictures.
    pub(super) problem: Option<Problem>,
    /// Whether the picture has each vertex at its `pos`, in points.
    pub(super) keeps_positions: bool,
    /// Whether it has the pinned vertices at theirs, in inches.
    pub(super) keeps_pins: bool,
    /// Whether somebody chose the objective, here or for the start, so that the picture explains it.
    pub(super) explains_objective: bool,
    pub(super) warning: Option<String>,
}

impl Plan {
    pub(super) fn new(graph: &Graph, settings: &Settings) -> Result<Self, FigureError> {
        let earlier = settings.earlier().map(|it| Request::earlier(it, graph.vertex_count()));
        let request = settings.request()?.or(earlier.unwrap_or_default());
        let mut plan = match request.host() {
            // A figure that is continued keeps its host.
            _ if request.is_auto => Self::of(earlier.map(Request::problem)),
            _ if request.has_objective() => Self::of(Some(request.problem())),
            Some(host) => Self::of(Some(usual_problem(graph, settings, host))),
            None => Self::unasked(graph, settings)?,
        };
        let is_unusual =
            |it: Problem| it.objective() != usual_problem(graph, settings, it.host()).objective();
        plan.explains_objective =
            settings.objective.is_some() || settings.earlier().is_some_and(is_unusual);
        plan.keeps_positions |= settings.keep_positions;
        plan.problem = settings.qualified(plan.problem)?;
        Ok(plan)
    }

    fn of(problem: Option<Problem>) -> Self {
        Self { problem, ..Self::default() }
    }

    fn circle() -> Self {
        Self::of(Some(Problem::default()))
    }

    /// The first of these decides: the views and flags, the file's engine or pins, the kind of graph.
    fn unasked(graph: &Graph, settings: &Settings) -> Result<Self, FigureError> {
        if orders_by_weight(graph, settings) {
            let host =
                if settings.views().contains(&View::Chord) { Host::Cycle } else { Host::Path };
            return Ok(Self::of(Some(usual_problem(graph, settings, host))));
        }
        if settings.keep_positions || is_about_an_order(settings) {
            return Ok(Self::circle());
        }
        if is_about_a_diagram(settings) {
            return Ok(Self::of(Problem::new(Host::Grid, Objective::Diagram).ok()));
        }
        let pins = graph.vertex_attributes.iter().filter(|own| own.is_pinned()).count();
        let by_pins = (pins > 0 && graph.provenance.is_dot).then_some(Engine::Neato);
        Ok(match Engine::of_layout(graph)?.or(settings.engine).or(by_pins) {
            Some(engine) => Self::in_place_of(engine, pins, graph.vertex_count()),
            None if has_flow(graph) => Self::of(None),
            None => Self::circle(),
        })
    }

    fn in_place_of(engine: Engine, pins: usize, vertices: usize) -> Self {
        let warning = |done: &str| Some(format!("glpdraw has no {engine}, and {done}"));
        match engine {
            Engine::Dot => Self::of(None),
            Engine::Circo => Self::circle(),
            Engine::Nop => Self { keeps_positions: true, ..Self::circle() },
            _ if pins == vertices => Self { keeps_pins: true, ..Self::circle() },
            _ if pins > 0 => {
                let warning = warning("places the vertices that are not pinned in its own way");
                Self { keeps_pins: true, warning, ..Self::circle() }
            }
            _ => Self {
                warning: warning("draws a diagram or a circle in its place"),
                ..Self::of(None)
            },
        }
    }
}

/// A host's own objective; but a matrix or a chord diagram shows its blocks only if heavy edges are
/// short.
fn usual_problem(graph: &Graph, settings: &Settings, host: Host) -> Problem {
    match Problem::new(host, Objective::BandwidthSum) {
        Ok(problem) if host.is_line() && orders_by_weight(graph, settings) => problem.weighted(),
        _ => Problem::on(host),
    }
}

fn orders_by_weight(graph: &Graph, settings: &Settings) -> bool {
    let shows_blocks = |view: &View| matches!(view, View::Reordered | View::Matrix | View::Chord);
    settings.views().iter().any(shows_blocks) && !graph.shown_weights().is_empty()
}

/// Whether a setting means something only for slots in a row or a ring, or for their objectives.
fn is_about_an_order(settings: &Settings) -> bool {
    settings.wants_order
        || settings.weighted
        || settings.pareto
        || settings.bundle == Some(true)
        || settings.slots_from_one.is_some()
        || settings.algorithm.is_some_and(|it| it != Algorithm::Auto)
        || settings.start.is_some()
        || settings.pins.iter().any(|(_, place)| matches!(place, Place::Slot(_)))
        || settings.views().iter().any(|&view| view != View::Layout)
}

fn is_about_a_diagram(settings: &Settings) -> bool {
    settings.flow.is_some()
        || settings.edges.is_some()
        || settings.order.is_some()
        || settings.pins.iter().any(|(_, place)| matches!(place, Place::Cell(..)))
}

/// Whether a graph is meant to be read in levels. A direction in a table or a data format is only
/// data, as in a network of flights; in DOT it is drawn. O(n + m).
fn has_flow(graph: &Graph) -> bool {
    // Lone vertices and pairs are trees too, but have no levels to show.
    let is_trees = || 2 * graph.edges.len() > graph.vertex_count() && graph.is_forest();
    graph.provenance.is_hierarchy
        || Flow::of_rankdir(&graph.attributes).is_some()
        || graph.provenance.is_dot
            && (graph.directed || graph.has_ranks() || graph.has_ports() || is_trees())
}
