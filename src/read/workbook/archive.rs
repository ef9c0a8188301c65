//! Holds a workbook to the readers' limits before the spreadsheet reader sees it.

use std::io::{self, Cursor, Read};

use zip::ZipArchive;

use super::damaged;
use crate::read::error::{ErrorKind, Fault};
use crate::read::limits::{BYTES, SHEET_CELLS};
use crate::read::unpack::UNPACK;
use crate::read::xml::{Document, Element, Item};

/// What the spreadsheet reader takes for a cell of an ods file beside its text: a value and a
/// formula, each held twice.
const CELL_BYTES: usize = 112;

pub(super) enum Kind {
    Xlsx,
    Ods,
}

pub(in crate::read) fn is_archive(bytes: &[u8]) -> bool {
    bytes.starts_with(b"PK\x03\x04")
}

/// Unpacks every part once, since the sizes that an archive declares may be false.
pub(super) fn check(bytes: &[u8]) -> Result<Kind, Fault> {
    let mut archive = ZipArchive::new(Cursor::new(bytes)).map_err(damaged)?;
    let (mut room, mut kind) = (BYTES.most as u64, None);
    for index in 0..archive.len() {
        let part = archive.by_index(index).map_err(damaged)?;
        let name = String::from_utf8_lossy(part.name_raw()).to_ascii_lowercase();
        let size = io::copy(&mut part.take(room + 1), &mut io::sink()).map_err(damaged)?;
        room = room.checked_sub(size).ok_or_else(|| BYTES.exceeded())?;
        if name.ends_with("workbook.xml") {
            kind = Some(Kind::Xlsx);
        } else if name == "content.xml" {
            let mut content = String::with_capacity(size as usize);
            archive
                .by_index(index)
                .map_err(damaged)?
                .read_to_string(&mut content)
                .map_err(damaged)?;
            check_cells(&content).map_err(|fault| fault.within("content.xml"))?;
            kind = Some(Kind::Ods);
        }
    }
    kind.ok_or_else(|| {
        let cause = "this is a zip archive, and no xlsx or ods spreadsheet";
        Fault::whole(cause).kind(ErrorKind::Unsupported).hint(UNPACK)
    })
}

/// An ods file can repeat a row or a cell any number of times, and its reader keeps each sheet as a
/// full rectangle. This adds up the memory of those rectangles and of their text.
fn check_cells(content: &str) -> Result<(), Fault> {
    let mut document = Document::new(content);
    let mut bytes = 0usize;
    // The end of the row and cell that are open, and of the part of the sheet that is filled.
    let (mut reached, mut filled) = ([0usize; 2], [0usize; 2]);
    let mut repeats = [1usize; 2];
    let area =
        |[rows, columns]: [usize; 2]| rows.saturating_mul(columns).saturating_mul(CELL_BYTES);
    let count = |element: &Element, name| {
        Ok::<_, Fault>(element.get(name)?.and_then(|it| it.parse().ok()).unwrap_or(1usize))
    };
    let mut cell_depth = usize::MAX;
    while let Some(item) = document.next()? {
        let text = match item {
            Item::Open(element) => match element.name() {
                "table" if cell_depth == usize::MAX => {
                    (bytes, reached, filled) = (bytes.saturating_add(area(filled)), [0; 2], [0; 2]);
                    0
                }
                "table-row" => {
                    repeats[0] = count(&element, "table:number-rows-repeated")?.max(1);
                    reached = [reached[0].saturating_add(repeats[0]), 0];
                    0
                }
                "table-cell" | "covered-table-cell" => {
                    repeats[1] = count(&element, "table:number-columns-repeated")?;
                    reached[1] = reached[1].saturating_add(repeats[1]);
                    cell_depth = cell_depth.min(document.depth);
                    if element.has(|name| name.contains("value") || name.contains("formula")) {
                        element.length()
                    } else {
                        0
                    }
                }
                "s" => count(&element, "text:c")?,
                _ => 1,
            },
            Item::Text(text) => text.trim().len().min(1) * text.len(),
            Item::Close if document.depth < cell_depth => {
                cell_depth = usize::MAX;
                0
            }
            Item::Close => 0,
        };
        if text > 0 && cell_depth != usize::MAX {
            filled = [reached[0], filled[1].max(reached[1])];
            bytes =
                bytes.saturating_add(text.saturating_mul(repeats[0]).saturating_mul(repeats[1]));
            if bytes.saturating_add(area(filled)) > SHEET_CELLS.most {
                return Err(SHEET_CELLS.exceeded());
            }
        }
    }
    Ok(())
}
