//! Why a figure cannot be made.

use std::path::PathBuf;

use crate::Warning;

/// A figure that cannot be drawn.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum DrawError {
    /// The layout was found for another graph.
    #[error("the layout is not of this graph; solve the graph again after changing it")]
    ForeignLayout,
    /// An edge to highlight is not in the graph.
    #[error("cannot highlight `{0}`,`{1}`: the graph has no edge between them")]
    NoSuchEdge(String, String),
    /// A record or HTML label is nested past the limit.
    #[error("the label of {0} is nested more than 256 deep")]
    NestedTooDeeply(String),
    /// A column to show is not there, or cannot be used.
    #[error("{0}")]
    Data(Warning),
    /// `layerselect` names a layer that `layers` lacks.
    #[error("layerselect={0:?} names a layer that is not among the graph's layers ({1})")]
    NoSuchLayer(String, String),
    /// An image is not under the folder that may be read, or there is none.
    #[error("the image {name} is {}", folder.as_ref().map_or(
        "not read, since the graph comes from no folder".into(),
        |folder| format!("outside the folder {}", folder.display()),
    ))]
    ImageOutside {
        /// As the graph has it.
        name: String,
        /// The folder.
        folder: Option<PathBuf>,
    },
}
