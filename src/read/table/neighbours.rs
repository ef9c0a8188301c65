//! Rows of a vertex and its neighbours: adjacency lists, and SIF with a kind of edge between them.

use foldhash::HashMap;

use super::missing;
use super::rows::{Row, Separator};
use super::sample::Sample;
use crate::read::builder::Builder;
use crate::read::error::{Fault, quoted};
use crate::read::numbers;

/// What stands before the neighbours.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Lead {
    Vertex,
    VertexAndKind,
}

pub(super) fn read(sample: &Sample, lead: Lead, builder: &mut Builder) -> Result<(), Fault> {
    let options = builder.options;
    let mut rows = sample.rows_from(sample.start).with_every_field();
    let mut row = Row::default();
    if options.header == Some(true) {
        rows.next(&mut row)?;
    }
    let kind = (lead == Lead::VertexAndKind).then(|| builder.key("interaction", false));
    // An edge that both ends list is one edge. By its ends, how often only the first has listed it.
    let mut unanswered = HashMap::<(u32, u32), u32>::default();
    let merges = kind.is_none() && !options.directed;
    while rows.next(&mut row)? {
        let (offset, names) = (row.offset, names(&row, lead, sample.separator()));
        let Some((source, others)) = names.split_first() else { continue };
        let source = builder.vertex(source, offset)?;
        if kind.is_some() && others.len() == 1 {
            let cause = format!("the interaction {} has no target", quoted(others[0]));
            return Err(Fault::at(row.end, cause).hint("for pairs of names, use {from=edges}"));
        }
        for &name in others.iter().skip(usize::from(kind.is_some())) {
            match &options.missing {
                Some(words) if words.iter().any(|word| word == name) => continue,
                None if numbers::is_missing(name) && row.quoted.is_empty() => {
                    return Err(missing::doubt(name, offset));
                }
                _ => {}
            }
            let target = builder.vertex(name, offset)?;
            if merges && source != target {
                if let Some(count @ 1..) = unanswered.get_mut(&(target, source)) {
                    *count -= 1;
                    continue;
                }
                *unanswered.entry((source, target)).or_default() += 1;
            }
            builder.connect(source, target, offset)?;
            kind.into_iter().for_each(|key| builder.set(key, others[0], offset));
        }
    }
    Ok(())
}

/// The row's names, without the punctuation of `a: b, c` and `a -> b c`.
fn names<'r>(row: &'r Row, lead: Lead, separator: Separator) -> Vec<&'r str> {
    let mut names: Vec<&str> = row.filled().collect();
    let Some(&first) = names.first().filter(|_| lead == Lead::Vertex) else { return names };
    let split = [": ", " -> "].into_iter().find_map(|mark| first.split_once(mark));
    if let Some((source, target)) = split.filter(|_| !row.is_quoted(0)) {
        names.splice(..1, [source.trim(), target.trim()]);
    } else if matches!(names.get(1), Some(&(":" | "->"))) {
        names.remove(1);
    } else if !row.is_quoted(0) {
        names[0] = first.strip_suffix(':').unwrap_or(first);
    }
    if separator == Separator::Spaces {
        names.iter_mut().for_each(|name| *name = name.trim_end_matches(','));
    }
    names.retain(|name| !name.is_empty());
    names
}
