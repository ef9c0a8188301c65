//! A graph and [`Settings`] to a [`Figure`]: the search, the drawing and every format, as the command
//! does them.
//!
//! With the default settings it starts no thread and needs no clock. It reads no file but the
//! graph's [images](Settings::images) and, with the feature `system-fonts`, a font that is asked for by name or has
//! a character that the bundled ones lack.

mod attributes;
mod choose;
mod larger_page;
mod messages;
mod plan;
mod render;

use std::sync::OnceLock;

pub use crate::settings::{HostChoice, Settings};
pub(crate) use render::chart;

use crate::draw::{DrawError, Scene};
use crate::place::{self, diagram};
use crate::resolve::Resolved;
use crate::search::{self, Algorithm, SearchError};
use crate::settings::request::Task;
use crate::write::{self, WriteError};
use crate::{Graph, Layout, Warning, paint};
use plan::Plan;

/// A graph with its layout. It is drawn when its picture is first asked for, and displays as a line
/// with its problem, value and bound, if the picture shows the layout.
#[derive(Clone, Debug)]
pub struct Figure {
    graph: Graph,
    layout: Layout,
    /// With those of the graph's attributes.
    settings: Settings,
    /// Why the host was taken, if it was left to choose.
    choice: Option<String>,
    layout_warnings: Vec<Warning>,
    scene: OnceLock<Result<Scene, DrawError>>,
    larger_page: OnceLock<Option<[f64; 2]>>,
}

/// A figure that cannot be made or written.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum FigureError {
    /// An attribute of the graph makes a setting that cannot be used.
    #[error("{0}")]
    Attribute(Warning),
    /// Settings do not go together.
    #[error("{0}")]
    Conflict(Warning),
    /// The search cannot be run.
    #[error(transparent)]
    Search(#[from] SearchError),
    /// The picture cannot be drawn.
    #[error(transparent)]
    Draw(#[from] DrawError),
    /// The format cannot hold it.
    #[error(transparent)]
    Write(#[from] WriteError),
}

impl FigureError {
    /// All that it displays, with each setting that it names as `spell` words it, as for a [`Warning`].
    pub fn worded(&self, spell: impl Fn(&str, Option<&str>) -> String) -> String {
        match self {
            Self::Attribute(why) | Self::Conflict(why) | Self::Draw(DrawError::Data(why)) => {
                why.worded(spell)
            }
            &Self::Write(WriteError::TooLarge { width, height, largest_dpi }) => {
                write::too_large(width, height, largest_dpi).worded(spell)
            }
            _ => self.to_string(),
        }
    }

    fn conflict(why: impl ToString) -> Self {
        Self::Conflict(why.to_string().into())
    }
}

impl Figure {
    /// Lays a graph out. What the settings leave open comes from the graph's `glp_` attributes.
    ///
    /// # Errors
    /// If a setting cannot be used, or names something that the graph lacks, or if the graph does not
    /// fit its host.
    pub fn new(graph: Graph, settings: &Settings) -> Result<Self, FigureError> {
        let mut settings = settings.clone().or_attributes(graph.attributes())?;
        let resolved = Resolved::new(&graph, &settings)?;
        paint::check_names(&resolved)?;
        if settings.weighted && (0..graph.edges.len()).any(|edge| graph.lacks_weight(edge)) {
            let why = "an edge has no weight, and a weighted layout needs one for each";
            return Err(FigureError::conflict(why));
        }
        let plan = Plan::new(&resolved)?;
        let (layout, choice) = match plan.task {
            Some(task) => (solve(&resolved, task, settings.search_options())?, None),
            None => choose::solve(&resolved).map(|(layout, why)| (layout, Some(why)))?,
        };

        let mut layout_warnings = Vec::from_iter(attributes::unknown(graph.attributes()));
        layout_warnings
            .extend(plan.warning.into_iter().chain(messages::of_search(&resolved, &layout)));
        drop(resolved);
        (settings.keep_positions, settings.keep_pins) = (plan.keeps_positions, plan.keeps_pins);
        let (scene, larger_page) = Default::default();
        Ok(Self { graph, layout, settings, choice, layout_warnings, scene, larger_page })
    }

    /// The graph that it was made from.
    pub fn graph(&self) -> &Graph {
        &self.graph
    }

    /// The slots of the vertices, with the objective's value and its bound.
    pub fn layout(&self) -> &Layout {
        &self.layout
    }

    /// The picture, with its size and the places of its vertices and edges.
    ///
    /// # Errors
    /// If an image that the graph names no longer lies under its folder. [`new`](Self::new) has found
    /// every other fault of the graph and the settings.
    pub fn scene(&self) -> Result<&Scene, FigureError> {
        let scene = self.scene.get_or_init(|| self.draw(&self.settings));
        scene.as_ref().map_err(|error| error.clone().into())
    }

    /// All that was guessed or could not be done as it was asked: by
    /// [`read::from_path`](crate::read::from_path), in the layout and in the picture. A format
    /// [may add its own](Self::render).
    pub fn warnings(&self) -> Vec<Warning> {
        let of_picture = self.scene().map_or(&[][..], Scene::warnings);
        [&self.graph.provenance.warnings, &self.layout_warnings, of_picture].concat()
    }

    /// Those of the [`warnings`](Self::warnings) that are about the settings and the layout. They need
    /// no picture.
    pub fn layout_warnings(&self) -> &[Warning] {
        &self.layout_warnings
    }

    /// Where the pictures decided, as under [`HostChoice::Auto`], a line that says whether a circle or a diagram was taken, and why.
    pub fn choice(&self) -> Option<&str> {
        self.choice.as_deref()
    }
}

/// Hands a task to the search for an embedding, or measures the graph and has its diagram placed.
fn solve(resolved: &Resolved, task: Task, options: search::Options) -> Result<Layout, SearchError> {
    let Resolved { graph, settings, .. } = *resolved;
    if settings.stable && options.algorithm == Algorithm::Thesis {
        // Also while the start is yet to be made, lest a build work only once.
        return Err(SearchError::ThesisWithPins);
    }
    match task {
        Task::Diagram(host) => place::fit::diagram(resolved, &diagram::Request { host, options }),
        Task::Embedding(problem) => {
            let layout = search::solve(graph, problem, &options)?;
            let is_next_start =
                settings.replaces_start && !options.record_steps && !problem.is_pareto();
            if is_next_start { search::scored(graph, &layout, &options) } else { Ok(layout) }
        }
    }
}
