//! The same input and flags give the same bytes.

use crate::common::{Run, Sandbox, graph_of, order, tangle};
use crate::figures::EVERY_FORMAT;

#[test]
fn threads_locale_and_folder_change_no_byte() {
    let graph = graph_of(&tangle(30));
    for problem in ["crossings", "ccmp", "2dbmp"] {
        let flags = format!("--objective {problem} --effort quick {EVERY_FORMAT}");
        let first = Sandbox::with(&graph);
        first.run(&format!("in.dot --threads 1 {flags}")).succeeds();
        for (threads, locale, zone) in [(1, "C", "UTC"), (5, "tr_TR.UTF-8", "Asia/Tokyo")] {
            let again = Sandbox::with(&graph);
            let mut command = again.command(&format!("--threads {threads} {flags}"));
            command.arg(again.path("in.dot")).env("LC_ALL", locale).env("TZ", zone);
            Run::from(command.output().unwrap()).succeeds();
            for file in first.files() {
                assert!(first.bytes(&file) == again.bytes(&file), "{file} of {problem}");
            }
        }
    }
}

#[test]
fn the_order_of_statements_does_not_move_a_vertex() {
    let mut statements = tangle(24);
    statements.extend(["x -- y", "lone", "subgraph cluster_a { v3 v9 }"].map(String::from));
    let forward = Sandbox::with(&graph_of(&statements));
    statements.reverse();
    let backward = Sandbox::with(&graph_of(&statements));
    for problem in ["crossings", "ccmp", "cab", "minla", "2dbmp"] {
        let arguments = format!("in.dot --objective {problem} --effort quick");
        let (forward, backward) = (forward.layout(&arguments), backward.layout(&arguments));
        assert_eq!(order(&forward), order(&backward), "{problem}");
    }
}

#[test]
fn check_writes_nothing_and_names_what_is_stale() {
    let sandbox = Sandbox::new();
    let (make, check) = ("in.dot -o a.svg -o a.json", "in.dot -o a.svg -o a.json --check");
    sandbox.run(check).exits(1).says("a.svg is missing, a.json is missing");
    assert_eq!(sandbox.files(), ["in.dot"]);

    sandbox.run(make).succeeds();
    let picture = sandbox.text("a.svg");
    sandbox.run(check).succeeds();
    sandbox.run(&format!("{check} --theme dark")).exits(1).says("error: a.svg is out of date;");
    assert_eq!(sandbox.text("a.svg"), picture);
    for changed in [&picture[..picture.len() - 1], &format!("{picture} "), ""] {
        sandbox.write("a.svg", changed);
        sandbox.run(check).exits(1).says("error: a.svg is out of date;");
    }
}
