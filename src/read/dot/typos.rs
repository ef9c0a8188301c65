//! Attributes that are one slip away from one of Graphviz's. Any other unknown one is the user's data.

use crate::Graph;
use crate::read::error::{Warnings, quoted};

/// Those that change a figure. Shorter names, such as `dir`, are one slip away from too many words.
const MEANT: &str = "arrowhead arrowsize arrowtail bgcolor color colorscheme compound concentrate \
    constraint fillcolor fixedsize fontcolor fontname fontsize headlabel headport height label \
    labeljust labelloc lhead ltail margin minlen nodesep ordering pencolor penwidth peripheries \
    rankdir ranksep shape splines style taillabel tailport tooltip weight width xlabel";
/// Those that are known only if their case is mistaken.
const SHORT: &str = "URL dir href image pos rank size";
/// Words in their own right, and Graphviz's other attributes, that lie one slip from one of these.
const WORDS: &str = "shade share eight colon shapes labels fontnames lheight lwidth";

/// One warning for each attribute that seems meant, where the graph that begins at `start` first sets
/// its misspelling.
pub(super) fn warn(graph: &Graph, text: &str, start: usize, warnings: &mut Warnings) {
    let of_edges = graph.edges.iter().map(|edge| &edge.attributes);
    let of_subgraphs = graph.subgraphs.iter().map(|subgraph| &subgraph.attributes);
    let lists = graph.vertex_attributes.iter().chain(of_edges).chain(of_subgraphs);
    let mut names = foldhash::HashSet::default();
    lists.chain([&graph.attributes]).for_each(|list| names.extend(list.iter().map(|it| it.0)));
    let mut slips = Vec::from_iter(names.into_iter().filter_map(|name| Some((name, meant(name)?))));
    slips.sort_unstable();
    for (name, known) in slips {
        let is_set = |&at: &usize| {
            !text[..at].ends_with(char::is_alphanumeric)
                && text[at + name.len()..].trim_start_matches(['"', ' ', '\t']).starts_with('=')
        };
        let offset = text[start..].match_indices(name).map(|(at, _)| start + at).find(is_set);
        warnings.count(known, offset, || {
            format!("{} is not drawn; did you mean `{known}`?", quoted(name))
        });
    }
}

fn meant(name: &str) -> Option<&'static str> {
    let all = || MEANT.split(' ').chain(SHORT.split(' '));
    // A number at its end, as in `label2`, is meant.
    if all().chain(WORDS.split(' ')).any(|known| known == name)
        || name.ends_with(|last: char| last.is_ascii_digit())
    {
        return None;
    }
    let (lower, is_near) =
        (name.to_ascii_lowercase(), |known: &&str| known.len().abs_diff(name.len()) <= 1);
    let in_other_case = all().find(|known| known.eq_ignore_ascii_case(name));
    in_other_case.or_else(|| {
        MEANT.split(' ').filter(is_near).find(|it| strsim::osa_distance(it, &lower) == 1)
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_slip_is_told_from_data() {
        for (name, known) in
            [("lable", "label"), ("colour", "color"), ("fillColor", "fillcolor"), ("url", "URL")]
        {
            assert_eq!(meant(name), Some(known));
        }
        for name in ["label", "owner", "label2", "share", "side", "height", "value", "data_style"] {
            assert_eq!(meant(name), None, "{name}");
        }
    }

    #[test]
    fn what_graphviz_writes_is_no_slip() {
        for name in ["lwidth", "lheight", "fontnames", "lp", "xlp", "head_lp", "rects", "_ldraw_"] {
            assert_eq!(meant(name), None, "{name}");
        }
    }
}
