//! Adjacency and correlation matrices, with or without names on their rows and columns.
//!
//! A cell that is not zero is an edge from its row to its column. A matrix that is symmetric, or
//! has one triangle left empty, is an undirected graph.

mod frame;
mod margins;

use foldhash::{HashMap, HashSet};

use super::body::warn_of_row;
use super::header::warn_of_title;
use super::rows::Row;
use super::sample::Sample;
use super::vocabulary;
use crate::Graph;
use crate::graph::{MatrixCell, Weights};
use crate::read::builder::Builder;
use crate::read::error::{Fault, Warnings, quoted};
use crate::read::limits::{EDGES, VERTICES};
use crate::read::numbers::Numbers;
use crate::read::repeats::drop_marked;
use crate::read::{Weight, scan};
pub(super) use frame::Frame;
use frame::{is_same_vertex, value};

/// Values this close, as a share of their size, are one value that was rounded twice.
const ROUNDING: f64 = 1e-9;

const NO_NUMBERS: &str = "it has no numbers, and names no vertex";

/// The cells that are not zero.
#[derive(Default)]
struct Cells {
    /// Row and column.
    places: Vec<(u32, u32)>,
    values: Numbers,
    row_names: Vec<String>,
    /// Whether any cell is filled below the diagonal, and above it.
    has_triangle: [bool; 2],
    width: usize,
}

pub(super) fn read(
    sample: &Sample,
    frame: Frame,
    mut builder: Builder,
    warnings: &mut Warnings,
) -> Result<Graph, Fault> {
    sample.rows[..frame.margins.titles].iter().for_each(|row| warn_of_title(sample, row, warnings));
    let start = sample.rows[frame.margins.titles].offset;
    let (mut cells, column_names) = Cells::read(sample, &frame, start, warnings)?;
    let (sources, targets) = cells.vertices(column_names, &frame, start, &mut builder)?;
    warn_of_unmatched(&sources, &targets, &builder.graph, warnings);
    let mut values = cells.values.finish(cells.places.len(), builder.convention)?;
    let ends = |&(row, column): &(u32, u32)| (sources[row as usize], targets[column as usize]);
    let mut pairs: Vec<(u32, u32)> = cells.places.iter().map(ends).collect();

    let is_triangle = sources == targets && cells.has_triangle != [true; 2];
    let is_symmetric = is_symmetric(&pairs, &values);
    let is_bipartite = sources.len() + targets.len() == builder.graph.vertex_count();
    let options = builder.options;
    builder.graph.directed = options.directed || !(is_triangle || is_symmetric || is_bipartite);
    // Everything correlates with itself, which says nothing.
    let ones =
        pairs.iter().zip(&values).filter(|((a, b), value)| a == b && are_close(**value, 1.0));
    let is_correlation =
        (is_symmetric || is_triangle) && ones.count() == builder.graph.vertex_count();
    let merges = is_symmetric && !builder.graph.directed;
    let is_spare = |&(a, b): &(u32, u32)| (merges && a > b) || (is_correlation && a == b);
    let spare: Vec<bool> = pairs.iter().map(is_spare).collect();
    let diagonal = pairs.iter().filter(|(a, b)| is_correlation && a == b);
    builder.graph.cells = diagonal.map(|&pair| MatrixCell::new(pair, 1.0)).collect();
    drop_marked(&mut pairs, &spare);
    drop_marked(&mut values, &spare);

    pairs.into_iter().try_for_each(|(source, target)| builder.connect(source, target, start))?;
    let has_weights = match options.weight {
        Weight::Usual if !options.needs_weights => values.iter().any(|&value| value != 1.0),
        _ => options.weight != Weight::None,
    };
    builder.graph.weights = has_weights.then_some(Weights { values, is_hidden: false });
    Ok(builder.into_graph(warnings))
}

/// Where most rows name a column too, one that does not may be misspelled.
fn warn_of_unmatched(sources: &[u32], targets: &[u32], graph: &Graph, warnings: &mut Warnings) {
    let columns: HashSet<&u32> = targets.iter().collect();
    let unmatched: Vec<&u32> = sources.iter().filter(|row| !columns.contains(row)).collect();
    for &&row in unmatched.iter().filter(|_| 2 * unmatched.len() < sources.len()) {
        warnings.count("unmatched", None, || {
            format!("{} names a row but no column", quoted(graph.name_of(row as usize)))
        });
    }
}

impl Cells {
    /// The cells from `start` on, and the names of the columns; without a last row or column of sums.
    fn read(
        sample: &Sample,
        frame: &Frame,
        start: usize,
        warnings: &mut Warnings,
    ) -> Result<(Self, Vec<String>), Fault> {
        let mut rows = sample.rows_from(start).with_every_field();
        let (mut row, mut cells, mut columns) = (Row::default(), Self::default(), Vec::new());
        if let Some(corner) = frame.corner {
            rows.next(&mut row)?;
            let others = frame.margins.others.iter().map(|&column| row.field(column));
            for heading in others.filter(|heading| !heading.is_empty()) {
                warnings.count("other columns", start, || {
                    format!(
                        "the column {} is left out: it is no part of the matrix",
                        quoted(heading)
                    )
                });
            }
            frame.margins.trim(&mut row);
            columns.extend(row.fields.iter().skip(corner).map(|name| name.to_string()));
        }
        for _ in 0..frame.margins.units {
            rows.next(&mut row)?;
            warn_of_row(&row, NO_NUMBERS, warnings);
        }
        let skip = usize::from(frame.has_row_names);
        let width = frame.corner.map_or(usize::MAX, |_| skip + columns.len());
        let has_sums = columns.pop_if(|name| vocabulary::is_total(name)).is_some();
        if has_sums {
            warnings.add("sums", start, || "the last column is left out: it holds totals");
        }
        while rows.next(&mut row)? {
            frame.margins.trim(&mut row);
            if row.fields.len() > width {
                let cause = format!("this row has more cells than the {} columns", width - skip);
                return Err(Fault::at(row.offset, cause));
            }
            row.fields.truncate(width - usize::from(has_sums));
            let is_sums = frame.has_row_names
                && vocabulary::is_total(row.field(0))
                && !columns.iter().any(|name| name == row.field(0));
            if is_sums {
                warn_of_row(&row, "it holds totals", warnings);
            } else if frame.has_row_names && row.field(0).is_empty() && !margins::has_number(&row) {
                warn_of_row(&row, NO_NUMBERS, warnings);
            } else {
                cells.add_row(&row, frame.has_row_names, sample.is_sheet)?;
            }
        }
        Ok((cells, columns))
    }

    fn add_row(&mut self, row: &Row, has_name: bool, is_sheet: bool) -> Result<(), Fault> {
        let (index, skip) = (self.row_names.len(), usize::from(has_name));
        if has_name && row.field(0).is_empty() {
            return Err(Fault::at(row.offset, "this row of the matrix has no name"));
        }
        self.row_names.push(if has_name { row.field(0).into() } else { String::new() });
        self.width = self.width.max(row.fields.len().saturating_sub(skip));
        let filled = row.fields.iter().skip(skip).enumerate();
        for (column, text) in filled.filter_map(|(column, cell)| Some((column, value(cell)?))) {
            self.has_triangle[usize::from(column > index)] |= column != index;
            if scan::number(text) != Some(0.0) {
                let is_exact = is_sheet && !row.is_quoted(column + skip);
                self.values.set_cell(self.places.len(), text, is_exact, row.offset);
                self.places.push((index as u32, column as u32));
            }
        }
        VERTICES.check(self.row_names.len().max(self.width), row.offset)?;
        EDGES.check(self.places.len() / 2, row.offset)
    }

    /// Adds the vertices, and gives those of the rows and those of the columns.
    fn vertices(
        &mut self,
        mut columns: Vec<String>,
        frame: &Frame,
        offset: usize,
        builder: &mut Builder,
    ) -> Result<(Vec<u32>, Vec<u32>), Fault> {
        let mut rows = std::mem::take(&mut self.row_names);
        let (height, width) = (rows.len(), self.width.max(columns.len()));
        let numbered = |prefix: &str, count: usize| -> Vec<String> {
            (1..=count).map(|number| format!("{prefix}{number}")).collect()
        };
        match (frame.has_row_names, frame.corner.is_some()) {
            (true, true) => {
                // R's names for columns that had none.
                let is_unnamed = columns == numbered("V", height);
                let is_same = |(row, column): (&String, &String)| is_same_vertex(row, column);
                if is_unnamed || (height == width && rows.iter().zip(&columns).all(is_same)) {
                    columns = rows.clone();
                }
            }
            (true, false) if width <= height => columns = rows.clone(),
            (false, true) if width == height => rows = columns.clone(),
            (false, false) if width == height => {
                (rows, columns) = (numbered("", width), numbered("", width))
            }
            (false, false) => (rows, columns) = (numbered("r", height), numbered("c", width)),
            _ => {
                let cause = format!("the matrix has {height} rows and {width} columns");
                return Err(Fault::at(offset, cause)
                    .hint("make it square, or name both its rows and its columns"));
            }
        }
        let mut add = |names: &[String], side: &str| -> Result<Vec<u32>, Fault> {
            let mut seen = HashSet::default();
            match names.iter().find(|name| name.is_empty() || !seen.insert(*name)) {
                Some(name) if name.is_empty() => {
                    Err(Fault::at(offset, format!("one of the {side} has no name")))
                }
                Some(name) => {
                    Err(Fault::at(offset, format!("two {side} are called {}", quoted(name))))
                }
                None => names.iter().map(|name| builder.vertex(name, offset)).collect(),
            }
        };
        Ok((add(&rows, "rows")?, add(&columns, "columns")?))
    }
}

fn are_close(a: f64, b: f64) -> bool {
    (a - b).abs() <= ROUNDING * a.abs()
}

fn is_symmetric(pairs: &[(u32, u32)], values: &[f64]) -> bool {
    let cells = || pairs.iter().copied().zip(values.iter().copied());
    let upper: HashMap<(u32, u32), f64> = cells().filter(|((a, b), _)| a < b).collect();
    let lower = || cells().filter(|((a, b), _)| a > b);
    lower().count() == upper.len()
        && lower().all(|((a, b), value)| upper.get(&(b, a)).is_some_and(|&it| are_close(it, value)))
}
