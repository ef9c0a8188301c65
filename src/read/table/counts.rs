//! A first line of counts: the benchmarks' `n n m`, and `n m` or `n` as in programming contests.

use super::header::{TableStructure, warn_of_title};
use super::rows::{Row, Rows, Separator};
use super::sample::{self, SAMPLE_ROWS, Sample};
use crate::read::Options;
use crate::read::builder::Builder;
use crate::read::error::{Fault, Warnings, quoted};
use crate::read::limits::{EDGES, VERTICES};
use crate::read::scan;

/// Lines of title that can stand above the counts.
const MOST_TITLES: usize = 3;

/// A line that could hold counts.
struct Claim {
    vertices: usize,
    edges: Option<usize>,
    /// Where the counts start and end.
    offset: usize,
    end: usize,
    form: Form,
}

#[derive(Clone, Copy, PartialEq)]
enum Form {
    /// `n n m` under a title or in a `.rnd` file.
    Benchmark,
    /// `n n m` over rows of two fields.
    Wider,
    /// No different from an edge or a lone vertex.
    Plain,
}

/// What the rows under a line of counts hold.
struct Tally {
    edges: usize,
    largest: usize,
    has_zero: bool,
    /// The first row with a vertex that the counts do not allow, and that vertex.
    stray: Option<(usize, String)>,
}

/// If the table opens with counts, adds the vertices that they declare and tells where the edges are.
pub(super) fn read(
    sample: &Sample,
    extension: &str,
    builder: &mut Builder,
    warnings: &mut Warnings,
) -> Result<Option<TableStructure>, Fault> {
    let options = builder.options;
    let is_wanted = options.header != Some(false) && options.columns.is_none();
    let Some(claim) = is_wanted.then(|| claim(sample, extension)).transpose()?.flatten() else {
        return Ok(None);
    };
    let tally = tally(sample.rows_from(claim.end), claim.vertices)?;
    if claim.form == Form::Benchmark {
        claim.enforce(&tally, sample.text)?;
    }
    if !claim.is_believed(&tally, sample, options)? {
        return Ok(None);
    }
    VERTICES.check(claim.vertices, claim.offset)?;
    let first = usize::from(!tally.has_zero);
    builder.graph.add_numbered("", first..first + claim.vertices);
    // The benchmarks' format has one line of title.
    let titles = sample.rows.iter().take_while(|row| row.offset < claim.offset);
    titles.skip(1).for_each(|row| warn_of_title(sample, row, warnings));
    if let Some(declared) = claim.edges.filter(|&declared| declared != tally.edges) {
        warnings.add("counts", claim.offset, || {
            format!("{declared} edges are declared, but the file has {}", tally.edges)
        });
    }
    let width = sample::widest(&sample.rows);
    Ok(Some(TableStructure { start: claim.end, columns: [0, 1], headings: Vec::new(), width }))
}

fn claim(sample: &Sample, extension: &str) -> Result<Option<Claim>, Fault> {
    let numbers = |row: &Row| -> Option<Vec<usize>> {
        row.fields.iter().map(|field| scan::whole_number(field)).collect()
    };
    let mut opening = sample.rows.iter().take(MOST_TITLES + 1).enumerate();
    let Some((titles, row, stated)) =
        opening.find_map(|(index, row)| Some((index, row, numbers(row)?)))
    else {
        return Ok(None);
    };
    let below = &sample.rows[titles + 1..];
    let is_wider = sample::widest(below) < stated.len() && !below.is_empty();
    let claim = |vertices, edges, last: &Row, form| {
        Some(Claim { vertices, edges, offset: row.offset, end: last.end, form })
    };
    let is_benchmark = extension == "rnd" || (titles > 0 && is_wider);
    Ok(match (&stated[..], below.first().and_then(numbers).as_deref()) {
        (&[n, same, m], _) if n == same && is_benchmark => claim(n, Some(m), row, Form::Benchmark),
        _ if titles > 0 => None,
        (&[n, same, m], _) if n == same => {
            claim(n, Some(m), row, if is_wider { Form::Wider } else { Form::Plain })
        }
        (&[_, _, m], _) if is_wider && m.min(SAMPLE_ROWS - 1) == below.len() => {
            let cause =
                format!("{} may be the size of a matrix, or an edge", quoted(sample.spelling(row)));
            return Err(Fault::at(row.offset, cause)
                .hint("use {from=mtx} if it is a size, else {no-header=true}"));
        }
        (&[n, m], _) => claim(n, Some(m), row, Form::Plain),
        (&[n], Some(&[m])) => claim(n, Some(m), &below[0], Form::Plain),
        (&[n], _) => claim(n, None, row, Form::Plain),
        _ => None,
    })
}

impl Claim {
    fn enforce(&self, tally: &Tally, text: &str) -> Result<(), Fault> {
        VERTICES.check(self.vertices, self.offset)?;
        if let Some((offset, name)) = &tally.stray {
            let cause = format!("vertex {name} is outside the {} that are declared", self.vertices);
            return Err(Fault::at(*offset, cause));
        }
        match self.edges {
            Some(edges) if tally.edges < edges => {
                Err(Fault::cut_short(text, tally.edges, edges, "edges"))
            }
            _ => Ok(()),
        }
    }

    /// Whether the line holds counts. That the rows fit it exactly is no chance, if they also use
    /// about as many vertices as it declares.
    fn is_believed(
        &self,
        tally: &Tally,
        sample: &Sample,
        options: &Options,
    ) -> Result<bool, Fault> {
        let fits = tally.stray.is_none();
        let is_exact =
            fits && tally.edges > 0 && self.edges.is_none_or(|edges| edges == tally.edges);
        let used = tally.largest.saturating_add(usize::from(tally.has_zero));
        let is_likely = sample.separator() == Separator::Spaces
            && self.edges.map_or(self.vertices == used, |_| self.vertices / 2 <= used);
        match self.form {
            _ if self.form == Form::Benchmark || options.header == Some(true) => Ok(fits),
            _ if is_exact && (is_likely || self.form == Form::Wider) => Ok(true),
            Form::Plain if !is_exact => Ok(false),
            _ => {
                let line = quoted(sample.text[self.offset..self.end].trim());
                Err(Fault::at(self.offset, format!("{line} may be counts, or part of the graph"))
                    .hint("use {header=true} if it counts the vertices and edges, else {no-header=true}"))
            }
        }
    }
}

/// Stops at the first vertex out of range, which in an ordinary list comes within a few rows.
fn tally(mut rows: Rows, vertices: usize) -> Result<Tally, Fault> {
    let mut tally = Tally { edges: 0, largest: 0, has_zero: false, stray: None };
    let mut row = Row::default();
    while rows.next(&mut row)? {
        for name in row.fields.iter().take(2) {
            // `07` is not the vertex `7`.
            let number = scan::whole_number(name).filter(|_| name == "0" || !name.starts_with('0'));
            tally.largest = tally.largest.max(number.unwrap_or(usize::MAX));
            tally.has_zero |= number == Some(0);
            if number.is_none()
                || tally.largest.saturating_add(usize::from(tally.has_zero)) > vertices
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
