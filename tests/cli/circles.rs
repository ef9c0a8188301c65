//! The cycle and the path on a page: their form, their direction, and what stands beside them.

use crate::common::Sandbox;

/// The width and height of a figure.
fn size(svg: &str) -> [f64; 2] {
    let document = roxmltree::Document::parse(svg).unwrap();
    let numbers: Vec<_> =
        document.root_element().attribute("viewBox").unwrap().split(' ').collect();
    [2, 3].map(|index| numbers[index].parse().unwrap())
}

/// Where the text with some content stands.
fn place(svg: &str, content: &str) -> [f64; 2] {
    let document = roxmltree::Document::parse(svg).unwrap();
    let text =
        document.descendants().find(|it| it.has_tag_name("text") && it.text() == Some(content));
    ["x", "y"].map(|axis| text.unwrap().attribute(axis).unwrap().parse().unwrap())
}

/// The first and the last point of the line of the first edge.
fn ends(svg: &str) -> [[f64; 2]; 2] {
    let document = roxmltree::Document::parse(svg).unwrap();
    let edge = document.descendants().find(|it| it.has_attribute("data-source")).unwrap();
    let path = edge.first_element_child().unwrap().attribute("d").unwrap();
    let numbers: Vec<f64> = path.split(['M', 'C', ' ']).filter_map(|it| it.parse().ok()).collect();
    [0, numbers.len() - 2].map(|at| [numbers[at], numbers[at + 1]])
}

fn drawn(dot: &str, flags: &str) -> String {
    Sandbox::with(dot).run(&format!("in.dot --host cycle --effort quick {flags}")).succeeds().stdout
}

fn wide_boxes(count: usize) -> String {
    let edges: String = (1..count).map(|it| format!("{} -> {it}\n", it / 2)).collect();
    format!("digraph {{ node [shape=box, label=\"a rather wide box \\N\"] {edges} }}")
}

#[test]
fn wide_boxes_take_the_form_of_the_page_and_stay_upright() {
    let svg = drawn(&wide_boxes(36), "");
    let [width, height] = size(&svg);
    // Text of 14 pt is then at least 12 px on a page of 800 by 1100 px.
    assert!(height > width && width < 930.0 && height < 1280.0, "{width} by {height}");
    assert!(!svg.contains("rotate("));
    let [width, height] = size(&drawn(&wide_boxes(36), "--page 1600x600px"));
    assert!(width > height);
}

#[test]
fn a_path_runs_down_the_page_when_it_would_not_fit_across() {
    let [across, down] = [2, 12].map(|count| size(&drawn(&wide_boxes(count), "--host path")));
    assert!(across[0] > across[1] && down[1] > down[0]);
}

#[test]
fn a_few_vertices_make_a_small_ring_whatever_their_gaps() {
    for dot in [
        "a:n -> b; c",
        "a -> b -> c; c -> a [label=\"a long label here\"]; d -> e",
        "subgraph cluster { a } b",
    ] {
        let svg = drawn(&format!("digraph {{ node [shape=box] {dot} }}"), "");
        assert!(size(&svg).iter().all(|&side| side < 420.0) && !svg.contains("rotate("), "{dot}");
    }
}

#[test]
fn a_legend_stands_beside_the_ring() {
    let svg = drawn("graph { a--b--c--d--a; subgraph cluster_legend { label=Legend; x--y } }", "");
    let lowest =
        ["a", "b", "c", "d"].map(|name| place(&svg, name)[1]).into_iter().fold(0.0, f64::max);
    assert!(place(&svg, "Legend")[1] > lowest && place(&svg, "x")[1] == place(&svg, "y")[1]);
}

#[test]
fn nested_clusters_each_have_a_band() {
    let dot = "graph { subgraph cluster_o { label=Outer; a; subgraph cluster_i { label=Inner; b c } } a--b--c--d--a }";
    for flags in ["", "--host path", "--bundle", "--labels none"] {
        let run = Sandbox::with(dot).run(&format!("in.dot {flags}")).succeeds();
        assert_eq!(run.stdout.matches("class=\"cluster\"").count(), 2);
        assert!(run.stdout.contains(">Outer<") && run.stdout.contains(">Inner<"));
        assert!(!run.stderr.contains("warning"), "{}", run.stderr);
    }
}

#[test]
fn a_path_is_bundled_wherever_its_cluster_stands() {
    for members in ["a b", "b c", "c d", "a b c d"] {
        let dot =
            format!("digraph {{ a -> b -> c -> d; a -> d; subgraph cluster {{ {members} }} }}");
        let run = Sandbox::with(&dot).run("in.dot --host path --bundle --effort none").succeeds();
        assert_eq!(run.stdout.matches("class=\"edge\"").count(), 4, "{members}");
    }
}

#[test]
fn a_tree_starts_at_its_root_and_has_no_backward_edge() {
    let sandbox =
        Sandbox::with("digraph { z -> m -> a; m -> q; z -> b -> y; b -> c -> d; z -> e }");
    for host in ["cycle", "path"] {
        let layout = sandbox.layout(&format!("in.dot --host {host}"));
        let vertices = layout["vertices"].as_array().unwrap();
        let slot =
            |name: &_| vertices.iter().find(|it| it["id"] == *name).unwrap()["slot"].as_u64();
        assert_eq!((&layout["value"], slot(&"z".into())), (&0.into(), Some(0)));
        assert!(
            layout["edges"]
                .as_array()
                .unwrap()
                .iter()
                .all(|it| slot(&it["source"]) < slot(&it["target"]))
        );
    }
}

#[test]
fn an_edge_ends_at_its_field() {
    let dot = "graph { node [shape=record] a [label=\"{<p>one|<q>two|<r>three}\"]; b [label=\"{<p>ONE|<q>TWO|<r>THREE}\"]; c; a:r -- b:p }";
    for host in ["cycle", "path", "grid"] {
        let svg = drawn(dot, &format!("--host {host}"));
        for (end, field) in ends(&svg).into_iter().zip(["three", "ONE"]) {
            assert!((end[1] - place(&svg, field)[1] + 5.0).abs() < 4.0, "{field} on the {host}");
        }
    }
}

#[test]
fn invisible_edges_are_counted_aloud_and_drawn_in_no_view() {
    let sandbox = Sandbox::with("graph { a -- b [style=invis]; c }");
    for view in ["layout", "routes", "input", "matrix", "chord"] {
        let run = sandbox
            .run(&format!("in.dot --view {view}"))
            .succeeds()
            .says(if view == "input" { "drawn freely" } else { "; this counts 1 invisible edge" });
        let document = roxmltree::Document::parse(&run.stdout).unwrap();
        let is_edge =
            |class: &str| class.split(' ').any(|it| ["edge", "route", "matrix"].contains(&it));
        let mut edges =
            document.descendants().filter(|it| it.attribute("class").is_some_and(is_edge));
        assert!(edges.all(|group| group.first_element_child().is_none()), "{view}");
    }
}
