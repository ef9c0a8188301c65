//! The grid that a diagram must keep to, if any, and the vertices that must keep their cells.

use super::terms::Terms;
use crate::diagram::cells::{Cell, CellRange, without_empty_tracks};
use crate::diagram::model::DiagramModel;
use crate::graph::Graph;
use crate::problem::{Host, Topology};
use crate::search::constraints::pinned_slots;
use crate::search::{Options, Place, SearchError, Start};

pub(super) struct Frame {
    /// The columns and rows that the caller gave.
    pub(super) given: Option<[i32; 2]>,
    /// The least grid that holds the pins.
    least: [i32; 2],
    /// By vertex, its cell in the start and the cell that it must have.
    pub(super) earlier: Vec<Option<Cell>>,
    pins: Vec<Option<Cell>>,
    pub(super) is_pinned: Vec<bool>,
}

impl Frame {
    /// Without a given grid, slots count through the smallest square one, as for other objectives.
    pub(super) fn new(
        graph: &Graph,
        model: &DiagramModel,
        host: Host,
        options: &Options,
    ) -> Result<Self, SearchError> {
        let count = graph.vertex_count();
        let (rows, columns) =
            host.topology(count, None)?.rows_and_columns().unwrap_or((count as u32, 1));
        let (mut grid, is_given) = ([columns as i32, rows as i32], host != Host::Grid);
        if !is_given && options.pins.iter().all(|(_, place)| matches!(place, Place::Cell(..))) {
            grid = [FARTHEST_PIN; 2];
        }
        let mut numbers = vec![0; count];
        model
            .originals
            .iter()
            .enumerate()
            .for_each(|(number, &own)| numbers[own as usize] = number);
        let mut pins = vec![None; count];
        let topology = Topology::grid(grid[1] as u32, grid[0] as u32);
        for (vertex, slot) in
            pinned_slots(graph, |vertex| numbers[vertex] as u32, &topology, &options.pins)?
        {
            pins[vertex as usize] = Some([slot as i32 % grid[0], slot as i32 / grid[0]]);
        }
        let mut earlier = vec![None; count];
        if let Some(start) = &options.start {
            let columns = if is_given { grid[0] as usize } else { count.isqrt() + 1 };
            let bounds = if is_given { grid } else { [i32::MAX; 2] };
            for (vertex, cell) in earlier_cells(graph, start, columns) {
                earlier[numbers[vertex]] =
                    Some(cell).filter(|cell| cell[0] < bounds[0] && cell[1] < bounds[1]);
            }
        }
        let taken: Vec<Cell> = pins.iter().flatten().copied().collect();
        for (pin, &cell) in pins.iter_mut().zip(&earlier).filter(|_| options.stable) {
            *pin = pin.or(cell.filter(|cell| !taken.contains(cell)));
        }
        let least =
            CellRange::of(pins.iter().flatten().copied()).0.map(|[_, last]| last.max(-1) + 1);
        let is_pinned = pins.iter().map(Option::is_some).collect();
        Ok(Self { given: is_given.then_some(grid), least, earlier, pins, is_pinned })
    }

    pub(super) fn has_pins(&self) -> bool {
        self.is_pinned.contains(&true)
    }

    /// Whether cells keep to the given grid and the pins.
    pub(super) fn allows(&self, cells: &[Cell]) -> bool {
        let is_inside =
            |cell: &Cell| self.given.is_none_or(|grid| cell[0] < grid[0] && cell[1] < grid[1]);
        cells
            .iter()
            .zip(&self.pins)
            .all(|(cell, pin)| is_inside(cell) && pin.is_none_or(|pin| pin == *cell))
    }

    /// The grid to search in where one of about this size is wanted.
    pub(super) fn grid(&self, wanted: [i32; 2]) -> [i32; 2] {
        self.given.unwrap_or([0, 1].map(|axis| wanted[axis].max(self.least[axis])))
    }

    /// The cells and the grid of a result: without empty tracks, unless cells are counted from it.
    pub(super) fn trimmed(&self, cells: Vec<Cell>) -> (Vec<Cell>, [i32; 2]) {
        let (cells, used) = match self.has_pins() {
            true => (cells.clone(), CellRange::of(cells).0.map(|[_, last]| last + 1)),
            false => without_empty_tracks(&cells),
        };
        (cells, self.given.unwrap_or(used))
    }

    /// Each vertex at its pin, or else in the free cell nearest to the one that it wants. Those of
    /// the start choose first.
    pub(super) fn fit(&self, wanted: &[Cell], grid: [i32; 2]) -> Vec<Cell> {
        let mut is_taken = vec![false; (grid[0] * grid[1]) as usize];
        let mut cells = wanted.to_vec();
        let mut order: Vec<usize> = (0..cells.len()).collect();
        order.sort_by_key(|&vertex| (!self.is_pinned[vertex], self.earlier[vertex].is_none()));
        for vertex in order {
            let wanted = self.pins[vertex].unwrap_or(wanted[vertex]);
            let [x, y] = [0, 1].map(|axis| wanted[axis].clamp(0, grid[axis] - 1));
            let ring = |radius: i32| {
                (0..=radius).flat_map(move |down| {
                    let aside = radius - down;
                    [
                        [x + aside, y + down],
                        [x - aside, y + down],
                        [x + aside, y - down],
                        [x - aside, y - down],
                    ]
                })
            };
            let mut near = (0..grid[0] + grid[1]).flat_map(ring);
            let is_free = |&[x, y]: &Cell| {
                (0..grid[0]).contains(&x)
                    && (0..grid[1]).contains(&y)
                    && !std::mem::replace(&mut is_taken[(y * grid[0] + x) as usize], true)
            };
            cells[vertex] = near.find(is_free).unwrap_or(wanted);
        }
        cells
    }

    /// The start with each new vertex beside a neighbour, and its grid; `None` without a start.
    pub(super) fn resumed(&self, terms: &Terms) -> Option<(Vec<Cell>, [i32; 2])> {
        let mut wanted = self.earlier.clone();
        let mut placed: Vec<usize> = (0..wanted.len()).filter(|&v| wanted[v].is_some()).collect();
        let new = wanted.len() - placed.len();
        placed.first()?;
        let used = CellRange::of(wanted.iter().flatten().copied()).0.map(|[_, last]| last + 1);
        let mut next = 0;
        while let Some(&vertex) = placed.get(next) {
            next += 1;
            for other in terms.spans_at[vertex].iter().flat_map(|&span| terms.spans[span].ends) {
                if wanted[other].is_none() {
                    wanted[other] = wanted[vertex];
                    placed.push(other);
                }
            }
        }
        let grid = self.grid(used.map(|tracks| tracks + new.isqrt() as i32 + 1));
        let wanted: Vec<Cell> = wanted.into_iter().map(|cell| cell.unwrap_or(used)).collect();
        Some((self.fit(&wanted, grid), grid))
    }
}

/// The rows and columns in which a vertex may be pinned when no grid is given.
const FARTHEST_PIN: i32 = 200;

/// The cells of a start's vertices. A start that is only an order fills rows of so many columns.
fn earlier_cells(graph: &Graph, start: &Start, columns: usize) -> Vec<(usize, Cell)> {
    let mut slots: Vec<_> =
        start.slots.iter().filter_map(|(name, slot)| Some((*slot, graph.vertex(name)?))).collect();
    slots.sort_unstable();
    let columns = match start.host {
        Some(Host::SizedGrid { columns, .. }) => columns.max(1),
        _ => {
            slots.iter_mut().enumerate().for_each(|(place, slot)| slot.0 = place);
            columns
        }
    };
    slots
        .into_iter()
        .map(|(slot, vertex)| (vertex, [slot % columns, slot / columns].map(|at| at as i32)))
        .collect()
}
