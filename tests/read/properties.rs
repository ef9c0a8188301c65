//! Seeded properties: what is written reads back, and nothing that is read causes a panic.

use glpdraw::{Graph, Problem, draw, write};

use crate::fuzz::{self, Dice};
use crate::{file, outline};

/// Pieces that mean something to one reader or another.
const PIECES: [&str; 30] = [
    "a", "B", "7", "07", "-1.5", " ", "\t", "\n", "\"", "\\", "\\N", ",", ";", ":", "#", "%", "//",
    "/*", "->", "--", "{", "}", "[", "<", ">", "&", "+", "node", "é", "中",
];

fn awkward_text(dice: &mut Dice) -> String {
    (0..=dice.below(4)).map(|_| *dice.pick(&PIECES)).collect()
}

fn random_graph(dice: &mut Dice) -> Graph {
    let mut graph = if dice.below(2) == 0 { Graph::directed() } else { Graph::undirected() };
    let names: Vec<String> = (0..=dice.below(8)).map(|_| awkward_text(dice)).collect();
    for name in &names {
        graph.add_vertex(name).set("comment", &awkward_text(dice));
    }
    for _ in 0..=dice.below(12) {
        let (source, target) = (dice.pick(&names), dice.pick(&names));
        graph.add_edge(source, target).set("comment", &awkward_text(dice));
    }
    graph
}

fn comments(graph: &mut Graph) -> Vec<Option<String>> {
    let names: Vec<String> = graph.names().map(String::from).collect();
    let mut lists: Vec<_> = names.iter().map(|name| graph.add_vertex(name).clone()).collect();
    lists.extend(graph.edges().iter().map(|edge| edge.attributes().clone()));
    lists.iter().map(|list| list.get("comment").map(String::from)).collect()
}

#[test]
fn any_graph_written_as_dot_reads_back_the_same() {
    for seed in 0..200 {
        let mut graph = random_graph(&mut Dice::new(seed));
        let layout = fuzz::input_order(&graph, Problem::default());
        let scene = draw::scene(&graph, &layout, &draw::Options::default()).unwrap();
        let text = write::dot(&graph, &scene).unwrap();
        let mut again = file("out", &text).read().graph;
        assert!(again.names().eq(graph.names()), "{text}");
        assert_eq!(outline(&again), outline(&graph), "{text}");
        assert_eq!(comments(&mut again), comments(&mut graph), "{text}");
    }
}

#[test]
fn any_edges_written_as_a_quoted_table_read_back_the_same() {
    for seed in 0..600 {
        let graph = random_graph(&mut Dice::new(seed));
        let separator = [",", ";", "\t", " "][seed as usize % 4];
        // Before a quote, a backslash may be R's escape.
        let names: Vec<_> = graph.names().map(|name| name.replace('\\', "/")).collect();
        let cell = |vertex: usize| format!("\"{}\"", names[vertex].replace('"', "\"\""));
        let (mut text, mut expected) = (format!("from{separator}to\n"), Graph::undirected());
        for edge in graph.edges() {
            text += &format!("{}{separator}{}\n", cell(edge.source()), cell(edge.target()));
            expected.add_edge(&names[edge.source()], &names[edge.target()]);
        }
        assert_eq!(outline(&file("out", &text).read().graph), outline(&expected), "{text}");
    }
}

#[test]
fn no_bytes_cause_a_panic() {
    for target in &fuzz::TARGETS {
        let drawn = (0..1000).filter(|&seed| target.case(seed).run()).count();
        assert!(drawn > 50, "only {drawn} inputs reached the drawing");
    }
    for seed in 0..1000 {
        let mut dice = Dice::new(seed);
        let bytes = (0..dice.below(40)).map(|_| dice.bits() as u8).collect();
        fuzz::Case { bytes, ..fuzz::TARGETS[0].case(seed) }.run();
    }
}
