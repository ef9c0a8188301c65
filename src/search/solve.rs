//! A whole search, from a graph and options to a layout.

use super::budget::{Budget, Limit};
use super::model::{Model, spare_slots};
use super::numbering::Numbering;
use super::resume::{Resumed, resume};
use super::run::Run;
use super::{
    Algorithm, Effort, Options, SearchError, auto, bounds, constraints, diagram, exact, orient,
    thesis,
};
use crate::graph::Graph;
use crate::problem::{Embedding, Host, Layout, Objective, Problem, Step};

/// The share of the work that bounds may take, and the most that they get.
const BOUND_SHARE: u64 = 25;
const MOST_BOUND_WORK: u64 = 2_000_000_000;
/// The share of the work that the search takes; the rest is for breaking ties.
const SEARCH_SHARE: f64 = 0.97;
/// What `exact` gets at normal effort on top of the usual work: about ten seconds of two cores.
const PROOF_WORK: f64 = 2e10;
/// What a mostly empty host adds to the usual work, for each of its [`spare_slots`].
const WORK_A_SPARE_SLOT: f64 = 300.0;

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
    let pool = (options.threads > 0)
        .then(|| rayon::ThreadPoolBuilder::new().num_threads(options.threads).build());
    match pool {
        Some(Ok(pool)) => pool.install(|| solve_in_pool(graph, problem, options)),
        _ => solve_in_pool(graph, problem, options),
    }
}

fn solve_in_pool(
    graph: &Graph,
    problem: Problem,
    options: &Options,
) -> Result<Layout, SearchError> {
    if problem.objective() == Objective::Diagram {
        return diagram::solve(graph, problem, options);
    }
    // A grid of no given size must have the cells that a stable start has.
    let stable = options.start.as_ref().filter(|_| options.stable && problem.host() == Host::Grid);
    let host = stable.and_then(|start| start.grown_grid(graph.vertex_count()));
    let topology = host.unwrap_or(problem.host()).topology(graph.vertex_count())?;
    let usual = usual_work(graph.vertex_count(), problem.objective())
        + WORK_A_SPARE_SLOT * spare_slots(&topology, graph.vertex_count()) as f64;
    let usual = usual * options.effort.factor();
    let proof = if options.algorithm == Algorithm::Exact {
        PROOF_WORK * options.effort.factor()
    } else {
        0.0
    };
    let limit = options
        .time_limit
        .filter(|_| options.effort != Effort::None)
        .map_or(Limit::Work((usual + proof) as u64), Limit::Time);
    let budget = Budget::new(limit, options.monitor.clone());

    let (numbering, adjacency) = Numbering::new(graph);
    let Resumed { embedding: preferred, kept } = match (&options.start, options.effort) {
        (Some(start), _) => resume(start, graph, &numbering, &adjacency, &topology),
        (None, effort) => {
            let order = Embedding::new(&topology, adjacency.vertices().collect());
            Resumed {
                embedding: if effort == Effort::None { numbering.inward(order) } else { order },
                kept: Vec::new(),
            }
        }
    };
    let mut model = Model::new(adjacency, topology, problem.objective());
    let first = constraints::impose(&mut model, graph, &numbering, options, preferred, &kept)?;

    let mut run = Run::new(&model, &budget, options.seed, 0);
    let allowance =
        if proof > 0.0 { run.remaining().min(usual as u64) } else { run.remaining() } / BOUND_SHARE;
    run.bound = run.alone(allowance.min(MOST_BOUND_WORK), |meter| bounds::bound(&model, meter));
    run.steps = options.record_steps.then(Vec::new);
    let mut embedding = first.clone();
    if options.effort != Effort::None {
        let has_start = !kept.is_empty();
        run.resumed = has_start;
        let heuristic_share =
            if options.time_limit.is_some() { 0.1 } else { usual / (usual + proof) };
        if model.graph.edge_count() > 0 {
            search(&mut run, options, first.clone(), heuristic_share)?;
        }
        embedding = run.best().cloned().unwrap_or(embedding);
        if kept.len() == first.slots.len() && model.value(&embedding) == model.value(&first) {
            // Nothing was gained, so the earlier figure stays as it was.
            embedding = first;
        } else if has_start {
            embedding = orient::aligned(&model, embedding, &kept);
        } else {
            embedding = canonical(&model, embedding, graph, &numbering);
        }
    }
    let value = model.value(&embedding);
    if let Some(steps) = &mut run.steps {
        align_steps(&model, steps, &embedding, value);
    }
    Ok(Layout {
        objective: model.objective(),
        value,
        embedding: numbering.outward(embedding),
        bound: run.bound,
        clustered: !model.constraints.clusters.is_empty(),
        pinned: model.constraints.holds_vertices(),
        steps: run
            .steps
            .unwrap_or_default()
            .into_iter()
            .map(|step| Step { embedding: numbering.outward(step.embedding), ..step })
            .collect(),
        work: run.spent,
        diagram: None,
    })
}

/// The work of normal effort. On two cores it is about 20 ms at 20 vertices, 0.2 s at 150, 2 s at
/// 1,000 and 20 s at 100,000. Crossings, the objective of a quick picture, settle sooner on small
/// graphs and get less there.
fn usual_work(vertices: usize, objective: Objective) -> f64 {
    let thousands = vertices.max(12) as f64 / 1000.0;
    let growth = match objective {
        _ if thousands >= 1.0 => 0.43,
        Objective::Crossings => 1.65,
        _ => 1.2,
    };
    2.5e9 * libm::pow(thousands, growth)
}

/// Runs the chosen algorithm. `heuristic_share` is what `exact` spends before it tries a proof.
fn search(
    run: &mut Run,
    options: &Options,
    first: Embedding,
    heuristic_share: f64,
) -> Result<(), SearchError> {
    if run.resumed || options.algorithm != Algorithm::Thesis {
        run.offer(first);
    }
    match options.algorithm {
        Algorithm::Thesis => return thesis::search(run),
        Algorithm::Exact => {
            auto::search(run, heuristic_share.min(SEARCH_SHARE));
            exact::search(run, (run.remaining() as f64 * SEARCH_SHARE) as u64);
            if options.time_limit.is_some() {
                auto::search(run, 0.9);
            }
        }
        Algorithm::Auto => {
            if exact::is_worth_trying(run.model, run.remaining() / 3) {
                auto::search(run, 0.1);
                exact::search(run, run.remaining() / 3);
            }
            auto::search(run, SEARCH_SHARE);
        }
    }
    run.resumed = false;
    auto::tidy(run);
    Ok(())
}

fn canonical(
    model: &Model,
    embedding: Embedding,
    graph: &Graph,
    numbering: &Numbering,
) -> Embedding {
    let names: Vec<_> =
        numbering.by_name.iter().map(|&vertex| numbering.of(vertex as usize)).collect();
    let directed = graph.edges().iter().filter(|_| graph.is_directed());
    let arrows: Vec<_> =
        directed.map(|edge| (numbering.of(edge.source()), numbering.of(edge.target()))).collect();
    let mut embedding = orient::canonical(model, embedding, &names, &arrows);
    if model.objective() != Objective::Cutwidth {
        embedding.flipped.fill(false);
    }
    embedding
}

/// Turns each step to look like the result, and ends the steps with the result itself.
fn align_steps(model: &Model, steps: &mut [Step], result: &Embedding, value: u64) {
    let slots: Vec<_> = (0..).zip(result.slots.iter().copied()).collect();
    for step in steps {
        step.embedding = if step.value == value {
            result.clone()
        } else {
            orient::aligned(model, step.embedding.clone(), &slots)
        };
    }
}
