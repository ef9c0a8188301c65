//! Models for the tests of the phases.

use super::cells::Cell;
use super::model::{DiagramModel, Part};
use super::page::Layers;
use super::picture::Picture;
use super::settings::DiagramSettings;
use super::{assemble, phases};
use crate::budget::{Budget, Limit, Meter};
use crate::geometry::{Bounds, Point, Region, point};
use crate::measure::context::{Context, Fit};
use crate::measure::parts::Parts;
use crate::measure::sizes::VertexSize;
use crate::random::Random;
use crate::resolve::Resolved;
use crate::{Settings, read};

/// With a plain box round each name.
pub(super) fn model(dot: &str) -> DiagramModel {
    let graph = read::from_bytes(dot.as_bytes(), "test", &read::Options::default()).unwrap().graph;
    let settings = Settings::default();
    let resolved = Resolved::new(&graph, &settings).unwrap();
    let mut sizes = Parts::new(&Context::new(&resolved, Fit::plain(&resolved)), &[]).sizes;
    for (vertex, name) in sizes.vertices.iter_mut().zip(graph.names()) {
        vertex.size = point(0.6 * name.len() as f64 + 1.5, 2.1) * sizes.em;
        (vertex.reach, vertex.is_round) = (vertex.size * 0.35, false);
    }
    let outline = |own: &VertexSize| Bounds::around(Point::ORIGIN, own.size).corners().into();
    sizes.shapes = sizes.vertices.iter().map(outline).map(Region::Polygon).collect();
    phases::model(&resolved, &sizes, DiagramSettings::new(&resolved, &sizes), Part::Whole)
}

/// Vertices 0, 1 and so on, perhaps with cycles, ranks and nested clusters.
pub(super) fn random_dot(random: &mut Random, count: usize) -> String {
    let mut dot = format!("digraph {{ rankdir={}\n", random.pick(&["TB", "LR", "BT", "RL"]));
    let (is_clustered, is_cyclic) = (random.coin(), random.coin());
    for vertex in 0..count {
        let [outer, inner] = [vertex % 3, vertex % 2];
        dot += &match random.below(3) * usize::from(is_clustered) {
            0 => format!("{vertex}\n"),
            1 => format!("subgraph cluster{outer} {{ {vertex} }}\n"),
            _ => format!(
                "subgraph cluster{outer} {{ subgraph cluster{outer}{inner} {{ {vertex} }} }}\n"
            ),
        };
    }
    for _ in 0..random.below(2 * count) {
        let [a, b] = [(); 2].map(|()| random.below(count));
        let [tail, head] = if is_cyclic { [a, b] } else { [a.min(b), a.max(b)] };
        dot += &format!("{tail} -> {head}\n");
    }
    if is_cyclic && count > 2 && random.coin() {
        dot += "{rank=same 0 1} {rank=sink 2}";
    }
    dot + "}"
}

/// `count` graphs of up to `largest` vertices, each with its model.
pub(super) fn random_models(
    count: usize,
    largest: usize,
) -> impl Iterator<Item = (String, DiagramModel)> {
    let mut random = Random::new(count as u64);
    (0..count)
        .map(move |index| random_dot(&mut random, 1 + index % largest))
        .map(|dot| (dot.clone(), model(&dot)))
}

/// The cells of a model's plain layers.
pub(super) fn layered(model: &DiagramModel) -> Vec<Cell> {
    with_meter(|meter| Layers::new(model, meter, 1_000_000).unwrap().cells)
}

/// A graph's model, and the picture of its plain layers.
pub(super) fn pictured(dot: &str) -> (DiagramModel, Picture) {
    let model = model(dot);
    let picture = assemble::picture(&model, &layered(&model));
    (model, picture)
}

pub(super) fn with_meter<Found>(job: impl FnOnce(Meter) -> Found) -> Found {
    let budget = Budget::new(Limit::Work(u64::MAX), Default::default());
    job(Meter::new(&budget, Random::new(1), u64::MAX))
}
