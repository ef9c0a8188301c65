//! Subgraphs: their scoped defaults, their inherited attributes and their vertices.

use std::borrow::Cow;

use foldhash::HashMap;

use super::lexer::Keyword;
use super::store::{Setting, Store, TABLE_ENTRY_BYTES};
use crate::Graph;
use crate::graph::{Attributes, Subgraph};
use crate::read::Defaults;
use crate::read::error::Fault;
use crate::read::limits::NESTING;

/// A kept subgraph with its entries in the tables here, and the room that they keep spare.
const SUBGRAPH_BYTES: usize = 2 * size_of::<Subgraph>() + 4 * TABLE_ENTRY_BYTES;

/// The attributes that new vertices and edges start with.
#[derive(Clone, Default)]
pub(super) struct ObjectDefaults {
    pub(super) vertex: Attributes,
    pub(super) edge: Attributes,
}

/// The graph, or a subgraph whose `{` is open.
#[derive(Default)]
struct Scope {
    /// Index into the graph's subgraphs.
    subgraph: Option<usize>,
    defaults: ObjectDefaults,
    sets_attributes: bool,
    /// The vertices mentioned since the `{`, with repeats.
    mentioned: Vec<u32>,
}

/// A subgraph whose `}` has been read.
pub(super) enum Closed {
    Kept(usize),
    /// It was anonymous and had no attributes, so it only grouped these vertices.
    Dropped(Vec<u32>),
}

#[derive(Default)]
pub(super) struct Scopes<'a> {
    current: Scope,
    enclosing: Vec<Scope>,
    /// By parent and name, since a name is local to its parent.
    named: HashMap<(Option<usize>, Cow<'a, str>), usize>,
    /// The defaults set in a named subgraph itself, which hold again when it is reopened.
    own_defaults: HashMap<usize, ObjectDefaults>,
}

impl<'a> Scopes<'a> {
    pub(super) fn new(defaults: &Defaults) -> Self {
        let defaults =
            ObjectDefaults { vertex: defaults.vertex.clone(), edge: defaults.edge.without("key") };
        Self { current: Scope { defaults, ..Scope::default() }, ..Self::default() }
    }

    pub(super) fn defaults(&self) -> &ObjectDefaults {
        &self.current.defaults
    }

    pub(super) fn is_top_level(&self) -> bool {
        self.current.subgraph.is_none()
    }

    /// Carries out `graph [...]`, `node [...]` or `edge [...]`.
    pub(super) fn set(
        &mut self,
        keyword: Keyword,
        settings: &[Setting],
        graph: &mut Graph,
        store: &mut Store,
    ) -> Result<(), Fault> {
        let select: fn(&mut ObjectDefaults) -> &mut Attributes = match keyword {
            Keyword::Node => |defaults| &mut defaults.vertex,
            Keyword::Edge => |defaults| &mut defaults.edge,
            _ => {
                self.current.sets_attributes |= !settings.is_empty();
                return store.apply(self.attributes(graph), settings);
            }
        };
        if let Some(index) = self.current.subgraph
            && !graph.subgraphs[index].name.is_empty()
        {
            store.apply(select(self.own_defaults.entry(index).or_default()), settings)?;
        }
        store.apply(select(&mut self.current.defaults), settings)
    }

    fn attributes<'g>(&self, graph: &'g mut Graph) -> &'g mut Attributes {
        match self.current.subgraph {
            Some(index) => &mut graph.subgraphs[index].attributes,
            None => &mut graph.attributes,
        }
    }

    #[inline]
    pub(super) fn mention(
        &mut self,
        vertex: u32,
        store: &mut Store,
        offset: usize,
    ) -> Result<(), Fault> {
        match self.current.subgraph {
            Some(_) => store.push(&mut self.current.mentioned, vertex, offset),
            None => Ok(()),
        }
    }

    /// A new subgraph starts with the graph attributes that its parent has at that point.
    pub(super) fn open(
        &mut self,
        name: Cow<'a, str>,
        graph: &mut Graph,
        store: &mut Store,
        offset: usize,
    ) -> Result<(), Fault> {
        NESTING.check(self.enclosing.len() + 1, offset)?;
        let (parent, fresh) = (self.current.subgraph, graph.subgraphs.len());
        let index = match &*name {
            "" => fresh,
            _ => *self.named.entry((parent, name.clone())).or_insert(fresh),
        };
        if index == fresh {
            let attributes = self.attributes(graph).clone();
            let name = name.into_owned();
            graph.subgraphs.push(Subgraph { name, parent, attributes, ..Subgraph::default() });
        }
        let mut defaults = self.current.defaults.clone();
        if let Some(own) = self.own_defaults.get(&index) {
            for (target, own) in
                [(&mut defaults.vertex, &own.vertex), (&mut defaults.edge, &own.edge)]
            {
                for attribute in own.as_slice() {
                    store.insert(target, attribute.clone(), offset)?;
                }
            }
        }
        let scope = Scope { subgraph: Some(index), defaults, ..Scope::default() };
        self.enclosing.push(std::mem::replace(&mut self.current, scope));
        Ok(())
    }

    /// The vertices of a reopened subgraph may repeat until [`tidy`] is called on them.
    pub(super) fn close(
        &mut self,
        graph: &mut Graph,
        store: &mut Store,
        offset: usize,
    ) -> Result<Closed, Fault> {
        let parent = self.enclosing.pop().unwrap_or_default();
        let Scope { subgraph, sets_attributes, mut mentioned, .. } =
            std::mem::replace(&mut self.current, parent);
        tidy(&mut mentioned);
        for &vertex in &mentioned {
            self.mention(vertex, store, offset)?;
        }
        let index = subgraph.unwrap_or_default();
        let encloses_kept = index + 1 < graph.subgraphs.len();
        let subgraph = &mut graph.subgraphs[index];
        if subgraph.name.is_empty() && !sets_attributes && !encloses_kept {
            graph.subgraphs.pop();
            return Ok(Closed::Dropped(mentioned));
        }
        if subgraph.vertices.is_empty() {
            store.spend(SUBGRAPH_BYTES + subgraph.name.len(), offset)?;
            subgraph.vertices = mentioned;
        } else {
            store.spend(size_of_val(mentioned.as_slice()), offset)?;
            subgraph.vertices.append(&mut mentioned);
        }
        Ok(Closed::Kept(index))
    }
}

/// Puts vertices in order of first mention in the file, each once.
pub(super) fn tidy(vertices: &mut Vec<u32>) {
    // The stable sort merges the sorted runs that nested subgraphs leave, in linear time.
    vertices.sort();
    vertices.dedup();
}
