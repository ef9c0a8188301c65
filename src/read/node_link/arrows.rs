//! vis.js's `arrows`: words such as `"to, from"`, or an object with an entry for each arrowhead.

use super::value::Value;
use crate::read::builder::Builder;
use crate::read::error::Fault;
use crate::read::yed;

/// Whether there is an arrowhead at the source, and at the target. One in the middle points on.
pub(super) fn heads(arrows: Value) -> Result<[bool; 2], Fault> {
    let (words, entries) = (arrows.text()?, arrows.object()?);
    let has = |place: &'static str| match entries.get(&[place]) {
        Some(entry) if entry.is_object() => {
            entry.object()?.get(&["enabled"]).map_or(Ok(true), is_on)
        }
        Some(entry) => is_on(entry),
        None => Ok(!arrows.is_object() && words.to_lowercase().contains(place)),
    };
    let at_source = has("from")?;
    Ok([at_source, has("to")? || (!at_source && has("middle")?)])
}

fn is_on(value: Value) -> Result<bool, Fault> {
    Ok(value.text()? != "false")
}

/// Makes the last edge point as its `heads` do.
pub(super) fn point(heads: [bool; 2], builder: &mut Builder) {
    yed::point(
        heads.map(|is_head| if is_head { "standard".into() } else { String::new() }),
        builder,
    );
}
