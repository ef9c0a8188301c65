//! Chooses between a circle and a diagram, by measuring both pictures on the page.

use std::fmt;

use super::FigureError;
use crate::geometry::Flow;
use crate::graph::ClusterTree;
use crate::place::diagram;
use crate::resolve::Resolved;
use crate::scene::Scene;
use crate::search::{Place, SearchError};
use crate::settings::request::Task;
use crate::settings::{Page, Settings};
use crate::text_size::{self, AMPLE, BLURRED};
use crate::{Graph, Host, Layout, Problem, draw};

/// A picture's score is the logarithm of its text size, less this factor on that of its crossings.
const CROSSINGS_WEIGHT: f64 = 0.3;
/// What a diagram's score gains by showing a flow or a tree, and by showing ports or nested clusters.
const FLOW_BONUS: f64 = 0.3;
const STRUCTURE_BONUS: f64 = 0.5;
/// What it loses for each crossing per edge: chords stay easy to follow in a tangle, and bent lines
/// between boxes do not.
const TANGLE_PENALTY: f64 = 0.4;
/// What it loses for each edge per vertex above the threshold.
const DENSITY_PENALTY: f64 = 0.25;
const DENSITY_THRESHOLD: f64 = 1.6;
/// In edges per vertex. No diagram of a denser graph is tried, and the flow of a sparse one is worth
/// showing however many edges run against it.
const DENSEST: usize = 12;
const SPARSE: usize = 3;
/// No circle is tried against a readable diagram with at most this many crossings per edge, or against
/// one with at most this share of its edges against the flow.
const FEW_CROSSINGS: f64 = 0.3;
const FEW_BACKWARD: f64 = 0.2;
/// The circle's part of a time limit.
const CIRCLE_TIME_FRACTION: f64 = 0.2;

#[derive(Clone, Copy)]
struct Measure {
    /// In CSS pixels on the page; `None` if no vertex has a label.
    text: Option<f64>,
    crossings: u64,
}

/// The layout that reads better, and a line that says which was taken and why. That is the diagram if
/// it shows a flow or is plainly good, or if a circle would hide labels, and otherwise the one with
/// the better score. Pins settle the choice: a cell asks for a diagram, and a slot for a circle.
pub(super) fn solve(resolved: &Resolved) -> Result<(Layout, String), FigureError> {
    let Resolved { graph, settings, .. } = *resolved;
    let run = |task, time_fraction: f64| {
        let mut options = settings.search_options();
        options.time_limit = options.time_limit.map(|limit| limit.mul_f64(time_fraction));
        super::solve(resolved, task, options)
    };
    let (on_grid, on_cycle) = (Task::Diagram(Host::Grid), Task::Embedding(Problem::default()));
    let too_large = "took the circle, since the graph is too large or too dense for a diagram";
    match settings.pins.first() {
        Some((_, Place::Cell(..))) => {
            return Ok((run(on_grid, 1.0)?, "took the diagram, as the pins ask".into()));
        }
        Some(_) => return Ok((run(on_cycle, 1.0)?, "took the circle, as the pins ask".into())),
        None if !may_be_diagram(graph, DENSEST) => {
            return Ok((run(on_cycle, 1.0)?, too_large.into()));
        }
        None => {}
    }
    let layout = match run(on_grid, 1.0 - CIRCLE_TIME_FRACTION) {
        Err(SearchError::TooTangledForDiagram) => {
            return Ok((run(on_cycle, CIRCLE_TIME_FRACTION)?, too_large.into()));
        }
        layout => layout?,
    };
    let Some(diagram) = layout.diagram() else { return Ok((layout, String::new())) };
    let (edges, own) = (
        graph.edges.len() as f64,
        Measure { text: Some(diagram.geometry.text_size), crossings: diagram.crossings },
    );
    let is_clear = !diagram.geometry.is_too_large && own.crossings as f64 <= FEW_CROSSINGS * edges;
    let shows_flow = diagram
        .backward
        .is_some_and(|count| may_be_diagram(graph, SPARSE) || count as f64 <= FEW_BACKWARD * edges);
    if is_clear || shows_flow {
        return Ok((layout, format!("took the diagram ({own})")));
    }
    let circle = run(on_cycle, CIRCLE_TIME_FRACTION)?;
    let scene = draw::scene(graph, &circle, &Settings { views: None, ..settings.clone() })?;
    let other = Measure {
        text: text_size(&scene, settings.page.unwrap_or_default()),
        crossings: circle.value(),
    };
    let tangle = TANGLE_PENALTY * own.crossings as f64 / edges.max(1.0);
    Ok(
        if own.score(graph) - other.score(graph) + bonus(resolved) - tangle > 0.0
            || scene.hides_labels
        {
            (layout, format!("took the diagram ({own}) over the circle ({other})"))
        } else {
            (circle, format!("took the circle ({other}) over the diagram ({own})"))
        },
    )
}

fn may_be_diagram(graph: &Graph, edges_per_vertex: usize) -> bool {
    diagram::fits(graph) && graph.edges.len() <= edges_per_vertex * graph.vertex_count()
}

/// The median size of the vertices' text, once the figure is shrunk to fit the page.
fn text_size(scene: &Scene, page: Page) -> Option<f64> {
    let em = scene.vertex_text_size?;
    Some(if scene.has_exact_text {
        text_size::pixels(em * scene.scale)
    } else {
        page.text_size(em, scene.extent())
    })
}

/// What a diagram gains by showing things that a circle cannot, less what it loses by density.
fn bonus(resolved: &Resolved) -> f64 {
    let Resolved { graph, settings, styles, .. } = resolved;
    let is_nested = || ClusterTree::of(graph).clusters.iter().any(|own| own.parent.is_some());
    let density = graph.edges.len() as f64 / graph.vertex_count().max(1) as f64;
    FLOW_BONUS * f64::from(diagram::flow(resolved) != Flow::None || density < 1.0)
        + STRUCTURE_BONUS
            * f64::from(styles.has_ports() || settings.clusters != Some(false) && is_nested())
        - DENSITY_PENALTY * (density - DENSITY_THRESHOLD).max(0.0)
}

impl Measure {
    /// A few crossings among many edges hardly count.
    fn score(self, graph: &Graph) -> f64 {
        let tolerated = 1.0 + graph.edges.len() as f64 / 4.0;
        libm::log(self.text.unwrap_or(0.0).clamp(BLURRED, AMPLE))
            - CROSSINGS_WEIGHT * libm::log(self.crossings as f64 + tolerated)
    }
}

impl fmt::Display for Measure {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.text {
            Some(size) => write!(f, "{size:.0} px text")?,
            None => f.write_str("no labels")?,
        }
        write!(f, ", {} crossing{}", self.crossings, if self.crossings == 1 { "" } else { "s" })
    }
}
