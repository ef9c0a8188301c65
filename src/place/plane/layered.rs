//! A small directed graph in layers, by layout-rs.

use layout::backends::svg::SVGWriter;
use layout::core::base::Orientation;
use layout::core::geometry::{self, Position};
use layout::core::style::StyleAttr;
use layout::std_shapes::shapes::{Arrow, Element, ShapeKind};
use layout::topo::layout::VisualGraph;

use crate::geometry::{Bounds, Flow, Point, point};
use crate::graph::{Graph, post_order};

/// layout-rs adds a vertex wherever an edge crosses a layer, and its time grows with about the
/// cube of the pieces that the edges are cut into: in a dev build, 0.3 s for 331 and 2.9 s for 752.
const MOST_PIECES: usize = 350;
/// Layers that are broader than this, in ems, could not be read on a page.
const BROADEST: f64 = 110.0;

/// The centres of shapes of given sizes, with `room` round each; `None` if the edges are too
/// many or the layers too broad. The work is quadratic in the vertices, so this is only for as few
/// as can be labelled.
pub(crate) fn centres(
    graph: &Graph,
    flow: Option<Flow>,
    sizes: &[Point],
    room: Point,
    em: f64,
) -> Option<Vec<Point>> {
    let arcs = acyclic_arcs(graph);
    if arcs.is_empty() || pieces(sizes.len(), &arcs) > MOST_PIECES {
        return None;
    }
    // Layers always run down here, and are turned afterwards.
    let across = matches!(flow, Some(Flow::Right | Flow::Left));
    let backward = matches!(flow, Some(Flow::Up | Flow::Left));
    let theirs = |size: Point| geometry::Point::new(size.x, size.y);
    let turn = |at: Point| if across { point(at.y, at.x) } else { at };

    let mut layers = VisualGraph::new(Orientation::TopToBottom);
    // Its checks take exponential time.
    layers.dag.set_validate(false);
    let add = |&size: &Point| {
        let (size, zero) = (theirs(turn(size)), geometry::Point::zero());
        let mut element = Element::create(
            ShapeKind::new_box(""),
            StyleAttr::simple(),
            Orientation::TopToBottom,
            size,
        );
        element.pos = Position::new(zero, size, zero, theirs(room));
        layers.add_node(element)
    };
    let handles: Vec<_> = sizes.iter().map(add).collect();
    for &(from, to) in &arcs {
        layers.add_edge(Arrow::simple(""), handles[from], handles[to]);
    }
    layers.do_it(false, false, false, &mut SVGWriter::new());
    let centres = handles.iter().map(|&handle| layers.pos(handle).center());
    let centres = centres.map(|at| point(at.x, if backward { -at.y } else { at.y }));
    let breadth = Bounds::of_points(centres.clone()).size().x;
    (breadth <= BROADEST * em).then(|| centres.map(turn).collect())
}

/// The distinct edges, with those that close a cycle reversed, in topological order of source.
///
/// layout-rs looks for a cycle along every path from each new edge's target; in this order there
/// is no such path yet.
fn acyclic_arcs(graph: &Graph) -> Vec<(usize, usize)> {
    let count = graph.vertex_count();
    let mut joined = vec![vec![false; count]; count];
    graph.edges.iter().for_each(|edge| joined[edge.source()][edge.target()] = true);
    let heads = |row: &Vec<bool>| Vec::from_iter((0..count).filter(|&head| row[head]));
    let (heads, roots) = (Vec::from_iter(joined.iter().map(heads)), Vec::from_iter(0..count));
    let mut order = post_order(&roots, &mut vec![true; count], |vertex| &heads[vertex]);
    order.reverse();
    let pairs = (0..count).flat_map(|first| (first + 1..count).map(move |second| (first, second)));
    pairs
        .map(|(first, second)| (order[first], order[second]))
        .filter(|&(a, b)| joined[a][b] || joined[b][a])
        .collect()
}

/// How many layers the arcs span in all, with each vertex as high as it can stand.
fn pieces(vertex_count: usize, arcs: &[(usize, usize)]) -> usize {
    let mut layer = vec![0; vertex_count];
    for &(from, to) in arcs {
        layer[to] = layer[to].max(layer[from] + 1);
    }
    arcs.iter().map(|&(from, to)| layer[to] - layer[from]).sum()
}
