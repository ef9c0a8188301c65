//! What a page tells of a graph beyond its picture.

use serde::Serialize;

/// Each list is by index, with `None` for what the figure does not show.
#[derive(Clone, Debug, Default, PartialEq, Serialize)]
pub(crate) struct Facts {
    /// The last part of the name of the graph's file, if it has one.
    #[serde(skip)]
    pub(crate) file: Option<String>,
    pub(crate) vertices: Vec<Option<VertexFacts>>,
    pub(crate) edges: Vec<Option<EdgeFacts>>,
    /// By subgraph.
    pub(crate) clusters: Vec<Option<ClusterFacts>>,
}

#[derive(Clone, Debug, Default, PartialEq, Serialize)]
pub(crate) struct VertexFacts {
    pub(crate) id: String,
    /// Its label, or a table's heading.
    pub(crate) name: String,
    /// Its further words, which a search finds too.
    #[serde(skip_serializing_if = "String::is_empty")]
    pub(crate) text: String,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub(crate) data: Vec<[String; 2]>,
}

/// Its ends, arrow, weight, labels and data; a list is shorter in JSON than an object.
#[derive(Clone, Debug, PartialEq, Serialize)]
pub(crate) struct EdgeFacts(
    pub(crate) [u32; 2],
    pub(crate) Direction,
    pub(crate) Option<f64>,
    pub(crate) String,
    pub(crate) Vec<[String; 2]>,
);

#[derive(Clone, Debug, PartialEq, Serialize)]
pub(crate) struct ClusterFacts {
    pub(crate) name: String,
    pub(crate) vertices: Vec<u32>,
}

/// Which way an edge points.
#[derive(Clone, Copy, Debug, PartialEq, Serialize)]
pub(crate) enum Direction {
    #[serde(rename = "→")]
    Forward,
    #[serde(rename = "←")]
    Back,
    #[serde(rename = "↔")]
    Both,
    #[serde(rename = "–")]
    None,
}
