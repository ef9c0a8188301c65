//! Tells the format from the content; the extension only settles what the content leaves open.

use std::path::Path;

use super::error::{Fault, Warnings};
use super::{Format, dot, foreign, matrix_market, scan};

/// Lines searched for the braces of a DOT file with a damaged opening.
const OPENING_LINES: usize = 50;

/// The extension in lower case, looking through `.gz`.
pub(super) fn extension(name: &str) -> String {
    let name = name.to_ascii_lowercase();
    let path = Path::new(name.strip_suffix(".gz").unwrap_or(&name));
    path.extension().and_then(|extension| extension.to_str()).unwrap_or_default().into()
}

pub(super) fn format(
    text: &str,
    extension: &str,
    warnings: &mut Warnings,
) -> Result<Format, Fault> {
    if matrix_market::has_banner(text) {
        return Ok(Format::MatrixMarket);
    }
    let opening = dot::opening(text);
    if opening == dot::Opening::Whole {
        return Ok(Format::Dot);
    }
    foreign::refuse(text, extension)?;
    let has_keyword = opening == dot::Opening::Keyword;
    let named_dot = matches!(extension, "dot" | "gv");
    let named_matrix = matches!(extension, "mtx" | "mm");
    if (has_keyword && named_dot) || has_dot_braces(text, has_keyword || named_dot) {
        Ok(Format::Dot)
    } else if named_matrix && matrix_market::starts_with_size(text) {
        Ok(Format::MatrixMarket)
    } else {
        if named_dot || named_matrix {
            warnings.add("format", None, || {
                format!("read as an edge list, though named .{extension}; settle it with --from")
            });
        }
        Ok(Format::EdgeList)
    }
}

/// Finds DOT with a mistake in its opening, which must get an error and not pass for a list.
fn has_dot_braces(text: &str, expected: bool) -> bool {
    let opens_block = |line: &str| {
        let Some((_, rest)) = line.split_once('{') else { return false };
        let is_python_dictionary = rest.starts_with(['\'', '}']);
        let has_edge = rest.contains(" -> ") || rest.contains(" -- ");
        let stands_last = line == "{" || line.ends_with("graph {") || line.ends_with("G {");
        !is_python_dictionary && (expected || has_edge || stands_last)
    };
    let is_one_block = || text.trim_end().ends_with("\n}") && text.contains('{');
    let mut lines = scan::lines(text, 0).take(OPENING_LINES);
    lines.any(|line| !line.text.starts_with(['#', '%']) && opens_block(line.text)) || is_one_block()
}
