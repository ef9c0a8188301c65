//! Theme files.

use glpdraw::Host;
use glpdraw::draw::Theme;

use crate::{Figure, themed};

fn refusal(text: &str) -> String {
    Theme::from_toml(text, "mine.toml").unwrap_err().to_string()
}

#[test]
fn a_theme_overrides_only_the_keys_that_it_names() {
    let dot = "graph { a -- b }";
    let figure = Figure::new(dot, Host::Cycle, &themed("[edge]\ncolor = 'teal'"));
    let usual = Figure::of(dot);
    assert_eq!(figure.svg, usual.svg.replace(&usual.values("edge", "stroke")[0], "#008080"));
    assert_ne!(figure.svg, usual.svg);
}

/// Every key and kind of value of format 1, which all later releases must read. Never edit it.
#[test]
fn format_1_opens() {
    let options = themed(
        r##"format = 1
        base = "dark"
        page = { background = "none", margin = 4.5, grey = false }
        text = { font = "mono", size = 10, color = { light = "black", dark = "#fff" }, muted = "gray50" }
        edge = { color = "0.5 1 0.5", accent = "red", line_width = 2, arrow_size = 6 }
        host = { shown = true, color = "#000000", line_width = 0.5 }
        palette = { colors = ["red", "/set13/2"], tint = 0.3 }
        [vertex]
        shape = "box"
        labels = "inside"
        fill = "white"
        stroke = "blue"
        line_width = 1
        dot = "blue""##,
    );
    let figure = Figure::new("graph { a -- b }", Host::Path, &options);
    assert_eq!(figure.values("vertex", "stroke"), ["#0000ff"; 2]);
    assert_eq!(figure.texts("host"), ["0", "1"]);
    assert!(figure.values("background", "fill").is_empty());
}

#[test]
fn a_bad_theme_is_refused_with_its_line_and_cause() {
    assert_eq!(
        refusal("[edge]\n\ncolour = 'red'"),
        "mine.toml:3: unknown key `edge.colour`; did you mean `edge.color`?"
    );
    assert_eq!(
        refusal("text.size = 1e30"),
        "mine.toml:1: `text.size` must be a number from 1 to 200"
    );
    assert!(
        refusal("new = 1\nformat = 2")
            .starts_with("mine.toml:2: `format` is 2, and this glpdraw reads format 1")
    );
    assert!(refusal("base = 'neon'").contains(r#""light", "dark", "auto", "print", "thesis""#));
    assert!(refusal("\n[edge").starts_with("mine.toml:2: "));
}

#[test]
fn print_turns_the_colours_of_the_graph_grey() {
    let dot = "graph { subgraph cluster { a [style=filled, fillcolor=gold] } a -- b [color=red] }";
    let figure = Figure::new(dot, Host::Cycle, &themed("base = 'print'"));
    let colours = [figure.values("glpdraw", "fill"), figure.values("glpdraw", "stroke")].concat();
    assert!(colours.len() > 8);
    for colour in colours.iter().filter(|&colour| colour != "none") {
        assert!(colour[1..3] == colour[3..5] && colour[3..5] == colour[5..], "{colour}");
    }
}
