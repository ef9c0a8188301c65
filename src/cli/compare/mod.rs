//! `glpdraw compare`: graphs by algorithms by seeds.

mod args;
mod curves;
mod graphs;
mod sheet;
mod tracker;

use std::path::{Path, PathBuf};

use anyhow::{Context, Result, bail};
use glpdraw::Problem;
use glpdraw::compare::{Experiment, References, Row, Table, Trial};

use super::input::{Input, StartFile};
use super::report::{self, Voice, usage, worded};
use super::{interrupt, terminal};
pub use args::Args;
use curves::Curves;
use graphs::GraphFile;
use sheet::Sheet;
use tracker::Tracker;

/// Runs the subcommand.
pub fn run(args: Args) -> Result<()> {
    let voice = Voice::new(args.quiet, args.verbose);
    let (problem, mut experiment) = args.experiment().map_err(usage)?;
    let host_graph = |path| Input::new(Some(path))?.host_graph(voice);
    experiment.options.host_graph = args.host_file.clone().map(host_graph).transpose()?;
    let files = graphs::list(&args.graphs);
    let references = args.references(problem)?;
    let (outputs, mut sheets) = (args.outputs()?, Vec::new());
    let curves = Curves::new(&args, &Vec::from_iter(outputs.iter().map(|output| &output.1)))?;
    for (style, destination) in outputs {
        let names = files.iter().map(|file| &*file.name);
        let table = Table::new(&experiment, style, names, references.is_some());
        let table = if args.columns.is_empty() { table } else { table.with_columns(&args.columns) };
        sheets.push(Sheet::new(table, destination, args.only));
    }
    if let Some((references, path)) = references.as_ref().zip(args.reference.as_deref()) {
        warn_of_gaps(references, path, &files, voice);
    }

    interrupt::stops(&experiment.options.monitor);
    let tracker = Tracker::new(&experiment, &files, voice);
    let (mut rows, mut failures) = (Vec::new(), 0);
    for (index, file) in files.iter().enumerate() {
        tracker.begin(index);
        match measure(&experiment, file, (problem, &args), &tracker, voice) {
            _ if interrupt::happened() => {
                voice.tell(format_args!("interrupted: {} and the rest are left out", file.name));
                break;
            }
            Ok(mut row) => {
                row.reference = references.as_ref().and_then(|values| file.reference(values));
                rows.push(row);
                terminal::aside(|| sheets.iter_mut().try_for_each(|sheet| sheet.update(&rows)))?;
            }
            Err(error) => {
                report::failure(&error);
                failures += 1;
            }
        }
        if sheets.iter().all(Sheet::is_closed) {
            break;
        }
    }
    drop(tracker);
    sheets.iter().try_for_each(|sheet| sheet.finish(&rows))?;
    curves.write(&experiment, &rows, voice)?;
    if failures > 0 && !interrupt::happened() {
        bail!("{failures} of {} graphs could not be compared", files.len());
    }
    Ok(())
}

fn warn_of_gaps(references: &References, path: &Path, files: &[GraphFile], voice: Voice) {
    let mut missing = files.iter().filter(|file| file.reference(references).is_none());
    if let Some(GraphFile { name, .. }) = missing.next() {
        let others = match missing.count() {
            0 => String::new(),
            count => format!(", nor for {count} more"),
        };
        voice.warn(format_args!("{} has no value for {name:?}{others}", path.display()));
    }
}

/// Reads one graph and runs its trials.
fn measure(
    experiment: &Experiment,
    file: &GraphFile,
    (problem, args): (Problem, &Args),
    tracker: &Tracker,
    voice: Voice,
) -> Result<Row> {
    let input = Input::new(Some(file.path.clone()))?;
    let reading = input.read(&args.reading(problem))?;
    reading.warnings.iter().for_each(|warning| voice.warn(worded(warning)));
    if let Some(why) = problem.missing_weights(&reading.graph) {
        voice.warn(format_args!("{}: {}", input.name(), worded(&why)));
    }
    let score = |(_, folder): &(String, PathBuf)| {
        let path = file.solution(folder)?;
        let solution = StartFile::read(&path)?.placement(&reading.graph)?;
        experiment.score(&reading.graph, &solution).with_context(|| path.display().to_string())
    };
    let scores = args.solutions.iter().map(score).collect::<Result<Vec<_>>>()?;
    let observe = |Trial { method, seed, exact_value: value, time, .. }: &Trial| {
        tracker.end_trial();
        let (name, seconds) = (&file.name, time.as_secs_f64());
        voice.detail(format_args!("{name}: {method}, seed {seed}: {value} in {seconds:.3} s"));
    };
    let mut row =
        experiment.run(&file.name, &reading.graph, observe).with_context(|| input.name())?;
    scores.into_iter().for_each(|value| row.add_solution(value));
    Ok(row)
}
