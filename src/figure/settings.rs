//! All that a caller can ask of a figure.

use std::path::PathBuf;
use std::time::Duration;

use super::FigureError;
use super::engine::Engine;
use super::plan::Plan;
use super::request::Request;
use super::values::{Goal, HostChoice};
use crate::diagram::{self, Edges, Flow, Order, Page};
use crate::draw::{self, Labelled, Length, Theme, Typeface, View, Wrap};
use crate::read::DecimalMark;
use crate::search::{self, Algorithm, Effort, Monitor, Place, Start};
use crate::{Graph, HostGraph, Problem};

/// The settings of a [`Figure`](super::Figure), which are the command's flags.
///
/// Where one of the fields from `host` to `slots_from_one` is `None`, the graph's `glp_` attribute
/// decides, and without that the default. [`search::Options`], [`diagram::Options`] and
/// [`draw::Options`] say more of most.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Settings {
    /// Where the vertices stand. By default the start's host; or else a diagram for a DOT file with a
    /// flow, and a cycle for a network.
    pub host: Option<HostChoice>,
    /// What is optimised. By default the start's objective, or else the host's usual one.
    pub objective: Option<Goal>,
    /// The method of search.
    pub algorithm: Option<Algorithm>,
    /// How much work the search does.
    pub effort: Option<Effort>,
    /// The seed of every random choice.
    pub seed: Option<u64>,
    /// Whether clusters are kept together, as they are by default.
    pub clusters: Option<bool>,
    /// The page that the figure must be read on.
    pub page: Option<Page>,
    /// The direction of a diagram's edges.
    pub flow: Option<Flow>,
    /// Their form.
    pub edges: Option<Edges>,
    /// What decides where a diagram's graph leaves a choice.
    pub order: Option<Order>,
    /// The look of what the graph leaves open. By default light, and in HTML the reader's scheme.
    pub theme: Option<Theme>,
    /// The panels, in order.
    pub views: Option<Vec<View>>,
    /// Which vertices show their labels.
    pub labels: Option<Labelled>,
    /// Whether the edges of a cycle or path are bundled.
    pub bundle: Option<bool>,
    /// The width of the figure on the page.
    pub width: Option<Length>,
    /// The resolution of a PNG or JPEG; 96 by default.
    pub dpi: Option<f64>,
    /// The typeface of all text that names none.
    pub font: Option<Typeface>,
    /// The printed size of the vertices' text.
    pub font_size: Option<Length>,
    /// When long labels are broken into lines.
    pub wrap: Option<Wrap>,
    /// The words under each panel, or `none`.
    pub captions: Option<Vec<String>>,
    /// A line above the figure.
    pub title: Option<String>,
    /// A column or attribute of the vertices, or `degree`, to show as their colours.
    pub color_by: Option<String>,
    /// One to show as their areas.
    pub size_by: Option<String>,
    /// Further columns and attributes for the HTML page to hold, or `all`. By default it holds only
    /// those that the figure shows.
    pub show: Option<Vec<String>>,
    /// Whether the picture numbers the slots from 1.
    pub slots_from_one: Option<bool>,

    /// The host, where that is [`Host::Graph`](crate::Host::Graph). By itself it asks for that.
    pub host_graph: Option<HostGraph>,
    /// Whether the edges' weights count in the objective.
    pub weighted: bool,
    /// Whether to find every trade-off between several objectives.
    pub pareto: bool,
    /// Search this long in place of the effort. It needs a clock, and the result then depends on the
    /// machine.
    pub time_limit: Option<Duration>,
    /// How many threads to search on, where 0 means one a core. `None` is the caller's alone. It never
    /// changes the result.
    pub threads: Option<usize>,
    /// An earlier placement to continue from.
    pub start: Option<Start>,
    /// Keep the vertices of the start, if there is one, in their order.
    pub stable: bool,
    /// Whether the layout JSON will be the next stable run's start. The bound then owes nothing to the
    /// search, so that a run that changes nothing gives the same bytes.
    pub replaces_start: bool,
    /// Vertices, by name, that must stand in given places.
    pub pins: Vec<(String, Place)>,
    /// Lets another thread watch the search and stop it.
    pub monitor: Monitor,
    /// Edges, by the names of their ends, to accent.
    pub highlight: Vec<(String, String)>,
    /// The folder of the graph's file, from which the names of its images count. By default that which
    /// [`read::from_path`](crate::read::from_path) read it from.
    pub folder: Option<PathBuf>,
    /// The folder from under which images may be read. By default [`folder`](Self::folder).
    pub images: Option<PathBuf>,
    /// Whether the vertices' order is an output, so that the default is no diagram.
    pub wants_order: bool,
    /// Draw each vertex at its `pos`.
    pub keep_positions: bool,
    /// The decimal mark of the columns that are shown, where their numbers leave it in doubt.
    pub decimal_mark: Option<DecimalMark>,
    /// Hand each `texlbl` to TikZ as TeX. TeX can read files, so this is for graphs that you trust.
    pub tex_labels: bool,
    /// Make TikZ a whole document.
    pub standalone: bool,
    /// Stand in for a program of Graphviz: it chooses the host, and SVG and image maps take its form.
    pub engine: Option<Engine>,
}

impl Settings {
    /// Whether the objective that they or their start name reads the edges' weights. A reader must then
    /// find those.
    ///
    /// # Errors
    /// If the objective is not defined on the host.
    pub fn needs_weights(&self) -> Result<bool, FigureError> {
        let earlier =
            self.earlier().map(|problem| Request::earlier(problem, 0)).unwrap_or_default();
        let request = self.request()?;
        let request = if request.is_auto { earlier } else { request.or(earlier) };
        Ok(self.weighted || request.problem().reads_weights())
    }

    /// The problem that is solved for a graph, or `None` if the pictures will decide between a diagram
    /// and a circle.
    ///
    /// # Errors
    /// If settings do not go together, or the graph's `layout` is unknown.
    pub fn problem(&self, graph: &Graph) -> Result<Option<Problem>, FigureError> {
        Ok(Plan::new(graph, self)?.problem)
    }

    /// The file of each image that a graph names, whether or not it is there.
    ///
    /// # Errors
    /// If one is not under [`images`](Self::images).
    pub fn image_files(&self, graph: &Graph) -> Result<Vec<PathBuf>, FigureError> {
        Ok(draw::image_files(graph, &self.draw_options(&Plan::default()))?)
    }

    /// A problem with its weights and its front, if they are asked for.
    pub(super) fn qualified(
        &self,
        problem: Option<Problem>,
    ) -> Result<Option<Problem>, FigureError> {
        let wants_front = self.pareto || self.views().contains(&View::Front);
        match problem {
            None if self.weighted || wants_front => Err(conflict(
                "--host auto chooses its own objective; name a host for --weighted or --pareto",
            )),
            None => Ok(None),
            Some(problem) => {
                let problem = if self.weighted { problem.weighted() } else { problem };
                Ok(Some(if wants_front { problem.pareto().map_err(conflict)? } else { problem }))
            }
        }
    }

    pub(super) fn request(&self) -> Result<Request, FigureError> {
        let of_graph = self.host_graph.as_ref().map(|_| crate::Host::Graph.into());
        Request::new(self.host.or(of_graph), self.objective.as_ref()).map_err(conflict)
    }

    pub(super) fn earlier(&self) -> Option<Problem> {
        self.start.as_ref()?.problem
    }

    pub(super) fn views(&self) -> &[View] {
        self.views.as_deref().unwrap_or_default()
    }

    pub(super) fn search_options(&self) -> search::Options {
        let usual = search::Options::default();
        search::Options {
            algorithm: self.algorithm.unwrap_or_default(),
            effort: self.effort.unwrap_or_default(),
            time_limit: self.time_limit,
            seed: self.seed.unwrap_or(usual.seed),
            threads: self.threads.unwrap_or(1),
            clusters: self.clusters.unwrap_or(usual.clusters),
            host_graph: self.host_graph.clone(),
            start: self.start.clone(),
            stable: self.stable && self.start.is_some(),
            pins: self.pins.clone(),
            record_steps: self.views().iter().any(|view| view.needs_steps()),
            monitor: self.monitor.clone(),
            diagram: diagram::Options {
                page: self.page.unwrap_or_default(),
                flow: self.flow,
                edges: self.edges,
                order: self.order.unwrap_or_default(),
                sizes: None,
            },
        }
    }

    pub(super) fn draw_options(&self, plan: &Plan) -> draw::Options {
        let captions = self.captions.iter().flatten();
        draw::Options {
            theme: self.theme.clone().unwrap_or_default(),
            views: self.views().into(),
            highlight: self.highlight.clone(),
            width: self.width,
            no_accent: !plan.explains_objective,
            page: self.page.unwrap_or_default(),
            labels: self.labels.unwrap_or_default(),
            bundle: self.bundle.unwrap_or_default(),
            folder: self.folder.clone(),
            images: self.images.clone(),
            tex_labels: self.tex_labels,
            keep_positions: plan.keeps_positions,
            keep_pins: plan.keeps_pins,
            font: self.font,
            font_size: self.font_size,
            wrap: self.wrap.unwrap_or_default(),
            captions: captions.map(|it| (it != "none").then(|| it.clone())).collect(),
            title: self.title.clone(),
            slots_from_one: self.slots_from_one.unwrap_or_default(),
            color_by: self.color_by.clone(),
            size_by: self.size_by.clone(),
            show: self.show.clone().unwrap_or_default(),
            decimal_mark: self.decimal_mark,
            gathers_facts: false,
            plot: None,
        }
    }
}

fn conflict(why: impl ToString) -> FigureError {
    FigureError::Conflict(why.to_string())
}
