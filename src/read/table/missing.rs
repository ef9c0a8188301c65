//! Ends such as `NA` and `NULL`, which data tools write where there is no vertex.

use super::rows::Row;
use crate::Warning;
use crate::read::error::{Fault, Warnings, quoted};
use crate::read::{Options, numbers, scan};

/// Marks of a missing value that are also words, and so may be names among other words.
const WORDS: [&str; 4] = ["None", "null", "nan", "NAN"];
/// What a spreadsheet shows for a formula that has failed.
const FORMULA_ERRORS: [&str; 6] = ["#REF!", "#VALUE!", "#NAME?", "#DIV/0!", "#NUM!", "#NULL!"];
/// The letters of a code for a region, such as `ZA` or `EMEA`.
const LONGEST_CODE: usize = 5;

/// How the other ends are written.
#[derive(Clone, Copy, PartialEq)]
enum Others {
    /// As numbers or in quotes, so that a bare word is no name.
    Marked,
    /// As codes, among which `NA` may be Namibia or North America.
    Codes,
    Words,
}

pub(super) struct Missing<'a> {
    given: Option<&'a [String]>,
    columns: [usize; 2],
    others: Others,
    /// Where `NA` is first a source among codes, and where a target.
    as_code: [Option<usize>; 2],
}

impl<'a> Missing<'a> {
    /// `data` is the opening rows under the header.
    pub(super) fn new(columns: [usize; 2], data: &[Row], options: &'a Options) -> Self {
        let ends = data.iter().flat_map(|row| columns.map(|it| (row.field(it), row.is_quoted(it))));
        let names =
            || ends.clone().filter(|(name, _)| !name.is_empty() && !numbers::is_missing(name));
        let is_code = |name: &str| {
            (2..=LONGEST_CODE).contains(&name.len())
                && name.bytes().all(|it| it.is_ascii_uppercase())
        };
        let others = if names().all(|(name, is_quoted)| is_quoted || scan::is_number(name)) {
            Others::Marked
        } else if 2 * names().filter(|(name, _)| is_code(name)).count() >= names().count() {
            Others::Codes
        } else {
            Others::Words
        };
        Self { given: options.missing.as_deref(), columns, others, as_code: [None; 2] }
    }

    /// A row's source or, as `end` 1, its target; empty if there is none.
    #[inline]
    pub(super) fn end<'r>(
        &mut self,
        row: &'r Row,
        end: usize,
        warnings: &mut Warnings,
    ) -> Result<&'r str, Fault> {
        let name = row.field(self.columns[end]);
        if let Some(words) = self.given {
            return Ok(if words.iter().any(|word| word == name) { "" } else { name });
        }
        if name.starts_with('#') && FORMULA_ERRORS.contains(&name) {
            return Err(doubt(name, row.offset));
        }
        if !numbers::is_missing(name) || row.is_quoted(self.columns[end]) {
            return Ok(name);
        }
        if self.others == Others::Codes && name == "NA" {
            self.as_code[end].get_or_insert(row.offset);
            return Ok(name);
        }
        if self.others != Others::Marked && WORDS.contains(&name) {
            return Err(doubt(name, row.offset));
        }
        warnings.count("missing", row.offset, || {
            let message = format!("{} stands for no vertex, so this row has no edge", quoted(name));
            Warning::hinted(message, "use {missing=none} if it is a name")
        });
        Ok("")
    }

    /// `NA` is a code like the others only if it stands at both ends, as they do.
    pub(super) fn finish(self) -> Result<(), Fault> {
        match self.as_code {
            [Some(offset), None] | [None, Some(offset)] => Err(doubt("NA", offset)),
            _ => Ok(()),
        }
    }
}

pub(super) fn doubt(name: &str, offset: usize) -> Fault {
    Fault::at(offset, format!("{} may be a name, or stand for no vertex", quoted(name)))
        .hint(format!("use {{missing=none}} if it is a name, else {{missing={name}}}"))
}
