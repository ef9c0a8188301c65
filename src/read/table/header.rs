//! Finds the header of an edge list, and the titles above it.

use std::borrow::Cow;

use foldhash::HashSet;

use super::preamble::Preamble;
use super::rows::{Row, Rows, Separator};
use super::sample::{self, Sample, mentions};
use super::vocabulary::{self, HEADER_ROWS};
use super::{cells, columns, hierarchy};
use crate::Warning;
use crate::read::Options;
use crate::read::error::{Fault, Warnings, quoted};
use crate::read::scan;

/// What stands for a missing number, and so does not mark its row as a header.
const NO_VALUE: [&str; 8] = ["", "na", "nan", "null", "none", "inf", "infinity", "unknown"];

/// Ways to write a name. A header can differ from the rows below it in one of them.
const STYLES: [fn(&str) -> bool; 4] = [
    has_digit,
    |name| name.starts_with(char::is_uppercase),
    |name| name.contains(char::is_lowercase),
    |name| name.len() == 1,
];

/// Where the edges of a table are.
pub(super) struct TableStructure {
    /// The offset after any titles and header.
    pub(super) start: usize,
    pub(super) columns: [usize; 2],
    /// By column; empty without a header.
    pub(super) headings: Vec<String>,
    /// How many fields the header, or else the opening rows, lead one to expect.
    pub(super) width: usize,
}

pub(super) fn find(
    sample: &Sample,
    preamble: &Preamble,
    options: &Options,
    warnings: &mut Warnings,
) -> Result<TableStructure, Fault> {
    let rows = &sample.rows[..];
    let comment = commented_header(sample, preamble, options);
    let (titles, header) = match named_header(sample, options) {
        _ if options.header == Some(false) => (0, None),
        Some((index, Verdict::Header)) => (index, Some(&rows[index])),
        _ if comment.is_some() && options.header.is_none() => (0, comment.as_ref()),
        Some((index, Verdict::Either)) => return Err(doubt(sample, &rows[index])),
        Some((0, Verdict::Edge)) => (0, None),
        _ => unnamed_header(sample, options, warnings)?,
    };
    rows[..titles].iter().for_each(|row| warn_of_title(sample, row, warnings));
    let above = header.or(rows[..titles].last());
    let start = above.map_or(sample.start, |row| row.end);
    let data = &rows[rows.partition_point(|row| row.offset < start)..];
    let (columns, is_shifted) = columns::choose(header, data, sample.separator(), options)?;
    let shift = usize::from(is_shifted);
    let names = header.iter().flat_map(|row| &row.fields).map(|name| name.to_string());
    let width = match header {
        // A header that names only the first columns says nothing about the others.
        Some(row) if data.iter().any(|other| other.fields.len() <= row.fields.len() + shift) => {
            sample.width_under(row) + shift
        }
        _ => sample::widest(data),
    };
    let headings = std::iter::repeat_n(String::new(), shift).chain(names).collect();
    Ok(TableStructure { start, columns, headings, width })
}

/// Where the header of any kind of table is, if its opening rows have one.
pub(super) fn offset(sample: &Sample, options: &Options) -> Option<usize> {
    let is_named = |row: &&Row| names_ends(row, options) || hierarchy::names_parent(row);
    let first = &sample.rows[0];
    let is_header =
        options.header == Some(true) || vocabulary::heads_columns(first) || seems_header(sample, 0);
    let header = sample.rows.iter().take(HEADER_ROWS).find(is_named).or(is_header.then_some(first));
    header.filter(|_| options.header != Some(false)).map(|row| row.offset)
}

fn doubt(sample: &Sample, row: &Row) -> Fault {
    let cause = format!("{} may be a header or an edge", quoted(sample.spelling(row)));
    Fault::at(row.offset, cause)
        .hint("use {header=true} if it names the columns, else {no-header=true}")
}

fn names_ends(row: &Row, options: &Options) -> bool {
    columns::has_given_names(row, options) || vocabulary::has_plain_ends(row)
}

/// What a row is that has words such as `from` and `to`.
#[derive(Clone, Copy)]
enum Verdict {
    Header,
    Edge,
    Either,
}

/// The first row that plainly names the ends. It is the header unless it has numbers where the
/// edges have them, its words are vertices, or the rows above it belong to the graph.
fn named_header(sample: &Sample, options: &Options) -> Option<(usize, Verdict)> {
    let rows = &sample.rows[..];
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
    let heads_numbers = numeric.iter().any(|&column| cells::is_word(row.field(column)));
    let verdict = if heads_numbers || options.header == Some(true) {
        let is_edge =
            |own: usize| if numeric.is_empty() { recurs(own) } else { has_numbers(&rows[own]) };
        if (0..index).any(is_edge) { Verdict::Edge } else { Verdict::Header }
    } else if has_numbers(row) || (below.is_empty() && row.filled().any(scan::is_number)) {
        let heads_years = numeric.iter().all(|&column| cells::is_year(row.field(column)))
            && !numeric.iter().any(|&it| sample::column(below, it).any(cells::is_year));
        match heads_years && !numeric.is_empty() {
            true => Verdict::Header,
            false if recurs(index) || above.iter().any(has_numbers) => Verdict::Edge,
            false => Verdict::Either,
        }
    } else if index > 0 && row.filled().take(2).any(|name| mentions(above, name)) {
        Verdict::Edge
    } else if (0..index).any(recurs) {
        if recurs(index) { Verdict::Edge } else { Verdict::Either }
    } else if row.fields.len() == 2 && row.filled().all(|name| sample.recurs(index, name)) {
        // A plain list seldom has a header, but a table of a flow network may have both.
        if sample.separator() == Separator::Spaces { Verdict::Edge } else { Verdict::Either }
    } else {
        Verdict::Header
    };
    Some((index, verdict))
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
        let message = format!("{} is read as a title", quoted(sample.spelling(row)));
        Warning::hinted(message, "use {no-header=true} if it is part of the graph")
    });
}

/// The number of titles, and the row after them if it is a header.
fn unnamed_header<'s, 'a>(
    sample: &'s Sample<'a>,
    options: &Options,
    warnings: &mut Warnings,
) -> Result<(usize, Option<&'s Row<'a>>), Fault> {
    let titles = title_count(sample, options);
    let (row, data) = (&sample.rows[titles], &sample.rows[titles + 1..]);
    if options.header == Some(true) {
        return Ok((titles, Some(row)));
    }
    let mut tell = |reading: &str, hint: &str| {
        warnings.add("header", row.offset, || {
            Warning::hinted(format!("{} is read as {reading}", quoted(sample.spelling(row))), hint)
        });
    };
    if !seems_header(sample, titles) {
        let has_heading = |row: &Row| row.filled().take(2).any(vocabulary::is_heading);
        let is_apart = stands_apart(sample, titles);
        if differs_in_style(sample, titles)
            || (is_apart && has_heading(row) && !data.iter().any(has_heading))
        {
            tell("a header", "use {no-header=true} if it is not");
        } else if !is_apart {
            return Ok((titles, None));
        } else if sample.separator() == Separator::Spaces {
            // A plain list has no header, by custom.
            tell("an edge", "use {header=true} if it is not");
            return Ok((titles, None));
        } else {
            return Err(doubt(sample, row));
        }
    }
    if let Some(missing) = vocabulary::missing_end(row).filter(|_| options.columns.is_none()) {
        return Err(Fault::at(row.offset, format!("the header has no {missing} column")).hint(
            "name the two columns with {columns}, or use {no-header=true} if this is an edge",
        ));
    }
    Ok((titles, Some(row)))
}

/// Whether a row has only words that no other row has, and so may be a header in words that are not
/// known. Among letters or in a matching that is nothing strange.
fn stands_apart(sample: &Sample, index: usize) -> bool {
    let (row, data) = (&sample.rows[index], &sample.rows[index + 1..]);
    let is_word = |name: &str| name.len() > 1 && cells::is_word(name) && !has_digit(name);
    let fields: Vec<&str> = data.iter().flat_map(Row::filled).collect();
    row.filled().count() > 1
        && row.filled().all(is_word)
        && fields.iter().collect::<HashSet<_>>().len() < fields.len()
        && !row.filled().any(|name| sample.recurs(index, name))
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
        let is_narrow =
            count == 1 || (count < below[0].filled().count() && !seems_header(sample, *index));
        if is_narrow
            && ((count == 1 && options.header == Some(true)) || seems_header(sample, index + 1))
        {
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

/// Whether a row shows that it is a header: its words or its kind of fields set it apart from the
/// rows below, and its names do not come again.
pub(super) fn seems_header(sample: &Sample, index: usize) -> bool {
    let (row, data) = (&sample.rows[index], &sample.rows[index + 1..]);
    if data.is_empty() || row.filled().count() < 2 {
        return false;
    }
    // pandas and R leave the heading of the index empty.
    let heads_index = row.field(0).is_empty()
        && data.iter().all(|row| !row.field(0).is_empty())
        && row.fields.len() > 2
        && (!scan::is_number(row.field(2)) || is_range(&row.fields[1..]));
    let heads_values = |column: usize| {
        let name = row.field(column);
        let has_times = sample::column(data, column).next().is_some()
            && sample::column(data, column).all(cells::is_time);
        (sample::is_numeric(data, column) || has_times)
            && (data.len() > 1 || vocabulary::is_property(name))
            && name.starts_with(char::is_alphabetic)
            && (column < 2 || !has_digit(name))
            && !NO_VALUE.contains(&&*vocabulary::key(name))
    };
    let columns = 0..row.fields.len();
    if heads_index
        || columns.clone().any(|it| heads_values(it) && vocabulary::is_property(row.field(it)))
    {
        return true;
    }
    if row.filled().take(2).any(scan::is_number) {
        return is_range(&row.fields)
            && !(0..2).any(|column| sample::column(data, column).any(scan::is_number));
    }
    let has_number =
        |column: usize| scan::is_number(row.field(column)) && !cells::is_year(row.field(column));
    let is_set_apart = columns.clone().any(heads_values)
        || (has_heading_words(row, data) && !columns.clone().any(has_number));
    is_set_apart && !row.filled().take(2).any(|name| sample.recurs(index, name))
}

/// Whether a row has the words of a header, and the rows below have none like them.
fn has_heading_words(row: &Row, data: &[Row]) -> bool {
    let Some(ends) = vocabulary::find_ends(row) else {
        let has_property =
            row.filled().skip(2).any(|it| vocabulary::is_property(it) && !mentions(data, it));
        return has_property
            || (vocabulary::heads_columns(row) && !data.iter().any(vocabulary::heads_columns));
    };
    let key = vocabulary::key(row.field(ends.columns[0]));
    let stem = vocabulary::stem(&key);
    let is_alike = |other: &Row| {
        let has_stem = |name| stem.is_some_and(|stem| vocabulary::key(name).starts_with(stem));
        other.filled().any(has_stem) || vocabulary::find_ends(other).is_some()
    };
    // Among names of one letter, `u v` is one more edge.
    let is_letter = |name: &str| name.len() == 1 && !scan::is_number(name);
    let among_letters = key.len() == 1 && sample::column(data, 0).all(is_letter);
    !among_letters && !data.iter().any(is_alike)
}

/// Whether a row's words are all written one way and the names below all another, and none recurs.
fn differs_in_style(sample: &Sample, index: usize) -> bool {
    let (row, data) = (&sample.rows[index], &sample.rows[index + 1..]);
    let differs = |style: &fn(&str) -> bool| {
        let own = style(row.field(0));
        row.filled().all(|name| style(name) == own)
            && data.iter().flat_map(Row::filled).all(|name| style(name) != own)
    };
    data.len() > 1
        && row.filled().count() > 1
        && row.filled().all(|name| cells::is_word(name) && !has_digit(name))
        && STYLES.iter().any(differs)
        && !row.filled().any(|name| sample.recurs(index, name))
}

fn has_digit(name: &str) -> bool {
    name.contains(|c: char| c.is_ascii_digit())
}

/// pandas heads unnamed columns with their numbers.
fn is_range(names: &[Cow<str>]) -> bool {
    (0..).zip(names).all(|(number, name)| scan::whole_number(name) == Some(number))
}
