//! The outputs of a run: which format goes where.

use std::ffi::{OsStr, OsString};
use std::path::{Path, PathBuf};

use anyhow::Result;
use clap::ArgMatches;
use glpdraw::settings::ValueError;
use glpdraw::write::{Format, WriteError};

use super::caller;
use super::output::Destination;
use super::report::{Voice, usage};

/// From a name or an extension. Under one of Graphviz's names, `json` is Graphviz's.
pub fn format(text: &str) -> Result<Format, ValueError> {
    Ok(match text.parse()? {
        Format::Json if caller::engine().is_some() => Format::GraphvizJson,
        format => format,
    })
}

fn of_extension(path: &Path) -> Option<Format> {
    format(path.extension()?.to_str()?).ok()
}

/// The formats that share a file's extension count as one.
fn kind(format: Format) -> Format {
    match format {
        Format::GraphvizJson | Format::Json0 | Format::DotJson => Format::Json,
        Format::PlainExt => Format::Plain,
        Format::Eps => Format::Ps,
        _ => format,
    }
}

/// Whether a file's extension is of a format that is never an input.
pub fn is_only_written(path: &Path) -> bool {
    of_extension(path)
        .is_some_and(|it| !matches!(kind(it), Format::Dot | Format::Json | Format::Mtx))
}

/// One output.
#[derive(Debug)]
pub struct Target {
    pub format: Format,
    pub destination: Destination,
}

impl Target {
    fn new(format: Option<Format>, path: &Path, voice: Voice) -> Result<Self> {
        let destination = Destination::new(path)?;
        let format = match (format, of_extension(path)) {
            (Some(asked), Some(named)) if kind(asked) != kind(named) => {
                voice.warn(format_args!("-T puts {asked} in {destination}"));
                asked
            }
            (Some(format), _) | (None, Some(format)) => format,
            (None, None) if caller::engine().is_some() => Format::Dot,
            (None, None) if destination.file().is_none() => Format::Svg,
            (None, None) => {
                return Err(usage(format!(
                    "{destination}: unknown extension; end the name in .svg, .png, .pdf, .html, \
                     .eps, .jpg, .dot, .gv, .tex, .tikz, .mtx or .json, or give the format with -T"
                )));
            }
        };
        if let Some(feature) = format.missing_feature() {
            return Err(usage(WriteError::MissingFeature(feature)));
        }
        Ok(Self { format, destination })
    }
}

/// The outputs that `-T` and `-o` ask for; each value comes with its position among the arguments.
pub fn targets(
    formats: &[(usize, Format)],
    paths: &[(usize, PathBuf)],
    voice: Voice,
) -> Result<Vec<Target>> {
    let mut targets: Vec<Target> = Vec::new();
    for (format, path) in pair(formats, paths) {
        let target = Target::new(format, path, voice)?;
        let destination = &target.destination;
        if targets.iter().any(|earlier| earlier.destination.collides_with(destination)) {
            return Err(usage(format!("two outputs go to {destination}; give each its own -o")));
        }
        targets.push(target);
    }
    Ok(targets)
}

/// The paths of `-O`, one for each `-T`. As in Graphviz, `-Tpng:cairo` adds `.cairo.png` to the name
/// of the input, standard input is called `noname.gv`, and a file's further graphs have their `number`.
pub fn named_after(
    input: Option<&Path>,
    number: usize,
    matches: &ArgMatches,
) -> Vec<(usize, PathBuf)> {
    let mut input = input.filter(|&path| path != "-").map_or("noname.gv".into(), OsString::from);
    if number > 1 {
        input.push(format!(".{number}"));
    }
    let usual = if caller::engine().is_some() { "dot" } else { "svg" };
    let formats = matches.get_raw("to").map_or(vec![OsStr::new(usual)], Vec::from_iter);
    let path = |format: &OsStr| {
        let mut path = input.clone();
        format.to_string_lossy().rsplit(':').for_each(|part| path.push([".", part].concat()));
        (0, path.into())
    };
    formats.into_iter().map(path).collect()
}

/// Equally many pair off in order, as in Graphviz. Otherwise a format is for the path that comes
/// next, and for standard output if another format or nothing does.
fn pair<'a>(
    formats: &[(usize, Format)],
    paths: &'a [(usize, PathBuf)],
) -> Vec<(Option<Format>, &'a Path)> {
    let stdout = Path::new("-");
    let mut pairs: Vec<_> = paths.iter().map(|(_, path)| (None, path.as_path())).collect();
    for (index, &(position, format)) in formats.iter().enumerate() {
        let next_format = formats.get(index + 1).map_or(usize::MAX, |&(position, _)| position);
        let partner = if formats.len() == paths.len() {
            Some(index)
        } else {
            paths.iter().position(|(at, _)| (position..next_format).contains(at))
        };
        match partner {
            Some(partner) => pairs[partner].0 = Some(format),
            None => pairs.push((Some(format), stdout)),
        }
    }
    if pairs.is_empty() {
        pairs.push((None, stdout));
    }
    pairs
}
