//! xlsx and ods workbooks. A sheet becomes a table with commas, one line a row, so that the rules
//! and the messages for tables hold for it too.

mod archive;

use std::io::Cursor;

use calamine::{Data, DataRef, Ods, Reader, SheetType, SheetVisible, Xlsx};

use super::builder::is_same_name;
use super::error::{Fault, Warnings, listed, quoted, reported};
use super::limits::BYTES;
use super::{scan, table};
use archive::Kind;
pub(super) use archive::is_archive;

/// What a sheet is wanted for.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Purpose {
    Edges,
    Vertices,
}

pub(super) struct Sheet {
    pub(super) name: String,
    pub(super) text: String,
}

enum Book<'a> {
    Xlsx(Box<Xlsx<Cursor<&'a [u8]>>>),
    Ods(Ods<Cursor<&'a [u8]>>),
}

/// The sheet with the `wanted` name or number. By default it is the first that suits the purpose, by
/// whether its header names the ends of edges, or else the first that is not empty.
pub(super) fn sheet(
    bytes: &[u8],
    wanted: Option<&str>,
    purpose: Purpose,
    warnings: &mut Warnings,
) -> Result<Sheet, Fault> {
    let mut book = match archive::check(bytes)? {
        Kind::Xlsx => Book::Xlsx(Xlsx::new(Cursor::new(bytes)).map_err(damaged)?.into()),
        Kind::Ods => Book::Ods(Ods::new(Cursor::new(bytes)).map_err(damaged)?),
    };
    let sheets = match &book {
        Book::Xlsx(book) => book.sheets_metadata().to_vec(),
        Book::Ods(book) => book.sheets_metadata().to_vec(),
    };
    if let Some(wanted) = wanted {
        let numbered = || sheets.get(scan::whole_number(wanted)?.checked_sub(1)?);
        let found = sheets.iter().find(|sheet| is_same_name(&sheet.name, wanted)).or_else(numbered);
        let name = &found
            .ok_or_else(|| {
                let names = listed(sheets.iter().map(|sheet| &*sheet.name));
                Fault::whole(format!("there is no sheet {}", quoted(wanted)))
                    .hint(format!("the workbook has {names}"))
            })?
            .name;
        return Ok(Sheet { name: name.clone(), text: book.text(name, BYTES.most)? });
    }
    let (mut filled, mut room) = (Vec::new(), BYTES.most);
    for sheet in sheets
        .into_iter()
        .filter(|it| it.typ == SheetType::WorkSheet && it.visible == SheetVisible::Visible)
    {
        let text = book.text(&sheet.name, room)?;
        room = room.saturating_sub(text.len() + 1);
        filled.extend((!text.is_empty()).then_some(Sheet { name: sheet.name, text }));
    }
    if filled.is_empty() {
        return Err(Fault::whole("the workbook is empty"));
    }
    let suits = |sheet: &Sheet| table::names_ends(&sheet.text) == (purpose == Purpose::Edges);
    let chosen = filled.remove(filled.iter().position(suits).unwrap_or(0));
    let is_only_choice = suits(&chosen) && !filled.iter().any(suits);
    if !filled.is_empty() && !is_only_choice {
        warnings.add("sheets", None, || {
            let others = listed(filled.iter().map(|sheet| &*sheet.name));
            let flag = if purpose == Purpose::Edges {
                "choose one with --sheet"
            } else {
                "put the vertices first"
            };
            format!("only this sheet is read, and not {others}; {flag}")
        });
    }
    Ok(chosen)
}

fn damaged(error: impl std::fmt::Display) -> Fault {
    Fault::whole(format!("cannot read the workbook: {}", reported(error)))
}

impl Book<'_> {
    fn text(&mut self, sheet: &str, room: usize) -> Result<String, Fault> {
        let mut table = SheetText { text: String::new(), row: 0, column: 0, room };
        match self {
            // Cell by cell, since one far cell would make a whole range huge.
            Self::Xlsx(book) => {
                let mut cells = book.worksheet_cells_reader(sheet).map_err(damaged)?;
                while let Some(cell) = cells.next_cell().map_err(damaged)? {
                    if *cell.get_value() != DataRef::Empty {
                        table.put(cell.get_position(), &cell.get_value().clone().into())?;
                    }
                }
            }
            Self::Ods(book) => {
                let range = book.worksheet_range(sheet).map_err(damaged)?;
                let (top, left) = range.start().unwrap_or_default();
                for (row, column, value) in range.used_cells() {
                    table.put((top + row as u32, left + column as u32), value)?;
                }
            }
        }
        Ok(table.text)
    }
}

/// The text so far, and the cell that it has reached.
struct SheetText {
    text: String,
    row: u32,
    column: u32,
    room: usize,
}

impl SheetText {
    fn put(&mut self, (row, column): (u32, u32), value: &Data) -> Result<(), Fault> {
        let field = field(value);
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
        self.text.push_str(&field);
        (self.row, self.column) = (row, column);
        Ok(())
    }
}

/// A cell as a field. Text that a table would read otherwise is quoted, and a line break is a space.
fn field(value: &Data) -> String {
    let text = match value {
        Data::DateTime(date) if date.is_datetime() && (0.0..3e6).contains(&date.as_f64()) => {
            let (year, month, day, hour, minute, ..) = date.to_ymd_hms_milli();
            let time = if (hour, minute) == (0, 0) {
                String::new()
            } else {
                format!(" {hour:02}:{minute:02}")
            };
            format!("{year}-{month:02}-{day:02}{time}")
        }
        other => other
            .to_string()
            .replace("\r\n", " ")
            .replace(|c: char| c.is_control(), " ")
            .trim()
            .into(),
    };
    let is_plain = !text.contains([',', '"', '#', '%', '{']) && !text.starts_with("//");
    if is_plain { text } else { format!("\"{}\"", text.replace('"', "\"\"")) }
}
