//! The banner and the size line.

use super::{data_lines, index, words};
use crate::read::error::{Fault, quoted};
use crate::read::limits::{EDGES, VERTICES};
use crate::read::scan::{self, Line};

/// Which part of the matrix is stored.
#[derive(Clone, Copy, Default, PartialEq)]
pub(super) enum Stored {
    #[default]
    Whole,
    /// Symmetric or Hermitian.
    Triangle,
    /// Skew-symmetric, which has no diagonal.
    StrictTriangle,
}

#[derive(Default)]
pub(super) struct Header {
    pub(super) stored: Stored,
    pub(super) is_complex: bool,
    pub(super) rows: usize,
    pub(super) columns: usize,
    /// The number of entries of a coordinate file; an array has none.
    pub(super) entries: Option<usize>,
    /// Where the size line starts and ends.
    pub(super) offset: usize,
    pub(super) end: usize,
}

/// The banner, if there is one among the opening comments.
pub(super) fn banner(text: &str) -> Option<Line<'_>> {
    let is_banner = |line: &Line| {
        let rest = scan::after_prefix(line.text.trim_start_matches(['%', ' ', '\t']), "matrix");
        let rest = rest.and_then(|rest| scan::after_prefix(rest.trim_start(), "market"));
        // A comment that merely mentions Matrix Market is no banner.
        let before = line.text.split_once("%%MatrixMarket").map(|(before, _)| before);
        before.is_some_and(|stray| !stray.contains([' ', '#', '/', '{']))
            || rest.is_some_and(|rest| scan::after_prefix(rest.trim_start(), "matrix").is_some())
    };
    let mut opening = scan::lines(text, 0)
        .take_while(|line| line.text.starts_with(['%', '#']) || is_banner(line));
    opening.find(is_banner)
}

impl Header {
    pub(super) fn read(text: &str) -> Result<Self, Fault> {
        let mut header = Self::default();
        let banner = banner(text);
        let is_coordinate = banner.map(|line| header.read_banner(line)).transpose()?.flatten();
        let line = data_lines(text, banner.map_or(0, |line| line.end()))
            .next()
            .ok_or_else(|| Fault::at(text.len(), "the file ends before the size of the matrix"))?;
        header.read_size(line, is_coordinate)?;
        header.check_size()?;
        Ok(header)
    }

    /// Tells whether the banner says `coordinate` or `array`, if it says either.
    fn read_banner(&mut self, line: Line) -> Result<Option<bool>, Fault> {
        let mut is_coordinate = None;
        for word in line.text.split_whitespace() {
            match word.to_ascii_lowercase().as_str() {
                "coordinate" | "sparse" => is_coordinate = Some(true),
                "array" | "dense" => is_coordinate = Some(false),
                "complex" => self.is_complex = true,
                "symmetric" | "hermitian" => self.stored = Stored::Triangle,
                "vector" => {
                    return Err(Fault::at(line.offset_of(word), "this is a vector, not a matrix"));
                }
                _ => {}
            }
        }
        if line.text.to_ascii_lowercase().contains("skew") {
            self.stored = Stored::StrictTriangle;
        }
        Ok(is_coordinate)
    }

    fn read_size(&mut self, line: Line, is_coordinate: Option<bool>) -> Result<(), Fault> {
        let shape = match is_coordinate {
            Some(false) => "the size line of an array is `rows columns`",
            _ => "the size line is `rows columns entries`",
        };
        let parse = |word| {
            index(word).ok_or_else(|| {
                let cause = format!("expected a whole number, found {}", quoted(word));
                Fault::at(line.offset_of(word), cause).hint(shape)
            })
        };
        let sizes: Vec<usize> = words(line.text).take(4).map(parse).collect::<Result<_, _>>()?;
        (self.rows, self.columns, self.entries) = match (&sizes[..], is_coordinate) {
            (&[rows, columns, entries], None | Some(true)) => (rows, columns, Some(entries)),
            (&[rows, columns], None | Some(false)) => (rows, columns, None),
            _ => return Err(Fault::at(line.offset, "expected the size of the matrix").hint(shape)),
        };
        (self.offset, self.end) = (line.offset, line.end());
        Ok(())
    }

    fn check_size(&self) -> Result<(), Fault> {
        let extra = if self.is_square() { 0 } else { self.columns };
        VERTICES.check(self.rows.saturating_add(extra), self.offset)?;
        // Both triangles and the diagonal may be stored.
        let off_diagonal = self.entries.unwrap_or(0).saturating_sub(self.rows);
        EDGES.check(off_diagonal / 2, self.offset)?;
        if self.stored != Stored::Whole && !self.is_square() {
            let cause = format!("a symmetric matrix cannot be {} by {}", self.rows, self.columns);
            return Err(Fault::at(self.offset, cause));
        }
        Ok(())
    }

    /// The first row of a column that an array stores.
    pub(super) fn first_row(&self, column: usize) -> usize {
        match self.stored {
            Stored::Whole => 0,
            Stored::Triangle => column,
            Stored::StrictTriangle => column + 1,
        }
    }

    /// The row and column of each value of an array.
    pub(super) fn cells(&self) -> impl Iterator<Item = (usize, usize)> {
        let column = |column| (self.first_row(column)..self.rows).map(move |row| (row, column));
        (0..self.columns).flat_map(column)
    }

    pub(super) fn is_square(&self) -> bool {
        self.rows == self.columns
    }
}
