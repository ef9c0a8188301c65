//! The names of the vertices, and their numbers.

use foldhash::fast::RandomState;
use indexmap::IndexSet;

/// The table of numerals has at most this many places for each name, and for `SPARE_NAMES` more.
const PLACES_A_NAME: usize = 16;
const SPARE_NAMES: usize = 256;
/// Digits that cannot overflow.
const LONGEST_NUMERAL: usize = 9;
const UNKNOWN: u32 = u32::MAX;

/// Distinct names, numbered from 0 in order of first mention.
#[derive(Clone, Default)]
pub(super) struct Names {
    pub(super) set: IndexSet<Box<str>, RandomState>,
    /// The numbers of names that are numerals, by value. Large graphs mostly have such names, and
    /// this finds one with one cache miss where the set takes three.
    by_numeral: Vec<u32>,
}

impl Names {
    /// The number of a name, which is added if it is new.
    #[inline]
    pub(super) fn intern(&mut self, name: &str) -> u32 {
        let numeral = numeral(name);
        match numeral.and_then(|value| self.by_numeral.get(value)) {
            Some(&number) if number != UNKNOWN => number,
            _ => self.look_up(name, numeral),
        }
    }

    fn look_up(&mut self, name: &str, numeral: Option<usize>) -> u32 {
        let set = &mut self.set;
        let number =
            set.get_index_of(name).unwrap_or_else(|| set.insert_full(name.into()).0) as u32;
        if let Some(value) = numeral.filter(|&it| it < PLACES_A_NAME * (set.len() + SPARE_NAMES)) {
            self.by_numeral.resize(self.by_numeral.len().max(value + 1), UNKNOWN);
            self.by_numeral[value] = number;
        }
        number
    }
}

/// The value of a whole number in its one plain spelling.
#[inline]
fn numeral(name: &str) -> Option<usize> {
    let digits = name.as_bytes();
    if matches!(digits, [] | [b'0', _, ..]) || digits.len() > LONGEST_NUMERAL {
        return None;
    }
    digits.iter().try_fold(0, |value, digit| {
        digit.is_ascii_digit().then(|| 10 * value + usize::from(digit - b'0'))
    })
}

impl PartialEq for Names {
    fn eq(&self, other: &Self) -> bool {
        self.set == other.set
    }
}

impl std::fmt::Debug for Names {
    fn fmt(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        self.set.fmt(formatter)
    }
}
