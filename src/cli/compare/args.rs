//! The arguments of `compare`, and what they ask for.

use std::num::NonZeroU32;
use std::path::{Path, PathBuf};
use std::time::Duration;

use anyhow::{Result, bail, ensure};
use clap::ValueHint;
use glpdraw::compare::{Column, Experiment, Method, References, Style};
use glpdraw::search::{Algorithm, Effort};
use glpdraw::settings::{Goal, Length, Page};
use glpdraw::{Host, Problem, Settings, read};

use super::graphs;
use super::sheet::Part;
use crate::cli::input;
use crate::cli::output::{Destination, FileId};
use crate::cli::report::usage;
use crate::cli::values::{self, Names, Offering, offering};

const EXAMPLES: &str = "Examples:
  glpdraw compare graphs/*.mtx --objective ccmp --seeds 5
  glpdraw compare graphs/*.mtx --objective cbs --algorithm auto,thesis,greedy -o t.csv -o t.tex
  glpdraw compare graphs/*.mtx --objective cab --algorithm auto --reference published.csv
  glpdraw compare graphs/*.mtx --objective minla --solutions mine=results --curves curves.pdf";

const STYLES: Names<Style> = Names(&[
    ("text", Style::Text),
    ("csv", Style::Csv),
    ("markdown", Style::Markdown),
    ("latex", Style::Latex),
    ("txt", Style::Text),
    ("md", Style::Markdown),
    ("tex", Style::Latex),
]);

const PARTS: Names<Part> = Names(&[("graphs", Part::Graphs), ("summary", Part::Summary)]);

/// The arguments of `compare`.
#[derive(Debug, clap::Args)]
#[command(after_help = EXAMPLES, arg_required_else_help = true)]
pub struct Args {
    /// DOT, Matrix Market or edge list files
    #[arg(required = true, value_hint = ValueHint::FilePath)]
    pub(super) graphs: Vec<PathBuf>,
    /// One graph of each file, by name or number, where files have several
    #[arg(long, value_name = "N|NAME")]
    graph: Option<String>,
    /// cycle (default), path, grid, torus, hypercube or tree, or one with a size
    #[arg(long)]
    host: Option<Host>,
    /// Any graph as the host; its weights are lengths
    #[arg(long, value_name = "FILE", conflicts_with = "host", value_hint = ValueHint::FilePath)]
    pub(super) host_file: Option<PathBuf>,
    /// Objectives, of which the first is compared, or a short name such as ccmp [default: as for a
    /// figure]
    #[arg(long, value_name = "NAME")]
    objective: Option<Goal>,
    /// Edge weights count in the objective
    #[arg(long)]
    weighted: bool,
    /// The weights' column or attribute [default: weight, value, count]
    #[arg(long, value_name = "NAME")]
    weight: Option<read::Weight>,
    /// auto, thesis, exact, or a construction alone: random, greedy, levels, sequential,
    /// alternating, diagonal, zigzag [default: auto, and thesis if it applies]
    #[arg(long, alias = "algorithms", value_name = "NAME,...", value_delimiter = ',')]
    #[arg(value_parser = Offering(Method::names().collect(), str::parse::<Method>))]
    algorithm: Vec<Method>,
    /// A column for another algorithm, from DIR/GRAPH.order or DIR/GRAPH.json; may be repeated
    #[arg(long, value_name = "NAME=DIR", value_parser = named_folder)]
    pub(super) solutions: Vec<(String, PathBuf)>,
    /// Run each algorithm with this many seeds
    #[arg(long, value_name = "N", default_value = "1", value_parser = seed_count)]
    seeds: NonZeroU32,
    /// The first seed
    #[arg(long, value_name = "N", default_value_t = 1)]
    seed: u64,
    /// The budget of each run: none, quick, normal (default) or high
    #[arg(long, value_name = "LEVEL", value_parser = offering::<Effort>("none quick normal high"))]
    effort: Option<Effort>,
    /// Give each run this long instead
    #[arg(long, value_name = "SECS", value_parser = values::seconds)]
    time_limit: Option<Duration>,
    /// Threads of each run [default: one a core]
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u16).range(..=1024))]
    threads: Option<u16>,
    /// A CSV of graph names and known values
    #[arg(long, value_name = "FILE", value_hint = ValueHint::FilePath)]
    pub(super) reference: Option<PathBuf>,
    /// The column of --reference that holds the values
    #[arg(long, value_name = "NAME", requires = "reference")]
    reference_column: Option<String>,
    /// Write this file; may be repeated [default: stdout]
    #[arg(short, long, value_name = "FILE", value_hint = ValueHint::FilePath)]
    output: Vec<PathBuf>,
    /// text, csv, markdown or latex [default: by extension; text on stdout]
    #[arg(short = 'T', long, value_name = "FORMAT", value_parser = STYLES.parser())]
    to: Option<Style>,
    /// Write one part alone: graphs or summary
    #[arg(long, value_name = "PART", value_parser = PARTS.parser())]
    pub(super) only: Option<Part>,
    /// Only these of vertices, edges, bound, reference, best, mean and time
    #[arg(long, value_name = "NAME,...", value_delimiter = ',')]
    #[arg(value_parser = offering::<Column>("vertices edges bound reference best mean time"))]
    pub(super) columns: Vec<Column>,
    /// Write LaTeX for the package booktabs
    #[arg(long)]
    booktabs: bool,
    /// Print no progress and no warnings
    #[arg(short, long, overrides_with = "verbose")]
    pub(super) quiet: bool,
    /// Also print the value and time of every run
    #[arg(short, long)]
    pub(super) verbose: bool,
    #[command(flatten, next_help_heading = "Curves")]
    pub(super) curves: CurveFlags,
}

#[derive(Debug, clap::Args)]
pub struct CurveFlags {
    /// Each run's best value against its work, as a picture or as CSV; may be repeated
    #[arg(long, value_name = "FILE", value_hint = ValueHint::FilePath)]
    pub(super) curves: Vec<PathBuf>,
    /// As for a figure, and so are the four that follow
    #[arg(long, value_name = "NAME|FILE", requires = "curves", value_hint = ValueHint::FilePath)]
    pub(super) theme: Option<PathBuf>,
    /// The family or file of the text
    #[arg(long, value_name = "NAME|FILE", requires = "curves", value_hint = ValueHint::FilePath)]
    pub(super) font: Option<PathBuf>,
    /// Its printed size
    #[arg(long, value_name = "LENGTH", requires = "curves")]
    pub(super) font_size: Option<Length>,
    /// The page to fit
    #[arg(long, value_name = "WxH", requires = "curves")]
    pub(super) page: Option<Page>,
    /// The width to scale to
    #[arg(long, value_name = "LENGTH", requires = "curves")]
    pub(super) width: Option<Length>,
}

impl CurveFlags {
    /// The files that they read.
    fn files(&self) -> impl Iterator<Item = &PathBuf> {
        let theme = self.theme.iter().filter(|name| input::built_in_theme(name).is_none());
        theme.chain(self.font.iter().filter(|name| input::is_font_file(name)))
    }
}

fn seed_count(text: &str) -> Result<NonZeroU32, &'static str> {
    text.parse().map_err(|_| "give the number of seeds, such as 10; --seed sets the first")
}

fn named_folder(text: &str) -> Result<(String, PathBuf), String> {
    match text.split_once('=') {
        None | Some(("", _)) => Err("write NAME=DIR, as in mine=results".into()),
        Some((_, folder)) if !Path::new(folder).is_dir() => {
            Err(format!("there is no folder {folder}"))
        }
        Some((name, folder)) => Ok((name.into(), folder.into())),
    }
}

impl Args {
    pub(super) fn experiment(&self) -> Result<(Problem, Experiment)> {
        let host = self.host.or(self.host_file.as_ref().map(|_| Host::Graph));
        let mut settings = Settings::default();
        (settings.host, settings.objective) = (host.map(Into::into), self.objective.clone());
        if self.objective == Some(Goal::DIAGRAM) {
            return Err(usage("a diagram is no objective, so there are no algorithms to compare"));
        }
        settings.weighted = self.weighted;
        let problem = settings.problem()?.unwrap_or_default();
        let mut methods = Vec::new();
        for method in &self.algorithm {
            if methods.contains(method) {
                bail!("--algorithm names {method} twice; use --seeds for more runs");
            }
            methods.push(*method);
        }
        if methods.is_empty() {
            methods.extend([Algorithm::Auto, Algorithm::Thesis].map(Method::Search));
            methods.retain(|method| method.solves(problem));
        }
        let mut taken =
            Vec::from_iter(methods.iter().map(Method::to_string).chain(["reference".into()]));
        let mut experiment = Experiment::new(problem, methods)?;
        for (name, _) in &self.solutions {
            ensure!(!taken.contains(name), "--solutions: another column is called {name}");
            taken.push(name.clone());
            experiment.solutions.push(name.clone());
        }
        experiment.seeds = self.seeds;
        let options = &mut experiment.options;
        options.seed = self.seed;
        options.record_steps = !self.curves.curves.is_empty();
        options.effort = self.effort.unwrap_or(options.effort);
        options.time_limit = self.time_limit;
        options.threads = self.threads.map_or(options.threads, usize::from);
        Ok((problem, experiment))
    }

    pub(super) fn reading(&self, problem: Problem) -> read::Options {
        let mut options = read::Options::default();
        options.graph = self.graph.clone();
        options.weight = self.weight.clone().unwrap_or_default();
        options.needs_weights = problem.reads_weights();
        options
    }

    pub(super) fn references(&self, problem: Problem) -> Result<Option<References>> {
        let Some(path) = &self.reference else { return Ok(None) };
        let (text, name) = (input::read_text(path)?, path.display().to_string());
        let host_file = self.host_file.as_deref().and_then(Path::to_str);
        Ok(Some(References::parse(
            &text,
            &name,
            problem,
            host_file,
            self.reference_column.as_deref(),
        )?))
    }

    /// Where the report goes. `-T` holds for a lone output, and for those without an extension.
    pub(super) fn outputs(&self) -> Result<Vec<(Style, Destination)>> {
        let mut outputs: Vec<(Style, Destination)> = Vec::new();
        let stdout = self.output.is_empty().then_some(Path::new("-"));
        for path in self.output.iter().map(PathBuf::as_path).chain(stdout) {
            let destination = Destination::new(path)?;
            let named = path.extension().and_then(|end| STYLES.parse(end.to_str()?).ok());
            let style = if self.output.len() == 1 { self.to.or(named) } else { named.or(self.to) };
            let on_stream = destination.file().is_none().then_some(Style::Text);
            let Some(style) = style.or(on_stream) else {
                return Err(usage(format!(
                    "{destination}: unknown extension; end the name in .txt, .csv, .md or .tex, \
                     or give the format with -T"
                )));
            };
            self.admit(&destination, outputs.iter().map(|output| &output.1))?;
            let style =
                if self.booktabs && style == Style::Latex { Style::Booktabs } else { style };
            outputs.push((style, destination));
        }
        if self.booktabs && outputs.iter().all(|output| output.0 != Style::Booktabs) {
            return Err(usage("--booktabs is for LaTeX; add -o table.tex or -T latex"));
        }
        Ok(outputs)
    }

    /// Refuses an output that cannot be written, or is an input or one of the `others`.
    pub(super) fn admit<'a>(
        &self,
        destination: &Destination,
        mut others: impl Iterator<Item = &'a Destination>,
    ) -> Result<()> {
        if others.any(|other| other.collides_with(destination)) {
            return Err(usage(format!("two outputs go to {destination}; name it once")));
        }
        let mut solutions = Vec::new();
        for file in graphs::list(&self.graphs) {
            solutions.extend(self.solutions.iter().filter_map(|(_, it)| file.solution(it).ok()));
        }
        let inputs = self.graphs.iter().chain(&self.reference).chain(&self.host_file);
        let inputs = inputs.chain(&solutions).chain(self.curves.files());
        if inputs.filter_map(|path| FileId::of(path)).any(|file| destination.overwrites(&file)) {
            return Err(usage(format!(
                "{destination} is also an input, which is never overwritten; choose another output"
            )));
        }
        destination.probe()
    }
}
