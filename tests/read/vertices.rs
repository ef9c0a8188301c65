//! A second table, of vertices, and groups from it.

use glpdraw::read::{Options, Reading};

use crate::{attribute, clusters, file, outline};

fn joined(edges: &str, table: &str) -> Reading {
    let reading = file("edges", edges).read();
    reading.with_vertices(table.as_bytes(), "table", &Options::default()).unwrap()
}

#[test]
fn labels_and_colours() {
    let table = "Color,Id,Label,width\n\"rgb(255,0,16)\",p,R&D \\N,9\n,q,,9\n";
    let Reading { graph, warnings, .. } = joined("p q\n", table);
    assert_eq!(warnings, []);
    assert_eq!(attribute(&graph, "p", "label").as_deref(), Some("R&amp;D \\\\N"));
    assert_eq!(attribute(&graph, "p", "fillcolor").as_deref(), Some("#ff0010"));
    assert_eq!((attribute(&graph, "q", "label"), attribute(&graph, "q", "width")), (None, None));
    assert_eq!(graph.vertex_data(1).collect::<Vec<_>>(), [("width", "9")]);
}

#[test]
fn ids_in_only_one_file_get_one_warning() {
    let Reading { graph, warnings, .. } = joined("p q\nq r\n", "id,label\np,P\ns,S\n");
    assert_eq!(outline(&graph), "p-q|q-r|s");
    let expected = "table: `s` is only in this table, and has no edges; \
                    `q` and 1 more are in the graph but not in this table";
    assert_eq!(Vec::from_iter(warnings.iter().map(ToString::to_string)), [expected]);
}

#[test]
fn ids_are_found_as_other_programs_write_them() {
    for table in [
        "id,label\n7.0,Ann\n8.0,Bo\n",
        ",id,label\n0,7,Ann\n1,8,Bo\n",
        "\"id\" \"label\"\n\"1\" 7 \"Ann\"\n\"2\" 8 \"Bo\"\n",
        "7\tAnn\n8\tBo\n",
    ] {
        let Reading { graph, warnings, .. } = joined("7,8\n", table);
        assert_eq!((outline(&graph), warnings), ("7-8".into(), vec![]), "{table}");
        assert_eq!(attribute(&graph, "7", "label").as_deref(), Some("Ann"), "{table}");
    }
}

#[test]
fn groups_come_from_a_column_or_an_attribute() {
    let reading = joined("p q\nq r\nr s\n", "id,Team\np,red\nq,blue\nr,red\ns,\n");
    let graph = reading.clone().grouped_by("team").unwrap().graph;
    assert_eq!(clusters(&graph), "blue: q; red: p r");
    assert!(reading.grouped_by("side").unwrap_err().to_string().contains("they have `Team`"));
    let dot = file("in", "graph { p [team=red] p -- q }").read();
    assert_eq!(clusters(&dot.grouped_by("team").unwrap().graph), "red: p");
}

#[test]
fn a_table_of_vertices_alone_is_no_list_of_edges() {
    file("in", "Id,Label,side\n1,Ann,x\n2,Bo,y\n").is_guessed("1|2", "--vertices");
    file("in", "Id,Label,floor\n1,Ann,2\n2,Bo,1\n").is_refused(1, "--columns");
}
