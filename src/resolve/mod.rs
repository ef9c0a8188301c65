//! The first stage: a graph's attributes, which are strings, as typed styles. An attribute is read
//! here and nowhere else, so it has one meaning.
//!
//! | Modules | Job |
//! |---|---|
//! | `resolved` | The result: the styles with the theme, the data and the images |
//! | `graph`, `vertex`, `edge` | The style of each kind of thing |
//! | `look`, `label`, `markup`, `html` | What all kinds have: lines, fills, links and labels |
//! | `values`, `notes` | Numbers and colours, and what is wrong with them |
//! | `layers`, `concentrate` | What is not drawn |
//! | `names` | The escapes, such as `\N`, that a shared style leaves open |
//! | `mapping`, `weights` | Data as colours, sizes and widths |

mod concentrate;
pub(crate) mod edge;
pub(crate) mod graph;
pub(crate) mod html;
pub(crate) mod label;
mod layers;
pub(crate) mod look;
pub(crate) mod mapping;
mod markup;
pub(crate) mod names;
pub(crate) mod notes;
mod resolved;
mod values;
pub(crate) mod vertex;
pub(crate) mod weights;

use std::ops::Index;

use foldhash::HashMap;

use crate::error::DrawError;
use crate::graph::{Attributes, Graph};
use crate::scene::Role;
use crate::theme::Theme;
use edge::EdgeStyle;
use graph::{GraphStyle, SubgraphStyle};
use layers::Unselected;
use look::Look;
use names::Subject;
use notes::{Notes, shortened};
pub(crate) use resolved::Resolved;
use values::{Resolver, TooDeep};
use vertex::{Position, VertexStyle};

/// All that a graph's attributes say of its picture.
pub(crate) struct Styles {
    pub(crate) graph: GraphStyle,
    pub(crate) vertices: Shared<VertexStyle>,
    pub(crate) edges: Shared<EdgeStyle>,
    pub(crate) subgraphs: Vec<SubgraphStyle>,
    /// By vertex; empty if none has a `pos`.
    pub(crate) positions: Vec<Option<Position>>,
    /// The names of all images, whether or not they are drawn.
    pub(crate) images: Vec<String>,
    pub(crate) notes: Notes,
    unselected: Unselected,
}

/// By vertex or edge. Those with the same attributes share one style, so that a large graph costs
/// little.
pub(crate) struct Shared<T> {
    distinct: Vec<T>,
    /// Those after the last that has another have the first style.
    indices: Vec<u32>,
}

impl Styles {
    /// The theme gives the usual shape and typeface, and says whether colours become greys. O(n + m).
    pub(crate) fn of(graph: &Graph, theme: &Theme) -> Result<Self, DrawError> {
        let resolver = Resolver::new(graph, theme);
        let too_deep = |kind: &str, name: &str| {
            DrawError::NestedTooDeeply(format!("{kind} `{}`", shortened(name)))
        };
        let own = GraphStyle::of(resolver.values(&graph.attributes))
            .map_err(|TooDeep| too_deep("graph", &graph.name))?;
        let vertices = Shared::of(graph.vertex_attributes.iter(), |index, attributes| {
            VertexStyle::of(resolver.values(attributes), own.flow)
                .map_err(|TooDeep| too_deep("vertex", graph.name_of(index)))
        })?;
        let mut edges =
            Shared::of(graph.edges.iter().map(|it| &it.attributes), |index, attributes| {
                let name = || Subject::of(graph, Role::Edge(index as u32)).inline(r"\E");
                EdgeStyle::of(resolver.values(attributes))
                    .map_err(|TooDeep| too_deep("edge", &name()))
            })?;
        edges.distinct.iter_mut().for_each(|edge| edge.look.is_invisible |= !own.shows_edges);
        concentrate::merge(&resolver, &mut edges);
        let subgraphs = graph.subgraphs.iter().map(|subgraph| {
            SubgraphStyle::of(&resolver, subgraph)
                .map_err(|TooDeep| too_deep("graph", &subgraph.name))
        });
        Ok(Self {
            subgraphs: subgraphs.collect::<Result<_, _>>()?,
            graph: own,
            vertices,
            edges,
            positions: vertex::positions(&resolver),
            unselected: Unselected::of(graph)?,
            images: resolver.images.take().into_iter().collect(),
            notes: resolver.notes,
        })
    }

    /// That of the graph, for what is no vertex, edge or cluster.
    pub(crate) fn look(&self, role: Role) -> &Look {
        match role {
            Role::Vertex(vertex) | Role::Row(vertex) => &self.vertices[vertex as usize].look,
            Role::Edge(edge) => &self.edges[edge as usize].look,
            Role::Cluster(subgraph) => &self.subgraphs[subgraph as usize].look,
            Role::Host | Role::Title | Role::Note => &self.graph.look,
        }
    }

    /// Whether a thing is invisible or in no selected layer. No picture may tell anything of it.
    pub(crate) fn is_hidden(&self, role: Role) -> bool {
        !matches!(role, Role::Host | Role::Title | Role::Note)
            && (self.look(role).is_invisible || self.unselected.contains(role))
    }

    pub(crate) fn has_ports(&self) -> bool {
        self.edges.distinct.iter().any(EdgeStyle::has_ports)
    }

    pub(crate) fn has_ranks(&self) -> bool {
        self.subgraphs.iter().any(|subgraph| subgraph.rank.is_some())
    }

    /// Whether any edge has a label in its middle.
    pub(crate) fn has_edge_labels(&self) -> bool {
        self.edges
            .distinct
            .iter()
            .any(|edge| edge.look.label.as_ref().is_some_and(|it| !it.is_blank()))
    }

    pub(crate) fn pin_count(&self) -> usize {
        self.positions.iter().flatten().filter(|position| position.is_pinned).count()
    }
}

impl<T> Shared<T> {
    fn of<'a>(
        lists: impl Iterator<Item = &'a Attributes>,
        resolve: impl Fn(usize, &Attributes) -> Result<T, DrawError>,
    ) -> Result<Self, DrawError> {
        let mut shared = Self { distinct: Vec::new(), indices: Vec::new() };
        let (mut known, mut key, mut last) = (HashMap::default(), Vec::new(), None);
        for (item, attributes) in lists.enumerate() {
            let index = match last {
                Some((before, index)) if attributes.shares_storage_with(before) => index,
                _ => {
                    key.clear();
                    let all = attributes.as_slice().iter().filter(|it| is_of_style(&it.name));
                    key.extend(all.map(|it| (&*it.name, &*it.value, it.html)));
                    if !known.contains_key(&key) {
                        known.insert(key.clone(), shared.distinct.len() as u32);
                        shared.distinct.push(resolve(item, attributes)?);
                    }
                    known[&key]
                }
            };
            last = Some((attributes, index));
            shared.set(item, index);
        }
        Ok(shared)
    }

    fn set(&mut self, item: usize, index: u32) {
        if index != 0 && self.indices.len() <= item {
            self.indices.resize(item + 1, 0);
        }
        self.indices.get_mut(item).into_iter().for_each(|own| *own = index);
    }

    /// Gives one item a style of its own.
    fn replace(&mut self, item: usize, style: T) {
        self.set(item, self.distinct.len() as u32);
        self.distinct.push(style);
    }

    /// Each style once.
    pub(crate) fn distinct(&self) -> &[T] {
        &self.distinct
    }
}

impl<T> Index<usize> for Shared<T> {
    type Output = T;

    fn index(&self, item: usize) -> &T {
        &self.distinct[self.indices.get(item).map_or(0, |&index| index as usize)]
    }
}

/// The user's data, weights and positions differ from one thing to the next, and are in no style.
fn is_of_style(attribute: &str) -> bool {
    !matches!(attribute, "weight" | "pos") && Attributes::is_graphviz(attribute)
}
