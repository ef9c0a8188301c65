//! `--start`, `--stable` and `--pin`.

use serde_json::{Value, json};

use crate::common::{Sandbox, graph_of, order, tangle};

fn slot(layout: &Value, name: &str) -> Value {
    let vertices = layout["vertices"].as_array().unwrap();
    vertices.iter().find(|vertex| vertex["id"] == name).unwrap()["slot"].clone()
}

/// The files in `tests/layouts` stand for layouts that users keep. They must never be edited.
#[test]
fn layouts_of_format_1_open() {
    let sandbox = Sandbox::with("graph { a--b a--c a--d b--c b--d c--d }");
    for saved in [
        include_str!("../layouts/format-1-cycle.json"),
        include_str!("../layouts/format-1-grid.json"),
        include_str!("../layouts/format-1-torus.json"),
        include_str!("../layouts/format-1-host-file.json"),
    ] {
        sandbox.write("saved.json", saved);
        let saved: Value = serde_json::from_str(saved).unwrap();
        let layout = sandbox.layout("in.dot --start saved.json --effort none");
        for key in ["host", "objective", "value", "values", "vertices", "edges"] {
            assert_eq!(layout[key], saved[key]);
        }
    }
}

#[test]
fn a_saved_layout_draws_the_same_picture_again() {
    let sandbox = Sandbox::with(&graph_of(&tangle(16)));
    for problem in ["--host cycle", "--objective ccmp", "--objective abp", "--host grid"] {
        let saved = sandbox.run(&format!("in.dot {problem} -Tjson -o l.json -Tdot"));
        let again = sandbox.run("in.dot --start l.json --effort none -Tdot").succeeds();
        assert!(saved.succeeds().stdout == again.stdout, "{problem}");
    }
}

/// A saved layout does not say whether its host's default objective was named, which sets the accent.
#[test]
fn a_default_objective_that_is_named_again_draws_the_same_picture() {
    let sandbox = Sandbox::with(&graph_of(&tangle(16)));
    let saved = sandbox.run("in.dot --objective 2dbmp -Tjson -o l.json -Tdot").succeeds();
    let again = sandbox.run("in.dot --objective 2dbmp --start l.json --effort none -Tdot");
    assert!(saved.stdout == again.succeeds().stdout);
}

#[test]
fn names_are_read_as_people_write_them() {
    let sandbox = Sandbox::new();
    let utf16: Vec<u8> =
        "\u{feff}C\r\nA\r\nE\r\nB\r\nD\r\n".encode_utf16().flat_map(u16::to_le_bytes).collect();
    for text in [&b"C\nA\nE\nB\nD"[..], b"\xef\xbb\xbfC\r\n\r\n A \r\nE\r\nB\r\nD\r\n", &utf16] {
        sandbox.write("order.txt", text);
        let layout = sandbox.layout("in.dot --start order.txt --effort none");
        assert_eq!(order(&layout), ["C", "A", "E", "B", "D"]);
    }
}

#[test]
fn faulty_starts_are_reported() {
    let sandbox = Sandbox::new();
    for (text, code, words) in [
        ("A\nB\nA\n", 1, "start: line 3: \"A\" is already on line 1"),
        ("A\nF\nG\n", 0, "warning: start: the graph has no vertex \"F\", nor 1 more"),
        ("A B C D E\n", 0, "warning: start names no vertex of the graph"),
        ("{\"format\": 2, \"vertices\": 0}", 1, "format 2, and this glpdraw reads up to format 1"),
        ("{\"format\": 1,\n\"vertices\": [", 1, "start: line 2: not a glpdraw layout"),
    ] {
        sandbox.write("start", text);
        sandbox.run("in.dot --start start").exits(code).says(words);
    }
}

#[test]
fn a_search_never_loses_to_its_start() {
    let sandbox = Sandbox::with(&graph_of(&tangle(40)));
    sandbox.run("in.dot --objective cbs -o good.json").succeeds();
    let good: Value = serde_json::from_str(&sandbox.text("good.json")).unwrap();
    for algorithm in ["auto", "thesis", "exact"] {
        let flags = format!("--start good.json --effort quick --seed 9 --algorithm {algorithm}");
        let layout = sandbox.layout(&format!("in.dot {flags}"));
        assert!(layout["value"].as_u64() <= good["value"].as_u64(), "{algorithm}");
    }
}

#[test]
fn stable_keeps_the_old_vertices_in_order_and_then_changes_nothing() {
    let mut statements = tangle(16);
    let sandbox = Sandbox::with(&graph_of(&statements));
    sandbox.run("in.dot --host path -o l.json").succeeds();
    let old: Value = serde_json::from_str(&sandbox.text("l.json")).unwrap();

    statements.retain(|edge| !edge.split(' ').any(|name| name == "v5"));
    statements.push("new -- { v2 v11 }".into());
    sandbox.write("in.dot", graph_of(&statements));
    sandbox.run("in.dot --start l.json --stable -o l.json").succeeds();
    let new: Value = serde_json::from_str(&sandbox.text("l.json")).unwrap();
    let shared = |layout, only_here| -> Vec<_> {
        order(layout).into_iter().filter(|&name| name != only_here).collect()
    };
    assert_eq!(shared(&new, "new"), shared(&old, "v5"));
    assert_eq!(order(&new).len(), 16);
    let again = sandbox.layout("in.dot --start l.json --stable");
    assert_eq!((&again["vertices"], &again["constraints"]), (&new["vertices"], &json!(["pins"])));
}

#[test]
fn one_command_makes_a_stable_figure_and_then_finds_it_up_to_date() {
    for problem in ["crossings", "ccmp", "abp", "2dbmp"] {
        let mut statements = tangle(10);
        let sandbox = Sandbox::new();
        let command =
            format!("in.dot --objective {problem} --start l.json --stable -o l.json -o l.svg");
        for edit in ["subgraph cluster_a { v0 v4 }", "v1 -- v6", "x -- v2 y -- v7"] {
            statements.push(edit.into());
            sandbox.write("in.dot", graph_of(&statements));
            sandbox.run(&format!("{command} --check")).exits(1);
            sandbox.run(&command).succeeds();
            sandbox.run(&format!("{command} --check")).succeeds();
        }
    }
}

#[test]
fn a_stable_order_wins_over_a_new_cluster_with_a_warning() {
    let sandbox = Sandbox::with("graph { a--b--c--d }");
    let command = "in.dot --objective minla --start l.json --stable -o l.json";
    sandbox.run(command).succeeds();
    let before = sandbox.text("l.json");
    sandbox.write("in.dot", "graph { a--b--c--d subgraph cluster_x { a c } }");
    sandbox.run(command).succeeds().says("warning: in.dot: the stable order splits a cluster");
    assert_eq!(sandbox.text("l.json"), before);
}

#[test]
fn a_graph_may_outgrow_its_saved_grid() {
    let sandbox = Sandbox::with("graph { a--b--c--d }");
    sandbox.run("in.dot --host grid -o l.json").succeeds();
    sandbox.write("in.dot", "graph { a--b--c--d--e }");
    assert_eq!(sandbox.layout("in.dot --start l.json --stable")["host"]["slots"], 9);
}

#[test]
fn pins_hold() {
    let sandbox = Sandbox::with(r#"graph { A--B--C--"x=y"--A }"#);
    let layout = sandbox.layout("in.dot --pin A=3 --pin x=y=1");
    assert_eq!((slot(&layout, "A"), slot(&layout, "x=y")), (json!(3), json!(1)));
    assert_eq!(slot(&sandbox.layout("in.dot --host grid:3x4 --pin B=2,1"), "B"), 9);
    for pins in ["Z=0", "A=4", "A=0,0 --host cycle", "A=0 --pin B=0"] {
        sandbox.run(&format!("in.dot --pin {pins}")).exits(1).says("pin");
    }
}

#[test]
fn a_stable_grid_grows_and_nothing_moves() {
    let cells = |layout: &Value| {
        let columns = layout["host"]["columns"].as_u64().unwrap();
        let slots = ["a", "b", "c", "d", "e", "f"].map(|name| slot(layout, name).as_u64().unwrap());
        slots.map(|slot| (slot / columns, slot % columns))
    };
    let sandbox = Sandbox::with("graph { a--b--c--d--e--f }");
    let before = sandbox.layout("in.dot --host grid:1x6");
    sandbox.write("saved.json", before.to_string());
    sandbox.write("in.dot", "graph { a--b--c--d--e--f--g--h }");
    assert_eq!(cells(&sandbox.layout("in.dot --start saved.json --stable")), cells(&before));
    sandbox.run("in.dot --start saved.json --stable --host grid:3x3").succeeds().says("has moved");
}

#[test]
fn a_start_may_leave_keys_out() {
    let sandbox = Sandbox::with("graph { a--b }");
    let start = |keys: &str, last: usize| {
        let vertices = json!([{"id": "a", "slot": last}, {"id": "b", "slot": 0}]);
        sandbox.write("saved.json", format!(r#"{{"format": 1, {keys} "vertices": {vertices}}}"#));
    };
    let resumed =
        |flags| sandbox.layout(&format!("in.dot --start saved.json --effort none {flags}"));
    start("", 8);
    assert_eq!(slot(&resumed("--host grid:3x3"), "a"), 8);
    start(r#""host": {"kind": "grid", "rows": 3, "columns": 3},"#, 8);
    assert_eq!(slot(&resumed(""), "a"), 8);
    start(r#""host": {"kind": "path"},"#, 1);
    assert_eq!(resumed("")["host"]["kind"], "path");
    start(r#""objective": "cutwidth","#, 1);
    assert_eq!(resumed("")["objective"], "cutwidth");
}

#[test]
fn antibandwidth_uses_a_large_empty_grid() {
    // A path of three has its middle in one corner, and its ends in and beside the opposite one.
    let sandbox = Sandbox::with("graph { a--b--c }");
    let layout = sandbox.layout("in.dot --host grid:600x600 --objective antibandwidth");
    assert_eq!(layout["value"], 2 * 599 - 1);
}
