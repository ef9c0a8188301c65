//! From a graph to its outputs.

use serde_json::json;

use crate::common::{EXAMPLE, Sandbox, graph_of, order, tangle};

pub const EVERY_FORMAT: &str = "-o o.svg -o o.png -o o.pdf -o o.gv -o o.tex -o o.json -o o.cmapx";

#[test]
fn the_worked_example_has_its_values() {
    let sandbox = Sandbox::new();
    for (problem, value) in [("ccmp", 2), ("cab", 1), ("cbs", 9), ("2DBMP", 3)] {
        let layout = sandbox.layout(&format!("in.dot --effort none --objective {problem}"));
        assert_eq!(order(&layout), ["A", "B", "C", "D", "E"]);
        assert_eq!(layout["value"], value, "{problem}");
    }
    let grid = sandbox.layout("in.dot --host grid");
    assert_eq!(grid["host"], json!({"kind": "grid", "slots": 9, "rows": 3, "columns": 3}));
    assert_eq!((&grid["objective"], &grid["value"]), (&json!("bandwidth"), &json!(2)));
}

#[test]
fn the_json_has_one_vertex_or_edge_a_line() {
    let run = Sandbox::with(r#"digraph { a -> "b\"" -> c -> a -> a }"#)
        .run("in.dot --host cycle --effort none -Tjson")
        .succeeds();
    let expected = r#"{
  "format": 1,
  "host": {"kind": "cycle", "slots": 3},
  "objective": "crossings",
  "constraints": [],
  "value": 0,
  "bound": 0,
  "optimal": true,
  "directed": true,
  "vertices": [
    {"id": "a", "slot": 0},
    {"id": "b\"", "slot": 1},
    {"id": "c", "slot": 2}
  ],
  "edges": [
    {"source": "a", "target": "b\"", "length": 1, "clockwise": true},
    {"source": "b\"", "target": "c", "length": 1, "clockwise": true},
    {"source": "c", "target": "a", "length": 1, "clockwise": true},
    {"source": "a", "target": "a", "length": 0, "clockwise": true}
  ]
}
"#;
    assert_eq!(run.stdout, expected);
    assert_eq!(run.stderr, "in.dot: crossings on a cycle: 0 (lower bound 0, optimal)\n");
}

#[test]
fn each_extension_gives_its_format() {
    let sandbox = Sandbox::new();
    assert_eq!(sandbox.run(&format!("in.dot {EVERY_FORMAT} -o O.SVG")).succeeds().stdout, "");
    for (file, sign) in [
        ("o.svg", "<svg"),
        ("O.SVG", "<svg"),
        ("o.png", "PNG\r\n"),
        ("o.pdf", "%PDF-"),
        ("o.gv", "nop2"),
        ("o.tex", "\\begin{tikzpicture}"),
        ("o.json", "\"format\": 1"),
        ("o.cmapx", "<map id="),
    ] {
        assert!(String::from_utf8_lossy(&sandbox.bytes(file)).contains(sign), "{file}");
    }
}

#[test]
fn standard_input_gives_svg_on_standard_output() {
    let sandbox = Sandbox::new();
    sandbox.run("in.dot -o out.svg").succeeds();
    for arguments in ["", "-", "-Tsvg", "- -o -"] {
        assert_eq!(sandbox.pipe(EXAMPLE, arguments).succeeds().stdout, sandbox.text("out.svg"));
    }
}

#[test]
fn degenerate_graphs_draw_on_every_host() {
    for (body, vertices) in [("", 0), ("a", 1), ("a--a", 1), ("a b c", 3), ("a--b c--d e", 5)] {
        let sandbox = Sandbox::with(&format!("graph {{ {body} }}"));
        for host in ["cycle", "path", "grid"] {
            sandbox.run(&format!("in.dot --host {host} {EVERY_FORMAT}")).succeeds();
            let svg = sandbox.text("o.svg");
            let picture = roxmltree::Document::parse(&svg).unwrap();
            let texts = picture.descendants().filter(|node| node.has_tag_name("text"));
            assert_eq!(texts.count(), vertices, "{body} on a {host}");
            let layout = serde_json::from_str(&sandbox.text("o.json")).unwrap();
            assert_eq!(order(&layout).len(), vertices);
            assert_eq!(layout["optimal"], true, "{body} on a {host}");
        }
    }
}

#[test]
fn the_summary_and_the_json_name_the_constraints() {
    let sandbox = Sandbox::with("graph { subgraph cluster_x { a c } a--b--c--d--a }");
    for (flags, constraints, summary) in [
        ("", json!(["clusters"]), "cycle with clusters kept together: 1 ("),
        ("--no-clusters", json!([]), "cycle: 0 ("),
        ("--no-clusters --pin a=1", json!(["pins"]), "cycle with pinned vertices: 0 ("),
        ("--pin a=1", json!(["clusters", "pins"]), "together and pinned vertices: 1 ("),
    ] {
        assert_eq!(sandbox.layout(&format!("in.dot {flags}"))["constraints"], constraints);
        sandbox.run(&format!("in.dot {flags}")).succeeds().says(summary);
    }
    let thesis = "in.dot --algorithm thesis --objective cbs";
    sandbox
        .run(thesis)
        .succeeds()
        .says("warning: in.dot: the thesis's algorithms do not keep clusters");
    assert!(!sandbox.run(&format!("{thesis} --no-clusters")).stderr.contains("warning"));
}

#[test]
fn picture_flags_reach_the_picture() {
    let sandbox = Sandbox::with(&graph_of(&tangle(8)));
    let draw = |flags: &str| sandbox.run(&format!("in.dot {flags}")).succeeds().stdout;
    let mut pictures = vec![draw("")];
    for flags in [
        "--theme dark",
        "--view routes",
        "--view routes --highlight v1,v0",
        "--view input,layout,matrix",
        "--view steps,convergence",
        "--width 5cm",
    ] {
        let picture = draw(flags);
        assert!(!pictures.contains(&picture), "{flags}");
        pictures.push(picture);
    }
    assert!(draw("-Ttikz --standalone").contains("\\documentclass"));
    assert!(!draw("-Ttikz").contains("\\documentclass"));
    let run = sandbox.run("in.dot -Tdot --view layout,matrix").says("DOT holds the layout alone");
    assert_eq!(run.stdout, draw("-Tdot"));
}

#[test]
fn width_and_dpi_set_the_pixels() {
    let sandbox = Sandbox::new();
    for (flags, pixels) in
        [("--width 300px", 300u32), ("--width 2in --dpi 200", 400), ("--width 2in -Gdpi=50", 100)]
    {
        sandbox.run(&format!("in.dot -o o.png {flags}")).succeeds();
        assert_eq!(sandbox.bytes("o.png")[16..20], pixels.to_be_bytes(), "{flags}");
    }
}

#[test]
fn a_highlighted_name_may_hold_a_comma() {
    let sandbox = Sandbox::with(r#"graph { "0,0" -- "0,1" -- "1,1" }"#);
    sandbox.run("in.dot --view routes --highlight 0,1,1,1").succeeds();
    sandbox.run("in.dot --view routes --highlight 0,0,1,1").exits(2).says("no such edge");
}

#[test]
fn reading_flags_settle_an_edge_list() {
    let sandbox = Sandbox::new();
    sandbox.write("t.csv", "x,y,z\na,b,c\n");
    for (flags, names) in [
        ("--header --columns 1,2", "a b"),
        ("--header --no-header --columns 1,2", "x y a b"),
        ("--header --columns z,x", "c a"),
        ("--no-header --columns 2,3", "y z b c"),
    ] {
        let layout = sandbox.layout(&format!("t.csv --effort none {flags}"));
        assert_eq!(order(&layout).join(" "), names, "{flags}");
    }
    sandbox.run("t.csv").exits(1).says("t.csv:1").says("--columns");
    assert_eq!(sandbox.layout("t.csv --columns 1,2 --directed")["directed"], true);
    sandbox.run("t.csv --from mtx").exits(1).says("t.csv");
}
