//! Rectangles set in rows, as words are in a paragraph.

use super::Point;
use super::point::point;

/// Breaks items into rows of at most a width, with `gap` between two. A row holds one at least.
pub(crate) fn rows<T>(
    mut items: &[T],
    width: f64,
    gap: f64,
    width_of: impl Fn(&T) -> f64,
) -> Vec<&[T]> {
    let mut rows = Vec::new();
    while let Some(first) = items.first() {
        let mut used = width_of(first);
        let fits = |item: &&T| {
            used = used + gap + width_of(item);
            used <= width
        };
        let (row, rest) = items.split_at(1 + items[1..].iter().take_while(fits).count());
        rows.push(row);
        items = rest;
    }
    rows
}

/// The centres of rectangles of these sizes, in centred rows of at most a width, and the size of
/// the whole. Its top left corner is the origin. `gap` lies between columns and between rows.
pub(crate) fn in_rows(sizes: &[Point], width: f64, gap: Point) -> (Vec<Point>, Point) {
    let extent = |row: &[Point]| {
        row[1..].iter().fold(row[0], |all, size| point(all.x + gap.x + size.x, all.y.max(size.y)))
    };
    let rows = rows(sizes, width, gap.x, |size| size.x);
    let widest = rows.iter().map(|row| extent(row).x).fold(0.0, f64::max);
    let (mut centres, mut top) = (Vec::with_capacity(sizes.len()), 0.0);
    for row in rows {
        let extent = extent(row);
        let mut left = (widest - extent.x) / 2.0;
        for size in row {
            centres.push(point(left + size.x / 2.0, top + extent.y / 2.0));
            left += size.x + gap.x;
        }
        top += extent.y + gap.y;
    }
    (centres, point(widest, (top - gap.y).max(0.0)))
}
