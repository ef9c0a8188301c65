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
