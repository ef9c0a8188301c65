//! One output of an experiment, kept up to date as the rows come in.
//!
//! Standard output gets each row at once. A file is replaced whole by the report so far, so a
//! run that is killed leaves a complete report of the graphs that it finished.

use std::cell::Cell;

use anyhow::Result;
use glpdraw::compare::{Row, Table};

use crate::cli::output::Destination;

/// A file is replaced once its rows have grown by one in this many, which keeps the work linear.
const ROWS_PER_NEW_ROW: usize = 256;

/// A part of the report that can be asked for alone.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Part {
    Graphs,
    Summary,
}

pub struct Sheet<'a> {
    table: Table<'a>,
    destination: Destination,
    only: Option<Part>,
    /// How many rows the destination has.
    written: usize,
    /// Whether the reader of a pipe has left.
    closed: Cell<bool>,
}

impl<'a> Sheet<'a> {
    pub fn new(table: Table<'a>, destination: Destination, only: Option<Part>) -> Self {
        Self { table, destination, only, written: 0, closed: Cell::new(false) }
    }

    /// Whether each row goes to standard output.
    fn prints_rows(&self) -> bool {
        self.destination.is_stdout() && self.only != Some(Part::Summary)
    }

    pub fn is_closed(&self) -> bool {
        self.closed.get()
    }

    /// Takes all the rows so far, of which the last is new.
    pub fn update(&mut self, rows: &[Row]) -> Result<()> {
        if self.prints_rows() {
            self.write(&self.lines(rows, self.written))?;
        } else if self.destination.file().is_some()
            && rows.len() > self.written + self.written / ROWS_PER_NEW_ROW
        {
            self.finish(rows)?;
        } else {
            return Ok(());
        }
        self.written = rows.len();
        Ok(())
    }

    /// Completes the report. Without rows there is none, and an earlier file stays.
    pub fn finish(&self, rows: &[Row]) -> Result<()> {
        if rows.is_empty() {
            return Ok(());
        }
        let printed = if self.prints_rows() { self.written } else { 0 };
        let graphs = || self.lines(rows, printed) + self.table.end();
        self.write(&match self.only {
            Some(Part::Graphs) => graphs(),
            Some(Part::Summary) => self.table.summary(rows),
            None => graphs() + self.table.gap() + &self.table.summary(rows),
        })
    }

    /// The table of graphs from a row on.
    fn lines(&self, rows: &[Row], first: usize) -> String {
        let head = (first == 0).then(|| self.table.head());
        head.into_iter().chain(rows[first..].iter().map(|row| self.table.row(row))).collect()
    }

    fn write(&self, text: &str) -> Result<()> {
        self.destination.write(|out| {
            let written = out.write_all(text.as_bytes()).and_then(|()| out.flush());
            written.inspect_err(|_| self.closed.set(true))
        })
    }
}
