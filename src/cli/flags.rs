//! The one definition of the command line. Help, the man page and completions all come from it.

use std::num::NonZeroUsize;
use std::path::PathBuf;
use std::time::Duration;

use clap::{Args, CommandFactory, Parser, Subcommand, ValueHint};
use clap_complete::Shell;
use glpdraw::read;
use glpdraw::search::{Algorithm, Effort, Place};
use glpdraw::settings::{Edges, Flow, Goal, HostChoice, Labelled, Length, Order, Page, View, Wrap};
use glpdraw::write::Format;

use super::values::{self, DECIMAL_MARKS, FIRST_SLOTS, INPUT_FORMATS, MERGES, Offering, offering};
use super::{compare, generate, target};

pub const EXAMPLES: &str =
    "  glpdraw in.dot -o out.svg                   a flow as a diagram, a network on a circle
  glpdraw in.dot --host cycle -o out.svg      any graph on a circle with few crossings
  glpdraw in.mtx --host grid -o out.png       a grid with short edges
  glpdraw in.csv --objective cutwidth --view routes -o out.pdf
  glpdraw in.dot --start in.json --stable -o in.json -o out.svg
  glpdraw generate petersen | glpdraw --theme dark > out.svg";

/// Flags that most users meet only when a message names them.
const RARE: [&str; 42] = [
    "graph",
    "show",
    "named-after-input",
    "keep-positions",
    "images",
    "tex-labels",
    "flow",
    "verbose",
    "stable",
    "algorithm",
    "dpi",
    "pin",
    "edges",
    "order",
    "min-weight",
    "pareto",
    "highlight",
    "host-file",
    "directed",
    "standalone",
    "threads",
    "no-clusters",
    "header",
    "no-header",
    "sheet",
    "encoding",
    "decimal",
    "missing",
    "merge",
    "completions",
    "man",
    "columns",
    "wrap",
    "caption",
    "title",
    "first-slot",
    "bundle",
    "top",
    "seed",
    "strict",
    "depfile",
    "watch",
];

/// What a shell offers for some flags.
const HOSTS: &str = "cycle path grid auto torus hypercube tree";
const OBJECTIVES: &str =
    "crossings diagram bandwidth-sum bandwidth antibandwidth cutwidth seating seating-max";
const VIEWS: &str = "layout chord routes input matrix reordered steps convergence front";
pub const EFFORTS: &str = "none quick normal high";

/// Draws a graph as a diagram, or on a circle, line or grid to optimise an objective
#[derive(Debug, Parser)]
#[command(
    name = "glpdraw",
    version,
    args_override_self = true,
    args_conflicts_with_subcommands = true,
    disable_help_subcommand = true,
    hide_possible_values = true,
    max_term_width = 100,
    override_usage = "glpdraw [OPTIONS] [INPUT] [-o FILE]...\n       glpdraw <COMMAND> ...",
    help_template = format!(
        "{{about}}\n\nExamples:\n{EXAMPLES}\n\n{{usage-heading}} {{usage}}\n\n{{all-args}}{{after-help}}"
    ),
)]
pub struct Flags {
    #[command(subcommand)]
    pub command: Option<Command>,
    /// A graph in a format of --from; standard input if absent or -
    #[arg(value_hint = ValueHint::FilePath)]
    pub input: Option<PathBuf>,
    /// Further inputs, each drawn on its own.
    #[arg(hide = true)]
    pub further: Vec<PathBuf>,
    /// Print errors only
    #[arg(short, long, overrides_with = "verbose")]
    pub quiet: bool,
    /// Also print sizes, settings and times
    #[arg(short, long)]
    pub verbose: bool,
    /// Print completions for bash, zsh, fish, elvish or powershell
    #[arg(long, value_name = "SHELL", exclusive = true)]
    pub completions: Option<Shell>,
    /// Print help with the rarer flags too
    #[arg(long, exclusive = true)]
    pub help_all: bool,
    /// Print the man page
    #[arg(long, exclusive = true)]
    pub man: bool,
    #[command(flatten, next_help_heading = "Output")]
    pub output: OutputFlags,
    #[command(flatten, next_help_heading = "Search")]
    pub search: SearchFlags,
    #[command(flatten, next_help_heading = "Diagram")]
    pub diagram: DiagramFlags,
    #[command(flatten, next_help_heading = "Picture")]
    pub picture: PictureFlags,
    #[command(flatten, next_help_heading = "Input")]
    pub reading: InputFlags,
}

impl Flags {
    /// The command with a help that fits two screens, by only naming the rarer flags.
    pub fn brief_command() -> clap::Command {
        let is_rare = |flag: &clap::Arg| flag.get_long().is_some_and(|long| RARE.contains(&long));
        let rare = RARE.map(|long| format!("--{long}")).join(" ");
        Self::command()
            .mut_args(|flag| if is_rare(&flag) { flag.hide(true) } else { flag })
            .after_help(format!("More in --help-all: {rare}"))
    }
}

#[derive(Debug, Subcommand)]
pub enum Command {
    /// Print a graph of a known family, ready to pipe
    Generate(generate::Args),
    /// Compare algorithms over graphs and seeds
    Compare(Box<compare::Args>),
    /// Draw the glpdraw blocks of a book, as mdBook's preprocessor
    Mdbook(MdbookFlags),
}

#[derive(Debug, Args)]
pub struct MdbookFlags {
    /// `supports RENDERER`, as mdBook asks; every renderer is supported
    #[arg(num_args = 2, value_names = ["supports", "RENDERER"])]
    pub question: Vec<String>,
}

#[derive(Debug, Args)]
pub struct OutputFlags {
    /// Write this file; may be repeated [default: SVG on stdout]
    #[arg(short, long, value_name = "FILE", value_hint = ValueHint::FilePath)]
    pub output: Vec<PathBuf>,
    /// svg, png, pdf, html, tikz, eps, jpg, dot, json, order, mtx, plain, cmapx
    #[arg(short = 'T', long, value_name = "FORMAT")]
    #[arg(value_parser = Offering(Format::names().collect(), target::format))]
    pub to: Vec<Format>,
    /// Name each output after its input, as in.dot.svg; takes several inputs
    #[arg(short = 'O', long, conflicts_with = "output")]
    pub named_after_input: bool,
    /// Hand texlbl to TikZ as TeX; only for graphs that you trust
    #[arg(long)]
    pub tex_labels: bool,
    /// Make TikZ a whole document, not a fragment to \input
    #[arg(long)]
    pub standalone: bool,
    /// Write nothing; exit 1 if an output is missing or stale
    #[arg(long, conflicts_with = "time_limit")]
    pub check: bool,
    /// Make a warning an error, and write nothing after one
    #[arg(long)]
    pub strict: bool,
    /// Also write a rule for Make that names every file that was read
    #[arg(long, value_name = "FILE", value_hint = ValueHint::FilePath)]
    pub depfile: Option<PathBuf>,
    /// Draw again whenever a file that was read changes
    #[arg(long, conflicts_with = "check")]
    pub watch: bool,
}

#[derive(Debug, Args)]
pub struct SearchFlags {
    /// cycle (a network's default), auto (a flow's: diagram or cycle), path,
    /// grid[:RxC], grid:AxBxC, torus[:RxC], cylinder:RxC, hypercube or tree
    #[arg(long, value_parser = offering::<HostChoice>(HOSTS))]
    pub host: Option<HostChoice>,
    /// Any graph as the host; its weights are lengths
    #[arg(long, value_name = "FILE", conflicts_with = "host", value_hint = ValueHint::FilePath)]
    pub host_file: Option<PathBuf>,
    /// crossings (default), diagram, bandwidth (a grid's default), cutwidth,
    /// bandwidth-sum, antibandwidth, seating, seating-max, ccmp, cab, cbs...
    #[arg(long, value_name = "NAME,...", value_parser = offering::<Goal>(OBJECTIVES))]
    pub objective: Option<Goal>,
    /// Edge weights count in the objective
    #[arg(long)]
    pub weighted: bool,
    /// Find every trade-off between several objectives
    #[arg(long)]
    pub pareto: bool,
    /// auto (default), thesis or exact
    #[arg(long, value_name = "NAME", value_parser = offering::<Algorithm>("auto thesis exact"))]
    pub algorithm: Option<Algorithm>,
    /// none, quick, normal (default) or high
    #[arg(long, value_name = "LEVEL", value_parser = offering::<Effort>(EFFORTS))]
    pub effort: Option<Effort>,
    /// Search this long instead; gives up repeatability
    #[arg(long, value_name = "SECS", value_parser = values::seconds)]
    pub time_limit: Option<Duration>,
    /// Seed of the random choices [default: 1]
    #[arg(long, value_name = "N")]
    pub seed: Option<u64>,
    /// Never changes the result [default: one a core]
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u16).range(..=1024))]
    pub threads: Option<u16>,
    /// Continue from a JSON layout, or from names one a line
    #[arg(long, value_name = "FILE", value_hint = ValueHint::FilePath)]
    pub start: Option<PathBuf>,
    /// Keep the vertices of --start in their order
    #[arg(long, requires = "start")]
    pub stable: bool,
    /// Fix a vertex (NAME=ROW,COLUMN on a grid); may be repeated
    #[arg(long, value_name = "NAME=SLOT", value_parser = values::pin)]
    pub pin: Vec<(String, Place)>,
    /// Let the search split DOT clusters
    #[arg(long)]
    pub no_clusters: bool,
}

#[derive(Debug, Args)]
pub struct DiagramFlags {
    /// down, up, right, left or none [default: rankdir, or down]
    #[arg(long, value_name = "WAY", value_parser = offering::<Flow>("down up right left none"))]
    pub flow: Option<Flow>,
    /// ortho, curved or straight [default: splines, or what suits the graph]
    #[arg(long, value_name = "FORM", value_parser = offering::<Edges>("ortho curved straight"))]
    pub edges: Option<Edges>,
    /// Children and components in the order of the file (default), or by name
    #[arg(long, value_name = "file|name", value_parser = offering::<Order>("file name"))]
    pub order: Option<Order>,
}

#[derive(Debug, Args)]
pub struct PictureFlags {
    /// light (default), dark, auto, print, thesis or a TOML file
    #[arg(long, value_name = "NAME|FILE", value_hint = ValueHint::FilePath)]
    pub theme: Option<PathBuf>,
    /// layout (default), chord, matrix, reordered, routes, input, steps,
    /// convergence, front
    #[arg(long, value_name = "VIEW,...", value_delimiter = ',')]
    #[arg(value_parser = offering::<View>(VIEWS))]
    pub view: Vec<View>,
    /// auto (default), all, hubs or none
    #[arg(long, value_name = "WHICH", value_parser = offering::<Labelled>("auto all hubs none"))]
    pub labels: Option<Labelled>,
    /// Bundle edges along the clusters, or along the order
    #[arg(long)]
    pub bundle: bool,
    /// The folder from under which images may be read [default: the input's]
    #[arg(long, value_name = "DIR", value_hint = ValueHint::DirPath)]
    pub images: Option<PathBuf>,
    /// Draw each vertex at its pos, as neato -n does
    #[arg(short = 'n', long)]
    pub keep_positions: bool,
    /// Accent the edge between two vertices; may be repeated
    #[arg(long, value_name = "A,B")]
    pub highlight: Vec<String>,
    /// The page that it must be read on, as in 16x22cm [default: 800x1100px]
    #[arg(long, value_name = "WxH")]
    pub page: Option<Page>,
    /// Scale to this width: 12cm, 80mm, 4in, 300pt or 800px
    #[arg(long, value_name = "LENGTH")]
    pub width: Option<Length>,
    /// An installed family or a font file, for all text that names none
    #[arg(long, value_name = "NAME|FILE", value_hint = ValueHint::FilePath)]
    pub font: Option<PathBuf>,
    /// The printed size of vertex text; the figure is made to fit --page
    #[arg(long, value_name = "LENGTH")]
    pub font_size: Option<Length>,
    /// Break long labels: auto (default), none, or at N characters
    #[arg(long, value_name = "auto|none|N")]
    pub wrap: Option<Wrap>,
    /// Under a panel, with {value}, {objective} and {bound}; may be repeated
    #[arg(long, value_name = "TEXT|none", allow_hyphen_values = true)]
    pub caption: Vec<String>,
    /// Above the figure, in place of the graph's label
    #[arg(long, value_name = "TEXT", allow_hyphen_values = true)]
    pub title: Option<String>,
    /// The number of the first slot, in the picture only [default: 0]
    #[arg(long, value_name = "0|1", value_parser = FIRST_SLOTS.parser())]
    pub first_slot: Option<bool>,
    /// Colour the vertices by this column or attribute, or by degree
    #[arg(long, value_name = "NAME")]
    pub color_by: Option<String>,
    /// Size the vertices by this column or attribute, or by degree
    #[arg(long, value_name = "NAME")]
    pub size_by: Option<String>,
    /// Further columns for the HTML page to hold, or all
    #[arg(long, value_name = "NAME,...", value_delimiter = ',')]
    pub show: Vec<String>,
    /// Resolution of a PNG or JPEG [default: 96]
    #[arg(long, value_name = "N", value_parser = values::dpi)]
    pub dpi: Option<f64>,
}

#[derive(Debug, Args)]
pub struct InputFlags {
    /// dot, mtx, edges, adjlist, matrix, graphml, gml, json, pajek, metis,
    /// sif, xlsx or ods [default: by content]
    #[arg(long, value_name = "FORMAT", value_parser = INPUT_FORMATS.parser())]
    pub from: Option<read::Format>,
    /// One graph of a file that has several, by name or number
    #[arg(long, value_name = "N|NAME")]
    pub graph: Option<String>,
    /// The weights' column or attribute, or none [default: weight, value, count]
    #[arg(long, value_name = "NAME", value_parser = values::weight)]
    pub weight: Option<read::Weight>,
    /// Leave out edges that weigh less, whatever their sign
    #[arg(long, value_name = "X", value_parser = values::magnitude)]
    pub min_weight: Option<f64>,
    /// Keep only the N heaviest edges
    #[arg(long, value_name = "N")]
    pub top: Option<NonZeroUsize>,
    /// A table of vertices: id, label, color and further columns
    #[arg(long, value_name = "FILE", value_hint = ValueHint::FilePath)]
    pub vertices: Option<PathBuf>,
    /// Make clusters from this column or attribute of the vertices
    #[arg(long, value_name = "NAME")]
    pub group_by: Option<String>,
    /// An edge list's first row names its columns
    #[arg(long, overrides_with = "no_header")]
    pub header: bool,
    /// An edge list's first row is an edge
    #[arg(long)]
    pub no_header: bool,
    /// An edge list's source and target, by name or number
    #[arg(long, value_name = "A,B", value_parser = values::columns)]
    pub columns: Option<(String, String)>,
    /// The edges of a table, a matrix or a data format have a direction
    #[arg(long)]
    pub directed: bool,
    /// A workbook's sheet, by name or number
    #[arg(long, value_name = "NAME")]
    pub sheet: Option<String>,
    /// Such as windows-1251 or shift_jis [default: by content]
    #[arg(long, value_name = "NAME")]
    pub encoding: Option<read::Encoding>,
    /// point or comma, for a weight such as 1,200
    #[arg(long, value_name = "MARK", value_parser = DECIMAL_MARKS.parser())]
    pub decimal: Option<read::DecimalMark>,
    /// Words such as NA that stand for no vertex in a table, or none
    #[arg(long, value_name = "WORD,...", value_delimiter = ',', allow_hyphen_values = true)]
    pub missing: Vec<String>,
    /// Spellings that are one vertex in a table: case, numbers, dots or none
    #[arg(long, value_name = "KIND,...", value_delimiter = ',', value_parser = MERGES.parser())]
    pub merge: Vec<Option<read::Merge>>,
    /// Default graph attribute, as in Graphviz
    #[arg(short = 'G', value_name = "NAME=VALUE", value_parser = values::attribute)]
    pub graph_defaults: Vec<(String, String)>,
    /// Default vertex attribute
    #[arg(short = 'N', value_name = "NAME=VALUE", value_parser = values::attribute)]
    pub vertex_defaults: Vec<(String, String)>,
    /// Default edge attribute
    #[arg(short = 'E', value_name = "NAME=VALUE", value_parser = values::attribute)]
    pub edge_defaults: Vec<(String, String)>,
    /// The program of Graphviz to stand in for, such as circo
    #[arg(short = 'K', value_name = "ENGINE")]
    pub engine: Option<String>,
}
