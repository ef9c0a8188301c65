//! The files that a figure is made from: as a rule for Make, and watched for changes.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};
use std::time::{Duration, SystemTime};

use anyhow::{Result, ensure};
use clap::{ArgMatches, FromArgMatches};

use super::flags::Flags;
use super::job::Job;
use super::output::FileId;
use super::{figure, input, interrupt, report};

/// How often files are looked at. Asking by name finds a file that an editor has replaced, on any
/// system and file system.
const POLL: Duration = Duration::from_millis(100);

/// The files that flags name to be read, with their roles; they need not exist.
pub fn named(flags: &Flags) -> Vec<(&'static str, PathBuf)> {
    let Flags { input, reading, search, picture, .. } = flags;
    let files = [
        ("input", input.as_ref()),
        ("vertices", reading.vertices.as_ref()),
        ("host", search.host_file.as_ref()),
        ("theme", picture.theme.as_ref().filter(|name| input::built_in_theme(name).is_none())),
        ("font", picture.font.as_ref().filter(|name| input::is_font_file(name))),
        ("start", search.start.as_ref()),
    ];
    let named = files.into_iter().filter_map(|(role, path)| Some((role, path?.clone())));
    named.filter(|(_, path)| path != "-").collect()
}

/// Each source also gets an empty rule, so that Make goes on once it is deleted.
pub fn rule(targets: &[&Path], sources: &[PathBuf]) -> Result<String> {
    let targets = targets.iter().map(|path| word(path)).collect::<Result<Vec<_>>>()?;
    let sources = sources.iter().map(|path| word(path)).collect::<Result<Vec<_>>>()?;
    let empty = String::from_iter(sources.iter().map(|source| format!("{source}:\n")));
    Ok(format!("{}: {}\n{empty}", targets.join(" "), sources.join(" ")))
}

/// A path as Make reads it.
fn word(path: &Path) -> Result<String> {
    let text = path.to_str().filter(|text| !text.contains(['\n', '\r', '\t', ';', '=', '|']));
    ensure!(text.is_some(), "--depfile: a rule of Make cannot hold the name {path:?}");
    let mut word = String::new();
    for character in text.unwrap_or_default().chars() {
        match character {
            '$' => word.push('$'),
            ' ' | '#' | '*' | '?' | '[' => word.push('\\'),
            ':' if !cfg!(windows) => word.push('\\'),
            _ => {}
        }
        word.push(character);
    }
    Ok(word)
}

/// What tells one state of a file from another; `None` while it is missing.
type Stamp = Option<(Option<FileId>, Option<SystemTime>, u64)>;

fn stamp(path: &Path) -> Stamp {
    let file = path.metadata().ok()?;
    Some((FileId::of(path), file.modified().ok(), file.len()))
}

/// Draws whenever a source changes, until Ctrl-C. A run that fails says why, and leaves the outputs.
pub fn watch(matches: &ArgMatches) -> Result<()> {
    let flags = Flags::from_arg_matches(matches)?;
    let files = named(&flags).into_iter().map(|(_, path)| path).chain(flags.further);
    let mut stamps = BTreeMap::from_iter(files.map(|path| (path, None)));
    let is_current =
        |stamps: &BTreeMap<PathBuf, Stamp>| stamps.iter().all(|(it, seen)| stamp(it) == *seen);
    let renew = |stamps: &mut BTreeMap<PathBuf, Stamp>| {
        stamps.iter_mut().for_each(|(it, seen)| *seen = stamp(it))
    };
    for round in 0_u64.. {
        // Before the run, so that a save during it is not missed.
        renew(&mut stamps);
        let runs = Job::of_each_input(matches).inspect(|all| {
            // A start that is also an output changes with each run.
            let rewritten =
                flags.search.start.as_ref().filter(|_| all.iter().any(|it| it.rewrites_start));
            rewritten.into_iter().for_each(|start| _ = stamps.remove(start));
        });
        let mut images = Vec::new();
        let results = match runs {
            Ok(all) => all.iter().map(|job| figure::run(job, &mut images)).collect(),
            Err(error) if round == 0 && report::is_usage(&error) => return Err(error),
            Err(error) => vec![Err(error)],
        };
        results
            .iter()
            .filter_map(|it| it.as_ref().err())
            .for_each(|error| _ = report::failure(error));
        images.into_iter().for_each(|it| _ = stamps.entry(it).or_insert_with_key(|it| stamp(it)));
        while is_current(&stamps) && !interrupt::happened() {
            std::thread::sleep(POLL);
        }
        // A save may take several writes.
        while !is_current(&stamps) && !interrupt::happened() {
            renew(&mut stamps);
            std::thread::sleep(POLL);
        }
        if interrupt::happened() {
            break;
        }
    }
    Ok(())
}
