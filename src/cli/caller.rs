//! Standing in for Graphviz: the name that the command was called by, and the spellings of flags
//! that only Graphviz has.

use std::ffi::OsString;
use std::path::Path;

use super::report;

/// Callers ask for this much to know that they may give several outputs to one run.
const GRAPHVIZ_VERSION: &str = "2.43.0";

/// The Graphviz program that the command stands in for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Engine {
    Dot,
    Circo,
}

impl Engine {
    pub fn named(name: &str) -> Option<Self> {
        match name.to_ascii_lowercase().as_str() {
            "dot" => Some(Self::Dot),
            "circo" => Some(Self::Circo),
            _ => None,
        }
    }

    /// From the name of the link or copy that was run.
    pub fn of_command() -> Option<Self> {
        Self::named(Path::new(&std::env::args_os().next()?).file_stem()?.to_str()?)
    }

    /// As Graphviz does, on standard error and in the form that its callers parse.
    pub fn tell_version(self) {
        let (name, own) = (format!("{self:?}").to_lowercase(), env!("CARGO_PKG_VERSION"));
        report::say(format_args!(
            "{name} - graphviz version {GRAPHVIZ_VERSION} (not Graphviz: glpdraw {own} stands in for it)"
        ));
    }
}

/// The arguments, with `-?` as `--help` and without the levels of `-q1`, `-v2` and `-n2`.
pub fn arguments() -> Vec<OsString> {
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
    std::env::args_os().map(plain).collect()
}
