//! Settings that live in the graph's file.

use crate::common::{Sandbox, graph_of, tangle};

fn with_attributes(attributes: &str) -> Sandbox {
    let mut statements = tangle(14);
    statements.push(format!("subgraph cluster_a {{ v0 v6 }} graph [{attributes}]"));
    Sandbox::with(&graph_of(&statements))
}

#[test]
fn an_attribute_does_what_its_flag_does() {
    let plain = with_attributes("");
    let unchanged = plain.run("in.dot").succeeds().stdout;
    for (attributes, flags) in [
        ("glp_host=path", "--host path"),
        ("glp_objective=\"2dbmp\"", "--objective 2dbmp"),
        ("glp_algorithm=thesis glp_objective=cbs", "--algorithm thesis --objective cbs"),
        ("glp_effort=none", "--effort none"),
        ("glp_clusters=false", "--no-clusters"),
        ("glp_theme=dark", "--theme dark"),
        ("glp_view=\"layout, matrix\"", "--view layout,matrix"),
        ("glp_width=\"6cm\"", "--width 6cm"),
    ] {
        let picture = with_attributes(attributes).run("in.dot").succeeds().stdout;
        assert!(picture == plain.run(&format!("in.dot {flags}")).stdout, "{attributes}");
        assert!(picture != unchanged, "{attributes}");
    }
    with_attributes("glp_seed=7").run("in.dot -v").succeeds().says("seed 7");
}

#[test]
fn flags_win() {
    for (attributes, flags, problem) in [
        ("glp_host=path glp_objective=cutwidth", "--host cycle", "cutwidth on a cycle"),
        ("glp_host=path", "--objective bandwidth", "bandwidth on a path"),
        ("glp_host=path", "--objective ccmp", "cutwidth on a cycle"),
        ("glp_objective=ccmp", "--host path", "cutwidth on a path"),
        ("glp_objective=ccmp", "--host grid", "bandwidth on a 4x4 grid"),
        ("glp_host=grid", "--objective cutwidth", "cutwidth on a cycle"),
        ("glp_host=nonsense glp_theme=nonsense", "--host path --theme dark", "on a path"),
        ("glp_effort=nonsense", "--time-limit 0.01 -v", "time limit 0.01 s"),
    ] {
        with_attributes(attributes).run(&format!("in.dot {flags}")).succeeds().says(problem);
    }
}

#[test]
fn no_attribute_names_a_file() {
    let sandbox = with_attributes(r#"glp_theme="mine.toml""#);
    sandbox.write("mine.toml", "");
    sandbox.run("in.dot").exits(1).says("in.dot: glp_theme=").says("needs --theme");
    sandbox.run("in.dot --theme mine.toml").succeeds();

    let sandbox = with_attributes(r#"glp_output="x.svg" glp_start="gone.json""#);
    sandbox.run("in.dot").succeeds().says("glp_output is ignored").says("glp_start is ignored");
    assert_eq!(sandbox.files(), ["in.dot"]);
}

#[test]
fn slips_are_reported() {
    with_attributes("glp_hots=path").run("in.dot").succeeds().says("did you mean glp_host?");
    with_attributes("glp_host=sphere").run("in.dot").exits(1).says("in.dot: glp_host=\"sphere\"");
    let undefined = with_attributes("glp_host=grid glp_objective=crossings");
    undefined.run("in.dot").exits(1).says("not defined on a grid");
}
