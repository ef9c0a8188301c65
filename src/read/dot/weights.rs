//! The weights of a DOT graph, from the attribute that the user names.

use std::collections::BTreeSet;

use crate::Graph;
use crate::graph::Weights;
use crate::read::builder::no_such_value;
use crate::read::error::Fault;
use crate::read::numbers::{Convention, Numbers};
use crate::read::{DecimalMark, Options, Weight};

/// The attribute that must hold numbers, if there is one.
pub(super) fn attribute(options: &Options) -> Option<&str> {
    match &options.weight {
        Weight::Named(name) => Some(name),
        Weight::Usual if options.needs_weights => Some("weight"),
        Weight::Usual | Weight::None => None,
    }
}

/// Without a name, [`Graph::weight`] reads the attribute `weight` when it is asked. `offset_of`
/// gives the place of a value of the named attribute.
pub(super) fn set(
    graph: &mut Graph,
    options: &Options,
    offset_of: impl Fn(&str) -> usize,
) -> Result<(), Fault> {
    let values = match attribute(options) {
        None if options.weight == Weight::Usual => return Ok(()),
        None => Vec::new(),
        Some(name) => {
            let lists = || graph.edges.iter().map(|edge| &edge.attributes);
            let mut numbers = Numbers::default();
            for (edge, value) in
                lists().enumerate().filter_map(|(edge, own)| Some((edge, own.get(name)?)))
            {
                numbers.set(edge, value.trim(), offset_of(value));
            }
            if !graph.edges.is_empty() && lists().all(|own| own.get(name).is_none()) {
                if options.weight == Weight::Usual {
                    return Ok(());
                }
                let used: BTreeSet<&str> =
                    lists().flat_map(|own| own.iter()).map(|it| it.0).collect();
                return Err(no_such_value("edges", name, used));
            }
            let mark = options.decimal_mark.unwrap_or(DecimalMark::Point);
            let mut values = numbers.finish(graph.edges.len(), Convention::Known(mark))?;
            if name == "weight" {
                // Graphviz gives its own attribute a default.
                values.iter_mut().filter(|value| value.is_nan()).for_each(|value| *value = 1.0);
            }
            values
        }
    };
    graph.weights = Some(Weights { values, is_hidden: false });
    Ok(())
}
