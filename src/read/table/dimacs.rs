//! DIMACS: `c` comments, a line `p edge n m`, then `e u v` or `a u v`; PACE leaves the letter out.

use super::comments::has_mark;
use crate::read::builder::Builder;
use crate::read::error::{Fault, Warnings, quoted};
use crate::read::foreign;
use crate::read::limits::{EDGES, VERTICES};
use crate::read::scan::{self, Line};

/// The `p` line.
pub(super) struct Problem<'a> {
    line: Line<'a>,
    kind: &'a str,
    vertices: usize,
    edges: usize,
}

fn is_remark(line: &str) -> bool {
    line.strip_prefix(['c', 'C']).is_some_and(|rest| !rest.starts_with(char::is_alphanumeric))
}

fn data_lines(text: &str, offset: usize) -> impl Iterator<Item = Line<'_>> {
    scan::lines(text, offset).filter(|line| !is_remark(line.text) && !has_mark(line.text))
}

pub(super) fn problem_line(text: &str) -> Option<Problem<'_>> {
    let line = data_lines(text, 0).next()?;
    let words: Vec<&str> = line.text.split_ascii_whitespace().take(5).collect();
    let ["p" | "P", kind, vertices, edges] = words[..] else { return None };
    let (vertices, edges) = (scan::whole_number(vertices)?, scan::whole_number(edges)?);
    // `p q 1 2` is an edge with two weights.
    (kind.len() > 1).then_some(Problem { line, kind, vertices, edges })
}

pub(super) fn read(
    text: &str,
    problem: Problem,
    builder: &mut Builder,
    warnings: &mut Warnings,
) -> Result<(), Fault> {
    let Problem { line: heading, kind, vertices, edges: declared } = problem;
    if kind.ends_with("cnf") {
        return Err(foreign::unsupported("a DIMACS formula"));
    }
    VERTICES.check(vertices, heading.offset)?;
    EDGES.check(declared / 2, heading.offset)?;
    let mut weight = None;
    builder.graph.add_numbered("", 1..vertices + 1);
    for line in data_lines(text, heading.end()) {
        let mut words = line.text.split_ascii_whitespace().peekable();
        match words.next_if(|word| !scan::is_number(word)) {
            None | Some("e" | "E") => {}
            Some("a" | "A") => builder.graph.directed = true,
            // Weights, coordinates and parameters.
            Some("n" | "v" | "d" | "x") => continue,
            Some(word) => {
                let cause = format!("expected `e`, `a` or `c`, found {}", quoted(word));
                return Err(Fault::at(line.offset, cause));
            }
        }
        let mut vertex = || scan::vertex_number(line, words.next(), vertices);
        builder.connect(vertex()?, vertex()?, line.offset)?;
        if let Some(word) = words.next() {
            let key = *weight.get_or_insert_with(|| builder.weight_key());
            builder.set(key, word, line.offset_of(word));
        }
    }
    // Some published files count each edge twice, and some list it twice.
    let found = builder.graph.edges.len();
    if found < declared && 2 * found != declared {
        return Err(Fault::cut_short(text, found, declared, "edges"));
    }
    if found != declared && found != 2 * declared {
        warnings.add("counts", heading.offset, || {
            format!("{declared} edges are declared, but the file has {found}")
        });
    }
    Ok(())
}
