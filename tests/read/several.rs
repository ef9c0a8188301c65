//! Files that hold several graphs.

use glpdraw::read::{self, Options};

use crate::{file, outline};

/// Each has `p` to `q` as `north`, and from line 2 on, `r` to `s` as `south`.
const FILES: [(&str, &str); 5] = [
    ("in.gv", "digraph north { subgraph { p -> q } };\nstrict digraph south { r -> s }"),
    (
        "in.graphml",
        "<graphml><graph id='north' edgedefault='directed'><edge source='p' target='q'/></graph>\n\
         <graph id='south' edgedefault='directed'><edge source='r' target='s'/></graph></graphml>",
    ),
    (
        "in.gml",
        "graph [ name \"north\" directed 1 edge [ source \"p\" target \"q\" ] ]\n\
         graph [ directed 1 label \"south\" edge [ source \"r\" target \"s\" ] ]",
    ),
    (
        "in.json",
        r#"{"graphs": [{"id": "north", "directed": true, "edges": [{"source": "p", "target": "q"}]},
        {"id": "south", "directed": true, "edges": [{"source": "r", "target": "s"}]}]}"#,
    ),
    (
        "in.paj",
        "*Network north\n*Vertices 2\n1 p\n2 q\n*Arcs\n1 2\n*Network south\n*Vertices 2\n1 r\n2 s\n*Arcs\n1 2",
    ),
];

#[test]
fn every_graph_of_a_file_is_read() {
    for (name, text) in FILES {
        let all = read::all_from_reader(text.as_bytes(), name, &Options::default()).unwrap();
        assert_eq!(
            Vec::from_iter(all.iter().map(|it| outline(&it.graph))),
            ["p>q", "r>s"],
            "{name}"
        );
        assert!(all.iter().all(|reading| reading.warnings.is_empty()), "{name}");
    }
}

#[test]
fn a_reader_of_one_graph_must_be_told_which() {
    for (name, text) in FILES {
        let line = if name == "in.paj" { 7 } else { 2 };
        file(name, text)
            .is_refused(line, "--graph, by its name or its number from 1: `north`, `south`");
        let choose = |graph: &str| file(name, text).with(|it| it.graph = Some(graph.into()));
        choose("north").is("p>q");
        choose("south").is("r>s");
        choose("2").is("r>s");
        choose("3").is_refused(None, "no graph `3` among the file's 2");
    }
    file("in.csv", "p,q\nq,r").with(|it| it.graph = Some("2".into())).is_refused(None, "no graph");
}

#[test]
fn a_name_comes_before_a_number_and_must_be_of_one_graph() {
    let text = "graph 2 { p }\ngraph G { q [lable=x] }\ngraph G { r }";
    let choose = |graph: &str| file("in.gv", text).with(|it| it.graph = Some(graph.into()));
    assert_eq!(outline(&choose("2").read().graph), "p");
    choose("3").is("r");
    choose("G").is_refused(3, "a second graph is called `G`");
}

#[test]
fn the_limits_are_for_the_whole_file() {
    let text = "*Network n\n*Vertices 1100000\n".repeat(2);
    file("in.paj", &text).is_refused(3, "2,000,000 vertices");
}
