//! What DOT's statements do to the graph.

use std::borrow::Cow;

use foldhash::HashMap;

use super::ends::{End, Endpoint, Ends};
use super::lexer::{Keyword, Token};
use super::scopes::{self, Closed, Scopes};
use super::store::{Setting, Store, TABLE_ENTRY_BYTES};
use crate::Graph;
use crate::graph::{Attributes, Edge};
use crate::read::builder::require_weights;
use crate::read::error::Fault;
use crate::read::limits::{EDGES, VERTICES};
use crate::read::{Defaults, Options};

/// An entry of [`Builder::named_edges`], with the room that the table keeps spare.
const NAMED_EDGE_BYTES: usize = 32;

pub(super) struct Builder<'a> {
    pub(super) graph: Graph,
    pub(super) store: Store,
    /// Those of the caller.
    fixed: &'a Defaults,
    scopes: Scopes<'a>,
    /// Edges that a later statement can name again, by their ends and the number of their `key`.
    named_edges: HashMap<(u32, u32, u32), u32>,
    keys: HashMap<Cow<'a, str>, u32>,
    /// Edges asked for, counting those that merge.
    edge_mentions: usize,
    /// By edge, where it is; kept only if each must have a weight.
    edge_offsets: Option<Vec<usize>>,
    /// Buffers of earlier statements.
    spare: Vec<Ends<'a>>,
}

/// What the edges of one statement have in common.
struct EdgeStatement<'s, 'a> {
    ports: &'s [Token<'a>],
    settings: &'s [Setting<'a>],
    /// The attributes of a new edge without ports.
    attributes: Attributes,
    /// Edges with the same ends and the same identity are one edge.
    identity: Option<u32>,
    offset: usize,
}

impl<'a> Builder<'a> {
    pub(super) fn new(options: &'a Options) -> Self {
        let defaults = &options.defaults;
        let mut graph = Graph::undirected();
        graph.attributes = defaults.graph.clone();
        Self {
            graph,
            store: Store::new(options),
            fixed: defaults,
            scopes: Scopes::new(defaults),
            named_edges: HashMap::default(),
            keys: HashMap::default(),
            edge_mentions: 0,
            edge_offsets: options.needs_weights.then(Vec::new),
            spare: Vec::new(),
        }
    }

    pub(super) fn finish(mut self, options: &Options) -> Result<Graph, Fault> {
        self.store.nesting.check_records(&self.graph)?;
        self.store.repetition.check(&self.graph)?;
        let offsets = &self.store.weight_offsets;
        let offset_of = |value: &str| offsets.get(&value.as_ptr().addr()).copied().unwrap_or(0);
        super::weights::set(&mut self.graph, options, offset_of)?;
        require_weights(&self.graph, &self.edge_offsets.unwrap_or_default())?;
        let is_plain = matches!(self.graph.attributes.get("clusterrank"), Some("none" | "global"));
        for subgraph in &mut self.graph.subgraphs {
            scopes::tidy(&mut subgraph.vertices);
            subgraph.is_plain = is_plain;
        }
        self.graph.edges.shrink_to_fit();
        Ok(self.graph)
    }

    pub(super) fn set_defaults(
        &mut self,
        keyword: Keyword,
        settings: &mut Vec<Setting>,
    ) -> Result<(), Fault> {
        // A key tells one edge from its twins, so it cannot be a default.
        settings.retain(|setting| keyword != Keyword::Edge || setting.name != "key");
        if self.scopes.is_top_level() {
            // As in Graphviz, `-G`, `-N` and `-E` win here, and nowhere else.
            let fixed = match keyword {
                Keyword::Node => &self.fixed.vertex,
                Keyword::Edge => &self.fixed.edge,
                _ => &self.fixed.graph,
            };
            settings.retain(|setting| fixed.find(&setting.name).is_none());
        }
        self.scopes.set(keyword, settings, &mut self.graph, &mut self.store)
    }

    pub(super) fn open_subgraph(&mut self, name: Cow<'a, str>, offset: usize) -> Result<(), Fault> {
        self.scopes.open(name, &mut self.graph, &mut self.store, offset)
    }

    pub(super) fn close_subgraph(&mut self, ends: &mut Ends, offset: usize) -> Result<(), Fault> {
        match self.scopes.close(&mut self.graph, &mut self.store, offset)? {
            Closed::Kept(index) => ends.close(|_| End::Subgraph(index), &mut self.store, offset),
            Closed::Dropped(vertices) => {
                for vertex in vertices {
                    ends.add(vertex, None, &mut self.store, offset)?;
                }
                ends.close(End::Group, &mut self.store, offset)
            }
        }
    }

    /// A vertex takes the defaults of the scope that first mentions it.
    #[inline]
    pub(super) fn mention(
        &mut self,
        name: &Token,
        port: Option<Token<'a>>,
        ends: &mut Ends<'a>,
    ) -> Result<(), Fault> {
        let known = self.graph.vertex_count();
        let vertex = self.graph.intern(&name.text);
        if vertex as usize == known {
            VERTICES.check(known + 1, name.offset)?;
            self.store.spend(name.text.len(), name.offset)?;
            self.graph.vertex_attributes[known] = self.scopes.defaults().vertex.clone();
        }
        self.scopes.mention(vertex, &mut self.store, name.offset)?;
        ends.add(vertex, port, &mut self.store, name.offset)
    }

    pub(super) fn start_statement(&mut self) -> Ends<'a> {
        self.spare.pop().unwrap_or_default()
    }

    pub(super) fn finish_statement(
        &mut self,
        mut ends: Ends<'a>,
        settings: &[Setting<'a>],
        offset: usize,
    ) -> Result<(), Fault> {
        match ends.ends[..] {
            [End::Vertices(_)] => self.set_vertices(&ends.endpoints, settings)?,
            // Graphviz ignores attributes after a lone subgraph.
            [_] => {}
            _ => self.add_edges(&ends, settings, offset)?,
        }
        ends.clear();
        self.spare.push(ends);
        Ok(())
    }

    fn set_vertices(&mut self, vertices: &[Endpoint], settings: &[Setting]) -> Result<(), Fault> {
        let defaults = &self.scopes.defaults().vertex;
        for endpoint in vertices {
            let attributes = &mut self.graph.vertex_attributes[endpoint.vertex as usize];
            if attributes.shares_storage_with(defaults) {
                *attributes = self.store.combine(defaults, settings)?;
            } else {
                self.store.apply(attributes, settings)?;
            }
        }
        Ok(())
    }

    fn add_edges(
        &mut self,
        ends: &Ends<'a>,
        settings: &[Setting<'a>],
        offset: usize,
    ) -> Result<(), Fault> {
        let attributes = self.store.combine(&self.scopes.defaults().edge, settings)?;
        let identity = self.identity(settings)?;
        let statement =
            EdgeStatement { ports: &ends.ports, settings, attributes, identity, offset };
        for (tails, heads) in ends.ends.iter().zip(&ends.ends[1..]) {
            let (tail_count, head_count) = self.count_edges(tails, heads, offset)?;
            for tail in 0..tail_count {
                let tail = ends.endpoint(tails, tail, &self.graph.subgraphs);
                for head in 0..head_count {
                    let head = ends.endpoint(heads, head, &self.graph.subgraphs);
                    self.add_edge(tail, head, &statement)?;
                }
            }
        }
        Ok(())
    }

    fn identity(&mut self, settings: &[Setting<'a>]) -> Result<Option<u32>, Fault> {
        if self.graph.strict {
            return Ok(Some(0));
        }
        let Some(key) = settings.iter().rfind(|setting| setting.name == "key") else {
            return Ok(None);
        };
        let fresh = self.keys.len() as u32;
        let number = *self.keys.entry(key.value.text.clone()).or_insert(fresh);
        if number == fresh {
            self.store.spend(TABLE_ENTRY_BYTES, key.value.offset)?;
        }
        Ok(Some(number))
    }

    /// The sizes of two ends, whose product is checked before any edge is made.
    #[inline]
    fn count_edges(
        &mut self,
        tails: &End,
        heads: &End,
        offset: usize,
    ) -> Result<(usize, usize), Fault> {
        let subgraphs = &mut self.graph.subgraphs;
        if tails.len(subgraphs) == 0 || heads.len(subgraphs) == 0 {
            return Ok((0, 0));
        }
        for end in [tails, heads] {
            if let &End::Subgraph(index) = end {
                scopes::tidy(&mut subgraphs[index].vertices);
            }
        }
        let counts = (tails.len(subgraphs), heads.len(subgraphs));
        self.edge_mentions = self.edge_mentions.saturating_add(counts.0.saturating_mul(counts.1));
        EDGES.check(self.edge_mentions, offset).map(|()| counts)
    }

    #[inline]
    fn add_edge(
        &mut self,
        tail: Endpoint,
        head: Endpoint,
        statement: &EdgeStatement,
    ) -> Result<(), Fault> {
        let (source, target) = (tail.vertex, head.vertex);
        if let Some(identity) = statement.identity {
            let in_order = self.graph.directed || source <= target;
            let name =
                if in_order { (source, target, identity) } else { (target, source, identity) };
            let fresh = self.graph.edges.len() as u32;
            let index = *self.named_edges.entry(name).or_insert(fresh);
            if index != fresh {
                return self.update_edge(index as usize, tail, head, statement);
            }
            self.store.spend(NAMED_EDGE_BYTES, statement.offset)?;
        }
        let attributes = match (tail.port, head.port) {
            (None, None) => statement.attributes.clone(),
            _ => self
                .store
                .combine(&self.scopes.defaults().edge, &statement.with_ports(tail, head))?,
        };
        self.graph.edges.push(Edge { source, target, attributes });
        self.edge_offsets.iter_mut().for_each(|offsets| offsets.push(statement.offset));
        Ok(())
    }

    fn update_edge(
        &mut self,
        index: usize,
        tail: Endpoint,
        head: Endpoint,
        statement: &EdgeStatement,
    ) -> Result<(), Fault> {
        let edge = &mut self.graph.edges[index];
        let (tail, head) = if edge.source == tail.vertex { (tail, head) } else { (head, tail) };
        self.store.apply(&mut edge.attributes, &statement.with_ports(tail, head))
    }
}

impl<'a> EdgeStatement<'_, 'a> {
    /// The ports as attributes, then the statement's own attributes, which override them.
    fn with_ports(&self, tail: Endpoint, head: Endpoint) -> Vec<Setting<'a>> {
        let port = |(name, port): (&'static str, Option<u32>)| {
            Some(Setting { name: name.into(), value: self.ports[port? as usize].clone() })
        };
        let ports = [("tailport", tail.port), ("headport", head.port)].into_iter().filter_map(port);
        ports.chain(self.settings.iter().cloned()).collect()
    }
}
