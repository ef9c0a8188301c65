//! Routes for a placement's edges, without coordinates yet.
//!
//! After Wybrow, Marriott and Stuckey, *Orthogonal connector routing* (2009): shortest paths with
//! prices on bends and crossings, and then an order for the segments that share a line.

mod lattice;
mod order;
mod paths;
mod prices;
mod tree;
mod wiring;

pub(super) use lattice::Lattice;
pub(super) use wiring::{Body, End, Joint, Wiring};

use super::cells::Cell;
use super::model::DiagramModel;

/// In cells, the most length of all edges that can be routed in a few seconds. It is more with a flow,
/// where columns are narrow and lines share trunks.
pub(super) const MOST_LENGTH: u64 = 85_000;
pub(super) const MOST_LENGTH_WITH_FLOW: u64 = 150_000;

/// Routes every visible edge. Adds what that took, in about nanoseconds, to `work`.
pub(super) fn route(model: &DiagramModel, cells: &[Cell], work: &mut u64) -> (Lattice, Wiring) {
    let lattice = Lattice::new(model, cells);
    let trees = paths::trees(model, &lattice, work);
    let mut wiring = Wiring::new(model, &lattice, &trees);
    order::order(model, &mut wiring, work);
    (lattice, wiring)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::place::diagram::page::Layers;
    use crate::place::diagram::samples;

    #[test]
    fn a_route_joins_its_ends_between_the_vertices_and_never_turns_against_the_flow() {
        for (dot, model) in samples::random_models(150, 16) {
            let cells = samples::with_meter(|meter| Layers::new(&model, meter, 0).unwrap().cells);
            let lattice = Lattice::new(&model, &cells);
            for (net, tree) in model.nets.iter().zip(paths::trees(&model, &lattice, &mut 0)) {
                assert_eq!(
                    tree.iter().filter_map(|branch| branch.edge).count(),
                    net.edges.len(),
                    "{dot}"
                );
                for (last, edge) in tree.iter().filter_map(|it| Some((it, &model.edges[it.edge?])))
                {
                    let way = Vec::from_iter(std::iter::successors(Some(last), |branch| {
                        Some(&tree[branch.parent?.0])
                    }));
                    let ends = [edge.ends[1 - net.hub], edge.ends[net.hub]]
                        .map(|end| lattice.vertices[end]);
                    assert_eq!([last.at, way[way.len() - 1].at], ends, "{dot}");
                    assert!(
                        way[1..way.len() - 1]
                            .iter()
                            .all(|branch| !lattice.is_taken[lattice.node(branch.at)]),
                        "{dot}"
                    );
                    let flow = edge.flow.filter(|_| !edge.closes_cycle && net.edges.len() == 1);
                    assert!(
                        way.iter()
                            .filter_map(|branch| branch.parent)
                            .all(|step| Some(step.1.opposite()) != flow),
                        "{dot}"
                    );
                }
            }
        }
    }
}
