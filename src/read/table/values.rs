//! What a row of an edge list holds beside two names: weights, directions and further values.

use super::header::TableStructure;
use super::rows::Row;
use super::{cells, dictionary, sample};
use crate::read::builder::{Builder, Key};
use crate::read::error::Fault;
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
        let width = sample::widest(data).max(table.headings.len());
        let chosen = chosen_column(&table.headings, width, builder.options)?;
        // Where it has no heading, a column of numbers straight after the ends holds weights.
        let next = table.columns[0].max(table.columns[1]) + 1;
        let count =
            |test: fn(&str) -> bool| sample::column(data, next).filter(|it| test(it)).count();
        let has_numbers = count(numbers::is_number) >= count(cells::is_word).max(1);
        let unnamed =
            (has_numbers && chosen.is_none() && table.headings.len() <= next).then_some(next);
        let mut values = Self { keys: Vec::new(), direction: None };
        for column in (0..width).filter(|column| !table.columns.contains(column)) {
            let name = table.headings.get(column).map_or("", |name| name);
            let key = if unnamed == Some(column) {
                builder.weight_key()
            } else {
                builder.key(name, chosen == Some(column))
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
    ) -> Result<(), Fault> {
        for &(column, key) in self.keys.iter().take_while(|(column, _)| *column < row.fields.len())
        {
            set(builder, key, row, column);
        }
        if let Some(column) = self.direction
            && let Some(is_directed) = direction(&table.headings[column], row.field(column))
        {
            builder.set_directed(is_directed);
        }
        row.dictionary.map_or(Ok(()), |text| dictionary::read(text, row.offset, builder))
    }
}

/// The column, from 0, that `--weight` names by its number.
pub(super) fn chosen_column(
    headings: &[String],
    width: usize,
    options: &Options,
) -> Result<Option<usize>, Fault> {
    let number = match &options.weight {
        Weight::Named(name) if !headings.contains(name) => scan::whole_number(name),
        _ => None,
    };
    match number {
        Some(number) if !(1..=width).contains(&number) => Err(Fault::whole(format!(
            "the weights are to be in column {number}, but there are {width}"
        ))),
        _ => Ok(number.map(|number| number - 1)),
    }
}

/// Gives the last edge a field of its row.
#[inline]
pub(super) fn set(builder: &mut Builder, key: Key, row: &Row, column: usize) {
    let is_exact = builder.is_sheet && !row.is_quoted(column);
    builder.set_cell(key, row.field(column), is_exact, row.offset);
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
