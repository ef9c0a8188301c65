//! Messages on standard error, and exit codes.

use std::error::Error;
use std::fmt::Display;
use std::io::{self, Write};
use std::process::ExitCode;
use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering};

use glpdraw::Warning;
use glpdraw::compare::ReferenceError;
use glpdraw::figure::FigureError;
use glpdraw::read::ReadError;

use super::terminal;

const BAD_INPUT: u8 = 1;
const WRONG_USAGE: u8 = 2;
/// What a shell reports for a command that Ctrl-C ended.
pub const INTERRUPTED: u8 = 130;

static WARNINGS: AtomicUsize = AtomicUsize::new(0);
static SPELLS_KEYWORDS: AtomicBool = AtomicBool::new(false);

#[derive(Debug, thiserror::Error)]
#[error("{0}")]
struct UsageError(String);

/// An error in the command line itself, which exits with 2 where others exit with 1.
pub fn usage(message: impl Display) -> anyhow::Error {
    UsageError(message.to_string()).into()
}

pub fn is_usage(error: &anyhow::Error) -> bool {
    error.is::<UsageError>()
}

/// How many warnings there have been since it was last asked, said or not.
pub fn take_warning_count() -> usize {
    WARNINGS.swap(0, Ordering::Relaxed)
}

/// From now on, hints name Python's keywords in place of flags.
pub fn spell_keywords() {
    SPELLS_KEYWORDS.store(true, Ordering::Relaxed);
}

/// One of the library's warnings, with its settings as the caller would write them.
pub fn worded(warning: &Warning) -> String {
    warning.worded(spell)
}

/// A setting as a flag, or as a keyword of Python.
pub fn spell(name: &str, value: Option<&str>) -> String {
    if !SPELLS_KEYWORDS.load(Ordering::Relaxed) {
        return match value {
            None | Some("true") => format!("--{name}"),
            Some(value) if value.contains(['#', '<', '?', ' ']) => format!("--{name} '{value}'"),
            Some(value) => format!("--{name} {value}"),
        };
    }
    // Python has `from` for itself, and `graph` is the name of the first argument.
    let name = name.replace('-', "_") + if matches!(name, "from" | "graph") { "_" } else { "" };
    match value {
        None => format!("`{name}`"),
        Some("true") => format!("{name}=True"),
        Some(value) => format!("{name}={value:?}"),
    }
}

/// Prints an error and gives its exit code.
pub fn failure(error: &anyhow::Error) -> ExitCode {
    say(format_args!("error: {}", message(error)));
    ExitCode::from(if is_usage(error) { WRONG_USAGE } else { BAD_INPUT })
}

/// An error and its causes, each once.
pub fn message(error: &anyhow::Error) -> String {
    let mut causes = error.chain().map(spelled);
    let mut message = causes.next().unwrap_or_default();
    for cause in causes {
        if cause.starts_with(&format!("{message}: ")) {
            message = cause;
        } else if !message.contains(&cause) {
            message = format!("{message}: {cause}");
        }
    }
    if let Some(code) =
        error.chain().find_map(|cause| cause.downcast_ref::<io::Error>()?.raw_os_error())
    {
        message = message.replace(&format!(" (os error {code})"), "");
    }
    message
}

/// One error without its causes, with its settings as the caller would write them.
fn spelled(error: &(dyn Error + 'static)) -> String {
    if let Some(error) = error.downcast_ref::<ReadError>() {
        error.worded(spell)
    } else if let Some(error) = error.downcast_ref::<FigureError>() {
        error.worded(spell)
    } else if let Some(error) = error.downcast_ref::<ReferenceError>() {
        error.worded(spell)
    } else {
        error.to_string()
    }
}

/// Prints a line. Names from a file cannot steer the terminal, and a closed one is no panic.
pub fn say(message: impl Display) {
    let mut line = String::new();
    for character in message.to_string().chars() {
        let steers = character.is_control() && !matches!(character, '\n' | '\t');
        line.push(if steers { char::REPLACEMENT_CHARACTER } else { character });
    }
    line.push('\n');
    terminal::aside(|| io::stderr().write_all(line.as_bytes()).ok());
}

/// A number with its noun: `1 edge`, `2 edges`.
pub fn counted(count: usize, one: &str, many: &str) -> String {
    format!("{count} {}", if count == 1 { one } else { many })
}

/// How much is said beside errors.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Voice {
    Quiet,
    /// As Graphviz is, whose callers show all that it says as a warning.
    Warnings,
    Normal,
    Verbose,
}

impl Voice {
    pub fn new(quiet: bool, verbose: bool) -> Self {
        match (quiet, verbose) {
            (true, _) => Self::Quiet,
            (_, true) => Self::Verbose,
            _ => Self::Normal,
        }
    }

    /// Whether it says more than warnings.
    pub fn tells(self) -> bool {
        matches!(self, Self::Normal | Self::Verbose)
    }

    /// Says something, if it [`tells`](Self::tells).
    pub fn tell(self, message: impl Display) {
        if self.tells() {
            say(message);
        }
    }

    /// Warns, unless `-q` was given.
    pub fn warn(self, message: impl Display) {
        WARNINGS.fetch_add(1, Ordering::Relaxed);
        if self != Self::Quiet {
            say(format_args!("warning: {message}"));
        }
    }

    /// Says something if `-v` was given.
    pub fn detail(self, message: impl Display) {
        if self == Self::Verbose {
            say(message);
        }
    }
}
