//! All that a caller can ask of a figure.

mod engine;
mod page;
pub(crate) mod request;
mod values;

use std::path::PathBuf;
use std::time::Duration;

pub use crate::geometry::Flow;
pub use crate::length::{Length, LengthError};
pub use crate::names::ValueError;
pub use engine::Engine;
pub(crate) use page::ExactText;
pub use page::Page;
pub use values::{Edges, Goal, HostChoice, Labelled, Order, View, Wrap};

use crate::HostGraph;
use crate::font::Typeface;
use crate::read::DecimalMark;
use crate::search::{self, Algorithm, Effort, Monitor, Place, Start};
use crate::theme::Theme;
use request::Request;

/// The settings of a [`Figure`](crate::figure::Figure), which are the command's flags.
///
/// Where one of the fields from `host` to `slots_from_one` is `None`, the graph's `glp_` attribute
/// decides, and without that the default. [`search::Options`] says more of some.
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

    /// Draw the pinned vertices at their `pos`, in inches, and the others round them.
    pub(crate) keep_pins: bool,
    /// Whether the picture is for an HTML page, which also needs the graph's facts.
    pub(crate) is_for_page: bool,
}

impl Settings {
    /// What their host and objective ask for.
    pub(crate) fn request(&self) -> Result<Request, String> {
        let of_graph = self.host_graph.as_ref().map(|_| crate::Host::Graph.into());
        Request::new(self.host.or(of_graph), self.objective.as_ref())
    }

    pub(crate) fn bundle(&self) -> bool {
        self.bundle == Some(true)
    }

    /// Never empty.
    pub(crate) fn views(&self) -> &[View] {
        self.views.as_deref().filter(|views| !views.is_empty()).unwrap_or(&[View::Layout])
    }

    pub(crate) fn search_options(&self) -> search::Options {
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
            record_steps: self
                .views()
                .iter()
                .any(|view| matches!(view, View::Steps | View::Convergence)),
            monitor: self.monitor.clone(),
        }
    }
}
