//! The command line as others read it: the full help, the man page, completions and a list.

use std::io::{self, Write};

use anyhow::Result;
use clap::{Arg, ArgAction, Command, CommandFactory};
use clap_complete::Shell;
use clap_mangen::Man;
use clap_mangen::roff::{Roff, bold, roman};
use glpdraw::Settings;

use super::flags::{EXAMPLES, Flags};
use super::output::Destination;

const DESCRIPTION: &str = "glpdraw reads a graph, gives each vertex its own slot of a host (a \
    cycle, a path or a grid), and searches for the placement that is best under an objective. All \
    outputs share that search. One line on standard error gives the value and a proven bound. The \
    same input, flags and version give the same bytes, unless there is a time limit.";

const EXIT_CODES: [(&str, &str); 4] = [
    ("0", "Success."),
    (
        "1",
        "Bad input, a failure to read or write, a stale output under --check, or a warning under --strict.",
    ),
    ("2", "Wrong usage."),
    ("130", "Ctrl-C. If a search was running, its best layout has been written."),
];

pub fn completions(shell: Shell) -> Result<()> {
    // The generator panics if its writer fails, so it gets one that cannot.
    let mut script = Vec::new();
    clap_complete::generate(shell, &mut Flags::command(), "glpdraw", &mut script);
    Destination::stdout().write(|out| out.write_all(&script))
}

pub fn full_help() -> Result<()> {
    let help = Flags::command().render_help();
    Destination::stdout().write(|out| write!(out, "{help}"))
}

/// A JSON object from each long flag to `switch`, `value`, `list` or `repeated`.
pub fn flag_list() -> Result<()> {
    let kind = |flag: &Arg| match flag.get_action() {
        ArgAction::Append if flag.get_value_delimiter().is_some() => "list",
        ArgAction::Append => "repeated",
        ArgAction::Set => "value",
        _ => "switch",
    };
    let mut command = Flags::command();
    command.build();
    let kinds = command.get_arguments().filter_map(|flag| Some((flag.get_long()?, kind(flag))));
    let list = serde_json::Value::from_iter(kinds);
    Destination::stdout().write(|out| writeln!(out, "{list}"))
}

/// One page that covers the subcommands too.
pub fn man_page() -> Result<()> {
    let mut command = Flags::command();
    command.build();
    Destination::stdout().write(|out| {
        let page = Man::new(command.clone());
        page.render_title(out)?;
        page.render_name_section(out)?;
        verbatim("SYNOPSIS", &usage(&command), out)?;
        paragraph("DESCRIPTION", DESCRIPTION, out)?;
        verbatim("EXAMPLES", EXAMPLES, out)?;
        page.render_options_section(out)?;
        paragraph("SETTINGS IN THE GRAPH", &attributes(), out)?;
        for subcommand in command.get_subcommands() {
            let help = subcommand.clone().term_width(72).render_long_help().to_string();
            verbatim(&format!("GLPDRAW {}", subcommand.get_name().to_uppercase()), &help, out)?;
        }
        exit_codes(out)
    })
}

fn usage(command: &Command) -> String {
    let usage = command.clone().render_usage().to_string();
    usage.trim_start_matches("Usage:").lines().map(str::trim).collect::<Vec<_>>().join("\n")
}

fn attributes() -> String {
    let names =
        Vec::from_iter(Settings::ALL.iter().filter_map(|setting| setting.attribute)).join(", ");
    format!(
        "A DOT file can carry settings as graph attributes: {names}. Each takes what its flag \
         takes, but glp_clusters takes true or false, and glp_theme a built-in name only. \
         Flags win."
    )
}

fn paragraph(heading: &str, text: &str, out: &mut dyn Write) -> io::Result<()> {
    Roff::new().control("SH", [heading]).text([roman(text)]).to_writer(out)
}

fn verbatim(heading: &str, text: &str, out: &mut dyn Write) -> io::Result<()> {
    let mut roff = Roff::new();
    roff.control("SH", [heading]).control("nf", []);
    for line in text.lines() {
        roff.text([roman(line)]);
    }
    roff.control("fi", []).to_writer(out)
}

fn exit_codes(out: &mut dyn Write) -> io::Result<()> {
    let mut roff = Roff::new();
    roff.control("SH", ["EXIT STATUS"]);
    for (code, meaning) in EXIT_CODES {
        roff.control("TP", []).text([bold(code)]).text([roman(meaning)]);
    }
    roff.to_writer(out)
}
