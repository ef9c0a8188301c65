//! The layout as JSON, written and read back. `docs/json.md` describes the format.
//!
//! ```
//! use glpdraw::{Graph, Problem, json, search};
//!
//! let mut graph = Graph::undirected();
//! graph.add_edge("A", "B");
//! let layout = search::solve(&graph, Problem::default(), &search::Options::default())?;
//! let mut bytes = Vec::new();
//! json::write(&graph, &layout, &mut bytes)?;
//!
//! let saved = json::read(&String::from_utf8(bytes)?, "layout.json")?;
//! assert_eq!(saved.problem, layout.problem());
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod host;
mod read;
mod write;

pub use read::{Saved, read};
pub use write::write;

/// The version that is written, and the newest that is read. New keys do not raise it.
const FORMAT: u64 = 1;

/// A layout that cannot be written or read.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum JsonError {
    /// The writer failed.
    #[error(transparent)]
    Io(#[from] std::io::Error),
    /// The layout was found for a graph of another size.
    #[error("the layout belongs to another graph")]
    OtherGraph,
    /// The text is not JSON, or lacks the shape of a layout.
    #[error("{name}: line {line}: not a glpdraw layout: {cause}")]
    #[non_exhaustive]
    Syntax {
        /// The file's name.
        name: String,
        /// The line, counted from 1.
        line: usize,
        /// What is wrong.
        cause: String,
    },
    /// The text has the shape of a layout, but describes no placement.
    #[error("{name}: {cause}")]
    #[non_exhaustive]
    Invalid {
        /// The file's name.
        name: String,
        /// What is wrong.
        cause: String,
    },
    /// A later release wrote the layout, in a format that this one does not know.
    #[error(
        "{name}: the layout is in format {format}, and this glpdraw reads up to format {FORMAT}; \
         use a newer glpdraw, or make the layout again with this one"
    )]
    #[non_exhaustive]
    NewerFormat {
        /// The file's name.
        name: String,
        /// The file's format.
        format: u64,
    },
}
