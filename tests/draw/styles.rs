//! An attribute has one meaning, which is Graphviz's, in every stage and on every host.

use glpdraw::{Host, Settings};

use crate::Figure;

fn numbers(figure: &Figure, class: &str, attribute: &str) -> Vec<f64> {
    let values = figure.values(class, attribute);
    values.iter().map(|value| value.trim_end_matches("pt").parse().unwrap()).collect()
}

#[test]
fn a_unit_after_a_size_changes_nothing() {
    let mut settings = Settings::default();
    settings.font_size = Some("9pt".parse().unwrap());
    let [bare, with_unit] = ["28", "28pt"].map(|size| {
        let dot = format!("digraph {{ node [fontsize=\"{size}\"]; alphabet }}");
        Figure::new(&dot, Host::Cycle, &settings).svg
    });
    assert_eq!(bare, with_unit);
}

#[test]
fn text_shows_on_the_colour_of_its_cell() {
    let mut settings = Settings::default();
    settings.color_by = Some("v".into());
    for (cell, hidden) in [("white", "#ffffff"), ("black", "#000000")] {
        for value in [0, 2] {
            let label = format!("<<table><tr><td bgcolor='{cell}'>name</td></tr></table>>");
            let dot = format!("graph {{ a [shape=plain, v={value}, label={label}]; b [v=1] }}");
            let inks = Figure::new(&dot, Host::Cycle, &settings).within("vertex", |node| {
                let is_name = node.has_tag_name("text") && node.text() == Some("name");
                Some(
                    node.ancestors()
                        .find_map(|own| own.attribute("fill"))
                        .filter(|_| is_name)?
                        .into(),
                )
            });
            assert!(inks.len() == 1 && inks[0] != hidden, "{inks:?} on {cell}");
        }
    }
}

#[test]
fn a_dark_cluster_keeps_its_colours() {
    let cluster = "style=filled; fillcolor=navy; fontcolor=yellow; label=Live; a -> b";
    let figure = Figure::diagram(&format!("digraph {{ subgraph cluster {{ {cluster} }} }}"), None);
    assert_eq!(figure.values("cluster", "fill"), ["#000080", "#ffff00"]);
}

#[test]
fn a_margin_widens_a_cluster() {
    let [narrow, wide] = [20, 50].map(|margin| {
        let dot = format!("digraph {{ subgraph cluster {{ margin={margin}; a }} }}");
        numbers(&Figure::diagram(&dot, None), "glpdraw", "width")[0]
    });
    assert!((wide - narrow - 60.0).abs() <= 1.0, "{narrow} and {wide}");
}

#[test]
fn clusterrank_and_splines_take_things_out_on_every_host() {
    let dot =
        r#"digraph { clusterrank=none; splines=""; subgraph cluster { label=Live; a -> b } }"#;
    for figure in [Figure::of(dot), Figure::diagram(dot, None)] {
        assert_eq!(figure.texts("glpdraw"), ["a", "b"]);
        assert_eq!(figure.values("edge", "d"), [""; 0]);
    }
}

#[test]
fn each_arrowhead_has_the_colour_of_its_own_line() {
    let figure = Figure::of(r#"digraph { a -> b [dir=both, color="red:blue"] }"#);
    let mut fills = figure.values("edge", "fill");
    fills.sort();
    assert_eq!(fills, ["#0000ff", "#ff0000"]);
}

#[test]
fn a_left_aligned_line_reaches_the_side_of_its_box() {
    let [justified, loose] = [false, true].map(|nojustify| {
        let dot =
            format!(r#"graph {{ a [shape=box, width=3, nojustify={nojustify}, label="left\l"] }}"#);
        numbers(&Figure::of(&dot), "vertex", "x")[0]
    });
    assert!(loose - justified > 80.0, "{justified} and {loose}");
}
