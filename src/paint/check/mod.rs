//! The geometric check on scenes, as a property test and over a folder of graphs.

mod diagram;
mod faults;

use crate::draw::scene;
use crate::geometry::{Point, point};
use crate::random::Random;
use crate::scene::{Mark, Role, Scene};
use crate::search::{self, Effort};
use crate::settings::Settings;
use crate::theme::Theme;
use crate::{Embedding, Graph, Host, Layout, Problem, read};
use faults::{crowded_edge_labels, faults};

const HOSTS: [Host; 3] = [Host::Cycle, Host::Path, Host::Grid];
const SHAPES: [&str; 16] = [
    "ellipse",
    "box",
    "circle",
    "doublecircle",
    "diamond",
    "point",
    "plaintext",
    "triangle",
    "hexagon",
    "cylinder",
    "note",
    "folder",
    "star",
    "record",
    "invhouse",
    "parallelogram",
];
const LABELS: [&str; 6] =
    ["x", "word", "a rather long label", r"two\nlines", r"a|{b|c}|d", r"1\l22\l333\l4444\l"];

fn solved(graph: &Graph, host: Host, effort: Effort) -> Layout {
    let options = search::Options { effort, threads: 1, ..search::Options::default() };
    search::solve(graph, Problem::on(host), &options).unwrap()
}

fn parsed(dot: &str) -> Graph {
    read::from_bytes(dot.as_bytes(), "test.dot", &read::Options::default()).unwrap().graph
}

fn drawn(graph: &Graph, host: Host) -> Scene {
    scene(graph, &solved(graph, host, Effort::None), &Settings::default()).unwrap()
}

/// With loops and parallel edges, and perhaps shapes, ports, labels and nested clusters.
fn random_dot(random: &mut Random, vertices: usize) -> String {
    let [shaped, labelled, clustered] = [(); 3].map(|()| random.coin());
    let mut dot = String::from("digraph {\n");
    for vertex in 0..vertices {
        let mut statement = format!("{vertex}");
        if shaped {
            let size = random.pick(&["", "", "", "width=2", "height=1.5", "fontsize=30"]);
            statement += &format!("[shape={} {size}]", random.pick(&SHAPES));
        }
        if labelled {
            statement += &format!("[label=\"{}\"]", random.pick(&LABELS));
        }
        dot += &match vertex / 3 {
            cluster if clustered && cluster % 3 > 0 => {
                let outer = cluster / 3;
                format!(
                    "subgraph cluster_{outer} {{ subgraph cluster{cluster} {{ label=band {statement} }} }}\n"
                )
            }
            _ => statement + "\n",
        };
    }
    for _ in 0..random.below(2 * vertices + 1) {
        let port = if shaped { random.pick(&["", "", "", ":n", ":w", ":se"]) } else { "" };
        let edge = format!("{}{port} -> {}", random.below(vertices), random.below(vertices));
        let label = if labelled && random.below(4) == 0 { random.pick(&LABELS) } else { "" };
        dot += &format!("{edge} [label=\"{label}\"]\n").repeat(random.pick(&[1, 1, 1, 1, 1, 2, 3]));
    }
    dot + "}"
}

#[test]
fn random_graphs_are_drawn_without_faults() {
    let mut random = Random::new(4);
    let themes = ["", "", "base = 'thesis'", "vertex.labels = 'outside'", "vertex.labels = 'none'"];
    for vertices in (0..12).cycle().take(60).chain(12..40).chain([70, 140, 450]) {
        let dot = random_dot(&mut random, vertices);
        let (graph, theme) = (parsed(&dot), random.pick(&themes));
        let (bundle, own) = (vertices % 4 == 3, Theme::from_toml(theme, "test").unwrap());
        let options = Settings { theme: Some(own), bundle: Some(bundle), ..Settings::default() };
        for host in HOSTS {
            let mut layout = solved(&graph, host, Effort::None);
            if random.coin() {
                let slots = random.permutation(layout.embedding.slot_count());
                layout.embedding =
                    Embedding::new(&layout.embedding.topology, slots[..vertices].into());
            }
            let faults = faults(&graph, &scene(&graph, &layout, &options).unwrap());
            assert!(faults.is_empty(), "{dot}\non the {host} with `{theme}`: {faults:?}");
        }
    }
}

#[test]
fn the_check_finds_each_kind_of_fault() {
    let graph = parsed("graph { a; b; c; a -- c }");
    let sound = drawn(&graph, Host::Path);
    let centre = |role: Role| {
        let group = sound.groups.iter().find(|group| group.role == role).unwrap();
        group.marks[0].bounds().centre()
    };
    let after = |change: &dyn Fn(&mut [Mark])| {
        let mut scene = sound.clone();
        change(
            &mut scene.groups.iter_mut().find(|group| group.role == Role::Vertex(1)).unwrap().marks,
        );
        faults(&graph, &scene)
    };
    let moved_to = |to: Point| {
        after(&|marks| {
            marks.iter_mut().for_each(|mark| mark.translate(to - centre(Role::Vertex(1))))
        })
    };
    assert!(faults(&graph, &sound).is_empty());
    assert!(moved_to(centre(Role::Vertex(0))).contains(&"a overlaps b".into()));
    assert!(moved_to(point(sound.width / 2.0, 20.0)).contains(&"a to c passes under b".into()));
    assert_eq!(moved_to(Point::ORIGIN), ["Vertex(1) leaves the canvas"]);
    assert_eq!(after(&|marks| marks[1].translate(point(14.0, 0.0))), ["the label of b sticks out"]);
}

#[test]
fn edge_labels_keep_clear_of_vertices_and_of_each_other() {
    let mut dot = String::from("digraph { edge [label=\"from \\T to \\H\"]");
    for state in 0..8 {
        dot.extend([0, 1, 3, 7].map(|step| format!("{state} -> {}\n", (state + step) % 8)));
    }
    let graph = parsed(&(dot + "}"));
    for host in HOSTS {
        assert_eq!(crowded_edge_labels(&drawn(&graph, host)), 0, "{host}");
    }
}

/// The check itself takes quadratic time.
const MOST_CHECKED: usize = 2000;

#[test]
#[ignore = "set GLPDRAW_GRAPHS to a folder of graph files"]
fn a_folder_of_graphs_is_drawn_without_faults() {
    let folder = std::env::var("GLPDRAW_GRAPHS").expect("GLPDRAW_GRAPHS names a folder");
    let (mut checked, mut crowded, mut failures) = (0, Vec::new(), Vec::new());
    for path in std::fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path()) {
        let graph = read::from_path(&path).unwrap();
        if graph.vertex_count() > MOST_CHECKED {
            continue;
        }
        checked += 1;
        for (host, effort) in
            HOSTS.into_iter().flat_map(|host| [(host, Effort::None), (host, Effort::Quick)])
        {
            let scene = scene(&graph, &solved(&graph, host, effort), &Settings::default()).unwrap();
            let figure = format!("{} on the {host}, effort {effort:?}", path.display());
            if let faults @ [first, ..] = &faults(&graph, &scene)[..] {
                failures.push(format!("{figure}: {} faults, as {first}", faults.len()));
            }
            if let count @ 1.. = crowded_edge_labels(&scene) {
                crowded.push(format!("{figure}: {count} lines of edge labels found no room"));
            }
        }
    }
    println!("{}\n{checked} graphs checked", crowded.join("\n"));
    assert!(checked > 0 && failures.is_empty(), "{}", failures.join("\n"));
}
