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
    for (command, words) in [
        ("./dot", "; a diagram with"),
        ("./circo", "cycle; crossings"),
        ("./dot -Kcirco", "cycle; crossings"),
        ("./dot -Glayout=circo", "cycle; crossings"),
        ("./circo -Glayout=dot", "; a diagram with"),
        ("./dot --host grid", "grid; bandwidth"),
        ("./dot -Gglp_host=path", "path; crossings"),
    ] {
        let run = sandbox.shell(&format!("{command} -Tsvg in.dot")).succeeds();
        assert!(run.stdout.contains(words) && run.stderr.is_empty(), "{command}: {}", run.stdout);
    }
    assert!(sandbox.shell("./dot in.dot").stdout.starts_with("digraph {"));
    sandbox.shell("./dot -Ktwopi in.dot").succeeds().says("warning: in.dot: glpdraw has no twopi");
    sandbox.shell("./dot -Glayout=spiral in.dot").exits(1).says("layout=\"spiral\": use one of");
    sandbox.shell("./dot -Txdot in.dot").exits(2).says("does not write Graphviz's xdot");
    sandbox.shell("./dot -V").succeeds().says("dot - graphviz version 2.43.0 (").says("glpdraw");
    sandbox.shell("./dot -Nshape=blob in.dot -Ncolor=reddish").succeeds().says("warning: ");
}

#[test]
fn pinned_vertices_stay_and_free_ones_stand_near_their_neighbours() {
    let sandbox = with_links(
        r#"graph { a [pos="0,0!"]; b [pos="4,1" pin=true]; c [pos="9,9"]; a -- b -- c }"#,
    );
    let run =
        sandbox.shell("./dot -Kneato -Tplain in.dot").says("the vertices that are not pinned");
    let rows = run.stdout.lines().filter(|line| line.starts_with("node"));
    let at = Vec::from_iter(
        rows.map(|row| [2, 3].map(|it| row.split(' ').nth(it).unwrap().parse::<f64>().unwrap())),
    );
    assert!((at[1][0] - at[0][0] - 4.0).abs() < 1e-4 && (at[1][1] - at[0][1] - 1.0).abs() < 1e-4);
    assert!((0.3..1.5).contains(&(at[2][0] - at[1][0]).hypot(at[2][1] - at[1][1])), "{at:?}");
}

#[test]
fn the_json_has_graphvizs_objects() {
    if lacks("dot") {
        return;
    }
    let sandbox = with_links(
        "digraph G { subgraph cluster_a { label=A; subgraph inner { a -> b } } b -> c [label=x]; c [shape=box] }",
    );
    for format in ["json", "json0", "dot_json"] {
        let [ours, theirs]: [Value; 2] = ["./dot", "dot"].map(|dot| {
            serde_json::from_str(&sandbox.shell(&format!("{dot} -T{format} in.dot")).stdout)
                .unwrap()
        });
        assert!(
            ["name", "directed", "strict", "_subgraph_cnt"]
                .iter()
                .all(|key| ours[key] == theirs[key])
        );
        for list in ["objects", "edges"] {
            let [ours, theirs] = [&ours, &theirs].map(|all| all[list].as_array().unwrap());
            assert_eq!(ours.len(), theirs.len());
            for (ours, theirs) in ours.iter().zip(theirs) {
                for key in ["_gvid", "name", "nodes", "edges", "subgraphs", "tail", "head", "shape"]
                {
                    assert_eq!(ours[key], theirs[key], "{format}: {key}");
                }
                for key in ["pos", "width", "_draw_", "_ldraw_", "_hdraw_"] {
                    assert_eq!(
                        ours[key].is_null(),
                        theirs[key].is_null(),
                        "{format}: {key} of {theirs}"
                    );
                }
            }
        }
    }
}

#[test]
fn the_svg_has_graphvizs_handles() {
    let sandbox = with_links(
        "digraph { subgraph cluster_c { a [tooltip=tip] } b [id=node1 shape=box]; c; a -> b }",
    );
    let svg = sandbox.shell("./dot -Tsvg in.dot").stdout;
    let svg = roxmltree::Document::parse(&svg).unwrap();
    let graph = svg.descendants().find(|it| it.attribute("id") == Some("graph0")).unwrap();
    let handles = Vec::from_iter(graph.children().filter(|it| it.has_tag_name("g")).map(|group| {
        let [id, class] = ["id", "class"].map(|name| group.attribute(name).unwrap_or_default());
        let has_polygon = group.descendants().any(|it| it.has_tag_name("polygon"));
        (id, class, group.first_element_child().unwrap().text().unwrap(), has_polygon)
    }));
    let expected = [
        ("clust1", "cluster", "cluster_c", true),
        ("edge1", "edge", "a->b", true),
        ("", "node", "a", false),
        ("node1", "node", "b", true),
        ("node3", "node", "c", false),
    ];
    assert_eq!(handles, expected);
}

#[test]
fn an_arrowhead_has_its_tip_second_where_plantuml_looks_for_it() {
    let svg = with_links("digraph { a -> b }").shell("./dot -Tsvg in.dot").succeeds().stdout;
    let svg = roxmltree::Document::parse(&svg).unwrap();
    let corners = svg.descendants().find_map(|it| it.attribute("points")).unwrap().split(' ');
    let corner = |it: &str| Vec::from_iter(it.split(',').map(|it| it.parse::<f64>().unwrap()));
    let [right, tip, left, _] = Vec::from_iter(corners.map(corner)).try_into().unwrap();
    assert!(
        left[0] < tip[0] && tip[0] < right[0] && tip[1] > left[1],
        "{left:?} {tip:?} {right:?}"
    );
}

#[test]
fn names_come_back_as_graphviz_writes_them() {
    let sandbox = with_links(
        "digraph G { é -> Москва -> 1.5 -> -2 -> \"1a\" -> \"a\nb\" -> <c\\>; x [label=\"\" tooltip=tip] }",
    );
    assert!(sandbox.shell("./dot in.dot").stdout.contains("\té -> Москва ["));
    let plain = sandbox.shell("./dot -Tplain in.dot").stdout;
    let rows = Vec::from_iter(
        plain.lines().filter(|it| it.starts_with("node")).map(|it| Vec::from_iter(it.split(' '))),
    );
    assert!(rows.iter().map(|row| row[1]).eq([
        "é",
        "Москва",
        "1.5",
        "-2",
        r#""1a""#,
        r#""a\nb""#,
        r#""c\\""#,
        "x"
    ]));
    assert_eq!(rows[7][6], r#""""#);
    let map = sandbox.shell("./dot -Tcmapx in.dot").stdout;
    assert!(map.starts_with(r#"<map id="G" name="G">"#) && map.contains(r#"title="tip""#));
    let png = |flag: &str| sandbox.shell(&format!("./dot -Tpng {flag} in.dot | cksum")).stdout;
    assert!(png("-Gresolution=50") == png("-Gdpi=50") && png("-Gdpi=50") != png(""));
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
        sandbox.run("in.dot --host cycle -o out.svg -o out.pdf").succeeds();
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
    assert_eq!(drawn.replace(picture, "P"), format!("- P\n\n> P\n\n{quoted}\nP\n\nend"));

    sandbox.run("mdbook supports html").succeeds();
    for (text, words) in [
        ("x\n\n```glpdraw\ngraph {\n```", "a.md:3"),
        ("```glpdraw\n{{#include g.dot}}\n```", "a.md:1: this block's include is not expanded"),
        ("```glpdraw -o x.svg\ngraph {}\n```", "cannot name"),
    ] {
        sandbox.pipe(&book(text).to_string(), "mdbook").exits(1).says(words);
    }
}
