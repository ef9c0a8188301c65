//! The formats that programs read keep each edge, its colour and its ends, in random diagrams.

use std::collections::BTreeMap;

use glpdraw::read;
use rand::rngs::Xoshiro256PlusPlus;
use rand::{RngExt, SeedableRng};
use serde_json::Value;

use crate::common::{Sandbox, lacks};
use crate::sorted;

const SEEDS: u64 = 30;
/// That of the theme's edges, which the sample theme sets.
const USUAL: &str = "#345678";

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
struct Edge {
    ends: [String; 2],
    colour: String,
    /// Whether it has an arrowhead at its tail and at its head.
    arrows: [bool; 2],
}

/// Boxes in fans, which share trunks.
fn random(seed: u64) -> (String, Vec<Edge>) {
    let mut random = Xoshiro256PlusPlus::seed_from_u64(seed);
    let (mut text, mut edges) = (String::from("digraph { node [shape=box]\n"), Vec::new());
    let dirs = [
        ("forward", [false, true]),
        ("both", [true, true]),
        ("back", [true, false]),
        ("none", [false; 2]),
    ];
    let (dir, arrows) = dirs[random.random_range(0..8_usize).saturating_sub(4)];
    for head in 1..random.random_range(4..12_u32) {
        let mut tails =
            vec![random.random_range(0..head.div_ceil(3)), random.random_range(0..head)];
        tails.truncate(if tails[0] != tails[1] && random.random_bool(0.3) { 2 } else { 1 });
        for tail in tails {
            let colour =
                ["", "", "", "#aa0000", "#0000aa:#00aa00"][random.random_range(0..5_usize)];
            let own = if colour.is_empty() { String::new() } else { format!("color=\"{colour}\"") };
            text += &format!("v{tail} -> v{head} [dir={dir} {own}]\n");
            let colour = colour.get(..7).unwrap_or(USUAL).into();
            edges.push(Edge { ends: [tail, head].map(|end| format!("v{end}")), colour, arrows });
        }
    }
    (text + "}", sorted(edges))
}

/// The tips in an edge's `pos`.
fn tips(pos: &str) -> [Option<[f64; 2]>; 2] {
    ["s,", "e,"].map(|prefix| pos.split(' ').find_map(|word| word.strip_prefix(prefix)).map(pair))
}

fn pair(text: &str) -> [f64; 2] {
    let (x, y) = text.split_once(',').unwrap();
    [x, y].map(|number| number.parse().unwrap())
}

/// The edges that Graphviz's JSON draws. Each tip must lie on the box of its end.
#[track_caller]
fn of_json(text: &str) -> Vec<Edge> {
    let root: Value = serde_json::from_str(text).unwrap();
    let edge = |edge: &Value| {
        let ends =
            ["tail", "head"].map(|end| &root["objects"][edge[end].as_u64().unwrap() as usize]);
        let tips = tips(edge["pos"].as_str().unwrap());
        for (end, tip) in ends.iter().zip(tips).filter_map(|(end, tip)| Some((end, tip?))) {
            let centre = pair(end["pos"].as_str().unwrap());
            let half = ["width", "height"]
                .map(|it| 36.0 * end[it].as_str().unwrap().parse::<f64>().unwrap());
            let gap = [0, 1].map(|axis| (tip[axis] - centre[axis]).abs() - half[axis]);
            assert!(gap[0].max(gap[1]).abs() < 2.5, "{edge}");
        }
        let arrows = ["_tdraw_", "_hdraw_"].map(|key| edge.get(key).is_some());
        assert_eq!(arrows, tips.map(|tip| tip.is_some()), "{edge}");
        let pen = edge["_draw_"].as_array().unwrap().iter().find(|it| it["op"] == "c").unwrap();
        let colour = pen["color"].as_str().unwrap();
        let colour = colour.strip_suffix("ff").filter(|it| it.len() == 7).unwrap_or(colour).into();
        Edge { ends: ends.map(|end| end["name"].as_str().unwrap().into()), colour, arrows }
    };
    sorted(root["edges"].as_array().unwrap().iter().map(edge).collect())
}

fn of_dot(text: &str) -> Vec<Edge> {
    let graph = read::from_bytes(text.as_bytes(), "out.dot", &Default::default()).unwrap().graph;
    let names = Vec::from_iter(graph.names());
    let edge = |edge: &glpdraw::graph::Edge| {
        let get = |name| edge.attributes().get(name).unwrap();
        assert!(
            edge.attributes()
                .get("arrowsize")
                .is_none_or(|size| size.parse::<f64>().unwrap() < 1.5)
        );
        Edge {
            ends: [edge.source(), edge.target()].map(|end| names[end].into()),
            colour: get("color").split(':').next().unwrap().into(),
            arrows: tips(get("pos")).map(|tip| tip.is_some()),
        }
    };
    sorted(graph.edges().iter().map(edge).collect())
}

/// By their ends, the colours of the edges in `plain`.
fn of_plain(text: &str) -> BTreeMap<[String; 2], String> {
    let rows = text
        .lines()
        .filter(|line| line.starts_with("edge "))
        .map(|line| Vec::from_iter(line.split(' ')));
    rows.map(|row| ([row[1].into(), row[2].into()], row[row.len() - 1].into())).collect()
}

#[test]
fn edges_keep_their_colours_and_ends() {
    let (has_graphviz, mut trunks) = (!lacks("dot"), 0);
    for seed in 0..SEEDS {
        let (text, edges) = random(seed);
        let sandbox = Sandbox::with(&text);
        sandbox.write("theme.toml", format!("edge.color = \"{USUAL}\""));
        let outputs = "-Tsvg -o out.svg -Tdot -o out.dot -Tplain -o out.txt -Tjson -o out.json";
        let as_dot = "ln -s \"$GLPDRAW\" dot && ./dot in.dot --edges ortho --effort quick --theme theme.toml";
        sandbox.shell(&format!("{as_dot} {outputs}")).succeeds();
        trunks += sandbox.text("out.svg").matches("stroke-opacity=\"0\"").count();
        assert_eq!(of_dot(&sandbox.text("out.dot")), edges, "{text}");
        assert_eq!(of_json(&sandbox.text("out.json")), edges, "{text}");
        let colours = edges.iter().map(|edge| (edge.ends.clone(), edge.colour.clone()));
        assert_eq!(of_plain(&sandbox.text("out.txt")), colours.collect(), "{text}");
        if has_graphviz {
            assert_eq!(
                of_json(&sandbox.shell("dot -Tjson out.dot").succeeds().stdout),
                edges,
                "{text}"
            );
        }
    }
    assert!(trunks > SEEDS as usize, "only {trunks} edges were in trunks");
}
