//! Finds twins: parts of a graph that have one pattern of edges and the same neighbours.
//!
//! Colour refinement (Weisfeiler and Leman, 1968) tells the vertices that have no likes. Without
//! those, and without the edges that have no say in the levels, the graph falls into parts, which are
//! compared with their vertices in the order of the file. O((n + m) log n).

use std::collections::BTreeMap;

use super::DiagramModel;
use crate::graph::Adjacency;

/// Two stay left and right, and a smaller part has no shape to keep.
const FEWEST_TWINS: usize = 3;
const FEWEST_VERTICES: usize = 3;
/// Each tells vertices apart by what lies one edge further off.
const REFINEMENTS: usize = 4;

/// Each twin as its vertices in rising order, if they are most of the graph. Fewer would only be in
/// the way of the rest.
pub(super) fn of(model: &DiagramModel) -> Vec<Vec<usize>> {
    let edges = Vec::from_iter(model.edges.iter().filter(|it| it.constrains).map(|it| it.ends));
    let has_likes = has_likes(model.vertices.len(), &edges);
    let inner = edges.iter().filter(|ends| ends.iter().all(|&end| has_likes[end]));
    let mut parts =
        Adjacency::new(has_likes.len(), inner.map(|&[a, b]| (a as u32, b as u32))).components();
    parts.retain(|part| part.len() >= FEWEST_VERTICES);
    parts.iter_mut().for_each(|part| part.sort_unstable());
    parts.sort_unstable();
    // By vertex, its part and its turn in that.
    let mut homes = vec![None; has_likes.len()];
    for (index, part) in parts.iter().enumerate() {
        part.iter().enumerate().for_each(|(turn, &it)| homes[it as usize] = Some((index, turn)));
    }
    let mut patterns = vec![Vec::new(); parts.len()];
    for ends in &edges {
        let Some((part, _)) = homes[ends[0]].or(homes[ends[1]]) else { continue };
        patterns[part].push(ends.map(|end| homes[end].map(|home| home.1).ok_or(end)));
    }
    let mut sets = BTreeMap::<_, Vec<Vec<usize>>>::new();
    for (part, mut pattern) in parts.iter().zip(patterns) {
        pattern.sort_unstable();
        sets.entry(pattern).or_default().push(part.iter().map(|&it| it as usize).collect());
    }
    let is_most = |set: &Vec<Vec<usize>>| 2 * set.len() * set[0].len() > homes.len();
    sets.into_values().find(|set| set.len() >= FEWEST_TWINS && is_most(set)).unwrap_or_default()
}

/// By vertex, whether enough others cannot be told from it by their edges.
fn has_likes(count: usize, edges: &[[usize; 2]]) -> Vec<bool> {
    let mut colours = vec![0; count];
    for _ in 0..REFINEMENTS {
        let mut views = vec![Vec::new(); count];
        for ends in edges {
            (0..2).for_each(|end| views[ends[end]].push((end, colours[ends[1 - end]])));
        }
        let mut known = BTreeMap::new();
        for (colour, mut view) in colours.iter_mut().zip(views) {
            view.sort_unstable();
            let next = known.len();
            *colour = *known.entry((*colour, view)).or_insert(next);
        }
    }
    let mut uses = vec![0; count];
    colours.iter().for_each(|&colour| uses[colour] += 1);
    colours.iter().map(|&colour| uses[colour] >= FEWEST_TWINS).collect()
}
