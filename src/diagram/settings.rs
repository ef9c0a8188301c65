//! What a caller can ask of a diagram, and what the graph's attributes say where the caller is
//! silent.

use std::{fmt, str::FromStr};

use super::Sizes;
use crate::geometry::{Point, Side};
use crate::graph::{Edge, Graph};

/// The settings of a diagram. Other objectives ignore them.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Options {
    /// The page that the figure must be read on.
    pub page: Page,
    /// By default the graph's `rankdir`, or else down, or none if the graph is undirected.
    pub flow: Option<Flow>,
    /// By default the graph's `splines`, or else what suits the graph.
    pub edges: Option<Edges>,
    /// From [`draw::sizes`](crate::draw::sizes). Without them the search guesses each vertex's
    /// size from its name, and knows nothing of labels and ports.
    pub sizes: Option<Sizes>,
}

/// Text that names no value of a setting.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum SettingError {
    /// It names no [`Flow`].
    #[error("unknown flow `{0}`; use down, up, right, left or none")]
    UnknownFlow(String),
    /// It names no [`Edges`].
    #[error("unknown kind of edges `{0}`; use ortho, curved or straight")]
    UnknownEdges(String),
}

/// The direction in which edges should point.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Flow {
    /// As `rankdir=TB`.
    Down,
    /// As `rankdir=BT`.
    Up,
    /// As `rankdir=LR`.
    Right,
    /// As `rankdir=RL`.
    Left,
    /// Any direction.
    None,
}

impl Flow {
    /// Each with its name, its `rankdir` and the side that it points to.
    const ALL: [(Self, &str, &str, Option<Side>); 5] = [
        (Self::Down, "down", "TB", Some(Side::BOTTOM)),
        (Self::Up, "up", "BT", Some(Side::TOP)),
        (Self::Right, "right", "LR", Some(Side::RIGHT)),
        (Self::Left, "left", "RL", Some(Side::LEFT)),
        (Self::None, "none", "none", None),
    ];

    pub(crate) fn side(self) -> Option<Side> {
        Self::ALL[self as usize].3
    }

    fn of(graph: &Graph) -> Self {
        let rankdir = graph.attributes.get("rankdir").unwrap_or("").trim();
        let named = Self::ALL.iter().find(|flow| flow.2.eq_ignore_ascii_case(rankdir));
        named.map_or(if graph.directed { Self::Down } else { Self::None }, |flow| flow.0)
    }
}

impl fmt::Display for Flow {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(Self::ALL[*self as usize].1)
    }
}

impl FromStr for Flow {
    type Err = SettingError;

    fn from_str(text: &str) -> Result<Self, SettingError> {
        let named = Self::ALL.iter().find(|flow| flow.1.eq_ignore_ascii_case(text));
        named.map(|flow| flow.0).ok_or_else(|| SettingError::UnknownFlow(text.into()))
    }
}

/// The form of a diagram's edges.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Edges {
    /// Level and upright stretches with rounded corners.
    Ortho,
    /// Straight where the way is clear, and otherwise a smooth curve.
    Curved,
    /// Straight where the way is clear, and otherwise a few straight stretches.
    Straight,
}

impl Edges {
    const NAMES: [(Self, &str); 3] =
        [(Self::Ortho, "ortho"), (Self::Curved, "curved"), (Self::Straight, "straight")];

    /// `splines=true` and `splines=spline` only restate Graphviz's default, so they choose nothing.
    fn of(graph: &Graph, flow: Flow) -> Self {
        let splines = graph.attributes.get("splines").unwrap_or("").trim().to_ascii_lowercase();
        match splines.as_str() {
            "ortho" => Self::Ortho,
            "curved" => Self::Curved,
            "false" | "no" | "line" | "polyline" => Self::Straight,
            _ if graph.has_ports() => Self::Ortho,
            _ if flow == Flow::None || is_small_tangle(graph) => Self::Curved,
            _ => Self::Ortho,
        }
    }
}

/// Whether direct lines are easier to follow than orthogonal ones. That is so in a small graph whose
/// edges are mostly parallel, and so cannot share trunks; and in a small, plain one where most
/// vertices have several parents, so that trunks would cross often.
fn is_small_tangle(graph: &Graph) -> bool {
    const MOST_EDGES: usize = 60;
    const EDGES_A_VERTEX: f64 = 1.7;
    let count = graph.edges.len();
    if count > MOST_EDGES {
        return false;
    }
    let pair = |edge: &Edge| (edge.source.min(edge.target), edge.source.max(edge.target));
    let has_twin =
        |edge: &&Edge| graph.edges.iter().filter(|other| pair(other) == pair(edge)).count() > 1;
    let is_labelled = |edge: &Edge| edge.attributes.get("label").is_some_and(|own| !own.is_empty());
    let is_plain = !graph.has_clusters() && !graph.edges.iter().any(is_labelled);
    2 * graph.edges.iter().filter(has_twin).count() > count
        || (is_plain && count as f64 >= EDGES_A_VERTEX * graph.vertex_count() as f64)
}

impl fmt::Display for Edges {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(Self::NAMES[*self as usize].1)
    }
}

impl FromStr for Edges {
    type Err = SettingError;

    fn from_str(text: &str) -> Result<Self, SettingError> {
        let named = Self::NAMES.iter().find(|(_, name)| name.eq_ignore_ascii_case(text));
        named.map(|named| named.0).ok_or_else(|| SettingError::UnknownEdges(text.into()))
    }
}

/// The room that a figure has. A larger figure is shrunk to fit it, and its text with it.
/// The default is 800 by 1100 CSS pixels.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Page {
    /// In hundredths of a point.
    size: [u32; 2],
}

impl Page {
    /// From a width and a height in points (1/72 inch), each taken as one at least.
    pub fn new(width: f64, height: f64) -> Self {
        Self { size: [width, height].map(|side| (100.0 * side.max(1.0)).round() as u32) }
    }

    pub(crate) fn points(self) -> Point {
        Point::by_axis(|axis| f64::from(self.size[axis]) / 100.0)
    }

    /// The size in CSS pixels, on this page, of text of `em` points in a figure of a size.
    pub(crate) fn text_size(self, em: f64, figure: Point) -> f64 {
        let Point { x: width, y: height } = self.points();
        em / 0.75 * (width / figure[0]).min(height / figure[1]).min(1.0)
    }
}

impl Default for Page {
    fn default() -> Self {
        Self::new(600.0, 825.0)
    }
}

/// The options with nothing left open.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Settings {
    pub(crate) page: Page,
    pub(crate) flow: Flow,
    pub(crate) edges: Edges,
}

impl Settings {
    pub(crate) fn new(graph: &Graph, options: &Options) -> Self {
        let flow = options.flow.unwrap_or_else(|| Flow::of(graph));
        let edges = options.edges.unwrap_or_else(|| Edges::of(graph, flow));
        Self { page: options.page, flow, edges }
    }
}
