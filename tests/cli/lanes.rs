//! `--lanes`.

use crate::common::Sandbox;
use crate::places::Places;

const LANES: [&str; 4] = ["cluster_z", "cluster_empty", "cluster_a", "cluster_m"];
const LOAN: &str = "start
    subgraph cluster_z { label=Reader; ask; collect; wait }
    subgraph cluster_empty { label=Porter }
    subgraph cluster_a { label=Desk; rankdir=RL; look; lend }
    subgraph cluster_m { label=Store; subgraph cluster_inner { find; fetch } }
    start -> ask -> look -> find -> fetch -> lend -> collect -> stop; find -> wait -> look";

/// The lanes have one length and touch in their order, and the vertices of none stand before them.
#[track_caller]
fn assert_lanes(at: &Places, across: usize) {
    for [one, next] in LANES.map(|lane| at.0[lane]).array_windows() {
        assert!(
            [1 - across, 3 - across].iter().all(|&end| one[end] == next[end]),
            "{one:?} {next:?}"
        );
        // Each box includes the border that they share.
        assert!((0.0..1.0).contains(&(one[across + 2] - next[across])), "{one:?} {next:?}");
    }
    assert!(["start", "stop"].iter().all(|name| at.0[*name][across + 2] < at.0[LANES[0]][across]));
}

#[test]
fn lanes_are_bands_in_the_order_of_the_file_for_any_flow_and_page() {
    let sandbox = Sandbox::with(&format!("digraph {{ {LOAN} }}"));
    for (flags, across) in [
        ("--lanes --flow up", 0),
        ("--lanes --flow right --host auto", 1),
        ("--lanes --flow left --host grid", 1),
        ("-Gglp_lanes=true --page 5x5cm --font-size 12pt", 0),
    ] {
        assert_lanes(&Places::of(&sandbox, &format!("in.dot {flags}")), across);
    }
    let at = Places::of(&sandbox, "in.dot --lanes --strict");
    assert!(at.rise(1, "start ask look find fetch lend collect stop"));
    let undirected = Sandbox::with(&format!("graph {{ {} }}", LOAN.replace("->", "--")));
    assert_lanes(&Places::of(&undirected, "in.dot --lanes --strict"), 0);
}

#[test]
fn lanes_hold_through_edits() {
    let (sandbox, stable) = (Sandbox::new(), "in.dot --start l.json --stable");
    sandbox.write("in.dot", format!("digraph {{ {LOAN} }}"));
    sandbox.run(&format!("{stable} -o l.json")).succeeds();
    for more in ["", "subgraph cluster_a { stamp } lend -> stamp", "look -> aside"] {
        sandbox.write("in.dot", format!("digraph {{ {LOAN}; {more} }}"));
        sandbox.run(&format!("{stable} --lanes --strict -o l.json")).succeeds();
        assert_lanes(&Places::of(&sandbox, &format!("{stable} --lanes")), 0);
    }
}

#[test]
fn a_warning_says_why_there_are_no_lanes() {
    let sandbox = Sandbox::with(&format!("digraph {{ {LOAN} }}"));
    sandbox.run("in.dot --lanes --host cycle").says("only a diagram has them");
    sandbox.run("in.dot --lanes --flow none --effort quick").says("they need a flow");
    Sandbox::with("digraph { a -> b }").run("in.dot --lanes").says("has no clusters");
}
