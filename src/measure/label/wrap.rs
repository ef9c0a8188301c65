//! Breaks long lines into balanced ones.
//!
//! A line may break where Unicode's rules (UAX #14) allow it, but not within a name such as
//! `serde-json` or `src/main.rs` unless the limit says so. It takes as few lines as the limit
//! allows, and bisection finds the least width that holds so many. Linear in its length.

use unicode_linebreak::linebreaks;
use unicode_segmentation::UnicodeSegmentation;

use super::lines::{Line, Run};
use crate::font::{self, LineLimit};
use crate::resolve::label::Align;

/// Enough to find a width to a thousandth of the limit.
const BISECTIONS: usize = 10;

/// The text up to a place where a line may break.
struct Word {
    /// In bytes, with the spaces after it.
    end: usize,
    width: f64,
    space: f64,
}

/// Whether the limit holds for a line, and there is a place to break it.
pub(super) fn can_break(line: &Line, limit: LineLimit) -> bool {
    is_covered(line, limit) && breaks(&line.text(), limit.splits_names).len() > 1
}

/// The author who aligns lines has set them out, as in a listing.
fn is_covered(line: &Line, limit: LineLimit) -> bool {
    limit.most.is_finite() && (limit.covers_all || line.align == Align::Centre)
}

/// The lines, with those broken that pass the limit.
pub(super) fn all(lines: Vec<Line>, limit: LineLimit) -> Vec<Line> {
    lines.into_iter().flat_map(|line| broken(&line, limit).unwrap_or_else(|| vec![line])).collect()
}

/// The lines that take the place of one; `None` if it stays whole.
fn broken(line: &Line, limit: LineLimit) -> Option<Vec<Line>> {
    let text = is_covered(line, limit).then(|| line.text())?;
    let em = line.runs.iter().map(|run| run.font.size).fold(0.0, f64::max);
    let width = |from: usize, to: usize| {
        if limit.counts_characters {
            text[from..to].graphemes(true).count() as f64
        } else {
            line.parts(from..to).map(|(run, part)| run.font.width(part) / em).sum()
        }
    };
    let inked_end = |from: usize, to: usize| from + text[from..to].trim_end_matches(' ').len();
    let mut start = 0;
    let words = Vec::from_iter(breaks(&text, limit.splits_names).into_iter().map(|end| {
        let (from, inked) = (start, inked_end(start, end));
        start = end;
        Word { end, width: width(from, inked), space: width(inked, end) }
    }));
    let widest = words.iter().map(|word| word.width).fold(0.0, f64::max);
    // A count of characters is a promise, and a width only an aim that one long word moves.
    let most = if limit.counts_characters { limit.most } else { limit.most.max(widest) };
    let count = Some(filled(&words, most).len()).filter(|&count| count > 1)?;
    let (mut too_narrow, mut enough) = (0.0, most);
    for _ in 0..BISECTIONS {
        let middle = (too_narrow + enough) / 2.0;
        *(if filled(&words, middle).len() > count { &mut too_narrow } else { &mut enough }) =
            middle;
    }
    let (is_rtl, mut start) = (Some(font::is_rtl(&text)), 0);
    let lines = filled(&words, enough).into_iter().map(|end| {
        let parts = line.parts(start..inked_end(start, end));
        start = end;
        let runs = parts.map(|(run, part)| Run { text: part.into(), ..*run }).collect();
        Line { runs, align: line.align, is_rtl }
    });
    Some(lines.collect())
}

/// Where each line ends if it takes all the words that fit a width, and one at least.
fn filled(words: &[Word], most: f64) -> Vec<usize> {
    let (mut ends, mut used) = (Vec::new(), 0.0);
    for word in words {
        match ends.last_mut().filter(|_| used + word.width <= most) {
            Some(end) => *end = word.end,
            None => {
                ends.push(word.end);
                used = 0.0;
            }
        }
        used += word.width + word.space;
    }
    ends
}

/// The places, in bytes and rising, before which a line may break, and the end of the text.
fn breaks(text: &str, splits_names: bool) -> Vec<usize> {
    let around = |at: usize| text[..at].chars().next_back().zip(text[at..].chars().next());
    // A bullet or the number of an item stays with its first word.
    let first_word = match text.trim_start().split_once(' ') {
        Some((mark, rest)) if is_list_mark(mark) => text.len() - rest.trim_start().len(),
        _ => text.len() - text.trim_start().len(),
    };
    let is_prose = text.trim().contains(' ');
    let is_between_words = |(before, after): (char, char)| match before {
        ' ' => true,
        '-' => is_prose && after.is_alphabetic(),
        // It would need a hyphen.
        '\u{ad}' => false,
        _ => !before.is_ascii() || !after.is_ascii() && after.is_alphabetic() && is_prose,
    };
    let is_in_name = |&at: &usize| {
        around(at).is_some_and(|(before, after)| {
            (matches!(before, '_' | '.' | '/' | '-') || text[..at].ends_with("::"))
                && after.is_alphabetic()
                && !(before == '.' && (is_extension(&text[at..]) || text[..at].ends_with("/.")))
                && text[..at]
                    .trim_end_matches(['_', '.', '/', '-', ':'])
                    .ends_with(char::is_alphanumeric)
        })
    };
    let allowed = linebreaks(text).map(|(at, _)| at);
    let mut places = Vec::from_iter(
        allowed.filter(|&at| at > first_word && around(at).is_some_and(is_between_words)),
    );
    if splits_names {
        places.extend(text.char_indices().map(|(at, _)| at).filter(is_in_name));
        places.sort_unstable();
        places.dedup();
    }
    places.push(text.len());
    places
}

fn is_list_mark(word: &str) -> bool {
    let is_number =
        |it: &str| (1..=2).contains(&it.len()) && it.bytes().all(|byte| byte.is_ascii_digit());
    ["•", "-", "+", "*", "–", "—", "·", "→"].contains(&word)
        || word.strip_suffix(['.', ')']).is_some_and(is_number)
}

/// Whether a text starts with the ending of a file's or a host's name, which is too short for a line.
fn is_extension(text: &str) -> bool {
    let rest = text.trim_start_matches(char::is_alphanumeric);
    text.len() - rest.len() <= 4 && !rest.starts_with(['_', '.', '/', '-'])
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::font::Generic;
    use crate::scene::Font;

    fn wrapped(text: &str, most: usize, splits_names: bool) -> String {
        let font = Font::regular(Generic::Sans, 10.0);
        let line = Line::of(text.into(), font, [0, 0, 0, 255].into(), Align::Centre);
        let limit = LineLimit { splits_names, ..LineLimit::characters(most) };
        let lines = all(vec![line], limit);
        Vec::from_iter(lines.iter().map(Line::text)).join("|")
    }

    #[test]
    fn lines_are_few_and_balanced() {
        assert_eq!(wrapped("one two three four five", 20, false), "one two three|four five");
        assert_eq!(wrapped("one two", 7, false), "one two");
        assert_eq!(wrapped("a supercalifragilistic b c", 5, false), "a|supercalifragilistic|b c");
        assert_eq!(wrapped("• first item", 4, false), "• first|item");
        assert_eq!(wrapped("12. first item", 4, false), "12. first|item");
        assert_eq!(wrapped("  indented text", 4, false), "  indented|text");
    }

    #[test]
    fn unicode_says_where() {
        assert_eq!(wrapped("all 10\u{a0}km done !", 4, false), "all|10\u{a0}km|done !");
        assert_eq!(wrapped("今日は、晴れ。", 3, false), "今日|は、晴|れ。");
        assert_eq!(wrapped("a well-known case", 8, false), "a well-|known|case");
    }

    #[test]
    fn a_name_is_split_only_if_that_is_allowed() {
        for (name, split) in [
            ("std::io::Read", "std::|io::|Read"),
            ("../src/main.rs", "../src/|main.rs"),
            ("repo/.github/work", "repo/.github/|work"),
            ("__read_all__", "__read_|all__"),
            ("serde-json", "serde-|json"),
            ("v1.25.3", "v1.25.3"),
        ] {
            assert_eq!([wrapped(name, 3, false), wrapped(name, 3, true)], [name, split]);
        }
    }
}
