//! Finds a good embedding of a graph for a problem.

mod bounds;
mod budget;
pub mod construct;
mod exact;
mod instance;
mod monitor;
mod options;
mod run;
mod start;
mod thesis;

pub use monitor::Monitor;
pub use options::{Algorithm, Effort, Options, Place};
pub use start::Start;

use crate::graph::Graph;
use crate::problem::{Embedding, Layout, Problem, ProblemError};
use instance::Instance;

/// A search that cannot be run.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum SearchError {
    /// The host does not fit the graph.
    #[error(transparent)]
    Problem(#[from] ProblemError),
    /// The thesis has no algorithm for the problem.
    #[error(
        "the thesis has no algorithm for {0}; it covers ccmp, cab, cbs and 2dbmp, and `auto` covers every problem"
    )]
    NotInThesis(Problem),
}

/// Finds an embedding.
///
/// # Errors
/// If the host does not fit the graph.
pub fn solve(graph: &Graph, problem: Problem, options: &Options) -> Result<Layout, SearchError> {
    let shape = problem.host().shape(graph.vertex_count())?;
    let instance = Instance::new(graph.adjacency(), shape, problem.objective());
    let work = 2_000_000 * graph.vertex_count() as u64;
    let limit = options.time_limit.map_or(budget::Limit::Work(work), budget::Limit::Time);
    let budget = budget::Budget::new(limit, options.monitor.clone());
    let mut meter = budget::Meter::new(&budget, crate::random::Random::new(0), work / 20);
    let mut run =
        run::Run::new(&instance, &budget, options.seed, bounds::bound(&instance, &mut meter));
    run.steps = options.record_steps.then(Vec::new);
    let input_order = Embedding::new(shape, instance.graph.vertices().collect());
    if options.effort != Effort::None && instance.graph.edge_count() > 0 {
        match options.algorithm {
            Algorithm::Thesis => thesis::search(&mut run)?,
            Algorithm::Exact => {
                run.offer(input_order.clone());
                let allowance = run.remaining();
                exact::search(&mut run, allowance);
            }
            Algorithm::Auto => {}
        }
    }
    let embedding = run.best().cloned().unwrap_or(input_order);
    Ok(Layout {
        objective: instance.objective,
        value: instance.value(&embedding),
        embedding,
        bound: run.bound,
        clustered: false,
        pinned: false,
        steps: run.steps.unwrap_or_default(),
        work: run.spent,
    })
}
