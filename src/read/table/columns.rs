//! Chooses the two columns that hold the ends of the edges.

use super::arrows::is_arrow;
use super::rows::Row;
use super::sample::{self, is_numbered};
use super::vocabulary;
use crate::read::builder::is_same_name;
use crate::read::error::{Fault, Warnings, listed, quoted};
use crate::read::{Options, numbers, scan};

/// The source and target columns, and whether the rows start with an index that the header skips.
pub(super) fn choose(
    header: Option<&Row>,
    data: &[Row],
    options: &Options,
    warnings: &mut Warnings,
) -> Result<([usize; 2], bool), Fault> {
    // R writes row names, and no heading over them.
    let is_shifted = header.is_some_and(|header| {
        let is_wider = data.iter().all(|row| row.fields.len() == header.fields.len() + 1);
        is_wider && is_numbered(data) && !vocabulary::is_index(header.field(0))
    });
    let shift = usize::from(is_shifted);
    if let Some((source, target)) = &options.columns {
        let find = |name| given(name, header, shift, data);
        let columns = [find(source)?, find(target)?];
        if columns[0] == columns[1] {
            return Err(Fault::whole("--columns names the same column twice"));
        }
        return Ok((columns, is_shifted));
    }
    let columns = match header {
        Some(header) => {
            if is_shifted {
                warnings.add("columns", header.offset, || {
                    "the first column has no heading, and is read as row numbers; \
                     use --columns 1,2 if it holds vertices"
                        .into()
                });
            }
            under_header(header, data, is_shifted, warnings).map(|column| column + shift)
        }
        None => without_header(data, warnings),
    };
    Ok((columns, is_shifted))
}

/// Whether `--columns` gives a name, and this row has every name that it gives.
pub(super) fn has_given_names(row: &Row, options: &Options) -> bool {
    let given = options.columns.iter().flat_map(|(source, target)| [source, target]);
    let mut names = given.filter(|name| scan::whole_number(name).is_none()).peekable();
    names.peek().is_some() && names.all(|name| position(row, name).is_some())
}

fn position(header: &Row, name: &str) -> Option<usize> {
    let exact = header.fields.iter().position(|field| field == name);
    exact.or_else(|| header.fields.iter().position(|field| is_same_name(field, name)))
}

fn given(name: &str, header: Option<&Row>, shift: usize, data: &[Row]) -> Result<usize, Fault> {
    let width = sample::widest(data).max(header.map_or(0, |header| header.fields.len()));
    let found = match scan::whole_number(name) {
        Some(number) => (1..=width).contains(&number).then(|| number - 1),
        None => header.and_then(|header| Some(position(header, name)? + shift)),
    };
    found.ok_or_else(|| {
        let first = header.or(data.first());
        let names = listed(first.iter().flat_map(|row| row.filled()));
        let hint =
            format!("give numbers from 1 to {width}, or names from a header; this row has {names}");
        Fault::at(first.map_or(0, |row| row.offset), format!("there is no column {}", quoted(name)))
            .hint(hint)
    })
}

fn under_header(
    header: &Row,
    data: &[Row],
    is_shifted: bool,
    warnings: &mut Warnings,
) -> [usize; 2] {
    if let Some(ends) = vocabulary::find_ends(header) {
        return ends.columns;
    }
    let has_index = !is_shifted
        && (vocabulary::is_index(header.field(0)) || starts_with_index(data))
        && header.fields.len() > 2;
    let candidates: Vec<usize> = (usize::from(has_index)..header.fields.len())
        .filter(|&column| !vocabulary::is_property(header.field(column)))
        .collect();
    let columns = *candidates.first_chunk().unwrap_or(&[0, 1]);
    if candidates.len() > 2 || (has_index && !vocabulary::is_index(header.field(0))) {
        warnings.add("columns", header.offset, || {
            let [source, target] = columns.map(|column| quoted(header.field(column)));
            format!(
                "the edges are read from {source} to {target}; choose the columns with --columns, \
                 or give a table of vertices with --vertices"
            )
        });
    }
    columns
}

/// Row numbers, then two columns of names.
fn starts_with_index(data: &[Row]) -> bool {
    let has_names = |column| {
        sample::column(data, column).next().is_some()
            && !sample::column(data, column).any(scan::is_number)
    };
    data.len() > 1 && is_numbered(data) && has_names(1) && has_names(2)
}

fn without_header(data: &[Row], warnings: &mut Warnings) -> [usize; 2] {
    let used: Vec<usize> = (usize::from(starts_with_index(data))..sample::widest(data))
        .filter(|&column| sample::column(data, column).next().is_some())
        .collect();
    let columns = *used.first_chunk().unwrap_or(&[0, 1]);
    // Weights and times are numbers. Words, or rows of many lengths, may be more vertices.
    let is_wordy = |row: &&Row| {
        let mut extras = row.fields.iter().skip(columns[1] + 1);
        extras.any(|field| is_word(field)) && !is_arrow(row.field(1))
    };
    let mut widths: Vec<usize> = data.iter().map(|row| row.fields.len().max(2)).collect();
    widths.sort_unstable();
    widths.dedup();
    let doubtful = match data.iter().find(is_wordy) {
        Some(row) => Some(row),
        None if starts_with_index(data) || is_dimacs_body(data) => data.first(),
        None if widths.len() > 2 => data.iter().find(|row| row.fields.len() > 3),
        None => None,
    };
    if let Some(row) = doubtful {
        warnings.add("columns", row.offset, || {
            let [source, target] = columns.map(|column| column + 1);
            format!(
                "columns {source} and {target} are read as the ends; use --columns for others, \
                 or --from adjlist if all are neighbours, and quote a name that has spaces"
            )
        });
    }
    if data.len() > 1 && data.iter().all(|row| row.field(columns[1]).ends_with([';', ','])) {
        warnings.add("terminator", data[0].offset, || {
            let name = quoted(data[0].field(columns[1]));
            format!("{name} is read as a name, with its last character; remove that from each line")
        });
    }
    columns
}

/// Whether a field is text, and so could be a name but no weight.
pub(super) fn is_word(field: &str) -> bool {
    let is_value =
        scan::is_number(field) || numbers::is_number(field) || numbers::is_missing(field);
    !field.is_empty() && !is_value
}

/// Lines `e u v` that have lost their `p` line, unless they are a weighted star round `e`.
fn is_dimacs_body(data: &[Row]) -> bool {
    data.iter().all(|row| row.field(0) == "e" && row.fields.len() > 2)
}
