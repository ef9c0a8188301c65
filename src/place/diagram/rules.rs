//! The rules: what a diagram never gives up for a better picture, as facts about two cells each.
//!
//! The layers keep them by construction, the annealing makes no move that breaks one, and the
//! compactor keeps in coordinates what they say of cells. Only pins, a given grid, a start or a
//! contradiction in the file can break one, and then a warning names it.

use super::cells::Cell;
use super::model::rule::{Fan, Kind, Rule, Rules};
use super::model::{DiagramEdge, DiagramModel, Scope};
use super::precedence::Precedence;
use super::{cycles, levels};
use crate::geometry::Side;
use crate::graph::Graph;

/// As in "the ordering of `a` before `b`".
fn describe(rule: Rule, graph: &Graph, model: &DiagramModel) -> Option<String> {
    let name = |end: usize| Some(graph.name_of(*model.originals.get(rule.ends[end])? as usize));
    let (first, second) = (name(0)?, name(1)?);
    Some(match rule.kind {
        Kind::SameRank => format!("one rank for `{first}` and `{second}`"),
        Kind::Extreme { .. } => format!("the rank of `{first}` before that of `{second}`"),
        Kind::Edge { is_strict: true } => format!("`{second}` in a later level than `{first}`"),
        Kind::Edge { .. } => format!("the flow from `{first}` to `{second}`"),
        Kind::Ordering => format!("the ordering of `{first}` before `{second}`"),
        _ => format!("`{first}` before `{second}`"),
    })
}

/// How many of the rules cells break, where one that the file states outweighs all that it does not.
pub(super) fn broken(model: &DiagramModel, cells: &[Cell]) -> usize {
    let broken = model.rules.all.iter().filter(|rule| !rule.holds(cells));
    broken.map(|rule| if rule.is_stated() { model.rules.all.len() } else { 1 }).sum()
}

/// The rules that a stable diagram must change for. It need not follow the order of the file, and an
/// edge on a cycle may be the one that turns back.
pub(super) fn binding(model: &DiagramModel) -> Vec<Rule> {
    let cycles = cycles::by_vertex(model);
    let is_binding = |rule: &Rule| match rule.kind {
        Kind::Edge { is_strict: false } => cycles[rule.ends[0]] != cycles[rule.ends[1]],
        _ => rule.is_stated(),
    };
    model.rules.all.iter().copied().filter(is_binding).collect()
}

/// In words, the rules that cells break and those that none could keep.
pub(crate) fn unmet(
    graph: &Graph,
    model: &DiagramModel,
    cells: &[Cell],
    is_stable: bool,
) -> Vec<String> {
    let mut rules = if is_stable { binding(model) } else { model.rules.all.clone() };
    // The edges meet their ports in any order.
    rules.retain(|rule| !is_stable || rule.kind != Kind::Ports);
    let broken = rules.iter().chain(&model.rules.impossible).filter(|rule| !rule.holds(cells));
    let torn = model.ranks.iter().filter(|rank| rank.has_both_extremes).map(|rank| {
        let name = graph.name_of(model.originals[rank.vertices[0]] as usize);
        format!("both the first and the last rank for `{name}`")
    });
    broken.filter_map(|&rule| describe(rule, graph, model)).chain(torn).collect()
}

/// Cycles must be cut. O(n + m) for each scope, beside its levels.
pub(super) fn gather(model: &DiagramModel) -> Rules {
    let mut rules = Rules::default();
    for &scope in &model.scopes {
        let anchors = levels::inner_scopes_as_one(model, scope);
        let fans = fans(model, scope);
        let levels = levels::assign(model, scope, &anchors, &fans, &[]);
        rules.all.extend(of_levels(model, scope));
        let is_abreast = |[a, b]: [usize; 2]| levels[a] == levels[b] && anchors[a] != anchors[b];
        let flat = model.edges_in(scope).map(|pair| pair.1);
        let flat = flat.filter(|edge| edge.constrains && edge.weight > 0.0 && !edge.closes_cycle);
        let mut wanted = Vec::from_iter(flat.map(|edge| (Kind::FlatEdge, edge.ends)));
        for fan in &fans {
            let mut ends =
                Vec::from_iter(fan.edges.iter().map(|&edge| model.edges[edge].ends[1 - fan.hub]));
            let later = ends.array_windows().filter(|&&[a, b]| levels[a] < levels[b]);
            rules.all.extend(later.map(|&ends| Rule {
                kind: Kind::LaterChild,
                ends,
                flow: scope.flow,
            }));
            // A cluster may part two neighbours, and those on either side keep their order.
            for by_cluster in [false, true] {
                ends.sort_by_key(|&vertex| {
                    (levels[vertex], model.tree.innermost[vertex].filter(|_| by_cluster))
                });
                let is_pair = |&[a, b]: &[usize; 2]| {
                    !by_cluster || model.tree.innermost[a] == model.tree.innermost[b]
                };
                wanted.extend(
                    ends.array_windows().copied().filter(is_pair).map(|pair| (fan.kind, pair)),
                );
            }
        }
        wanted.retain(|&(_, ends)| is_abreast(ends));
        wanted.sort_by_key(|rule| rule.0);
        let mut precedence = Precedence::of_vertices(&model.tree);
        model.lane_order().into_iter().for_each(|pair| _ = precedence.add(pair));
        let mut known = std::collections::BTreeSet::new();
        for (kind, ends) in wanted.into_iter().filter(|rule| known.insert(rule.1)) {
            let rule = Rule { kind, ends, flow: scope.flow };
            if precedence.add(ends.map(|end| anchors[end].0)) {
                rules.all.push(rule);
            } else if kind == Kind::Ordering {
                rules.impossible.push(rule);
            }
        }
        rules.fans.extend(fans);
    }
    rules
}

/// The rules of ranks and of the flow.
fn of_levels(model: &DiagramModel, scope: Scope) -> Vec<Rule> {
    let (mut rules, mut is_ranked) = (Vec::new(), vec![false; model.vertices.len()]);
    let mut add = |kind, ends| rules.push(Rule { kind, ends, flow: scope.flow });
    for rank in model.ranks.iter().filter(|rank| rank.scope == scope) {
        rank.vertices.iter().for_each(|&vertex| is_ranked[vertex] = true);
        rank.vertices.array_windows().for_each(|&ends| add(Kind::SameRank, ends));
        let (Some(extreme), own) = (rank.extreme, rank.vertices[0]) else { continue };
        for other in model.vertices_in(scope).filter(|it| rank.vertices.binary_search(it).is_err())
        {
            let kind = Kind::Extreme { is_strict: extreme.is_exclusive };
            add(kind, if extreme.is_last { [other, own] } else { [own, other] });
        }
    }
    for (_, edge) in model.edges_in(scope).filter(|(_, edge)| !edge.closes_cycle) {
        let Some(ends) = edge.ranked_ends() else { continue };
        // Levels that the author has named never merge, and an invisible edge is only there to part two.
        let is_meant = !edge.size.is_visible || ends.iter().any(|&end| is_ranked[end]);
        let is_strict = edge.minlen.map_or(is_meant, |levels| levels > 0);
        if model.is_directed || ends.iter().all(|&end| is_ranked[end]) {
            add(Kind::Edge { is_strict }, ends);
        }
    }
    rules
}

/// The edges under `ordering`, and those to the children that have one parent.
fn fans(model: &DiagramModel, scope: Scope) -> Vec<Fan> {
    let mut edges_at = vec![[Vec::new(), Vec::new()]; model.vertices.len()];
    let mut parents = vec![Vec::new(); model.vertices.len()];
    for (index, edge) in model.edges_in(scope).filter(|(_, edge)| edge.constrains) {
        (0..2).for_each(|end| edges_at[edge.ends[end]][end].push(index));
        if let Some([parent, child]) =
            edge.ranked_ends().filter(|_| model.is_directed && !edge.closes_cycle)
        {
            parents[child].push((parent, index));
        }
    }
    let mut fans = Vec::new();
    for (vertex, both) in edges_at.into_iter().enumerate() {
        for (hub, mut edges) in
            both.into_iter().enumerate().filter(|pair| model.orderings[vertex][pair.0])
        {
            edges.sort_by_key(|&edge| model.edges[edge].original);
            fans.push(Fan { kind: Kind::Ordering, hub, edges });
        }
    }
    // Each child with the edge from its one parent.
    let only = parents.iter().enumerate().filter(|(_, own)| own.iter().all(|it| it.0 == own[0].0));
    let mut children =
        Vec::from_iter(only.filter_map(|(child, own)| Some((own.first()?.0, child, own[0].1))));
    children.sort_unstable();
    for family in children.chunk_by(|a, b| a.0 == b.0).filter(|family| family.len() > 1) {
        let mut edges = Vec::from_iter(family.iter().map(|child| child.2));
        let offset = |edge: usize| port_offset(model, &model.edges[edge], 0, scope.flow);
        edges.sort_by(|&a, &b| offset(a).total_cmp(&offset(b)));
        let kind = match edges.len() {
            _ if edges.iter().any(|&edge| offset(edge) != offset(edges[0])) => Kind::Ports,
            2 => Kind::TwoChildren,
            _ => Kind::Family,
        };
        fans.push(Fan { kind, hub: 0, edges });
    }
    fans.sort_by_key(|fan| fan.kind);
    fans
}

/// How far from the centre of its vertex, across a flow, an end leaves.
pub(super) fn port_offset(model: &DiagramModel, edge: &DiagramEdge, end: usize, flow: Side) -> f64 {
    let (Some(port), across) = (edge.size.ports[end], 1 - flow.axis()) else { return 0.0 };
    let half = model.vertices[edge.ends[end]].size[across] / 2.0;
    match port.on(flow).or(port.on(flow.opposite())) {
        Some([low, high]) => (low + high) / 2.0,
        None => {
            let [low, high] = [false, true].map(|end| port.on(Side::new(across, end)).is_some());
            (f64::from(high) - f64::from(low)) * (half + model.em)
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::place::diagram::samples;

    fn orders(statements: &str) -> Vec<(Kind, [usize; 2])> {
        let rules = samples::model(&format!("digraph {{ a; b; c; {statements} }}")).rules.all;
        rules.iter().filter(|rule| rule.orders()).map(|rule| (rule.kind, rule.ends)).collect()
    }

    #[test]
    fn only_children_with_one_parent_have_an_order() {
        assert_eq!(orders("r -> {c b a}"), [(Kind::Family, [0, 1]), (Kind::Family, [1, 2])]);
        assert_eq!(orders("r -> {c b a}; s -> b"), [(Kind::TwoChildren, [0, 2])]);
    }

    #[test]
    fn what_the_author_says_overrules_the_order_of_children() {
        assert_eq!(orders("r [ordering=out]; r -> b; r -> a"), [(Kind::Ordering, [1, 0])]);
        assert_eq!(orders("r [ordering=in]; c -> r; a -> r"), [(Kind::Ordering, [2, 0])]);
        assert_eq!(orders("r -> {a b}; {rank=same b -> a}"), [(Kind::FlatEdge, [1, 0])]);
        assert_eq!(
            orders("r -> {a b c}; subgraph cluster { a c }"),
            [(Kind::Family, [0, 1]), (Kind::Family, [0, 2])]
        );
    }
}
