//! Rectangles set in rows, as words are in a paragraph.

use super::Point;
use super::point::point;

/// The centres of rectangles of these sizes, in centred rows of at most a width, and the size of
/// the whole. Its top left corner is the origin. `gap` lies between columns and between rows.
pub(crate) fn in_rows(sizes: &[Point], width: f64, gap: Point) -> (Vec<Point>, Point) {
    // For each row, its size and how many it holds.
    let mut rows: Vec<(Point, usize)> = Vec::new();
    for &size in sizes {
        match rows.last_mut().filter(|(row, _)| row.x + gap.x + size.x <= width) {
            Some((row, count)) => {
                (*row, *count) = (point(row.x + gap.x + size.x, row.y.max(size.y)), *count + 1);
            }
            None => rows.push((size, 1)),
        }
    }
    let widest = rows.iter().map(|(row, _)| row.x).fold(0.0, f64::max);
    let (mut centres, mut top) = (Vec::with_capacity(sizes.len()), 0.0);
    for (row, count) in rows {
        let mut left = (widest - row.x) / 2.0;
        for size in &sizes[centres.len()..][..count] {
            centres.push(point(left + size.x / 2.0, top + row.y / 2.0));
            left += size.x + gap.x;
        }
        top += row.y + gap.y;
    }
    (centres, point(widest, (top - gap.y).max(0.0)))
}
