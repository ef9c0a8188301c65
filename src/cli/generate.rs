//! `glpdraw generate`: a graph of a known family, ready to pipe.

use std::path::{Path, PathBuf};

use anyhow::Result;
use clap::ValueHint;
use glpdraw::graph::families::Family;
use glpdraw::read::Format;
use glpdraw::write;

use super::output::Destination;
use super::report::usage;
use super::values::Names;

const GRAPH_FORMATS: Names<Format> =
    Names(&[("dot", Format::Dot), ("mtx", Format::MatrixMarket), ("edges", Format::EdgeList)]);

const EXAMPLES: &str = "Examples:
  glpdraw generate complete-split 5 50 | glpdraw --objective ccmp -o split.svg
  glpdraw generate random 100 250 --seed 7 -o random.mtx";

/// The arguments of `generate`.
#[derive(Debug, clap::Args)]
#[command(after_help = format!("{}\n{EXAMPLES}", catalogue()), arg_required_else_help = true)]
pub struct Args {
    /// One of the families below, and its numbers
    #[arg(required = true, value_name = "FAMILY")]
    words: Vec<String>,
    /// Write this file [default: stdout]
    #[arg(short, long, value_name = "FILE", value_hint = ValueHint::FilePath)]
    output: Option<PathBuf>,
    /// dot, mtx or edges [default: by extension; dot on stdout]
    #[arg(short = 'T', long, value_name = "FORMAT", value_parser = GRAPH_FORMATS.parser())]
    to: Option<Format>,
    /// Seed of a random graph
    #[arg(long, value_name = "N", default_value_t = 1)]
    seed: u64,
}

fn catalogue() -> String {
    let lines = Family::catalogue().map(|(usage, meaning)| format!("  {usage:26} {meaning}\n"));
    format!("Families:\n{}", lines.collect::<String>())
}

/// Runs the subcommand.
pub fn run(args: Args) -> Result<()> {
    let family: Family = args.words.join(" ").parse().map_err(usage)?;
    let path = args.output.unwrap_or_else(|| "-".into());
    let destination = Destination::new(&path)?;
    let on_stream = destination.file().is_none().then_some(Format::Dot);
    let format = args.to.or(format_of(&path)).or(on_stream).ok_or_else(|| {
        usage(format!(
            "{destination}: unknown extension; end the name in .dot, .gv, .mtx, .edges or .txt, \
             or give the format with -T"
        ))
    })?;
    destination.probe()?;
    let text = write::graph_text(&family.generate(args.seed).map_err(usage)?, format);
    destination.write(|out| out.write_all(text.as_bytes()))
}

fn format_of(path: &Path) -> Option<Format> {
    match path.extension()?.to_str()?.to_ascii_lowercase().as_str() {
        "gv" => Some(Format::Dot),
        "txt" => Some(Format::EdgeList),
        extension => GRAPH_FORMATS.parse(extension).ok(),
    }
}
