//! The styles of the whole graph and of its subgraphs.

use super::look::Look;
use super::values::{POINTS_AN_INCH, Resolver, TooDeep, Values};
use crate::geometry::{Flow, Point};
use crate::graph::Subgraph;
use crate::settings::Edges;

/// In inches: the greatest `size`, `pad` or `margin`, and the greatest gap.
const LARGEST_SIDE: f64 = 10_000.0;
const LARGEST_GAP: f64 = 20.0;
/// In points, the greatest `margin` of a cluster.
const LARGEST_PADDING: f64 = 200.0;

const FLOWS: [(&str, Flow); 5] = [
    ("TB", Flow::Down),
    ("BT", Flow::Up),
    ("LR", Flow::Right),
    ("RL", Flow::Left),
    ("none", Flow::None),
];
/// `true` and `spline` only restate Graphviz's default, so they choose nothing.
const SPLINES: [(&str, Edges); 6] = [
    ("ortho", Edges::Ortho),
    ("curved", Edges::Curved),
    ("false", Edges::Straight),
    ("no", Edges::Straight),
    ("line", Edges::Straight),
    ("polyline", Edges::Straight),
];
const RANKS: [(&str, Rank); 5] = [
    ("same", Rank::Same),
    ("min", Rank::Min),
    ("source", Rank::Source),
    ("max", Rank::Max),
    ("sink", Rank::Sink),
];

/// Lengths are in points.
pub(crate) struct GraphStyle {
    /// Its fill is the ground.
    pub(crate) look: Look,
    pub(crate) flow: Option<Flow>,
    pub(crate) edges: Option<Edges>,
    pub(super) shows_edges: bool,
    pub(crate) ordering: Option<Ordering>,
    /// `nodesep` and `ranksep`.
    pub(crate) gaps: [Option<f64>; 2],
    /// The size that a larger figure is shrunk to, and whether a smaller one grows to it.
    pub(crate) largest: Option<Point>,
    pub(crate) fills_largest: bool,
    /// `pad` and `margin` together.
    pub(crate) margin: f64,
    /// The unit of a pinned position.
    pub(crate) pin_unit: f64,
    /// The folders that the names of images can count from.
    pub(crate) image_folders: Vec<String>,
}

#[derive(Default)]
pub(crate) struct SubgraphStyle {
    /// Only a cluster has one.
    pub(crate) look: Look,
    /// The room round a cluster's members, in points.
    pub(crate) padding: Option<f64>,
    /// Whether a cluster's name or label calls it a legend or a key.
    pub(crate) is_legend: bool,
    pub(crate) flow: Option<Flow>,
    pub(crate) rank: Option<Rank>,
    pub(crate) ordering: Option<Ordering>,
}

/// The level that a subgraph's vertices share. No other vertex may share that of a source or a sink.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Rank {
    Same,
    Min,
    Source,
    Max,
    Sink,
}

/// The edges that keep their order at a vertex.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Ordering {
    Leaving,
    Entering,
}

impl Ordering {
    pub(super) fn of(values: Values) -> Option<Self> {
        values.one_of("ordering", &[("out", Self::Leaving), ("in", Self::Entering)])
    }
}

impl GraphStyle {
    pub(super) fn of(values: Values) -> Result<Self, TooDeep> {
        if values.get("orientation").is_some_and(|it| it.starts_with(['l', 'L'])) {
            values.undrawn("landscape");
        }
        let points = |name| values.pair(name, LARGEST_SIDE).map(|sides| sides * POINTS_AN_INCH);
        // `ranksep` may end in `equally`, or be a list for another engine.
        let gap = |name| {
            let first =
                values.get(name)?.split([':', ' ', ',']).next().filter(|&it| it != "equally")?;
            Some(POINTS_AN_INCH * values.read_number(name, first, 0.0..=LARGEST_GAP)?)
        };
        let splines = values.attributes.get("splines").map(str::trim);
        let folders = values.get("imagepath").unwrap_or_default().split([':', ';']);
        Ok(Self {
            look: Look { fill: values.fill("bgcolor"), ..Look::of(values)? },
            flow: values.one_of("rankdir", &FLOWS),
            edges: values.one_of("splines", &SPLINES),
            shows_edges: !matches!(splines, Some("" | "none")),
            ordering: Ordering::of(values),
            gaps: ["nodesep", "ranksep"].map(gap),
            largest: points("size").filter(|sides| sides.x >= 1.0 && sides.y >= 1.0),
            fills_largest: values.get("size").is_some_and(|size| size.ends_with('!')),
            margin: ["pad", "margin"].into_iter().filter_map(points).map(|it| it.x.min(it.y)).sum(),
            pin_unit: match values.number("inputscale", 0.0..=1e6) {
                Some(scale) if scale > 0.0 => POINTS_AN_INCH / scale,
                Some(_) => 1.0,
                None => POINTS_AN_INCH,
            },
            image_folders: folders.filter(|name| !name.is_empty()).map(String::from).collect(),
        })
    }
}

impl SubgraphStyle {
    pub(super) fn of(resolver: &Resolver, subgraph: &Subgraph) -> Result<Self, TooDeep> {
        let (values, whole) = (resolver.values(&subgraph.attributes), &resolver.graph.attributes);
        // As in Graphviz, a cluster's own `rank` counts only under `newrank`.
        let has_rank = !subgraph.is_cluster() || whole.is_true("newrank");
        let mut style = Self {
            flow: values.one_of("rankdir", &FLOWS),
            rank: values.one_of("rank", &RANKS).filter(|_| has_rank),
            ordering: Ordering::of(values),
            ..Self::default()
        };
        if subgraph.is_cluster() {
            style.look = Look::of(values)?;
            // As in Graphviz, `bgcolor` fills a cluster whatever its style.
            style.look.fill = style.look.fill.or_else(|| values.fill("bgcolor"));
            if values.number("peripheries", 0.0..=20.0) == Some(0.0) {
                style.look.line.width = Some(0.0);
            }
            // One that it has from the graph is the page's, in inches.
            let is_own = subgraph.attributes.get("margin") != whole.get("margin");
            style.padding =
                is_own.then(|| values.pair("margin", LARGEST_PADDING)).flatten().map(|it| it.x);
            style.is_legend =
                [Some(&*subgraph.name), values.get("label")].into_iter().flatten().any(is_legend);
        }
        Ok(style)
    }
}

fn is_legend(text: &str) -> bool {
    let text = text.to_ascii_lowercase();
    let words = text.trim_start_matches("cluster").split(|c: char| !c.is_alphabetic());
    text.contains("legend") || words.filter(|word| !word.is_empty()).eq(["key"])
}
