//! Chooses the two columns that hold the ends of the edges.
//!
//! `--columns` decides, or else the header's words. Failing both, the ends are the first two columns
//! that can hold names, or the two that share their names.

use foldhash::HashSet;

use super::arrows::is_arrow;
use super::rows::{Row, Separator};
use super::sample::{self, is_numbered};
use super::vocabulary::{self, MOST_COLUMNS};
use super::{cells, spellings};
use crate::read::builder::is_same_name;
use crate::read::error::{Fault, listed, quoted};
use crate::read::{Options, numbers, scan};

/// Two columns share their names if the one with fewer has one in so many in common with the other.
/// Less is chance, as when an actor is also a director.
const SHARED_ONE_IN: usize = 4;

/// The source and target columns, and whether the rows start with an index that the header skips.
pub(super) fn choose(
    header: Option<&Row>,
    data: &[Row],
    separator: Separator,
    options: &Options,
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
            return Err(Fault::whole("the same column is named twice as an end of the edges"));
        }
        return Ok((columns, is_shifted && !columns.contains(&0)));
    }
    let named =
        header.and_then(vocabulary::find_ends).map(|ends| ends.columns.map(|it| it + shift));
    // Bare numbers may be the sources, under a header that leaves out the weights.
    let may_be_ends = is_shifted && !data[0].is_quoted(0) && scan::is_number(data[0].field(1));
    let found = named.or_else(|| infer(header, shift, data, separator)).filter(|_| !may_be_ends);
    found.map(|columns| (columns, is_shifted)).ok_or_else(|| {
        let first = header.or(data.iter().find(|row| row.fields.len() > 2));
        let mut hint =
            String::from("name them with {columns}, by heading or by number, as in {columns=1,2}");
        if header.is_none() {
            hint += "; use {from=adjlist} if each row is a vertex and its neighbours; quote a name \
                     that holds the separator";
        }
        let cause = "the table does not show which two columns are the ends of its edges";
        Fault::at(first.map_or(0, |row| row.offset), cause).hint(hint)
    })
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

#[derive(Clone, Copy, PartialEq)]
enum Kind {
    Words,
    WholeNumbers,
    /// Fractions, dates and times, which seldom name a vertex.
    Measures,
}

struct Column<'r> {
    index: usize,
    heading: &'r str,
    kind: Kind,
    values: HashSet<&'r str>,
}

impl<'r> Column<'r> {
    fn new(index: usize, heading: &'r str, rows: &[&'r Row]) -> Self {
        let values = rows.iter().map(|row| row.field(index));
        let values: HashSet<&str> =
            values.filter(|value| !value.is_empty() && !numbers::is_missing(value)).collect();
        let is_whole = |value: &&str| {
            scan::whole_number(value.trim_start_matches('-')).is_some()
                || spellings::digits(value).is_some()
        };
        let words = values.iter().filter(|value| cells::is_word(value) && !cells::is_time(value));
        let kind = if 2 * words.count() > values.len() {
            Kind::Words
        } else if values
            .iter()
            .filter(|value| !value.starts_with(char::is_alphabetic))
            .all(is_whole)
        {
            Kind::WholeNumbers
        } else {
            Kind::Measures
        };
        Self { index, heading, kind, values }
    }

    fn shares_names(&self, other: &Self) -> bool {
        let shared = self.values.intersection(&other.values).count();
        shared > 0 && SHARED_ONE_IN * shared >= self.values.len().min(other.values.len())
    }
}

/// The ends, if the headings and the values leave one choice.
fn infer(
    header: Option<&Row>,
    shift: usize,
    data: &[Row],
    separator: Separator,
) -> Option<[usize; 2]> {
    let rows: Vec<&Row> = data.iter().filter(|row| !is_arrow(row.field(1))).collect();
    let width = header.map_or(sample::widest(data), |header| header.fields.len() + shift);
    let column = |index| Column::new(index, header.map_or("", |it| it.field(index - shift)), &rows);
    let mut all: Vec<Column> = (shift..width.min(MOST_COLUMNS)).map(column).collect();
    all.retain(|column| {
        !column.heading.is_empty() || sample::column(data, column.index).count() > 0
    });
    if all.len() > 2 && shift == 0 && starts_with_index(header, data, &all) {
        all.remove(0);
    }
    if all.len() <= 2 {
        return Some(all.first_chunk().map_or([0, 1], |two| two.each_ref().map(|it| it.index)));
    }
    if header.is_none() && !has_ends_first(&rows, &all, separator) {
        return None;
    }
    let candidates = candidates(&all);
    let (&[first, second], later) = candidates.split_first_chunk()?;
    let ends = Some([first.index, second.index]);
    let later: Vec<_> = later.iter().filter(|column| column.kind == Kind::Words).collect();
    if first.shares_names(second) {
        let is_third = |it: &&&Column| it.shares_names(first) || it.shares_names(second);
        return ends.filter(|_| !later.iter().any(is_third));
    }
    let words: Vec<_> = candidates.iter().filter(|column| column.kind == Kind::Words).collect();
    let pairs =
        words.iter().enumerate().flat_map(|(at, a)| words[at + 1..].iter().map(move |b| (a, b)));
    // Two columns of `yes` and `no` share their values too.
    let mut sharing =
        pairs.filter(|(a, b)| a.shares_names(b) && a.values.union(&b.values).count() > 2);
    if let Some((a, b)) = sharing.next() {
        return sharing.next().is_none().then_some([a.index, b.index]);
    }
    // A later column of words is a category if the second is headed `target`, or if it has fewer
    // words in a table without a header, whose ends come first by custom.
    let is_category = |it: &&&Column| {
        vocabulary::is_end(second.heading)
            || (header.is_none() && it.values.len() < second.values.len())
    };
    let is_passed_over = |it: &Column| {
        it.index < second.index
            && it.index != first.index
            && (it.index > first.index || it.kind == Kind::Words)
    };
    let is_forced = first.kind != second.kind && all.iter().any(is_passed_over);
    ends.filter(|_| later.iter().all(is_category) && !is_forced)
}

/// The columns that can hold names: those not headed as a property, and of these the ones without
/// measures, unless the first two both have them and there are no words to prefer.
fn candidates<'c, 'r>(all: &'c [Column<'r>]) -> Vec<&'c Column<'r>> {
    let mut candidates: Vec<_> =
        all.iter().filter(|it| !vocabulary::is_property(it.heading)).collect();
    if candidates.len() < 2 {
        candidates = all.iter().collect();
    }
    let words = candidates.iter().filter(|it| it.kind == Kind::Words).count();
    let has_measured_ends =
        candidates[0].kind == Kind::Measures && candidates[1].kind == Kind::Measures;
    if words >= 2 || !(has_measured_ends || candidates[0].shares_names(candidates[1])) {
        candidates.retain(|it| it.kind != Kind::Measures);
    }
    candidates
}

/// A first column headed as an index, or row numbers before two columns that are alike.
fn starts_with_index(header: Option<&Row>, data: &[Row], all: &[Column]) -> bool {
    let has_words = all[1..3].iter().all(|column| column.kind == Kind::Words);
    let is_id = vocabulary::key(all[0].heading) == "id" && sample::is_distinct(data, all[0].index);
    let is_numbered = data.len() > 1 && is_numbered(data);
    (header.is_some() && vocabulary::is_index(all[0].heading))
        || (has_words && (is_numbered || (is_id && all[0].kind == Kind::WholeNumbers)))
        || (is_id && is_numbered && all[1].shares_names(&all[2]))
}

/// Whether rows without a header can be two ends and their values. They cannot if their lengths vary
/// as those of an adjacency list or of names with spaces do, nor if a letter or a time leads them.
fn has_ends_first(rows: &[&Row], all: &[Column], separator: Separator) -> bool {
    let edges = || rows.iter().filter(|row| row.fields.len() > 1);
    let widths: HashSet<usize> = edges().map(|row| row.fields.len()).collect();
    let has_words = all[2..].iter().any(|column| column.kind == Kind::Words);
    let is_ragged = match separator {
        Separator::Spaces if has_words => {
            widths.len() > 1 && (widths.contains(&2) || !all[0].shares_names(&all[1]))
        }
        _ if has_words => widths.len() > 1 && all.len() > 3 && all[0].values.len() == rows.len(),
        _ => widths.len() > 2 && all.iter().all(|column| column.kind == Kind::WholeNumbers),
    };
    // DIMACS lines that have lost their `p` line, or a year or a Unix time before numbered ends.
    let is_lead =
        |value: &&str| *value == "e" || cells::is_year(value) || cells::is_unix_time(value);
    let has_lead = all[0].values.iter().all(is_lead)
        && all[1].kind == Kind::WholeNumbers
        && all[1].shares_names(&all[2])
        && !all[1].values.iter().all(is_lead);
    !is_ragged && !has_lead
}
