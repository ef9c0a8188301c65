//! Matrix Market: lenient on banner, case, spacing and triangle; strict on counts and ranges.

mod edges;
mod header;
mod whole;

use super::error::{CUT_SHORT, Fault, quoted};
use super::limits::EDGES;
use super::scan::{self, Line, no_number};
use super::{Options, Weight, builder};
use crate::Graph;
use crate::graph::Weights;
use header::{Header, Stored};

/// Digits that cannot overflow.
const LONGEST_INDEX: usize = 9;

/// Row and column from 0.
type Entry = (u32, u32);

pub(super) fn has_banner(text: &str) -> bool {
    header::banner(text).is_some()
}

/// Whether a text without a banner opens as a coordinate file or an array does.
pub(super) fn starts_with_size(text: &str) -> bool {
    let mut lines = data_lines(text, 0);
    let Some(first) = lines.next() else { return false };
    let width = |line: Line| words(line.text).count();
    words(first.text).all(|word| index(word).is_some())
        && matches!((width(first), lines.next().map(width)), (3, _) | (2, Some(1)))
}

pub(super) fn read(text: &str, options: &Options) -> Result<Graph, Fault> {
    let header = Header::read(text)?;
    let mut entries = Entries {
        header: &header,
        kept: Vec::new(),
        values: Vec::new(),
        first_missing: None,
        wants_values: options.weight != Weight::None,
    };
    match header.entries {
        Some(count) => entries.read_coordinates(text, count)?,
        None => entries.read_array(text)?,
    }
    let directed = options.directed && header.stored == Stored::Whole;
    let Entries { kept: mut pairs, mut values, first_missing, .. } = entries;
    if !values.is_empty() {
        if let Some(offset) = first_missing.filter(|_| options.needs_weights) {
            return Err(builder::no_weight(offset));
        }
        values.resize(pairs.len(), f64::NAN);
    } else if let (Weight::Named(name), false) = (&options.weight, pairs.is_empty()) {
        return Err(builder::no_such_value("edges", name, []));
    }
    let mut graph = if directed { Graph::directed() } else { Graph::undirected() };
    if header.is_square() {
        graph.add_numbered("", 1..header.rows + 1);
    } else {
        graph.add_numbered("r", 1..header.rows + 1);
        graph.add_numbered("c", 1..header.columns + 1);
        pairs.iter_mut().for_each(|(_, column)| *column += header.rows as u32);
    }
    graph.cells = edges::merge(&mut pairs, &mut values, &header, directed);
    let is_hidden = options.weight == Weight::Usual && !options.needs_weights;
    graph.weights = (!values.is_empty()).then_some(Weights { values, is_hidden });
    EDGES.check(pairs.len(), header.offset)?;
    graph.edges.reserve_exact(pairs.len());
    pairs.into_iter().for_each(|(row, column)| graph.connect(row, column));
    graph.matrix = options.keep_matrix.then(|| Box::new(whole::matrix(text, &header)));
    Ok(graph)
}

/// The entries that are stored, or in an array are not zero.
struct Entries<'a> {
    header: &'a Header,
    kept: Vec<Entry>,
    /// By entry, up to the last that has a finite value.
    values: Vec<f64>,
    /// Where the first edge without one is.
    first_missing: Option<usize>,
    wants_values: bool,
}

impl Entries<'_> {
    #[inline]
    fn keep(
        &mut self,
        (row, column): (usize, usize),
        value: Option<f64>,
        offset: usize,
    ) -> Result<(), Fault> {
        if let Some(value) = value.filter(|value| value.is_finite() && self.wants_values) {
            self.values.resize(self.kept.len(), f64::NAN);
            self.values.push(value);
        } else if row != column || !self.header.is_square() {
            self.first_missing.get_or_insert(offset);
        }
        self.kept.push((row as u32, column as u32));
        EDGES.check(self.kept.len().saturating_sub(self.header.rows) / 2, offset)
    }

    fn read_coordinates(&mut self, text: &str, expected: usize) -> Result<(), Fault> {
        let (mut found, mut first_has_value) = (0, false);
        let mut position = self.header.end;
        loop {
            while (1..expected).contains(&found)
                && let Some((row, column, value, end)) = plain_entry(text, position)
                && (1..=self.header.rows).contains(&row)
                && (1..=self.header.columns).contains(&column)
            {
                self.keep((row - 1, column - 1), value, end)?;
                (position, found) = (end, found + 1);
            }
            let Some(line) = data_lines(text, position).next() else { break };
            position = line.end();
            if found == expected {
                return Err(too_many(line.offset, expected));
            }
            let mut words = words(line.text);
            let row = coordinate(line, words.next(), "row", self.header.rows)?;
            let column = coordinate(line, words.next(), "column", self.header.columns)?;
            let written = words.next();
            match written {
                Some(word) if !resembles_value(word) => return Err(no_number(line, word)),
                Some(_) => first_has_value |= found == 0,
                // The last index may have lost digits too.
                None if first_has_value && line.end() == text.len() => {
                    return Err(
                        Fault::at(line.end(), "the last entry has no value").hint(CUT_SHORT)
                    );
                }
                None => {}
            }
            let imaginary = words.next().filter(|_| self.header.is_complex);
            let value = magnitude(written.and_then(scan::number), imaginary.and_then(scan::number));
            self.keep((row, column), value, line.offset)?;
            found += 1;
        }
        if found < expected {
            Err(Fault::cut_short(text, found, expected, "entries"))
        } else {
            Ok(())
        }
    }

    /// Values come column by column, however they are spread over lines.
    fn read_array(&mut self, text: &str) -> Result<(), Fault> {
        let &Header { rows, columns, is_complex, end, .. } = self.header;
        let expected = (0..columns).map(|column| rows - self.header.first_row(column));
        let (expected, cells) = (expected.fold(0, usize::saturating_add), self.header.cells());
        let mut values =
            data_lines(text, end).flat_map(|line| words(line.text).map(move |word| (line, word)));
        for (found, (row, column)) in cells.enumerate() {
            let (mut parts, mut offset) = ([None; 2], end);
            for part in &mut parts[..1 + usize::from(is_complex)] {
                let (line, word) = values
                    .next()
                    .ok_or_else(|| Fault::cut_short(text, found, expected, "entries"))?;
                let value = scan::number(word).or_else(|| word.parse().ok());
                (*part, offset) = (Some(value.ok_or_else(|| no_number(line, word))?), line.offset);
            }
            let value = magnitude(parts[0], parts[1]);
            if value != Some(0.0) {
                self.keep((row, column), value, offset)?;
            }
        }
        values.next().map_or(Ok(()), |(line, word)| Err(too_many(line.offset_of(word), expected)))
    }
}

/// A real value with its sign, or the modulus of a complex one.
fn magnitude(real: Option<f64>, imaginary: Option<f64>) -> Option<f64> {
    real.map(|real| imaginary.map_or(real, |imaginary| libm::hypot(real, imaginary)))
}

/// The row, column, value and end of the line after `start`, if it is as programs write one. Nearly
/// all are; any other line, and every error, is left to the general code.
#[inline]
fn plain_entry(text: &str, start: usize) -> Option<(usize, usize, Option<f64>, usize)> {
    let bytes = text.as_bytes();
    let mut at = start;
    let mut number = |is_blank: fn(u8) -> bool| {
        while is_blank(*bytes.get(at)?) {
            at += 1;
        }
        let (first, mut value) = (at, 0usize);
        while let digit @ b'0'..=b'9' = *bytes.get(at)? {
            value = value.wrapping_mul(10).wrapping_add(usize::from(digit - b'0'));
            at += 1;
        }
        (1..=LONGEST_INDEX).contains(&(at - first)).then_some(value)
    };
    let row = number(|byte| byte.is_ascii_whitespace())?;
    let column = number(|byte| matches!(byte, b' ' | b'\t'))?;
    match bytes[at..] {
        [b'\n' | b'\r', ..] => Some((row, column, None, at)),
        [b' ' | b'\t', ..] => {
            at += bytes[at..].iter().take_while(|byte| matches!(byte, b' ' | b'\t')).count();
            let (value, length) = fast_float2::parse_partial(&bytes[at..]).ok()?;
            let end = at + length;
            matches!(bytes.get(end)?, b'\n' | b'\r').then_some((row, column, Some(value), end))
        }
        _ => None,
    }
}

fn data_lines(text: &str, offset: usize) -> impl Iterator<Item = Line<'_>> {
    scan::lines(text, offset).filter(|line| !is_comment(line.text))
}

/// The words of a line, up to any comment.
fn words(line: &str) -> impl Iterator<Item = &str> {
    line.split_ascii_whitespace().take_while(|word| !is_comment(word))
}

#[inline]
fn is_comment(text: &str) -> bool {
    matches!(text.as_bytes().first(), Some(b'%' | b'#'))
}

/// A whole number, which MATLAB and NumPy may have written as `1.000e+00`.
#[inline]
fn index(word: &str) -> Option<usize> {
    scan::whole_number(word).or_else(|| {
        let value: f64 = word.parse().ok()?;
        (value >= 0.0 && value.fract() == 0.0).then_some(value as usize)
    })
}

/// An entry is an edge whatever its value, so one that cannot be parsed only counts as missing.
#[inline]
fn resembles_value(word: &str) -> bool {
    matches!(word.as_bytes()[0], b'0'..=b'9' | b'+' | b'-' | b'.' | b'(')
        || word.parse::<f64>().is_ok()
        || word == "NA"
}

/// A row or column, counted from 0.
#[inline]
fn coordinate(line: Line, word: Option<&str>, axis: &str, size: usize) -> Result<usize, Fault> {
    match word.and_then(index) {
        Some(value) if (1..=size).contains(&value) => Ok(value - 1),
        _ => Err(bad_coordinate(line, word, axis, size)),
    }
}

#[cold]
fn bad_coordinate(line: Line, word: Option<&str>, axis: &str, size: usize) -> Fault {
    let Some(word) = word else {
        return Fault::at(line.end(), format!("the entry has no {axis}"));
    };
    let (offset, shown) = (line.offset_of(word), quoted(word));
    match index(word) {
        None => Fault::at(offset, format!("expected a {axis} number, found {shown}")),
        Some(0) => Fault::at(offset, format!("{axis} 0 is outside 1 to {size}"))
            .hint("Matrix Market counts rows and columns from 1"),
        Some(_) => Fault::at(offset, format!("{axis} {shown} is outside 1 to {size}")),
    }
}

fn too_many(offset: usize, expected: usize) -> Fault {
    Fault::at(offset, format!("there are more entries than the {expected} declared"))
        .hint("correct the size line; if this is an edge list, use {from=edges}")
}
