//! A graph file to SVG on standard output.
//!
//! `cargo run --example quick_start examples/graphs/services.dot > out.svg`

use glpdraw::{Problem, draw, read, search, write};

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let path = std::env::args_os().nth(1).ok_or("name a graph file")?;
    let graph = read::from_path(path)?;
    let layout = search::solve(&graph, Problem::default(), &search::Options::default())?;
    let scene = draw::scene(&graph, &layout, &draw::Options::default())?;
    print!("{}", write::svg(&scene));
    Ok(())
}
