//! The rows or the columns of a grid: how wide each is, and the gaps between them.

/// Rows or columns that hold nothing share at most this many ems.
const EMPTY_ROOM: f64 = 60.0;

pub(super) struct Tracks {
    pub(super) middles: Vec<f64>,
    /// The middle of the gap before each track, and after the last.
    pub(super) channels: Vec<f64>,
    pub(super) gap: f64,
}

impl Tracks {
    /// From the size that each needs, 0 if it is empty. They are equal unless that wastes much.
    pub(super) fn new(sizes: &[f64], gap: f64, em: f64) -> Self {
        let used = || sizes.iter().copied().filter(|&size| size > 0.0);
        let (largest, count) = (used().fold(0.0, f64::max), used().count());
        let even =
            (largest + gap) * count as f64 <= 1.25 * used().map(|size| size + gap).sum::<f64>();
        let least = if even { largest } else { used().fold(largest, f64::min) };
        let empty = (least + gap).min(EMPTY_ROOM * em / (sizes.len() - count) as f64);
        let is_used = |size: &f64| *size > 0.0;
        let inner = sizes.iter().position(is_used).unwrap_or(0)
            ..sizes.iter().rposition(is_used).unwrap_or(0);
        let mut channels = vec![0.0];
        for (index, &size) in sizes.iter().enumerate() {
            // Empty tracks at the border set no distance between vertices.
            let empty = if inner.contains(&index) { empty } else { empty.min(gap / 2.0) };
            channels.push(channels[index] + if size > 0.0 { size.max(least) + gap } else { empty });
        }
        let middles = channels.windows(2).map(|pair| (pair[0] + pair[1]) / 2.0).collect();
        Self { middles, channels, gap }
    }
}
