//! What is drawn where no host or objective is named.

use std::path::PathBuf;

use super::FigureError;
use crate::resolve::Resolved;
use crate::search::{Algorithm, Place};
use crate::settings::request::{Request, Task};
use crate::settings::{Engine, Settings, View};
use crate::{Graph, Host, Objective, Problem, Warning};

/// What the settings and the graph ask for together.
#[derive(Default)]
pub(super) struct Plan {
    /// `None` leaves the choice between a diagram and a circle to their pictures.
    pub(super) task: Option<Task>,
    /// Whether the picture has each vertex at its `pos`, in points.
    pub(super) keeps_positions: bool,
    /// Whether it has the pinned vertices at theirs, in inches.
    pub(super) keeps_pins: bool,
    pub(super) warning: Option<Warning>,
}

impl Settings {
    /// Whether the objective that they or their start name reads the edges' weights. A reader must then
    /// find those.
    ///
    /// # Errors
    /// If the objective is not defined on the host.
    pub fn needs_weights(&self) -> Result<bool, FigureError> {
        Ok(self.weighted || self.problem()?.is_some_and(Problem::reads_weights))
    }

    /// The problem that they or their start name, or `None` for a diagram, or if the graph decides.
    ///
    /// # Errors
    /// If the objective is not defined on the host.
    pub fn problem(&self) -> Result<Option<Problem>, FigureError> {
        let request = self.with_earlier(0)?;
        let task = request.task.or(request.host.map(|host| Task::Embedding(Problem::on(host))));
        Ok(match self.qualified(task)? {
            Some(Task::Embedding(problem)) => Some(problem),
            _ => None,
        })
    }

    /// The file of each image that a graph names, whether or not it is there.
    ///
    /// # Errors
    /// If one is not under [`images`](Self::images).
    pub fn image_files(&self, graph: &Graph) -> Result<Vec<PathBuf>, FigureError> {
        Ok(Resolved::new(graph, self)?.images.files())
    }

    /// What they ask for, and where they are silent their start. A figure that is continued keeps its
    /// host even under `auto`.
    fn with_earlier(&self, vertices: usize) -> Result<Request, FigureError> {
        let earlier = Request::earlier(self.start.as_ref(), vertices);
        let request = self.request().map_err(FigureError::conflict)?;
        Ok(if request.is_auto && earlier.task.is_some() { earlier } else { request.or(earlier) })
    }

    fn wants_front(&self) -> bool {
        self.pareto || self.views().contains(&View::Front)
    }

    /// A task with its weights and its front, if they are asked for.
    fn qualified(&self, task: Option<Task>) -> Result<Option<Task>, FigureError> {
        let Some(Task::Embedding(problem)) = task else { return Ok(task) };
        let problem = if self.weighted { problem.weighted() } else { problem };
        let problem = if self.wants_front() { problem.pareto() } else { Ok(problem) };
        Ok(Some(Task::Embedding(problem.map_err(FigureError::conflict)?)))
    }
}

impl Plan {
    pub(super) fn new(resolved: &Resolved) -> Result<Self, FigureError> {
        let Resolved { graph, settings, .. } = *resolved;
        let request = settings.with_earlier(graph.vertex_count())?;
        let mut plan = match (request.task, request.host) {
            (None, host @ (None | Some(Host::Grid | Host::SizedGrid { .. })))
                if settings.lanes() =>
            {
                Self::of(Task::Diagram(host.unwrap_or(Host::Grid)))
            }
            _ if request.is_auto => Self::default(),
            (Some(task), _) => Self::of(task),
            (None, Some(host)) => Self::of(Task::Embedding(usual_problem(graph, settings, host))),
            (None, None) => Self::unasked(resolved)?,
        };
        plan.keeps_positions |= settings.keep_positions;
        plan.task = settings.qualified(plan.task)?;
        match plan.task {
            None if settings.weighted || settings.wants_front() => {
                let hint = "name a host for {weighted} or {pareto}";
                let why = Warning::hinted("the host `auto` chooses its own objective", hint);
                Err(FigureError::Conflict(why))
            }
            Some(Task::Diagram(_)) if settings.wants_front() => Err(FigureError::conflict(
                "a front needs several objectives, and a diagram has none",
            )),
            _ => Ok(plan),
        }
    }

    fn of(task: Task) -> Self {
        Self { task: Some(task), ..Self::default() }
    }

    fn circle() -> Self {
        Self::of(Task::Embedding(Problem::default()))
    }

    /// The first of these decides: the views and flags, the file's engine or pins, the kind of graph.
    fn unasked(resolved: &Resolved) -> Result<Self, FigureError> {
        let Resolved { graph, settings, ref styles, .. } = *resolved;
        if orders_by_weight(graph, settings) {
            let host =
                if settings.views().contains(&View::Chord) { Host::Cycle } else { Host::Path };
            return Ok(Self::of(Task::Embedding(usual_problem(graph, settings, host))));
        }
        if settings.keep_positions || is_about_an_order(settings) {
            return Ok(Self::circle());
        }
        if is_about_a_diagram(settings) {
            return Ok(Self::of(Task::Diagram(Host::Grid)));
        }
        let pins = styles.pin_count();
        let by_pins = (pins > 0 && graph.provenance.is_dot).then_some(Engine::Neato);
        Ok(match named_engine(graph)?.or(settings.engine).or(by_pins) {
            Some(engine) => Self::in_place_of(engine, pins, graph.vertex_count()),
            None if has_flow(resolved) => Self::default(),
            None => Self::circle(),
        })
    }

    fn in_place_of(engine: Engine, pins: usize, vertices: usize) -> Self {
        let warning = |done: &str| Some(format!("glpdraw has no {engine}, and {done}").into());
        match engine {
            Engine::Dot => Self::default(),
            Engine::Circo => Self::circle(),
            Engine::Nop => Self { keeps_positions: true, ..Self::circle() },
            _ if pins == vertices => Self { keeps_pins: true, ..Self::circle() },
            _ if pins > 0 => {
                let warning = warning("places the vertices that are not pinned in its own way");
                Self { keeps_pins: true, warning, ..Self::circle() }
            }
            _ => Self {
                warning: warning("draws a diagram or a circle in its place"),
                ..Self::default()
            },
        }
    }
}

/// The one that the graph's attribute `layout` names. It is a setting, as a `glp_` attribute is.
fn named_engine(graph: &Graph) -> Result<Option<Engine>, FigureError> {
    let name = graph.attributes.get("layout").map(str::trim).filter(|name| !name.is_empty());
    let parse = |name: &str| {
        name.parse().map_err(|why| FigureError::Attribute(format!("layout={name:?}: {why}").into()))
    };
    name.map(parse).transpose()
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
        || settings.bundle()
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
fn has_flow(Resolved { graph, styles, .. }: &Resolved) -> bool {
    // Lone vertices and pairs are trees too, but have no levels to show.
    let is_trees = || 2 * graph.edges.len() > graph.vertex_count() && graph.is_forest();
    graph.provenance.is_hierarchy
        || styles.graph.flow.is_some()
        || graph.provenance.is_dot
            && (graph.directed || styles.has_ranks() || styles.has_ports() || is_trees())
}
