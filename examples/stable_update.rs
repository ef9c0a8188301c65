//! Saves a layout, changes the graph, and fits the change in without reordering the rest.
//!
//! `cargo run --example stable_update`

use glpdraw::{Graph, Problem, json, search};

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let mut graph = Graph::directed();
    for (source, target) in [("web", "api"), ("api", "db"), ("api", "cache"), ("jobs", "db")] {
        graph.add_edge(source, target);
    }
    let mut options = search::Options::default();
    let before = search::solve(&graph, Problem::default(), &options)?;
    let mut saved = Vec::new();
    json::write(&graph, &before, &mut saved)?;

    graph.add_edge("jobs", "mail");
    options.start = Some(json::read(str::from_utf8(&saved)?, "the saved layout")?.start);
    options.stable = true;
    let after = search::solve(&graph, Problem::default(), &options)?;
    Ok(json::write(&graph, &after, std::io::stdout())?)
}
