//! The `glpdraw` command.

fn main() {}
