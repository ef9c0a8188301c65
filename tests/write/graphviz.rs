//! What programs that were written against Graphviz look for in its formats.

use serde_json::Value;

use crate::common::Sandbox;

const RECORD: &str = r#"digraph { label=Title
    subgraph cluster_c { label=Box; a [shape=record, label="<p>one|{two|three}", xlabel=beside] }
    a:p:s -> b:n; a:p -> c }"#;

fn as_dot(graph: &str, flags: &str) -> String {
    Sandbox::with(graph)
        .shell(&format!("ln -s \"$GLPDRAW\" dot && ./dot in.dot {flags}"))
        .succeeds()
        .stdout
}

fn numbers(value: &Value) -> Vec<f64> {
    value.as_str().unwrap().split([',', ' ']).map(|number| number.parse().unwrap()).collect()
}

#[test]
fn a_class_is_graphvizs_word_and_the_authors() {
    let svg = as_dot("digraph { a -> b; b [class=hub] }", "-Tsvg --highlight a,b");
    let svg = roxmltree::Document::parse(&svg).unwrap();
    let groups = svg.descendants().filter(|it| it.has_tag_name("g"));
    let classes = Vec::from_iter(groups.filter_map(|it| it.attribute("class")));
    assert_eq!(classes, ["graph", "edge", "node", "node hub"]);
}

#[test]
fn json_places_every_label_and_field() {
    let root: Value = serde_json::from_str(&as_dot(RECORD, "-Tjson")).unwrap();
    let (cluster, record) = (&root["objects"][0], &root["objects"][1]);
    for (object, key, words) in
        [(&root, "lp", "Title"), (cluster, "lp", "Box"), (record, "xlp", "beside")]
    {
        let text = object["_ldraw_"].as_array().unwrap().iter().find(|it| it["text"] == words);
        let [x, y] = [0, 1].map(|axis| text.unwrap()["pt"][axis].as_f64().unwrap());
        let place = numbers(&object[key]);
        assert!((place[0] - x).abs() < 0.02 && (0.0..6.0).contains(&(place[1] - y)), "{object}");
    }
    let fields = numbers(&record["rects"]);
    let [one, two, three] = fields.as_chunks::<4>().0 else { panic!("{record}") };
    assert_eq!([one[2], two[1], one[1], one[3]], [two[0], three[3], three[1], two[3]]);
    assert!((two[2] - one[0] - 72.0 * numbers(&record["width"])[0]).abs() < 0.02, "{record}");
}

#[test]
fn only_plain_ext_names_ports() {
    let ends = |format: &str| {
        let text = as_dot(RECORD, format);
        let edges = text.lines().filter(|line| line.starts_with("edge "));
        Vec::from_iter(edges.map(|line| Vec::from_iter(line.split(' '))[1..3].join(" ")))
    };
    assert_eq!(ends("-Tplain-ext"), [r#"a:"p:s" b:n"#, "a:p c"]);
    assert_eq!(ends("-Tplain"), ["a b", "a c"]);
}

#[test]
fn dot_names_the_themes_shape_and_leaves_an_invisible_vertex_its_label() {
    let sandbox = Sandbox::with("graph { a -- b; b [style=invis] }");
    sandbox.write("theme.toml", "vertex.shape = 'hexagon'");
    let dot = sandbox.run("in.dot --theme theme.toml -Tdot").succeeds().stdout;
    assert!(dot.contains("shape=hexagon") && !dot.contains("label="), "{dot}");
}
