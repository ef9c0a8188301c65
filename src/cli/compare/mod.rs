//! `glpdraw compare`: graphs by algorithms by seeds.

mod args;
mod graphs;
mod sheet;

use std::io::{self, IsTerminal};
use std::path::Path;
use std::sync::Arc;
use std::sync::atomic::{AtomicU64, Ordering::Relaxed};

use anyhow::{Context, Result, bail};
use glpdraw::compare::{Experiment, References, Row, Table, Trial};
use glpdraw::read;

use super::input::Input;
use super::interrupt;
use super::output::FileId;
use super::progress::Progress;
use super::report::{self, Voice, usage};
pub use args::Args;
use graphs::GraphFile;
use sheet::Sheet;

/// Runs the subcommand.
pub fn run(args: Args) -> Result<()> {
    let voice = Voice::new(args.quiet, args.verbose);
    let (problem, experiment) = args.experiment().map_err(usage)?;
    let files = graphs::list(&args.graphs);
    let references = args.references(problem)?;
    let mut sheets = Vec::new();
    for (style, destination) in args.outputs()? {
        let inputs = files.iter().map(|file| &file.path).chain(&args.reference);
        if inputs.filter_map(|path| FileId::of(path)).any(|file| destination.overwrites(&file)) {
            return Err(usage(format!(
                "{destination} is also an input, which is never overwritten; choose another output"
            )));
        }
        destination.probe()?;
        let names = files.iter().map(|file| &*file.name);
        let table = Table::new(&experiment, style, names, references.is_some());
        sheets.push(Sheet::new(table, destination, args.only));
    }
    let references = references.as_ref().zip(args.reference.as_deref());
    references.inspect(|&(values, path)| warn_of_gaps(values, path, &files, voice));
    let rows_are_seen = io::stdout().is_terminal() && sheets.iter().any(Sheet::prints_rows);

    interrupt::stops(&experiment.options.monitor);
    let (mut rows, mut failures) = (Vec::new(), 0);
    for (done, file) in files.iter().enumerate() {
        let label = format!("[{}/{}] {}", done + 1, files.len(), file.name);
        if !rows_are_seen {
            voice.tell(&label);
        }
        match measure(&experiment, file, label, voice) {
            _ if interrupt::happened() => {
                voice.tell(format_args!("interrupted: {} and the rest are left out", file.name));
                break;
            }
            Ok(mut row) => {
                row.reference = references.and_then(|(values, _)| file.reference(values));
                rows.push(row);
                sheets.iter_mut().try_for_each(|sheet| sheet.update(&rows))?;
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
    sheets.iter_mut().try_for_each(|sheet| sheet.finish(&rows))?;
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
fn measure(experiment: &Experiment, file: &GraphFile, label: String, voice: Voice) -> Result<Row> {
    let input = Input::new(Some(file.path.clone()))?;
    let reading = input.read(&read::Options::default())?;
    reading.warnings.iter().for_each(|warning| voice.warn(warning));
    let (finished, trials) = (Arc::new(AtomicU64::new(0)), experiment.trials());
    let (watched, monitor) = (finished.clone(), experiment.options.monitor.clone());
    // With -v each trial has a line of its own, which a bar would garble.
    let bar_voice = if voice == Voice::Verbose { Voice::Quiet } else { voice };
    let _bar = Progress::watch(bar_voice, move || {
        let finished = watched.load(Relaxed);
        let share = (finished as f64 + monitor.progress()) / trials as f64;
        (share, format!("{label}, run {} of {trials}", trials.min(finished + 1)))
    });
    let observe = |Trial { method, seed, value, time, .. }: &Trial| {
        finished.fetch_add(1, Relaxed);
        let (name, seconds) = (&file.name, time.as_secs_f64());
        voice.detail(format_args!("{name}: {method}, seed {seed}: {value} in {seconds:.3} s"));
    };
    experiment.run(&file.name, &reading.graph, observe).with_context(|| input.name())
}
