//! GraphML, GML, node-link JSON and Pajek.

use crate::{attribute, clusters, file};

fn graphml(keys: &str, direction: &str, content: &str) -> String {
    format!("<graphml>{keys}\n<graph edgedefault=\"{direction}\">\n{content}</graph></graphml>")
}

#[test]
fn graphml_with_keys_and_defaults() {
    let keys = r#"<key id="a" for="node" attr.name="label"/>
        <key id="b" for="edge" attr.name="weight"><default>2</default></key>"#;
    let content = r#"<edge source="p" target="q"/><node id="q"/><node id="r"/>
        <node id="p"><data key="a">R&amp;D &#233;</data></node>
        <edge source="q" target="p"><data key="b">0.5</data></edge>"#;
    let text = graphml(keys, "directed", content);
    file("in", &text).is("p>q|q>p|r");
    file("in", &text).weighs(&[2.0, 0.5]);
    let graph = file("in", &text).read().graph;
    assert_eq!(attribute(&graph, "p", "label").as_deref(), Some("R&amp;D é"));
}

#[test]
fn graphml_from_yed_has_labels_colours_and_groups() {
    let content = r##"<node id="g"><data key="d"><y:Group><y:NodeLabel>Core</y:NodeLabel></y:Group></data>
        <graph><node id="p"><data key="d"><y:Shape><y:Fill color="#FFCC00"/></y:Shape></data></node>
        </graph></node><node id="q"/><edge source="p" target="q"/>"##;
    let text = graphml("", "undirected", content);
    file("in", &text).is("p-q");
    let graph = file("in", &text).read().graph;
    assert_eq!(attribute(&graph, "p", "fillcolor").as_deref(), Some("#FFCC00"));
    assert_eq!(clusters(&graph), "Core: p");
}

#[test]
fn graphml_faults_have_their_lines() {
    let with = |content| graphml("", "undirected", content);
    file("in", &with("<edge source=\"p\"/>")).is_refused(3, "no `target`");
    file("in", &with("<node id=\"p\">")).is_refused(3, "not valid XML");
    file("in", &with("<node id=\"p\"/><hyperedge/>")).is_refused(3, "a hyperedge");
    file("in", &with("<node id=\"p\"/><edge source=\"p\" target=\"q\"/>"))
        .is_guessed("p-q", "`q` is not among the nodes");
}

#[test]
fn xml_entities_are_never_expanded() {
    for definition in ["\"text\"", "SYSTEM \"other.txt\""] {
        for node in ["<node id=\"&x;\"/>", "<node id=\"p\"><data key=\"a\">&x;</data></node>"] {
            let body = graphml("", "undirected", node);
            let text = format!("<!DOCTYPE graphml [<!ENTITY x {definition}>]>{body}");
            file("in", &text).is_refused(3, "`&x;` is not expanded");
        }
    }
}

#[test]
fn gml() {
    let text = "Creator \"x\"\ngraph\n[ directed 1 # note\n node [ id 1 label \"K&ouml;ln\" ]\n\
                node [ id 2 label \"Bonn\" ]\n edge [ source 1 target 2 value 3 ] ]";
    file("in", text).is("Köln>Bonn");
    file("in", text).weighs(&[3.0]);
    file("in", &text.replace("K&ouml;ln", "Bonn")).is("1>2");
    file("in", &text.replace("target 2", "")).is_refused(6, "no `target`");
    file("in", &text[..text.len() - 1]).is_refused(6, "never closed");
}

#[test]
fn json_of_each_tool() {
    for text in [
        r#"{"nodes": [{"id": "p"}, {"id": "q"}], "edges": [{"source": "p", "target": "q", "weight": 2}]}"#,
        r#"{"nodes": [{"name": "p"}, {"name": "q"}], "links": [{"source": 0, "target": 1, "value": 2}]}"#,
        r#"{"nodes": [{"id": "p"}, {"id": "q"}], "links": [{"source": 0, "target": 1, "value": 2}]}"#,
        r#"{"elements": {"edges": [{"data": {"source": "p", "target": "q", "weight": 2}}]}}"#,
        r#"[{"data": {"id": "p"}}, {"data": {"id": "q"}}, {"data": {"source": "p", "target": "q", "weight": 2}}]"#,
        r#"[{"from": "p", "to": "q", "count": 2}]"#,
        r#"[["p", "q", 2]]"#,
    ] {
        file("in", text).is("p-q");
        file("in", text).weighs(&[2.0]);
    }
}

#[test]
fn json_ids_directions_and_faults() {
    let nodes = r#"{"directed": true, "nodes": [{"id": 1}, {"id": 0}], "links":"#;
    file("in", &format!(r#"{nodes} [{{"source": 0, "target": 1, "weight": NaN}}]}}"#)).is("0>1");
    file("in", r#"[["p", "q", -Infinity]]"#).is_refused(1, "`-inf` is not a number");
    file("in", r#"[{"source": [0, 1], "target": [1, 1]}]"#).is("(0, 1)-(1, 1)");
    file("in", &format!("{nodes}\n[{{\"source\": 0}}]}}")).is_refused(2, "no `target`");
    file("in", &format!("{nodes}\n[")).is_refused(2, "cut short");
    file("in", "{\"nodes\": [{\"name\": \"p\"}],\n\"links\": [[0, 1]]}")
        .is_refused(2, "no such node");
}

#[test]
fn pajek() {
    let vertices = "*Vertices 3\n1 \"Elm Row\" 0.1 0.2 box ic Red\n2 q\n3 r\n";
    let with = |rest: &str| format!("{vertices}{rest}");
    file("in", &with("*Edges\n1 2 0.5\n")).is("Elm Row-q|r");
    file("in", &with("*Arcs\n1 2 0.5\n2 3\n")).has_weights(&[Some(0.5), None]);
    file("in", &with("*Arcslist\n1 2 3\n")).is("Elm Row>q|Elm Row>r");
    file("in", &with("*Matrix\n0 1 0\n0 0 1\n0 0 0\n")).is("Elm Row>q|q>r");
    file("in", &with("*Edges\n1 4\n")).is_refused(6, "`4` is outside 1 to 3");
    file("in", &with("*Matrix\n0 1 0\n")).is_refused(6, "3 cells");
    let parted = file("in", &with("*Partition side\n*Vertices 3\n1\n2\n1\n")).read();
    assert_eq!(clusters(&parted.grouped_by("side").unwrap().graph), "1: Elm Row r; 2: q");
}

#[test]
fn a_pajek_project_has_its_objects_in_any_order() {
    let network = "*Vertices 3\n1 p\n2 q\n3 r\n*Arcs\n1 2\n";
    let side = "*Partition side\n*Vertices 3\n1\n2\n1\n";
    let sides = |text: &str| clusters(&file("in", text).read().grouped_by("side").unwrap().graph);
    for text in [
        format!("{side}*Network n\n{network}"),
        format!("% note\n*vector size\n*vertices 3\n0.5\n1\n2\n\n{side}{network}"),
    ] {
        file("in", &text).is("p>q|r");
        assert_eq!(sides(&text), "1: p r; 2: q");
    }
    for object in ["*Permutation o\n*Vertices 3\n3\n1\n2", "*Cluster o\n2", "*Hierarchy o\n1 2"] {
        file("in", &format!("{object}\n*Network n\n{network}"))
            .is_guessed("p>q|r", "in:1: the section");
    }
    let two = format!("{network}*Network other\n*Vertices 4\n1 s\n*Edges\n3 4\n{side}");
    let first = file("in", &two).with(|options| options.graph = Some("1".into())).read();
    assert_eq!(clusters(&first.grouped_by("side").unwrap().graph), "1: p r; 2: q");
    file("in", side).is_refused(1, "no network");
    file("in", "*cluster p\np q\n").is("*cluster-p|p-q");
}

#[test]
fn pajek_values_that_do_not_fit_get_a_warning() {
    let with = |values: &str| format!("{values}*Network n\n*Vertices 2\n*Arcs\n1 2\n");
    file("in", &with("*Vector v\n*Vertices 3\n1\n2\n3\n")).is_guessed("1>2", "for 3 vertices");
    file("in", &with("*Vector v\n*Vertices 2\n1\n")).is_guessed("1>2", "1 of the 2 vertices");
    file("in", &with(&"*Vector v\n*Vertices 2\n1\n2\n".repeat(2))).is_guessed("1>2", "another has");
}

#[test]
fn pajek_labels_have_character_numbers() {
    let text = "*Vertices 2\n1 \"&#34;Zo&#xEB;&#34;\"\n2 \"R&D &lt;\"\n*Arcs\n1 2 1 l \"5&#34;\"\n";
    file("in", text).is("\"Zoë\">R&D &lt;");
    assert_eq!(file("in", text).read().graph.edges()[0].attributes().get("label"), Some("5\""));
}

/// The edges, each with its `dir`, `arrowtail` and `arrowhead`.
fn arrows(text: &str) -> String {
    let graph = file("in", text).read().graph;
    let outline = crate::outline(&graph);
    let describe = |(index, ends): (usize, &str)| {
        let edge = &graph.edges()[index];
        let values = ["dir", "arrowtail", "arrowhead"].map(|name| edge.attributes().get(name));
        Vec::from_iter([ends].into_iter().chain(values.into_iter().flatten())).join(" ")
    };
    Vec::from_iter(outline.split('|').enumerate().map(describe)).join("|")
}

fn drawn_edge(drawing: &str) -> String {
    format!(r#"<edge source="p" target="q"><data key="d">{drawing}</data></edge>"#)
}

#[test]
fn graphml_edges_point_as_yed_drew_them() {
    let edge = |(source, target)| {
        drawn_edge(&format!(r#"<y:Line><y:Arrows source="{source}" target="{target}"/></y:Line>"#))
    };
    let kinds = [
        ("none", "standard"),
        ("standard", "none"),
        ("delta", "standard"),
        ("none", "none"),
        ("white_diamond", "none"),
        ("crows_foot_many", "circle"),
    ];
    for default in ["directed", "undirected"] {
        let text = graphml("", default, &kinds.map(edge).concat());
        assert_eq!(arrows(&text), "p>q|q>p|p>q both|p>q none|q>p odiamond|p>q both crow dot");
        assert_eq!(arrows(&graphml("", default, &edge(("none", "none")))), "p-q");
    }
    let mixed = edge(("standard", "none")) + &drawn_edge("");
    assert_eq!(arrows(&graphml("", "directed", &mixed)), "q>p|p>q");
}

#[test]
fn graphml_edges_point_as_yed_live_drew_them() {
    let shared = r#"<data key="s"><y:SharedData><yjs:Arrow x:Key="1" type="TRIANGLE"/>
        <yjs:PolylineEdgeStyle x:Key="2" sourceArrow="{y:GraphMLReference 1}"/></y:SharedData></data>"#;
    let drawings = [
        r#"<y:GraphMLReference ResourceKey="2"/>"#,
        r#"<yjs:PolylineEdgeStyle/>"#,
        r#"<yjs:ArcEdgeStyle sourceArrow="{x:Static y:Arrows.None}">
            <yjs:ArcEdgeStyle.targetArrow><yjs:Arrow/></yjs:ArcEdgeStyle.targetArrow></yjs:ArcEdgeStyle>"#,
    ];
    let text = graphml(shared, "directed", &drawings.map(drawn_edge).concat());
    assert_eq!(arrows(&text), "q>p|p>q none|p>q");
}

#[test]
fn gml_edges_point_as_they_were_drawn() {
    let graphics = [
        r#"targetArrow "standard""#,
        r#"sourceArrow "white_delta""#,
        r#"sourceArrow "standard" targetArrow "standard""#,
        r#"arrow "first""#,
        r#"arrow "last""#,
        r#"arrow "both""#,
        r#"arrow "none""#,
        "width 2",
    ];
    let edges =
        graphics.map(|it| format!("edge [ source 1 target 2 graphics [ {it} ] ]\n")).concat();
    let by = |creator: &str| arrows(&format!("Creator \"{creator}\" graph [ directed 1 {edges} ]"));
    let named = "1>2|2>1 empty|1>2 both|2>1|1>2|1>2 both|1>2 none";
    assert_eq!(by("yFiles"), format!("{named}|1>2 none"));
    assert_eq!(by("other"), format!("{named}|1>2"));
}

#[test]
fn vis_js_edges_point_as_their_arrows_do() {
    let kinds = [
        r#""to""#,
        r#""from""#,
        r#""to, from""#,
        r#""middle""#,
        r#"{"to": {"enabled": true}}"#,
        r#"{"to": {"enabled": false}, "from": true}"#,
        r#"{"to": {"scaleFactor": 2}}"#,
        "null",
    ];
    let edges =
        kinds.map(|it| format!(r#"{{"from": "p", "to": "q", "source": "x", "arrows": {it}}}"#));
    let text = format!(r#"{{"edges": [{}]}}"#, edges.join(","));
    assert_eq!(arrows(&text), "p>q|q>p|p>q both|p>q|p>q|q>p|p>q|p>q none");
    let shared = r#"{"edges": [{"from": "p", "to": "q"}], "options": {"edges": {"arrows": "to"}}}"#;
    file("in", shared).is("p>q");
}

#[test]
fn the_json_graph_format_is_directed_unless_it_says_otherwise() {
    let lists = r#""nodes": {"p": {}, "q": {}}, "edges": [{"source": "p", "target": "q"}]"#;
    file("in", &format!(r#"{{"graph": {{{lists}}}}}"#)).is("p>q");
    file("in", &format!(r#"{{"graphs": [{{{lists}}}]}}"#)).is("p>q");
    file("in", &format!(r#"{{"graph": {{"directed": false, {lists}}}}}"#)).is("p-q");
}

#[test]
fn a_cytoscape_node_can_have_a_field_source() {
    for node in [
        r#"{"group": "nodes", "data": {"id": "p", "source": "survey", "target": "5%"}}"#,
        r#"{"data": {"id": "p", "source": "survey"}}"#,
    ] {
        let rest = r#"{"data": {"id": "q"}}, {"data": {"id": "e", "source": "p", "target": "q"}}"#;
        file("in", &format!("[{node}, {rest}]")).is("p-q");
    }
}
