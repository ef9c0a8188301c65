//! Golden pictures of the views, in tests/views. `GLPDRAW_BLESS=1 cargo test` rewrites them.
//!
//! The layouts are fixed here, so that no change to the search or the bounds moves a picture.

use std::path::Path;
use std::{env, fs};

use crate::layout::{Layout, Step, TradeOff};
use crate::problem::{Embedding, Problem, Topology, Value, WeightedGraph, evaluate};
use crate::theme::Theme;
use crate::{Graph, Host, Objective, draw};

const A_TO_E: [u32; 5] = [0, 1, 2, 3, 4];

/// The thesis's worked example.
fn example(mut graph: Graph) -> Graph {
    for ends in ["AB", "AC", "BC", "CD", "CE", "DE", "AE"] {
        graph.add_edge(&ends[..1], &ends[1..]);
    }
    graph
}

/// The result of a search that went through these orders.
fn layout(graph: &Graph, host: Host, objective: Objective, orders: &[[u32; 5]]) -> Layout {
    let step = |(order, work): (&[u32; 5], u64)| {
        let embedding = Embedding::from_order(&host.topology(5, None).unwrap(), order);
        Step {
            work,
            value: evaluate::value(objective, &graph.adjacency(), &embedding).into(),
            embedding,
        }
    };
    let steps: Vec<Step<Value>> = orders.iter().zip([20, 150, 3000]).map(step).collect();
    let Step { embedding, value, .. } = steps[steps.len() - 1].clone();
    let bound = if objective.maximises() { value.rounded() + 1 } else { value.rounded() - 1 };
    let layout = Layout::new(Problem::new(host, objective).unwrap(), embedding, vec![value]);
    Layout { bound: bound.into(), steps, work: 50_000, ..layout }
}

fn options(views: &str) -> draw::Options {
    let views = views.split(',').map(|name| name.parse().unwrap()).collect();
    draw::Options { views: Some(views), ..draw::Options::default() }
}

#[track_caller]
fn check(name: &str, graph: &Graph, layout: &Layout, options: &draw::Options) {
    let svg = super::svg(&draw::scene(graph, layout, options).unwrap());
    let path = Path::new(env!("CARGO_MANIFEST_DIR")).join(format!("tests/views/{name}.svg"));
    if env::var_os("GLPDRAW_BLESS").is_some() {
        fs::write(&path, &svg).unwrap();
    }
    let is_same = fs::read_to_string(&path).unwrap().lines().eq(svg.lines());
    assert!(is_same, "views/{name}.svg has changed; if that is meant, set GLPDRAW_BLESS=1");
}

#[test]
fn routes_on_each_host() {
    let graph = example(Graph::undirected());
    for (name, host, objective) in [
        ("routes-cycle", Host::Cycle, Objective::Cutwidth),
        ("routes-path", Host::Path, Objective::Bandwidth),
        ("routes-grid", Host::Grid, Objective::Bandwidth),
    ] {
        check(name, &graph, &layout(&graph, host, objective, &[A_TO_E]), &options("routes"));
    }
}

#[test]
fn weights_as_ribbons_shades_and_bundled_lines() {
    let table = b"from,to,weight\nA,B,9\nA,C,4\nB,C,1\nC,D,-6\nC,E,2\nD,E,3\nE,A,5\n";
    let reading = crate::read::Options { directed: true, ..Default::default() };
    let graph = crate::read::from_bytes(table, "flows.csv", &reading).unwrap().graph;
    let layout = layout(&graph, Host::Cycle, Objective::BandwidthSum, &[A_TO_E]);
    let options = draw::Options { bundle: Some(true), ..options("chord,reordered,layout") };
    check("weights", &graph, &layout, &options);
}

#[test]
fn other_hosts() {
    let graph = example(Graph::undirected());
    for host in ["torus:3x3", "grid:2x1x3", "hypercube", "tree"] {
        let layout = layout(&graph, host.parse().unwrap(), Objective::Cutwidth, &[A_TO_E]);
        check(
            &format!("host-{}", host.replace(':', "-")),
            &graph,
            &layout,
            &options("layout,routes"),
        );
    }
}

#[test]
fn a_front_with_friends_and_enemies() {
    let mut graph = example(Graph::undirected());
    graph.add_edge("B", "D").set("weight", "-1");
    let problem = Problem::new(Host::Path, Objective::Seating)
        .and_then(|it| it.then(Objective::Antibandwidth)?.pareto())
        .unwrap();
    let member = |order: &[u32; 5]| {
        let embedding = Embedding::from_order(&Topology::path(5), order);
        let value = |objective| WeightedGraph::of(&graph, problem).value(objective, &embedding);
        TradeOff { values: problem.objectives().map(value).collect(), embedding }
    };
    let front = vec![member(&[1, 0, 2, 4, 3]), member(&[0, 3, 1, 4, 2])];
    let first = Layout::new(problem, front[0].embedding.clone(), front[0].values.clone());
    check("front", &graph, &Layout { front, ..first }, &options("front"));
}

#[test]
fn highlighted_routes() {
    let graph = example(Graph::undirected());
    let options = draw::Options {
        theme: Theme::built_in("thesis"),
        highlight: vec![("A".into(), "C".into()), ("E".into(), "D".into())],
        ..options("routes")
    };
    let layout = layout(&graph, Host::Cycle, Objective::Antibandwidth, &[A_TO_E]);
    check("routes-highlight", &graph, &layout, &options);
}

#[test]
fn input_by_stress_and_in_layers() {
    for (name, graph) in [("input", Graph::undirected()), ("input-layered", Graph::directed())] {
        let graph = example(graph);
        let layout = layout(&graph, Host::Cycle, Objective::Cutwidth, &[A_TO_E]);
        check(name, &graph, &layout, &options("input"));
    }
}

#[test]
fn the_course_of_a_search() {
    let graph = example(Graph::undirected());
    let orders = [[2, 0, 3, 1, 4], A_TO_E, [1, 0, 2, 4, 3]];
    let layout = layout(&graph, Host::Path, Objective::BandwidthSum, &orders);
    for view in ["matrix", "steps", "convergence"] {
        check(view, &graph, &layout, &options(view));
    }
}
