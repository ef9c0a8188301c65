//! A graph and [`Settings`] to a [`Figure`]: the search, the drawing and every format, as the command
//! does them.
//!
//! With the default settings it starts no thread and needs no clock. It reads no file but the
//! graph's [images](Settings::images) and, with the feature `system-fonts`, a font that is asked for by name or has
//! a character that the bundled ones lack.

mod attributes;
mod engine;
mod messages;
mod plan;
mod render;
mod request;
mod settings;
mod values;

use std::sync::OnceLock;

pub use crate::names::ValueError;
pub use engine::Engine;
pub use settings::Settings;
pub use values::{Goal, HostChoice};

use crate::choose::{self, ChoiceError};
use crate::draw::{self, DrawError, Scene, View};
use crate::search::{self, Algorithm, Effort, SearchError, Start};
use crate::write::WriteError;
use crate::{Graph, Layout, Problem, json};
use plan::Plan;

/// A graph with its layout. It is drawn when its picture is first asked for, and displays as a line
/// with its problem, value and bound, if the picture shows the layout.
#[derive(Clone, Debug)]
pub struct Figure {
    graph: Graph,
    layout: Layout,
    /// With those of the graph's attributes.
    settings: Settings,
    look: draw::Options,
    /// Why the host was taken, if it was left to choose.
    choice: Option<String>,
    layout_warnings: Vec<String>,
    scene: OnceLock<Result<Scene, DrawError>>,
}

/// A figure that cannot be made or written.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum FigureError {
    /// An attribute of the graph makes a setting that cannot be used.
    #[error("{0}")]
    Attribute(String),
    /// Settings do not go together.
    #[error("{0}")]
    Conflict(String),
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

impl From<ChoiceError> for FigureError {
    fn from(error: ChoiceError) -> Self {
        match error {
            ChoiceError::Search(error) => error.into(),
            ChoiceError::Draw(error) => error.into(),
        }
    }
}

impl Figure {
    /// Lays a graph out. What the settings leave open comes from the graph's `glp_` attributes.
    ///
    /// # Errors
    /// If a setting cannot be used, or names something that the graph lacks, or if the graph does not
    /// fit its host.
    pub fn new(graph: Graph, settings: &Settings) -> Result<Self, FigureError> {
        let settings = settings.clone().or_attributes(graph.attributes())?;
        let plan = Plan::new(&graph, &settings)?;
        let look = settings.draw_options(&plan);
        draw::check_names(&graph, &look)?;
        let options = settings.search_options();
        if settings.stable && options.algorithm == Algorithm::Thesis {
            // Also while the start is yet to be made, lest a build work only once.
            return Err(SearchError::ThesisWithPins.into());
        }
        let problem = plan.problem;
        let (mut layout, choice) = solve(&graph, problem, &options, &look)?;

        let mut layout_warnings = Vec::from_iter(attributes::unknown(graph.attributes()));
        layout_warnings.extend(plan.warning);
        layout_warnings.extend(messages::of_search(&graph, problem, &options, &layout));
        if settings.replaces_start && !options.record_steps && layout.front().is_empty() {
            layout = scored_again(&graph, &layout, options, &look)?;
        }
        Ok(Self { graph, layout, settings, look, choice, layout_warnings, scene: OnceLock::new() })
    }

    /// Of no graph, but of an experiment's runs.
    pub(crate) fn of_plot(plot: draw::Plot, settings: &Settings) -> Result<Self, FigureError> {
        let mut figure = Self::new(Graph::undirected(), settings)?;
        figure.look.plot = Some(plot);
        Ok(figure)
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
    /// If a label is nested too deeply.
    pub fn scene(&self) -> Result<&Scene, FigureError> {
        let scene = self.scene.get_or_init(|| draw::scene(&self.graph, &self.layout, &self.look));
        scene.as_ref().map_err(|error| error.clone().into())
    }

    /// All that was guessed or could not be done as it was asked: by
    /// [`read::from_path`](crate::read::from_path), in the layout and in the picture. A format
    /// [may add its own](Self::render).
    pub fn warnings(&self) -> Vec<String> {
        let of_picture = self.scene().map_or(&[][..], Scene::warnings);
        [&self.graph.provenance.warnings, &self.layout_warnings, of_picture].concat()
    }

    /// Those of the [`warnings`](Self::warnings) that are about the settings and the layout. They need
    /// no picture.
    pub fn layout_warnings(&self) -> &[String] {
        &self.layout_warnings
    }

    /// Where the pictures decided, as under [`HostChoice::Auto`], a line that says whether a circle or a diagram was taken, and why.
    pub fn choice(&self) -> Option<&str> {
        self.choice.as_deref()
    }

    fn shows_layout_alone(&self) -> bool {
        matches!(self.look.views[..], [] | [View::Layout])
    }
}

/// Solves a problem, or without one takes the better of a circle and a diagram and says why.
fn solve(
    graph: &Graph,
    problem: Option<Problem>,
    options: &search::Options,
    look: &draw::Options,
) -> Result<(Layout, Option<String>), ChoiceError> {
    let look = &draw::Options { views: Vec::new(), ..look.clone() };
    match problem {
        Some(problem) => Ok((choose::solve_named(graph, problem, options.clone(), look)?, None)),
        None => {
            let choice = choose::solve(graph, options, look)?;
            let why = choice.to_string();
            Ok((choice.layout, Some(why)))
        }
    }
}

/// The same placement, as a search that starts from its JSON and changes nothing would give it.
fn scored_again(
    graph: &Graph,
    layout: &Layout,
    mut options: search::Options,
    look: &draw::Options,
) -> Result<Layout, FigureError> {
    let saved = || -> Option<Start> {
        let bytes = render::layout_json(graph, layout).ok()?;
        Some(json::read(str::from_utf8(&bytes).ok()?, "").ok()?.start)
    };
    options.start = Some(saved().ok_or(WriteError::ForeignLayout)?);
    (options.effort, options.time_limit, options.stable) = (Effort::None, None, false);
    Ok(solve(graph, Some(layout.problem()), &options, look)?.0)
}
