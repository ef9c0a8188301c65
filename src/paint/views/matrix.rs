//! The adjacency matrix in the input's order and in that of the slots.

use std::collections::BTreeSet;

use foldhash::HashMap;

use super::caption;
use super::entries::{self, Entry};
use super::marks::{faint, filled, group, line, small_font, solid, stroked, text, text_along};
use super::panel::Panel;
use crate::geometry::{Bounds, Outline, Point, Segment, point};
use crate::layout::Layout;
use crate::measure::context::Context;
use crate::measure::edge::weight_colour;
use crate::measure::{cluster, vertex};
use crate::paint::accent::accented;
use crate::paint::legend::Legend;
use crate::problem::{Embedding, WeightedGraph};
use crate::resolve::notes::cut_to;
use crate::resolve::weights::WeightScale;
use crate::scene::{Anchor, Font, Group, Mark, Paint, Role};

/// Up to so many vertices, rows and columns are named and ruled.
const MOST_NAMED: usize = 80;
/// A longer label is cut short.
const LONGEST_NAME: usize = 28;
/// Beyond so many vertices, several share a row and a column: a finer pattern would not print.
const MOST_ROWS: usize = 250;
/// In ems: the side of a pattern without names, and the width of the strip that shows the clusters.
const SIDE: f64 = 18.0;
const STRIP: f64 = 0.5;
/// The limits of a named row's height, against the size of its name.
const LOWEST_ROW: f64 = 1.12;
const HIGHEST_ROW: f64 = 2.63;
/// The number of shades for weights of one sign, and the opacity of the palest.
const SHADES: u8 = 24;
const PALEST: f64 = 0.1;

/// Where several edges share a cell, the greatest of these shows.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum MatrixEntry {
    Empty,
    /// Its weight is missing.
    Unweighed,
    /// Its shade, and whether its weight is negative.
    Edge(u8, bool),
    Accent,
}

pub(super) fn given(context: &Context, layout: &Layout) -> Panel {
    let vertices: Vec<u32> = (0..context.graph.vertex_count() as u32).collect();
    let input = Embedding::from_order(&layout.embedding.topology, &vertices);
    panel(context, layout, "input order", &input)
}

pub(super) fn reordered(context: &Context, layout: &Layout) -> Panel {
    panel(context, layout, "reordered", &layout.embedding)
}

fn panel(context: &Context, layout: &Layout, name: &str, embedding: &Embedding) -> Panel {
    let value =
        WeightedGraph::of(context.graph, layout.problem).value(layout.objective(), embedding);
    let (theme, order) = (&context.theme, embedding.order());
    let is_named = context.labels_all(order.len() <= MOST_NAMED);
    let rows = if is_named && order.len() <= 8 * MOST_ROWS {
        order.len()
    } else {
        order.len().min(MOST_ROWS)
    }
    .max(1);
    let is_named = is_named && rows >= order.len();
    // The names are the vertices' text, if that has an exact size.
    let font = if context.exact.is_some() { theme.font } else { small_font(theme) };
    let pitch = context.spaced(SIDE) * theme.font.size / rows as f64;
    let pitch =
        if is_named { pitch.clamp(LOWEST_ROW * font.size, HIGHEST_ROW * font.size) } else { pitch };
    let (mut weights, mut has_missing) = (Vec::new(), false);
    if entries::has_weights(context) {
        each_cell(context, |entry| match entry.weight {
            Some(weight) => weights.push(weight),
            None => has_missing = true,
        });
    }
    let scale = WeightScale::of(&weights);
    let table = MatrixPanel { context, order: &order, rows, pitch, font, is_named, scale };

    let clusters = cluster::coloured(context);
    let colours = cluster::colours(context, &clusters);
    let of_data = (0..order.len()).map(|vertex| context.mapping.colour(theme, vertex));
    let strips = table.clusters(&match context.mapping.colours {
        Some(_) => of_data.collect(),
        None => cluster::by_vertex(context, &clusters, &colours),
    });
    let mut frame = table.rules();
    if is_named {
        frame.extend(table.names(if strips.is_empty() { 0.0 } else { 1.4 * STRIP }))
    } else {
        context.labels_only(0)
    }
    let mut groups = vec![group(Role::Note, "axis", frame)];
    groups.extend(table.layers(&accented(context, layout.problem, embedding)));
    groups.extend((!strips.is_empty()).then(|| group(Role::Note, "groups", strips)));
    groups.extend(table.places().filter(|_| context.settings.is_for_page));

    let mut legend = Legend::new(context);
    legend.add_clusters(&clusters, &colours, false);
    let swatch = Bounds::around(Point::ORIGIN, point(1.0, 1.0) * theme.font.size).corners();
    let swatch = || Outline::polygon(swatch);
    legend.add_scale(scale, |weight| table.mark(swatch(), table.shaded(weight)));
    legend.add_missing(has_missing.then(|| table.mark(swatch(), MatrixEntry::Unweighed)));
    legend.put_under(&mut groups);
    let direction = if context.graph.directed { "; from row to column" } else { "" };
    let caption = format!("{name}: {}{direction}", caption::values(layout.problem, &[value]));
    Panel { value: Some(value), can_grow: true, ..Panel::new(groups, caption) }
}

/// Visits the cells that the graph fills. An undirected edge fills two, unless it comes from an
/// unsymmetric matrix, whose own entries then show.
fn each_cell(context: &Context, mut visit: impl FnMut(Entry)) {
    let stored = context.graph.cells.iter().filter(|cell| !cell.is_diagonal());
    let stored = stored.map(|cell| Entry::of_cell(context, cell));
    let stored = HashMap::from_iter(stored.map(|entry| (entry.ends, entry.weight)));
    for entry in entries::edges(context) {
        let [row, column] = entry.ends;
        let both = [entry, Entry { ends: [column, row], ..entry }];
        let cells = &both[..if context.graph.directed || row == column { 1 } else { 2 }];
        let own = |cell: &Entry| Some(Entry { weight: *stored.get(&cell.ends)?, ..*cell });
        if cells.iter().any(|cell| own(cell).is_some()) {
            cells.iter().filter_map(own).for_each(&mut visit);
        } else {
            cells.iter().copied().for_each(&mut visit);
        }
    }
    entries::diagonal(context).for_each(visit);
}

/// The rows and columns of one panel, with its top left corner at the origin.
struct MatrixPanel<'a> {
    context: &'a Context<'a>,
    order: &'a [u32],
    rows: usize,
    pitch: f64,
    /// Of the names.
    font: Font,
    is_named: bool,
    /// `None` unless the cells have weights, and those differ.
    scale: Option<WeightScale<'a>>,
}

impl MatrixPanel<'_> {
    fn is_signed(&self) -> bool {
        self.scale.is_some_and(|scale| scale.has_negatives)
    }

    fn shaded(&self, weight: f64) -> MatrixEntry {
        let share = self.scale.map_or(1.0, |scale| scale.share(weight));
        // Weights of one sign are mostly counts, with a few that dwarf the rest.
        let share = if self.is_signed() { share } else { share.sqrt() };
        MatrixEntry::Edge((share * f64::from(SHADES)).round() as u8, weight < 0.0)
    }

    /// Cells of one kind. Those without a weight are hollow, since any shade would be a weight's.
    fn mark(&self, cells: Outline, kind: MatrixEntry) -> Mark {
        let theme = &self.context.theme;
        match kind {
            MatrixEntry::Edge(shade, is_negative) => {
                let sign = if is_negative { -1.0 } else { 1.0 };
                let opacity = PALEST + (1.0 - PALEST) * f64::from(shade) / f64::from(SHADES);
                filled(cells, weight_colour(theme, sign, self.is_signed()).faded(opacity))
            }
            MatrixEntry::Accent => filled(cells, theme.accent),
            _ => stroked(cells, solid(theme.muted, theme.edge.width.min(self.pitch / 4.0))),
        }
    }

    fn rules(&self) -> Vec<Mark> {
        let (theme, side) = (&self.context.theme, self.pitch * self.rows as f64);
        let mut rules = Vec::new();
        for at in (1..self.rows).filter(|_| self.is_named).map(|row| row as f64 * self.pitch) {
            rules.push(line(point(0.0, at), point(side, at), faint(theme)));
            rules.push(line(point(at, 0.0), point(at, side), faint(theme)));
        }
        rules.push(line(Point::ORIGIN, point(side, side), faint(theme)));
        let border = Bounds { min: Point::ORIGIN, max: point(side, side) };
        let border = border.grown(if self.is_named { 0.0 } else { 1.5 });
        rules.push(stroked(
            Outline::polygon(border.corners()),
            solid(theme.muted, theme.host.width),
        ));
        rules
    }

    /// The row and the column of each vertex.
    fn places(&self) -> impl Iterator<Item = Group> {
        self.order.iter().enumerate().map(|(rank, &vertex)| {
            let min = point(0.0, (rank * self.rows / self.order.len()) as f64 * self.pitch);
            let row =
                Bounds { min, max: min + point(self.rows as f64, 1.0) * self.pitch }.corners();
            let unpainted =
                |it| Mark::Figure { outline: Outline::polygon(it), fill: None, stroke: None };
            let class = if self.is_named { "named" } else { "" };
            group(Role::Row(vertex), class, [row, row.map(Point::transposed)].map(unpainted).into())
        })
    }

    /// Row by row.
    fn cells(&self, accents: &[bool]) -> Vec<MatrixEntry> {
        let (context, rows) = (self.context, self.rows);
        let mut row_of = vec![0; self.order.len()];
        for (rank, &vertex) in self.order.iter().enumerate() {
            row_of[vertex as usize] = rank * rows / self.order.len();
        }
        let mut cells = vec![MatrixEntry::Empty; rows * rows];
        each_cell(context, |Entry { ends: [row, column], weight, edge }| {
            let own = if edge.is_some_and(|edge| accents[edge]) {
                MatrixEntry::Accent
            } else {
                weight.map_or(MatrixEntry::Unweighed, |weight| self.shaded(weight))
            };
            let cell = &mut cells[row_of[row] * rows + row_of[column]];
            *cell = own.max(*cell);
        });
        cells
    }

    /// The plain cells, and the accented ones.
    fn layers(&self, accents: &[bool]) -> [Group; 2] {
        let (context, pitch, cells) = (self.context, self.pitch, self.cells(accents));
        // Squares stand apart where they can be told apart; an accent must show however small it is.
        let margin = match (self.is_named, self.scale.is_some()) {
            (true, false) => -0.12 * pitch,
            (true, true) => -0.03 * pitch,
            (false, true) => 0.0,
            (false, false) => 0.05 * pitch,
        };
        let mut layers =
            ["matrix", "matrix accent"].map(|class| group(Role::Note, class, Vec::new()));
        // In grey, the dark colour of dots would hide the accent.
        let is_pale = self.scale.is_none() && accents.contains(&true);
        for (row, cells) in cells.chunks(self.rows).enumerate() {
            for kind in
                BTreeSet::from_iter(cells.iter().copied().filter(|&it| it != MatrixEntry::Empty))
            {
                let margin = match kind {
                    MatrixEntry::Accent => {
                        margin.max((0.25 * context.theme.font.size - pitch) / 2.0)
                    }
                    MatrixEntry::Unweighed => -0.2 * pitch,
                    _ => margin,
                };
                let outline = Outline::Path(squares(cells, kind, row, pitch, margin));
                layers[usize::from(kind == MatrixEntry::Accent)].marks.push(match kind {
                    MatrixEntry::Edge(..) if is_pale => filled(outline, context.theme.edge.paint),
                    _ => self.mark(outline, kind),
                });
            }
        }
        layers
    }

    /// For each run of one cluster: a strip beside its rows and over its columns, and a frame round
    /// its block. `colours` is by vertex.
    fn clusters(&self, colours: &[Option<Paint>]) -> Vec<Mark> {
        let (em, mut marks, mut start) = (self.context.theme.font.size, Vec::new(), 0.0);
        let of_row = |row: usize| {
            *colours.get(*self.order.get(row * self.order.len() / self.rows)? as usize)?
        };
        for run in Vec::from_iter((0..self.rows).map(of_row)).chunk_by(|a, b| a == b) {
            let end = start + self.pitch * run.len() as f64;
            if let Some(colour) = run[0] {
                let strip = Bounds {
                    min: point(-1.4 * STRIP * em, start),
                    max: point(-0.4 * STRIP * em, end),
                };
                let strips = [strip.corners(), strip.corners().map(Point::transposed)];
                marks.extend(strips.map(|corners| filled(Outline::polygon(corners), colour)));
                let block = Bounds { min: point(start, start), max: point(end, end) };
                marks.extend(
                    (run.len() > 2)
                        .then(|| stroked(Outline::polygon(block.corners()), solid(colour, 1.0))),
                );
            }
            start = end;
        }
        marks
    }

    /// The labels, each on one line, `further` ems from their usual distance to the table.
    fn names(&self, further: f64) -> Vec<Mark> {
        let (theme, font, paint) = (&self.context.theme, self.font, self.context.theme.text);
        let name = |&vertex: &u32| {
            let lines = vertex::unbroken_label(self.context, vertex as usize);
            cut_to(LONGEST_NAME, &lines.join(" "))
        };
        let names = self.order.iter().map(name).collect::<Vec<_>>();
        let level = names.iter().all(|name| font.width(name) < 0.85 * self.pitch);
        let (gap, mut marks) = (0.4 * font.size + further * theme.font.size, Vec::new());
        for (rank, name) in names.iter().enumerate().filter(|(_, name)| !name.is_empty()) {
            let middle = (rank as f64 + 0.5) * self.pitch;
            marks.push(text(name, point(-gap, middle), Anchor::End, font, paint));
            marks.push(if level {
                text(name, point(middle, -gap - font.size / 2.0), Anchor::Middle, font, paint)
            } else {
                text_along(name, point(middle, -gap), point(0.0, -1.0), font, paint)
            });
        }
        marks
    }
}

/// The cells of one kind in a row, each grown by a margin; those that then touch become one.
fn squares(
    cells: &[MatrixEntry],
    kind: MatrixEntry,
    row: usize,
    pitch: f64,
    margin: f64,
) -> Vec<Segment> {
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
