//! A matrix may store a pair in both triangles, or twice; the graph has one edge for it.

use foldhash::HashMap;

const ENTRIES_A_PART: usize = 1 << 14;

/// Keeps the first entry for each pair of vertices, in linear time. `weights` is by entry, or
/// empty. `combine` makes one of a pair's weight so far and a later one.
pub(super) fn merge_repeats(
    pairs: &mut Vec<(u32, u32)>,
    weights: &mut Vec<f64>,
    directed: bool,
    combine: impl Fn(f64, f64) -> f64,
) {
    let ordered = |&(a, b): &(u32, u32)| if directed || a < b { (a, b) } else { (b, a) };
    // Most symmetric files hold one triangle, column by column.
    if pairs.iter().map(ordered).is_sorted_by(|earlier, later| earlier < later) {
        return;
    }
    // Equal pairs fall in the same part, and a part's hash table fits in the cache.
    let count = (pairs.len() / ENTRIES_A_PART).next_power_of_two();
    let part_of = |(a, b): (u32, u32)| a.wrapping_add(b) as usize & (count - 1);
    let mut sizes = vec![0; count];
    pairs.iter().for_each(|&pair| sizes[part_of(pair)] += 1);
    let mut parts: Vec<_> = sizes.into_iter().map(Vec::with_capacity).collect();
    for (position, pair) in (0u32..).zip(pairs.iter().map(ordered)) {
        parts[part_of(pair)].push((pair, position));
    }
    let mut firsts = HashMap::default();
    let mut is_repeat = vec![false; pairs.len()];
    for part in parts {
        firsts.clear();
        for ((a, b), position) in part {
            let first = *firsts.entry(u64::from(a) << 32 | u64::from(b)).or_insert(position);
            if first != position {
                is_repeat[position as usize] = true;
                if let Some(&more) = weights.get(position as usize) {
                    weights[first as usize] = combine(weights[first as usize], more);
                }
            }
        }
    }
    drop_marked(pairs, &is_repeat);
    drop_marked(weights, &is_repeat);
}

/// Drops the items whose mark is set.
pub(super) fn drop_marked<T>(items: &mut Vec<T>, marks: &[bool]) {
    let mut marks = marks.iter();
    items.retain(|_| marks.next() == Some(&false));
}
