//! How much fits in a host: slots near a slot, slots near each other, and pairs of near slots.

use super::pairs_among;
use crate::problem::Topology;

/// The geometry of a host. A path is a grid of one row, and so is a cycle whose ends meet.
pub(super) struct Capacity {
    /// The shorter side.
    pub(super) rows: u64,
    pub(super) columns: u64,
    pub(super) cyclic: bool,
    /// By `count`: the least total distance from one slot to `count` others.
    stars: Vec<u64>,
}

impl Capacity {
    pub(super) fn new(topology: &Topology, vertices: usize) -> Self {
        let (rows, columns) = match topology.rows_and_columns() {
            Some((rows, columns)) => (rows.min(columns).into(), rows.max(columns).into()),
            None => (1, topology.slot_count() as u64),
        };
        let cyclic = topology.is_cycle();
        let mut capacity = Self { rows, columns, cyclic, stars: vec![0] };
        let (mut radius, mut total) = (0, 0);
        while capacity.stars.len() < vertices {
            radius += 1;
            for _ in capacity.stars.len()..vertices.min(capacity.ball(radius) as usize) {
                total += radius;
                capacity.stars.push(total);
            }
        }
        capacity
    }

    pub(super) fn slots(&self) -> u64 {
        self.rows * self.columns
    }

    pub(super) fn is_path(&self) -> bool {
        self.rows == 1 && !self.cyclic
    }

    pub(super) fn is_grid(&self) -> bool {
        self.rows > 1
    }

    /// The most slots within `radius` of one slot, itself included: the rows lie at least 0, 1,
    /// 1, 2, 2... away, and what is left of the radius reaches both ways along each.
    pub(super) fn ball(&self, radius: u64) -> u64 {
        (0..self.rows.min(2 * radius + 1))
            .map(|row| self.columns.min(2 * (radius - row.div_ceil(2)) + 1))
            .sum()
    }

    /// How many slots of a path or grid are less than `length` from a slot, itself included.
    pub(super) fn nearer_than(&self, (row, column): (u64, u64), length: u64) -> u64 {
        // A quarter of the ball is a triangle, less the two triangles beyond the host's sides.
        let triangle = |cut: u64| pairs_among((length + 1).saturating_sub(cut));
        let quarter = |away: u64, rows: u64, columns: u64| {
            triangle(away) + triangle(away + rows + columns)
                - triangle(away + rows)
                - triangle(away + columns)
        };
        let (below, right) = (self.rows - row, self.columns - column);
        quarter(0, below, right)
            + quarter(1, row, right)
            + quarter(1, below, column)
            + quarter(2, row, column)
    }

    /// The least total distance from one slot to `count` others.
    pub(super) fn star(&self, count: usize) -> u64 {
        self.stars[count]
    }

    /// The least radius of a ball that holds `count` slots, for a count of 2 or more.
    pub(super) fn radius(&self, count: usize) -> u64 {
        self.stars[count - 1] - self.stars[count - 2]
    }

    /// No more slots than this are all within `diameter` of each other.
    ///
    /// On a cycle, beside slot 0, only one of the slots `i` and `i - diameter - 1` can be had. On
    /// a grid, the left end of one row is within the diameter of the right end of another, so two
    /// rows `d` apart hold `2 (diameter - d + 1)` slots at most; pair the rows from the outside in.
    pub(super) fn max_slots_within_diameter(&self, diameter: u64) -> u64 {
        let furthest = if self.cyclic { self.columns / 2 } else { self.rows + self.columns - 2 };
        if diameter >= furthest {
            return self.slots();
        }
        let within = |height: u64| -> u64 {
            let apart = |row: u64| (2 * row + 1).abs_diff(height);
            (0..height).map(|row| self.columns.min(diameter + 1 - apart(row))).sum()
        };
        let height = self.rows.min(diameter + 1);
        within(height).max(within(height - 1))
    }

    /// No more pairs than this among `count` slots are within `length` of each other.
    pub(super) fn close_pairs(&self, count: u64, length: u64) -> u64 {
        let all = pairs_among(count);
        if self.is_grid() {
            all.min(self.close_pairs_on_grid(count, length))
        } else if self.cyclic && count * length >= self.columns {
            // Each slot has at most `length` others that near ahead of it.
            all.min(count * length)
        } else {
            // Closing up the slots of a line brings no pair further apart. A cycle counts as a
            // line here, since one of its `count` gaps is longer than `length`.
            all - pairs_among(count.saturating_sub(length))
        }
    }

    /// Each offset occurs at most as often as it fits in the grid, and `count - 1` times. At
    /// length 1, slots in `r` rows and `c` columns make at most `2 count - r - c` pairs, and
    /// `r c ≥ count`.
    fn close_pairs_on_grid(&self, count: u64, length: u64) -> u64 {
        if length == 1 {
            let rows = self.rows.min(count.isqrt());
            return 2 * count - rows - count.div_ceil(rows);
        }
        let mut pairs = 0;
        for down in 0..self.rows.min(length + 1) {
            for across in u64::from(down == 0)..self.columns.min(length - down + 1) {
                let directions = if down > 0 && across > 0 { 2 } else { 1 };
                pairs += directions * (count - 1).min((self.rows - down) * (self.columns - across));
            }
        }
        pairs
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn near_slots_are_counted_exactly() {
        for (rows, columns) in [(1, 9), (2, 7), (4, 5), (5, 5)] {
            let topology = Topology::grid(rows, columns);
            let capacity = Capacity::new(&topology, 2);
            for (slot, length) in (0..rows * columns).flat_map(|s| (1..11).map(move |l| (s, l))) {
                let near = (0..rows * columns).filter(|&it| topology.distance(slot, it) < length);
                let place = ((slot / columns).into(), (slot % columns).into());
                assert_eq!(capacity.nearer_than(place, length.into()), near.count() as u64);
            }
        }
    }

    #[test]
    fn no_set_of_slots_exceeds_the_counts() {
        let grids = [(1, 7), (2, 6), (3, 3), (4, 3), (3, 5), (4, 4)];
        let grids = grids.map(|(rows, columns)| Topology::grid(rows, columns));
        for topology in (2..13).map(Topology::cycle).chain(grids) {
            let slots = topology.slot_count();
            let capacity = Capacity::new(&topology, slots);
            for set in (1u32..1 << slots).filter(|set| set.count_ones() > 1) {
                let members: Vec<u32> = (0..slots as u32).filter(|s| set >> s & 1 == 1).collect();
                let topology = &topology;
                let from =
                    |a: u32| members.iter().map(move |&b| u64::from(topology.distance(a, b)));
                let distances: Vec<u64> = members.iter().flat_map(|&a| from(a)).collect();
                let (count, diameter) = (members.len() as u64, *distances.iter().max().unwrap());
                assert!(
                    count <= capacity.max_slots_within_diameter(diameter),
                    "{topology:?} {members:?}"
                );
                assert!(
                    members
                        .iter()
                        .all(|&a| from(a).sum::<u64>() >= capacity.star(count as usize - 1))
                );
                for length in 0..=diameter {
                    let close = distances.iter().filter(|&&d| d <= length).count() as u64;
                    assert!(
                        (close - count) / 2 <= capacity.close_pairs(count, length),
                        "{topology:?}"
                    );
                }
            }
        }
    }
}
