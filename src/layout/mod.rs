//! The result of a search.

pub(crate) mod diagram;

use crate::Graph;
use crate::problem::{Embedding, Objective, Problem, Value};
pub use diagram::Diagram;

/// An embedding with its value and a proven bound; or a diagram, with its cells and its cost.
#[derive(Clone, Debug, PartialEq)]
pub struct Layout {
    /// Its host is the embedding's. The cells of a diagram are measured by their bandwidth sum.
    pub(crate) problem: Problem,
    pub(crate) embedding: Embedding,
    /// By objective.
    pub(crate) values: Vec<Value>,
    pub(crate) bound: Value,
    pub(crate) front: Vec<TradeOff>,
    /// Whether it is proven that no further objective, and no part of the front, can be improved.
    pub(crate) is_rest_proven: bool,
    pub(crate) clustered: bool,
    pub(crate) pinned: bool,
    /// The improving embeddings, first to last, if the search was asked for them.
    pub(crate) steps: Vec<Step<Value>>,
    /// All the work that the search counted, but for that of its first bound.
    pub(crate) work: u64,
    pub(crate) diagram: Option<Diagram>,
}

/// A member of a Pareto front: no embedding was found that is better in one objective and worse in
/// none.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct TradeOff {
    /// By objective.
    pub values: Vec<Value>,
    /// The placement.
    pub embedding: Embedding,
}

/// A moment at which the search improved its best value.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Step<V = u64> {
    /// The work counted until then.
    pub(crate) work: u64,
    pub(crate) value: V,
    pub(crate) embedding: Embedding,
}

impl Layout {
    /// Without a bound, constraints or history. `values` is by objective.
    pub(crate) fn new(problem: Problem, embedding: Embedding, values: Vec<Value>) -> Self {
        Self {
            problem: problem.with_host(embedding.host()).unwrap_or(problem),
            embedding,
            is_rest_proven: values.len() == 1,
            values,
            bound: Value::default(),
            front: Vec::new(),
            clustered: false,
            pinned: false,
            steps: Vec::new(),
            work: 0,
            diagram: None,
        }
    }

    /// The problem that was solved; a host that can have a size has it. A diagram solves none.
    pub fn problem(&self) -> Option<Problem> {
        self.diagram.is_none().then_some(self.problem)
    }

    /// Whether it has a place for each of a graph's vertices, and if it is a diagram for each edge.
    pub(crate) fn is_of(&self, graph: &Graph) -> bool {
        let fits = |Diagram { geometry, .. }: &Diagram| {
            geometry.routes.len() == graph.edges.len()
                && geometry.clusters.iter().all(|cluster| cluster.subgraph < graph.subgraphs.len())
        };
        self.embedding.slots.len() == graph.vertex_count() && self.diagram.iter().all(fits)
    }

    pub(crate) fn objective(&self) -> Objective {
        self.problem.objective()
    }

    /// Each improvement, as the work until then and the value, and last the end of the search.
    pub(crate) fn course(&self) -> Vec<(u64, f64)> {
        let mut finds = Vec::from_iter(self.steps.iter().map(|it| (it.work, it.value.to_f64())));
        let last_work = finds.last().map_or(0, |last| last.0).max(self.work);
        finds.push((last_work, self.values[0].to_f64()));
        finds
    }

    /// The placement.
    pub fn embedding(&self) -> &Embedding {
        &self.embedding
    }

    /// The first objective's value for the embedding; 0 for a graph without edges. Where weights or
    /// lengths have decimals it is rounded, and [`values`](Self::values) has it exactly.
    pub fn value(&self) -> u64 {
        self.values[0].rounded()
    }

    /// The exact value of each objective, in their order.
    pub fn values(&self) -> &[Value] {
        &self.values
    }

    /// A proven bound on the first objective's best value: a lower one, or an upper one for
    /// antibandwidth. It is rounded as [`value`](Self::value) is.
    ///
    /// It holds for the problem as it was posed; see [`keeps_clusters`](Self::keeps_clusters)
    /// and [`has_pins`](Self::has_pins).
    pub fn bound(&self) -> u64 {
        self.bound.rounded()
    }

    /// The [`bound`](Self::bound) before it is rounded.
    pub fn exact_bound(&self) -> Value {
        self.bound
    }

    /// The trade-offs of a [`pareto`](Problem::pareto) problem, best first by the objectives in
    /// their order. The first is this layout's own embedding. Empty for any other problem.
    pub fn front(&self) -> &[TradeOff] {
        &self.front
    }

    /// What a reader would count, if this is a diagram.
    pub fn diagram(&self) -> Option<&Diagram> {
        self.diagram.as_ref()
    }

    /// Whether the value is proven to be the best. With several objectives that must hold for each
    /// in its turn, and a front must be proven to lack no trade-off.
    pub fn is_optimal(&self) -> bool {
        self.values[0] == self.bound && self.is_rest_proven
    }

    /// Whether the graph's clusters were held in consecutive slots, or in a diagram in boxes.
    pub fn keeps_clusters(&self) -> bool {
        self.clustered
    }

    /// Whether vertices were held in given slots or in a given order.
    pub fn has_pins(&self) -> bool {
        self.pinned
    }
}
