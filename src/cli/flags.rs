//! The command line: the command's own flags, and those of the library's settings. Help, the man page
//! and completions all come from it.

use std::num::NonZeroUsize;
use std::path::PathBuf;

use clap::{Args, CommandFactory, Parser, Subcommand, ValueHint};
use clap_complete::Shell;
use glpdraw::write::Format;

use super::declared::DeclaredFlags;
use super::values::{self, Offering};
use super::{compare, generate, target};

pub const EXAMPLES: &str =
    "  glpdraw in.dot -o out.svg                   a flow as a diagram, a network on a circle
  glpdraw in.dot --host cycle -o out.svg      any graph on a circle with few crossings
  glpdraw in.mtx --host grid -o out.png       a grid with short edges
  glpdraw in.csv --objective cutwidth --view routes -o out.pdf
  glpdraw in.dot --start in.json --stable -o in.json -o out.svg
  glpdraw generate petersen | glpdraw --theme dark > out.svg";

/// The flags that the brief help describes. Most users meet the others only when a message names them.
const USUAL: &str = "quiet help-all output to check host objective weighted effort time-limit start \
    theme view labels page width font font-size color-by size-by from weight \
    vertices group-by";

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
    /// Print what each flag takes, as JSON, for a program that runs the command.
    #[arg(long, exclusive = true, hide = true)]
    pub list_flags: bool,
    /// Name Python's keywords in warnings, in place of flags.
    #[arg(long, hide = true)]
    pub keywords: bool,
    #[command(flatten, next_help_heading = "Output")]
    pub output: OutputFlags,
    #[command(flatten)]
    pub declared: DeclaredFlags,
    #[command(flatten, next_help_heading = "Search")]
    pub search: SearchFlags,
    #[command(flatten, next_help_heading = "Picture")]
    pub picture: PictureFlags,
    #[command(flatten, next_help_heading = "Input")]
    pub reading: InputFlags,
}

impl Flags {
    /// The command with a help that fits two screens, by only naming the rarer flags.
    pub fn brief_command() -> clap::Command {
        let is_rare = |long: &&str| USUAL.split(' ').all(|usual| usual != *long);
        let mut rare = Vec::new();
        let command = Self::command().mut_args(|flag| match flag.get_long().filter(is_rare) {
            Some(long) if !flag.is_hide_set() => {
                rare.push(format!("--{long}"));
                flag.hide(true)
            }
            _ => flag,
        });
        command.after_help(format!("More in --help-all: {}", rare.join(" ")))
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
    /// Write nothing; exit 1 if an output is missing or stale
    #[arg(long, conflicts_with = "time-limit")]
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
    /// Any graph as the host; its weights are lengths
    #[arg(long, value_name = "FILE", conflicts_with = "host", value_hint = ValueHint::FilePath)]
    pub host_file: Option<PathBuf>,
    /// Continue from a JSON layout, or from names one a line
    #[arg(long, value_name = "FILE", value_hint = ValueHint::FilePath)]
    pub start: Option<PathBuf>,
}

#[derive(Debug, Args)]
pub struct PictureFlags {
    /// Accent the edge between two vertices; may be repeated
    #[arg(long, value_name = "A,B")]
    pub highlight: Vec<String>,
}

#[derive(Debug, Args)]
pub struct InputFlags {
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
