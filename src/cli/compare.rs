//! `glpdraw compare`.

/// The arguments of `compare`.
#[derive(Debug, clap::Args)]
pub struct Args {}

/// Runs the subcommand.
pub fn run(Args {}: Args) -> anyhow::Result<()> {
    Err(super::report::usage("`compare` is not built yet"))
}
