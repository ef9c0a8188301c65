//! Chooses between a circle and a [diagram](crate::diagram), by measuring both pictures on the
//! page.
//!
//! ```
//! use glpdraw::{Graph, choose, draw, search};
//!
//! let mut graph = Graph::directed();
//! graph.add_edge("read", "search");
//! graph.add_edge("search", "draw");
//! let choice = choose::solve(&graph, &search::Options::default(), &draw::Options::default())?;
//! assert!(choice.layout.diagram().is_some(), "{choice}");
//! # Ok::<(), choose::ChoiceError>(())
//! ```

use std::fmt;

use crate::diagram::model::READABLE;
use crate::diagram::{DiagramSettings, Flow, Page, Sizes, phases};
use crate::draw::fit::{Fit, Outcome};
use crate::draw::{self, DrawError, Scene};
use crate::geometry::point;
use crate::graph::ClusterTree;
use crate::search::{self, Place, SearchError};
use crate::{Graph, Host, Layout, Objective, Problem};

/// In CSS pixels. Text of this size on a page is a blur, and smaller text is no worse.
const BLURRED: f64 = 2.0;
/// A picture's score is the logarithm of its text size, less this factor on that of its crossings.
const CROSSINGS: f64 = 0.3;
/// What a diagram gains by showing a flow or a tree, and by showing ports or clusters within
/// clusters.
const SHOWS_FLOW: f64 = 0.3;
const SHOWS_STRUCTURE: f64 = 0.5;
/// What it loses for each crossing an edge: chords stay easy to follow in a tangle, and bent lines
/// between boxes do not.
const TANGLE: f64 = 0.4;
/// What it loses for each edge a vertex beyond the second figure.
const DENSITY: [f64; 2] = [0.25, 1.6];
/// With more edges a vertex than this no diagram is tried.
const DENSEST: usize = 12;
/// With at most this many edges a vertex, a flow is worth showing however many run against it.
const SPARSE: usize = 3;
/// No circle is tried against a readable diagram with at most so many crossings an edge, or against
/// one with at most this share of its edges against the flow.
const FEW_CROSSINGS: f64 = 0.3;
const FEW_BACKWARD: f64 = 0.2;
/// The circle's share of a time limit.
const CIRCLE_SHARE: f64 = 0.2;

/// The layout that reads better. It displays as a line that says which was taken, and why.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Choice {
    /// Fewest crossings on a cycle, or a diagram.
    pub layout: Layout,
    /// The circle and the diagram, each if it was measured.
    measured: [Option<Measure>; 2],
}

/// A choice that cannot be made.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum ChoiceError {
    /// A search cannot be run.
    #[error(transparent)]
    Search(#[from] SearchError),
    /// A picture cannot be drawn.
    #[error(transparent)]
    Draw(#[from] DrawError),
}

#[derive(Clone, Copy, Debug)]
struct Measure {
    /// In CSS pixels on the page; `None` if no vertex has a label.
    text: Option<f64>,
    crossings: u64,
}

/// Takes a diagram if that shows a flow or is plainly good, or if a circle would hide labels, and
/// otherwise the one with the better picture. Pins settle the choice: a cell asks for a diagram, and
/// a slot for a circle.
///
/// # Errors
/// As [`search::solve`] and [`draw::scene`].
pub fn solve(
    graph: &Graph,
    options: &search::Options,
    look: &draw::Options,
) -> Result<Choice, ChoiceError> {
    let look = draw::Options { views: Vec::new(), ..look.clone() };
    let run = |problem, share: f64| {
        let mut options = options.clone();
        options.time_limit = options.time_limit.map(|limit| limit.mul_f64(share));
        solve_named(graph, problem, options, &look)
    };
    let on_grid = Problem::new(Host::Grid, Objective::Diagram).map_err(SearchError::from)?;
    let on_cycle = Problem::on(Host::Cycle);
    let settled = match options.pins.first() {
        Some((_, Place::Cell(..))) => Some(on_grid),
        None if may_be_diagram(graph, DENSEST) => None,
        _ => Some(on_cycle),
    };
    if let Some(problem) = settled {
        return Ok(Choice { layout: run(problem, 1.0)?, measured: [None; 2] });
    }
    let diagram = match run(on_grid, 1.0 - CIRCLE_SHARE) {
        Err(ChoiceError::Search(SearchError::TooTangledForDiagram)) => {
            return Ok(Choice { layout: run(on_cycle, CIRCLE_SHARE)?, measured: [None; 2] });
        }
        diagram => diagram?,
    };
    let (text, is_small) = diagram.finished.text().unzip();
    let own = Measure { text, crossings: diagram.diagram().map_or(0, |summary| summary.crossings) };
    let is_clear =
        is_small == Some(false) && own.crossings as f64 <= FEW_CROSSINGS * graph.edges.len() as f64;
    if is_clear || shows_flow(graph, &diagram) {
        return Ok(Choice { layout: diagram, measured: [None, Some(own)] });
    }
    let circle = run(on_cycle, CIRCLE_SHARE)?;
    let scene = draw::scene(graph, &circle, &look)?;
    let other =
        Measure { text: text_size(&scene, options.diagram.page), crossings: circle.value() };
    let tangle = TANGLE * own.crossings as f64 / graph.edges.len().max(1) as f64;
    let gain = own.score(graph) - other.score(graph) + extras(graph, options) - tangle;
    let layout = if gain > 0.0 || scene.hides_labels { diagram } else { circle };
    Ok(Choice { layout, measured: [Some(other), Some(own)] })
}

/// Whether a diagram's edges have a direction worth showing: they are few, or most of them agree.
fn shows_flow(graph: &Graph, diagram: &Layout) -> bool {
    let backward = diagram.diagram().and_then(|summary| summary.backward);
    backward.is_some_and(|count| {
        may_be_diagram(graph, SPARSE) || count as f64 <= FEW_BACKWARD * graph.edges.len() as f64
    })
}

/// As [`search::solve`], but for a diagram it first measures the graph as `look` will draw it, and
/// chooses where its long labels break.
///
/// # Errors
/// As [`search::solve`] and [`draw::sizes`].
pub fn solve_named(
    graph: &Graph,
    problem: Problem,
    mut options: search::Options,
    look: &draw::Options,
) -> Result<Layout, ChoiceError> {
    if problem.objective() != Objective::Diagram {
        return Ok(search::solve(graph, problem, &options)?);
    }
    let settings = DiagramSettings::new(graph, &options.diagram);
    let (fit, clustered) = (Fit::plain(look), options.clusters);
    let has_no_time_limit = options.time_limit.is_none();
    let mut search = |sizes| {
        options.diagram.sizes = Some(sizes);
        search::solve(graph, problem, &options)
    };
    // An estimate does to choose where labels break, unless the figure must fit to the point.
    if look.font_size.is_some() && has_no_time_limit {
        let (layout, _) = fit.best_wrapped((graph, look), |fit| {
            let (sizes, widest_lines) = draw::measure(graph, look, fit)?;
            let full_text = full_text(&sizes);
            let layout = search(sizes)?;
            let shrink = layout.finished.text().map_or(1.0, |(text, _)| text / full_text);
            Ok::<_, ChoiceError>((layout, Outcome { full_text, shrink, widest_lines }))
        })?;
        return Ok(layout);
    }
    let (sizes, _) = fit.best_wrapped((graph, look), |fit| {
        let (sizes, widest_lines) = draw::measure(graph, look, fit)?;
        let (full_text, mut shrink) = (full_text(&sizes), 1.0);
        if Outcome::may_wrap(graph, widest_lines) {
            let model = phases::model(graph, &sizes, settings, clustered);
            shrink = model.text_size(phases::estimated_size(&model)) / full_text;
        }
        Ok::<_, DrawError>((sizes, Outcome { full_text, shrink, widest_lines }))
    })?;
    Ok(search(sizes)?)
}

/// In CSS pixels, before the page shrinks it.
fn full_text(sizes: &Sizes) -> f64 {
    sizes.em * sizes.exact.map_or(1.0, |exact| exact.zoom) / 0.75
}

fn may_be_diagram(graph: &Graph, edges_a_vertex: usize) -> bool {
    search::fits_diagram(graph) && graph.edges.len() <= edges_a_vertex * graph.vertex_count()
}

/// The median size of the vertices' text, once the figure is shrunk to fit the page.
fn text_size(scene: &Scene, page: Page) -> Option<f64> {
    let em = scene.vertex_text_size?;
    Some(match scene.has_exact_text {
        true => em * scene.scale / 0.75,
        false => page.text_size(em, point(scene.width, scene.height)),
    })
}

/// What a diagram gains by showing things that a circle cannot, less what it loses by density.
fn extras(graph: &Graph, options: &search::Options) -> f64 {
    let is_nested = || ClusterTree::of(graph).clusters.iter().any(|own| own.parent.is_some());
    let has_flow = DiagramSettings::new(graph, &options.diagram).flow != Flow::None;
    let density = graph.edges.len() as f64 / graph.vertex_count().max(1) as f64;
    SHOWS_FLOW * f64::from(has_flow || density < 1.0)
        + SHOWS_STRUCTURE * f64::from(graph.has_ports() || (options.clusters && is_nested()))
        - DENSITY[0] * (density - DENSITY[1]).max(0.0)
}

impl Measure {
    /// A few crossings among many edges hardly count.
    fn score(self, graph: &Graph) -> f64 {
        let tolerated = 1.0 + graph.edges.len() as f64 / 4.0;
        libm::log(self.text.unwrap_or(0.0).clamp(BLURRED, READABLE))
            - CROSSINGS * libm::log(self.crossings as f64 + tolerated)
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

impl fmt::Display for Choice {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        const NAMES: [&str; 2] = ["circle", "diagram"];
        let taken = usize::from(self.layout.diagram().is_some());
        write!(f, "took the {}", NAMES[taken])?;
        match (self.measured[taken], self.measured[1 - taken]) {
            (Some(own), Some(other)) => {
                write!(f, " ({own}) over the {} ({other})", NAMES[1 - taken])
            }
            (Some(own), None) => write!(f, " ({own})"),
            _ if self.layout.has_pins() => f.write_str(", as the pins ask"),
            _ => f.write_str(", since the graph is too large or too dense for a diagram"),
        }
    }
}
