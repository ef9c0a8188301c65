//! Pictures that must not change by accident. `GLPDRAW_BLESS=1 cargo test` writes them anew; look
//! at each that changed before committing it.

use std::{env, fs, path::Path};

use glpdraw::Host;
use glpdraw::draw::Theme;
use glpdraw::settings::Edges;

use crate::{Figure, themed};

const HOSTS: [Host; 3] = [Host::Cycle, Host::Path, Host::Grid];

/// A cluster, a loop, opposite edges, an edge label, and an edge that must pass a vertex.
const SMALL: &str = "digraph small {
    subgraph cluster_start { label=start; A; B }
    C; D; E [shape=box]
    A -> B -> C -> D -> E -> D; A -> C [label=skip]; B -> E [color=darkgreen]; C -> C
}";

const STYLED: &str = r##"digraph styled {
    label="Shapes, labels and arrowheads"
    a [shape=cylinder, label=store, style=filled, fillcolor=lightyellow]
    b [shape=Mrecord, label="{head|{left|right}}"]
    c [shape=plain, label=<<table><tr><td colspan="2" bgcolor="#dde8dd"><b>table</b></td></tr>
        <tr><td>H<sub>2</sub>O</td><td><i>two</i><br/>lines</td></tr></table>>]
    d [shape=diamond, label="if", xlabel=beside]
    e [shape=note, label="left\lright\r", fontname=Courier]
    f [shape=doublecircle, style=dashed]
    g [shape=folder, color="0.6 0.9 0.6", fontcolor="/dark23/2"]
    a -> b [arrowhead=vee]; b -> c [dir=both, arrowtail=odiamond, arrowhead=crow]
    c -> d [style=dotted, arrowhead=dot]; d -> e [penwidth=3]; e -> f [arrowhead=tee]
    f -> g [arrowhead=empty, headlabel=1, taillabel=n]; g -> a [style=invis]; a -> d [style=bold]
}"##;

fn compare(name: &str, figure: &Figure) {
    let path = Path::new(env!("CARGO_MANIFEST_DIR")).join(format!("tests/golden/{name}.svg"));
    if env::var_os("GLPDRAW_BLESS").is_some() {
        fs::write(&path, &figure.svg).unwrap();
    }
    assert!(figure.warnings.is_empty(), "{name}: {:?}", figure.warnings);
    let golden = fs::read_to_string(&path).unwrap_or_default().replace("\r\n", "\n");
    assert!(figure.svg == golden, "{name}.svg has changed; if that is meant, set GLPDRAW_BLESS=1");
}

#[test]
fn each_host_in_each_theme() {
    for host in HOSTS {
        for theme in Theme::names() {
            let options = themed(&format!("base = '{theme}'"));
            compare(&format!("{host}-{theme}"), &Figure::new(SMALL, host, &options));
        }
    }
}

#[test]
fn each_host_with_dots() {
    let edges = (0..12).map(|from| format!("dot{from} -- dot{};", (from * 5 + 2) % 12));
    let dot = format!("graph dots {{ {} }}", edges.collect::<String>());
    for host in HOSTS {
        for labels in ["outside", "none"] {
            let options = themed(&format!("vertex.labels = '{labels}'"));
            compare(&format!("{host}-labels-{labels}"), &Figure::new(&dot, host, &options));
        }
    }
}

#[test]
fn the_styling_of_dot() {
    compare("styled", &Figure::of(STYLED));
}

#[test]
fn a_diagram_with_each_kind_of_edge() {
    let dot = r#"digraph diagram { compound=true
        subgraph cluster_outer { label=outer; a; subgraph cluster_inner { label=inner; b; c } }
        d [shape=record, label="<x>left|<y>right"]
        start -> a [label=go]; a -> {b c}; c -> c [label=again]; b -> d:x; c -> d:y
        start -> end [style=dashed]; d -> end:eth0; start -> b [lhead=cluster_outer]
    }"#;
    for edges in [Edges::Ortho, Edges::Curved, Edges::Straight] {
        compare(&format!("diagram-{edges}"), &Figure::diagram(dot, Some(edges)));
    }
}

/// Each file of `tests/diagrams`, at normal effort and with the edges that suit it.
#[test]
fn each_kind_of_diagram() {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/diagrams");
    let paths = Vec::from_iter(fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path()));
    assert!(paths.len() >= 12);
    for path in paths {
        let name = format!("diagram-{}", path.file_stem().unwrap().display());
        compare(&name, &Figure::diagram(&fs::read_to_string(path).unwrap(), None));
    }
}
