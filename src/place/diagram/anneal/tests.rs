//! The estimate against its plain definition.

use super::moves::Mover;
use super::placement::Placement;
use super::terms::Terms;
use super::{cooling, groups};
use crate::place::diagram::cells::{Cell, CellRange};
use crate::place::diagram::model::DiagramModel;
use crate::place::diagram::page::Layers;
use crate::place::diagram::{rules, samples};
use crate::random::Random;
use crate::settings::Edges;

fn random_model(random: &mut Random, count: usize) -> DiagramModel {
    let mut dot = samples::random_dot(random, count);
    if random.below(3) == 0 {
        dot = dot.replacen("digraph", "graph", 1).replace("->", "--").replace("rank", "x");
    }
    let mut model = samples::model(&dot);
    model.settings.form = random.pick(&[Edges::Ortho, Edges::Curved]);
    // So that the page counts.
    model.frame.x = 400.0;
    model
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
            mover.sample(&placement, &mut random);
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

#[test]
fn no_move_breaks_a_rule() {
    let mut moved = 0;
    for (dot, model) in samples::random_models(40, 16) {
        let (terms, components) = (Terms::new(&model), groups::components(&model));
        samples::with_meter(|mut meter| {
            let cells = samples::with_meter(|meter| Layers::new(&model, meter, 0).unwrap().cells);
            let grid = CellRange::of(cells.iter().copied()).size().map(|tracks| tracks + 2);
            let mut placement = Placement::new(&terms, &components, grid, cells.clone());
            cooling::anneal(&mut placement, &vec![false; cells.len()], 2.0, 1_000_000, &mut meter);
            assert_eq!(rules::broken(&model, &placement.cells), 0, "{dot}");
            moved += usize::from(placement.cells != cells);
        });
    }
    assert!(moved > 30, "{moved}");
}
