//! Turns a search's options into a diagram's grid and work, and its best picture into a layout.

use std::collections::BTreeSet;
use std::sync::Arc;

use super::candidates::Candidate;
use super::cells::{Cell, CellRange, without_empty_tracks};
use super::grid::{Earlier, Grid};
use super::model::{DiagramModel, Part};
use super::phases::{self, Work};
use super::picture::Picture;
use super::settings::DiagramSettings;
use super::{assemble, cost, geometry, legend, rules, saved_lines};
use crate::budget::{Budget, Limit};
use crate::geometry::Flow;
use crate::graph::Graph;
use crate::layout::{Diagram, Layout, Step};
use crate::measure::sizes::Sizes;
use crate::parallel;
use crate::problem::{Embedding, Host, Objective, Problem, Topology};
use crate::resolve::Resolved;
use crate::search::{
    self, Algorithm, Effort, Options, Place, SavedDiagram, SearchError, Start, pinned_slots,
};

/// Beyond these, a diagram is a haze that takes minutes to route.
const MOST_VERTICES: usize = 3000;
const MOST_EDGES: usize = 6000;
/// With more vertices, a second of annealing seldom beats the layers, and is left to higher effort.
const MOST_ANNEALED: f64 = 250.0;
/// The rows and columns in which a vertex may be pinned when no grid is given.
const FARTHEST_PIN: i32 = 200;

/// What a diagram's search is asked for.
pub(crate) struct Request {
    /// A grid, which may have a size.
    pub(crate) host: Host,
    pub(crate) options: Options,
}

pub(crate) fn fits(graph: &Graph) -> bool {
    graph.vertex_count() <= MOST_VERTICES && graph.edges.len() <= MOST_EDGES
}

/// About the size in CSS pixels that the text will have on the page, without a search.
pub(crate) fn estimated_text_size(resolved: &Resolved, sizes: &Sizes, request: &Request) -> f64 {
    let settings = DiagramSettings::new(resolved, sizes);
    let model = phases::model(resolved, sizes, settings, part(resolved, request));
    model.text_size(phases::estimated_size(&model))
}

pub(crate) fn solve(
    resolved: &Resolved,
    sizes: &Sizes,
    request: &Request,
) -> Result<Layout, SearchError> {
    let (graph, options) = (resolved.graph, &request.options);
    if !fits(graph) {
        let (vertices, edges) = (graph.vertex_count(), graph.edges.len());
        return Err(SearchError::TooLargeForDiagram {
            vertices,
            edges,
            most: [MOST_VERTICES, MOST_EDGES],
        });
    }
    if options.algorithm == Algorithm::Thesis && options.effort != Effort::None {
        return Err(SearchError::DiagramNotInThesis);
    }
    options.monitor.set_objective(None);
    let work = work(graph, options);
    let limit = options.time_limit.map_or(Limit::Work(work.ordering + work.annealing), Limit::Time);
    let budget = Budget::new(limit, options.monitor.clone());
    let attempt =
        |part| with_legend(resolved, sizes, part, search(resolved, sizes, part, request, &budget)?);
    // Clusters give way to a stable start, to a placement that is not searched, and to a tight grid.
    let may_split = options.pins.is_empty() || options.stable || options.effort == Effort::None;
    match attempt(part(resolved, request)) {
        Err(SearchError::PinsSplitClusters) if may_split => attempt(Part::WithoutClusters),
        result => result,
    }
}

/// What the search places. Pins, a given grid, lanes and a saved place have a say in where a legend stands, so with
/// them it is a cluster like any other.
fn part(resolved: &Resolved, Request { host, options }: &Request) -> Part {
    let is_free = *host == Host::Grid && options.pins.is_empty() && !resolved.settings.lanes();
    if !options.clusters {
        return Part::WithoutClusters;
    }
    let stands_aside = |&legend: &usize| is_free && !legend::is_saved_within(resolved, legend);
    legend::find(resolved).filter(stands_aside).map_or(Part::Whole, Part::WithoutLegend)
}

/// The layout of a part, with any legend that it lacks. That owes nothing to the search's options, so
/// it is the same whatever the start.
fn with_legend(
    resolved: &Resolved,
    sizes: &Sizes,
    part: Part,
    layout: Layout,
) -> Result<Layout, SearchError> {
    let Part::WithoutLegend(subgraph) = part else { return Ok(layout) };
    let request =
        Request { host: Host::Grid, options: Options { threads: 1, ..Options::default() } };
    let budget = Budget::new(Limit::Work(u64::MAX), Default::default());
    let own = search(resolved, sizes, Part::Legend(subgraph), &request, &budget)?;
    let settings = DiagramSettings::new(resolved, sizes);
    let model = DiagramModel::read(resolved, sizes, settings, Part::Legend(subgraph));
    Ok(legend::join(&model, sizes, layout, &own)?)
}

/// The picture of a diagram's cells for other sizes.
pub(crate) fn with_other_sizes(
    resolved: &Resolved,
    sizes: &Sizes,
    request: &Request,
    layout: &Layout,
) -> Option<Layout> {
    let is_clustered = layout.clustered || !resolved.graph.has_clusters();
    let part = if is_clustered { part(resolved, request) } else { Part::WithoutClusters };
    let model = phases::model(resolved, sizes, DiagramSettings::new(resolved, sizes), part);
    let (_, columns) = layout.embedding.topology.rows_and_columns()?;
    let slots = model.originals.iter().map(|&vertex| layout.embedding.slots[vertex as usize]);
    let cells =
        Vec::from_iter(slots.map(|slot| [(slot % columns) as i32, (slot / columns) as i32]));
    let (value, diagram) = finished(resolved, sizes, &model, &assemble::picture(&model, &cells));
    let (values, diagram) = (vec![value.into()], Some(diagram));
    let layout = Layout { values, steps: Vec::new(), diagram, ..layout.clone() };
    with_legend(resolved, sizes, part, layout).ok()
}

/// A picture's cost, and the picture as a diagram without steps.
fn finished(
    resolved: &Resolved,
    sizes: &Sizes,
    model: &DiagramModel,
    picture: &Picture,
) -> (u64, Diagram) {
    let relaxed = assemble::relaxed(model, picture);
    let picture = relaxed.as_ref().unwrap_or(picture);
    let (value, cost::Summary { crossings, backward }) = cost::measure(model, picture);
    let mut geometry = geometry::of(model, picture);
    saved_lines::lift_marked_edges(resolved, &mut geometry);
    let diagram = Diagram {
        crossings,
        backward,
        flow: model.settings.flow,
        is_direct: picture.is_direct,
        line_limit: sizes.line_limit,
        unmet: rules::unmet(resolved.graph, model, &picture.cells, resolved.settings.stable),
        lines: saved_lines::of(sizes),
        outlines: saved_lines::outlines(resolved, sizes),
        geometry: geometry.into(),
        steps: Vec::new(),
    };
    (value, diagram)
}

/// At normal effort and 20 vertices, an ordering takes up to 2 ms and annealing 0.1 s.
fn work(graph: &Graph, options: &Options) -> Work {
    let (vertices, edges) = (graph.vertex_count() as f64, graph.edges.len() as f64);
    let by_size = 1.2e8 * libm::pow((vertices + edges).max(24.0) / 45.0, 1.2);
    let annealing = by_size.min(8e8 * libm::pow((vertices / 200.0).clamp(1.0, 10.0), 1.05));
    let factor = if options.effort == Effort::None { 0.0 } else { options.effort.factor() };
    let most_annealed =
        options.time_limit.map_or((MOST_ANNEALED * factor.max(1.0)) as usize, |_| MOST_VERTICES);
    let [ordering, rivals, annealing] =
        [3e4 * (vertices + edges) + 1e6, 1.6e7, annealing].map(|work| (factor * work) as u64);
    Work { ordering, rivals, annealing, most_annealed, seed: options.seed }
}

fn search(
    resolved: &Resolved,
    sizes: &Sizes,
    part: Part,
    request: &Request,
    budget: &Budget,
) -> Result<Layout, SearchError> {
    let (graph, options) = (resolved.graph, &request.options);
    let settings = match part {
        Part::Legend(_) => DiagramSettings::of_legend(resolved, sizes),
        _ => DiagramSettings::new(resolved, sizes),
    };
    let model = phases::model(resolved, sizes, settings, part);
    let grid = grid(graph, &model, request.host, options)?;
    let guide = (settings.flow == Flow::None)
        .then(|| phases::model(resolved, sizes, DiagramSettings::hanging(), part));
    let is_searched = options.effort != Effort::None && !grid.is_fixed();
    let hint = (is_searched && grid.before_edit.is_none())
        .then(|| with_short_edges(graph, &model, options))
        .flatten();
    if !is_searched
        && grid
            .whole_start()
            .is_some_and(|cells| !model.keeps_clusters(&model.with_empty_clusters(&cells)))
    {
        return Err(SearchError::PinsSplitClusters);
    }
    let (guide, work) = (guide.as_ref().unwrap_or(&model), work(graph, options));
    let found = parallel::on_threads(options.threads, || {
        phases::place(&model, guide, hint, (&grid, budget), work)
    });
    let best = found.best().cloned().ok_or(
        if found.exceeded_length_limit.load(std::sync::atomic::Ordering::Relaxed) {
            SearchError::TooTangledForDiagram
        } else {
            SearchError::PinsSplitClusters
        },
    )?;
    let embedding = |candidate: &Candidate| embedding(graph, &model, &grid, &candidate.cells);
    let step = |(work, found): &(u64, Candidate)| Step {
        work: *work,
        value: found.value.into(),
        embedding: embedding(found),
    };
    let records = if options.record_steps { &found.records[..] } else { &[] };
    let picture =
        best.picture.clone().unwrap_or_else(|| Arc::new(assemble::picture(&model, &best.cells)));
    let (value, mut diagram) = finished(resolved, sizes, &model, &picture);
    diagram.steps.extend(
        records.iter().map(|(_, it)| geometry::of(&model, &assemble::picture(&model, &it.cells))),
    );
    let embedding = embedding(&best);
    Ok(Layout {
        clustered: !model.tree.clusters.is_empty(),
        // A start that the layout will replace holds the vertices only where they are.
        pinned: if resolved.settings.replaces_start {
            !options.pins.is_empty()
        } else {
            grid.has_pins()
        },
        steps: records.iter().map(step).collect(),
        work: found.spent,
        diagram: Some(diagram),
        ..Layout::new(
            Problem::new(embedding.host(), Objective::BandwidthSum)?,
            embedding,
            vec![value.into()],
        )
    })
}

/// Without a given grid, slots count through the smallest square one, as for other objectives.
fn grid(
    graph: &Graph,
    model: &DiagramModel,
    host: Host,
    options: &Options,
) -> Result<Grid, SearchError> {
    let count = graph.vertex_count();
    let (rows, columns) =
        host.topology(count, None)?.rows_and_columns().unwrap_or((count as u32, 1));
    let (mut tracks, is_given) = ([columns as i32, rows as i32], host != Host::Grid);
    if !is_given && options.pins.iter().all(|(_, place)| matches!(place, Place::Cell(..))) {
        tracks = [FARTHEST_PIN; 2];
    }
    let (mut pins, mut earlier) = (vec![None; count], vec![None; count]);
    let topology = Topology::grid(tracks[1] as u32, tracks[0] as u32);
    for (vertex, slot) in pinned_slots(graph, |vertex| vertex as u32, &topology, &options.pins)? {
        pins[vertex as usize] = Some([slot as i32 % tracks[0], slot as i32 / tracks[0]]);
    }
    if let Some(start) = &options.start {
        let columns = if is_given { tracks[0] as usize } else { count.isqrt() + 1 };
        for (vertex, cell) in earlier_cells(graph, start, columns) {
            earlier[vertex] =
                Some(cell).filter(|cell| !is_given || (cell[0] < tracks[0] && cell[1] < tracks[1]));
        }
    }
    let renumbered = |cells: &[Option<Cell>]| -> Vec<_> {
        model.originals.iter().map(|&vertex| cells[vertex as usize]).collect()
    };
    let (pins, earlier) = (renumbered(&pins), renumbered(&earlier));
    let is_free = options.stable && !is_given && options.pins.is_empty();
    let Some(saved) = options
        .start
        .as_ref()
        .and_then(|start| start.diagram.as_ref())
        .filter(|saved| is_free && saved.flow.is_some())
    else {
        let mut grid = Grid::new(model, is_given.then_some(tracks), pins, earlier, options.stable);
        grid.keeps_tracks =
            is_given && options.effort == Effort::None && grid.whole_start().is_some();
        return Ok(grid);
    };
    let mut grid = Grid::new(model, None, pins.clone(), pins, false);
    // Under another flow, no cell is worth keeping.
    grid.before_edit = (saved.flow == Some(model.settings.flow)).then(|| Earlier {
        cells: earlier,
        new_edges: new_edges(graph, model, saved),
        crossings: saved.crossings,
    });
    Ok(grid)
}

/// By their numbers in the model.
fn new_edges(graph: &Graph, model: &DiagramModel, saved: &SavedDiagram) -> Vec<usize> {
    let old = saved.edges.iter().filter_map(|(a, b)| Some((graph.vertex(a)?, graph.vertex(b)?)));
    let old = BTreeSet::from_iter(old);
    let is_new = |&index: &usize| {
        let edge = &graph.edges[model.edges[index].original];
        !old.contains(&(edge.source(), edge.target()))
    };
    (0..model.edges.len()).filter(is_new).collect()
}

/// The cells of a start's vertices. A start that is only an order fills rows of `columns`.
fn earlier_cells(graph: &Graph, start: &Start, columns: usize) -> Vec<(usize, Cell)> {
    let mut slots: Vec<_> =
        start.slots.iter().filter_map(|(name, slot)| Some((*slot, graph.vertex(name)?))).collect();
    slots.sort_unstable();
    let columns = match start.host {
        Some(Host::SizedGrid { columns, .. }) => columns.max(1),
        _ => {
            slots.iter_mut().enumerate().for_each(|(place, slot)| slot.0 = place);
            columns
        }
    };
    slots
        .into_iter()
        .map(|(slot, vertex)| (vertex, [slot % columns, slot / columns].map(|at| at as i32)))
        .collect()
}

/// For a larger graph without a flow, a quick placement for the least total length. It finds the
/// sheet of a mesh, which annealing does not.
fn with_short_edges(graph: &Graph, model: &DiagramModel, options: &Options) -> Option<Vec<Cell>> {
    const FEWEST_VERTICES: usize = 30;
    if model.flow.is_some() || graph.vertex_count() < FEWEST_VERTICES {
        return None;
    }
    let columns = (graph.vertex_count() * 5 / 4).isqrt() + 1;
    let problem =
        Problem::new(Host::SizedGrid { rows: columns, columns }, Objective::BandwidthSum).ok()?;
    // Under a time limit, it takes a fifth.
    let time_limit = options.time_limit.map(|limit| limit / 5);
    let Options { seed, threads, .. } = *options;
    let options =
        Options { effort: Effort::Quick, seed, threads, time_limit, ..Options::default() };
    let slots = search::solve(graph, problem, &options).ok()?.embedding.slots;
    let cell = |slot: i32| [slot % columns as i32, slot / columns as i32];
    let cells =
        Vec::from_iter(model.originals.iter().map(|&vertex| cell(slots[vertex as usize] as i32)));
    Some(model.with_empty_clusters(&cells))
}

/// The vertices that only name a cluster take the first free cells.
fn embedding(graph: &Graph, model: &DiagramModel, grid: &Grid, cells: &[Cell]) -> Embedding {
    // The tracks of empty clusters are found again with the picture.
    let own = &cells[..model.originals.len()];
    let cells = if grid.counts_cells() { own.to_vec() } else { without_empty_tracks(own).0 };
    let used = CellRange::of(cells.iter().copied()).0.map(|[_, last]| last.max(0) + 1);
    let [columns, rows] = grid.given.unwrap_or(used).map(|tracks| tracks as u32);
    let mut slots = vec![None; graph.vertex_count()];
    for (&vertex, &[x, y]) in model.originals.iter().zip(&cells) {
        slots[vertex as usize] = Some(y as u32 * columns + x as u32);
    }
    let taken = BTreeSet::from_iter(slots.iter().flatten().copied());
    let mut free = (0..).filter(|slot| !taken.contains(slot));
    let slots = Vec::from_iter(slots.into_iter().filter_map(|slot| slot.or_else(|| free.next())));
    let rows = rows.max((slots.len() as u32).div_ceil(columns));
    Embedding::new(&Topology::grid(rows, columns), slots)
}
