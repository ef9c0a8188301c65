//! `--objective diagram` and `--host auto`.

use serde_json::{Value, json};

use crate::common::{Sandbox, graph_of, tangle};
use crate::figures::EVERY_FORMAT;

const DIAGRAM: &str = "in.dot --objective diagram --effort quick";
const PIPELINE: &str =
    "digraph { read -> parse -> check -> emit; parse -> report; check -> report }";

/// A vertex's row and column.
fn cell(layout: &Value, name: &str) -> [i64; 2] {
    let vertices = layout["vertices"].as_array().unwrap();
    let slot =
        vertices.iter().find(|vertex| vertex["id"] == name).unwrap()["slot"].as_i64().unwrap();
    let columns = layout["host"]["columns"].as_i64().unwrap();
    [slot / columns, slot % columns]
}

/// A tree of so many boxes, each of several lines.
fn boxes(count: usize) -> String {
    let edges: String =
        (1..count).map(|child| format!("{} -> {child}\n", (child - 1) / 4)).collect();
    format!(
        "digraph {{ node [shape=record label=\"{{a class named \\N|a field|a method()}}\"] {edges} }}"
    )
}

#[test]
fn the_summary_and_the_json_say_what_a_reader_would_count() {
    let sandbox = Sandbox::with("digraph { start -> a -> b -> c -> d -> e -> a }");
    sandbox.run(DIAGRAM).succeeds().says("grid: 0 crossings and 1 backward edge\n");
    let layout = sandbox.layout(DIAGRAM);
    assert_eq!([&layout["objective"], &layout["host"]["kind"]], ["diagram", "grid"]);
    assert_eq!(
        layout["diagram"],
        json!({"flow": "down", "crossings": 0, "backward": 1, "direct": true})
    );
    assert_eq!(layout["optimal"], false);
    let undirected = Sandbox::with("graph { {a b c} -- {x y z} }").layout(DIAGRAM);
    assert_eq!(undirected["diagram"]["backward"], Value::Null);
    assert!(undirected["diagram"]["crossings"].as_u64() >= Some(1));
}

#[test]
fn edges_follow_rankdir_unless_a_flag_or_an_attribute_names_the_flow() {
    let sandbox = Sandbox::with(PIPELINE);
    for (flags, axis, sign) in [
        ("", 0, 1),
        ("-Grankdir=BT", 0, -1),
        ("-Grankdir=LR", 1, 1),
        ("-Grankdir=LR -Gglp_flow=left", 1, -1),
        ("-Gglp_flow=left --flow up", 0, -1),
    ] {
        let layout = sandbox.layout(&format!("{DIAGRAM} {flags}"));
        let levels =
            ["read", "parse", "check", "emit"].map(|name| sign * cell(&layout, name)[axis]);
        assert!(levels.is_sorted_by(|a, b| a < b), "{flags}: {levels:?}");
    }
}

#[test]
fn ranks_are_kept() {
    let graph = "digraph { a -> b -> c -> d; a -> e; b -> f; g -> d; {rank=same c e} {rank=sink f} {rank=source g} }";
    let layout = Sandbox::with(graph).layout("in.dot --objective diagram");
    let row = |name| cell(&layout, name)[0];
    assert_eq!(row("c"), row("e"));
    assert_eq!([row("g"), row("f") + 1], [0, layout["host"]["rows"].as_i64().unwrap()]);
}

#[test]
fn the_grid_takes_the_shape_of_the_page() {
    let sandbox = Sandbox::with(&boxes(21));
    let columns =
        |page| sandbox.layout(&format!("{DIAGRAM} --page {page}"))["host"]["columns"].as_u64();
    assert!(columns("10x60cm").unwrap() + 4 < columns("80x12cm").unwrap());
    let given = sandbox.layout(&format!("{DIAGRAM} --host grid:5x6"));
    assert_eq!([&given["host"]["rows"], &given["host"]["columns"]], [5, 6]);
}

#[test]
fn threads_and_the_order_of_statements_change_no_byte() {
    let mut statements = tangle(10);
    statements.extend(["x -- y", "lone", "subgraph cluster_a { v3 v9 }"].map(String::from));
    let [first, again] = [1, 3].map(|threads| {
        let sandbox = Sandbox::with(&graph_of(&statements));
        sandbox.run(&format!("{DIAGRAM} --threads {threads} {EVERY_FORMAT}")).succeeds();
        sandbox
    });
    assert!(first.files().iter().all(|file| first.bytes(file) == again.bytes(file)));
    statements.reverse();
    let [forward, backward] =
        [first, Sandbox::with(&graph_of(&statements))].map(|own| own.layout(DIAGRAM));
    assert_eq!(crate::common::order(&forward), crate::common::order(&backward));
}

#[test]
fn a_stable_diagram_keeps_its_bytes_and_then_its_cells() {
    for problem in ["--objective diagram", "--host auto"] {
        let sandbox = Sandbox::with(PIPELINE);
        let command =
            format!("in.dot {problem} --effort quick --start l.json --stable -o l.json -o l.svg");
        sandbox.run(&command).succeeds();
        sandbox.run(&format!("{command} --check")).succeeds();
        let before: Value = serde_json::from_str(&sandbox.text("l.json")).unwrap();
        sandbox.write("in.dot", PIPELINE.replace('}', "emit -> link -> load; read -> cache }"));
        sandbox.run(&command).succeeds();
        sandbox.run(&format!("{command} --check")).succeeds();
        let after: Value = serde_json::from_str(&sandbox.text("l.json")).unwrap();
        for name in ["read", "parse", "check", "emit", "report"] {
            assert_eq!(cell(&before, name), cell(&after, name), "{name}");
        }
    }
}

#[test]
fn a_saved_diagram_is_drawn_again_and_never_made_worse() {
    let sandbox = Sandbox::with(&boxes(14));
    let saved = sandbox.run(&format!("{DIAGRAM} -Tjson -o l.json -Tsvg")).succeeds();
    assert!(saved.stdout == sandbox.run("in.dot --start l.json --effort none").succeeds().stdout);
    let value = |flags| sandbox.layout(&format!("in.dot --start l.json {flags}"))["value"].as_u64();
    assert!(value("--effort quick --seed 2") <= value("--effort none"));
}

#[test]
fn pinned_vertices_stand_in_their_cells() {
    let sandbox = Sandbox::with(PIPELINE);
    for problem in [DIAGRAM, "in.dot --host auto --effort quick"] {
        let layout = sandbox.layout(&format!("{problem} --pin emit=0,3 --pin read=2,0"));
        assert_eq!([cell(&layout, "emit"), cell(&layout, "read")], [[0, 3], [2, 0]]);
    }
    let sandbox = Sandbox::with("digraph { subgraph cluster { a c } b }");
    let pins = format!("{DIAGRAM} --pin a=0,0 --pin b=0,1 --pin c=0,2");
    sandbox.run(&pins).exits(1).says("--no-clusters");
    sandbox.run(&format!("{pins} --no-clusters")).succeeds();
}

#[test]
fn a_grid_without_room_for_the_boxes_gets_a_warning() {
    let sandbox = Sandbox::with("digraph { subgraph cluster { a b c } d }");
    sandbox.run(&format!("{DIAGRAM} --host grid:2x2")).succeeds().says("no room for the clusters");
}

#[test]
fn degenerate_graphs_draw_in_every_view() {
    for graph in [
        "digraph {}",
        "graph { a }",
        "digraph { a -> a; a -> a }",
        "digraph { a -> b [style=invis] }",
    ] {
        for problem in
            ["--objective diagram", "--host auto", "--objective diagram --edges straight"]
        {
            let views = "--view layout,routes,input,matrix,steps,convergence";
            Sandbox::with(graph)
                .run(&format!("in.dot {problem} --effort quick {views}"))
                .succeeds();
        }
    }
}

#[test]
fn auto_takes_the_picture_that_reads_better_and_says_which() {
    let complete = Sandbox::new().run("generate complete 9 -Tdot").succeeds().stdout;
    for (graph, taken, host) in
        [(&boxes(9), "took the diagram (", "grid"), (&complete, "took the circle (", "cycle")]
    {
        let run = Sandbox::with(graph)
            .run("in.dot --host auto --effort quick -Tjson")
            .succeeds()
            .says(taken);
        assert_eq!(serde_json::from_str::<Value>(&run.stdout).unwrap()["host"]["kind"], host);
    }
}

#[test]
fn a_graph_too_large_for_a_diagram_is_sent_to_another_host() {
    let sandbox = Sandbox::with(&Sandbox::new().run("generate path 3001 -Tdot").succeeds().stdout);
    sandbox.run(DIAGRAM).exits(1).says("at most 3000 vertices").says("--host cycle");
    sandbox
        .run("in.dot --host auto --effort none -Tjson")
        .succeeds()
        .says("took the circle, since");
}

#[test]
fn faulty_settings_are_named() {
    let sandbox = Sandbox::with(PIPELINE);
    for (flags, code, words) in [
        ("--objective diagram --host cycle", 2, "grid"),
        ("--flow sideways", 2, "use down, up, right, left or none"),
        ("--order size", 2, "use file or name"),
        ("--edges wavy", 2, "use ortho, curved or straight"),
        ("--page 0x9cm", 2, "--page"),
        ("-Gglp_page=wide", 1, "glp_page=\"wide\""),
    ] {
        sandbox.run(&format!("in.dot {flags}")).exits(code).says(words);
    }
}

#[test]
fn the_accent_shows_only_when_it_was_asked_for() {
    let sandbox = Sandbox::with(&graph_of(&tangle(12)));
    for (flags, is_accented) in [
        ("--host grid", false),
        ("--objective diagram", false),
        ("--host grid --objective bandwidth", true),
        ("--host grid --view routes", true),
        ("--objective diagram --highlight v0,v1", true),
    ] {
        let run = sandbox.run(&format!("in.dot --effort none {flags}")).succeeds();
        assert_eq!(run.stdout.contains("accent"), is_accented, "{flags}");
    }
}

#[test]
fn a_cycle_starts_after_its_dashed_edge_or_at_its_first_rank() {
    for hint in ["b -> c [style=dashed]", "b -> c; {rank=source c}"] {
        let layout =
            Sandbox::with(&format!("digraph {{ c -> d -> e -> a -> b; {hint} }}")).layout(DIAGRAM);
        assert!(["c", "d", "e", "a", "b"].map(|name| cell(&layout, name)[0]).is_sorted(), "{hint}");
    }
}

#[test]
fn a_mesh_lies_flat() {
    let mesh = Sandbox::new().run("generate mesh 9 9 -Tdot").succeeds().stdout;
    assert_eq!(Sandbox::with(&mesh).layout(DIAGRAM)["diagram"]["crossings"], 0);
}

#[test]
fn children_stand_in_the_order_of_the_file_or_of_their_names() {
    let sandbox = Sandbox::with("digraph { minus -> x; minus -> b }");
    for (flags, expected) in
        [("", ["x", "b"]), ("--order name", ["b", "x"]), ("-Gglp_order=name", ["b", "x"])]
    {
        let layout = sandbox.layout(&format!("{DIAGRAM} {flags}"));
        assert!(cell(&layout, expected[0]) < cell(&layout, expected[1]), "{flags}");
    }
    let [forward, backward] =
        ["c -> a; b -> c; a -> b; r -> b; x", "x; r -> b; a -> b; b -> c; c -> a"].map(|it| {
            Sandbox::with(&format!("digraph {{ {it} }}")).layout(&format!("{DIAGRAM} --order name"))
        });
    assert_eq!(crate::common::order(&forward), crate::common::order(&backward));
}

#[test]
fn a_demand_that_cannot_be_met_is_named() {
    for (statements, flags, words) in [
        ("a -> b", "--pin a=1,0 --pin b=0,0", "the flow from `a` to `b`"),
        ("r -> {a b}", "--pin a=1,2 --pin b=1,0", "`a` before `b`"),
        ("{rank=same a b c}", "--host grid:3x1", "one rank for `a` and `b`"),
        ("ordering=out; r -> a; r -> b; s -> b; s -> a", "", "the ordering of `b` before `a`"),
        ("{rank=min a} {rank=max a} a -> b", "", "both the first and the last rank for `a`"),
    ] {
        let sandbox = Sandbox::with(&format!("digraph {{ {statements} }}"));
        sandbox
            .run(&format!("{DIAGRAM} {flags}"))
            .succeeds()
            .says("the diagram cannot keep")
            .says(words);
    }
    let run = Sandbox::with(PIPELINE)
        .run(&format!("{DIAGRAM} --pin emit=5,0 --host grid:6x2"))
        .succeeds();
    assert!(!run.stderr.contains("warning"), "{}", run.stderr);
}

#[test]
fn empty_and_named_clusters_reopen_as_they_were_saved() {
    let sandbox = Sandbox::with(
        "digraph { subgraph cluster_0 { label=First } subgraph cluster_a { web -> db; subgraph cluster_b { label=Spare } }
         subgraph cluster_c { label=Planned } user -> cluster_a -> cluster_c }",
    );
    let saved = sandbox.run(&format!("{DIAGRAM} -o l.json -Tsvg -o l.svg -o l.dot")).succeeds();
    assert!(!saved.stderr.contains("warning"), "{}", saved.stderr);
    assert!(
        sandbox.text("l.svg")
            == sandbox.run("in.dot --start l.json --effort none").succeeds().stdout
    );
    assert!(
        ["First", "Spare", "Planned"]
            .iter()
            .all(|title| sandbox.text("l.svg").contains(&format!(">{title}<")))
    );
    assert!(!sandbox.text("l.svg").contains(">cluster_"));
}

#[test]
fn auto_hides_no_label_and_tries_no_circle_against_a_flow() {
    let tree: String = (1..260).map(|child| format!("m{} -- m{child};", child * 7 / 20)).collect();
    for graph in [format!("graph {{ {tree} }}"), format!("graph {{ {tree} m1 -- m2; m3 -- m9 }}")] {
        let run = Sandbox::with(&graph).run("in.dot --host auto --effort quick").succeeds();
        assert_eq!(run.stdout.matches("</text>").count(), 260);
    }
    let run = Sandbox::with(PIPELINE).run("in.dot --host auto").succeeds().says("took the diagram");
    assert!(!run.stderr.contains("circle"), "{}", run.stderr);
}

#[test]
fn forks_and_merges_get_direct_lines_and_trees_and_flowcharts_right_angles() {
    let is_direct = |statements: &str| {
        let dot = format!("digraph {{ node [shape=box]; {statements} }}");
        Sandbox::with(&dot).layout(DIAGRAM)["diagram"]["direct"] == true
    };
    assert!(is_direct("o -> {a b c}; a -> {ab ac}; b -> {ab bc}; c -> {ac bc}; {ab ac bc} -> abc"));
    assert!(!is_direct("root -> {a b c}; a -> {d e}; c -> {f g}"));
    assert!(!is_direct("q [shape=diamond]; start -> q -> work -> q; q -> stop"));
}
