//! Turns a graph and its layout into a [`Scene`]: all the geometry of a figure.
//!
//! # Map
//!
//! A module imports only from its own row and from those below.
//!
//! | Modules | Job |
//! |---|---|
//! | `fit`, `page`, `description`, `facts`, `concentrate` | Attempts to fit the page; margins and title; words for screen readers and for the HTML page; merged edges |
//! | `views` | The panels of a figure, and their arrangement |
//! | `layout`, `diagram` | The graph in its slots: on a line, a table or a network; as a diagram |
//! | `legend`, `ports`, `hubs` | What widths and colours mean; where edges end; who keeps a name |
//! | `vertex`, `edge`, `cluster`, `accent`, `host_plan`, `stress` | How one thing looks; where slots stand |
//! | `label`, `shape`, `arrow`, `fill`, `link` | Text, records and tables; outlines; arrowheads; gradients; links |
//! | `style` | DOT attributes as paints, fonts and numbers |
//! | `context` | The graph, the theme and the warnings, which all parts share |
//! | `theme`, `colour`, `font`, `weights`, `mapping`, `image`, `layers`, `length` | What the attributes leave open or refer to |
//! | `scene`, `marks`, `places` | The result: plain marks in groups; measuring and moving them; what callers see of them |

mod accent;
mod arrow;
#[cfg(test)]
mod check;
mod cluster;
mod colour;
mod concentrate;
mod context;
mod description;
mod diagram;
mod edge;
pub(crate) mod facts;
mod fill;
pub(crate) mod fit;
pub(crate) mod font;
mod host_plan;
mod hubs;
mod image;
mod label;
mod layers;
mod layout;
mod legend;
mod length;
mod link;
mod mapping;
mod marks;
mod page;
mod places;
mod ports;
pub(crate) mod scene;
mod shape;
mod stress;
mod style;
mod theme;
mod vertex;
mod views;
mod weights;

pub use fit::Wrap;
pub use font::{FontError, Typeface};
pub use length::{Length, LengthError};
pub(crate) use marks::DrawnEdge;
pub use places::{EdgeLine, VertexBox};
pub use scene::Scene;
pub use theme::{Theme, ThemeError};
pub(crate) use views::{Course, GraphRuns, Plot};
pub use views::{UnknownView, View};

use std::path::PathBuf;

use crate::diagram::{Page, Sizes};
use crate::geometry::point;
use crate::names::named_values;
use crate::read::DecimalMark;
use crate::{Graph, Layout, Objective};
use context::Context;
use facts::Facts;
use fit::{Fit, Outcome};
use scene::Role;
use style::Style;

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
    /// Leave out the accent on the edges that decide the objective. A highlight and the `routes`
    /// view keep theirs.
    pub no_accent: bool,
    /// The page that a circle or a line must be read on. A diagram has the page of its search.
    pub page: Page,
    /// Which vertices show their labels.
    pub labels: Labelled,
    /// Bundle the edges of a cycle or path along the clusters, or else along the order.
    pub bundle: bool,
    /// The folder of the graph's file, from which the names of images count. By default that which
    /// [`read::from_path`](crate::read::from_path) read it from.
    pub folder: Option<PathBuf>,
    /// The folder from under which `image` and `<img>` may read; by default [`folder`](Self::folder).
    /// Without either, an image is an error.
    pub images: Option<PathBuf>,
    /// Hand each `texlbl` to TikZ as TeX. TeX can read files, so this is for graphs that you trust.
    pub tex_labels: bool,
    /// Draw the layout view with each vertex at its `pos`, in points. Any without one stand
    /// round the others.
    pub keep_positions: bool,
    /// If some vertices are pinned, draw the layout view with each
    /// of those at its `pos`, in inches, and the others round them, as neato does.
    pub(crate) keep_pins: bool,
    /// The typeface of all text that names none, in place of the theme's.
    pub font: Option<Typeface>,
    /// The printed size of the vertices' text. The figure is arranged to fit the [`page`](Self::page),
    /// and the [`width`](Self::width) if there is one, at that size. If it cannot, it shrinks with a
    /// warning.
    pub font_size: Option<Length>,
    /// When long labels are broken into lines.
    pub wrap: Wrap,
    /// The words under each panel, in place of its own; the last serves any further panels. `{value}`,
    /// `{objective}` and `{bound}` are filled in. `None` is no caption, and no letter.
    pub captions: Vec<Option<String>>,
    /// A line above the figure, in place of the graph's label.
    pub title: Option<String>,
    /// Number the slots in the picture from 1. Everywhere else they count from 0.
    pub slots_from_one: bool,
    /// A column or attribute of the vertices, or `degree`, to show as their colours.
    pub color_by: Option<String>,
    /// One to show as their areas. They are then dots, with their labels beside them.
    pub size_by: Option<String>,
    /// Further columns and attributes for the HTML page to hold, or `all`.
    pub show: Vec<String>,
    /// The decimal mark in those columns, where their numbers leave it in doubt.
    pub decimal_mark: Option<DecimalMark>,
    /// Give the scene its [`Facts`], and a matrix its rows.
    pub(crate) gathers_facts: bool,
    /// It is drawn in place of any view.
    pub(crate) plot: Option<Plot>,
}

/// Which vertices show their labels.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Labelled {
    /// All, while they can be read on a page; beyond that the hubs, with a warning.
    #[default]
    Auto,
    /// All, however many there are.
    All,
    /// Those with the most edges, or the heaviest.
    Hubs,
    /// None: dots alone.
    None,
}

named_values!(
    Labelled,
    [("auto", Self::Auto), ("all", Self::All), ("hubs", Self::Hubs), ("none", Self::None)]
);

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
    /// The column for colours or sizes is not there, or cannot be used.
    #[error("{0}")]
    Data(String),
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

/// Works out a figure.
///
/// # Errors
/// If the layout is not of this graph, an edge to highlight or a column to show is missing, an image
/// lies outside its folder, or a label is nested too deeply.
pub fn scene(graph: &Graph, layout: &Layout, options: &Options) -> Result<Scene, DrawError> {
    if layout.embedding.slots.len() != graph.vertex_count() {
        return Err(DrawError::ForeignLayout);
    }
    image_files(graph, options)?;
    let facts = || Facts::of(&context(graph, options, Fit::plain(options))?);
    let facts = options.gathers_facts.then(facts).transpose()?;
    let (graph, merged_away) = concentrate::merged(graph);
    let draw = |fit| attempt(&graph, &merged_away, layout, options, fit);
    let wrapped = |fit: Fit| match layout.finished.line_limit() {
        // A diagram's places were found for labels of these sizes.
        Some(line_limit) if options.wrap == Wrap::Auto => draw(Fit { line_limit, ..fit }),
        _ => fit.best_wrapped((&graph, options), draw),
    };
    let (mut scene, _) = match options.font_size {
        Some(_) => Fit::plain(options).tightened(wrapped)?,
        None => wrapped(Fit::plain(options))?,
    };
    scene.facts = facts;
    scene.language = font::Language::of_texts(scene.texts().map(|text| &*text.content));
    scene.warnings.extend(scene.measuring_warnings());
    scene.warnings.extend(layout.finished.has_guessed_sizes().then(|| {
        "the diagram was laid out for guessed sizes; make it with Figure::new, or give the search \
         draw::sizes"
            .into()
    }));
    if let Some(width) = options.width.filter(|_| options.font_size.is_none()) {
        scene.scale_to(width);
    }
    Ok(scene)
}

/// The figure in one fit. `merged_away` are the edges that `concentrate` has joined to others.
fn attempt(
    graph: &Graph,
    merged_away: &[u32],
    layout: &Layout,
    options: &Options,
    fit: Fit,
) -> Result<(Scene, Outcome), DrawError> {
    let mut context = context(graph, options, fit)?;
    context.shows_signs = layout.problem.objectives().any(Objective::reads_signs);
    context.is_diagram = layout.diagram().is_some();
    let mut groups = views::figure(&context, layout)?;
    groups.retain(
        |it| !matches!(it.role, Role::Edge(edge) if merged_away.binary_search(&edge).is_ok()),
    );
    for group in &mut groups {
        Style::of(&context, group.role)
            .into_iter()
            .for_each(|style| link::add_to_labels(style, group));
    }
    let mut scene = page::scene(&context, layout, groups)?;
    for (index, group) in scene.groups.iter().enumerate().filter(|_| options.tex_labels) {
        let source = Style::of(&context, group.role).and_then(|style| style.get("texlbl"));
        scene.tex.extend(source.map(|source| (index, source.into())));
    }
    scene.layout_alone = options.plot.is_none() && matches!(options.views[..], [] | [View::Layout]);
    scene.has_cluster_boxes = scene.layout_alone && context.is_diagram && layout.keeps_clusters();
    scene.hides_labels = context.hides_labels.get();
    let (size, exact) = (point(scene.width, scene.height), context.exact);
    let outcome = Outcome {
        full_text: scene.vertex_text_size.unwrap_or(context.theme.font.size) / 0.75,
        shrink: Page::shrink(exact.map_or(options.page.points(), |it| it.page), size),
        widest_lines: context.widest_lines.get(),
    };
    scene.warnings = context.into_warnings();
    scene.warnings.extend(exact.and_then(|exact| exact.warning(&scene)));
    Ok((scene, outcome))
}

/// Measures a graph's vertices, labels and ports, which the search for a
/// [diagram](crate::diagram) needs. Draw the result with the same theme.
///
/// # Errors
/// If an edge to highlight or a column to show is missing, or a label is nested too deeply.
pub fn sizes(graph: &Graph, options: &Options) -> Result<Sizes, DrawError> {
    Ok(measure(graph, options, Fit::plain(options))?.0)
}

/// Finds an edge, a column, a layer or an image that is named and cannot be had, before any long work.
pub(crate) fn check_names(graph: &Graph, options: &Options) -> Result<(), DrawError> {
    image_files(graph, options)?;
    facts::check_names(graph, &options.show)?;
    Context::new(graph, options, Fit::plain(options)).map(drop)
}

/// The file of each image that a graph names, whether or not it is there.
pub(crate) fn image_files(graph: &Graph, options: &Options) -> Result<Vec<PathBuf>, DrawError> {
    image::Images::new(graph, options).files(graph)
}

/// The sizes in one fit, and the [widest lines](Outcome::widest_lines).
pub(crate) fn measure(
    graph: &Graph,
    options: &Options,
    fit: Fit,
) -> Result<(Sizes, [f64; 2]), DrawError> {
    let (graph, _) = concentrate::merged(graph);
    let context = context(&graph, options, fit)?;
    Ok((diagram::Parts::new(&context, &[])?.sizes, context.widest_lines.get()))
}

/// With the theme adapted to the graph's own ground.
fn context<'a>(graph: &'a Graph, options: &'a Options, fit: Fit) -> Result<Context<'a>, DrawError> {
    let mut context = Context::new(graph, options, fit)?;
    if let Some(background) = Style::of_graph(&context).colour("bgcolor") {
        context.own_ground = background.visible().is_some();
        context.theme.set_background(background.visible());
    }
    context.theme.margin = page::margin(&context);
    context.largest =
        page::largest(&context).filter(|_| options.width.or(options.font_size).is_none());
    context.frame = page::frame(&context)?;
    Ok(context)
}
