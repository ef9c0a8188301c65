//! The stated limits.

use glpdraw::read::ErrorKind;

use crate::file;

#[track_caller]
fn is_past(limit: &str, content: &str) {
    assert_eq!(file("in.rnd", content).is_refused(1, limit).kind(), ErrorKind::Limit);
}

#[test]
fn claims_are_refused_before_anything_is_allocated() {
    is_past("2,000,000 vertices", "p edge 2000001 0");
    is_past("2,000,000 vertices", "99999999999999999999999 99999999999999999999999 1\n1 2");
    is_past("20,000,000 edges", "p edge 5 90000000");
    file("in.mtx", "1500000 1500001 0").is_refused(1, "2,000,000 vertices");
    file("in.mtx", "9 9 900000000").is_refused(1, "20,000,000 edges");
}

#[test]
fn expanded_edges_count() {
    let group: String = (0..4500).map(|vertex| format!("{vertex} ")).collect();
    is_past("20,000,000 edges", &format!("digraph {{ {{{group}}} -> {{{group}}} }}"));
}

#[test]
fn nesting() {
    let nest = |open: &str, close: &str, depth| open.repeat(depth) + "p" + &close.repeat(depth);
    let kinds: [&dyn Fn(usize) -> String; 3] = [
        &|depth| format!("graph {{ {} }}", nest("{", "}", depth)),
        &|depth| format!("graph {{ p [label=\"{}\" shape=record] }}", nest("{", "}", depth)),
        &|depth| format!("graph {{ p [label=<{}>] }}", nest("<b>", "</b>", depth)),
    ];
    for kind in kinds {
        file("in", &kind(256)).is("p");
        is_past("256 levels", &kind(257));
        is_past("256 levels", &kind(100_000));
    }
}

#[test]
fn nesting_in_data_formats() {
    let nest = |open: &str, close: &str| open.repeat(300) + &close.repeat(300);
    is_past("256 levels", &format!("<graphml>{}</graphml>", nest("<a>", "</a>")));
    is_past("256 levels", &format!("graph [ {} ]", nest("a [ ", "] ")));
    is_past("256 levels", &format!("{{\"links\": {}}}", nest("[", "]")));
    let ring = r#"[{"data": {"id": "p", "parent": "q"}}, {"data": {"id": "q", "parent": "p"}}]"#;
    is_past("256 levels", ring);
    is_past("2,000,000 vertices", "*Vertices 2000001");
    file("in.metis", "2000001 1").is_refused(1, "2,000,000 vertices");
}

#[test]
fn escapes_and_defaults_repeat_only_so_much_text() {
    let long = "x".repeat(20_000);
    let many = |escape: &str| escape.repeat(100);
    is_past("1 MiB", &format!("graph {long} {{ p [label=\"{}\"] }}", many("\\G")));
    is_past("1 MiB", &format!("graph {{ p [label={long} tooltip=\"{}\"] }}", many("\\L")));
    is_past("1 MiB", &format!("graph {{ {long} -- q [label=\"{}\"] }}", many("\\E")));
    let names: String = (0..100).map(|vertex| format!("{vertex} ")).collect();
    is_past("1 MiB", &format!("graph {{ node [label={long}] {names} }}"));
    file("in", &format!("graph {long} {{ p [label=\"\\G \\G\"] }}")).is("p");
}
