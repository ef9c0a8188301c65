//! What a single field looks like.

use std::ops::Range;

use crate::read::{numbers, scan};

const YEARS: Range<usize> = 1800..2200;
/// The seconds from 1970 to the years 1989 and 2039.
const UNIX_TIMES: Range<usize> = 600_000_000..2_200_000_000;

/// Whether a field is text, and so could be a name but no weight.
pub(super) fn is_word(field: &str) -> bool {
    let is_value =
        scan::is_number(field) || numbers::is_number(field) || numbers::is_missing(field);
    !field.is_empty() && !is_value
}

/// Whether a field starts with a date or a time of day, in digits.
pub(super) fn is_time(field: &str) -> bool {
    let start = field.split([' ', 'T']).next().unwrap_or_default();
    let digits = |group: &str| scan::whole_number(group).map_or(0, |_| group.len());
    let groups: Vec<usize> = start.split(['-', '/', '.', ':']).take(4).map(digits).collect();
    match groups[..] {
        [4, 1 | 2, 1 | 2] | [1 | 2, 1 | 2, 2 | 4] => true,
        [4, 2] => start.contains('-'),
        [1 | 2, 2] => start.contains(':'),
        _ => false,
    }
}

/// Whether a field is like `Source: census`, `(12 rows)` or `Exported on Monday by Ann`.
pub(super) fn is_sentence(field: &str) -> bool {
    let spaces = field.matches(' ').count();
    field.contains(": ") || spaces > 3 || (spaces > 0 && field.starts_with(['(', '*']))
}

pub(super) fn is_year(field: &str) -> bool {
    scan::whole_number(field).is_some_and(|number| YEARS.contains(&number))
}

pub(super) fn is_unix_time(field: &str) -> bool {
    scan::whole_number(field).is_some_and(|number| UNIX_TIMES.contains(&number))
}
