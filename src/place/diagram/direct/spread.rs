//! Points on a line that keep their order and their gaps, as near as can be to where they want to be.

/// `gaps` lie between neighbours, and shrink alike if the limits do not hold them. This is isotonic
/// regression by pooling adjacent violators (Ayer and others, 1955), in O(n).
pub(super) fn spread(wanted: &[f64], gaps: &[f64], [low, high]: [f64; 2]) -> Vec<f64> {
    let needed: f64 = gaps.iter().sum();
    let scale = if needed > 0.0 { ((high - low) / needed).clamp(0.0, 1.0) } else { 1.0 };
    let mut offsets = vec![0.0];
    gaps.iter().for_each(|gap| offsets.push(offsets[offsets.len() - 1] + scale * gap));
    // Runs that touch: the sum of the places that they want for the first point, and their number.
    let mut runs: Vec<(f64, usize)> = Vec::new();
    for (want, offset) in wanted.iter().zip(&offsets) {
        let (mut sum, mut count) = (want - offset, 1);
        while let Some(last) = runs.pop_if(|last| last.0 / last.1 as f64 > sum / count as f64) {
            (sum, count) = (sum + last.0, count + last.1);
        }
        runs.push((sum, count));
    }
    let firsts = runs.into_iter().flat_map(|(sum, count)| {
        std::iter::repeat_n((sum / count as f64).min(high - scale * needed).max(low), count)
    });
    firsts.zip(offsets).map(|(first, offset)| first + offset).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn points_part_about_their_mean_and_within_the_limits() {
        assert_eq!(spread(&[5.0, 5.0, 20.0], &[2.0, 2.0], [0.0, 30.0]), [4.0, 6.0, 20.0]);
        assert_eq!(spread(&[0.0, 0.0, 40.0], &[2.0, 2.0], [0.0, 30.0]), [0.0, 2.0, 30.0]);
        assert_eq!(spread(&[1.0, 1.0, 1.0], &[2.0, 2.0], [0.0, 2.0]), [0.0, 1.0, 2.0]);
    }
}
