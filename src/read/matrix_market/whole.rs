//! All the entries of a file that has been found sound, with their values as text.

use super::header::{Header, Stored, banner};
use super::{data_lines, index, words};
use crate::graph::{Matrix, Symmetry};
use crate::read::scan;

pub(super) fn matrix(text: &str, header: &Header) -> Matrix {
    let banner = banner(text).map_or(String::new(), |line| line.text.to_ascii_lowercase());
    let parts = 1 + usize::from(header.is_complex);
    // Fortran writes its exponents with a D.
    let written = |parts: &[&str]| {
        let parts = parts.iter().flat_map(|&part| [" ", if part == "NA" { "nan" } else { part }]);
        parts.collect::<String>().replace(['d', 'D'], "e")
    };
    let lines = data_lines(text, header.end).map(|line| Vec::from_iter(words(line.text)));
    let mut entries: Vec<(u32, u32, String)> = Vec::new();
    if header.entries.is_some() {
        entries.extend(lines.filter_map(|words| {
            let [row, column] =
                [0, 1].map(|at| Some(index(words.get(at)?)?.checked_sub(1)? as u32));
            Some((row?, column?, written(&words[2.min(words.len())..words.len().min(2 + parts)])))
        }));
    } else {
        let values: Vec<&str> = lines.flatten().collect();
        let is_stored =
            |(_, value): &(_, &[&str])| value.iter().any(|&it| scan::number(it) != Some(0.0));
        let cells = header.cells().zip(values.chunks(parts)).filter(is_stored);
        entries.extend(
            cells.map(|((row, column), value)| (row as u32, column as u32, written(value))),
        );
    }
    let is_whole = |value: &str| value.trim().parse::<i128>().is_ok();
    let field = match &entries {
        _ if header.is_complex => "complex",
        all if all.iter().all(|entry| entry.2.is_empty()) => "pattern",
        all if banner.contains("integer") && all.iter().all(|entry| is_whole(&entry.2)) => {
            "integer"
        }
        _ => "real",
    };
    // Matrix Market has no other way to say that a value is missing.
    for (.., value) in entries.iter_mut().filter(|_| field != "pattern") {
        value.extend([" nan", " 0"][..parts].iter().skip(value.matches(' ').count()).copied());
    }
    let symmetry = match header.stored {
        Stored::Whole => Symmetry::General,
        Stored::StrictTriangle => Symmetry::Skew,
        Stored::Triangle if banner.contains("hermitian") => Symmetry::Hermitian,
        Stored::Triangle => Symmetry::Symmetric,
    };
    Matrix { rows: header.rows, columns: header.columns, field, symmetry, entries }
}
