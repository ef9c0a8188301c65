//! The search for a diagram.
//!
//! A picture takes a millisecond or more to work out, so the search anneals a quick estimate of its
//! cost, and works out the picture of each result.
//!
//! - `terms`, `crossings`, `groups` and `placement` are the estimate; `moves` and `anneal` lower it.
//! - `frame` holds the given grid and the pins; `starts` gives the first placements, from
//!   `layered` and `packed`.
//! - `rounds` spends the budget, and keeps the results by the cost of their pictures.

mod anneal;
mod crossings;
mod frame;
mod groups;
mod layered;
mod moves;
mod packed;
mod placement;
mod rounds;
mod starts;
mod terms;
#[cfg(test)]
mod tests;

use std::sync::atomic::Ordering::Relaxed;

use super::{Algorithm, Effort, Options, SearchError};
use crate::budget::{Budget, Limit};
use crate::diagram::cells::CellRange;
use crate::diagram::model::DiagramModel;
use crate::diagram::{Settings, Sizes};
use crate::graph::Graph;
use crate::problem::{Embedding, Layout, Problem, Step, Topology};
use frame::Frame;
use rounds::{Found, Search};
use terms::Terms;

/// Beyond these, a diagram is a haze that takes minutes to route.
pub(super) const MOST_VERTICES: usize = 3000;
pub(super) const MOST_EDGES: usize = 6000;

pub(crate) fn fits_diagram(graph: &Graph) -> bool {
    graph.vertex_count() <= MOST_VERTICES && graph.edges.len() <= MOST_EDGES
}

pub(super) fn solve(
    graph: &Graph,
    problem: Problem,
    options: &Options,
) -> Result<Layout, SearchError> {
    if !fits_diagram(graph) {
        let (vertices, edges) = (graph.vertex_count(), graph.edges.len());
        return Err(SearchError::TooLargeForDiagram { vertices, edges });
    }
    if options.algorithm == Algorithm::Thesis && options.effort != Effort::None {
        return Err(SearchError::NotInThesis(problem));
    }
    let sizes = match &options.diagram.sizes {
        Some(sizes) if !sizes.are_of(graph) => return Err(SearchError::ForeignSizes),
        Some(sizes) => sizes,
        None => &Sizes::guessed(graph),
    };
    let settings = Settings::new(graph, &options.diagram);
    let attempt = |clustered| {
        let model = DiagramModel::new(graph, sizes, settings, clustered);
        let frame = Frame::new(graph, &model, problem.host(), options)?;
        search(graph, problem, &model, &frame, options)
    };
    // Clusters give way to a stable start, to a placement that is not searched, and to a tight
    // grid.
    let may_split = options.pins.is_empty() || options.stable || options.effort == Effort::None;
    match attempt(options.clusters) {
        Err(SearchError::PinsSplitClusters) if may_split => attempt(false),
        result => result,
    }
}

/// The work of normal effort. On two cores it is about 0.15 s at 20 vertices, 1.3 s at 200 and 15 s
/// at 2,000.
fn usual_work(model: &DiagramModel) -> f64 {
    let (vertices, links) = (model.vertices.len() as f64, model.links.len() as f64);
    let by_size = 1.65e8 * libm::pow((vertices + links).max(24.0) / 45.0, 1.2);
    by_size.min(1.05e9 * libm::pow((vertices / 200.0).clamp(1.0, 10.0), 1.05))
}

fn search(
    graph: &Graph,
    problem: Problem,
    model: &DiagramModel,
    frame: &Frame,
    options: &Options,
) -> Result<Layout, SearchError> {
    let is_searched = options.effort != Effort::None && frame.is_pinned.contains(&false);
    let work = usual_work(model) * options.effort.factor();
    let limit = options.time_limit.map_or(Limit::Work(work as u64), Limit::Time);
    let (budget, terms) = (Budget::new(limit, options.monitor.clone()), Terms::new(model));
    let short = is_searched.then(|| starts::with_short_edges(graph, model, options.seed)).flatten();
    let starts = starts::of(&terms, frame, short, is_searched);
    let is_taken_as_it_is = !is_searched && !frame.earlier.contains(&None);
    if is_taken_as_it_is && !model.keeps_clusters(&starts[0].cells) {
        return Err(SearchError::PinsSplitClusters);
    }
    let mut search = Search::new(&terms, frame, &budget, options.seed);
    if is_searched {
        search.improve(starts.clone(), work);
    }
    if search.best().is_none() {
        search.offer(&starts[0]);
    }
    let best = search.best().ok_or(match search.met_tangle.load(Relaxed) {
        true => SearchError::TooTangledForDiagram,
        false => SearchError::PinsSplitClusters,
    })?;
    let step = |(work, found): &(u64, Found)| Step {
        work: *work,
        value: found.value.into(),
        embedding: embedding(model, frame, found),
    };
    Ok(Layout {
        clustered: !model.tree.clusters.is_empty(),
        pinned: frame.has_pins(),
        steps: search.records.iter().filter(|_| options.record_steps).map(step).collect(),
        work: search.spent,
        diagram: Some(best.summary),
        ..Layout::new(problem, embedding(model, frame, best), vec![best.value.into()])
    })
}

fn embedding(model: &DiagramModel, frame: &Frame, found: &Found) -> Embedding {
    let used = CellRange::of(found.cells.iter().copied()).0.map(|[_, last]| last.max(0) + 1);
    let [columns, rows] = frame.given.unwrap_or(used).map(|tracks| tracks as u32);
    let mut slots = vec![0; found.cells.len()];
    for (&vertex, &[x, y]) in model.originals.iter().zip(&found.cells) {
        slots[vertex as usize] = y as u32 * columns + x as u32;
    }
    Embedding::new(&Topology::grid(rows, columns), slots)
}
