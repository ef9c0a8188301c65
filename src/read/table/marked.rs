//! Lines such as `#1,a`, which start as a comment does and have the shape of a row.
//!
//! Under a header such a line is a row. Without one it is a comment, as in any plain list, unless
//! the file speaks against that. It may also be a row that someone has switched off, which shows in
//! that its first name is a vertex without the mark.

use std::borrow::Cow;

use foldhash::HashSet;

use super::comments::{self, Tags};
use super::rows::{Row, Rows, Separator};
use super::sample::{self, Sample};
use super::{header, vocabulary};
use crate::read::error::{Fault, Warnings, quoted};
use crate::read::limits::VERTICES;
use crate::read::{Options, scan};

/// The tags that start rows, beside those that are `known` to. The table starts at `start`.
pub(super) fn tags_of_rows<'a>(
    text: &'a str,
    start: usize,
    separator: Separator,
    known: &Tags,
    options: &Options,
    warnings: &mut Warnings,
) -> Result<HashSet<&'a str>, Fault> {
    let mut tags = HashSet::default();
    let lines = || comments::tagged_lines(text).filter(|(line, _)| known.is_comment(line.text));
    if lines().next().is_none() {
        return Ok(tags);
    }
    let unmarked = Rows::new(text, start, separator, known);
    let sample = Sample::take(unmarked.clone()).ok();
    let opening = sample.as_ref().map_or(&[][..], |sample| &sample.rows);
    let first = opening.first().map_or(text.len(), |row| row.offset);
    let (is_delimited, width) = (separator != Separator::Spaces, sample::widest(opening));
    let marked = || {
        lines().filter_map(move |(line, tag)| {
            let row = Row { offset: line.offset, ..Rows::split(line.text, separator) };
            let is_prose = line.text.contains(", ") && row.field(0).contains(' ');
            let has_shape = match (is_delimited, row.fields.len()) {
                (true, count) => count > 1 && !is_prose,
                (false, 1) => line.text.contains([',', ';', '|']),
                (false, count) => count == 2 || count == width || scan::is_number(row.field(2)),
            };
            (has_shape && !row.fields.is_empty()).then_some((row, line.text, tag))
        })
    };
    let mut above = marked().map(|(row, ..)| row).take_while(|row| row.offset < first);
    let header = sample.as_ref().and_then(|sample| header::offset(sample, options));
    let header = header.or_else(|| Some(above.find(vocabulary::heads_columns)?.offset));
    for (row, line, _) in marked().take_while(|(row, ..)| Some(row.offset) < header) {
        comments::warn(line, row.offset, warnings);
    }
    let marked = || marked().filter(|(row, ..)| header.is_none_or(|header| row.offset > header));
    if marked().next().is_none() {
        return Ok(tags);
    }

    let names = names(unmarked)?;
    let has_numbers = names.iter().any(|name| scan::whole_number(name).is_some());
    let is_switched_off = |row: &Row| names.contains(&row.field(0)[1..]);
    let are_switched_off = marked().all(|(row, ..)| is_switched_off(&row));
    for (row, line, tag) in marked() {
        let is_numbered = !has_numbers && scan::whole_number(&row.field(0)[1..]).is_some();
        let is_among_rows = header.is_some() || row.offset > first || opening.is_empty();
        let could_be_row =
            is_numbered || names.contains(row.field(1)) || (is_delimited && is_among_rows);
        let is_doubtful = match header {
            Some(_) if could_be_row => are_switched_off,
            None if is_numbered => false,
            None if could_be_row && is_delimited && !is_switched_off(&row) => true,
            _ => {
                comments::warn(line, row.offset, warnings);
                continue;
            }
        };
        if is_doubtful && options.header.is_none() {
            let flag = if header.is_some() { "{header=true}" } else { "{no-header=true}" };
            let cause = format!("{} may be a row or a comment", quoted(line));
            return Err(Fault::at(row.offset, cause).hint(format!(
                "with {flag} it is a row; put a space after the `{}` of a comment",
                &line[..1]
            )));
        }
        tags.insert(tag);
        VERTICES.check(tags.len(), row.offset)?;
    }
    Ok(tags)
}

/// The first two fields of every row.
fn names(mut rows: Rows<'_>) -> Result<HashSet<Cow<'_, str>>, Fault> {
    let (mut names, mut row) = (HashSet::default(), Row::default());
    while names.len() <= VERTICES.most && rows.next(&mut row)? {
        names.extend(row.fields.drain(..).take(2));
    }
    Ok(names)
}
