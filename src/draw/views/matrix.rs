//! The adjacency pattern in the input's order and in that of the slots.

use super::caption;
use super::marks::{faint, filled, group, line, small_font, solid, stroked, text, text_along};
use super::panel::Panel;
use crate::draw::accent::accented;
use crate::draw::context::Context;
use crate::draw::geometry::{Bounds, point};
use crate::draw::scene::{Anchor, Group, Mark, Outline, Point, Role, Segment};
use crate::problem::{Embedding, Layout, Value, WeightedGraph};

/// Up to so many vertices, rows and columns are named and ruled.
const MOST_NAMED: usize = 40;
/// A longer name is cut short.
const LONGEST_NAME: usize = 16;
/// Beyond so many vertices, several share a row and a column: a finer pattern would not print.
const MOST_ROWS: usize = 250;
/// The side of a pattern without names, and the limits of a named row's height, in ems.
const SIDE: f64 = 18.0;
const NAMED_ROW: (f64, f64) = (0.85, 2.0);

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Cell {
    Empty,
    Edge,
    Accent,
}

pub(super) fn panels(context: &Context, layout: &Layout) -> [Panel; 2] {
    let vertices: Vec<u32> = (0..context.graph.vertex_count() as u32).collect();
    let input = Embedding::from_order(&layout.embedding.topology, &vertices);
    let before = WeightedGraph::of(context.graph, layout.problem).value(layout.objective(), &input);
    let half = |order: &str, embedding: &Embedding, value: Value| {
        let accents = accented(context, layout.problem, embedding);
        let caption = format!("{order}: {}", caption::values(layout.problem, &[value]));
        Panel {
            can_grow: true,
            ..Panel::new(pattern(context, &embedding.order(), &accents), caption)
        }
    };
    [half("input order", &input, before), half("reordered", &layout.embedding, layout.values[0])]
}

fn pattern(context: &Context, order: &[u32], accents: &[bool]) -> Vec<Group> {
    let theme = &context.theme;
    let rows = order.len().clamp(1, MOST_ROWS);
    let named = order.len() <= MOST_NAMED;
    let pitch = SIDE / rows as f64;
    let pitch = theme.font.size * if named { pitch.clamp(NAMED_ROW.0, NAMED_ROW.1) } else { pitch };
    let corner = point(pitch, pitch) * rows as f64;

    let mut frame = Vec::new();
    if named {
        for at in (1..rows).map(|row| row as f64 * pitch) {
            frame.push(line(point(0.0, at), point(corner.x, at), faint(theme)));
            frame.push(line(point(at, 0.0), point(at, corner.y), faint(theme)));
        }
        frame.extend(names(context, order, pitch));
    }
    frame.push(line(Point::ORIGIN, corner, faint(theme)));
    let border = Bounds { min: Point::ORIGIN, max: corner }.grown(if named { 0.0 } else { 1.5 });
    frame.push(stroked(Outline::polygon(border.corners()), solid(theme.muted, theme.host.width)));

    let cells = cells(context, order, accents, rows);
    // Squares stand apart where they can be told apart; an accent must show however small it is.
    let margin = if named { -0.12 * pitch } else { 0.05 * pitch };
    let accent_margin = margin.max((0.25 * theme.font.size - pitch) / 2.0);
    let layer = |kind, class, paint, margin| {
        let rows = cells.chunks(rows).enumerate();
        let paths = rows.map(|(row, cells)| squares(cells, kind, row, pitch, margin));
        let marks =
            paths.filter(|path| !path.is_empty()).map(|path| filled(Outline::Path(path), paint));
        group(Role::Note, class, marks.collect())
    };
    // In grey, the dark colour of dots would hide the accent.
    let plain = if accents.contains(&true) { theme.edge.paint } else { theme.dot };
    vec![
        group(Role::Note, "axis", frame),
        layer(Cell::Edge, "matrix", plain, margin),
        layer(Cell::Accent, "matrix accent", theme.accent, accent_margin),
    ]
}

/// Row by row. The pattern is symmetric, as the objectives see the graph; a loop marks the
/// diagonal.
fn cells(context: &Context, order: &[u32], accents: &[bool], rows: usize) -> Vec<Cell> {
    let mut row_of = vec![0; order.len()];
    for (rank, &vertex) in order.iter().enumerate() {
        row_of[vertex as usize] = rank * rows / order.len();
    }
    let mut cells = vec![Cell::Empty; rows * rows];
    for (edge, &accent) in context.graph.edges.iter().zip(accents) {
        let (a, b) = (row_of[edge.source()], row_of[edge.target()]);
        for index in [a * rows + b, b * rows + a] {
            cells[index] = cells[index].max(if accent { Cell::Accent } else { Cell::Edge });
        }
    }
    cells
}

/// The cells of one kind in a row, each grown by a margin; those that then touch become one.
fn squares(cells: &[Cell], kind: Cell, row: usize, pitch: f64, margin: f64) -> Vec<Segment> {
    let mut path = Vec::new();
    let mut column = 0;
    for run in cells.chunk_by(|a, b| a == b && margin >= 0.0) {
        if run[0] == kind {
            let min = point(column as f64, row as f64) * pitch;
            let bounds = Bounds { min, max: min + point(run.len() as f64, 1.0) * pitch };
            let [a, b, c, d] = bounds.grown(margin).corners();
            path.extend([
                Segment::Move(a),
                Segment::Line(b),
                Segment::Line(c),
                Segment::Line(d),
                Segment::Close,
            ]);
        }
        column += run.len();
    }
    path
}

fn names(context: &Context, order: &[u32], pitch: f64) -> Vec<Mark> {
    let (font, paint) = (small_font(&context.theme), context.theme.text);
    let names: Vec<String> = order
        .iter()
        .map(|&vertex| match context.graph.name_of(vertex as usize) {
            name if name.chars().count() <= LONGEST_NAME => name.to_owned(),
            name => name.chars().take(LONGEST_NAME - 1).chain(['…']).collect(),
        })
        .collect();
    let level = names.iter().all(|name| font.width(name) < 0.85 * pitch);
    let gap = 0.4 * font.size;
    let mut marks = Vec::new();
    for (rank, name) in names.iter().enumerate() {
        let middle = (rank as f64 + 0.5) * pitch;
        marks.push(text(name, point(-gap, middle), Anchor::End, font, paint));
        marks.push(if level {
            text(name, point(middle, -gap - font.size / 2.0), Anchor::Middle, font, paint)
        } else {
            text_along(name, point(middle, -gap), point(0.0, -1.0), font, paint)
        });
    }
    marks
}
