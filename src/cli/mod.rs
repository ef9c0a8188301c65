//! Arguments, files and messages: all that lies between a shell and the library.

mod caller;
mod compare;
mod declared;
mod depfile;
mod figure;
mod flags;
mod generate;
mod input;
mod interrupt;
mod job;
mod manual;
mod mdbook;
mod output;
mod progress;
mod report;
mod target;
mod terminal;
mod values;
mod watch;

use std::io::{self, IsTerminal};
use std::process::ExitCode;

use clap::FromArgMatches;
use clap::error::ErrorKind;

use flags::{Command, Flags};
use job::Job;

/// Runs the command line and gives its exit code.
pub fn main() -> ExitCode {
    match run() {
        Ok(()) if interrupt::happened() => ExitCode::from(report::INTERRUPTED),
        Ok(()) => ExitCode::SUCCESS,
        Err(error) => report::failure(&error),
    }
}

fn run() -> anyhow::Result<()> {
    if std::env::args_os().len() <= 1 && io::stdin().is_terminal() {
        Flags::brief_command().arg_required_else_help(true).get_matches();
    }
    let matches = Flags::brief_command().try_get_matches_from(caller::arguments()?);
    let matches = match (matches, caller::engine()) {
        (Err(error), Some(engine)) if error.kind() == ErrorKind::DisplayVersion => {
            caller::tell_version(engine);
            return Ok(());
        }
        (matches, _) => matches.unwrap_or_else(|error| error.exit()),
    };
    let flags = Flags::from_arg_matches(&matches)?;
    if flags.keywords {
        report::spell_keywords();
    }
    interrupt::listen();
    match flags.command {
        Some(Command::Generate(args)) => generate::run(args),
        Some(Command::Compare(args)) => compare::run(*args),
        Some(Command::Mdbook(args)) => mdbook::run(args),
        None if flags.help_all => manual::full_help(),
        None if flags.list_flags => manual::flag_list(),
        None if flags.man => manual::man_page(),
        None => match flags.completions {
            Some(shell) => manual::completions(shell),
            None if flags.output.watch => watch::run(&matches),
            None => {
                let all = Job::of_each_input(&matches)?;
                let mut all = all.iter().take_while(|_| !interrupt::happened());
                all.try_for_each(|job| figure::run(job, &mut Vec::new()))
            }
        },
    }
}
