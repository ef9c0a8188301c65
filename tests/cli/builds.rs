//! What a build asks for: strictness, dependencies, a watch, and flags from the environment.

use std::time::{Duration, Instant};

use crate::common::{EXAMPLE, Sandbox, lacks};

const PICTURE: &str = r#"<svg xmlns="http://www.w3.org/2000/svg" width="9" height="9"><rect width="9" height="9"/></svg>"#;

#[test]
fn strict_writes_nothing_after_a_warning() {
    let sandbox = Sandbox::with("digraph {\n a [lable=A]\n a -> b }");
    sandbox.run("in.dot").succeeds().says("in.dot:2: `lable` is not drawn; did you mean `label`?");
    sandbox
        .run("in.dot -q --strict -o o.svg")
        .exits(1)
        .says("lable")
        .says("1 warning under --strict");
    assert_eq!(sandbox.files(), ["in.dot"]);
    // A warning of the last stage counts too.
    sandbox.write("in.dot", "digraph { a [owner=ops] }");
    sandbox.run("in.dot --strict --width 2pt -o o.svg").exits(1);
    sandbox.run("in.dot --strict -o o.svg").succeeds();
}

#[test]
fn a_log_names_the_input() {
    let sandbox = Sandbox::new();
    assert!(
        sandbox.run("in.dot --host auto").stderr.lines().all(|line| line.starts_with("in.dot: "))
    );
    assert!(sandbox.pipe(EXAMPLE, "").stderr.starts_with("crossings"));
}

#[test]
fn a_percent_sign_in_a_rule_is_no_pattern() {
    let sandbox = Sandbox::new();
    sandbox.write("9%.csv", "id\nA\n");
    sandbox.run("in.dot --vertices 9%.csv -o top5%.svg --depfile o.d").succeeds();
    assert_eq!(sandbox.text("o.d"), "top5\\%.svg: in.dot 9%.csv\nin.dot:\n9\\%.csv:\n");
}

#[test]
fn make_draws_again_when_any_file_that_was_read_changes() {
    if lacks("make") {
        return;
    }
    let sandbox = Sandbox::with(r#"graph { a [image="i #1.svg"]; a -- b }"#);
    let sources =
        [("i #1.svg", PICTURE), ("my $tyle.toml", "text.size = 11"), ("v:1.csv", "id\na\nb\n")];
    sources.iter().for_each(|(name, text)| sandbox.write(name, text));
    let flags = "--theme 'my $$tyle.toml' --vertices v:1.csv --images . --start o.json -o o.json";
    sandbox.write(
        "Makefile",
        format!("o.svg:\n\tglpdraw in.dot {flags} -o o.svg --depfile o.d\n-include o.d\n"),
    );
    sandbox.shell("make").succeeds();
    assert!(sandbox.text("o.d").starts_with("o.json o.svg: in.dot "));
    for name in ["in.dot"].into_iter().chain(sources.map(|it| it.0)) {
        sandbox
            .shell("touch -t 200001010000 -- * && touch -t 200101010000 o.* && make -q")
            .succeeds();
        sandbox.shell(&format!("touch '{name}' && make -q")).exits(1);
    }
    sandbox.run("in.dot --depfile o.d").exits(2).says("name the output with -o");
    sandbox.run("in.dot -o o.svg --depfile in.dot").exits(2).says("never overwritten");
}

#[test]
fn the_command_line_comes_after_the_environment() {
    let sandbox = Sandbox::new();
    let run = |words: &str| {
        sandbox.shell(&format!("GLPDRAW_FLAGS='--host path --title \"a b\"' glpdraw {words}"))
    };
    assert!(run("in.dot -Tjson").stdout.contains(r#""kind": "path""#));
    assert!(run("in.dot -Tjson --host cycle").stdout.contains(r#""kind": "cycle""#));
    assert!(run("in.dot").stdout.contains(">a b</text>"));
    run("generate petersen").succeeds();
    sandbox
        .shell("GLPDRAW_FLAGS=\\\" glpdraw in.dot")
        .exits(2)
        .says("GLPDRAW_FLAGS has an open quote");
}

#[test]
fn a_watch_survives_a_rename_and_a_broken_file() {
    let sandbox = Sandbox::with("graph { first }");
    sandbox.write("t.toml", "");
    let log = std::fs::File::create(sandbox.path("log")).unwrap();
    let mut watch =
        sandbox.command("in.dot --theme t.toml --watch -o o.svg").stderr(log).spawn().unwrap();
    let comes = |file: &str, words: &str| {
        let began = Instant::now();
        let has = || std::fs::read_to_string(sandbox.path(file)).is_ok_and(|it| it.contains(words));
        while !has() && began.elapsed() < Duration::from_secs(60) {
            std::thread::sleep(Duration::from_millis(20));
        }
        has()
    };
    let mut seen = vec![comes("o.svg", ">first<")];
    sandbox.write("new", "graph { second }");
    std::fs::rename(sandbox.path("new"), sandbox.path("in.dot")).unwrap();
    seen.push(comes("o.svg", ">second<"));
    std::fs::remove_file(sandbox.path("in.dot")).unwrap();
    seen.push(comes("log", "cannot read in.dot"));
    sandbox.write("in.dot", "graph { broken -- ");
    seen.push(comes("log", "error: in.dot:1") && comes("o.svg", ">second<"));
    sandbox.write("in.dot", "graph { third }");
    sandbox.write("t.toml", "text.color = '#123456'");
    seen.push(comes("o.svg", "#123456") && comes("o.svg", ">third<"));
    watch.kill().and_then(|()| watch.wait()).unwrap();
    assert_eq!(seen, [true; 5], "{}", sandbox.text("log"));
    sandbox.run("in.dot --watch").exits(2).says("files to write");
}
