//! Other hosts, weights, seating and several objectives.

use serde_json::{Value, json};

use crate::common::Sandbox;
use crate::figures::EVERY_FORMAT;

const HOSTS: [&str; 9] = [
    "--host grid",
    "--host torus",
    "--host cylinder:3x4",
    "--host grid:2x2x3",
    "--host torus:2x3x3",
    "--host hypercube",
    "--host tree",
    "--host tree:3",
    "--host-file host.csv",
];

/// With a ring of 12 slots as `host.csv`, whose links have lengths.
fn sandbox(family: &str) -> Sandbox {
    let sandbox = Sandbox::new();
    sandbox.run(&format!("generate {family} -o in.dot")).succeeds();
    let links = (0..12).map(|slot| format!("s{slot},s{},{}.5\n", (slot + 1) % 12, slot % 3));
    sandbox.write("host.csv", format!("from,to,weight\n{}", links.collect::<String>()));
    sandbox
}

fn saved(sandbox: &Sandbox) -> Value {
    serde_json::from_str(&sandbox.text("o.json")).unwrap()
}

#[test]
fn every_host_is_drawn_and_reopens_alone() {
    let sandbox = sandbox("petersen");
    for (host, objective) in
        HOSTS.into_iter().flat_map(|it| [(it, "cutwidth"), (it, "bandwidth-sum")])
    {
        let flags = format!("{host} --objective {objective} --effort quick --pin 3=4");
        sandbox
            .run(&format!("in.dot {flags} --view layout,routes -o o.svg -o o.json -o o.gv"))
            .succeeds();
        let (first, again) =
            (saved(&sandbox), sandbox.layout("in.dot --start o.json --effort none"));
        assert_eq!(first["vertices"][2], json!({"id": "3", "slot": 4}), "{flags}");
        for key in ["host", "objective", "value", "vertices", "edges"] {
            assert_eq!(first[key], again[key], "{flags}");
        }
        assert_eq!(first["edges"][0]["route"].is_array(), objective == "cutwidth");
    }
}

#[test]
fn degenerate_graphs_take_every_host_and_view() {
    let sandbox = sandbox("path 2");
    for body in ["", "a--a", "a--b", "a--b [weight=0]; c--d--c; e"] {
        sandbox.write("in.dot", format!("graph {{ {body} }}"));
        for host in HOSTS.into_iter().chain(["--host path", "--host cycle"]) {
            let flags = "--objective cutwidth,antibandwidth --weighted --effort quick";
            let views = "--view layout,routes,matrix,steps,convergence,front";
            sandbox.run(&format!("in.dot {host} {flags} {views} -o o.svg -o o.json")).succeeds();
            assert!(!sandbox.text("o.svg").contains("NaN"), "{body} {host}");
            assert_eq!(saved(&sandbox)["front"][0]["values"], saved(&sandbox)["values"]);
        }
    }
}

#[test]
fn graphs_that_fit_their_host_are_found_to() {
    for (family, host) in [
        ("torus 5 7", "torus:7x5"),
        ("mesh 3 4 5", "grid:5x3x4"),
        ("mesh 4 8", "hypercube"),
        ("cycle 64", "hypercube"),
        ("tree 3 3", "tree:3"),
        ("product cycle 9 path 4", "cylinder:4x9"),
    ] {
        assert_eq!(
            sandbox(family).layout(&format!("in.dot --host {host}"))["value"],
            1,
            "{family}"
        );
    }
}

#[test]
fn a_stable_start_keeps_its_slots_as_the_graph_grows() {
    let sandbox = sandbox("cycle 8");
    for host in HOSTS {
        sandbox.run("generate cycle 8 -o in.dot").succeeds();
        sandbox.run(&format!("in.dot {host} --effort quick -o o.json")).succeeds();
        sandbox.run("generate cycle 9 -o in.dot").succeeds();
        let grown = sandbox.layout("in.dot --start o.json --stable --effort quick");
        let old = saved(&sandbox)["vertices"].as_array().unwrap().clone();
        assert_eq!(grown["vertices"].as_array().unwrap()[..8], old, "{host}");
    }
}

#[test]
fn an_unfit_host_is_refused_with_its_cause() {
    let sandbox = sandbox("petersen");
    sandbox.write("apart.dot", "graph { a--b; c--d }");
    sandbox.write("zero.csv", "from,to,weight\na,b,0\n");
    sandbox.run("generate path 5000 -o long.dot").succeeds();
    for (flags, code, words) in [
        ("--host hypercube:3", 1, "8 slots, and the graph has 10 vertices"),
        ("--host hypercube:40", 1, "too large for memory"),
        (
            "--host-file apart.dot",
            1,
            r#"apart.dot: the host is not connected: no path joins "a" and "c""#,
        ),
        ("--host-file zero.csv", 1, "needs a length above 0"),
        ("--host-file long.dot", 1, "long.dot: the host is too large"),
        ("--host-file host.csv -Tsvg -o host.csv", 2, "also the host file"),
        ("--host torus --objective crossings", 2, "not defined on a torus"),
        ("--host tree:1", 2, "unknown host"),
        ("--objective bmp,cbs", 2, "is for a cycle"),
        ("--objective cutwidth,cutwidth", 2, "different objectives"),
        ("--pareto", 2, "two or three objectives"),
        ("--objective cbs --weighted --algorithm thesis", 2, "no algorithm for weighted"),
    ] {
        sandbox.run(&format!("in.dot {flags}")).exits(code).says(words);
    }
}

#[test]
fn weights_count_only_when_asked_and_give_exact_values() {
    let sandbox = Sandbox::new();
    let value = |rows: &str, flags: &str| {
        sandbox.write("in.csv", format!("from,to,weight\n{rows}"));
        let json = sandbox.run(&format!("in.csv {flags} -Tjson")).succeeds().stdout;
        let line = json.lines().find(|line| line.contains("\"value\"")).unwrap().to_string();
        line[11..].trim_end_matches(',').to_string()
    };
    let triangle = "a,b,0.1\nb,a,-0.2\nb,c,2\na,c,1.5\nc,c,9\n";
    assert_eq!(value(triangle, "--objective minla"), "4");
    assert_eq!(value(triangle, "--objective minla --weighted"), "4.1");
    assert_eq!(value(triangle, "--objective cmp --weighted"), "2.3");
    // The diagonals of a square that is scored as it is written.
    let square = "a,b,1\nc,d,1\na,c,123456789012345\nb,d,987654321098765\n";
    let product = (123_456_789_012_345u128 * 987_654_321_098_765).to_string();
    assert_eq!(value(square, "--weighted --effort none"), product);
    assert_eq!(value(square, "--weighted"), "0");
    assert_eq!(value("a,b,1e300\nb,c,1e-300\n", "--objective bmp --weighted").len(), 301);

    sandbox.write("in.csv", "from,to,weight\na,b,1\nb,c,heavy\n");
    sandbox.run("in.csv --weighted").exits(1).says("in.csv:3");
    sandbox.write("bad.dot", "graph {\n a--b [weight=heavy] }");
    sandbox.run("bad.dot --weighted").exits(1).says("bad.dot:2");
    sandbox.run("in.dot --weighted").succeeds().says("no edge has a weight");
}

#[test]
fn seating_reads_signs_and_draws_enemies_dashed() {
    // Going clockwise, a's friend c is beyond the enemy b; the other way there is no one between.
    let sandbox = Sandbox::with("graph { a; b; c; d; a--c; a--b [weight=-3]; b--d [weight=2] }");
    let scored =
        |flags: &str| sandbox.layout(&format!("in.dot --effort none {flags}"))["value"].clone();
    assert_eq!([scored("--objective minsa"), scored("--objective cminsa")], [1, 0]);
    assert_eq!(scored("--objective minsa --weighted"), 3);
    let svg = sandbox.run("in.dot --objective cmmsa").succeeds().stdout;
    assert_eq!(svg.matches("stroke-dasharray").count(), 2, "the enemies' edge and the legend");
    Sandbox::new().run("in.dot --objective seating").succeeds().says("no enemies");
}

#[test]
fn several_objectives_have_an_order_and_a_front() {
    let sandbox = Sandbox::with("graph { h -- {a b c d}; d -- {e f g}; a -- b }");
    let values = |order: &str| {
        sandbox.layout(&format!("in.dot --host path --objective {order}"))["values"].clone()
    };
    let (narrow, short) = (values("bandwidth,antibandwidth"), values("antibandwidth,bandwidth"));
    sandbox
        .run(&format!("in.dot --objective bmp,abp --view front {EVERY_FORMAT}"))
        .succeeds()
        .says("all that there are");
    let layout = saved(&sandbox);
    let front = layout["front"].as_array().unwrap();
    assert!(front.len() > 1 && front[0]["vertices"] == layout["vertices"]);
    assert_eq!(
        [&front[0]["values"], &front[front.len() - 1]["values"]],
        [&narrow, &json!([short[1], short[0]])]
    );
    assert_eq!(
        sandbox.layout("in.dot --start o.json")["front"].as_array().unwrap().len(),
        front.len()
    );
}

#[test]
fn cutwidth_is_on_a_grid_only_where_one_source_names_both() {
    let sandbox = Sandbox::new();
    for (flags, kind, objective) in [
        ("--host grid -Gglp_objective=cutwidth", "grid", "bandwidth"),
        ("--objective cutwidth -Gglp_host=grid", "cycle", "cutwidth"),
        ("--host grid:2x3 -Gglp_host=grid -Gglp_objective=cutwidth", "grid", "bandwidth"),
        ("-Gglp_host=grid -Gglp_objective=cutwidth", "grid", "cutwidth"),
        ("--host torus -Gglp_objective=cutwidth", "torus", "cutwidth"),
    ] {
        let layout = sandbox.layout(&format!("in.dot --effort quick {flags}"));
        assert_eq!([&layout["host"]["kind"], &layout["objective"]], [kind, objective], "{flags}");
    }
}

#[test]
fn compare_takes_a_host_file_and_weights() {
    let sandbox = sandbox("path 2");
    sandbox.write("pair.csv", "from,to,weight\na,b,0.25\n");
    let flags = "--host-file host.csv --weighted --objective bandwidth-sum,cutwidth --algorithm auto,greedy";
    let table = sandbox.run(&format!("compare pair.csv {flags} -T csv")).succeeds().stdout;
    assert!(table.contains("pair,2,1,0.125,0.125,"), "{table}");
}
