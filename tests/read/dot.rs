//! The DOT language. The graphs expected here are those that Graphviz 2.43 reads.

use crate::{File, file};

fn dot(content: &str) -> File<'_> {
    file("in.gv", content)
}

/// One attribute of each vertex, `.` where it is not set.
fn of_vertices(content: &str, name: &str) -> String {
    let mut graph = dot(content).read().graph;
    let vertices: Vec<String> = graph.names().map(String::from).collect();
    let value = |vertex: &String| graph.add_vertex(vertex).get(name).unwrap_or(".").to_string();
    vertices.iter().map(value).collect::<Vec<_>>().join(" ")
}

fn of_edges(content: &str, name: &str) -> String {
    let graph = dot(content).read().graph;
    let values = graph.edges().iter().map(|edge| edge.attributes().get(name).unwrap_or("."));
    values.collect::<Vec<_>>().join(" ")
}

#[test]
fn names() {
    dot(r#"GRAPH "g" { _x1 -- -.5 -- "node" -- <<b>h</b>> -- é }"#)
        .is("_x1--.5|-.5-node|node-<b>h</b>|<b>h</b>-é");
    dot("graph { \"p\" + /* */ \"q\" -- \"r\\\ns\" -- \"\\\"\\\\\" }").is("pq-rs|rs-\"\\\\");
    dot("graph { p -- \"p\"; 1 -- 01 }").is("p-p|1-01");
    dot("graph { 2nd }").is_guessed("2|nd", "quote it");
}

#[test]
fn comments() {
    dot("#line 1\n/* { */ graph { // p -- x\n p -- \"//q#\" /* -- y\n */ }").is("p-//q#");
    dot("graph {\n C# -- D\n}").is_guessed("C", "in.gv:2: `#` starts a comment");
}

#[test]
fn subgraphs_and_lists_as_ends() {
    dot("digraph { {p q p} -> {r -> s} }").is("r>s|p>r|p>s|q>r|q>s");
    dot("digraph { p, q -> r; {} -> s }").is("p>r|q>r|s");
    dot("digraph { subgraph a { p { q } } subgraph a { r } -> s }").is("p>s|q>s|r>s");
    dot("digraph { subgraph a { p } subgraph b { subgraph a { q } -> r } }").is("q>r|p");
}

#[test]
fn strict_and_keyed_edges_merge() {
    dot("strict graph { p -- q; q -- p; p -- p; p -- p }").is("p-q|p-p");
    dot("strict digraph { p -> q; q -> p; p -> q }").is("p>q|q>p");
    dot("graph { p -- q [key=k]; q -- p [key=k]; p -- q [key=l]; p -- q }").is("p-q|p-q|p-q");
    dot("graph { edge [key=k]; p -- q; p -- q }").is("p-q|p-q");
    assert_eq!(of_edges("strict graph { p -- q [w=1]; q -- p [w=2] }", "w"), "2");
    assert_eq!(of_edges("strict graph { p -- q; edge [w=1]; p -- q }", "w"), ".");
}

#[test]
fn defaults_are_scoped() {
    assert_eq!(of_vertices("graph { p; node [w=1]; q; { node [w=2]; r; p } s }", "w"), ". 1 2 1");
    let reopened = "graph { subgraph a { node [w=1] } node [w=2]; subgraph a { p } q }";
    assert_eq!(of_vertices(reopened, "w"), "1 2");
    assert_eq!(
        of_edges("graph { { edge [w=1]; p -- q } -- r; p -- q [w=3][w=4] }", "w"),
        "1 . . 4"
    );
}

#[test]
fn ports_become_attributes() {
    let chain = "digraph { p:out:e -> q:n -> \"r:s\" }";
    dot(chain).is("p>q|q>r:s");
    assert_eq!(of_edges(chain, "tailport"), "out:e n");
    assert_eq!(of_edges(chain, "headport"), "n .");
    assert_eq!(of_edges("strict graph { p -- q; q:w -- p }", "headport"), "w");
}

#[test]
fn the_callers_defaults_replace_those_of_the_top_level_alone() {
    let text = "digraph { rankdir=TB; node [shape=box, color=red]; edge [style=bold]; p -> q; \
                q [shape=star]; subgraph { node [shape=egg]; edge [style=dotted]; r -> s } }";
    let graph = dot(text)
        .with(|options| {
            options.defaults.graph.set("rankdir", "LR");
            options.defaults.vertex.set("shape", "circle");
            options.defaults.edge.set("style", "dashed");
        })
        .read()
        .graph;
    assert_eq!(graph.attributes().get("rankdir"), Some("LR"));
    let of_vertices = |name| ["p", "q", "r"].map(|it| crate::attribute(&graph, it, name).unwrap());
    assert_eq!(of_vertices("shape"), ["circle", "star", "egg"]);
    assert_eq!(of_vertices("color"), ["red"; 3]);
    let styles = graph.edges().iter().map(|edge| edge.attributes().get("style").unwrap());
    assert!(styles.eq(["dashed", "dotted"]));
}

#[test]
fn an_error_shows_its_line_with_a_caret_and_a_hint() {
    let error = dot("digraph {\r\n\t\"né\" -- q\r\n}").is_refused(2, "`--`");
    let expected = "in.gv:2: `--` in a directed graph\n 2 |  \"né\" -- q\n   |       ^\n\
                    hint: write `->`, or start the file with `graph`";
    assert_eq!(error.to_string(), expected);
}

#[test]
fn mistakes() {
    dot("graph {\n p -- q\n").is_refused(1, "cut short");
    dot("graph {\n p [label=\"x]\n}").is_refused(2, "never closed");
    dot("graph {\n p [label=<<b>x]\n}").is_refused(2, "never closed");
    dot("graph {\n /* p\n}").is_refused(2, "never closed");
    dot("graph {\n p -- node\n}").is_refused(2, "keyword");
    dot("graph {\n my-name\n}").is_refused(2, "double quotes");
    dot("graph {\n p [color=#f00]\n}").is_refused(2, "double quotes");
    dot("graph { p }\n q }").is_refused(2, "extra `}`");
    file("typed", "diagraph x {\n p -> q\n}\n").is_refused(1, "`graph` or `digraph`");
    let error = dot("graph { \u{1b}[2J }").is_refused(1, "unexpected");
    assert!(!error.to_string().contains('\u{1b}'));
}

#[test]
fn a_value_can_have_an_exponent() {
    let text = "graph { p [v=1e+06] q [v=-1.5e-07, w=2] r [v = 2E5]; s [v=-Inf] t [v=1.5] }";
    dot(text).is("p|q|r|s|t");
    assert_eq!(of_vertices(text, "v"), "1e+06 -1.5e-07 2E5 -Inf 1.5");
    dot("graph { p -- q [weight=2.5e+03] }").weighs(&[2500.0]);
    dot("graph { 1e5 }").is_guessed("1|e5", "quote it");
    dot("graph { size=2em }").is_guessed("em", "quote it");
}

#[test]
fn a_name_is_the_label_only_in_a_file_from_igraph() {
    let body = r#"graph { 0 [name=Oslo]; 1 [name=q, label=Own]; 2 [name="R&D"]; 3 [name=""] }"#;
    let text = format!("/* Created by igraph 0.10.6 */\n{body}");
    assert_eq!(of_vertices(&text, "label"), "Oslo Own R&amp;D .");
    assert_eq!(of_vertices(body, "label"), ". Own . .");
}
