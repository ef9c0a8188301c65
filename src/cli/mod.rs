//! Arguments, files and messages: all that lies between a shell and the library.

mod choices;
mod compare;
mod figure;
mod flags;
mod generate;
mod input;
mod interrupt;
mod manual;
mod output;
mod progress;
mod render;
mod report;
mod request;
mod settings;
mod target;
mod values;

use std::io::{self, IsTerminal};
use std::process::ExitCode;

use clap::FromArgMatches;

use flags::{Command, Flags};
use settings::Settings;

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
    let matches = Flags::brief_command().get_matches();
    let flags = Flags::from_arg_matches(&matches)?;
    interrupt::listen();
    match flags.command {
        Some(Command::Generate(args)) => generate::run(args),
        Some(Command::Compare(args)) => compare::run(*args),
        None if flags.help_all => manual::full_help(),
        None if flags.man => manual::man_page(),
        None => match flags.completions {
            Some(shell) => manual::completions(shell),
            None => figure::run(&Settings::new(flags, &matches)?),
        },
    }
}
