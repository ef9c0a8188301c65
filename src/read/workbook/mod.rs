//! xlsx and ods workbooks. A sheet becomes a table with commas, one line a row, so that the rules
//! and the messages for tables hold for it too.

mod archive;
mod merged;
mod ods;
mod text;
mod times;

use std::io::Cursor;

use calamine::{CellErrorType, Data, DataRef, Ods, Reader, SheetType, SheetVisible, Xlsx};

use super::builder::is_same_name;
use super::error::{Fault, Warnings, listed, quoted, reported};
use super::limits::BYTES;
use super::scan;
use super::source::Purpose;
use super::table::{self, Content};
use archive::Kind;
use merged::Ranges;
use text::{Position, SheetText, cell_name};

const SAVE_IT: &str = "open the workbook in a spreadsheet program and save it";

pub(super) struct Sheet {
    pub(super) name: String,
    pub(super) text: String,
    pub(super) warnings: Warnings,
    /// The first formula that has no saved value.
    unsaved: Option<Position>,
}

enum Book<'a> {
    Xlsx { book: Box<Xlsx<Cursor<&'a [u8]>>>, is_uncalculated: bool },
    Ods(Ods<Cursor<&'a [u8]>>, ods::Survey),
}

/// The sheet with the `wanted` name or number. By default it is the one that suits the purpose
/// best. If two could hold the edges, that is an error.
pub(super) fn sheet(bytes: &[u8], wanted: Option<&str>, purpose: Purpose) -> Result<Sheet, Fault> {
    let mut book = match archive::check(bytes)? {
        Kind::Xlsx { is_uncalculated } => Book::Xlsx {
            book: Xlsx::new(Cursor::new(bytes)).map_err(damaged)?.into(),
            is_uncalculated,
        },
        Kind::Ods(survey) => Book::Ods(Ods::new(Cursor::new(bytes)).map_err(damaged)?, survey),
    };
    let sheets = match &book {
        Book::Xlsx { book, .. } => book.sheets_metadata().to_vec(),
        Book::Ods(book, _) => book.sheets_metadata().to_vec(),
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
        return book.sheet(name, BYTES.most)?.with_values();
    }
    let (mut filled, mut room) = (Vec::new(), BYTES.most);
    for sheet in sheets
        .into_iter()
        .filter(|it| it.typ == SheetType::WorkSheet && it.visible == SheetVisible::Visible)
    {
        let sheet = book.sheet(&sheet.name, room)?;
        room = room.saturating_sub(sheet.text.len() + 1);
        filled.extend((!sheet.text.is_empty() || sheet.unsaved.is_some()).then_some(sheet));
    }
    let merit = |sheet: &Sheet| {
        let content = table::content(&sheet.text);
        let content = match purpose {
            Purpose::Edges => Some(content),
            Purpose::Vertices => (content != Content::Edges).then(|| content.min(Content::Table)),
        };
        (!sheet.text.is_empty(), content)
    };
    let best = filled.iter().map(merit).max();
    let mut rivals = filled.into_iter().filter(|sheet| Some(merit(sheet)) == best);
    let mut chosen = rivals.next().ok_or_else(|| Fault::whole("the workbook is empty"))?;
    let others: Vec<String> = rivals.map(|sheet| sheet.name).collect();
    if !others.is_empty() {
        let others = listed(others.iter().map(String::as_str));
        if purpose == Purpose::Edges {
            let cause =
                format!("the graph may be on the sheet {}, or on {others}", quoted(&chosen.name));
            return Err(Fault::whole(cause).hint("choose one with {sheet}"));
        }
        chosen.warnings.add("sheets", None, || {
            format!("the vertices are read from this sheet, which comes before {others}")
        });
    }
    chosen.with_values()
}

fn damaged(error: impl std::fmt::Display) -> Fault {
    Fault::whole(format!("cannot read the workbook: {}", reported(error)))
}

impl Book<'_> {
    fn sheet(&mut self, name: &str, room: usize) -> Result<Sheet, Fault> {
        let warnings = Warnings::default();
        let mut sheet = Sheet { name: name.into(), text: String::new(), warnings, unsaved: None };
        let mut table = SheetText::new(room);
        let merged: Ranges = match self {
            // Cell by cell, since one far cell would make a whole range huge.
            Self::Xlsx { book, is_uncalculated } => {
                let merged = book.merge_cells_by_sheet_name(name).map_err(damaged)?;
                let is_1904 = book.has_1904_epoch();
                let mut cells = book.worksheet_cells_reader(name).map_err(damaged)?;
                while let Some(cell) = cells.next_cell_with_formula_metadata().map_err(damaged)? {
                    let (is_formula, is_empty) =
                        (cell.formula.is_some(), cell.value == DataRef::Empty);
                    let value = Data::from(cell.value);
                    // XlsxWriter saves 0 as the value of every formula.
                    if is_formula && (is_empty || (*is_uncalculated && value == Data::Float(0.0))) {
                        sheet.note_unsaved(cell.pos);
                        continue;
                    }
                    sheet.note_error(cell.pos, &value);
                    table.put(cell.pos, &text::field(&value, is_1904))?;
                }
                merged.into_iter().map(|range| (range.start, range.end)).collect()
            }
            Self::Ods(book, survey) => {
                let range = book.worksheet_range(name).map_err(damaged)?;
                let (top, left) = range.start().unwrap_or_default();
                for (row, column, value) in range.used_cells() {
                    let position = (top + row as u32, left + column as u32);
                    sheet.note_error(position, value);
                    table.put(position, &text::field(value, false))?;
                }
                let findings = survey.remove(name).unwrap_or_default();
                findings.unsaved.into_iter().for_each(|position| sheet.note_unsaved(position));
                findings.merged
            }
        };
        sheet.text = if merged.is_empty() {
            table.text
        } else {
            merged::fill(&table.text, &merged, room, &mut sheet.warnings)?
        };
        Ok(sheet)
    }
}

impl Sheet {
    fn note_unsaved(&mut self, position: Position) {
        self.unsaved.get_or_insert(position);
        self.warnings.count("unsaved formula", None, || {
            let cell = cell_name(position);
            format!("the formula in {cell} has no saved value, and is read as empty; {SAVE_IT}")
        });
    }

    fn note_error(&mut self, position: Position, value: &Data) {
        if *value == Data::Error(CellErrorType::NA) {
            self.warnings.count("not available", None, || {
                format!(
                    "{} holds the formula error `#N/A`, which is read as empty",
                    cell_name(position)
                )
            });
        }
    }

    /// Refuses a sheet of which formulas without values leave nothing, or only a header.
    fn with_values(self) -> Result<Self, Fault> {
        let is_bare = || match scan::lines(&self.text, 0).last() {
            Some(last) => table::content(last.text) == Content::Edges,
            None => true,
        };
        let Some(position) = self.unsaved.filter(|_| is_bare()) else { return Ok(self) };
        let (sheet, cell) = (quoted(&self.name), cell_name(position));
        let cause =
            format!("the sheet {sheet} has only formulas with no saved value, from {cell} on");
        Err(Fault::whole(cause).hint(SAVE_IT))
    }
}
