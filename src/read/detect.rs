//! Tells the format from the content; the extension only settles what the content leaves open.

use std::path::Path;

use super::error::{Fault, Warnings};
use super::{Format, Options, dot, foreign, gml, matrix_market, metis, node_link, pajek, scan};
use crate::Warning;

/// Lines searched for the braces of a DOT file with a damaged opening.
const OPENING_LINES: usize = 50;
/// Bytes that can hold the comments before the root of an XML file.
const OPENING_BYTES: usize = 1 << 16;

/// The extension in lower case, looking through `.gz`.
pub(super) fn extension(name: &str) -> String {
    let name = name.to_ascii_lowercase();
    let path = Path::new(name.strip_suffix(".gz").unwrap_or(&name));
    path.extension().and_then(|extension| extension.to_str()).unwrap_or_default().into()
}

/// `None` is a table of text, whose own reader tells its form.
pub(super) fn format(
    text: &str,
    extension: &str,
    options: &Options,
    warnings: &mut Warnings,
) -> Result<Option<Format>, Fault> {
    if matrix_market::has_banner(text) {
        return Ok(Some(Format::MatrixMarket));
    }
    let opening = dot::opening(text);
    if opening == dot::Opening::Whole {
        return Ok(Some(Format::Dot));
    }
    if let Some(format) = by_opening(text, extension) {
        return Ok(Some(format));
    }
    foreign::refuse(text, extension)?;
    let has_keyword = opening == dot::Opening::Keyword;
    let named_dot = matches!(extension, "dot" | "gv");
    let named_matrix = matches!(extension, "mtx" | "mm");
    if (has_keyword && named_dot) || has_dot_braces(text, has_keyword || named_dot) {
        return Ok(Some(Format::Dot));
    }
    if named_matrix && matrix_market::starts_with_size(text) {
        return Ok(Some(Format::MatrixMarket));
    }
    if named_dot || named_matrix {
        warnings.add("format", None, || {
            let message = format!("read as an edge list, though named .{extension}");
            Warning::hinted(message, "settle it with {from}")
        });
    }
    // Flags about the first row or the columns say that this is a table.
    let may_be_metis = options.columns.is_none() && options.header.is_none();
    Ok(match extension {
        "adjlist" => Some(Format::AdjacencyList),
        "sif" => Some(Format::Sif),
        "metis" | "chaco" => Some(Format::Metis),
        "graph" if may_be_metis && metis::has_shape(text) => Some(Format::Metis),
        _ => (may_be_metis && metis::is_exact(text)).then_some(Format::Metis),
    })
}

/// The formats that say what they are. Under its own extension, one with a damaged opening must get
/// an error and not pass for a list.
fn by_opening(text: &str, extension: &str) -> Option<Format> {
    let opening = text[..text.floor_char_boundary(OPENING_BYTES)].trim_start();
    if opening.starts_with('<') && (opening.contains("<graphml") || extension == "graphml") {
        Some(Format::GraphMl)
    } else if gml::has_opening(text) || (extension == "gml" && opening.contains('[')) {
        Some(Format::Gml)
    } else if node_link::has_opening(text)
        || (extension == "json" && opening.starts_with(['{', '[']))
    {
        Some(Format::Json)
    } else {
        pajek::has_opening(text).then_some(Format::Pajek)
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
