//! What a diagram promises beyond any picture, as a property test.

use super::faults::{Line, faults};
use super::{LABELS, SHAPES, parsed};
use crate::geometry::{Flow, Point, point};
use crate::graph::ClusterTree;
use crate::random::Random;
use crate::scene::{Mark, Role, Scene};
use crate::search::Effort;
use crate::settings::{Edges, Goal, Settings};
use crate::{Figure, Graph};

/// In points. Two lines that run together for longer than this share a stretch.
const SHARED: f64 = 6.0;

pub(super) fn drawn(graph: &Graph, settings: Settings) -> Scene {
    let settings = Settings { objective: Some(Goal::DIAGRAM), ..settings };
    Figure::new(graph.clone(), &settings).unwrap().scene().unwrap().clone()
}

/// The first mark of each group of a kind, by the group's index.
fn outlines(scene: &Scene, index: fn(Role) -> Option<u32>) -> Vec<(usize, Line)> {
    let groups = scene.groups.iter();
    groups
        .filter_map(|group| Some((index(group.role)? as usize, Line::of(&group.marks[0]))))
        .collect()
}

/// The faults of any picture, and: text that is struck or covered, boxes that hold a stranger or
/// lack a member, and stretches shared by edges that a reader could confuse.
pub(super) fn diagram_faults(graph: &Graph, scene: &Scene) -> Vec<String> {
    let vertices =
        outlines(scene, |role| if let Role::Vertex(own) = role { Some(own) } else { None });
    let boxes =
        outlines(scene, |role| if let Role::Cluster(own) = role { Some(own) } else { None });
    let mut edges =
        outlines(scene, |role| if let Role::Edge(own) = role { Some(own) } else { None });
    edges.retain(|(edge, _)| {
        graph.edges[*edge].attributes.get("style").is_none_or(|own| !own.contains("invis"))
    });
    let mut texts = Vec::new();
    for group in &scene.groups {
        let own = group.marks.iter().filter(|mark| matches!(mark, Mark::Text(_)));
        texts.extend(own.map(|mark| (group.role, Line::of(mark))));
    }
    let mut faults = faults(graph, scene);
    for (role, text) in &texts {
        if edges.iter().chain(&boxes).any(|(_, line)| text.is_entered_by(line)) {
            faults.push(format!("the text of {role:?} is struck"));
        }
        let is_foreign = |vertex: usize| *role != Role::Vertex(vertex as u32);
        if vertices.iter().any(|(vertex, area)| is_foreign(*vertex) && area.overlaps(text))
            || texts.iter().any(|(other, area)| other != role && area.overlaps(text))
        {
            faults.push(format!("the text of {role:?} is covered"));
        }
    }
    for cluster in ClusterTree::of(graph).clusters {
        let Some((_, area)) = boxes.iter().find(|own| own.0 == cluster.subgraph) else { continue };
        for (vertex, outline) in &vertices {
            let is_member = cluster.vertices.contains(&(*vertex as u32));
            if if is_member { !area.encloses(outline) } else { area.overlaps(outline) } {
                let name = &graph.subgraphs[cluster.subgraph].name;
                faults.push(format!("{name} is wrong about {}", graph.name_of(*vertex)));
            }
        }
    }
    for (index, (one, line)) in edges.iter().enumerate() {
        for (other, other_line) in &edges[..index] {
            let [a, b] = [*one, *other].map(|edge| &graph.edges[edge]);
            let may_share = (a.source == b.source || a.target == b.target)
                && ((a.source, a.target) != (b.source, b.target) || a.attributes != b.attributes)
                && a.attributes.get("color") == b.attributes.get("color");
            if !may_share && share_a_stretch(line, other_line) {
                faults.push(format!("edges {other} and {one} share a stretch"));
            }
        }
    }
    faults
}

fn share_a_stretch(one: &Line, other: &Line) -> bool {
    let share = |[a, b]: [Point; 2], [c, d]: [Point; 2]| {
        let along = (b - a).unit();
        let [from, to] = [c, d].map(|at| (at - a).dot(along).clamp(0.0, (b - a).length()));
        (to - from).abs() > SHARED && [c, d].iter().all(|&at| along.cross(at - a).abs() < 0.3)
    };
    let other = corners(other);
    corners(one).array_windows().any(|&own| other.array_windows().any(|&piece| share(own, piece)))
}

/// Without the points at which the line goes straight on.
fn corners(line: &Line) -> Vec<Point> {
    let turns = |&&[a, b, c]: &&[Point; 3]| (b - a).unit().cross((c - b).unit()).abs() > 1e-6;
    let inner = line.points.array_windows().filter(turns).map(|[_, b, _]| b);
    line.points.first().into_iter().chain(inner).chain(line.points.last()).copied().collect()
}

/// With loops, parallel edges, labels of each kind, ports, ranks and nested clusters.
fn random_dot(random: &mut Random, vertices: usize) -> String {
    let [shaped, labelled, clustered, ported] = [(); 4].map(|()| random.coin());
    let mut dot = String::from("digraph { compound=true\n");
    let mut depth = 0;
    for vertex in 0..vertices {
        if clustered && random.below(3) == 0 {
            dot += &format!("subgraph cluster{vertex} {{ label=\"{}\"\n", random.pick(&LABELS));
            depth += 1;
        }
        dot += &vertex.to_string();
        if ported && random.coin() {
            dot += r#"[shape=record label="<p>one|{<q>two|three}"]"#;
        } else if shaped {
            dot += &format!("[shape={} label=\"{}\"]", random.pick(&SHAPES), random.pick(&LABELS));
        }
        dot += if labelled && random.below(8) == 0 { "[xlabel=aside]\n" } else { "\n" };
        while depth > 0 && random.below(3) == 0 {
            dot += "}\n";
            depth -= 1;
        }
    }
    dot += &"}".repeat(depth);
    for _ in 0..random.below(2 * vertices + 1) {
        let [tail, head] = [(); 2].map(|()| {
            let port = random.pick(&["", "", "", ":p", ":q", ":n", ":sw", ":q:e", ":eth0"]);
            format!("{}{}", random.below(vertices), if ported { port } else { "" })
        });
        let attribute = match random.below(12) {
            0..3 if labelled => format!("label=\"{}\"", random.pick(&LABELS)),
            3 if labelled => "headlabel=n taillabel=1".into(),
            4 | 5 => {
                format!("{}=cluster{}", random.pick(&["lhead", "ltail"]), random.below(vertices))
            }
            6 => "color=red".into(),
            7 => "dir=both".into(),
            _ => String::new(),
        };
        dot +=
            &format!("{tail} -> {head} [{attribute}]\n").repeat(random.pick(&[1, 1, 1, 1, 1, 2]));
    }
    if vertices > 2 && random.coin() {
        dot += &format!("{{ rank={} 0 2 }}", random.pick(&["same", "source", "sink"]));
    }
    dot + "}"
}

/// With `may_touch`, curved and straight edges may run together.
fn check_random_graphs(seeds: impl IntoIterator<Item = u64>, may_touch: bool) {
    let mut failures = Vec::new();
    for seed in seeds {
        let mut random = Random::new(seed);
        let dot = random_dot(&mut random, seed as usize % 16);
        let effort = random.pick(&[Effort::None, Effort::None, Effort::Quick]);
        let flow = random.pick(&[Flow::Down, Flow::Right, Flow::Up, Flow::Left, Flow::None]);
        let edges = random.pick(&[Edges::Ortho, Edges::Ortho, Edges::Curved, Edges::Straight]);
        let mut settings = Settings { effort: Some(effort), ..Settings::default() };
        (settings.flow, settings.edges) = (Some(flow), Some(edges));
        let graph = parsed(&dot);
        let mut faults = diagram_faults(&graph, &drawn(&graph, settings));
        // A known limit, in about one graph of a thousand: see `docs/diagrams.md`.
        faults.retain(|fault| !(may_touch && edges != Edges::Ortho && fault.ends_with("stretch")));
        if !faults.is_empty() {
            failures.push(format!("seed {seed}, {effort:?}, {flow}, {edges}: {faults:?}\n{dot}"));
        }
    }
    assert!(failures.is_empty(), "{}", failures.join("\n"));
}

#[test]
fn random_diagrams_have_no_faults() {
    check_random_graphs(0..160, false);
    // Parallel edges that crowd one port, and a wide curve that passes close to a label.
    check_random_graphs([748, 847], false);
}

#[test]
#[ignore = "takes minutes"]
fn many_more_random_diagrams_have_no_faults() {
    check_random_graphs(160..2000, true);
}

#[test]
fn a_curve_that_fans_out_or_bends_clears_its_own_labels() {
    check_random_graphs([312, 1095, 1260], false);
}

#[test]
fn the_check_finds_each_kind_of_fault() {
    let graph = parsed("digraph { subgraph cluster { a } a -> b [label=word]; c -> d }");
    let sound = drawn(&graph, Settings::default());
    let marks = |role: Role| &sound.groups.iter().find(|group| group.role == role).unwrap().marks;
    let centre = |role: Role| marks(role)[0].bounds().centre();
    let after = |role: Role, marks: Vec<Mark>| {
        let mut scene = sound.clone();
        scene.groups.iter_mut().find(|group| group.role == role).unwrap().marks = marks;
        diagram_faults(&graph, &scene)
    };
    let moved = |role: Role, to: Point| {
        let mut own = marks(role).clone();
        own.iter_mut().for_each(|mark| mark.translate(to - centre(role)));
        after(role, own)
    };
    let label = marks(Role::Edge(0)).last().unwrap().bounds().centre();
    assert!(diagram_faults(&graph, &sound).is_empty());
    for (faults, expected) in [
        (moved(Role::Edge(1), label), "the text of Edge(0) is struck"),
        (moved(Role::Vertex(2), label), "the text of Edge(0) is covered"),
        (moved(Role::Vertex(2), centre(Role::Cluster(0))), "cluster is wrong about c"),
        (moved(Role::Vertex(0), point(-90.0, 0.0)), "cluster is wrong about a"),
        (after(Role::Edge(1), marks(Role::Edge(0))[..1].into()), "edges 0 and 1 share a stretch"),
    ] {
        assert!(faults.iter().any(|fault| fault == expected), "{expected}: {faults:?}");
    }
}
