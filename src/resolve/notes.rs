//! What a figure cannot show as its file asks. Each kind of note makes one warning.

use std::cell::RefCell;
use std::collections::BTreeSet;

use crate::Warning;
use crate::font;

/// How many items a warning names before it counts the rest.
const ITEMS_NAMED: usize = 8;
/// How many characters of one item a warning shows.
const ITEM_LENGTH: usize = 80;

#[derive(Clone, Default)]
pub(crate) struct Notes {
    clamped: RefCell<BTreeSet<String>>,
    undrawn: RefCell<BTreeSet<String>>,
    unmet: RefCell<BTreeSet<String>>,
    remarks: RefCell<BTreeSet<Warning>>,
}

impl Notes {
    /// A value that is no number, or is out of its range.
    pub(crate) fn clamped(&self, what: &str) {
        self.clamped.borrow_mut().insert(shortened(what));
    }

    /// Something that the author asked for and the figure does not show.
    pub(crate) fn undrawn(&self, what: &str) {
        self.undrawn.borrow_mut().insert(shortened(what));
    }

    /// Something that the file asks of a diagram's places, and that they do not keep.
    pub(crate) fn unmet(&self, what: &str) {
        self.unmet.borrow_mut().insert(cut_to(2 * ITEM_LENGTH, what));
    }

    /// A whole warning.
    pub(crate) fn remark(&self, remark: impl Into<Warning>) {
        self.remarks.borrow_mut().insert(remark.into());
    }

    pub(crate) fn into_warnings(self) -> Vec<Warning> {
        let summaries = [
            summary("values out of range were clamped or ignored", self.clamped.into_inner()),
            summary("not drawn", self.undrawn.into_inner()),
            summary("the diagram cannot keep", self.unmet.into_inner()),
        ];
        summaries
            .into_iter()
            .flatten()
            .map(Warning::from)
            .chain(self.remarks.into_inner())
            .collect()
    }
}

/// Text that is fit for a message.
pub(crate) fn shortened(text: &str) -> String {
    cut_to(ITEM_LENGTH, text)
}

/// Printable text of at most `length` characters, with an ellipsis if it had more.
pub(crate) fn cut_to(length: usize, text: &str) -> String {
    match text.char_indices().nth(length) {
        Some((end, _)) => font::printable(&text[..end]) + "…",
        None => font::printable(text),
    }
}

fn summary(heading: &str, items: BTreeSet<String>) -> Option<String> {
    let rest = items.len().saturating_sub(ITEMS_NAMED);
    let mut named: Vec<_> = items.into_iter().take(ITEMS_NAMED).collect();
    if rest > 0 {
        named.push(format!("and {rest} more"));
    }
    (!named.is_empty()).then(|| format!("{heading}: {}", named.join(", ")))
}
