//! `--watch`: draws again whenever a file that was read changes.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};
use std::time::{Duration, SystemTime};

use anyhow::Result;
use clap::{ArgMatches, FromArgMatches};

use super::flags::Flags;
use super::job::{self, Job};
use super::output::FileId;
use super::{figure, interrupt, report};

/// How often files are looked at. Asking by name finds a file that an editor has replaced, on any
/// system and file system.
const POLL: Duration = Duration::from_millis(100);

/// What tells one state of a file from another; `None` while it is missing.
type Stamp = Option<(Option<FileId>, Option<SystemTime>, u64)>;

fn stamp(path: &Path) -> Stamp {
    let file = path.metadata().ok()?;
    Some((FileId::of(path), file.modified().ok(), file.len()))
}

/// Draws whenever a source changes, until Ctrl-C. A run that fails says why, and leaves the outputs.
pub fn run(matches: &ArgMatches) -> Result<()> {
    let flags = Flags::from_arg_matches(matches)?;
    let files =
        job::named_files(&flags, matches).into_iter().map(|(_, path)| path).chain(flags.further);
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
