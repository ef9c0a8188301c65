//! What a diagram never gives up, as properties of random graphs. Each is read off the finished
//! figure, on a roomy page and on one so small that it takes every remedy.

use glpdraw::settings::{Edges, Flow, Page};
use glpdraw::{Settings, search, write};

use crate::diagram;

/// In points. Centres that are nearer than this along the flow share a level.
const LEVEL: f64 = 1.0;

/// A linear congruential generator, which is all that these graphs need.
struct Dice(u64);

impl Dice {
    fn below(&mut self, limit: usize) -> usize {
        self.0 =
            self.0.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1_442_695_040_888_963_407);
        (self.0 >> 33) as usize % limit
    }
}

/// An acyclic graph of vertices 0, 1 and so on: a tree with a few more edges, in no order.
struct Sample {
    dice: Dice,
    count: usize,
    edges: Vec<[usize; 2]>,
    /// Come after those of the vertices, and before those of the edges.
    statements: String,
    /// By edge, what follows its tail and its head.
    suffixes: Vec<[String; 2]>,
}

/// Each vertex's centre and size, along the flow and across it; and where each edge starts.
struct Places {
    centres: Vec<[f64; 2]>,
    sizes: Vec<[f64; 2]>,
    starts: Vec<([usize; 2], [f64; 2])>,
    context: String,
}

fn samples() -> impl Iterator<Item = Sample> {
    (0..24).map(|seed| {
        let (mut dice, count) = (Dice(seed), 5 + seed as usize % 14);
        let mut edges =
            Vec::from_iter((1..count).map(|child| [dice.below(child.div_ceil(2)), child]));
        edges.extend((0..seed % 4).map(|_| 1 + dice.below(count - 1)).map(|head| [head / 2, head]));
        edges.sort_unstable();
        edges.dedup();
        (1..edges.len()).for_each(|index| edges.swap(index, dice.below(index + 1)));
        Sample {
            dice,
            count,
            suffixes: vec![Default::default(); edges.len()],
            edges,
            statements: String::new(),
        }
    })
}

impl Sample {
    fn children(&self, parent: usize) -> Vec<usize> {
        self.edges.iter().filter(|edge| edge[0] == parent).map(|edge| edge[1]).collect()
    }

    fn has_one_parent(&self, child: usize) -> bool {
        self.edges.iter().filter(|edge| edge[1] == child).count() == 1
    }

    /// By vertex, its longest way from vertex 0.
    fn depths(&self) -> Vec<usize> {
        let mut depths = vec![0; self.count];
        for &[tail, head] in std::iter::repeat_n(&self.edges, self.count).flatten() {
            depths[head] = depths[head].max(depths[tail] + 1);
        }
        depths
    }

    fn drawn(&mut self) -> [Places; 2] {
        let vertices = String::from_iter((0..self.count).map(|vertex| format!("{vertex}; ")));
        let edge = |([a, b], [tail, head]): (&[usize; 2], &[String; 2])| {
            format!("{a}{tail} -> {b}{head}\n")
        };
        let edges = String::from_iter(self.edges.iter().zip(&self.suffixes).map(edge));
        let dot =
            format!("digraph {{ node [shape=box]; {vertices}\n{}\n{edges} }}", self.statements);
        [Page::default(), Page::new(110.0, 150.0)].map(|page| {
            let flow = [Flow::Down, Flow::Right, Flow::Up, Flow::Left][self.dice.below(4)];
            let mut settings = Settings::default();
            settings.effort = Some(search::Effort::Quick);
            (settings.page, settings.flow) = (Some(page), Some(flow));
            settings.edges = Some([Edges::Ortho, Edges::Ortho, Edges::Curved][self.dice.below(3)]);
            let plain = diagram(&dot, settings).render(write::Format::Plain).unwrap();
            let context = format!("{flow} on {page:?}: {dot}");
            assert_eq!(plain.warnings, [], "{context}");
            Places::read(str::from_utf8(&plain.bytes).unwrap(), flow, self.count, context)
        })
    }
}

impl Places {
    fn read(plain: &str, flow: Flow, count: usize, context: String) -> Self {
        let mut places = Self {
            centres: vec![[0.0; 2]; count],
            sizes: vec![[0.0; 2]; count],
            starts: Vec::new(),
            context,
        };
        for words in plain.lines().map(|line| Vec::from_iter(line.split(' '))) {
            let vertex = |word: usize| words[word].trim_matches('"').parse::<usize>().unwrap();
            let turned = |word: usize| match [word, word + 1]
                .map(|it| 72.0 * words[it].parse::<f64>().unwrap())
            {
                [x, y] if flow == Flow::Down => [-y, x],
                [x, y] if flow == Flow::Up => [y, x],
                [x, y] if flow == Flow::Right => [x, -y],
                [x, y] => [-x, -y],
            };
            match words[0] {
                "node" => {
                    (places.centres[vertex(1)], places.sizes[vertex(1)]) =
                        (turned(2), turned(4).map(f64::abs))
                }
                "edge" => places.starts.push(([vertex(1), vertex(2)], turned(4))),
                _ => {}
            }
        }
        places
    }

    /// How far one vertex is beyond another, along the flow and across it.
    fn step(&self, from: usize, to: usize) -> [f64; 2] {
        [0, 1].map(|axis| self.centres[to][axis] - self.centres[from][axis])
    }
}

#[test]
fn edges_follow_the_flow_but_for_those_that_close_a_cycle() {
    for mut sample in samples() {
        let (forward, last) = (sample.edges.clone(), sample.count - 1);
        sample.statements = format!("{last} -> 0");
        let [roomy, small] = sample.drawn();
        for [tail, head] in forward {
            assert!(roomy.step(tail, head)[0] > 20.0, "{tail} to {head}, {}", roomy.context);
            assert!(small.step(tail, head)[0] > -15.0, "{tail} to {head}, {}", small.context);
        }
    }
}

#[test]
fn children_with_one_parent_stand_in_reading_order() {
    for mut sample in samples() {
        sample.edges.retain(|&[tail, head]| tail != head / 2 || head % 2 == 0);
        sample.suffixes.truncate(sample.edges.len());
        for places in sample.drawn() {
            for parent in 0..sample.count {
                let mut family = sample.children(parent);
                family.retain(|&child| sample.has_one_parent(child));
                family.sort_unstable();
                for &[a, b] in family.array_windows() {
                    let [along, across] = places.step(a, b);
                    assert!(
                        across > 10.0 || along > 10.0 && family.len() > 2,
                        "{a} and {b}, {}",
                        places.context
                    );
                }
            }
        }
    }
}

#[test]
fn ordering_follows_the_statements_of_the_edges() {
    for mut sample in samples() {
        let parent = sample.dice.below(2);
        sample.statements = format!("{parent} [ordering=out]");
        let mut children = sample.children(parent);
        children.retain(|&child| sample.has_one_parent(child));
        for places in sample.drawn() {
            assert!(
                children.array_windows().all(|&[a, b]| places.step(a, b)[1] > 10.0),
                "{}",
                places.context
            );
        }
    }
}

#[test]
fn ranks_share_a_level_and_extremes_keep_theirs() {
    for mut sample in samples() {
        let (depths, last) = (sample.depths(), sample.count - 1);
        let rank =
            Vec::from_iter((0..last).filter(|&it| depths[it] == 2 && sample.dice.below(3) > 0));
        let members = String::from_iter(rank.iter().map(|it| format!(" {it}")));
        sample.statements =
            format!("{{rank=same {members}}} {{rank=source 0}} {{rank=sink {last}}}");
        for places in sample.drawn() {
            assert!(
                rank.iter().all(|&it| places.step(rank[0], it)[0].abs() < LEVEL),
                "{}",
                places.context
            );
            let is_between =
                |it: usize| places.step(0, it)[0] > 10.0 && places.step(it, last)[0] > 10.0;
            assert!((1..last).all(is_between), "{}", places.context);
        }
    }
}

#[test]
fn minlen_leaves_room_for_its_levels() {
    for mut sample in samples() {
        let edge = sample.dice.below(sample.edges.len());
        sample.suffixes[edge][1] = " [minlen=3]".into();
        for places in sample.drawn() {
            assert!(
                places.step(sample.edges[edge][0], sample.edges[edge][1])[0] > 3.0 * 40.0,
                "{}",
                places.context
            );
        }
    }
}

#[test]
fn an_edge_leaves_at_its_field_and_children_keep_the_order_of_the_fields() {
    for mut sample in samples() {
        let mut children = sample.children(0);
        children.retain(|&child| sample.has_one_parent(child));
        let cells = String::from_iter(
            children.iter().map(|it| format!("<td port='p{it}' width='40' height='40'></td>")),
        );
        for (edge, suffix) in
            sample.edges.iter().zip(&mut sample.suffixes).filter(|it| children.contains(&it.0[1]))
        {
            suffix[0] = format!(":p{}", edge[1]);
        }
        sample.statements = format!("0 [shape=plain, label=<<table><tr>{cells}</tr></table>>]");
        // The fields lie across the flow where that runs down or up.
        for places in sample.drawn().iter().filter(|it| it.sizes[0][1] > 1.5 * it.sizes[0][0]) {
            assert!(
                children.array_windows().all(|&[a, b]| places.step(a, b)[1] > 10.0),
                "{}",
                places.context
            );
            for (field, child) in children.iter().enumerate() {
                let start = places.starts.iter().find(|it| it.0 == [0, *child]).unwrap().1;
                let share = (start[1] - places.centres[0][1]) / places.sizes[0][1] + 0.5;
                assert_eq!(
                    (share.clamp(0.0, 0.99) * children.len() as f64) as usize,
                    field,
                    "{}",
                    places.context
                );
            }
        }
    }
}

#[test]
fn no_stranger_stands_among_the_members_of_a_cluster() {
    for mut sample in samples() {
        let owners = Vec::from_iter((0..sample.count).map(|_| sample.dice.below(3)));
        let members =
            |cluster: usize| Vec::from_iter((0..owners.len()).filter(|&it| owners[it] == cluster));
        let statement = |(vertex, owner)| {
            format!("subgraph {}{owner} {{ {vertex} }}", ["loose", "cluster", "cluster"][owner])
        };
        sample.statements = owners.iter().copied().enumerate().map(statement).collect();
        for places in sample.drawn() {
            for (own, stranger) in [1, 2]
                .map(members)
                .iter()
                .flat_map(|own| (0..sample.count).map(move |it| (own, it)))
            {
                let is_beside = |axis: usize, sign: f64| {
                    own.iter().all(|&it| sign * places.step(it, stranger)[axis] > 25.0)
                };
                let is_outside =
                    [0, 1].iter().any(|&axis| is_beside(axis, 1.0) || is_beside(axis, -1.0));
                assert!(own.contains(&stranger) || is_outside, "{stranger}, {}", places.context);
            }
        }
    }
}
