//! The cheapest way to give each row of a table its own column, by shortest augmenting paths.

/// The cost of a pair that is not allowed; sums of such costs do not overflow.
pub(super) const FORBIDDEN: i32 = 1 << 22;

/// A table of costs that are not negative, with no more rows than columns.
#[derive(Clone, Default)]
pub(super) struct Assignment {
    columns: usize,
    costs: Vec<i32>,
    row_prices: Vec<i32>,
    /// Never positive, and 0 for a column without a row.
    column_prices: Vec<i32>,
    holders: Vec<Option<u8>>,
    /// By column, during one search: its distance, and the column before it on the path.
    distances: Vec<i32>,
    previous: Vec<usize>,
    /// The columns, with those that the search has settled last.
    queue: Vec<usize>,
    /// The table entries read.
    pub(super) steps: u64,
}

impl Assignment {
    /// Starts a table in which every pair is forbidden.
    pub(super) fn reset(&mut self, rows: usize, columns: usize) {
        self.columns = columns;
        self.costs.clear();
        self.costs.resize(rows * columns, FORBIDDEN);
    }

    #[inline]
    pub(super) fn set(&mut self, row: usize, column: usize, cost: i32) {
        self.costs[row * self.columns + column] = cost;
    }

    /// After [`solve`](Self::solve): an assignment with this pair costs at least this much more.
    #[inline]
    pub(super) fn surcharge(&self, row: usize, column: usize) -> i32 {
        self.costs[row * self.columns + column] - self.row_prices[row] - self.column_prices[column]
    }

    /// The least total cost, unless it is above `limit`.
    pub(super) fn solve(&mut self, limit: i32) -> Option<i32> {
        let columns = self.columns;
        self.row_prices.clear();
        self.row_prices.extend(self.costs.chunks(columns).filter_map(|row| row.iter().min()));
        self.steps += self.costs.len() as u64 / 2;
        let mut total: i32 = self.row_prices.iter().sum();
        self.column_prices.clear();
        self.column_prices.resize(columns, 0);
        self.holders.clear();
        self.holders.resize(columns, None);
        for row in 0..self.row_prices.len() {
            if total > limit {
                return None;
            }
            total += self.augment(row)?;
        }
        (total <= limit).then_some(total)
    }

    /// Gives a row a column, and returns what that adds to the total.
    fn augment(&mut self, first_row: usize) -> Option<i32> {
        const START: usize = usize::MAX;
        let mut open = self.columns;
        self.distances.clear();
        self.distances.resize(open, i32::MAX);
        self.previous.resize(open, START);
        self.queue.clear();
        self.queue.extend(0..open);
        let (mut row, mut column, mut distance) = (first_row, START, 0);
        loop {
            self.steps += open as u64;
            let mut nearest = None;
            for (index, &next) in self.queue[..open].iter().enumerate() {
                let through = distance + self.surcharge(row, next);
                if through < self.distances[next] {
                    (self.distances[next], self.previous[next]) = (through, column);
                }
                let key = (self.distances[next], self.holders[next].is_some(), index);
                nearest = Some(nearest.map_or(key, |nearest| key.min(nearest)));
            }
            open = open.checked_sub(1)?;
            self.queue.swap(nearest?.2, open);
            column = self.queue[open];
            distance = self.distances[column];
            let Some(holder) = self.holders[column] else { break };
            row = holder.into();
        }
        self.row_prices[first_row] += distance;
        for &settled in &self.queue[open..] {
            let rise = distance - self.distances[settled];
            self.column_prices[settled] -= rise;
            self.holders[settled].inspect(|&holder| self.row_prices[usize::from(holder)] += rise);
        }
        while column != START {
            let before = self.previous[column];
            self.holders[column] =
                if before == START { Some(first_row as u8) } else { self.holders[before] };
            column = before;
        }
        Some(distance)
    }
}
