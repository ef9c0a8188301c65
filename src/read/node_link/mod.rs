//! Node-link JSON: a list of nodes and a list of links, as NetworkX, D3, Cytoscape, vis.js,
//! graphology and the JSON Graph Format have them, or the links alone.

mod arrows;
mod value;

use std::borrow::Cow;

use super::Options;
use super::error::{ErrorKind, Fault, Warnings};
use super::limits::VERTICES;
use super::network::Network;
use super::several::Graphs;
use crate::Graph;
use value::{Object, Value};

const NODES: [&str; 2] = ["nodes", "vertices"];
const LINKS: [&str; 2] = ["links", "edges"];
/// The objects that can stand round those lists, and round the values of one node or link.
const WRAPPERS: [&str; 2] = ["elements", "graph"];
const VALUES: [&str; 4] = ["data", "attributes", "metadata", "properties"];
const IDS: [&str; 4] = ["id", "key", "name", "label"];
const ENDS: [[&str; 2]; 2] = [["source", "target"], ["from", "to"]];

/// Whether a text starts as JSON does. `[[Home]] [[Help]]` is an edge between pages of a wiki.
pub(super) fn has_opening(text: &str) -> bool {
    let mut characters = text.chars().filter(|character| !character.is_whitespace());
    let opening = [(); 3].map(|()| characters.next().unwrap_or_default());
    matches!(
        opening,
        ['{', '"' | '}', _] | ['[', '{' | ']', _] | ['[', '[', '"' | '[' | '-' | '0'..='9']
    )
}

/// Where the parts of a document are.
#[derive(Default)]
struct Parts<'a> {
    nodes: Option<Value<'a>>,
    links: Vec<Value<'a>>,
    /// Cytoscape may have both kinds in one list, which is then the first of `links`.
    is_mixed: bool,
    /// If the document says.
    is_directed: Option<bool>,
    /// vis.js's `arrows` for the links that have none of their own.
    arrows: Option<Value<'a>>,
}

pub(super) fn read(
    text: &str,
    options: &Options,
    graphs: &mut Graphs,
    warnings: &mut Warnings,
) -> Result<(), Fault> {
    let text = value::prepare(text)?;
    let whole = Value::parse(&text)?;
    // The JSON Graph Format can list several.
    let object = whole.is_object().then(|| whole.object()).transpose()?;
    let Some(list) = object.and_then(|it| it.get(&["graphs"])).filter(|it| it.is_list()) else {
        return graphs.add_only(graph(whole, false, options, warnings)?);
    };
    list.each(|_, item| {
        let name = item.object()?.get(&["id", "label"]).map(Value::text).transpose()?;
        if graphs.begin(&name.unwrap_or_default(), item.offset)? {
            graphs.add(graph(item, true, options, warnings)?)?;
        }
        Ok(())
    })?;
    if graphs.is_empty() { Err(Fault::at(list.offset, "this list has no graph")) } else { Ok(()) }
}

/// A graph `is_jgf` if it stands where the JSON Graph Format has its own.
fn graph(
    value: Value,
    is_jgf: bool,
    options: &Options,
    warnings: &mut Warnings,
) -> Result<Graph, Fault> {
    let mut parts = Parts::default();
    parts.find(value, is_jgf)?;
    let mut reader = Reader { network: Network::new(options), order: Vec::new(), has_ids: false };
    reader.network.builder.graph.directed = parts.is_directed.unwrap_or(false);
    if let Some(nodes) = parts.nodes {
        nodes.each(|name, node| reader.node(name, node, warnings))?;
    }
    let is_node =
        |item: Value| Ok::<_, Fault>(parts.is_mixed && item.is_object() && is_node(item)?);
    for list in parts.links.iter().filter(|_| parts.is_mixed) {
        list.each(
            |_, item| if is_node(item)? { reader.node(None, item, warnings) } else { Ok(()) },
        )?;
    }
    let by_index = reader.are_indices(&parts)?;
    for list in &parts.links {
        list.each(
            |_, link| {
                if is_node(link)? { Ok(()) } else { reader.link(link, by_index, parts.arrows) }
            },
        )?;
    }
    if parts.links.is_empty() || parts.is_mixed && reader.network.builder.graph.edges.is_empty() {
        warnings.add(
            "no edges",
            None,
            || "the file has no `links` or `edges`, so the graph has none",
        );
    }
    reader.network.finish(!reader.has_ids, warnings)
}

impl<'a> Parts<'a> {
    fn find(&mut self, value: Value<'a>, is_jgf: bool) -> Result<(), Fault> {
        if value.is_list() {
            (self.links, self.is_mixed) = (vec![value], true);
            return Ok(());
        }
        let object = value.object()?;
        let settings = object.get(&["options"]).map(Value::object).transpose()?;
        let setting = |name| settings.as_ref()?.get(&[name]);
        if let Some(edges) = setting("edges") {
            self.arrows = edges.object()?.get(&["arrows"]);
        }
        let direction = object.get(&["directed"]).or_else(|| setting("type"));
        if let Some(direction) = direction {
            self.is_directed =
                Some(matches!(&*direction.text()?, "true" | "1" | "directed" | "mixed"));
        }
        // That format's graphs are directed unless they say otherwise.
        if is_jgf && object.get(&["edges"]).is_some() {
            self.is_directed.get_or_insert(true);
        }
        self.nodes = object.get(&NODES);
        self.links = LINKS.iter().filter_map(|&name| object.get(&[name])).collect();
        match object.find(&WRAPPERS) {
            _ if object.get(&["adjacency"]).is_some() => {}
            _ if self.nodes.is_some() || !self.links.is_empty() => return Ok(()),
            Some((name, inner)) => return self.find(inner, name == "graph"),
            None => {}
        }
        Err(Fault::whole("this JSON is no node-link graph").kind(ErrorKind::Unsupported).hint(
            "it needs a list `links` or `edges`, in which each has a `source` and a `target`",
        ))
    }
}

/// The values of a node or link, those of an inner object such as Cytoscape's `data` included.
fn fields(item: Value<'_>) -> Result<Object<'_>, Fault> {
    let mut object = item.object()?;
    if let Some((name, inner)) = object.find(&VALUES).filter(|(_, inner)| inner.is_object()) {
        // Beside its data, Cytoscape keeps the state of its own window.
        let is_cytoscape = name == "data" && object.get(&["id", "key", "source", "from"]).is_none();
        object.0.retain(|(own, _)| own != name && !is_cytoscape);
        object.0.extend(inner.object()?.0);
    }
    Ok(object)
}

/// Whether an item of a list of both kinds is a node. Cytoscape's say so in `group`, or else are
/// edges only if they have both ends.
fn is_node(item: Value) -> Result<bool, Fault> {
    let (object, values) = (item.object()?, fields(item)?);
    let is_cytoscape = object.get(&["data"]).is_some_and(Value::is_object);
    let has = |name: &&'static str| values.get(&[name]).is_some();
    Ok(match object.get(&["group"]).map(Value::text).transpose()?.as_deref() {
        Some("nodes") if is_cytoscape => true,
        Some("edges") => false,
        _ if is_cytoscape => has(&"id") && !ENDS[0].iter().all(has),
        _ => has(&"id") && !ENDS.as_flattened().iter().any(has),
    })
}

/// A link's two ends, and its other values. A list is `[source, target]` with perhaps a weight or an
/// object after them.
fn split(link: Value<'_>) -> Result<([Value<'_>; 2], Object<'_>), Fault> {
    if !link.is_list() {
        let mut values = fields(link)?;
        // vis.js's `from` and `to` may have a `source` beside them that is data.
        let given = |names: &[&'static str; 2]| {
            names.iter().filter(|name| values.get(&[name]).is_some()).count()
        };
        let names = if given(&ENDS[1]) > given(&ENDS[0]) { ENDS[1] } else { ENDS[0] };
        let [source, target] = names.map(|name| {
            values
                .get(&[name])
                .ok_or_else(|| Fault::at(link.offset, format!("this link has no `{name}`")))
        });
        values.0.retain(|(name, _)| !names.contains(&&**name));
        return Ok(([source?, target?], values));
    }
    let wrong =
        || Fault::at(link.offset, "a link in a list is a source, a target and at most a weight");
    let mut items = Vec::new();
    link.each(|_, item| (items.len() < 3).then(|| items.push(item)).ok_or_else(wrong))?;
    let values = match items.get(2) {
        Some(&more) if !more.is_object() => Object(vec![("weight".into(), more)]),
        more => more.map_or(Ok(Object(Vec::new())), |more| more.object())?,
    };
    Ok((*items.first_chunk().ok_or_else(wrong)?, values))
}

/// The name that a link's end gives. D3 puts the node itself there once it has run.
fn end_name(end: Value<'_>) -> Result<Cow<'_, str>, Fault> {
    let id = if end.is_object() { end.object()?.get(&IDS) } else { Some(end) };
    let name = id.map(Value::text).transpose()?.filter(|name| !name.is_empty());
    name.ok_or_else(|| Fault::at(end.offset, "this end of a link names no node"))
}

struct Reader<'a> {
    network: Network<'a>,
    /// The vertex of each node.
    order: Vec<u32>,
    /// Whether any node has an id. Without one, a node is known by its place in the list.
    has_ids: bool,
}

impl Reader<'_> {
    /// `name` is the node's key, if the nodes are in an object.
    fn node(
        &mut self,
        name: Option<Cow<str>>,
        node: Value,
        warnings: &mut Warnings,
    ) -> Result<(), Fault> {
        let values = fields(node)?;
        let own = if node.is_object() { values.find(&IDS[..2]) } else { Some(("", node)) };
        let id = name.map(Ok).or(own.map(|(_, id)| id.text())).transpose()?;
        self.has_ids |= id.is_some();
        let id = id.unwrap_or_else(|| self.order.len().to_string().into());
        let vertex = self.network.declare(&id, node.offset, warnings)?;
        self.order.push(vertex);
        VERTICES.check(self.order.len(), node.offset)?;
        for (name, value) in values.0.iter().filter(|(name, _)| own.is_none_or(|own| own.0 != name))
        {
            let text = value.text()?;
            if name == "parent" && node.object()?.get(&["data"]).is_some() {
                self.network.put_in(vertex, &text, value.offset);
            }
            self.network.builder.set_of_vertex(vertex, name, &text, value.offset);
        }
        Ok(())
    }

    /// Whether links give the places of nodes in their list: all ends are bare numbers, and some are
    /// no id. With numbers for ids, every end must also be a place, as NetworkX 1 wrote them.
    fn are_indices(&self, parts: &Parts) -> Result<bool, Fault> {
        let graph = &self.network.builder.graph;
        if parts.nodes.is_none() || self.order.is_empty() {
            return Ok(false);
        }
        let (mut are_numbers, mut are_ids, mut are_places) = (true, true, true);
        for list in &parts.links {
            list.each(|_, link| {
                if !are_numbers {
                    return Ok(());
                }
                for end in split(link)?.0 {
                    are_numbers &= end.index().is_some();
                    are_ids &= graph.vertex(&end.text()?).is_some();
                    are_places &= end.index().is_some_and(|index| index < self.order.len());
                }
                Ok(())
            })?;
        }
        let ids_are_numbers = self.has_ids && graph.names().all(super::scan::is_number);
        Ok(are_numbers && !are_ids && (are_places || !ids_are_numbers))
    }

    fn link(
        &mut self,
        link: Value,
        by_index: bool,
        usual_arrows: Option<Value>,
    ) -> Result<(), Fault> {
        let (ends, values) = split(link)?;
        if by_index {
            let [source, target] = ends.map(|end| {
                end.index().and_then(|index| self.order.get(index).copied()).ok_or_else(|| {
                    let count = self.order.len();
                    Fault::at(
                        end.offset,
                        format!("there is no such node among the {count}, counted from 0"),
                    )
                })
            });
            self.network.builder.connect(source?, target?, link.offset)?;
        } else {
            self.network.edge(&end_name(ends[0])?, &end_name(ends[1])?, link.offset)?;
        }
        let builder = &mut self.network.builder;
        if let Some(arrows) = values.get(&["arrows"]).or(usual_arrows) {
            arrows::point(arrows::heads(arrows)?, builder);
        }
        for (name, value) in &values.0 {
            match (&**name, &*value.text()?) {
                ("directed", text @ ("true" | "false")) => builder.set_directed(text == "true"),
                ("undirected", "true") => builder.set_directed(false),
                ("arrows", _) => {}
                (name, text) => builder.set_named(name, text, value.offset),
            }
        }
        Ok(())
    }
}
