//! A first line of counts: the benchmarks' `n n m`, and `n m` or `n` as in programming contests.

use super::header::warn_of_title;
use super::rows::{Row, Rows, Separator};
use super::sample::{self, SAMPLE_ROWS, Sample};
use super::structure::{Doubt, TableStructure};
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
    let Some(claim) = is_wanted.then(|| claim(sample, extension, warnings)).flatten() else {
        return Ok(None);
    };
    let tally = tally(sample.rows_from(claim.end), claim.vertices)?;
    if claim.form == Form::Benchmark {
        claim.enforce(&tally, sample.text)?;
    }
    if !claim.is_believed(&tally, sample, options, warnings) {
        return Ok(None);
    }
    VERTICES.check(claim.vertices, claim.offset)?;
    let first = usize::from(!tally.has_zero);
    builder.graph.add_numbered("", first..first + claim.vertices);
    // The benchmarks' format has one line of title.
    let titles = sample.rows.iter().take_while(|row| row.offset < claim.offset);
    titles.skip(1).for_each(|row| warn_of_title(sample, row, warnings));
    sample.check_comments(claim.offset, warnings);
    let width = sample::widest(&sample.rows);
    Ok(Some(TableStructure {
        start: claim.end,
        columns: [0, 1],
        headings: Vec::new(),
        width,
        doubt: Doubt::None,
    }))
}

fn claim(sample: &Sample, extension: &str, warnings: &mut Warnings) -> Option<Claim> {
    let numbers = |row: &Row| -> Option<Vec<usize>> {
        row.fields.iter().map(|field| scan::whole_number(field)).collect()
    };
    let mut opening = sample.rows.iter().take(MOST_TITLES + 1).enumerate();
    let (titles, row, stated) =
        opening.find_map(|(index, row)| Some((index, row, numbers(row)?)))?;
    let below = &sample.rows[titles + 1..];
    let is_wider = sample::widest(below) < stated.len() && !below.is_empty();
    let claim = |vertices, edges, last: &Row, form| {
        Some(Claim { vertices, edges, offset: row.offset, end: last.end, form })
    };
    let is_benchmark = extension == "rnd" || (titles > 0 && is_wider);
    match (&stated[..], below.first().and_then(numbers).as_deref()) {
        (&[n, same, m], _) if n == same && is_benchmark => claim(n, Some(m), row, Form::Benchmark),
        _ if titles > 0 => None,
        (&[n, same, m], _) if n == same => {
            claim(n, Some(m), row, if is_wider { Form::Wider } else { Form::Plain })
        }
        (&[_, _, m], _) if is_wider && m.min(SAMPLE_ROWS - 1) == below.len() => {
            warnings.add("counts", row.offset, || {
                let row = quoted(sample.spelling(row));
                format!("{row} is read as an edge; use --from mtx if it is the size of a matrix")
            });
            None
        }
        (&[n, m], _) => claim(n, Some(m), row, Form::Plain),
        (&[n], Some(&[m])) => claim(n, Some(m), &below[0], Form::Plain),
        (&[n], _) => claim(n, None, row, Form::Plain),
        _ => None,
    }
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

    fn is_believed(
        &self,
        tally: &Tally,
        sample: &Sample,
        options: &Options,
        warnings: &mut Warnings,
    ) -> bool {
        let is_certain = self.form == Form::Benchmark || options.header == Some(true);
        let adds_up = self.edges.is_none_or(|edges| edges == tally.edges);
        let fits = tally.stray.is_none();
        let is_possible = fits && adds_up && tally.edges > 0;
        // Counts are the likelier reading if the edges use about as many vertices as they declare.
        let used = tally.largest.saturating_add(usize::from(tally.has_zero));
        let is_likely = sample.separator() == Separator::Spaces
            && self.edges.map_or(self.vertices == used, |_| self.vertices / 2 <= used);
        let (is_believed, reading) = match self.form {
            _ if is_certain && (adds_up || !fits) => return fits,
            Form::Plain if !is_certain && !is_possible => return false,
            Form::Wider if !fits => {
                (false, "an edge, since the rows do not fit it as counts".into())
            }
            _ if !adds_up => {
                let found = tally.edges;
                (
                    true,
                    format!("counts, but {found} edges follow; use --no-header if it is an edge"),
                )
            }
            Form::Plain if !is_likely => (
                false,
                "part of the graph; use --header if it holds counts, else --no-header".into(),
            ),
            _ => (true, "counts; use --no-header if it is part of the graph, else --header".into()),
        };
        warnings.add("counts", self.offset, || {
            format!("{} is read as {reading}", quoted(sample.text[self.offset..self.end].trim()))
        });
        is_believed
    }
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
