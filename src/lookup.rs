//! Look-up in the sorted text tables that are compiled in.

use std::sync::OnceLock;

/// Lines of a name, a space and a value, sorted by name; `#` starts a comment line.
pub(crate) struct NameTable {
    text: &'static str,
    rows: OnceLock<Vec<(&'static str, &'static str)>>,
}

impl NameTable {
    pub(crate) const fn new(text: &'static str) -> Self {
        Self { text, rows: OnceLock::new() }
    }

    pub(crate) fn get(&self, name: &str) -> Option<&'static str> {
        let rows = self.rows.get_or_init(|| {
            let lines = self.text.lines().filter(|line| !line.starts_with('#'));
            lines.filter_map(|line| line.split_once(' ')).collect()
        });
        rows.binary_search_by_key(&name, |&(name, _)| name).ok().map(|row| rows[row].1)
    }
}
