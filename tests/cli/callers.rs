//! Standing in for Graphviz, and mdBook's preprocessor.

use serde_json::{Value, json};

use crate::common::{GLPDRAW, Sandbox, lacks};

const CHAIN: &str = "digraph { node [shape=box] a -> b -> c -> d; a -> c }";

/// With links to the command that are called `dot` and `circo`.
fn with_links(graph: &str) -> Sandbox {
    let sandbox = Sandbox::with(graph);
    for name in ["dot", "circo"] {
        std::os::unix::fs::symlink(GLPDRAW, sandbox.path(name)).unwrap();
    }
    sandbox
}

#[test]
fn the_name_sets_the_host_and_silences_the_summary() {
    let sandbox = with_links(CHAIN);
    for (command, objective) in [
        ("./dot", "diagram"),
        ("./circo", "crossings"),
        ("./dot -Kcirco", "crossings"),
        ("./dot --host grid", "bandwidth"),
        ("./dot -Gglp_host=path", "crossings"),
    ] {
        let run = sandbox.shell(&format!("{command} -Tjson in.dot")).succeeds();
        let layout: Value = serde_json::from_str(&run.stdout).unwrap();
        assert_eq!((&layout["objective"], &*run.stderr), (&json!(objective), ""), "{command}");
    }
    sandbox.shell("./dot -V").succeeds().says("dot - graphviz version 2.43.0 (").says("glpdraw");
    sandbox.shell("./dot -Nshape=blob in.dot -Ncolor=reddish").succeeds().says("warning: ");
}

#[test]
fn several_inputs_get_an_output_each() {
    let sandbox = Sandbox::new();
    sandbox.write("b.gv", CHAIN);
    sandbox.run("-q1 -Tsvg -Tpng:cairo -O in.dot b.gv").succeeds();
    sandbox.pipe(CHAIN, "-O").succeeds();
    let made = ["b.gv.cairo.png", "b.gv.svg", "in.dot.cairo.png", "in.dot.svg", "noname.gv.svg"];
    assert!(made.iter().all(|name| sandbox.path(name).exists()));
    let both = sandbox.run("in.dot b.gv").succeeds().stdout;
    assert_eq!(both, sandbox.text("in.dot.svg") + &sandbox.text("b.gv.svg"));
    sandbox.run("in.dot b.gv -o out.svg").exits(2).says("-O");
    sandbox.run("in.dot b.gv.svg").exits(2).says("write -o b.gv.svg");
    assert_eq!(sandbox.run("-?").succeeds().stdout, sandbox.run("--help").stdout);
}

#[test]
fn given_positions_come_back_in_the_plain_format() {
    let sandbox =
        Sandbox::with(r#"digraph { a [pos="0,144"]; "b c" [pos="72,0!"]; a -> "b c" [label=x] }"#);
    let plain = sandbox.run("-n2 -Tplain in.dot").succeeds().stdout.replace("\"b c\"", "b");
    let lines: Vec<Vec<&str>> = plain.lines().map(|line| line.split(' ').collect()).collect();
    assert!(lines.iter().map(|words| words[0]).eq(["graph", "node", "node", "edge", "stop"]));
    let step = [2, 3]
        .map(|at| lines[2][at].parse::<f64>().unwrap() - lines[1][at].parse::<f64>().unwrap());
    assert!((step[0] - 1.0).abs() < 1e-4 && (step[1] + 2.0).abs() < 1e-4, "{plain}");
    assert_eq!(
        (lines[1].len(), lines[3].len()),
        (11, 4 + 2 * lines[3][3].parse::<usize>().unwrap() + 5)
    );
    Sandbox::new().run("-n in.dot").succeeds().says("has no pos");
}

#[test]
fn sizes_are_whole_points_where_doxygen_looks_for_them() {
    for graph in [CHAIN, "digraph { size=\"1.3,0.9\"; a -> b -> c }"] {
        let sandbox = Sandbox::with(graph);
        sandbox.run("in.dot -o out.svg -o out.pdf").succeeds();
        let svg = sandbox.text("out.svg");
        let (width, rest) =
            svg.strip_prefix("<svg width=\"").unwrap().split_once("pt\" height=\"").unwrap();
        let [width, height] =
            [width, rest.split_once("pt\"").unwrap().0].map(|it| it.parse::<u32>().unwrap());
        let pdf = String::from_utf8_lossy(&sandbox.bytes("out.pdf")).into_owned();
        assert!(pdf.contains(&format!("/MediaBox [0 0 {width} {height}]")));
        assert!(graph == CHAIN || width <= 93 && height == 64);
    }
}

#[test]
fn doxygen_builds_an_interactive_site() {
    if lacks("doxygen") {
        return;
    }
    let sandbox = with_links("");
    let children: String =
        (0..30).map(|it| format!("class RatherLongChild{it} : public Base {{}};\n")).collect();
    sandbox.write("a.h", format!("class Base {{}};\n{children}"));
    let settings = "INPUT=a.h\nEXTRACT_ALL=YES\nHAVE_DOT=YES\nQUIET=YES\nDOT_IMAGE_FORMAT=svg\nINTERACTIVE_SVG=YES";
    sandbox.write("Doxyfile", format!("{settings}\nDOT_PATH={}\n", sandbox.path("").display()));
    assert_eq!(sandbox.shell("doxygen").succeeds().stderr, "");
    let svg = sandbox.text("html/classBase__inherit__graph.svg");
    let options = roxmltree::ParsingOptions { allow_dtd: true, ..Default::default() };
    assert!(roxmltree::Document::parse_with_options(&svg, options).is_ok());
    assert!(svg.contains("<!--zoomable") && svg.contains("DejaVu Sans"));
    assert!(svg.contains("href=\"classRatherLongChild7.html\""));
}

#[test]
fn blocks_become_pictures_wherever_markdown_has_them() {
    let block =
        |prefix: &str| format!("```glpdraw --host path\n{prefix}graph {{ é -- b }}\n{prefix}```");
    let quoted = format!("````md\n{}\n````\n", block(""));
    let text = format!("- {}\n\n> {}\n\n{quoted}\n{}\nend", block("  "), block("> "), block(""));
    let book = |text: &str| json!([{}, {"items": [{"Chapter": {"content": "", "sub_items": [{"Chapter": {"path": "a.md", "content": text}}]}}]}]);
    let sandbox = Sandbox::new();
    let drawn: Value =
        serde_json::from_str(&sandbox.pipe(&book(&text).to_string(), "mdbook").succeeds().stdout)
            .unwrap();
    let drawn =
        drawn["items"][0]["Chapter"]["sub_items"][0]["Chapter"]["content"].as_str().unwrap();
    let picture = drawn.lines().next().unwrap().trim_start_matches("- ");
    assert!(picture.starts_with("![A graph](data:image/svg+xml;base64,PHN2Zy"));
    assert_eq!(drawn.replace(picture, "P"), format!("- P\n\n> P\n\n{quoted}\nP\nend"));

    sandbox.run("mdbook supports html").succeeds();
    for (text, words) in [
        ("x\n\n```glpdraw\ngraph {\n```", "a.md:3"),
        ("```glpdraw -o x.svg\ngraph {}\n```", "cannot name"),
    ] {
        sandbox.pipe(&book(text).to_string(), "mdbook").exits(1).says(words);
    }
}
