//! What a row of an edge list holds beside two names: weights, directions and further values, and
//! the words that stand for no name at all.

use super::dictionary;
use super::rows::Row;
use super::sample;
use super::structure::TableStructure;
use crate::read::builder::{Builder, Key};
use crate::read::error::{Fault, Warnings, quoted};
use crate::read::{Options, Weight, numbers, scan};

/// The columns beside the two ends.
pub(super) struct Values {
    keys: Vec<(usize, Key)>,
    /// The column that says which edges have a direction, as Gephi's `Type` does.
    direction: Option<usize>,
}

impl Values {
    /// `data` is the opening rows under the header.
    pub(super) fn new(
        table: &TableStructure,
        data: &[Row],
        builder: &mut Builder,
    ) -> Result<Self, Fault> {
        let chosen = match &builder.options.weight {
            Weight::Named(name) if !table.headings.contains(name) => scan::whole_number(name),
            _ => None,
        };
        let width = sample::widest(data).max(table.headings.len());
        if let Some(number) = chosen.filter(|number| !(1..=width).contains(number)) {
            return Err(Fault::whole(format!(
                "--weight names column {number}, but there are {width}"
            )));
        }
        // Where it has no heading, a column of numbers straight after the ends holds weights.
        let next = table.columns[0].max(table.columns[1]) + 1;
        let has_numbers = sample::column(data, next).any(numbers::is_number);
        let unnamed =
            (has_numbers && chosen.is_none() && table.headings.len() <= next).then_some(next);
        let mut values = Self { keys: Vec::new(), direction: None };
        for column in (0..width).filter(|column| !table.columns.contains(column)) {
            let name = table.headings.get(column).map_or("", |name| name);
            let key = match unnamed == Some(column) {
                true => builder.weight_key(),
                false => builder.key(name, chosen == Some(column + 1)),
            };
            values.keys.push((column, key));
            let says = |text| direction(name, text).is_some();
            if sample::column(data, column).next().is_some()
                && sample::column(data, column).all(says)
            {
                values.direction = Some(column);
            }
        }
        Ok(values)
    }

    /// Gives the last edge the values of its row.
    #[inline]
    pub(super) fn read(
        &self,
        row: &Row,
        table: &TableStructure,
        builder: &mut Builder,
        warnings: &mut Warnings,
    ) {
        for &(column, key) in self.keys.iter().take_while(|(column, _)| *column < row.fields.len())
        {
            builder.set(key, row.field(column), row.offset);
        }
        if let Some(column) = self.direction
            && let Some(is_directed) = direction(&table.headings[column], row.field(column))
        {
            builder.set_directed(is_directed);
        }
        if let Some(text) = row.dictionary {
            dictionary::read(text, row.offset, builder, warnings);
        }
    }
}

/// Whether a value in the column with this heading says that its edge has a direction.
fn direction(heading: &str, value: &str) -> Option<bool> {
    let is_among =
        |text: &str, words: &[&str]| words.iter().any(|it| it.eq_ignore_ascii_case(text));
    let (yes, no): (&[&str], &[&str]) = if is_among(heading, &["type", "direction", "edge type"]) {
        (&["directed"], &["undirected", "mutual", "mixed"])
    } else if is_among(heading, &["directed", "is_directed"]) {
        (&["directed", "true", "yes", "1"], &["undirected", "false", "no", "0"])
    } else {
        return None;
    };
    (is_among(value, yes) || is_among(value, no)).then(|| is_among(value, yes))
}

/// Decides whether an end such as `NA` is a name.
pub(super) struct Missing<'a> {
    given: Option<&'a [String]>,
    /// Whether the other ends are all numbers or in quotes, so that a bare word is no name.
    is_settled: bool,
}

impl<'a> Missing<'a> {
    pub(super) fn new(table: &TableStructure, data: &[Row], options: &'a Options) -> Self {
        let ends = data.iter().flat_map(|row| table.columns.map(|column| (row, column)));
        let mut names = ends.filter(|(row, column)| {
            !row.field(*column).is_empty() && !numbers::is_missing(row.field(*column))
        });
        let is_settled = names.clone().next().is_some()
            && names
                .all(|(row, column)| row.is_quoted(column) || scan::is_number(row.field(column)));
        Self { given: options.missing.as_deref(), is_settled }
    }

    /// The name in a column; empty if there is none.
    #[inline]
    pub(super) fn name<'r>(&self, row: &'r Row, column: usize, warnings: &mut Warnings) -> &'r str {
        let name = row.field(column);
        if let Some(words) = self.given {
            return if words.iter().any(|word| word == name) { "" } else { name };
        }
        if !numbers::is_missing(name) || row.is_quoted(column) {
            return name;
        }
        if !self.is_settled {
            warn_of_name(name, row.offset, warnings);
            return name;
        }
        warnings.count("missing", row.offset, || {
            let name = quoted(name);
            format!("{name} is read as no vertex, so this row has no edge; use --missing none if it is a name")
        });
        ""
    }
}

pub(super) fn warn_of_name(name: &str, offset: usize, warnings: &mut Warnings) {
    warnings.add("missing name", offset, || {
        format!("`{name}` is read as a name; use --missing '{name}' if it stands for none, else --missing none")
    });
}
