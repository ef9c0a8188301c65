//! Whether a block can be drawn on a cycle without a crossing.

use foldhash::{HashMap, HashMapExt};

use crate::graph::Adjacency;

/// An outerplanar block is a polygon with chords that do not cross, so it can be taken apart
/// by cutting off a triangle at a vertex of degree 2 again and again, and no edge is a side of
/// three triangles (after Mitchell).
pub(super) fn is_outerplanar(block: &Adjacency) -> bool {
    let count = block.vertex_count();
    if count <= 3 || block.edge_count() > 2 * count - 3 {
        return count <= 3;
    }
    let mut triangles = HashMap::with_capacity(2 * count);
    triangles.extend(block.edges().map(|edge| (edge, 0)));
    let mut neighbours: Vec<_> = block.vertices().map(|v| block.neighbours(v).to_vec()).collect();
    let mut degrees: Vec<_> = neighbours.iter().map(Vec::len).collect();
    let mut ears: Vec<_> = block.vertices().filter(|&v| degrees[v as usize] == 2).collect();
    for _ in 2..count {
        let Some(ear) = ears.pop() else { return false };
        degrees[ear as usize] = 0;
        let mut ends = neighbours[ear as usize].iter().filter(|&&end| degrees[end as usize] > 0);
        let (Some(&a), Some(&b)) = (ends.next(), ends.next()) else { return false };
        let joined = triangles.contains_key(&(a.min(b), a.max(b)));
        for (from, to) in [(ear, a), (ear, b), (a, b)] {
            let sides = triangles.entry((from.min(to), from.max(to))).or_insert(0);
            *sides += 1;
            if *sides > 2 {
                return false;
            }
        }
        for (end, other) in [(a, b), (b, a)] {
            if joined {
                degrees[end as usize] -= 1;
                ears.extend((degrees[end as usize] == 2).then_some(end));
            } else {
                neighbours[end as usize].push(other);
            }
        }
    }
    true
}
