//! The tie-break of the three min-max problems.
//!
//! Each load or edge has a *level*, and the objective is the highest. Of two embeddings the better
//! has fewer at the highest level where their counts differ. This is the order that the papers'
//! sums of n^level stand for, without their overflow.

/// The counts by level, up to the highest in use. Less is better.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(super) struct Histogram(Vec<u32>);

impl Histogram {
    /// Counts one in, with `sign` 1, or out, with `sign` −1.
    #[inline]
    pub(super) fn count(&mut self, level: u32, sign: i32) {
        if level as usize >= self.0.len() {
            self.0.resize(level as usize + 1, 0);
        }
        let count = &mut self.0[level as usize];
        *count = count.wrapping_add_signed(sign);
    }

    pub(super) fn clear(&mut self) {
        self.0.fill(0);
    }

    /// Drops the unused levels at the top, which comparing and [`top`](Self::top) rely on.
    pub(super) fn trim(&mut self) -> &Self {
        let used = self.0.iter().rposition(|&count| count > 0).map_or(0, |top| top + 1);
        self.0.truncate(used);
        self
    }

    /// A hash that is the same on every platform.
    pub(super) fn fingerprint(&self) -> u64 {
        /// 2⁶⁴ over the golden ratio, whose multiples spread evenly.
        const SPREAD: u64 = 0x9E37_79B9_7F4A_7C15;
        let mix =
            |hash: u64, &count| (hash.rotate_left(29) ^ u64::from(count)).wrapping_mul(SPREAD);
        self.0.iter().fold(SPREAD, mix)
    }

    /// The highest level in use.
    pub(super) fn top(&self) -> u32 {
        self.0.len().saturating_sub(1) as u32
    }
}

impl Ord for Histogram {
    fn cmp(&self, other: &Self) -> std::cmp::Ordering {
        let by_level = || self.0.iter().rev().cmp(other.0.iter().rev());
        self.0.len().cmp(&other.0.len()).then_with(by_level)
    }
}

impl PartialOrd for Histogram {
    fn partial_cmp(&self, other: &Self) -> Option<std::cmp::Ordering> {
        Some(self.cmp(other))
    }
}

/// Judges a change of a few levels without touching the histogram.
#[derive(Clone, Default)]
pub(super) struct Ledger {
    /// By level; all 0 between uses.
    net: Vec<i32>,
}

impl Ledger {
    /// Whether a histogram gets better when each pair's first level is replaced by its second.
    #[inline]
    pub(super) fn improves(&mut self, changes: impl Iterator<Item = (u32, u32)> + Clone) -> bool {
        let (old_top, new_top) =
            changes.clone().fold((0, 0), |tops, (old, new)| (old.max(tops.0), new.max(tops.1)));
        if new_top != old_top {
            return new_top < old_top;
        }
        if self.net.len() <= old_top as usize {
            self.net.resize(old_top as usize + 1, 0);
        }
        let net = &mut self.net[..=old_top as usize];
        let lowest = changes.fold(old_top, |lowest, (old, new)| {
            net[old as usize] -= 1;
            net[new as usize] += 1;
            lowest.min(old).min(new)
        });
        let touched = &mut net[lowest as usize..];
        let improves = touched.iter().rfind(|&&change| change != 0).is_some_and(|&top| top < 0);
        touched.fill(0);
        improves
    }
}
