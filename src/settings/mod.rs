//! All that a caller can ask of a figure.

mod engine;
mod page;
pub(crate) mod request;
mod setters;
mod values;

use std::collections::BTreeMap;
use std::path::PathBuf;
use std::sync::Arc;
use std::time::Duration;

pub use crate::declare::{Kind, Setting, SettingError};
pub use crate::geometry::Flow;
pub use crate::length::{Length, LengthError};
pub use crate::names::ValueError;
pub use engine::Engine;
pub(crate) use page::ExactText;
pub use page::Page;
pub use values::{Edges, Goal, HostChoice, Labelled, Order, View, Wrap};

use crate::HostGraph;
use crate::declare::Kind::{Folder, List, NameOrFile, Repeated, Switch, Value};
use crate::declare::{declare, list, opposite, switch, value};
use crate::font::Typeface;
use crate::read::DecimalMark;
use crate::search::{self, Algorithm, Effort, Monitor, Place, Start};
use crate::theme::Theme;
use request::Request;

const SEARCH: &str = "Search";
const DIAGRAM: &str = "Diagram";
const PICTURE: &str = "Picture";
const OUTPUT: &str = "Output";

declare! {
    /// The settings of a [`Figure`](crate::figure::Figure), which are the command's flags.
    ///
    /// Where a field that has a `glp_` attribute is `None`, the graph decides, and without the
    /// attribute the default. [`search::Options`] says more of some.
    ///
    /// ```
    /// let mut settings = glpdraw::Settings::default();
    /// settings.seed = Some(7);
    /// settings.set("font-size", "9pt")?;
    /// # Ok::<(), glpdraw::settings::SettingError>(())
    /// ```
    #[derive(Clone, Debug, Default)]
    #[non_exhaustive]
    pub struct Settings {
        /// Where the vertices stand. By default the start's host; or else a diagram for a DOT file
        /// with a flow, and a cycle for a network.
        #[setting("host", Value("HOST"), SEARCH, value,
            "cycle (a network's default), auto (a flow's: diagram or cycle), path, grid[:RxC], \
             grid:AxBxC, torus[:RxC], cylinder:RxC, hypercube or tree")]
        #[words(&["cycle", "path", "grid", "auto", "torus", "hypercube", "tree"])]
        #[attribute("glp_host")]
        pub host: Option<HostChoice>,
        /// What is optimised. By default the start's objective, or else the host's usual one.
        #[setting("objective", Value("NAME,..."), SEARCH, value,
            "crossings (default), diagram, bandwidth (a grid's default), cutwidth, bandwidth-sum, \
             antibandwidth, seating, seating-max, ccmp, cab, cbs...")]
        #[words(&["crossings", "diagram", "bandwidth-sum", "bandwidth", "antibandwidth", "cutwidth",
            "seating", "seating-max"])]
        #[attribute("glp_objective")]
        pub objective: Option<Goal>,
        /// Whether the edges' weights count in the objective.
        #[setting("weighted", Switch, SEARCH, switch, "Edge weights count in the objective")]
        pub weighted: bool,
        /// Whether to find every trade-off between several objectives.
        #[setting("pareto", Switch, SEARCH, switch,
            "Find every trade-off between several objectives")]
        pub pareto: bool,
        /// The method of search.
        #[setting("algorithm", Value("NAME"), SEARCH, value, "auto (default), thesis or exact")]
        #[words(Algorithm::NAMES)]
        #[attribute("glp_algorithm")]
        pub algorithm: Option<Algorithm>,
        /// How much work the search does.
        #[setting("effort", Value("LEVEL"), SEARCH, value, "none, quick, normal (default) or high")]
        #[words(Effort::NAMES)]
        #[attribute("glp_effort")]
        pub effort: Option<Effort>,
        /// Search this long in place of the effort. It needs a clock, and the result then depends on
        /// the machine.
        #[setting("time-limit", Value("SECS"), SEARCH, setters::seconds,
            "Search this long instead; gives up repeatability")]
        pub time_limit: Option<Duration>,
        /// The seed of every random choice.
        #[setting("seed", Value("N"), SEARCH, value, "Seed of the random choices [default: 1]")]
        #[attribute("glp_seed")]
        pub seed: Option<u64>,
        /// How many threads to search on, where 0 means one a core. `None` is the caller's alone. It
        /// never changes the result.
        #[setting("threads", Value("N"), SEARCH, setters::threads,
            "Never changes the result [default: one a core]")]
        pub threads: Option<usize>,
        /// Keep the vertices of the start, if there is one, in their order.
        #[setting("stable", Switch, SEARCH, switch, "Keep the vertices of --start in their order")]
        pub stable: bool,
        /// Vertices, by name, that must stand in given places.
        #[setting("pin", Repeated("NAME=SLOT"), SEARCH, setters::pin,
            "Fix a vertex (NAME=ROW,COLUMN on a grid); may be repeated")]
        pub pins: Vec<(String, Place)>,
        /// Whether clusters are kept together, as they are by default.
        #[setting("no-clusters", Switch, SEARCH, opposite, "Let the search split DOT clusters")]
        #[attribute("glp_clusters", switch)]
        pub clusters: Option<bool>,

        /// The direction of a diagram's edges.
        #[setting("flow", Value("WAY"), DIAGRAM, value,
            "down, up, right, left or none [default: rankdir, or down]")]
        #[words(Flow::NAMES)]
        #[attribute("glp_flow")]
        pub flow: Option<Flow>,
        /// Their form.
        #[setting("edges", Value("FORM"), DIAGRAM, value,
            "ortho, curved or straight [default: splines, or what suits the graph]")]
        #[words(Edges::NAMES)]
        #[attribute("glp_edges")]
        pub edges: Option<Edges>,
        /// What decides where a diagram's graph leaves a choice.
        #[setting("order", Value("file|name"), DIAGRAM, value,
            "Children and components in the order of the file (default), or by name")]
        #[words(Order::NAMES)]
        #[attribute("glp_order")]
        pub order: Option<Order>,
        /// Whether a diagram's top-level clusters are swimlanes.
        #[setting("lanes", Switch, DIAGRAM, switch,
            "Top-level clusters are swimlanes, side by side in the order of the file")]
        #[attribute("glp_lanes")]
        pub lanes: Option<bool>,

        /// The look of what the graph leaves open. By default light, and in HTML the reader's scheme.
        #[setting("theme", NameOrFile, PICTURE, setters::theme,
            "light (default), dark, auto, print, thesis or a TOML file")]
        #[attribute("glp_theme")]
        pub theme: Option<Theme>,
        /// The panels, in order.
        #[setting("view", List("VIEW,..."), PICTURE, list,
            "layout (default), chord, matrix, reordered, routes, input, steps, convergence, front")]
        #[words(View::NAMES)]
        #[attribute("glp_view")]
        pub views: Option<Vec<View>>,
        /// Which vertices show their labels.
        #[setting("labels", Value("WHICH"), PICTURE, value, "auto (default), all, hubs or none")]
        #[words(Labelled::NAMES)]
        #[attribute("glp_labels")]
        pub labels: Option<Labelled>,
        /// Whether the edges of a cycle or path are bundled.
        #[setting("bundle", Switch, PICTURE, switch,
            "Bundle edges along the clusters, or along the order")]
        #[attribute("glp_bundle")]
        pub bundle: Option<bool>,
        /// The folder from under which images may be read. By default [`folder`](Self::folder).
        #[setting("images", Folder, PICTURE, value,
            "The folder from under which images may be read [default: the input's]")]
        pub images: Option<PathBuf>,
        /// Draw each vertex at its `pos`.
        #[setting("keep-positions", Switch, PICTURE, switch,
            "Draw each vertex at its pos, as neato -n does")]
        pub keep_positions: bool,
        /// The page that the figure must be read on.
        #[setting("page", Value("WxH"), PICTURE, value,
            "The page that it must be read on, as in 16x22cm [default: 800x1100px]")]
        #[attribute("glp_page")]
        pub page: Option<Page>,
        /// The width of the figure on the page.
        #[setting("width", Value("LENGTH"), PICTURE, value,
            "Scale to this width: 12cm, 80mm, 4in, 300pt or 800px")]
        #[attribute("glp_width")]
        pub width: Option<Length>,
        /// The typeface of all text that names none.
        #[setting("font", NameOrFile, PICTURE, setters::font,
            "An installed family or a font file, for all text that names none")]
        #[attribute("glp_font")]
        pub font: Option<Typeface>,
        /// The printed size of the vertices' text.
        #[setting("font-size", Value("LENGTH"), PICTURE, value,
            "The printed size of vertex text; the figure is made to fit --page")]
        #[attribute("glp_font_size")]
        pub font_size: Option<Length>,
        /// When long labels are broken into lines.
        #[setting("wrap", Value("auto|none|N"), PICTURE, value,
            "Break long labels: auto (default), none, or at N characters")]
        #[attribute("glp_wrap")]
        pub wrap: Option<Wrap>,
        /// The words under each panel, or `none`.
        #[setting("caption", Repeated("TEXT|none"), PICTURE, setters::caption,
            "Under a panel, with {value}, {objective} and {bound}; may be repeated")]
        #[attribute("glp_caption", setters::captions)]
        pub captions: Option<Vec<String>>,
        /// A line above the figure.
        #[setting("title", Value("TEXT"), PICTURE, value,
            "Above the figure, in place of the graph's label")]
        #[attribute("glp_title")]
        pub title: Option<String>,
        /// Whether the picture numbers the slots from 1.
        #[setting("first-slot", Value("0|1"), PICTURE, setters::first_slot,
            "The number of the first slot, in the picture only [default: 0]")]
        #[words(&["0", "1"])]
        #[attribute("glp_first_slot")]
        pub slots_from_one: Option<bool>,
        /// A column or attribute of the vertices, or `degree`, to show as their colours.
        #[setting("color-by", Value("NAME"), PICTURE, value,
            "Colour the vertices by this column or attribute, or by degree")]
        #[attribute("glp_color_by")]
        pub color_by: Option<String>,
        /// One to show as their areas.
        #[setting("size-by", Value("NAME"), PICTURE, value,
            "Size the vertices by this column or attribute, or by degree")]
        #[attribute("glp_size_by")]
        pub size_by: Option<String>,
        /// Further columns and attributes for the HTML page to hold, or `all`. By default it holds
        /// only those that the figure shows.
        #[setting("show", List("NAME,..."), PICTURE, list,
            "Further columns for the HTML page to hold, or all")]
        #[attribute("glp_show")]
        pub show: Option<Vec<String>>,
        /// The resolution of a PNG or JPEG; 96 by default.
        #[setting("dpi", Value("N"), PICTURE, setters::dpi,
            "Resolution of a PNG or JPEG [default: 96]")]
        #[attribute("glp_dpi")]
        pub dpi: Option<f64>,

        /// Hand each `texlbl` to TikZ as TeX. TeX can read files, so this is for graphs that you
        /// trust.
        #[setting("tex-labels", Switch, OUTPUT, switch,
            "Hand texlbl to TikZ as TeX; only for graphs that you trust")]
        pub tex_labels: bool,
        /// Make TikZ a whole document.
        #[setting("standalone", Switch, OUTPUT, switch,
            "Make TikZ a whole document, not a fragment to \\input")]
        pub standalone: bool,

        /// The host, where that is [`Host::Graph`](crate::Host::Graph). By itself it asks for that.
        pub host_graph: Option<HostGraph>,
        /// An earlier placement to continue from.
        pub start: Option<Start>,
        /// Whether the layout JSON will be the next stable run's start. The bound then owes nothing
        /// to the search, so that a run that changes nothing gives the same bytes.
        pub replaces_start: bool,
        /// Lets another thread watch the search and stop it.
        pub monitor: Monitor,
        /// Edges, by the names of their ends, to accent.
        pub highlight: Vec<(String, String)>,
        /// PNG, JPEG and SVG files from memory, by the names that the graph gives them. No folder
        /// is searched for these.
        pub supplied_images: BTreeMap<String, Arc<[u8]>>,
        /// The folder of the graph's file, from which the names of its images count. By default that
        /// which [`read::from_path`](crate::read::from_path) read it from.
        pub folder: Option<PathBuf>,
        /// Whether the vertices' order is an output, so that the default is no diagram.
        pub wants_order: bool,
        /// The decimal mark of the columns that are shown, where their numbers leave it in doubt.
        pub decimal_mark: Option<DecimalMark>,
        /// Stand in for a program of Graphviz: it chooses the host, and SVG and image maps take its
        /// form.
        pub engine: Option<Engine>,
        /// Draw the pinned vertices at their `pos`, in inches, and the others round them.
        pub(crate) keep_pins: bool,
        /// In centimetres, the page to name if text of an exact size does not fit.
        pub(crate) larger_page: Option<[f64; 2]>,
        /// Whether the picture is for an HTML page, which also needs the graph's facts.
        pub(crate) is_for_page: bool,
    }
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

    pub(crate) fn lanes(&self) -> bool {
        self.lanes == Some(true)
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
