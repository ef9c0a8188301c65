//! Keeps a name such as `C:\new` from being drawn with DOT's escapes and entities resolved.

use crate::Graph;
use crate::read::error::Fault;
use crate::read::limits::BYTES;

/// Gives such vertices a label that spells their name, unless a default has given them another.
pub(in crate::read) fn label_literally(graph: &mut Graph) -> Result<(), Fault> {
    let mut bytes = 0;
    for vertex in 0..graph.vertex_count() {
        let name = graph.name_of(vertex);
        let has_escape = name.contains('\\') || (name.contains('&') && name.contains(';'));
        let shows_name =
            || graph.vertex_attributes[vertex].get("label").is_none_or(|it| it == "\\N");
        if has_escape && shows_name() {
            bytes += name.len() + "amp;".len() * name.matches(['\\', '&']).count();
            if bytes > BYTES.most {
                return Err(BYTES.exceeded());
            }
            let label = name.replace('\\', "\\\\").replace('&', "&amp;");
            graph.vertex_attributes[vertex].set("label", &label);
        }
    }
    Ok(())
}
