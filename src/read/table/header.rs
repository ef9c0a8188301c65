//! Finds the header of a table, and the titles above it.

use std::borrow::Cow;

use super::columns;
use super::preamble::Preamble;
use super::rows::{Row, Rows, Separator};
use super::sample::{self, Sample, mentions};
use super::structure::{Doubt, TableStructure};
use super::vocabulary::{self, HEADER_ROWS};
use crate::read::Options;
use crate::read::error::{Fault, Warnings, quoted};
use crate::read::scan;

/// What stands for a missing number, and so does not mark its row as a header.
const NO_VALUE: [&str; 8] = ["", "na", "nan", "null", "none", "inf", "infinity", "unknown"];

/// Numbers that can head columns.
const YEARS: std::ops::Range<usize> = 1800..2200;

pub(super) fn find(
    sample: &Sample,
    preamble: &Preamble,
    options: &Options,
    warnings: &mut Warnings,
) -> Result<TableStructure, Fault> {
    let rows = &sample.rows[..];
    let comment = commented_header(sample, preamble, options);
    let named = named_header(rows, options).filter(|_| options.header != Some(false));
    let (header, first) = match named {
        _ if options.header == Some(false) => (None, 0),
        Some((index, Verdict::Header)) => {
            rows[..index].iter().for_each(|row| warn_of_title(sample, row, warnings));
            (Some(&rows[index]), index + 1)
        }
        _ if comment.is_some() && options.header.is_none() => (comment.as_ref(), 0),
        Some((0, _)) => (None, 0),
        _ => guess(sample, options, warnings)?,
    };
    if let Some((index, Verdict::LikelyEdge)) = named {
        warn_of_edge(sample.spelling(&rows[index]), rows[index].offset, warnings);
    }
    let data = &rows[first..];
    let (columns, is_shifted) = columns::choose(header, data, options, warnings)?;
    let shift = usize::from(is_shifted);
    let above = first.checked_sub(1).map(|index| &rows[index]).or(header);
    sample.check_comments(above.map_or(0, |row| row.offset), warnings);
    let names = header.iter().flat_map(|row| &row.fields).map(|name| name.to_string());
    Ok(TableStructure {
        start: above.map_or(sample.start, |row| row.end),
        columns,
        headings: std::iter::repeat_n(String::new(), shift).chain(names).collect(),
        width: match header {
            // A header that names only the first columns says nothing about the others.
            Some(row)
                if data.iter().any(|other| other.fields.len() <= row.fields.len() + shift) =>
            {
                row.fields.len() + shift
            }
            _ => sample::widest(data),
        },
        doubt: match header {
            _ if options.header.is_some() => Doubt::None,
            Some(row) if first > 0 && !heads_numbers(row, data) => Doubt::Header(row.offset),
            Some(_) => Doubt::None,
            None => Doubt::FirstRow,
        },
    })
}

fn names_ends(row: &Row, options: &Options) -> bool {
    columns::has_given_names(row, options) || vocabulary::has_plain_ends(row)
}

/// What a row is that has words such as `from` and `to`.
#[derive(Clone, Copy)]
enum Verdict {
    Header,
    Edge,
    LikelyEdge,
}

/// The first row that plainly names the ends. It is the header unless it has numbers where the
/// edges have them, or the rows above it belong to the graph.
fn named_header(rows: &[Row], options: &Options) -> Option<(usize, Verdict)> {
    let index = rows.iter().take(HEADER_ROWS).position(|row| names_ends(row, options))?;
    let (above, row, below) = (&rows[..index], &rows[index], &rows[index + 1..]);
    let numeric: Vec<usize> =
        (0..row.fields.len()).filter(|&it| sample::is_numeric(below, it)).collect();
    let has_numbers = |row: &Row| {
        !numeric.is_empty() && numeric.iter().all(|&column| scan::is_number(row.field(column)))
    };
    let recurs = |own: usize| {
        let mut names = rows[own].filled().take(2);
        rows[own].filled().count() > 1
            && names.any(|name| mentions(&rows[..own], name) || mentions(&rows[own + 1..], name))
            && !rows[own].field(0).ends_with(':')
    };
    let is_year = |text| scan::whole_number(text).is_some_and(|year| YEARS.contains(&year));
    let verdict = if heads_numbers(row, below) || options.header == Some(true) {
        let is_edge =
            |own: usize| if numeric.is_empty() { recurs(own) } else { has_numbers(&rows[own]) };
        if (0..index).any(is_edge) { Verdict::Edge } else { Verdict::Header }
    } else if has_numbers(row) || (below.is_empty() && row.filled().any(scan::is_number)) {
        let heads_years = numeric.iter().all(|&column| is_year(row.field(column)))
            && !numeric.iter().any(|&it| sample::column(below, it).any(is_year));
        match heads_years && !numeric.is_empty() {
            true => Verdict::Header,
            false if recurs(index) || above.iter().any(has_numbers) => Verdict::Edge,
            false => Verdict::LikelyEdge,
        }
    } else if index > 0 && row.filled().take(2).any(|name| mentions(above, name)) {
        Verdict::Edge
    } else if (0..index).any(recurs) {
        if recurs(index) { Verdict::Edge } else { Verdict::LikelyEdge }
    } else {
        Verdict::Header
    };
    Some((index, verdict))
}

/// Whether a row has a word over a column of numbers, which no edge would have.
fn heads_numbers(row: &Row, data: &[Row]) -> bool {
    let is_word = |column| columns::is_word(row.field(column));
    (0..row.fields.len()).any(|column| is_word(column) && sample::is_numeric(data, column))
}

fn warn_of_edge(row: &str, offset: usize, warnings: &mut Warnings) {
    warnings.add("header", offset, || {
        format!(
            "{} is read as an edge; use --header if it names the columns, else --no-header",
            quoted(row)
        )
    });
}

/// `# source target`, as SNAP and NumPy write a header.
fn commented_header<'a>(
    sample: &Sample,
    preamble: &Preamble<'a>,
    options: &Options,
) -> Option<Row<'a>> {
    let line = preamble.last_comment?;
    let row = Rows::split(line.text, sample.separator());
    let fits = row.fields.len() == sample::widest(&sample.rows);
    // In `# from a to b` the words are prose.
    let is_adjacent = vocabulary::find_ends(&row)
        .is_none_or(|ends| ends.columns[0].abs_diff(ends.columns[1]) == 1);
    let is_prose = sample.separator() == Separator::Spaces && !is_adjacent;
    (fits && !is_prose && names_ends(&row, options)).then(|| Row {
        offset: line.offset,
        end: line.end(),
        ..row
    })
}

pub(super) fn warn_of_title(sample: &Sample, row: &Row, warnings: &mut Warnings) {
    warnings.count("title", row.offset, || {
        let row = quoted(sample.spelling(row));
        format!("{row} is read as a title; use --no-header if it is part of the graph")
    });
}

/// The header, if the row after the titles seems to be one, and the index of the first data row.
fn guess<'s, 'a>(
    sample: &'s Sample<'a>,
    options: &Options,
    warnings: &mut Warnings,
) -> Result<(Option<&'s Row<'a>>, usize), Fault> {
    let rows = &sample.rows[..];
    let titles = title_count(sample, options);
    rows[..titles].iter().for_each(|row| warn_of_title(sample, row, warnings));
    let (row, data) = (&rows[titles], &rows[titles + 1..]);
    if options.header == Some(true) {
        return Ok((Some(row), titles + 1));
    }
    if !seems_header(row, data) {
        return Ok((None, titles));
    }
    if let Some(missing) = vocabulary::missing_end(row).filter(|_| options.columns.is_none()) {
        return Err(Fault::at(row.offset, format!("the header has no {missing} column"))
            .hint("name the two columns with --columns, or use --no-header if this is an edge"));
    }
    let heads_weights =
        |column| vocabulary::is_property(row.field(column)) && sample::is_numeric(data, column);
    let heads_index = row.field(0).is_empty() && sample::is_numeric(data, 0);
    if !heads_index && !(0..row.fields.len()).any(heads_weights) {
        warnings.add("header", row.offset, || {
            let row = quoted(sample.spelling(row));
            format!("{row} is read as a header; use --no-header if it is an edge, else --header")
        });
    }
    Ok((Some(row), titles + 1))
}

/// The number of opening rows that do not have the shape of the rest. At least one row remains.
fn title_count(sample: &Sample, options: &Options) -> usize {
    let rows = &sample.rows[..];
    let is_title = |index: &usize| {
        let (row, below) = (&rows[*index], &rows[index + 1..]);
        let first = row.filled().next().unwrap_or_default();
        if row.filled().take(2).any(|name| mentions(below, name)) || sample::widest(below) < 2 {
            return false;
        }
        let count = row.filled().count();
        if count == 1 && (options.header == Some(true) || seems_header(&below[0], &below[1..])) {
            return true;
        }
        let gap = &sample.text[row.end..below[0].offset];
        let is_set_apart = scan::line_number(gap, gap.len()) > 2;
        if count == 1 && is_title_word(sample, first, below, is_set_apart) {
            return true;
        }
        if sample.separator() == Separator::Spaces {
            let usual = sample::widest(&below[below.len() / 2..]);
            // One more word than usual is likelier to be a label.
            return count > usual.max(2) + usize::from(!is_set_apart)
                && !scan::is_number(row.field(2))
                && !scan::is_number(first);
        }
        let names_have_spaces = below
            .iter()
            .any(|row| row.filled().take(2).any(|it| it.contains(' ')) && row.filled().count() > 1);
        (count <= 2 && first.ends_with(':'))
            || (count == 1 && first.contains(' ') && (is_set_apart || !names_have_spaces))
    };
    (0..HEADER_ROWS.min(rows.len() - 1)).take_while(is_title).count()
}

/// Whether a word above the edges is a title, and no lone vertex: no other row has one word, and it
/// stands apart, or is a word over numbers, or has a capital and no separator after it.
fn is_title_word(sample: &Sample, word: &str, below: &[Row], is_set_apart: bool) -> bool {
    let is_capitalised = word.starts_with(|c: char| c.is_alphabetic() && !c.is_lowercase());
    below.iter().all(|row| row.filled().count() > 1)
        && !scan::is_number(word)
        && (is_set_apart
            || sample::is_numeric(below, 0)
            || (is_capitalised && sample.separator() != Separator::Spaces))
}

/// A header's names do not come again, and its words or its kind of fields set it apart.
pub(super) fn seems_header(row: &Row, data: &[Row]) -> bool {
    if data.is_empty() || row.filled().count() < 2 {
        return false;
    }
    // pandas and R leave the heading of the index empty.
    let heads_index = row.field(0).is_empty() && data.iter().all(|row| !row.field(0).is_empty());
    if heads_index
        && row.fields.len() > 2
        && (!scan::is_number(row.field(2)) || is_range(&row.fields[1..]))
    {
        return true;
    }
    if row.filled().take(2).any(|name| mentions(data, name)) {
        return false;
    }
    if let Some(ends) = vocabulary::find_ends(row) {
        let key = vocabulary::key(row.field(ends.columns[0]));
        let stem = vocabulary::stem(&key);
        let is_alike = |other: &Row| {
            let has_stem = |name| stem.is_some_and(|stem| vocabulary::key(name).starts_with(stem));
            other.filled().any(has_stem) || vocabulary::find_ends(other).is_some()
        };
        // Among names of one letter, `u v` is one more edge.
        let is_letter = |name: &str| name.len() == 1 && !scan::is_number(name);
        let among_letters = key.len() == 1 && sample::column(data, 0).all(is_letter);
        if !among_letters && !data.iter().any(is_alike) {
            return true;
        }
    }
    let heads_column = |column: usize| {
        let name = row.field(column);
        sample::is_numeric(data, column)
            && (data.len() > 1 || vocabulary::is_property(name))
            && name.starts_with(char::is_alphabetic)
            && (column < 2 || !name.contains(|c: char| c.is_ascii_digit()))
            && !NO_VALUE.contains(&&*vocabulary::key(name))
    };
    if row.filled().take(2).any(scan::is_number) {
        return is_range(&row.fields)
            && !(0..2).any(|column| sample::column(data, column).any(scan::is_number));
    }
    (0..row.fields.len()).any(heads_column) || row.filled().skip(2).any(vocabulary::is_property)
}

/// pandas heads unnamed columns with their numbers.
fn is_range(names: &[Cow<str>]) -> bool {
    (0..).zip(names).all(|(number, name)| scan::whole_number(name) == Some(number))
}
