//! A whole search, from a graph and options to a layout.

use std::time::Instant;

use super::effort::Work;
use super::finish::Finish;
use super::model::Model;
use super::numbering::Numbering;
use super::resume::{Resumed, resume};
use super::run::Run;
use super::scaling::Scaling;
use super::several::{self, Front};
use super::{
    Algorithm, Effort, Options, SearchError, Start, auto, bounds, constraints, direction, exact,
    heavy_edges, orient, thesis,
};
use crate::budget::{Budget, Limit};
use crate::graph::Graph;
use crate::layout::Layout;
use crate::parallel;
use crate::problem::{Embedding, Host, Objective, Problem, Topology, WeightedGraph};

/// The share of the work that bounds may take, and the most that they get.
const BOUND_SHARE: u64 = 25;
const MOST_BOUND_WORK: u64 = 2_000_000_000;
/// The share of the work that the search takes; the rest is for breaking ties.
const SEARCH_SHARE: f64 = 0.97;
/// Without a search, a graph of more vertices and edges than this gets only the trivial bound.
const LARGEST_BOUNDED: usize = 1_000_000;
/// The time of numbering a graph and of the passes over it after the search, against the first.
const LINEAR_PASSES: f64 = 2.0;
/// Edges times the links of a long route, for cutwidth on a host that is no line.
const MOST_HOPS: usize = 100_000_000;

/// Finds a good embedding, with its value and a proven bound.
///
/// ```
/// use glpdraw::{Graph, Problem, search};
///
/// let mut graph = Graph::undirected();
/// for (a, b) in [("a", "c"), ("c", "b"), ("b", "d"), ("d", "a")] {
///     graph.add_edge(a, b);
/// }
/// let layout = search::solve(&graph, Problem::default(), &search::Options::default())?;
/// assert_eq!((layout.value(), layout.is_optimal()), (0, true));
/// # Ok::<(), search::SearchError>(())
/// ```
///
/// # Errors
/// If the host does not fit the graph, the pins cannot be kept, or the thesis has no algorithm
/// for the problem.
pub fn solve(graph: &Graph, problem: Problem, options: &Options) -> Result<Layout, SearchError> {
    let has_own_unit = problem.is_weighted() || problem.host() == Host::Graph;
    options.monitor.set_objective((!has_own_unit).then(|| problem.objective().name()));
    parallel::on_threads(options.threads, || solve_in_pool(graph, problem, options))
}

/// The same embedding with the bound that needs no search, and with no pins but the caller's. A later
/// search that keeps it as its stable start then gives the same layout.
pub(crate) fn scored(
    graph: &Graph,
    layout: &Layout,
    options: &Options,
) -> Result<Layout, SearchError> {
    let start = Some(Start::with_routes(graph, layout));
    let options =
        Options { start, effort: Effort::None, time_limit: None, stable: false, ..options.clone() };
    solve(graph, layout.problem, &options)
}

fn solve_in_pool(
    graph: &Graph,
    problem: Problem,
    options: &Options,
) -> Result<Layout, SearchError> {
    let is_searched = options.effort != Effort::None;
    if options.algorithm == Algorithm::Thesis
        && is_searched
        && !problem.is_in_thesis()
        && graph.edges.iter().any(|edge| edge.source != edge.target)
    {
        return Err(SearchError::NotInThesis(problem));
    }
    let topology = topology(graph, problem, options)?;
    let work = Work::new(graph.vertex_count(), problem, &topology, options);
    let time = options.time_limit.filter(|_| is_searched).map(|time| (time, Instant::now()));
    let is_only_scored = !is_searched && graph.vertex_count() + graph.edges.len() > LARGEST_BOUNDED;
    let is_as_given = is_only_scored && options.start.is_none() && options.pins.is_empty();
    let (numbering, mut adjacency) =
        if is_as_given { Numbering::given(graph) } else { Numbering::new(graph) };
    let time = time.map(|(time, began)| {
        time.saturating_sub(began.elapsed().mul_f64(LINEAR_PASSES)).max(time / 4)
    });
    let limit = time.map_or(Limit::Work((work.usual + work.proof) as u64), Limit::Time);
    let budget = Budget::new(limit, options.monitor.clone());
    let mut scaling = None;
    if problem.reads_weights() {
        let (own, scaled) = Scaling::new(WeightedGraph::new(graph, problem, |it| numbering.of(it)));
        (scaling, adjacency) = (Some(own), scaled);
    }
    let Resumed { embedding: preferred, kept } = match &options.start {
        Some(start) => resume(start, graph, &numbering, &adjacency, &topology),
        None => {
            let order = Embedding::new(&topology, adjacency.vertices().collect());
            Resumed {
                embedding: if is_searched { order } else { numbering.inward(order) },
                kept: Vec::new(),
            }
        }
    };
    let mut model = Model::new(adjacency, topology, problem.objective());
    (model.objectives, model.is_pareto) = (problem.objectives().collect(), problem.is_pareto());
    let first = constraints::impose(&mut model, graph, &numbering, options, preferred, &kept)?;

    let mut run = Run::new(&model, &budget, options.seed, 0);
    let allowance =
        if work.proof > 0.0 { run.remaining().min(work.usual as u64) } else { run.remaining() }
            / BOUND_SHARE;
    run.bound = run.alone(allowance.min(MOST_BOUND_WORK), |meter| {
        if is_only_scored { bounds::trivial(&model) } else { bounds::bound(&model, meter) }
    });
    run.spent_before = run.spent;
    run.steps = options.record_steps.then(Vec::new);
    run.resumed = !kept.is_empty();
    let mut front = None;
    if is_searched && model.graph.edge_count() > 0 {
        let heuristic_share =
            if options.time_limit.is_some() { 0.1 } else { work.usual / (work.usual + work.proof) };
        front = search(&mut run, options, first.clone(), heuristic_share)?;
    }

    let found = run.best().cloned().unwrap_or_else(|| first.clone());
    // If nothing was gained, an earlier figure stays as it was.
    let embedding = if !is_searched
        || (kept.len() == first.slots.len() && model.costs(&found) == model.costs(&first))
    {
        first
    } else if kept.is_empty() {
        let found =
            canonical(&model, found, graph, &numbering, options.algorithm != Algorithm::Thesis);
        heavy_edges::shortened(&model, found, (graph, &numbering), problem, options)
    } else {
        orient::aligned(&model, found, &kept)
    };
    Ok(Finish { problem, numbering, scaling }.layout(run, embedding, front))
}

/// The host at its size.
fn topology(graph: &Graph, problem: Problem, options: &Options) -> Result<Topology, SearchError> {
    // A grid of no given size must have the cells that a stable start has.
    let stable = options.start.as_ref().filter(|_| options.stable);
    let host = stable.and_then(|start| start.grown(problem.host(), graph.vertex_count()));
    let topology = host
        .unwrap_or(problem.host())
        .topology(graph.vertex_count(), options.given_host_graph())?;
    let (edges, hops) = (graph.edges.len(), (topology.diameter() / topology.step()) as usize);
    if problem.is_routed() && edges.saturating_mul(hops) > MOST_HOPS {
        return Err(SearchError::TooLargeToRoute { edges, hops });
    }
    Ok(topology)
}

/// Runs the chosen algorithm, and returns the front if there are several objectives.
/// `heuristic_share` is what `exact` spends before it tries a proof.
fn search(
    run: &mut Run,
    options: &Options,
    first: Embedding,
    heuristic_share: f64,
) -> Result<Option<Front>, SearchError> {
    if run.resumed || options.algorithm != Algorithm::Thesis {
        run.offer(first);
    }
    let must_prove = options.algorithm == Algorithm::Exact;
    if options.algorithm == Algorithm::Thesis {
        return thesis::search(run).map(|()| None);
    } else if run.model.objectives.len() > 1 {
        let alone = |run: &mut Run, share: f64| {
            let share = if must_prove { share * heuristic_share } else { share };
            search_and_prove(run, share, share);
            auto::tidy(run, share / 10.0);
        };
        return Ok(Some(several::search(run, must_prove.then_some(heuristic_share / 2.0), alone)));
    } else if must_prove {
        auto::search(run, heuristic_share.min(SEARCH_SHARE));
        exact::search(run, (run.remaining() as f64 * SEARCH_SHARE) as u64);
        if options.time_limit.is_some() {
            auto::search(run, 0.9);
        }
    } else {
        search_and_prove(run, 1.0, SEARCH_SHARE);
    }
    run.resumed = false;
    auto::tidy(run, 1.0);
    Ok(None)
}

/// Tries a proof on a third of `proof_share` of the work, if that is likely to do, and searches on
/// `share` of the rest.
fn search_and_prove(run: &mut Run, proof_share: f64, share: f64) {
    let allowance = |run: &Run| (run.remaining() as f64 * proof_share) as u64 / 3;
    if exact::is_worth_trying(run.model, allowance(run)) {
        auto::search(run, 0.1 * proof_share);
        exact::search(run, allowance(run));
    }
    auto::search(run, share);
}

/// One of the embeddings that are as good, whichever was found. Unless it `may_move` vertices, it
/// is only turned or mirrored.
fn canonical(
    model: &Model,
    embedding: Embedding,
    graph: &Graph,
    numbering: &Numbering,
    may_move: bool,
) -> Embedding {
    let names: Vec<_> =
        numbering.by_name.iter().map(|&vertex| numbering.of(vertex as usize)).collect();
    let directed = graph.edges().iter().filter(|it| graph.is_directed() && it.source != it.target);
    let mut arrows: Vec<_> =
        directed.map(|edge| (numbering.of(edge.source()), numbering.of(edge.target()))).collect();
    // The order of the statements must not matter.
    arrows.sort_unstable();
    let mut embedding = orient::canonical(model, embedding, &names, &arrows);
    if may_move && !arrows.is_empty() {
        let moved = direction::forward(model, embedding, &arrows);
        embedding = orient::canonical(model, moved, &names, &arrows);
    }
    if !model.objectives.contains(&Objective::Cutwidth) {
        embedding.flipped.fill(false);
    }
    embedding
}
