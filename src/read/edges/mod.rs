//! Edge lists: one edge a line.

use super::error::{Fault, Warnings};
use super::{Options, limits, scan};
use crate::Graph;

pub(super) fn read(
    text: &str,
    _: &str,
    options: &Options,
    _: &mut Warnings,
) -> Result<Graph, Fault> {
    let mut graph = if options.directed { Graph::directed() } else { Graph::undirected() };
    for line in scan::lines(text, 0).filter(|line| !line.text.starts_with(['#', '%'])) {
        let mut names = line.text.split([' ', '\t', ',']).filter(|name| !name.is_empty());
        let mut next = || names.next().map(|name| limits::intern(&mut graph, name, line.offset));
        if let (Some(source), Some(target)) = (next().transpose()?, next().transpose()?) {
            graph.connect(source, target);
        }
    }
    Ok(graph)
}
