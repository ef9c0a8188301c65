//! The estimate against its plain definition.

use super::groups;
use super::moves::Mover;
use super::placement::Placement;
use super::terms::Terms;
use crate::diagram::cells::Cell;
use crate::diagram::model::DiagramModel;
use crate::diagram::{Edges, Flow, Page, Settings, Sizes};
use crate::random::Random;
use crate::read;

fn random_model(random: &mut Random, count: usize) -> DiagramModel {
    let mut dot = String::from("digraph { {rank=same 0 1} {rank=sink 2}\n");
    for vertex in 0..count {
        let [outer, inner] = [vertex % 3, vertex % 2];
        dot += &match random.below(3) {
            0 => format!("{vertex}\n"),
            1 => format!("subgraph cluster{outer} {{ {vertex} }}\n"),
            _ => format!(
                "subgraph cluster{outer} {{ subgraph cluster{outer}{inner} {{ {vertex} }} }}\n"
            ),
        };
    }
    for _ in 0..random.below(2 * count) {
        dot += &format!("{} -> {}\n", random.below(count), random.below(count));
    }
    let graph =
        read::from_bytes((dot + "}").as_bytes(), "test", &read::Options::default()).unwrap().graph;
    let settings = Settings {
        page: Page::new(200.0, 300.0),
        flow: random.pick(&[Flow::Down, Flow::Left, Flow::None]),
        edges: random.pick(&[Edges::Ortho, Edges::Curved]),
    };
    DiagramModel::new(&graph, &Sizes::guessed(&graph), settings, random.coin())
}

fn random_cells(random: &mut Random, count: usize, [columns, rows]: [i32; 2]) -> Vec<Cell> {
    let slots = random.permutation((columns * rows) as usize);
    slots[..count].iter().map(|&slot| [slot as i32 % columns, slot as i32 / columns]).collect()
}

#[test]
fn each_move_changes_the_estimate_by_what_it_reports() {
    let (mut random, mut made) = (Random::new(1), 0);
    for count in 3..20 {
        let (model, grid) = (random_model(&mut random, count), [5, 7]);
        let (terms, components) = (Terms::new(&model), groups::components(&model));
        let cells = random_cells(&mut random, count, grid);
        let mut placement = Placement::new(&terms, &components, grid, cells);
        placement.overlap_price = 2.0;
        placement.count_crossings();
        let (mut mover, mut cost) = (Mover::default(), placement.plain_cost());
        for _ in 0..300 {
            mover.draw(&placement, &mut random);
            let change = placement.attempt(&mover.moves, 3.0 * random.unit());
            made += usize::from(change.is_some());
            let before = std::mem::replace(&mut cost, placement.plain_cost());
            assert!((cost - before - change.unwrap_or(0.0)).abs() < 1e-2, "{:?}", mover.moves);
            assert_eq!(placement.clusters.overlap == 0, model.keeps_clusters(&placement.cells));
        }
    }
    assert!(made > 1000, "{made}");
}

#[test]
fn any_placement_can_be_made_to_keep_its_clusters() {
    let mut random = Random::new(2);
    for count in (3..30).cycle().take(200) {
        let model = random_model(&mut random, count);
        let mut cells = random_cells(&mut random, count, [6, 6]);
        groups::separate(&model.tree, &mut cells);
        assert!(model.keeps_clusters(&cells));
        cells.sort_unstable();
        cells.dedup();
        assert_eq!(cells.len(), count);
    }
}
