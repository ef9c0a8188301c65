//! The panels that a figure can hold.

/// One panel of a figure.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum View {
    /// The graph with its vertices in their slots.
    #[default]
    Layout,
    /// The host, and each edge's route along it.
    Routes,
    /// The graph itself, drawn freely.
    Input,
    /// The adjacency pattern before and after reordering.
    Matrix,
    /// Embeddings from the construction to the best one.
    Steps,
    /// The best value against work.
    Convergence,
}
