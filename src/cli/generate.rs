//! `glpdraw generate`.

/// The arguments of `generate`.
#[derive(Debug, clap::Args)]
pub struct Args {}

/// Runs the subcommand.
pub fn run(Args {}: Args) -> anyhow::Result<()> {
    Err(super::report::usage("`generate` is not built yet"))
}
