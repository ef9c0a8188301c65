//! The values that the vertices have in a column or an attribute.

use std::collections::BTreeSet;

use super::DecimalMark;
use super::builder::no_such_value;
use super::error::Fault;
use super::numbers::{self, Convention, Numbers};
use crate::Graph;
use crate::Warning;

/// A column is one of numbers if at least this share of its values are; the rest are then remarks
/// such as `?` or `<0.1`.
const LEAST_NUMERIC_SHARE: f64 = 2.0 / 3.0;

/// By vertex, with `None` for a missing value.
pub(crate) struct VertexColumn<'a>(pub(crate) Vec<Option<&'a str>>);

impl<'a> VertexColumn<'a> {
    /// A column of a table comes before an attribute of the same name.
    pub(super) fn find(graph: &'a Graph, name: &str) -> Result<Self, Fault> {
        let attributes = graph.vertex_attributes.iter();
        let mut values: Vec<Option<&str>> = attributes.clone().map(|own| own.get(name)).collect();
        graph.vertex_data.values(name).for_each(|(vertex, value)| values[vertex] = Some(value));
        let columns = || graph.vertex_data.column_names();
        if values.iter().all(Option::is_none) && !columns().any(|it| it == name) {
            let used: BTreeSet<_> = attributes.flat_map(|own| own.iter()).map(|it| it.0).collect();
            return Err(no_such_value("vertices", name, columns().chain(used)));
        }
        // `NA` may be North America, so it is a word; as such it is plain to see.
        let is_value = |it: &&str| !it.is_empty() && (*it == "NA" || !numbers::is_missing(it));
        Ok(Self(values.into_iter().map(|value| value.map(str::trim).filter(is_value)).collect()))
    }

    /// The error lists the columns that there are.
    pub(crate) fn named(graph: &'a Graph, name: &str) -> Result<Self, String> {
        Self::find(graph, name).map_err(|fault| fault.into_warning().to_string())
    }

    /// The values that are neither numbers nor missing.
    pub(crate) fn words(&self) -> impl Iterator<Item = &'a str> {
        self.0.iter().flatten().copied().filter(|it| *it != "NA" && !numbers::is_number(it))
    }

    pub(crate) fn is_numeric(&self) -> bool {
        let count = self.0.iter().flatten().filter(|it| numbers::is_number(it)).count() as f64;
        count > 0.0 && count >= LEAST_NUMERIC_SHARE * (count + self.words().count() as f64)
    }

    /// With `None` for all that is no number. It fails if the decimal mark is in doubt.
    pub(crate) fn numbers(&self, mark: Option<DecimalMark>) -> Result<Vec<Option<f64>>, Warning> {
        let texts = self.0.iter().map(|text| text.filter(|text| numbers::is_number(text)));
        let mut column = Numbers::default();
        texts.clone().flatten().enumerate().for_each(|(index, text)| column.set(index, text, 0));
        let convention = mark.map_or(Convention::Table(None), Convention::Known);
        let values = column.finish(texts.clone().flatten().count(), convention);
        let mut values = values.map_err(Fault::into_warning)?.into_iter();
        Ok(texts.map(|text| text.and_then(|_| values.next())).collect())
    }
}
