//! A matrix may store a pair in both triangles, or twice; the graph has one edge for it.

/// Keeps the first entry for each pair of vertices, in linear time. `weights` is by entry, or empty.
/// `combine` makes one of a pair's weight so far and a later one.
pub(super) fn merge_repeats(
    pairs: &mut Vec<(u32, u32)>,
    weights: &mut Vec<f64>,
    vertex_count: usize,
    directed: bool,
    combine: impl Fn(f64, f64) -> f64,
) {
    let ordered = |&(a, b): &(u32, u32)| if directed || a < b { (a, b) } else { (b, a) };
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
    // By second end, the place in `buckets` where it was last new to its bucket.
    let mut seen_at = vec![u32::MAX; vertex_count];
    let mut is_repeat = vec![false; pairs.len()];
    for range in starts.windows(2).map(|ends| ends[0]..ends[1]) {
        for place in range.clone() {
            let (second, position) = buckets[place as usize];
            let earlier = &mut seen_at[second as usize];
            if !range.contains(earlier) {
                *earlier = place;
                continue;
            }
            is_repeat[position as usize] = true;
            if let Some(&more) = weights.get(position as usize) {
                let sum = &mut weights[buckets[*earlier as usize].1 as usize];
                *sum = combine(*sum, more);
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
