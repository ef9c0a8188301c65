//! GraphML, with the labels and colours of Gephi and yEd, and yEd's arrowheads. A nested graph is a
//! cluster.

use foldhash::HashMap;

use super::error::{ErrorKind, Fault, Warnings, quoted};
use super::limits::VALUES_OF_ONE;
use super::network::Network;
use super::several::Graphs;
use super::xml::{Document, Element};
use super::yed::{self, ArrowFinder};
use super::{Options, foreign};

/// A name, a value and its offset.
type Value = (String, String, usize);

struct Reader<'a, 'w> {
    document: Document<'a>,
    network: Network<'a>,
    /// The name of each key, by its id.
    names: HashMap<String, String>,
    node_defaults: Vec<Value>,
    edge_defaults: Vec<Value>,
    arrows: ArrowFinder,
    warnings: &'w mut Warnings,
}

pub(super) fn read(
    text: &str,
    options: &Options,
    graphs: &mut Graphs,
    warnings: &mut Warnings,
) -> Result<(), Fault> {
    let mut document = Document::new(text);
    match document.child()? {
        Some(root) if root.name() == "graphml" => {}
        Some(root) => {
            return Err(foreign::unsupported(&format!(
                "XML with the root {}",
                quoted(root.name())
            )));
        }
        None => return Err(Fault::whole("there is no `<graphml>` element")),
    }
    let mut reader = Reader {
        document,
        network: Network::new(options),
        names: HashMap::default(),
        node_defaults: Vec::new(),
        edge_defaults: Vec::new(),
        arrows: ArrowFinder::default(),
        warnings,
    };
    // Documents that were joined with `cat` have several roots.
    loop {
        while let Some(element) = reader.document.child()? {
            match element.name() {
                "key" => reader.key(&element)?,
                "data" => shared_styles(&mut reader.document, &mut reader.arrows)?,
                "graph"
                    if graphs.begin(&element.get("id")?.unwrap_or_default(), element.offset)? =>
                {
                    reader.graph(&element, None, false)?;
                    let network = std::mem::replace(&mut reader.network, Network::new(options));
                    graphs.add(network.finish(false, reader.warnings)?)?;
                }
                _ => reader.document.skip()?,
            }
        }
        if reader.document.child()?.is_none() {
            break;
        }
        reader.node_defaults.clear();
        reader.edge_defaults.clear();
    }
    if graphs.is_empty() { Err(Fault::whole("there is no `<graph>` element")) } else { Ok(()) }
}

fn not_read(element: &Element, what: &str) -> Fault {
    Fault::at(element.offset, format!("this is {what}, which glpdraw cannot draw"))
        .kind(ErrorKind::Unsupported)
        .hint("replace it with a node, and an edge to each of its ends")
}

impl Reader<'_, '_> {
    fn key(&mut self, key: &Element) -> Result<(), Fault> {
        let id = key.need("id")?;
        // yEd's keys for its drawings have no name, and their data no text of its own.
        let name = key.get("attr.name")?.unwrap_or(id.clone());
        let owner = key.get("for")?;
        while let Some(child) = self.document.child()? {
            let text = self.document.text(|document, _| document.skip())?;
            if child.name() == "default" && !text.trim().is_empty() {
                for (kind, defaults) in
                    [("node", &mut self.node_defaults), ("edge", &mut self.edge_defaults)]
                {
                    if owner.as_deref().is_none_or(|owner| owner == kind || owner == "all") {
                        defaults.push((name.to_string(), text.trim().into(), child.offset));
                        VALUES_OF_ONE.check(defaults.len(), child.offset)?;
                    }
                }
            }
        }
        self.names.insert(id.into(), name.into());
        Ok(())
    }

    /// `group` is the id of the node that holds the graph. The depth of the calls is that of the
    /// elements, which has a limit.
    fn graph(
        &mut self,
        graph: &Element,
        group: Option<&str>,
        is_directed: bool,
    ) -> Result<(), Fault> {
        let is_directed =
            graph.get("edgedefault")?.map_or(is_directed, |default| default == "directed");
        if group.is_none() {
            self.network.builder.graph.directed = is_directed;
        }
        while let Some(element) = self.document.child()? {
            match element.name() {
                "node" => self.node(&element, group, is_directed)?,
                "edge" => self.edge(&element, is_directed)?,
                "hyperedge" => return Err(not_read(&element, "a hyperedge")),
                _ => self.document.skip()?,
            }
        }
        Ok(())
    }

    fn node(
        &mut self,
        node: &Element,
        group: Option<&str>,
        is_directed: bool,
    ) -> Result<(), Fault> {
        let id = node.need("id")?;
        let vertex = self.network.declare(&id, node.offset, self.warnings)?;
        group.into_iter().for_each(|group| self.network.put_in(vertex, group, node.offset));
        let mut values = Vec::new();
        while let Some(child) = self.document.child()? {
            match child.name() {
                "data" => self.data(&child, &mut values)?,
                "graph" => self.graph(&child, Some(&id), is_directed)?,
                _ => self.document.skip()?,
            }
        }
        let builder = &mut self.network.builder;
        for (name, value, offset) in complete(&mut values, &self.node_defaults, builder.is_full()) {
            builder.set_of_vertex(vertex, name, value, *offset);
        }
        Ok(())
    }

    fn edge(&mut self, edge: &Element, is_directed: bool) -> Result<(), Fault> {
        self.network.edge(&edge.need("source")?, &edge.need("target")?, edge.offset)?;
        let is_directed =
            edge.get("directed")?.map_or(is_directed, |own| own == "true" || own == "1");
        let mut values =
            Vec::from_iter(edge.get("label")?.map(|it| ("label".into(), it.into(), edge.offset)));
        self.arrows.found = None;
        while let Some(child) = self.document.child()? {
            match child.name() {
                "data" => self.data(&child, &mut values)?,
                "graph" => return Err(not_read(&child, "a graph within an edge")),
                _ => self.document.skip()?,
            }
        }
        let builder = &mut self.network.builder;
        match self.arrows.found.take() {
            Some(arrows) => yed::point(arrows, builder),
            None => builder.set_directed(is_directed),
        }
        for (name, value, offset) in complete(&mut values, &self.edge_defaults, builder.is_full()) {
            builder.set_named(name, value, *offset);
        }
        Ok(())
    }

    fn data(&mut self, data: &Element, values: &mut Vec<Value>) -> Result<(), Fault> {
        let key = data.need("key")?;
        let arrows = &mut self.arrows;
        let text =
            self.document.text(|document, element| drawing(document, &element, values, arrows))?;
        if !text.trim().is_empty() {
            let name = self.names.get(&*key).map_or(&*key, |name| name);
            // Gephi calls it `Edge Label`.
            let name = if name == "Edge Label" { "label" } else { name };
            values.push((name.into(), text.trim().into(), data.offset));
        }
        VALUES_OF_ONE.check(values.len(), data.offset)
    }
}

/// Takes the arrowheads from the styles that yEd Live keeps at the top of a file.
fn shared_styles(document: &mut Document, arrows: &mut ArrowFinder) -> Result<(), Fault> {
    while let Some(element) = document.child()? {
        shared_styles(document, arrows)?;
        arrows.note(&element)?;
    }
    Ok(())
}

/// Takes the arrowheads and the first label and fill from one of yEd's drawings.
fn drawing(
    document: &mut Document,
    element: &Element,
    values: &mut Vec<Value>,
    arrows: &mut ArrowFinder,
) -> Result<(), Fault> {
    let text = document.text(|document, inner| drawing(document, &inner, values, arrows))?;
    let (name, value) = match element.name() {
        "NodeLabel" | "EdgeLabel" | "Label.Text" => ("label", Some(text.trim().into())),
        "Label" => ("label", element.get("Text")?),
        "Fill" => ("color", element.get("color")?),
        _ => return arrows.note(element),
    };
    if let Some(value) = value.filter(|it| !it.is_empty() && values.iter().all(|old| old.0 != name))
    {
        values.push((name.into(), value.into(), element.offset));
    }
    Ok(())
}

/// An item's values, with Gephi's three channels as a colour, and the defaults that it does not
/// override. Once the data `is_full`, defaults would only take time.
fn complete<'v>(
    values: &'v mut Vec<Value>,
    defaults: &'v [Value],
    is_full: bool,
) -> impl Iterator<Item = &'v Value> {
    let find = |name: &str| values.iter().find(|it| it.0 == name);
    if let ([Some(red), Some(green), Some(blue)], None) = (["r", "g", "b"].map(find), find("color"))
    {
        values.push(("color".into(), format!("rgb({},{},{})", red.1, green.1, blue.1), red.2));
    }
    let own: foldhash::HashSet<&str> = values
        .iter()
        .take(if defaults.is_empty() { 0 } else { usize::MAX })
        .map(|it| &*it.0)
        .collect();
    let defaults = if is_full { &[] } else { defaults };
    values.iter().chain(defaults.iter().filter(move |default| !own.contains(&*default.0)))
}
