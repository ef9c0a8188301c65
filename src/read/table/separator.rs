//! Tells what parts the names, from the opening lines.

use foldhash::HashSet;

use super::comments::{Tags, trailing_comment};
use super::dictionary::opens_dictionary;
use super::preamble::Preamble;
use super::rows::{Rows, Separator};
use super::sample::SAMPLE_ROWS;
use super::{Origin, arrows, vocabulary};
use crate::read::error::Fault;
use crate::read::scan;

/// Bytes examined of each line.
const LONGEST_LINE: usize = 2000;
/// From the least likely to stand inside a name to the most.
const CHARACTERS: [char; 4] = ['\t', ';', ',', '|'];
const BAR: usize = 3;

pub(super) enum Syntax {
    Table(Separator),
    Arrows,
}

pub(super) fn detect(
    text: &str,
    preamble: &Preamble,
    tags: &Tags,
    Origin { extension, is_sheet }: Origin,
    may_have_arrows: bool,
) -> Result<Syntax, Fault> {
    match if is_sheet { Some(b',') } else { preamble.separator } {
        Some(b' ') => return Ok(Syntax::Table(Separator::Spaces)),
        Some(separator) => return Ok(Syntax::Table(Separator::Character(separator))),
        None => {}
    }
    let lines: Vec<&str> = scan::lines(text, 0)
        .filter(|line| !tags.is_comment(line.text))
        .take(SAMPLE_ROWS)
        .map(|line| {
            let indent = text[..line.offset].bytes().rev().take_while(|&byte| byte == b'\t');
            let line = &text[line.offset - indent.count()..line.end()];
            &line[..line.floor_char_boundary(LONGEST_LINE)]
        })
        .collect();
    let outlines: Vec<String> = lines.iter().map(|line| outline(line)).collect();
    let count = |test: &dyn Fn(&str) -> bool| outlines.iter().filter(|line| test(line)).count();
    let table = |character| {
        Ok(Syntax::Table(match character {
            ' ' => Separator::Spaces,
            '\t' => tabs_or_spaces(&outlines, extension),
            _ => Separator::Character(character as u8),
        }))
    };
    let mut votes = CHARACTERS.map(|character| count(&|line| is_parted_by(line, character)));
    if votes[..BAR].iter().all(|&votes| votes == 0) && bars_beat_spaces(&outlines, extension) {
        votes[BAR] = count(&|line| line.contains('|'));
    }
    let most = votes.into_iter().max().unwrap_or(0);
    let parts_header = |character: char| {
        lines.iter().take(vocabulary::HEADER_ROWS).any(|line| {
            vocabulary::has_plain_ends(&Rows::split(line, Separator::Character(character as u8)))
        })
    };
    let with_header = (0..CHARACTERS.len())
        .find(|&index| 2 * votes[index] > most && parts_header(CHARACTERS[index]));
    if let Some(index) = with_header {
        return table(CHARACTERS[index]);
    }
    let is_named_table = matches!(extension, "csv" | "tsv" | "tab");
    let with_arrows = count(&arrows::has_arrow);
    let arrows_win_tie = !is_named_table && count(&arrows::has_spaced_arrow) >= most;
    let is_common = |votes: usize| {
        let is_parted = |line: &str| line.trim().contains([' ', '\t', ',', ';', '|', '>']);
        votes > 0 && 2 * votes >= count(&is_parted)
    };
    if may_have_arrows && is_common(with_arrows) && (with_arrows > most || arrows_win_tie) {
        return Ok(Syntax::Arrows);
    }
    if !(is_common(most) || (is_named_table && most > 0)) {
        let has_commas = extension == "csv" && lines.iter().all(|line| line.contains(','));
        return table(if has_commas { ',' } else { ' ' });
    }
    match votes.map(|votes| votes == most) {
        [true, ..] => table('\t'),
        [_, true, true, _] => table(comma_or_semicolon(&outlines).ok_or_else(|| {
            let first = scan::lines(text, 0).find(|line| !tags.is_comment(line.text));
            Fault::at(first.map_or(0, |line| line.offset), "the rows may be split at `,` or at `;`")
                .hint("add a first line `sep=,` or `sep=;`")
        })?),
        [_, true, ..] => table(';'),
        [_, _, true, _] => table(','),
        _ => table('|'),
    }
}

/// A line with `x` for whatever is quoted or in parentheses, and without a comment or dictionary.
fn outline(line: &str) -> String {
    let mut outline = String::new();
    let mut rest = line;
    while let Some(character) = rest.chars().next() {
        let starts_field = outline.is_empty() || outline.ends_with([' ', '\t', ',', ';', '|']);
        let enclosed = match character {
            '"' if starts_field => Some(super::rows::unquote(rest).map_or(rest.len(), |it| it.1)),
            '(' if starts_field => rest.find(')').map(|end| end + 1),
            '{' if starts_field && !outline.is_empty() && opens_dictionary(rest) => break,
            _ => None,
        };
        outline.push(if enclosed.is_some() { 'x' } else { character });
        rest = &rest[enclosed.unwrap_or(character.len_utf8())..];
    }
    outline.truncate(trailing_comment(&outline).unwrap_or(outline.len()));
    outline.trim_end_matches([' ', '\t', ',', ';']).into()
}

fn is_parted_by(line: &str, character: char) -> bool {
    let line = line.trim();
    let words = || line.split_ascii_whitespace();
    match character {
        // In `a,<tab>b` the tab only pads.
        '\t' => line.split_once('\t').is_some_and(|(name, _)| !name.ends_with([',', ';'])),
        // In `a b 0,5` the comma is a decimal mark.
        ',' if words().count() > 2 || (words().count() > 1 && words().all(scan::is_number)) => {
            let is_decimal = |word: &str| scan::is_number(word) && !word.ends_with(',');
            let in_names = words().take(2).any(|word| word.contains(',') && !is_decimal(word));
            let has_names_with_spaces = !words().nth(2).is_some_and(is_decimal);
            in_names
                || (has_names_with_spaces && words().any(|w| w.contains(',') && !is_decimal(w)))
        }
        // Names from databases have bars in them: `sp|P04637 sp|Q00987`.
        '|' => line.contains(" | ") || (line.contains('|') && words().count() == 1),
        _ => line.contains(character),
    }
}

/// For lines with both bars and spaces: `New York|Bonn`, or `sp|P04637 sp|Q00987`.
fn bars_beat_spaces(lines: &[String], extension: &str) -> bool {
    let lines: Vec<&str> =
        lines.iter().map(|line| line.trim()).filter(|line| line.contains(['|', ' '])).collect();
    let has_bar = |line: &&&str| line.contains('|');
    if 2 * lines.iter().filter(has_bar).count() <= lines.len()
        || !lines.iter().filter(has_bar).any(|line| line.contains(' ') && !line.contains(" | "))
    {
        return false;
    }
    let order = merit(&lines, '|').cmp(&merit(&lines, ' '));
    // Each name from a database has a bar of its own.
    let is_in_names =
        lines.iter().all(|line| line.split(' ').take(2).all(|word| word.contains('|')));
    order.is_gt() || (order.is_eq() && (!is_in_names || extension == "psv"))
}

/// Of two separators, the better gives every line the same number of fields, or else names that
/// recur more.
fn merit(lines: &[&str], separator: char) -> (bool, usize) {
    let fields = |line: &str| line.split(separator).filter(|it| !it.is_empty()).count();
    let is_even = lines.iter().all(|line| fields(line) == fields(lines[0]) && fields(line) > 1);
    let names: HashSet<&str> =
        lines.iter().flat_map(|line| line.split(separator).take(2)).collect();
    let ends: usize = lines.iter().map(|line| fields(line).min(2)).sum();
    (is_even, ends.saturating_sub(names.len()))
}

/// For lines that have both. A comma in a number, or before a space, belongs to its field.
fn comma_or_semicolon(lines: &[String]) -> Option<char> {
    let first_fields = || lines.iter().filter_map(|line| Some(line.split_once(';')?.0.trim()));
    let has_comma = |field: &str| field.contains(',') && !scan::is_number(field);
    if !first_fields().all(has_comma) {
        return Some(';');
    }
    let lines: Vec<&str> = lines.iter().map(String::as_str).collect();
    let order = merit(&lines, ',').1.cmp(&merit(&lines, ';').1);
    let is_prose = first_fields().all(|field| field.contains(", "));
    if is_prose || order.is_lt() { Some(';') } else { order.is_gt().then_some(',') }
}

/// Tabs may part cells, align columns, or stand in for spaces here and there.
fn tabs_or_spaces(lines: &[String], extension: &str) -> Separator {
    let (tabbed, others): (Vec<&str>, Vec<&str>) =
        lines.iter().map(String::as_str).partition(|line| line.trim().contains('\t'));
    let cells = || tabbed.iter().flat_map(|line| line.split('\t')).map(str::trim);
    let is_spaced = |cell: &&str| cell.contains(' ');
    let has_spaced_names =
        cells().filter(is_spaced).any(|cell| !cell.split(' ').all(scan::is_number));
    let has_spaced_rows =
        others.iter().any(|line| line.trim().contains(' ')) || cells().any(|cell| is_spaced(&cell));
    if !has_spaced_names
        && has_spaced_rows
        && !matches!(extension, "tsv" | "sif")
        && !cells().any(str::is_empty)
    {
        return Separator::Spaces;
    }
    let filled = |line: &&str| line.split('\t').filter(|cell| !cell.trim().is_empty()).count();
    let most_filled = tabbed.iter().map(filled).max().unwrap_or(0);
    let widths = || tabbed.iter().map(|line| line.split('\t').count());
    let is_aligned = widths().min() != widths().max() && widths().max() > Some(most_filled);
    match (is_aligned, has_spaced_rows && !has_spaced_names) {
        (true, true) => Separator::Spaces,
        (true, false) => Separator::Tabs,
        (false, _) => Separator::Character(b'\t'),
    }
}
