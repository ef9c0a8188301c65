//! What a table or a data format says about vertices or edges.
//!
//! It is kept apart from the DOT attributes, so that a column called `width` or `style` draws
//! nothing, and in two flat lists, so that a value takes no allocation of its own.

use foldhash::fast::RandomState;
use indexmap::IndexSet;

/// Text values by item and column; any may be absent. An item is a vertex or an edge.
#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Data {
    columns: IndexSet<Box<str>, RandomState>,
    /// In order of item, once [`sort`](Self::sort) has run.
    cells: Vec<DataCell>,
    text: String,
}

#[derive(Clone, Copy, Debug, PartialEq)]
struct DataCell {
    item: u32,
    column: u32,
    /// Its part of the text.
    start: u32,
    end: u32,
}

impl Data {
    /// The number of the column with this name, which is added if it is new.
    pub(crate) fn column(&mut self, name: &str) -> u32 {
        let known = self.columns.get_index_of(name);
        known.unwrap_or_else(|| self.columns.insert_full(name.into()).0) as u32
    }

    pub(crate) fn column_names(&self) -> impl Iterator<Item = &str> {
        self.columns.iter().map(|name| &**name)
    }

    /// The memory that the values take. The caller keeps it under 4 GiB.
    pub(crate) fn bytes(&self) -> usize {
        size_of_val(self.cells.as_slice()) + self.text.len()
    }

    pub(crate) fn push(&mut self, item: u32, column: u32, value: &str) {
        let start = self.text.len() as u32;
        self.text.push_str(value);
        self.cells.push(DataCell { item, column, start, end: self.text.len() as u32 });
    }

    pub(crate) fn sort(&mut self) {
        self.cells.sort_by_key(|cell| cell.item);
    }

    /// The names and values of one item.
    pub(crate) fn of(&self, item: usize) -> impl Iterator<Item = (&str, &str)> {
        let first = self.cells.partition_point(|cell| (cell.item as usize) < item);
        let cells = self.cells[first..].iter().take_while(move |cell| cell.item as usize == item);
        cells.map(|cell| (&*self.columns[cell.column as usize], self.value(cell)))
    }

    /// The items and values of the column with exactly this name, or else of those with this name
    /// in any letter case.
    pub(crate) fn values(&self, name: &str) -> impl Iterator<Item = (usize, &str)> + use<'_> {
        let (exact, lower) = (self.columns.contains(name), name.to_lowercase());
        let matches = |own: &str| if exact { own == name } else { own.to_lowercase() == lower };
        let is_named: Vec<bool> = self.column_names().map(matches).collect();
        let cells = if is_named.contains(&true) { &self.cells[..] } else { &[] };
        let named = cells.iter().filter(move |cell| is_named[cell.column as usize]);
        named.map(|cell| (cell.item as usize, self.value(cell)))
    }

    /// Gives each item its new number, and drops those that have none.
    pub(super) fn renumber(&mut self, numbers: &[Option<u32>]) {
        self.cells
            .retain_mut(|cell| numbers[cell.item as usize].map(|new| cell.item = new).is_some());
        self.sort();
    }

    fn value(&self, cell: &DataCell) -> &str {
        &self.text[cell.start as usize..cell.end as usize]
    }
}
