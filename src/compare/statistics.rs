//! Rank tests of whether methods differ. They make the choices that SciPy 1.17 makes by default.

use std::f64::consts::SQRT_2;

/// Wilcoxon's p is counted exactly for up to this many pairs...
const MOST_EXACT: usize = 50;

/// ...or this many, if there are ties or zeros.
const MOST_EXACT_WITH_TIES: usize = 13;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Verdict {
    pub(super) statistic: f64,
    /// The chance of so extreme a statistic if the methods did not differ.
    pub(super) p: f64,
}

/// What both tests say when every value is tied, where SciPy may give no number.
const NO_DIFFERENCE: Verdict = Verdict { statistic: 0.0, p: 1.0 };

/// The two-sided signed-rank test. Zero differences are dropped; the statistic is the smaller of
/// the two rank sums.
pub(super) fn wilcoxon(differences: &[f64]) -> Verdict {
    let nonzero: Vec<f64> = differences.iter().copied().filter(|&by| by != 0.0).collect();
    if nonzero.is_empty() {
        return NO_DIFFERENCE;
    }
    let Ranking { ranks, ties } = rank(&nonzero.iter().map(|by| by.abs()).collect::<Vec<_>>());
    let count = ranks.len() as f64;
    let total = count * (count + 1.0) / 2.0;
    let signed = ranks.iter().zip(&nonzero);
    let positive = signed.fold(0.0, |sum, (rank, &by)| if by > 0.0 { sum + rank } else { sum });
    let statistic = f64::min(positive, total - positive);
    let untied = ties == 0.0 && nonzero.len() == differences.len();
    let p = if differences.len() <= if untied { MOST_EXACT } else { MOST_EXACT_WITH_TIES } {
        (2.0 * chance_of_sum_up_to(statistic, &ranks)).min(1.0)
    } else {
        let variance = total * (2.0 * count + 1.0) / 12.0 - ties / 48.0;
        libm::erfc((total / 2.0 - statistic) / variance.sqrt() / SQRT_2)
    };
    Verdict { statistic, p }
}

/// The chance that ranks, each taken on the toss of a coin, add up to no more than `limit`.
fn chance_of_sum_up_to(limit: f64, ranks: &[f64]) -> f64 {
    // Tied ranks end in a half, so sums are counted in halves.
    let mut chances = vec![0.0; (2.0 * limit) as usize + 1];
    chances[0] = 1.0;
    for halves in ranks.iter().map(|rank| (2.0 * rank) as usize) {
        for sum in (0..chances.len()).rev() {
            let taken = sum.checked_sub(halves).map_or(0.0, |rest| chances[rest]);
            chances[sum] = (chances[sum] + taken) / 2.0;
        }
    }
    chances.iter().sum()
}

/// Friedman's test, corrected for ties, and each method's mean rank. A block holds the cost of
/// each method on one graph, and its least cost has rank 1.
pub(super) fn friedman(blocks: &[Vec<f64>]) -> (Verdict, Vec<f64>) {
    let methods = blocks.first().map_or(0, Vec::len);
    let (mut sums, mut ties) = (vec![0.0; methods], 0.0);
    for ranking in blocks.iter().map(|block| rank(block)) {
        sums.iter_mut().zip(ranking.ranks).for_each(|(sum, rank)| *sum += rank);
        ties += ranking.ties;
    }
    let (n, k) = (blocks.len() as f64, methods as f64);
    let offsets = sums.iter().map(|sum| sum - n * (k + 1.0) / 2.0);
    let spread: f64 = offsets.map(|offset| offset * offset).sum();
    let verdict = if spread > 0.0 {
        let statistic = 12.0 * (k - 1.0) * spread / (n * k * (k * k - 1.0) - ties);
        Verdict { statistic, p: chi_squared_tail(statistic, methods - 1) }
    } else {
        NO_DIFFERENCE
    };
    (verdict, sums.iter().map(|sum| sum / n).collect())
}

/// The chance that χ² with so many degrees of freedom exceeds a positive number. It starts from
/// none or one degree, and adds a term for each two more.
fn chi_squared_tail(statistic: f64, freedom: usize) -> f64 {
    let half = statistic / 2.0;
    let start = if freedom % 2 == 1 { libm::erfc(half.sqrt()) } else { 0.0 };
    let term = |shape: f64| libm::exp(shape * libm::log(half) - half - libm::lgamma(shape + 1.0));
    (freedom % 2..freedom).step_by(2).fold(start, |sum, below| sum + term(below as f64 / 2.0))
}

struct Ranking {
    /// From 1; equal values share the mean of their ranks.
    ranks: Vec<f64>,
    /// The sum of t³ − t over each group of t equal values.
    ties: f64,
}

fn rank(values: &[f64]) -> Ranking {
    let mut order: Vec<usize> = (0..values.len()).collect();
    order.sort_by(|&a, &b| values[a].total_cmp(&values[b]));
    let (mut ranks, mut ties, mut below) = (vec![0.0; values.len()], 0.0, 0.0);
    for group in order.chunk_by(|&a, &b| values[a] == values[b]) {
        let size = group.len() as f64;
        group.iter().for_each(|&index| ranks[index] = below + (size + 1.0) / 2.0);
        ties += size * size * size - size;
        below += size;
    }
    Ranking { ranks, ties }
}

/// The expected values are those of `scipy.stats.wilcoxon` and `friedmanchisquare` in SciPy 1.17.1.
#[cfg(test)]
mod tests {
    use super::*;

    #[track_caller]
    fn assert_close(found: Verdict, statistic: f64, p: f64) {
        let close = |a: f64, b: f64| (a - b).abs() <= 1e-10 * b;
        assert!(close(found.statistic, statistic) && close(found.p, p), "{found:?}");
    }

    fn signed_ranks(differences: impl IntoIterator<Item = i32>) -> Verdict {
        wilcoxon(&differences.into_iter().map(f64::from).collect::<Vec<_>>())
    }

    fn ranked<const K: usize>(blocks: &[[i32; K]]) -> (Verdict, Vec<f64>) {
        friedman(&blocks.iter().map(|block| block.map(f64::from).into()).collect::<Vec<_>>())
    }

    #[test]
    fn wilcoxon_agrees_with_scipy_without_ties() {
        let maize = [6, 8, 14, 16, 23, 24, 28, 29, 41, -48, 49, 56, 60, -67, 75];
        assert_close(signed_ranks(maize), 24.0, 0.041259765625);
        assert_close(signed_ranks([3]), 0.0, 1.0);
        let every_third_negative = |count| (1..=count).map(|i| if i % 3 == 0 { -i } else { i });
        assert_close(signed_ranks(every_third_negative(50)), 408.0, 0.02616696817119646);
        assert_close(signed_ranks(every_third_negative(51)), 459.0, 0.055852182035584695);
    }

    #[test]
    fn wilcoxon_agrees_with_scipy_on_ties_and_zeros() {
        assert_close(signed_ranks([1, -1, 2, 2, 0, 3, -2, 4, 4, 0, 5]), 5.5, 0.05078125);
        assert_close(signed_ranks([1, -1, 2, -2]), 5.0, 1.0);
        let tied = [1, -1, 2, 2, 3, -2, 4, 4, 5, 1, 1, 7, -3, 6];
        assert_close(signed_ranks(tied), 17.0, 0.025260215374200264);
        let zeros = [0, 0, 1, -2, 3, 4, 5, -6, 7, 8, 9, 10, 11, 12];
        assert_close(signed_ranks(zeros), 8.0, 0.015022338553107788);
        assert_close(signed_ranks((0..120).map(|i| 1 + i % 4)), 0.0, 9.64627280339421e-22);
    }

    #[test]
    fn friedman_agrees_with_scipy() {
        let (untied, ranks) = ranked(&[[1, 2, 3], [2, 3, 1], [1, 3, 2], [1, 2, 3], [4, 9, 7]]);
        assert_close(untied, 5.2, 0.0742735782143338);
        assert_eq!(ranks, [1.2, 2.6, 2.2]);
        let three = [[5, 5, 7], [3, 4, 4], [8, 8, 8], [1, 2, 3], [6, 9, 6], [2, 2, 5]];
        assert_close(ranked(&three).0, 5.375, 0.06805085402501046);
        let four = [[1, 2, 2, 4], [3, 3, 5, 5], [2, 1, 4, 4], [7, 8, 9, 9], [1, 1, 1, 2]];
        assert_close(ranked(&four).0, 11.634146341463405, 0.008747511665680172);
        let six = [[1, 2, 3, 4, 4, 6], [2, 1, 3, 5, 5, 5], [1, 1, 2, 3, 6, 4]].repeat(9);
        assert_close(ranked(&six).0, 125.90909090909086, 1.7554919280486348e-25);
    }

    #[test]
    fn equal_methods_do_not_differ() {
        assert_eq!(signed_ranks([0; 20]), NO_DIFFERENCE);
        assert_eq!(ranked(&[[4, 4, 4], [7, 7, 7]]), (NO_DIFFERENCE, vec![2.0; 3]));
    }
}
