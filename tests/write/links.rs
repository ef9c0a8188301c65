//! A link can be clicked in PDF and PostScript, whether or not it has text.

use crate::common::{Sandbox, lacks};

const LINKED: &str = r#"digraph { subgraph cluster_x { URL="https://example.org/box"; a }
    b [URL="https://example.org/(vertex)"]; a -> b [URL="https://example.org/line"] }"#;

#[test]
fn clusters_edges_and_vertices_keep_their_links() {
    if lacks("pdfinfo") || lacks("ps2pdf") {
        return;
    }
    let sandbox = Sandbox::with(LINKED);
    for flags in ["--objective diagram", "--host cycle"] {
        sandbox.run(&format!("in.dot {flags} -Tpdf -o own.pdf -Tps2 -o o.ps")).succeeds();
        sandbox.shell("ps2pdf o.ps ps.pdf").succeeds();
        for file in ["own.pdf", "ps.pdf"] {
            let links = sandbox.shell(&format!("pdfinfo -url {file}")).succeeds().stdout;
            assert!(["/box", "/(vertex)", "/line"].iter().all(|it| links.contains(it)), "{links}");
        }
    }
}

#[test]
fn a_slanting_edges_link_keeps_to_its_line() {
    let graph = r#"graph { layout=nop; a [pos="0,0"]; b [pos="100,100"]; a -- b [URL=x] }"#;
    let page = Sandbox::with(graph).run("in.dot -Tps").succeeds().stdout;
    let sizes = Vec::from_iter(page.split("/Rect [").skip(1).map(|rest| {
        let sides = rest.split(']').next().unwrap().split(' ');
        let sides = Vec::from_iter(sides.map(|side| side.parse::<f64>().unwrap()));
        (sides[2] - sides[0]).max(sides[3] - sides[1])
    }));
    assert!(sizes.len() > 5 && sizes.iter().all(|size| (6.0..13.0).contains(size)), "{sizes:?}");
}
