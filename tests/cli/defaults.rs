//! What is drawn when no host or objective is named, and files of several graphs.

use crate::common::{Sandbox, order};

const FLOW: &str = "digraph { a -> b -> c -> d; a -> c }";
const NETWORK: &str = "graph { a -- b -- c -- d -- a -- c }";

/// The host's kind, or `diagram`.
#[track_caller]
fn form(graph: &str, flags: &str) -> String {
    let layout = Sandbox::with(graph).layout(&format!("in.dot {flags}"));
    let kind = if layout["objective"] == "diagram" {
        &layout["objective"]
    } else {
        &layout["host"]["kind"]
    };
    kind.as_str().unwrap().into()
}

/// The centres of the vertices in `plain`, in inches.
fn centres(sandbox: &Sandbox, flags: &str) -> Vec<[f64; 2]> {
    let plain = sandbox.run(&format!("in.dot -Tplain {flags}")).succeeds().stdout;
    let rows = plain.lines().filter(|line| line.starts_with("node "));
    rows.map(|row| [2, 3].map(|at| row.split(' ').nth(at).unwrap().parse().unwrap())).collect()
}

#[test]
fn a_flow_is_a_diagram_and_a_network_a_circle() {
    for flow in [
        FLOW,
        "graph { rankdir=LR; a -- b -- c -- a }",
        "graph { { rank=same; a; b } a -- b -- c -- a }",
        "graph { a:s -- b -- c -- a }",
        "graph { r -- {a b}; a -- {c d} }",
        "graph { r -- {a b}; s -- {c d} }",
        "graph { layout=dot; a -- b -- c -- a }",
    ] {
        assert_eq!(form(flow, ""), "diagram", "{flow}");
        let sandbox = Sandbox::with(flow);
        assert_eq!(sandbox.run("in.dot").stdout, sandbox.run("in.dot --host auto").stdout);
    }
    for network in [NETWORK, "graph { a -- b; c -- d }", "digraph { layout=circo; a -> b -> c }"] {
        assert_eq!(form(network, ""), "cycle", "{network}");
    }
    assert_eq!(form("from,to\na,b\nb,c\n", "--directed --from edges"), "cycle");
}

#[test]
fn a_flag_settles_what_it_is_about() {
    for flags in [
        "--host cycle",
        "--objective cutwidth",
        "--bundle",
        "--pin a=0",
        "--algorithm exact",
        "--view routes",
        "--view chord",
        "--first-slot 1",
        "--weighted",
        "-Kcirco",
        "-Torder -o order.txt",
    ] {
        assert_eq!(form(FLOW, flags), "cycle", "{flags}");
    }
    for flags in ["--flow right", "--edges curved", "--order name", "--pin a=0,0", "-Gglp_flow=up"]
    {
        assert_eq!(form(NETWORK, flags), "diagram", "{flags}");
    }
}

#[test]
fn a_start_keeps_its_host() {
    let sandbox = Sandbox::with(FLOW);
    sandbox.run("in.dot --host cycle -o g.json").succeeds();
    assert_eq!(sandbox.layout("in.dot --start g.json --stable")["host"]["kind"], "cycle");
}

#[test]
fn pinned_vertices_stay_unless_a_host_is_named() {
    let sandbox =
        Sandbox::with(r#"digraph { a [pos="0,0!"]; b [pos="3,0!"]; c [pos="3,2!"]; a -> b -> c }"#);
    let keeps = |flags| {
        let [a, b, c] = centres(&sandbox, flags)[..] else { panic!("three vertices") };
        [b[0] - a[0] - 3.0, b[1] - a[1], c[1] - b[1] - 2.0].iter().all(|miss| miss.abs() < 0.01)
    };
    assert_eq!(
        ["", "-Glayout=neato", "-Glayout=dot", "--host cycle"].map(keeps),
        [true, true, false, false]
    );
    sandbox.run("in.dot -Glayout=nato").exits(1).says("layout=\"nato\"");
}

#[test]
fn given_positions_have_their_own_value() {
    let sandbox = Sandbox::with(
        r#"graph { a [pos="0,0"]; b [pos="90,90"]; c [pos="90,0"]; d [pos="0,90"]; a -- b -- c -- d -- a }"#,
    );
    let run =
        sandbox.run("in.dot -n --caption {value}_{objective}").succeeds().says("given positions");
    assert!(!run.stderr.contains("optimal") && !run.stdout.contains("cycle"), "{}", run.stderr);
    assert!(run.stdout.contains(">1_crossings<"));
    let run = sandbox.run("in.dot -n --view layout,matrix").succeeds();
    assert!(run.stdout.contains(">(a) given positions<"));
    assert!(!sandbox.run("in.dot --view input").succeeds().stderr.contains("optimal"));
    sandbox.run("in.dot -n -Torder").succeeds().says("crossings on a cycle: 0");
}

#[test]
fn clusters_show_by_colour_at_given_positions() {
    let sandbox = Sandbox::with(
        r#"graph { subgraph cluster { label=North; a [pos="0,2!"] } b [pos="0,0!"] }"#,
    );
    assert!(sandbox.run("in.dot --strict").succeeds().stdout.contains(">North<"));
}

#[test]
fn a_vertex_without_a_position_does_not_cost_the_others_theirs() {
    let sandbox = Sandbox::with(r#"graph { a [pos="0,0"]; b [pos="216,0"]; a -- b -- c }"#);
    sandbox.run("in.dot -n").succeeds().says("1 of 3 vertices have no pos");
    let at = centres(&sandbox, "-n");
    assert!((at[1][0] - at[0][0] - 3.0).abs() < 0.01, "{at:?}");
}

#[test]
fn heavy_blocks_stay_together_in_a_matrix_and_a_chord() {
    let pairs = (0..9).flat_map(|a| (0..a).map(move |b| (a, b)));
    let row =
        |(a, b): (u32, u32)| format!("v{a},v{b},{}\n", if a % 3 == b % 3 { 0.9 } else { 0.1 });
    let sandbox = Sandbox::new();
    sandbox.write(
        "in.csv",
        String::from("source,target,weight\n") + &String::from_iter(pairs.map(row)),
    );
    for (flags, host) in
        [("reordered", "path"), ("chord", "cycle"), ("chord --host cycle", "cycle")]
    {
        let layout = sandbox.layout(&format!("in.csv --view {flags}"));
        assert_eq!(
            (&layout["host"]["kind"], &layout["objective"]),
            (&host.into(), &"bandwidth-sum".into())
        );
        let blocks = Vec::from_iter(order(&layout).iter().map(|name| name.as_bytes()[1] % 3));
        let changes = (0..9).filter(|&at| blocks[at] != blocks[(at + 1) % 9]).count();
        assert_eq!(changes, 3, "{blocks:?}");
    }
    let stable = "in.csv --view reordered --start g.json --stable -o g.json -o g.svg";
    sandbox.run(stable).succeeds();
    sandbox.run(&format!("{stable} --check")).succeeds();
}

#[test]
fn several_graphs_are_as_several_inputs() {
    let sandbox = Sandbox::with("digraph one { a -> b }\ndigraph two { c -> d -> e }");
    assert_eq!(sandbox.run("in.dot").succeeds().stdout.matches("<svg").count(), 2);
    for flags in ["-o g.svg", "-Tpng", "-O --depfile g.d"] {
        sandbox.run(&format!("in.dot {flags}")).exits(1).says("2 graphs; choose one with --graph");
    }
    sandbox.run("in.dot -O -Tsvg -Tjson").succeeds();
    assert_eq!(
        sandbox.files(),
        ["in.dot", "in.dot.2.json", "in.dot.2.svg", "in.dot.json", "in.dot.svg"]
    );
    assert_eq!(sandbox.run("in.dot --graph two").stdout, sandbox.text("in.dot.2.svg"));
}

#[test]
fn no_output_replaces_another_input() {
    let sandbox = Sandbox::with(FLOW);
    sandbox.write("in.dot.dot", NETWORK);
    sandbox.run("in.dot in.dot.dot -O -Tdot").exits(2).says("never overwritten");
    assert_eq!(sandbox.text("in.dot.dot"), NETWORK);
}
