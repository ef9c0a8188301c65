//! Coordinates along the flow. Each gap between rows holds the borders of clusters and the arcs within
//! levels, and takes what the page has to spare so that its edges run less flat.

use super::across::PADDING;
use super::rows::Rows;
use crate::geometry::Bounds;
use crate::measure::sizes::MIDDLE;

/// In ems: the least gap between two levels beside an arrowhead, and the usual one.
const LEAST_GAP: f64 = 1.2;
const USUAL_GAP: f64 = 2.9;
/// The share of that on either side of a row of labels.
const BESIDE_LABELS: f64 = 0.46;
/// The share of its gap that an edge with a `minlen` keeps on a full page.
const LEAST_OF_MINLEN: f64 = 0.7;
/// The slope that the flattest edge should have, and in ems the widest gap that this may ask for.
const LEAST_SLOPE: f64 = 0.5;
const WIDEST_GAP: f64 = 7.0;
/// The share of that which an edge gets even on a full page.
const NEEDED_SHARE: f64 = 0.45;
/// The factor by which the text may shrink, from an ample size, for the usual gaps.
const WORTH_USUAL_GAPS: f64 = 1.1;

/// Returns the boxes of the clusters.
pub(super) fn place(rows: &mut Rows) -> Vec<Bounds> {
    let (model, count) = (rows.model, rows.rows.len());
    let mut arcs = vec![[0.0_f64; 2]; count];
    for flat in &rows.flats {
        let (own, depth) = (&mut arcs[rows.items[flat.ends[0]].row], rows.depth(flat));
        *own = [0, 1].map(|side| own[side].max(depth[side]));
    }
    let margins = margins(rows, &arcs);
    let mut bands = arcs;
    for (cluster, margin) in rows.clusters.iter().zip(&margins) {
        for (side, row) in cluster.rows.into_iter().enumerate() {
            bands[row][side] = bands[row][side].max(margin[side]);
        }
    }
    let gaps = Vec::from_iter(
        (1..count).map(|row| gaps(rows, row - 1, bands[row - 1][1] + bands[row][0])),
    );
    let fixed =
        rows.rows.iter().map(|row| row.height).sum::<f64>() + bands[0][0] + bands[count - 1][1];
    let [least, usual, wanted] =
        [0, 1, 2].map(|it| fixed + gaps.iter().map(|own| own[it]).sum::<f64>());
    let width = rows.extent()[1] - rows.extent()[0];
    let [room, frame] = [model.room(), model.frame].map(|size| rows.local(size).abs());
    let shrink = ((width + frame.x) / room.x).max(1.0);
    let share = |from: f64, to: f64, shrink: f64| {
        ((room.y * shrink - frame.y - from) / (to - from).max(1.0)).clamp(0.0, 1.0)
    };
    let shares = [share(least, usual, shrink.max(WORTH_USUAL_GAPS)), share(usual, wanted, shrink)];
    let mut y = 0.0;
    for (index, row) in rows.rows.iter_mut().enumerate() {
        row.y = y + row.height / 2.0;
        let Some(gap) = gaps.get(index) else { break };
        y += row.height + gap[0] + shares[0] * (gap[1] - gap[0]);
        y += shares[1] * (gap[2] - gap[1]);
    }
    let rect = |(cluster, margin): (&super::rows::Cluster, [f64; 2])| {
        let [first, last] = cluster.rows.map(|row| &rows.rows[row]);
        Bounds::of_spans([
            cluster.walls.map(|wall| rows.items[wall].x),
            [first.y - first.height / 2.0 - margin[0], last.y + last.height / 2.0 + margin[1]],
        ])
    };
    rows.clusters.iter().zip(margins).map(rect).collect()
}

/// By cluster, how far it reaches beyond its first row and its last.
fn margins(rows: &Rows, arcs: &[[f64; 2]]) -> Vec<[f64; 2]> {
    let model = rows.model;
    let mut margins =
        Vec::from_iter(rows.clusters.iter().map(|it| [0, 1].map(|side| arcs[it.rows[side]][side])));
    for (index, cluster) in rows.clusters.iter().enumerate().rev() {
        let padding = model.frames[index].padding.max(PADDING * model.em);
        let mut own = margins[index].map(|inner| inner + padding);
        match cluster.title {
            Some((size, side)) if side.axis() == 1 => own[side.end()] += size.y,
            Some((size, _)) => {
                let heights = rows.rows[cluster.rows[0]..=cluster.rows[1]].iter();
                let length = heights.map(|row| row.height + model.em).sum::<f64>() - model.em;
                let lack = size.y + 0.6 * model.em - length - own[0] - own[1];
                own = own.map(|margin| margin + lack.max(0.0) / 2.0);
            }
            None => {}
        }
        margins[index] = own;
        let Some(parent) = model.tree.clusters[index].parent else { continue };
        for side in 0..2 {
            // One that starts in a later row may still reach out of a short one before it.
            let rows_between = cluster.rows[side].abs_diff(rows.clusters[parent].rows[side]);
            if rows_between == 0 {
                margins[parent][side] = margins[parent][side].max(own[side]);
            }
        }
    }
    margins
}

/// The least, the usual and the wanted gap between a row and the next, where `bands` are taken.
fn gaps(rows: &Rows, row: usize, bands: f64) -> [f64; 3] {
    let (model, em) = (rows.model, rows.model.em);
    let (mut arrows, mut end_labels, mut slant, mut levels) = (0.0_f64, 0.0_f64, 0.0_f64, 1.0_f64);
    for &edge in &rows.rows[row].onward {
        let Some(thread) = &rows.threads[edge] else { continue };
        let (items, last) = (rows.segment(thread, row), thread.items.len() - 1);
        let ends = (0..2)
            .filter(|&end| items[end] == thread.items[end * last])
            .map(|end| thread.order[end]);
        arrows = arrows.max(ends.clone().map(|end| model.edges[edge].size.arrows[end]).sum());
        let labels = ends.filter(|&end| end != MIDDLE).filter_map(|end| rows.label_size(edge, end));
        end_labels = end_labels.max(labels.map(|size| size.y + 0.3 * em).sum());
        let [upper, lower] = items.map(|item| rows.items[item]);
        let halves: f64 = [upper, lower].iter().map(|it| it.room[0].min(it.room[1]) / 2.0).sum();
        slant = slant.max((upper.x - lower.x).abs() - halves);
        let spanned =
            thread.items[1..].iter().filter(|&&it| rows.rows[rows.items[it].row].is_level);
        levels =
            levels.max(f64::from(model.edges[edge].minlen.unwrap_or(1)) / spanned.count() as f64);
    }
    let is_whole = rows.rows[row].is_level && rows.rows[row + 1].is_level;
    let share = if is_whole { 1.0 } else { BESIDE_LABELS };
    let usual = model.gaps[1].map_or(USUAL_GAP * em, |given| given.max(LEAST_GAP * em));
    let usual = share * (usual + (levels - 1.0) * (usual + 2.0 * em));
    let least = (arrows + LEAST_GAP * em * share * share).max(end_labels + 0.5 * em);
    let is_given = model.gaps[1].is_some();
    let least =
        least.max(usual * if levels > 1.0 { LEAST_OF_MINLEN } else { 0.5 * f64::from(is_given) });
    let slanted = (LEAST_SLOPE * slant).min(WIDEST_GAP * em * share.sqrt());
    // Edges run through the bands too, so only a part of the gap need lie between them.
    let least = (bands + 0.8 * em).max(0.5 * bands + least.max(NEEDED_SHARE * share * slanted));
    let [usual, airy] = [1.0, if is_given { 1.0 } else { rows.airiness().sqrt() }]
        .map(|it| least.max(0.7 * bands + it * usual));
    [least, usual, airy.max(0.7 * bands + slanted)]
}
