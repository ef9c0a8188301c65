//! The placements that runs of the annealing start from.

use super::frame::Frame;
use super::layered::{forest, layered};
use super::packed::packed;
use super::terms::Terms;
use crate::diagram::cells::{Cell, without_empty_tracks};
use crate::diagram::model::DiagramModel;
use crate::geometry::on_axis;
use crate::search::{self, Effort, Options};
use crate::{Graph, Host, Objective, Problem};

/// The shapes of the first grids: cells a vertex, and a factor on the tracks across the flow.
const SHAPES: [(f64, f64); 7] =
    [(2.2, 1.0), (1.7, 0.8), (3.0, 1.3), (1.5, 1.0), (2.6, 0.65), (2.0, 1.25), (3.5, 1.0)];
/// The same for packed subtrees, which are tried up to so many edges a vertex.
const PACKINGS: [(f64, f64); 2] = [(2.5, 1.0), (2.5, 1.4)];
const NEARLY_A_FOREST: f64 = 1.1;
/// The temperature for a placement that is nearly right, and for folded levels.
const GENTLE: f64 = 0.25;
const HOT: f64 = 1.5;
/// Levels that need more cells a vertex than this are too wide to try as they are.
const SPARSEST: f64 = 12.0;
/// Nor are they worth annealing if they are wider than this factor on a folded grid, and than so
/// many tracks.
const WIDEST: [f64; 2] = [2.2, 18.0];

#[derive(Clone)]
pub(super) struct Initial {
    pub(super) cells: Vec<Cell>,
    /// Columns and rows.
    pub(super) grid: [i32; 2],
    pub(super) temperature: f64,
}

impl Initial {
    /// Whether it may be good as it is.
    pub(super) fn is_orderly(&self) -> bool {
        self.temperature <= GENTLE
    }
}

/// The caller's start and the `short` one if there are any, the levels as they are, packed
/// subtrees, and the levels folded into grids that suit the page.
pub(super) fn of(
    terms: &Terms,
    frame: &Frame,
    short: Option<Vec<Cell>>,
    is_searched: bool,
) -> Vec<Initial> {
    let forest = forest(terms);
    let (levels, natural) = without_empty_tracks(&layered(terms, &forest));
    let (count, along, room) = (levels.len().max(1) as f64, terms.along, terms.model.room());
    let fill = |axis: usize| {
        terms.bulk.iter().map(|bulk| f64::from(bulk[axis])).sum::<f64>().max(1.0) / room[axis]
    };
    let fitted = |wanted: [i32; 2], temperature: f64| {
        let grid = frame.grid(wanted);
        let scale = |cell: &Cell| [0, 1].map(|a| cell[a] * grid[a].min(natural[a]) / natural[a]);
        let scaled: Vec<Cell> = levels.iter().map(scale).collect();
        Initial { cells: frame.fit(&scaled, grid), grid, temperature }
    };
    let width = |(density, stretch): (f64, f64)| {
        let square = (density * count * fill(along) / fill(1 - along)).sqrt();
        (square * stretch).clamp(2.0, count + 1.0).round()
    };
    let is_forest = terms.spans.len() as f64 <= NEARLY_A_FOREST * count;
    let as_it_is = |cells: Vec<Cell>| {
        let (cells, used) = without_empty_tracks(&cells);
        let grid = frame.grid(used.map(|tracks| tracks + 1));
        Initial { cells: frame.fit(&cells, grid), grid, temperature: GENTLE }
    };
    let blocks = PACKINGS.iter().filter(|_| is_forest);
    let blocks = blocks.map(|&shape| as_it_is(packed(terms, &forest, width(shape) as usize)));
    let folded = SHAPES.iter().map(|&(density, stretch)| {
        let across = width((density, stretch));
        let enough = (density * count / across).ceil();
        let levels = f64::from(natural[along] + 1).clamp(enough, 2.0 * enough);
        fitted(on_axis(along, levels as i32, across as i32), HOT)
    });
    let resumed =
        frame.resumed(terms).map(|(cells, grid)| Initial { cells, grid, temperature: GENTLE });
    let widest = (WIDEST[0] * width(SHAPES[0])).max(WIDEST[1]);
    let is_narrow = f64::from(natural[0] * natural[1]) <= SPARSEST * count
        && (!is_searched || f64::from(natural[1 - along]) <= widest);
    let unfolded = is_narrow.then(|| fitted(natural.map(|tracks| tracks + 1), GENTLE));
    resumed
        .into_iter()
        .chain(short.map(as_it_is))
        .chain(unfolded)
        .chain(blocks)
        .chain(folded)
        .collect()
}

/// For a larger graph without a flow, a quick placement for the least total length. It finds the
/// sheet of a mesh, which annealing does not.
pub(super) fn with_short_edges(
    graph: &Graph,
    model: &DiagramModel,
    seed: u64,
) -> Option<Vec<Cell>> {
    const FEWEST_VERTICES: usize = 30;
    if model.flow.is_some() || graph.vertex_count() < FEWEST_VERTICES {
        return None;
    }
    let columns = (graph.vertex_count() * 5 / 4).isqrt() + 1;
    let problem =
        Problem::new(Host::SizedGrid { rows: columns, columns }, Objective::BandwidthSum).ok()?;
    let options = Options { effort: Effort::Quick, seed, ..Options::default() };
    let slots = search::solve(graph, problem, &options).ok()?.embedding.slots;
    let cell = |slot: i32| [slot % columns as i32, slot / columns as i32];
    Some(model.originals.iter().map(|&vertex| cell(slots[vertex as usize] as i32)).collect())
}

/// An earlier result, with a free track on every side.
pub(super) fn again(frame: &Frame, cells: &[Cell], temperature: f64) -> Initial {
    let (mut cells, used) = frame.trimmed(cells.to_vec());
    if frame.given.is_none() && !frame.has_pins() {
        cells.as_flattened_mut().iter_mut().for_each(|track| *track += 1);
    }
    Initial { cells, grid: frame.grid(used.map(|tracks| tracks + 2)), temperature }
}
