//! The grid that a diagram must keep to, if any, and the vertices that must keep their cells.

use super::cells::{Cell, CellRange, without_empty_tracks};
use super::model::DiagramModel;

/// What a diagram had before an edit.
pub(crate) struct Earlier {
    /// By vertex of the graph's own; `None` for a new one.
    pub(crate) cells: Vec<Option<Cell>>,
    /// The edges that it did not have.
    pub(crate) new_edges: Vec<usize>,
    pub(crate) crossings: Option<u64>,
}

pub(crate) struct Grid {
    /// The columns and rows that the caller gave.
    pub(crate) given: Option<[i32; 2]>,
    /// The least grid that holds the pins.
    least: [i32; 2],
    /// By vertex of the graph's own, its cell in the start and the cell that it must have.
    earlier: Vec<Option<Cell>>,
    pins: Vec<Option<Cell>>,
    /// By vertex.
    pub(super) is_pinned: Vec<bool>,
    /// An earlier diagram that must stay as it was, but for the tracks that an edit needs.
    pub(crate) before_edit: Option<Earlier>,
    /// Whether empty tracks stay even without pins.
    pub(crate) keeps_tracks: bool,
}

impl Grid {
    /// If the start `is_stable`, its vertices are pinned where no other pin is in their way.
    pub(crate) fn new(
        model: &DiagramModel,
        given: Option<[i32; 2]>,
        mut pins: Vec<Option<Cell>>,
        earlier: Vec<Option<Cell>>,
        is_stable: bool,
    ) -> Self {
        let taken: Vec<Cell> = pins.iter().flatten().copied().collect();
        for (pin, &cell) in pins.iter_mut().zip(&earlier).filter(|_| is_stable) {
            *pin = pin.or(cell.filter(|cell| !taken.contains(cell)));
        }
        let least =
            CellRange::of(pins.iter().flatten().copied()).0.map(|[_, last]| last.max(-1) + 1);
        let mut is_pinned = Vec::from_iter(pins.iter().map(Option::is_some));
        is_pinned.resize(model.vertices.len(), false);
        Self { given, least, earlier, pins, is_pinned, before_edit: None, keeps_tracks: false }
    }

    /// Whether no vertex may move.
    pub(crate) fn is_fixed(&self) -> bool {
        self.has_pins() && !self.pins.contains(&None)
    }

    /// The cells of the start, if it or a pin gives one to every vertex.
    pub(crate) fn whole_start(&self) -> Option<Vec<Cell>> {
        self.pins.iter().zip(&self.earlier).map(|(pin, &cell)| pin.or(cell)).collect()
    }

    pub(crate) fn has_pins(&self) -> bool {
        self.is_pinned.contains(&true)
    }

    /// Whether cells are counted from its corner, so that empty tracks must stay.
    pub(crate) fn counts_cells(&self) -> bool {
        self.keeps_tracks || self.has_pins()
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
    pub(super) fn tracks(&self, wanted: [i32; 2]) -> [i32; 2] {
        self.given.unwrap_or([0, 1].map(|axis| wanted[axis].max(self.least[axis])))
    }

    /// The cells and the grid of a result: without empty tracks, unless cells are counted from it.
    pub(super) fn trimmed(&self, cells: Vec<Cell>) -> (Vec<Cell>, [i32; 2]) {
        let (cells, used) = if self.counts_cells() {
            (cells.clone(), CellRange::of(cells).0.map(|[_, last]| last + 1))
        } else {
            without_empty_tracks(&cells)
        };
        (cells, self.given.unwrap_or(used))
    }

    /// Each vertex at its pin, or else in the free cell nearest to the one that it wants. Those of
    /// the start choose first.
    pub(super) fn fit(&self, wanted: &[Cell], grid: [i32; 2]) -> Vec<Cell> {
        let mut is_taken = vec![false; (grid[0] * grid[1]) as usize];
        let mut cells = wanted.to_vec();
        let mut order: Vec<usize> = (0..cells.len()).collect();
        order.sort_by_key(|&vertex| {
            (!self.is_pinned[vertex], self.earlier.get(vertex).is_none_or(Option::is_none))
        });
        for vertex in order {
            let wanted = self.pins.get(vertex).copied().flatten().unwrap_or(wanted[vertex]);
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
            cells[vertex] = near.find(is_free).unwrap_or([x, y]);
        }
        cells
    }

    /// The start and the pins, with each new vertex beside a neighbour; `None` without a start,
    /// unless every vertex is pinned.
    pub(super) fn resumed(&self, model: &DiagramModel) -> Option<Vec<Cell>> {
        let mut wanted = if self.is_fixed() { self.pins.clone() } else { self.earlier.clone() };
        let placed =
            Vec::from_iter((0..wanted.len() as u32).filter(|&v| wanted[v as usize].is_some()));
        let new = wanted.len() - placed.len();
        placed.first()?;
        let used = CellRange::of(wanted.iter().flatten().copied()).0.map(|[_, last]| last + 1);
        model.adjacency().breadth_first(placed, |vertex, next| {
            let is_new = wanted.get(next as usize) == Some(&None);
            is_new.then(|| wanted[next as usize] = wanted[vertex as usize]).is_some()
        });
        let grid = self.tracks(used.map(|tracks| tracks + new.isqrt() as i32 + 1));
        let wanted: Vec<Cell> = wanted.into_iter().map(|cell| cell.unwrap_or(used)).collect();
        let mut cells = self.fit(&wanted, grid);
        // Where an empty cluster goes is worked out with the picture.
        cells.extend((cells.len()..model.vertices.len()).map(|it| [grid[0] + it as i32, 0]));
        Some(cells)
    }
}
