//! Random graphs under random combinations of hosts, views, flags and formats.
//!
//! `GLPDRAW_SEEDS` sets how many are drawn, or with `FIRST..END` which.

use rand::rngs::Xoshiro256PlusPlus;
use rand::{RngExt, SeedableRng};
use roxmltree::Document;

use crate::common::Sandbox;

const USUAL_SEEDS: u64 = 120;

/// Choices are separated by `|`.
const PROBLEMS: &str = "|--host auto|--host auto|--objective diagram|--objective diagram|--host path|--host grid|\
    --host torus|--host hypercube|--host tree|--host cylinder:6x7|--host grid:4x4x3|--objective ccmp|--objective cab|\
    --objective cbs --weighted|--objective minla|--host grid --objective cutwidth|--objective seating|\
    --objective crossings,bandwidth-sum|--objective bandwidth,cutwidth --view front|--objective ccmp --algorithm thesis|\
    --host grid:7x7 --objective diagram|--host-file host.dot --objective bandwidth-sum";
const VIEWS: &str = "layout|chord|routes|input|matrix|reordered|steps|convergence";
/// Each line is used or not on its own.
const FLAGS: [&str; 23] = [
    "--theme dark|--theme auto|--theme print|--theme thesis",
    "--labels all|--labels hubs|--labels none",
    "--bundle",
    "--no-clusters",
    "--flow up|--flow right|--flow left|--flow none",
    "--edges ortho|--edges curved|--edges straight",
    "--order name",
    "--page 8x20cm|--page 30x4cm|--page 2x2cm",
    "--width 5cm|--width 900px",
    "--font-size 9pt|--font-size 30pt",
    "--font serif|--font mono",
    "--wrap none|--wrap 1|--wrap 8",
    "--caption {value}|--caption none",
    "--title Title",
    "--first-slot 1",
    "--color-by degree|--color-by age|--color-by team",
    "--size-by degree|--size-by age",
    "--group-by team",
    "--top 3|--min-weight 2",
    "--pin v0=0",
    "--keep-positions",
    "--start start.txt|--start start.txt --stable",
    "--standalone",
];
const FORMATS: &str = "png|pdf|html|tikz|eps|jpg|dot|json0|order|mtx|plain|cmapx";
const GRAPH: &str = "rankdir=LR|splines=ortho|splines=curved|concentrate=true|label=\"A graph\"|size=\"2,2\"|\
    bgcolor=\"red:blue\"|compound=true|ordering=out|nodesep=0|ranksep=2";
const VERTEX: &str = "shape=box|shape=point|shape=diamond|shape=none|shape=doublecircle|style=invis|label=\"\"|\
    label=\"a label of many words, that is long\"|label=\"שלום 12\"|shape=record label=\"<p>a\"|xlabel=out|\
    label=<<table><tr><td port=\"p\">x</td><td>y</td></tr></table>>|style=filled fillcolor=\"red:green\"|\
    fontsize=1|fontsize=60|width=0 height=0 fixedsize=true|width=3|URL=\"a.html\"|group=g|peripheries=3";
const EDGE: &str = "label=word|label=\"two\\nlines\"|style=invis|style=dashed|dir=both|dir=back|arrowhead=odiamondcrow|\
    headport=p|tailport=n|headlabel=h taillabel=t|constraint=false|minlen=3|minlen=0|penwidth=9|color=\"red:blue\"|\
    lhead=cluster0|ltail=cluster1|weight=0|weight=40|arrowsize=0";

struct Draws(Xoshiro256PlusPlus);

impl Draws {
    fn one_of(&mut self, choices: &'static str) -> &'static str {
        let choices = Vec::from_iter(choices.split('|'));
        choices[self.0.random_range(..choices.len())]
    }

    fn maybe(&mut self, chance: f64, choices: &'static str) -> &'static str {
        if self.0.random_bool(chance) { self.one_of(choices) } else { "" }
    }

    /// With loops, parallel edges, lone vertices, and clusters that nest, overlap or are empty.
    fn graph(&mut self) -> String {
        let (count, fancy) = (self.0.random_range(1..=30_usize), self.0.random_range(0.0..0.6));
        let (kind, link) =
            if self.0.random_bool(0.6) { ("digraph", "->") } else { ("graph", "--") };
        let mut text = format!("{kind} {{ {} {}\n", self.maybe(0.4, GRAPH), self.maybe(0.2, GRAPH));
        for vertex in 0..count {
            let [age, team, x, y] = [90, 3, 5, 5].map(|end| self.0.random_range(0..end));
            let own = self.maybe(fancy, VERTEX);
            text += &format!("v{vertex} [age={age} team=t{team} pos=\"{x}00,{y}00\" {own}]\n");
        }
        let subgraphs = self.0.random_range(0..4);
        for index in 0..subgraphs {
            text += &if self.0.random_bool(0.75) {
                format!("subgraph cluster{index} {{ {}", self.maybe(0.5, "label=Title"))
            } else {
                format!("{{ rank={}", self.one_of("same|min|sink"))
            };
            for _ in 0..self.0.random_range(0..5) {
                text += &format!(" v{}", self.0.random_range(..count));
            }
            text += self.maybe(0.7, " }\n");
        }
        text += &"}".repeat(text.matches('{').count() - text.matches('}').count() - 1);
        for _ in 0..self.0.random_range(0..=2 * count) {
            let [a, b] = [(); 2].map(|()| self.0.random_range(..count));
            let (weight, own) = (self.0.random_range(-2..9), self.maybe(fancy, EDGE));
            text += &format!("v{a} {link} v{b} [weight={weight} {own}]\n");
        }
        text + "}"
    }

    fn flags(&mut self) -> String {
        let mut flags =
            vec![self.one_of(PROBLEMS).into(), self.one_of("--effort none|--effort quick").into()];
        for _ in 0..self.0.random_range(0..5_u8).saturating_sub(2) {
            flags.push(format!("--view {}", self.one_of(VIEWS)));
        }
        flags.extend(FLAGS.map(|choices| self.maybe(0.15, choices).to_owned()));
        flags.push(self.maybe(0.3, "--weight weight").into());
        Vec::from_iter(flags.iter().flat_map(|it| it.split_whitespace())).join(" ")
    }
}

/// Whether the figure was drawn. It may be refused, but only with a reason.
fn is_drawn_well(seed: u64) -> bool {
    let mut draws = Draws(Xoshiro256PlusPlus::seed_from_u64(seed));
    let (graph, flags, format) = (draws.graph(), draws.flags(), draws.one_of(FORMATS));
    let case = format!("seed {seed}: {flags} -T{format}\n{graph}");
    let sandbox = Sandbox::with(&graph);
    sandbox.write("start.txt", "v3\nv0\nv1\n");
    sandbox.write("host.dot", sandbox.run("generate wheel 31").succeeds().stdout);
    let outputs = format!("--dpi 12 -Tsvg -o svg -Tjson -o json -T{format} -o other");
    let run = sandbox.command(&format!("in.dot {flags} {outputs}")).output().unwrap();
    let said = String::from_utf8_lossy(&run.stderr);
    if !run.status.success() {
        assert!(
            matches!(run.status.code(), Some(1 | 2)) && said.contains("error: "),
            "{said}{case}"
        );
        assert!(
            !said.contains("not of this graph") && !said.contains("layout view alone"),
            "{said}{case}"
        );
        return false;
    }
    let is_text = !matches!(format, "png" | "pdf" | "jpg" | "html");
    for file in ["svg", "json", "other"].into_iter().take(2 + usize::from(is_text)) {
        let text = sandbox.text(file);
        let is_no_number = |word: &str| matches!(word, "NaN" | "inf");
        assert!(!text.split(|c: char| !c.is_alphabetic()).any(is_no_number), "{file}, {case}");
    }
    let (svg, layout) = (sandbox.text("svg"), sandbox.text("json"));
    let svg = Document::parse(&svg).unwrap_or_else(|error| panic!("{error}, {case}"));
    let layout: serde_json::Value = serde_json::from_str(&layout).unwrap();
    let vertices = layout["vertices"].as_array().unwrap();
    let mut slots = crate::sorted(vertices.iter().map(|it| it["slot"].as_u64()).collect());
    slots.dedup();
    assert_eq!(slots.len(), vertices.len(), "{case}");
    if !flags.contains("--view") {
        let count = |name| svg.descendants().filter(|it| it.has_attribute(name)).count();
        // Invisible things are left out.
        let graph = glpdraw::read::from_path(sandbox.path("in.dot")).unwrap();
        let is_shown =
            |id: &serde_json::Value| !graph.clone().add_vertex(id.as_str().unwrap()).is_invisible();
        assert_eq!(
            count("data-id"),
            vertices.iter().filter(|it| is_shown(&it["id"])).count(),
            "{case}"
        );
        let edges = layout["edges"].as_array().unwrap().len();
        let invisible =
            graph.edges().iter().filter(|edge| edge.attributes().is_invisible()).count();
        // Thinning may have taken any of them.
        let is_thinned = flags.contains("--top") || flags.contains("--min-weight");
        let shown =
            edges.saturating_sub(invisible)..=edges - if is_thinned { 0 } else { invisible };
        assert!(shown.contains(&count("data-source")) || case.contains("concentrate"), "{case}");
    }
    true
}

#[test]
fn any_combination_is_drawn_whole_or_refused_with_a_reason() {
    let seeds = std::env::var("GLPDRAW_SEEDS").map_or(0..USUAL_SEEDS, |text| {
        let (first, end) = text.split_once("..").unwrap_or(("0", &text));
        first.parse().unwrap()..end.parse().unwrap()
    });
    let drawn = seeds.clone().filter(|&seed| is_drawn_well(seed)).count();
    assert!(4 * drawn >= 3 * seeds.count(), "only {drawn} were drawn");
}
