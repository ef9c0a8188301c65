//! A matrix may store a pair in both triangles, or twice; the graph has one edge for it.

use super::Entry;

/// Keeps the first entry for each pair of vertices, in linear time.
pub(super) fn drop_repeats(pairs: &mut Vec<Entry>, vertex_count: usize, directed: bool) {
    let ordered = |&(a, b): &Entry| if directed || a < b { (a, b) } else { (b, a) };
    // Most symmetric files hold one triangle, column by column.
    if pairs.iter().map(ordered).is_sorted_by(|earlier, later| earlier < later) {
        return;
    }
    // Bucket the second ends by the first, in input order.
    let mut starts = vec![0u32; vertex_count + 1];
    pairs.iter().for_each(|pair| starts[ordered(pair).0 as usize + 1] += 1);
    (0..vertex_count).for_each(|vertex| starts[vertex + 1] += starts[vertex]);
    let mut next = starts.clone();
    let mut buckets = vec![(0u32, 0u32); pairs.len()];
    for (position, (first, second)) in (0..).zip(pairs.iter().map(ordered)) {
        buckets[next[first as usize] as usize] = (second, position);
        next[first as usize] += 1;
    }
    let mut last_seen_from = vec![u32::MAX; vertex_count];
    let mut is_repeat = vec![false; pairs.len()];
    for (first, range) in (0..).zip(starts.windows(2)) {
        for &(second, position) in &buckets[range[0] as usize..range[1] as usize] {
            if std::mem::replace(&mut last_seen_from[second as usize], first) == first {
                is_repeat[position as usize] = true;
            }
        }
    }
    let mut is_repeat = is_repeat.into_iter();
    pairs.retain(|_| is_repeat.next() == Some(false));
}
