//! Standing in for Graphviz: the name that the command was called by, and the spellings of flags
//! that only Graphviz has.

use std::ffi::OsString;
use std::path::Path;

use anyhow::Result;
use glpdraw::settings::Engine;

use super::report::{self, usage};

/// Callers ask for this much to know that they may give several outputs to one run.
const GRAPHVIZ_VERSION: &str = "2.43.0";
/// Flags that come before those of the command line.
const FLAGS_VARIABLE: &str = "GLPDRAW_FLAGS";
/// First arguments with which those flags have nothing to do.
const OTHER_JOBS: [&str; 6] =
    ["generate", "compare", "mdbook", "--man", "--help-all", "--list-flags"];

/// The program of Graphviz whose name the link or copy that was run has.
pub fn engine() -> Option<Engine> {
    Path::new(&std::env::args_os().next()?).file_stem()?.to_str()?.parse().ok()
}

/// The one that `-K` names.
pub fn engine_of_flag(name: &str) -> Result<Engine> {
    name.parse().map_err(|why| usage(format!("-K{name}: {why}")))
}

/// As Graphviz does, on standard error and in the form that its callers parse.
pub fn tell_version(engine: Engine) {
    let own = env!("CARGO_PKG_VERSION");
    report::say(format_args!(
        "{engine} - graphviz version {GRAPHVIZ_VERSION} (not Graphviz: glpdraw {own} stands in for it)"
    ));
}

/// Those of `GLPDRAW_FLAGS`.
pub fn standing_flags() -> Result<Vec<String>> {
    let flags = std::env::var_os(FLAGS_VARIABLE).unwrap_or_default();
    let flags = flags.to_str().and_then(shlex::split);
    flags.ok_or_else(|| usage(format!("{FLAGS_VARIABLE} has an open quote, or is not UTF-8")))
}

/// The arguments after those of `GLPDRAW_FLAGS`, with `-?` as `--help` and without the levels of
/// `-q1`, `-v2` and `-n2`.
pub fn arguments() -> Result<Vec<OsString>> {
    let mut arguments = Vec::from_iter(std::env::args_os());
    let first = arguments.get(1).and_then(|first| first.to_str()).unwrap_or_default();
    if !OTHER_JOBS.contains(&first) && !first.starts_with("--completions") {
        let flags = standing_flags()?;
        let after_name = arguments.len().min(1);
        arguments.splice(after_name..after_name, flags.into_iter().map(OsString::from));
    }
    let mut are_flags = true;
    let plain = |argument: OsString| {
        are_flags &= argument != "--";
        match *argument.as_encoded_bytes() {
            [b'-', b'?'] if are_flags => "--help".into(),
            [b'-', flag @ (b'q' | b'v' | b'n'), b'0'..=b'9'] if are_flags => {
                format!("-{}", char::from(flag)).into()
            }
            _ => argument,
        }
    };
    Ok(arguments.into_iter().map(plain).collect())
}
