//! The placements that runs of the annealing start from.

use super::terms::Terms;
use crate::geometry::on_axis;
use crate::place::diagram::cells::{Cell, CellRange, without_empty_tracks};
use crate::place::diagram::grid::Grid;

/// The shapes of folded grids, likeliest first: pairs of a density in cells for each vertex, and a
/// factor on the number of tracks across the flow.
const SHAPES: [(f64, f64); 7] =
    [(2.2, 1.0), (1.7, 0.8), (3.0, 1.3), (1.5, 1.0), (2.6, 0.65), (2.0, 1.25), (3.5, 1.0)];
/// The first temperature for a placement that is nearly right. With a flow, rules hold it together.
const GENTLE: f64 = 0.25;
const GENTLE_WITH_FLOW: f64 = 0.7;
/// The first temperature for folded levels.
const HOT: f64 = 2.0;
/// Layers are tried after some folded grids if they are this many times as wide, and have more tracks
/// than this.
const WIDE_FACTOR: f64 = 2.2;
const WIDE_TRACKS: f64 = 18.0;

#[derive(Clone)]
pub(super) struct Initial {
    pub(super) cells: Vec<Cell>,
    /// Columns and rows.
    pub(super) grid: [i32; 2],
    pub(super) temperature: f64,
}

/// The `given` placements and the layers as they are, and the layers folded into grids that suit the
/// page.
pub(super) fn of(terms: &Terms, grid: &Grid, given: &[Vec<Cell>], layers: &[Cell]) -> Vec<Initial> {
    let (levels, natural) = without_empty_tracks(layers);
    let (count, along, room) = (levels.len().max(1) as f64, terms.along, terms.model.room());
    let fill = |axis: usize| {
        terms.bulk.iter().map(|bulk| f64::from(bulk[axis])).sum::<f64>().max(1.0) / room[axis]
    };
    let folded = SHAPES.iter().map(|&(density, stretch)| {
        let square = (density * count * fill(along) / fill(1 - along)).sqrt();
        let across = (square * stretch).clamp(2.0, count + 1.0).round();
        let enough = (density * count / across).ceil();
        let rows = f64::from(natural[along] + 1).clamp(enough, 2.0 * enough);
        let tracks = grid.tracks(on_axis(along, rows as i32, across as i32));
        let scale = |cell: &Cell| [0, 1].map(|a| cell[a] * tracks[a].min(natural[a]) / natural[a]);
        let cells = match terms.model.flow {
            Some(_) => in_order(&levels, natural, tracks, along),
            None => levels.iter().map(scale).collect(),
        };
        Initial { cells: grid.fit(&cells, tracks), grid: tracks, temperature: HOT }
    });
    let as_it_is = |cells: &[Cell]| {
        let tracks =
            grid.tracks(CellRange::of(cells.iter().copied()).0.map(|[_, last]| last.max(0) + 2));
        Initial {
            cells: grid.fit(cells, tracks),
            grid: tracks,
            temperature: if terms.model.flow.is_some() { GENTLE_WITH_FLOW } else { GENTLE },
        }
    };
    let mut starts = Vec::from_iter(folded);
    let widest = (WIDE_FACTOR * f64::from(starts[0].grid[1 - along])).max(WIDE_TRACKS);
    let is_narrow = f64::from(natural[1 - along]) <= widest;
    starts.insert(if is_narrow { 0 } else { 3 }, as_it_is(layers));
    given.iter().map(Vec::as_slice).map(as_it_is).chain(starts).collect()
}

/// Cells of a grid of one size, stretched or squeezed to another so that the rules mostly hold: a
/// level stays whole and in order, or if it is too wide, wraps into the rows before the next.
fn in_order(cells: &[Cell], from: [i32; 2], to: [i32; 2], along: usize) -> Vec<Cell> {
    let (across, mut placed) = (
        1 - along,
        Vec::from_iter(cells.iter().map(|cell| [0, 1].map(|it| cell[it] * to[it] / from[it]))),
    );
    let mut order = Vec::from_iter(0..cells.len());
    order.sort_by_key(|&vertex| {
        (placed[vertex][along], cells[vertex][across], cells[vertex][along])
    });
    let rows = Vec::from_iter(order.chunk_by(|&a, &b| placed[a][along] == placed[b][along]));
    for row in rows {
        let (count, mut next) = (row.len() as i32, 0);
        let lines = (count + to[across] - 1) / to[across];
        for (index, &vertex) in (0..).zip(row) {
            let cell = &mut placed[vertex];
            if lines > 1 {
                (cell[across], cell[along]) =
                    (index * to[across] / count, cell[along] + index % lines);
            } else {
                cell[across] = cell[across].clamp(next, to[across] - count + index);
                next = cell[across] + 1;
            }
        }
    }
    placed
}

/// An earlier result, with a free track on every side.
pub(super) fn again(grid: &Grid, cells: &[Cell], temperature: f64) -> Initial {
    let (mut cells, used) = grid.trimmed(cells.to_vec());
    if grid.given.is_none() && !grid.has_pins() {
        cells.as_flattened_mut().iter_mut().for_each(|track| *track += 1);
    }
    // The cell of an empty cluster may lie beyond a given grid.
    let tracks = grid.tracks(used.map(|tracks| tracks + 2));
    Initial { cells: grid.fit(&cells, tracks), grid: tracks, temperature }
}
