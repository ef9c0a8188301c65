//! A first line of counts: the benchmarks' `n n m`, and `n m` or `n` as in programming contests.

use super::body::Table;
use super::rows::{Row, Rows};
use super::sample::{self, Sample};
use crate::Graph;
use crate::read::Options;
use crate::read::error::{Fault, Warnings, quoted};
use crate::read::limits::{EDGES, VERTICES};
use crate::read::matrix_market::CUT_SHORT;
use crate::read::scan;

/// Lines of title that can stand above the counts.
const MOST_TITLES: usize = 3;

/// The vertices that a line of counts declares.
pub(super) struct Counts {
    /// 0 or 1.
    first_vertex: usize,
    vertices: usize,
    /// Where the edges start.
    start: usize,
}

impl Counts {
    pub(super) fn declare_vertices(self, graph: &mut Graph) -> Table {
        graph.add_numbered("", self.first_vertex..self.first_vertex + self.vertices);
        Table {
            start: self.start,
            columns: [0, 1],
            header: None,
            width: None,
            is_open_to_doubt: false,
        }
    }
}

/// What the rows under a line of counts hold.
struct Tally {
    edges: usize,
    largest: usize,
    has_zero: bool,
    /// The first row with a vertex that the counts do not allow, and that vertex.
    stray: Option<(usize, String)>,
}

pub(super) fn find(
    sample: &Sample,
    rows: &Rows,
    extension: &str,
    options: &Options,
    warnings: &mut Warnings,
) -> Result<Option<Counts>, Fault> {
    let numbers = |row: &Row| -> Option<Vec<usize>> {
        row.fields.iter().map(|field| scan::whole_number(field)).collect()
    };
    let mut opening = sample.rows.iter().take(MOST_TITLES + 1).enumerate();
    let found = opening.find_map(|(index, row)| Some((index, row, numbers(row)?)));
    let is_wanted = options.header != Some(false) && options.columns.is_none();
    let Some((titles, row, stated)) = found.filter(|_| is_wanted) else { return Ok(None) };
    let below = &sample.rows[titles + 1..];
    let is_wider = sample::widest(below) < stated.len() && !below.is_empty();
    let (vertices, edges, start) = match (&stated[..], below.first().and_then(numbers).as_deref()) {
        (&[n, columns, m], _)
            if n == columns && (titles == 0 || is_wider || extension == "rnd") =>
        {
            (n, Some(m), row.end)
        }
        (&[_, _, m], _) if titles == 0 && is_wider && m == below.len() => {
            warnings.add("counts", row.offset, || {
                let row = quoted(sample.spelling(row));
                format!("{row} is read as an edge; use --from mtx if it is the size of a matrix")
            });
            return Ok(None);
        }
        (&[n, m], _) if titles == 0 => (n, Some(m), row.end),
        (&[n], Some(&[m])) if titles == 0 => (n, Some(m), below[0].end),
        (&[n], _) if titles == 0 => (n, None, row.end),
        _ => return Ok(None),
    };
    let is_triple = stated.len() == 3;
    let is_benchmark = is_triple && (extension == "rnd" || titles > 0);
    let tally = tally(Rows { position: start, ..rows.clone() }, vertices)?;
    let counts = Counts { first_vertex: usize::from(!tally.has_zero), vertices, start };
    let spelling = quoted(sample.text[row.offset..start].trim());
    let adds_up = edges.is_none_or(|edges| edges == tally.edges);
    let is_certain = is_benchmark || (options.header == Some(true) && tally.stray.is_none());
    if is_certain || (is_triple && is_wider && tally.stray.is_none()) {
        VERTICES.check(vertices, row.offset)?;
        if let Some((offset, name)) = tally.stray {
            let cause = format!("vertex {name} is outside the 1 to {vertices} that are declared");
            return Err(Fault::at(offset, cause));
        }
        let (found, declared) = (tally.edges, edges.unwrap_or(0));
        if is_benchmark && found < declared {
            return Err(too_few_edges(sample.text, found, declared));
        }
        if !adds_up {
            warnings.add("counts", row.offset, || {
                format!(
                    "{spelling} is read as counts, but {found} edges follow and not {declared}; \
                     use --no-header if it is an edge"
                )
            });
        }
        return Ok(Some(counts));
    }
    if tally.stray.is_some() || !adds_up || tally.edges == 0 {
        if is_triple && is_wider {
            warnings.add("counts", row.offset, || {
                format!("{spelling} is read as an edge, since the rows do not fit it as counts")
            });
        }
        return Ok(None);
    }
    // Counts are the likelier reading if the edges use about as many vertices as are declared.
    let used = tally.largest + usize::from(tally.has_zero);
    let is_likely = if edges.is_some() { vertices <= 2 * used } else { vertices == used };
    warnings.add("counts", row.offset, || match is_likely {
        true => format!(
            "{spelling} is read as counts; use --no-header if it is part of the graph, or \
             --header to agree"
        ),
        false => format!(
            "{spelling} is read as part of the graph; use --header if it holds counts, or \
             --no-header to agree"
        ),
    });
    if is_likely {
        VERTICES.check(vertices, row.offset)?;
    }
    Ok(is_likely.then_some(counts))
}

/// Stops at the first vertex out of range, which in an ordinary list comes within a few rows.
fn tally(mut rows: Rows, vertices: usize) -> Result<Tally, Fault> {
    let mut tally = Tally { edges: 0, largest: 0, has_zero: false, stray: None };
    let (mut row, mut unheard) = (Row::default(), Warnings::default());
    while rows.next(&mut row, &mut unheard)? {
        for name in row.fields.iter().take(2) {
            // `07` is not the vertex `7`.
            let number = scan::whole_number(name).filter(|_| name == "0" || !name.starts_with('0'));
            tally.largest = tally.largest.max(number.unwrap_or(usize::MAX));
            tally.has_zero |= number == Some(0);
            if number.is_none()
                || tally.largest.saturating_add(usize::from(tally.has_zero)) > vertices
                || tally.largest == usize::MAX
            {
                tally.stray = Some((row.offset, quoted(name)));
                return Ok(tally);
            }
        }
        tally.edges += usize::from(row.fields.len() > 1);
        EDGES.check(tally.edges, row.offset)?;
    }
    Ok(tally)
}

pub(super) fn too_few_edges(text: &str, found: usize, declared: usize) -> Fault {
    let cause = format!("the file ends after {found} of the {declared} edges that it declares");
    Fault::at(text.len(), cause).hint(CUT_SHORT)
}
