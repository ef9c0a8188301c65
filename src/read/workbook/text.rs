//! A sheet's cells as a table with commas, one line a row.

use calamine::{CellErrorType, Data};

use super::{damaged, times};
use crate::read::error::Fault;
use crate::read::limits::BYTES;
use crate::read::numbers;

/// A row and a column, from 0.
pub(super) type Position = (u32, u32);

/// Such as `B3`.
pub(super) fn cell_name((row, column): Position) -> String {
    let places = std::iter::successors(Some(column), |rest| (rest / 26).checked_sub(1));
    let letters: Vec<char> = places.map(|rest| char::from(b'A' + (rest % 26) as u8)).collect();
    format!("{}{}", String::from_iter(letters.iter().rev()), u64::from(row) + 1)
}

/// The text so far, and the cell that it has reached.
pub(super) struct SheetText {
    pub(super) text: String,
    row: u32,
    column: u32,
    room: usize,
}

impl SheetText {
    pub(super) fn new(room: usize) -> Self {
        Self { text: String::new(), row: 0, column: 0, room }
    }

    pub(super) fn put(&mut self, (row, column): Position, field: &str) -> Result<(), Fault> {
        if field.is_empty() {
            return Ok(());
        }
        if !self.text.is_empty() && (row, column) <= (self.row, self.column) {
            return Err(damaged(format_args!(
                "the cells of row {} are out of order",
                row as usize + 1
            )));
        }
        let breaks = (row - self.row) as usize;
        let commas = (if breaks > 0 { column } else { column - self.column }) as usize;
        if self.text.len() + breaks + commas + field.len() > self.room {
            return Err(BYTES.exceeded());
        }
        self.text.extend(std::iter::repeat_n('\n', breaks).chain(std::iter::repeat_n(',', commas)));
        self.text.push_str(field);
        (self.row, self.column) = (row, column);
        Ok(())
    }
}

/// A cell as a field. Text that a table would read otherwise is quoted, and so is text such as
/// `1.200`, whose point may not be a decimal one. A line break is a space.
pub(super) fn field(value: &Data, is_1904: bool) -> String {
    let special = match value {
        Data::DateTime(date) => times::from_days(date, is_1904),
        Data::DateTimeIso(text) => times::from_iso(text),
        Data::DurationIso(text) => times::from_iso_duration(text),
        Data::Error(CellErrorType::NA) => return String::new(),
        _ => None,
    };
    let text = special.unwrap_or_else(|| value.to_string());
    let text = text.replace("\r\n", " ").replace(|c: char| c.is_control(), " ");
    let text = text.trim();
    let is_special = text.contains([',', '"', '#', '%', '{']) || text.starts_with("//");
    let is_typed =
        matches!(value, Data::String(_)) && text.contains('.') && numbers::is_number(text);
    if is_special || is_typed { format!("\"{}\"", text.replace('"', "\"\"")) } else { text.into() }
}
