//! Builds a graph in code, and prints its best order under each objective.
//!
//! `cargo run --example objectives`

use glpdraw::{Graph, Host, Objective, Problem, search};

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let mut graph = Graph::undirected();
    for ends in ["AB", "AC", "AE", "BC", "CD", "CE", "DE"] {
        graph.add_edge(&ends[..1], &ends[1..]);
    }
    for objective in [Objective::Cutwidth, Objective::BandwidthSum, Objective::Antibandwidth] {
        let problem = Problem::new(Host::Cycle, objective)?;
        let layout = search::solve(&graph, problem, &search::Options::default())?;
        let mut order: Vec<_> = layout.embedding().slots().zip(graph.names()).collect();
        order.sort();
        let names: Vec<_> = order.into_iter().map(|(_, name)| name).collect();
        println!("{problem}: {} (bound {}) by {}", layout.value(), layout.bound(), names.join(" "));
    }
    Ok(())
}
