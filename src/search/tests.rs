//! The search as a caller sees it.

use super::constraints::Clusters;
use super::exact::samples;
use super::model::Model;
use super::{Effort, Options, Place, SearchError, Start, solve};
use crate::graph::{Adjacency, Graph};
use crate::layout::Layout;
use crate::problem::{Embedding, Host, Objective, Problem, evaluate};
use crate::random::Random;
use crate::read;

fn named(count: usize, edges: impl IntoIterator<Item = (u32, u32)>) -> Graph {
    let mut graph = Graph::undirected();
    (0..count).for_each(|vertex| _ = graph.add_vertex(&vertex.to_string()));
    edges.into_iter().for_each(|(a, b)| graph.connect(a, b));
    graph
}

fn shuffled(count: usize, edges: impl IntoIterator<Item = (usize, usize)>) -> Graph {
    let names = Random::new(7).permutation(count);
    named(count, edges.into_iter().map(|(a, b)| (names[a], names[b])))
}

fn problem_of(model: &Model) -> Problem {
    Problem::new(model.topology.host(), model.objective()).unwrap()
}

fn quick() -> Options {
    Options { effort: Effort::Quick, ..Options::default() }
}

fn solved(graph: &Graph, name: &str, options: &Options) -> Layout {
    solve(graph, Problem::from_short_name(name).unwrap_or_default(), options).unwrap()
}

fn names_by_slot<'a>(graph: &'a Graph, layout: &Layout) -> Vec<&'a str> {
    layout.embedding.order().into_iter().map(|vertex| graph.name_of(vertex as usize)).collect()
}

/// Every problem on random graphs of the given sizes.
fn cases(sizes: &[usize], random: &mut Random) -> Vec<(Graph, Model)> {
    let mut cases = Vec::new();
    for &count in sizes {
        let adjacency = samples::graph(count, random);
        let models = samples::problems(&adjacency, samples::grid(count, count + 2, random));
        cases.extend(models.into_iter().map(|model| (named(count, adjacency.edges()), model)));
    }
    cases
}

#[test]
fn small_graphs_get_their_optimum() {
    for (graph, model) in cases(&[2, 3, 4, 5, 6, 6], &mut Random::new(1)) {
        let layout = solve(&graph, problem_of(&model), &Options::default()).unwrap();
        assert_eq!(Some(layout.value()), samples::brute_force(&model));
        assert_eq!(layout.value(), model.value(&layout.embedding));
    }
}

#[test]
fn neither_threads_nor_statement_order_show_in_the_result() {
    let mut random = Random::new(2);
    for (graph, model) in cases(&[17, 30], &mut random) {
        let mut edges: Vec<_> = model.graph.edges().collect();
        random.shuffle(&mut edges);
        let mut reordered = Graph::undirected();
        edges.iter().for_each(|(a, b)| _ = reordered.add_edge(&b.to_string(), &a.to_string()));
        graph.names().for_each(|name| _ = reordered.add_vertex(name));
        let [one, other] = [(&graph, 1), (&reordered, 3)].map(|(graph, threads)| {
            let layout = solve(graph, problem_of(&model), &Options { threads, ..quick() }).unwrap();
            (names_by_slot(graph, &layout), layout.bound(), layout.embedding.flipped)
        });
        assert_eq!(one, other);
    }
}

#[test]
fn planted_layouts_are_found() {
    assert_eq!(solved(&shuffled(144, mesh(12, 12, &SQUARES)), "2dbmp", &quick()).value(), 1);
    let ring = |steps| {
        shuffled(
            101,
            (0..101).flat_map(move |a| (1..=steps).map(move |step| (a, (a + step) % 101))),
        )
    };
    assert_eq!(solved(&ring(3), "cbs", &quick()).value(), 606);
    assert_eq!(solved(&ring(3), "cbmp", &quick()).value(), 3);
    assert_eq!(solved(&ring(1), "cab", &quick()).value(), 50);
    assert_eq!(solved(&ring(1), "ccmp", &quick()).value(), 1);
}

/// The edges of a mesh, from each cell along each of the steps down and right.
fn mesh(rows: usize, columns: usize, steps: &[(usize, isize)]) -> Vec<(usize, usize)> {
    let cells = (0..rows).flat_map(|row| (0..columns).map(move |column| (row, column)));
    let edges = cells.flat_map(|(row, column)| {
        steps.iter().filter_map(move |&(down, right)| {
            let to = column.checked_add_signed(right).filter(|&to| to < columns)?;
            (row + down < rows).then_some((row * columns + column, (row + down) * columns + to))
        })
    });
    edges.collect()
}

const SQUARES: [(usize, isize); 2] = [(0, 1), (1, 0)];
const TRIANGLES: [(usize, isize); 3] = [(0, 1), (1, 0), (1, 1)];

#[test]
fn a_large_mesh_is_laid_flat_on_a_grid() {
    let crossed = [(0, 1), (1, 0), (1, 1), (1, -1)];
    for (steps, bandwidth) in [(&SQUARES[..], 1), (&TRIANGLES, 2), (&crossed, 2)] {
        let graph = shuffled(70 * 70, mesh(70, 70, steps));
        assert_eq!(solved(&graph, "2dbmp", &quick()).value(), bandwidth);
    }
}

#[test]
fn a_tight_sparse_graph_meets_its_planted_limit_on_a_full_grid() {
    let mut random = Random::new(2);
    let mut edges = mesh(10, 10, &[(0, 2), (2, 0), (1, 1), (1, -1), (0, 1), (1, 0)]);
    edges.retain(|_| random.below(100) < 33);
    assert_eq!(solved(&shuffled(100, edges), "2dbmp", &Options::default()).value(), 2);
}

#[test]
fn quick_bandwidth_of_a_strip_is_no_worse_than_its_levels() {
    // Breadth first from a corner, each level of a strip of 20 rows holds at most 20 vertices.
    let graph = shuffled(20 * 400, mesh(20, 400, &SQUARES));
    assert!(solved(&graph, "bmp", &quick()).value() <= 21);
}

#[test]
fn a_large_irregular_strip_is_ordered_without_a_fold() {
    let mut random = Random::new(3);
    let mut edges = mesh(300, 30, &TRIANGLES);
    edges.retain(|_| random.below(5) > 0);
    let in_rows = named(9000, edges.iter().map(|&(a, b)| (a as u32, b as u32)));
    let graph = shuffled(9000, edges);
    for name in ["minla", "cmp", "crossings"] {
        let by_rows = solved(&in_rows, name, &Options { effort: Effort::None, ..quick() }).value();
        let found = solved(&graph, name, &quick()).value();
        assert!(found <= by_rows, "{name}: {found} against {by_rows}");
    }
}

#[test]
fn threads_do_not_show_where_windows_or_bins_are_annealed() {
    let mut random = Random::new(5);
    let scattered = (0..900).map(|_| (random.below(200), random.below(200)));
    let scattered = shuffled(200, scattered.filter(|(a, b)| a != b));
    let long = shuffled(30 * 300, mesh(30, 300, &TRIANGLES));
    for (graph, name) in
        [(&long, "minla"), (&long, "crossings"), (&scattered, "cbs"), (&scattered, "cab")]
    {
        let [one, other] =
            [1, 3].map(|threads| solved(graph, name, &Options { threads, ..quick() }).embedding);
        assert!(one == other, "{name}");
    }
}

#[test]
fn outerplanar_graphs_have_no_crossings() {
    let mut random = Random::new(3);
    for count in [5, 40, 3000] {
        // Each new vertex hangs from one end of an outer edge, or from both, or from neither.
        let (mut edges, mut outer) = (vec![(0, 1)], vec![(0, 1)]);
        for vertex in 2..count {
            let (a, b) = outer.swap_remove(random.below(outer.len()));
            outer.extend([(a, vertex), (vertex, b)]);
            edges.extend([(a, vertex), (vertex, b)].into_iter().filter(|_| random.below(8) > 0));
        }
        for host in [Host::Cycle, Host::Path] {
            assert_eq!(
                solve(&shuffled(count, edges.clone()), Problem::on(host), &quick())
                    .unwrap()
                    .value(),
                0
            );
        }
    }
}

#[test]
fn components_stay_in_one_piece() {
    let wheels = (0..60)
        .filter(|vertex| vertex % 10 > 1)
        .flat_map(|vertex| [(vertex, vertex - 1), (vertex, vertex / 10 * 10)]);
    let graph = shuffled(64, wheels);
    for name in ["crossings", "minla", "bmp", "cmp", "cbs"] {
        let embedding = solved(&graph, name, &quick()).embedding;
        for component in graph.adjacency().components() {
            let slots: Vec<_> =
                component.iter().map(|&vertex| embedding.slots[vertex as usize]).collect();
            assert_eq!(
                slots.iter().filter(|&slot| !slots.contains(&((slot + 1) % 64))).count(),
                1,
                "{name}"
            );
        }
    }
}

/// The graph with vertices 0 to 3 in one cluster, and 4 to 6 in another.
fn clustered(graph: &Adjacency) -> Graph {
    let vertices: String = graph.vertices().map(|vertex| format!("{vertex};")).collect();
    let edges: String = graph.edges().map(|(a, b)| format!("{a}--{b};")).collect();
    let text = format!(
        "graph {{ {vertices} {edges} subgraph cluster_a {{0 1 2 3}} subgraph cluster_b {{4 5 6}} }}"
    );
    read::from_bytes(text.as_bytes(), "test.dot", &read::Options::default()).unwrap().graph
}

#[test]
fn clusters_and_pins_are_kept() {
    let mut random = Random::new(4);
    for (_, mut model) in cases(&[16, 21], &mut random) {
        let pins = [(1, 9), (12, 2)];
        model.constraints.pins = pins.into();
        if !model.topology.host().is_grid() {
            model.constraints.clusters =
                Clusters::new(model.graph.vertex_count(), vec![vec![0, 1, 2, 3], vec![4, 5, 6]]);
        }
        let pins =
            pins.map(|(vertex, slot)| (vertex.to_string(), Place::Slot(slot as usize))).into();
        let layout =
            solve(&clustered(&model.graph), problem_of(&model), &Options { pins, ..quick() })
                .unwrap();
        assert!(model.constraints.allow(&layout.embedding) && layout.pinned);
        assert_eq!(layout.clustered, !model.constraints.clusters.is_empty());
    }
}

#[test]
fn impossible_pins_are_refused() {
    let graph = clustered(&Adjacency::new(9, [(0, 8)].into_iter()));
    let refusal = |pins: &[(&str, usize)]| {
        let pins = pins.iter().map(|&(name, slot)| (name.into(), Place::Slot(slot))).collect();
        solve(&graph, Problem::on(Host::Path), &Options { pins, ..quick() }).unwrap_err()
    };
    assert_eq!(refusal(&[("x", 0)]), SearchError::UnknownVertex("x".into()));
    assert_eq!(refusal(&[("0", 1), ("0", 2)]), SearchError::PinnedTwice("0".into()));
    assert_eq!(refusal(&[("0", 1), ("8", 1)]), SearchError::SharedPin("0".into(), "8".into()));
    assert_eq!(refusal(&[("0", 0), ("1", 8)]), SearchError::PinsSplitClusters);
    assert!(refusal(&[("0", 9)]).to_string().ends_with("slots 0 to 8"));
}

#[test]
fn a_start_is_scored_as_it_is_never_worsened_and_held_when_stable() {
    let mut random = Random::new(5);
    for (graph, mut model) in cases(&[20], &mut random) {
        let order = random.permutation(20);
        let start = |kept: &[u32]| {
            Some(Start::from_order(kept.iter().map(u32::to_string).chain(["gone".into()])))
        };
        let with = |options| solve(&graph, problem_of(&model), &options).unwrap();
        let scored = with(Options { start: start(&order), effort: Effort::None, ..quick() });
        assert_eq!(scored.embedding, Embedding::from_order(&model.topology, &order));
        let searched = with(Options { start: start(&order), ..quick() });
        assert!(model.objective().cost(searched.value()) <= model.objective().cost(scored.value()));
        let stable = with(Options { start: start(&order[..15]), stable: true, ..quick() });
        if model.topology.is_line() {
            model.constraints.chain = order[..15].into()
        } else {
            model.constraints.pins = order[..15].iter().copied().zip(0..).collect()
        }
        assert!(model.constraints.allow(&stable.embedding));
    }
}

#[test]
fn a_changed_graph_is_turned_to_match_its_start() {
    let names = Random::new(6).permutation(40);
    let ring = (0..40).map(|index| (names[index], names[(index + 1) % 40]));
    let graph = named(41, ring.chain([(names[39], 40), (40, names[0])]));
    let start = Some(Start::from_order(names.iter().map(u32::to_string)));
    let layout = solved(&graph, "crossings", &Options { start, ..quick() });
    assert_eq!(layout.embedding.order()[..40], names);
}

#[test]
fn ties_go_to_the_shorter_edges() {
    let graph =
        shuffled(30, (1..30).map(|vertex| (vertex - 1, vertex)).chain([(0, 2), (0, 3), (1, 3)]));
    for objective in [Objective::Crossings, Objective::Bandwidth, Objective::Cutwidth] {
        let layout = solve(&graph, Problem::new(Host::Path, objective).unwrap(), &quick()).unwrap();
        assert_eq!(
            evaluate::total_length(&graph.adjacency(), &layout.embedding),
            36,
            "{objective}"
        );
    }
}

#[test]
fn a_stopped_search_still_gives_a_layout() {
    for (graph, model) in cases(&[25], &mut Random::new(8)) {
        let options = Options::default();
        options.monitor.stop();
        let layout = solve(&graph, problem_of(&model), &options).unwrap();
        assert_eq!(layout.value(), model.value(&layout.embedding));
    }
}
