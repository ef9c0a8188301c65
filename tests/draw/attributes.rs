//! What a DOT author wrote is drawn, or named in a warning.

use glpdraw::draw::{DrawError, Options};
use glpdraw::{Graph, Host};

use crate::{Figure, scene_of, try_scene};

#[test]
fn escapes_and_entities_become_text() {
    let figure = Figure::of(
        r#"digraph g { label="\G"; a [label="\N in \G\n&alpha; &lt; &#946;"]; a -> b [label="\E"] }"#,
    );
    assert_eq!(figure.texts("vertex"), ["a in g", "α < β", "b"]);
    assert_eq!(figure.texts("edge"), ["a->b"]);
    assert_eq!(figure.texts("title"), ["g"]);
}

#[test]
fn records_and_tables_show_their_cells() {
    let figure = Figure::of(
        r#"graph { a [shape=record, label="<p> one | { two | a \| b }"]
           b [label=<<table><tr><td>x &amp; y</td><td>z<br/>w</td></tr></table>>] }"#,
    );
    assert_eq!(figure.texts("vertex"), ["one", "two", "a | b", "x & y", "z", "w"]);
}

#[test]
fn colours_and_fonts_reach_the_figure() {
    let figure = Figure::of(
        r##"graph { bgcolor=ivory; a [style=filled, fillcolor="/blues3/1", color="#f00", fontcolor=navy, fontsize=20, penwidth=3] }"##,
    );
    assert_eq!(figure.values("background", "fill"), ["#fffff0"]);
    assert_eq!(figure.values("vertex", "fill"), ["#deebf7", "#000080"]);
    assert_eq!(figure.values("vertex", "stroke"), ["#ff0000"]);
    assert_eq!(figure.values("vertex", "stroke-width"), ["3"]);
    assert_eq!(figure.values("vertex", "font-size"), ["20"]);
    assert!(figure.warnings.is_empty());
}

#[test]
fn text_on_a_dark_fill_turns_white() {
    let figure = Figure::of("graph { a [style=filled, fillcolor=black] }");
    assert_eq!(figure.values("vertex", "fill"), ["#000000", "#ffffff"]);
}

#[test]
fn dir_decides_the_arrowheads() {
    for (dir, heads) in [("forward", 1), ("back", 1), ("both", 2), ("none", 0)] {
        let figure = Figure::of(&format!("graph {{ a -- b [dir={dir}] }}"));
        assert_eq!(figure.values("edge", "fill").len(), heads, "{dir}");
    }
}

#[test]
fn what_is_not_drawn_makes_one_warning() {
    let figure = Figure::of(
        r#"digraph { rankdir=LR; a [shape=epsf]; b [color=reddish]; a:n -> b; c [shape=epsf] }"#,
    );
    assert_eq!(figure.warnings, ["not drawn: shape=epsf, the unknown colour `reddish`"]);
    assert_eq!(figure.texts("vertex"), ["a", "b", "c"]);
}

#[test]
fn absurd_values_are_clamped_with_a_warning() {
    let names = [
        "fontsize",
        "penwidth",
        "width",
        "height",
        "arrowsize",
        "peripheries",
        "margin",
        "sides",
        "skew",
    ];
    for (name, value) in
        names.iter().flat_map(|name| ["1e30", "NaN", "-inf"].map(|value| (name, value)))
    {
        let set = format!("[{name}=\"{value}\"]");
        let dot = format!(
            "digraph {{ node [shape=polygon]; node {set}; edge {set}; a -> b -> c -> a -> a; b -> d [label=x] }}"
        );
        for host in [Host::Cycle, Host::Path, Host::Grid] {
            let figure = Figure::new(&dot, host, &Options::default());
            assert!(
                figure.warnings[0].ends_with(&format!("clamped or ignored: {name}={value}")),
                "{:?}",
                figure.warnings
            );
            let width = &figure.values("glpdraw", "width")[0];
            assert!(
                (20.0..1e5).contains(&width.trim_end_matches("pt").parse::<f64>().unwrap()),
                "{set}: {width}"
            );
        }
    }
}

#[test]
fn only_safe_links_are_kept() {
    let figure = Figure::of(
        r#"graph { a [URL="https://example.org/\N"]; b [href="b.html#top"]; c [URL="javascript:alert(1)"]
           d [URL="&#106;avascript:alert(1)"]; e [URL=" file:///etc/passwd"] }"#,
    );
    assert_eq!(figure.values("vertex", "href"), ["https://example.org/a", "b.html#top"]);
    assert_eq!(figure.warnings, ["not drawn: links that are not http, https, mailto or relative"]);
}

#[test]
fn records_nest_256_deep_and_no_deeper() {
    let nested = |depth: usize| {
        let mut graph = Graph::undirected();
        graph.add_vertex("a").set("shape", "record");
        graph.add_vertex("a").set("label", &format!("{}x{}", "{".repeat(depth), "}".repeat(depth)));
        scene_of(&graph, Host::Cycle, &Options::default()).err()
    };
    assert_eq!(nested(256), None);
    assert_eq!(nested(257), Some(DrawError::NestedTooDeeply("vertex `a`".into())));
}

#[test]
fn clusters_are_bands_where_they_are_whole_and_otherwise_a_legend() {
    let clusters = "subgraph cluster_1 { label=One; a; b } subgraph cluster_2 { label=Two; c; d }";
    for (host, order, swatches) in [
        (Host::Cycle, "", 0),
        (Host::Cycle, "a; c; d; b", 0),
        (Host::Path, "a; c; d; b", 2),
        (Host::Grid, "", 2),
    ] {
        let figure =
            Figure::new(&format!("graph {{ {order} {clusters} }}"), host, &Options::default());
        let mut names = figure.texts("cluster");
        names.sort();
        assert_eq!(names, ["One", "Two"]);
        assert_eq!(figure.values("cluster", "rx").len(), swatches, "{host} {order}");
    }
}

#[test]
fn labels_move_outside_and_then_go_as_vertices_grow_many() {
    let figure = |count: usize| {
        Figure::of(&format!(
            "graph {{ {} }}",
            (0..count).map(|v| format!("v{v};")).collect::<String>()
        ))
    };
    assert!(figure(12).values("vertex", "transform").is_empty());
    let turns = figure(100).values("vertex", "transform");
    let degrees =
        |turn: &String| turn["rotate(".len()..].split(' ').next().unwrap().parse::<f64>().unwrap();
    assert!(turns.len() >= 98 && turns.iter().all(|turn| degrees(turn).abs() <= 90.0));
    assert!(figure(1000).texts("vertex").is_empty());
}

#[test]
fn the_longest_edge_of_a_grid_takes_the_accent_unless_another_is_picked() {
    let dot =
        "graph { a; b -- c [id=longest]; a -- c [id=picked]; a -- b [id=twin]; b -- d [id=other] }";
    let mut options = Options::default();
    assert_eq!(Figure::new(dot, Host::Grid, &options).values("accent", "id"), ["longest"]);
    options.highlight = vec![("c".into(), "a".into())];
    assert_eq!(Figure::new(dot, Host::Grid, &options).values("accent", "id"), ["picked"]);
    options.highlight = vec![("c".into(), "d".into())];
    assert_eq!(
        try_scene(dot, Host::Grid, &options),
        Err(DrawError::NoSuchEdge("c".into(), "d".into()))
    );
}

#[test]
fn a_width_fits_the_page_and_warns_of_small_text() {
    let at = |width: &str| {
        let mut options = Options::default();
        options.width = Some(width.parse().unwrap());
        Figure::new("graph { a -- b -- c -- d -- e -- a }", Host::Cycle, &options)
    };
    assert_eq!(at("2in").values("glpdraw", "width")[0], "144pt");
    assert!(at("2in").warnings.is_empty());
    assert!(at("15mm").warnings[0].contains("it reaches 5 pt at a width of"));
}
