//! Breadth-first and depth-first search. Each takes time linear in what it reaches.

use super::Adjacency;

/// The depth of a vertex that no search has reached.
pub(crate) const UNREACHED: u32 = u32::MAX;

impl<W: super::Weight> Adjacency<W> {
    /// The roots, and then the vertices that they reach, breadth first. `enter` is shown each edge
    /// from a visited vertex to a neighbour, and says whether that neighbour is new.
    #[inline]
    pub(crate) fn breadth_first(
        &self,
        roots: Vec<u32>,
        mut enter: impl FnMut(u32, u32) -> bool,
    ) -> Vec<u32> {
        let (mut queue, mut head) = (roots, 0);
        while let Some(&vertex) = queue.get(head) {
            head += 1;
            for &next in self.neighbours(vertex) {
                if enter(vertex, next) {
                    queue.push(next);
                }
            }
        }
        queue
    }

    /// Sets the depth of each [`UNREACHED`] vertex that some distinct roots reach, and lists them
    /// breadth first. A root that has a depth already is left out.
    pub(crate) fn fill_depths(&self, roots: &[u32], depths: &mut [u32]) -> Vec<u32> {
        let mut roots = roots.to_vec();
        roots.retain(|&root| depths[root as usize] == UNREACHED);
        roots.iter().for_each(|&root| depths[root as usize] = 0);
        self.breadth_first(roots, |vertex, next| {
            let is_new = depths[next as usize] == UNREACHED;
            if is_new {
                depths[next as usize] = depths[vertex as usize] + 1;
            }
            is_new
        })
    }

    /// By vertex, its distance from the first root in its component, or [`UNREACHED`].
    pub(crate) fn depths(&self, roots: impl IntoIterator<Item = u32>) -> Vec<u32> {
        let mut depths = vec![UNREACHED; self.vertex_count()];
        roots.into_iter().for_each(|root| _ = self.fill_depths(&[root], &mut depths));
        depths
    }

    /// The component of each root in turn, unless an earlier root is in it, in levels by distance.
    pub(crate) fn levels(&self, roots: impl IntoIterator<Item = u32>) -> Vec<Vec<Vec<u32>>> {
        let mut depths = vec![UNREACHED; self.vertex_count()];
        let levels = |root: u32| {
            let reached = self.fill_depths(&[root], &mut depths);
            let levels = reached.chunk_by(|&a, &b| depths[a as usize] == depths[b as usize]);
            Vec::from_iter(levels.map(Vec::from))
        };
        roots.into_iter().map(levels).filter(|levels| !levels.is_empty()).collect()
    }

    /// The connected components, each in breadth-first order from its smallest vertex.
    pub(crate) fn components(&self) -> Vec<Vec<u32>> {
        let mut seen = vec![false; self.vertex_count()];
        let mut is_new = |vertex: u32| !std::mem::replace(&mut seen[vertex as usize], true);
        let component =
            |root| is_new(root).then(|| self.breadth_first(vec![root], |_, next| is_new(next)));
        self.vertices().filter_map(component).collect()
    }

    /// The vertices that are not placed, breadth first from those that are, each with the neighbour
    /// that it is reached from. The first of a component without a placed vertex has none.
    pub(crate) fn newcomers(&self, is_placed: impl Fn(u32) -> bool) -> Vec<(u32, Option<u32>)> {
        let mut seen = Vec::from_iter(self.vertices().map(&is_placed));
        let mut is_new = |vertex: u32| !std::mem::replace(&mut seen[vertex as usize], true);
        let mut roots = Vec::from_iter(self.vertices().filter(|&vertex| is_placed(vertex)));
        let (mut found, mut rest) = (Vec::new(), self.vertices());
        loop {
            self.breadth_first(roots, |vertex, next| {
                is_new(next).then(|| found.push((next, Some(vertex)))).is_some()
            });
            let Some(root) = rest.find(|&root| is_new(root)) else { return found };
            found.push((root, None));
            roots = vec![root];
        }
    }
}

/// The items that `is_waiting` marks and that the roots lead to, depth first, each after its `children`.
/// A cycle is cut where it closes. The marks of those items are cleared.
pub(crate) fn post_order<'a>(
    roots: &[usize],
    is_waiting: &mut [bool],
    children: impl Fn(usize) -> &'a [usize],
) -> Vec<usize> {
    let (mut order, mut stack) = (Vec::with_capacity(roots.len()), Vec::new());
    for &root in roots {
        stack.extend(std::mem::take(&mut is_waiting[root]).then_some((root, 0)));
        while let Some((item, next)) = stack.pop() {
            let Some(&child) = children(item).get(next) else {
                order.push(item);
                continue;
            };
            stack.push((item, next + 1));
            stack.extend(std::mem::take(&mut is_waiting[child]).then_some((child, 0)));
        }
    }
    order
}
