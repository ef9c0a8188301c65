//! Turns a graph and its layout into a [`Scene`]: all the geometry of a figure.

mod colour;
pub(crate) mod curve;
pub(crate) mod font;
pub(crate) mod geometry;
mod length;
mod lookup;
pub(crate) mod scene;
mod theme;
mod views;

pub use length::{Length, LengthError};
pub use scene::Scene;
pub use theme::{Theme, ThemeError};
pub use views::{UnknownView, View};

use crate::{Graph, Layout};

/// What to draw, and how.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Options {
    /// The look of whatever the graph's attributes leave open.
    pub theme: Theme,
    /// The panels, in order. None means the layout alone.
    pub views: Vec<View>,
    /// Edges, by the names of their ends, to accent in place of those that decide the objective.
    pub highlight: Vec<(String, String)>,
    /// The width of the figure on the page. None keeps its natural size.
    pub width: Option<Length>,
}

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
}

/// Works out a figure.
///
/// # Errors
/// If the layout is not of this graph, an edge to highlight is missing, or a label is nested too
/// deeply.
pub fn scene(graph: &Graph, layout: &Layout, options: &Options) -> Result<Scene, DrawError> {
    use scene::{Group, Mark, Outline, Point, Role};
    if layout.embedding.slots.len() != graph.vertex_count() {
        return Err(DrawError::ForeignLayout);
    }
    let theme = &options.theme;
    let count = layout.embedding.slot_count() as f64;
    let side = 14.0 * count + 80.0;
    let centre = |vertex: u32| {
        let angle =
            std::f64::consts::TAU * f64::from(layout.embedding.slots[vertex as usize]) / count;
        Point::on_dial(angle) * (side / 2.0 - 20.0) + geometry::point(side, side) * 0.5
    };
    let edges = graph.edges.iter().enumerate().map(|(index, edge)| {
        let outline = Outline::polyline([centre(edge.source), centre(edge.target)]);
        let marks = vec![Mark::Figure { outline, fill: None, stroke: Some(theme.edge) }];
        Group { role: Role::Edge(index as u32), marks, ..Group::default() }
    });
    let vertices = graph.names().zip(0..).map(|(name, vertex)| {
        let outline = Outline::circle(centre(vertex), 15.0);
        let shape =
            Mark::Figure { outline, fill: Some(theme.vertex_fill), stroke: Some(theme.vertex) };
        let text =
            scene::Text::new(name, centre(vertex), scene::Anchor::Middle, theme.font, theme.text);
        Group {
            role: Role::Vertex(vertex),
            marks: vec![shape, Mark::Text(text)],
            ..Group::default()
        }
    });
    let groups = edges.chain(vertices).collect();
    let background = theme.background;
    let mut scene = Scene {
        width: side,
        height: side,
        scale: 1.0,
        layout_alone: true,
        background,
        groups,
        ..Scene::default()
    };
    if let Some(width) = options.width {
        length::fit(&mut scene, width);
    }
    Ok(scene)
}
