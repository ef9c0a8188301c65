//! Gives routes that share a host edge different lanes.

use std::ops::Range;

/// The lanes beside one line of the host, each with the stretches that are taken.
#[derive(Clone, Default)]
pub(super) struct Lanes(Vec<Vec<Range<u32>>>);

impl Lanes {
    /// Takes the innermost lane that is free along all the stretches of host edges.
    pub(super) fn take(&mut self, stretches: &[Range<u32>]) -> usize {
        let meets = |taken: &Range<u32>| {
            stretches.iter().any(|own| own.start.max(taken.start) < own.end.min(taken.end))
        };
        let lane = self.0.iter().position(|lane| !lane.iter().any(meets)).unwrap_or_else(|| {
            self.0.push(Vec::new());
            self.0.len() - 1
        });
        self.0[lane].extend_from_slice(stretches);
        lane
    }

    pub(super) fn count(&self) -> usize {
        self.0.len()
    }
}

#[cfg(test)]
mod tests {
    #[test]
    fn routes_share_a_lane_unless_they_share_a_host_edge() {
        let mut lanes = super::Lanes::default();
        let routes = [[0..1, 0..0], [1..2, 0..0], [0..2, 0..0], [2..4, 0..0], [4..5, 0..1]];
        assert_eq!(routes.map(|route| lanes.take(&route)), [0, 0, 1, 0, 2]);
    }
}
