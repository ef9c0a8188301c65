//! Figures that keep still through edits of their graphs.

use std::collections::BTreeMap;

use rand::rngs::Xoshiro256PlusPlus;
use rand::{RngExt, SeedableRng};

use crate::common::Sandbox;
use crate::places::Places;

const REBUILD: &str = "in.dot --start l.json --stable --effort quick -o l.json -o o.svg";

/// By name, the column and row of each vertex in the saved diagram.
fn cells(sandbox: &Sandbox) -> BTreeMap<String, [u64; 2]> {
    let layout: serde_json::Value = serde_json::from_str(&sandbox.text("l.json")).unwrap();
    let columns = layout["host"]["columns"].as_u64().unwrap();
    let cell = |vertex: &serde_json::Value| {
        let slot = vertex["slot"].as_u64().unwrap();
        (vertex["id"].as_str().unwrap().into(), [slot % columns, slot / columns])
    };
    layout["vertices"].as_array().unwrap().iter().map(cell).collect()
}

/// The cells of some vertices after an edit.
fn after_edit<const N: usize>(
    [before, after]: [&str; 2],
    flags: &str,
    names: [&str; N],
) -> [[u64; 2]; N] {
    let sandbox = Sandbox::new();
    for graph in [before, after] {
        sandbox.write("in.dot", format!("digraph {{ {graph} }}"));
        let run = sandbox.run(&format!("{REBUILD} --objective diagram {flags}")).succeeds();
        assert!(!run.stderr.contains("warning"), "{}", run.stderr);
    }
    let cells = cells(&sandbox);
    names.map(|name| cells[name])
}

#[test]
fn a_row_or_a_column_is_put_in_where_it_is_needed() {
    let chain = after_edit(["a -> b -> d", "a -> b -> c -> d"], "", ["a", "b", "c", "d"]);
    assert_eq!(chain, [[0, 0], [0, 1], [0, 2], [0, 3]]);
    let [a, b, c] = after_edit(["r -> {a c}", "r -> {a b c}"], "", ["a", "b", "c"]);
    assert!(a < b && b < c && a[1] == b[1] && b[1] == c[1]);
    assert_eq!(after_edit(["a -> b -> c", "a -> c"], "", ["a", "c"]), [[0, 0], [0, 1]]);
    assert_eq!(after_edit(["b -> c", "a -> b -> c"], "", ["a", "c"]), [[0, 0], [0, 2]]);
}

#[test]
fn a_new_edge_runs_with_the_flow() {
    let edit = ["a -> b -> c; x -> y", "a -> b -> c; x -> y; c -> x"];
    let [c, x, y] = after_edit(edit, "", ["c", "x", "y"]);
    assert!(c[1] < x[1] && x[1] < y[1]);
}

#[test]
fn a_new_flow_is_followed_unless_the_grid_is_given() {
    let edit = ["a -> b -> c", "rankdir=LR; a -> b -> c"];
    assert_eq!(after_edit(edit, "", ["a", "b", "c"]), [[0, 0], [1, 0], [2, 0]]);
    let edit = ["a -> b -> c -> d", "a -> d"];
    assert_eq!(after_edit(edit, "--host grid:5x2", ["a", "d"]), [[0, 0], [0, 3]]);
}

#[test]
fn a_vertex_that_changes_its_cluster_moves_into_it() {
    let graph = |left: &str, right: &str| {
        format!(
            "subgraph cluster_l {{ {left} }} subgraph cluster_r {{ {right} }} a -> {{b c}}; x -> {{y z}}"
        )
    };
    let [a, b, x] =
        after_edit([&graph("a b c", "x y z"), &graph("a c", "x y z b")], "", ["a", "b", "x"]);
    assert!(a[0] < x[0] && a[0] < b[0]);
}

/// The places before and after an edit, which must give no warning and leave a current build.
fn places(graphs: [&str; 2]) -> [Places; 2] {
    let (sandbox, rebuild) = (Sandbox::new(), format!("{REBUILD} --edges ortho --strict"));
    graphs.map(|graph| {
        sandbox.write("in.dot", format!("digraph {{ node [shape=box]; {graph} }}"));
        sandbox.run(&rebuild).succeeds();
        sandbox.run(&format!("{rebuild} --check")).succeeds();
        Places::of(&sandbox, "in.dot --start l.json --stable --edges ortho")
    })
}

#[test]
fn a_new_colour_width_legend_or_order_of_statements_moves_nothing() {
    let graph = "a -> b; a -> c; a -> d; b -> e; c -> e; d -> e; e -> f; e -> g";
    for after in [
        &graph.replace("c -> e", "c -> e [color=blue, penwidth=4]; c [color=blue, penwidth=3]"),
        &graph.replace("a -> b", "a -> b [style=bold]"),
        &format!("subgraph cluster_legend {{ old -> new; gone }} {graph}"),
        &format!("g; {graph}"),
    ] {
        let [before, now] = places([graph, after]);
        assert!(before.are_as_in(&now), "{after}");
    }
    let [_, now] = places(["a -> b -> c -> a", "b -> c -> a -> b"]);
    assert!(now.rise(1, "a b c"));
}

#[test]
fn other_dashes_part_an_edge_from_its_trunk() {
    let sandbox = Sandbox::new();
    let styles = ["", "[color=red]", "[color=red, style=dashed]"].map(|attributes| {
        sandbox.write("in.dot", format!("digraph {{ a -> b; a -> c {attributes} }}"));
        sandbox.run(REBUILD).succeeds();
        let layout: serde_json::Value = serde_json::from_str(&sandbox.text("l.json")).unwrap();
        layout["edges"][0]["line"][0] == layout["edges"][1]["line"][0]
    });
    assert_eq!(styles, [true, true, false]);
}

#[test]
fn a_new_rank_ordering_or_port_is_met_with_the_least_change() {
    let graph = "r -> a; r -> b; a -> c -> d; b -> e";
    let [_, now] = places([graph, &format!("{graph}; {{rank=same d e}}")]);
    assert!(now.are_in_line(1, "d e") && now.are_in_line(1, "a b") && now.rise(0, "a b"));
    let [_, now] = places([graph, &format!("{graph}; {{rank=same b -> a}}")]);
    assert!(now.are_in_line(1, "a b") && now.rise(0, "b a") && now.are_in_line(1, "c e"));
    let [_, now] = places([graph, &graph.replace("r -> a; r -> b", "r:e -> a; r:w -> b")]);
    assert!(now.rise(0, "b a") && now.rise(0, "e c") && now.are_in_line(1, "a b"));
    let [_, now] = places(["a -> b -> c -> a", "b -> c -> a"]);
    assert!(now.rise(1, "b c a"));
}

/// Vertices `v0` and up, some in clusters or a rank, and edges.
#[derive(Default)]
struct Edited {
    vertices: Vec<(usize, usize)>,
    edges: Vec<[usize; 2]>,
    named: usize,
}

impl Edited {
    /// Gives whether old vertices may have to move for it.
    fn edit(&mut self, random: &mut Xoshiro256PlusPlus, kind: usize) -> bool {
        let mut pick = |count: usize| random.random_range(0..count.max(1));
        let [a, b] = [(); 2].map(|()| self.vertices.get(pick(self.vertices.len())).map(|it| it.0));
        match (kind, a.zip(b)) {
            (0, Some((a, b))) => self.edges.push([a, b]),
            (1, Some((a, _))) => {
                self.vertices.retain(|it| it.0 != a);
                self.edges.retain(|ends| !ends.contains(&a));
            }
            _ => {
                self.vertices.push((self.named, pick(8)));
                self.edges.extend(a.map(|a| [a, self.named]));
                self.named += 1;
            }
        }
        kind == 0
    }

    fn text(&self, is_directed: bool) -> String {
        let (mut text, link) =
            if is_directed { ("digraph {".to_owned(), "->") } else { ("graph {".into(), "--") };
        for (vertex, kind) in &self.vertices {
            text += &match kind {
                0 | 1 => format!("subgraph cluster_{kind} {{ v{vertex} }}\n"),
                2 => format!(
                    "v{vertex} [shape=box label=\"a rather long label, which may have to break\"]\n"
                ),
                3 => format!("v{vertex}; subgraph cluster_empty {{ label=empty }}\n"),
                _ => format!("v{vertex}\n"),
            };
        }
        self.edges.iter().for_each(|[a, b]| text += &format!("v{a} {link} v{b}\n"));
        text + "}"
    }
}

#[test]
fn every_rebuild_is_current_and_a_diagram_keeps_its_order() {
    const HOSTS: [&str; 12] = [
        "--objective diagram",
        "--objective diagram --flow right --page 10x10cm",
        "--objective diagram --host grid:12x12",
        "--objective diagram --font-size 9pt --page 8x20cm",
        "--host auto",
        "--host cycle",
        "--host cycle --objective cutwidth",
        "--host path --objective bandwidth-sum",
        "--host grid",
        "--host torus",
        "--host tree",
        "--host hypercube",
    ];
    let seeds = std::env::var("GLPDRAW_SEEDS").map_or(24, |count| count.parse().unwrap());
    for (seed, host) in (0..seeds).zip(HOSTS.iter().cycle()) {
        let mut random = Xoshiro256PlusPlus::seed_from_u64(seed);
        let (sandbox, mut graph, is_directed) =
            (Sandbox::new(), Edited::default(), random.random_bool(0.7));
        (0..random.random_range(5..16))
            .for_each(|step| _ = graph.edit(&mut random, [2, 2, 2, 0][step % 4]));
        let mut before = BTreeMap::new();
        for _ in 0..4 {
            let kind = random.random_range(0..4);
            let may_move = graph.edit(&mut random, kind);
            let (text, command) = (graph.text(is_directed), format!("{REBUILD} {host}"));
            sandbox.write("in.dot", &text);
            sandbox.run(&command).succeeds();
            let check = sandbox.run(&format!("{command} --check"));
            assert_eq!(check.code, Some(0), "seed {seed}, {host}: {}{text}", check.stderr);
            if !host.contains("diagram") || !is_directed {
                continue;
            }
            let after = cells(&sandbox);
            let kept = Vec::from_iter(
                before.iter().filter_map(|(name, old)| Some((old, after.get(name)?))),
            );
            for ((a, new_a), (b, new_b)) in
                kept.iter().flat_map(|a| kept.iter().map(move |b| (a, b)))
            {
                let order = |a: &[u64; 2], b: &[u64; 2]| [0, 1].map(|axis| a[axis].cmp(&b[axis]));
                assert!(
                    may_move || order(a, b) == order(new_a, new_b),
                    "seed {seed}, {host}: {text}"
                );
            }
            before = after;
        }
    }
}

#[test]
fn a_legend_that_was_saved_among_the_rest_stays_there() {
    let sandbox = Sandbox::with("digraph { subgraph cluster_legend { key } a -> b -> c }");
    let mut saved = sandbox.layout("in.dot");
    saved["host"] = serde_json::json!({"kind": "grid", "slots": 4, "rows": 4, "columns": 1});
    let vertices = saved["vertices"].as_array_mut().unwrap();
    vertices.iter_mut().zip([3, 0, 1, 2]).for_each(|(vertex, slot)| vertex["slot"] = slot.into());
    sandbox.write("saved.json", saved.to_string());
    for flags in ["--stable", "--effort none"] {
        let layout = sandbox.layout(&format!("in.dot --start saved.json {flags}"));
        assert_eq!([&layout["host"], &layout["vertices"]], [&saved["host"], &saved["vertices"]]);
    }
}

#[test]
fn a_saved_direct_diagram_breaks_its_labels_as_before() {
    let sandbox = Sandbox::with(
        r#"digraph { node [shape=box]
           a [label="make the index"]; b [label="trim all reads"]; c [label="check its quality"]
           d [label="count every pair"]; e [label="sum up the run"]
           a -> b; a -> c; a -> d; b -> e; c -> d; c -> e; d -> e }"#,
    );
    sandbox.run("in.dot --page 220x550 -o l.json -o first.svg").succeeds();
    assert!(sandbox.text("l.json").contains(r#""direct": true"#));
    sandbox.run("in.dot --page 220x550 --stable --start l.json -o again.svg").succeeds();
    assert_eq!(sandbox.text("again.svg"), sandbox.text("first.svg"));
}
