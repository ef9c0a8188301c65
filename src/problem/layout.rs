//! The result of a search.

use super::{Embedding, Objective, Problem};
use crate::diagram::Summary;

/// An embedding with its value and a proven bound.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Layout {
    pub(crate) objective: Objective,
    pub(crate) embedding: Embedding,
    pub(crate) value: u64,
    pub(crate) bound: u64,
    pub(crate) clustered: bool,
    pub(crate) pinned: bool,
    /// The improving embeddings, first to last, if the search was asked for them.
    pub(crate) steps: Vec<Step>,
    /// All the work that the search counted.
    pub(crate) work: u64,
    pub(crate) diagram: Option<Summary>,
}

/// A moment at which the search improved its best value.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Step {
    /// The work counted until then.
    pub(crate) work: u64,
    pub(crate) value: u64,
    pub(crate) embedding: Embedding,
}

impl Layout {
    /// The problem that was solved; a grid has its size.
    pub fn problem(&self) -> Problem {
        Problem { host: self.embedding.host(), objective: self.objective }
    }

    /// The placement.
    pub fn embedding(&self) -> &Embedding {
        &self.embedding
    }

    /// The objective's value for the embedding; 0 for a graph without edges.
    pub fn value(&self) -> u64 {
        self.value
    }

    /// A proven bound on the best value: a lower one, or an upper one for antibandwidth.
    ///
    /// It holds for the problem as it was posed; see [`keeps_clusters`](Self::keeps_clusters)
    /// and [`has_pins`](Self::has_pins).
    pub fn bound(&self) -> u64 {
        self.bound
    }

    /// What a reader would count, if this is a diagram.
    pub fn diagram(&self) -> Option<&Summary> {
        self.diagram.as_ref()
    }

    /// Whether the value is proven to be the best.
    pub fn is_optimal(&self) -> bool {
        self.value == self.bound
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
