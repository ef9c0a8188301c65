//! Weights, tables of vertices and groups.

use serde_json::json;

use crate::common::Sandbox;

#[test]
fn weights_and_further_values_reach_json_and_dot() {
    let sandbox = Sandbox::new();
    sandbox.write("in.csv", "from;to;km;style\np;q;1.200,5;invis\n");
    assert_eq!(sandbox.layout("in.csv --weight km")["edges"][0]["weight"], json!(1200.5));
    assert_eq!(sandbox.layout("in.csv")["edges"][0].get("weight"), None);
    let dot = sandbox.run("in.csv --weight km -Tdot").succeeds().stdout;
    assert!(dot.contains("weight=\"1200.5\"") && dot.contains("data_style=invis"), "{dot}");
    sandbox.run("in.csv --weight style -Tjson").exits(1).says("in.csv:2: `invis` is not a number");
}

#[test]
fn a_table_of_vertices_gives_labels_and_groups() {
    let sandbox = Sandbox::with("graph { a--b--c--d--a }");
    sandbox.write("v.csv", "id,label,team\na,Ann,x\nb,Bo,y\nc,Cy,x\nd,Di,y\n");
    let arguments = "in.dot --vertices v.csv --group-by team";
    assert!(sandbox.run(arguments).succeeds().stdout.contains(">Ann<"));
    // The square can only keep its diagonals' ends together by crossing.
    assert_eq!(sandbox.layout(arguments)["value"], 1);
    sandbox.run("in.dot --vertices v.csv --group-by side").exits(1).says("`label`, `team`");
    sandbox.run("in.dot --vertices v.csv -Tsvg -o v.csv").exits(2).says("vertices");
    sandbox.run("--vertices -").exits(2).says("standard input");
}

#[test]
fn flags_settle_what_warnings_ask() {
    let sandbox = Sandbox::new();
    sandbox.write("in.csv", b"from,to\n\xcc\xe8\xf0,NA\nOak,OAK\n");
    sandbox.run("in.csv -Tjson").succeeds().says("--encoding").says("--missing").says("--merge");
    let run = sandbox.run("in.csv -Tjson --encoding cp1251 --missing NA --merge case").succeeds();
    assert!(!run.stderr.contains("warning"), "{}", run.stderr);
    assert!(
        run.stdout.contains("Мир") && !run.stdout.contains("NA") && !run.stdout.contains("OAK")
    );
}
