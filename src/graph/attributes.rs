//! DOT attributes of a graph, subgraph, vertex or edge.

use std::sync::{Arc, LazyLock};

use foldhash::{HashMap, HashSet};

/// A list longer than this gets an index, so that setting many attributes takes linear time.
const LONGEST_SCAN: usize = 32;

/// Graphviz's attributes of vertices and edges.
const GRAPHVIZ: &str = "URL _draw_ _hdraw_ _hldraw_ _ldraw_ _tdraw_ _tldraw_ area arrowhead arrowsize \
    arrowtail class color colorscheme comment constraint decorate dir distortion edgeURL edgehref \
    edgetarget edgetooltip fillcolor fixedsize fontcolor fontname fontsize gradientangle group headURL \
    head_lp headclip headhref headlabel headport headtarget headtooltip height href id image imagepos \
    imagescale label labelURL labelangle labeldistance labelfloat labelfontcolor labelfontname \
    labelfontsize labelhref labelloc labeltarget labeltooltip layer len lhead lp ltail margin minlen \
    nojustify ordering orientation pencolor penwidth peripheries pin pos radius rects regular root samehead sametail \
    samplepoints shape shapefile showboxes sides skew sortv style tailURL tail_lp tailclip tailhref \
    taillabel tailport tailtarget tailtooltip target texlbl tooltip vertices weight width xlabel xlp z";

/// One `name=value` pair.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Attribute {
    pub(crate) name: Arc<str>,
    /// The value with only `\"` and line continuations resolved; `\n`, `\N` and `\\` stay as written.
    pub(crate) value: Arc<str>,
    /// Whether the value was an HTML string, `<...>`; `value` lacks the outer brackets.
    pub(crate) html: bool,
}

/// Attributes in the order in which they were first set.
///
/// Clones share their storage, so a default given to a million edges is held once.
#[derive(Clone, Default)]
pub struct Attributes(Option<Arc<List>>);

#[derive(Clone)]
enum List {
    /// A weight or a label on each edge is common enough to earn a single allocation.
    One(Attribute),
    Few(Vec<Attribute>),
    Many(Box<Indexed>),
}

#[derive(Clone)]
struct Indexed {
    items: Vec<Attribute>,
    positions: HashMap<Arc<str>, usize>,
}

impl Attributes {
    /// The value of an attribute.
    pub fn get(&self, name: &str) -> Option<&str> {
        self.find(name).map(|attribute| &*attribute.value)
    }

    /// Sets an attribute, as `name="value"` does in DOT.
    pub fn set(&mut self, name: &str, value: &str) {
        self.insert(Attribute { name: name.into(), value: value.into(), html: false });
    }

    /// The names and values, in the order in which they were first set.
    pub fn iter(&self) -> impl ExactSizeIterator<Item = (&str, &str)> {
        self.as_slice().iter().map(|attribute| (&*attribute.name, &*attribute.value))
    }

    /// Whether a vertex's label is read as fields: its shape, which is `usual` unless it has one,
    /// is a record, and its label is no HTML table.
    pub(crate) fn is_record(&self, usual: &str) -> bool {
        let shape = self.get("shape").map(str::trim).filter(|it| !it.is_empty()).unwrap_or(usual);
        let is_table = |it: &Attribute| it.html && it.value.to_ascii_lowercase().contains("<table");
        ["record", "mrecord"].iter().any(|name| shape.eq_ignore_ascii_case(name))
            && !self.find("label").is_some_and(is_table)
    }

    /// As DOT has it: `true`, `yes` or a number that is not 0.
    pub(crate) fn is_true(&self, name: &str) -> bool {
        self.get(name).map(str::trim).is_some_and(|value| {
            ["true", "yes"].iter().any(|word| value.eq_ignore_ascii_case(word))
                || value.parse::<i32>().is_ok_and(|number| number != 0)
        })
    }

    /// Whether `style` hides what has these attributes.
    pub fn is_invisible(&self) -> bool {
        let mut items = self.get("style").into_iter().flat_map(|list| list.split([',', ' ']));
        items.any(|item| ["invis", "invisible"].iter().any(|name| item.eq_ignore_ascii_case(name)))
    }

    /// Whether Graphviz gives vertices or edges an attribute of this name. Any other is the user's data.
    pub(crate) fn is_graphviz(name: &str) -> bool {
        static NAMES: LazyLock<HashSet<&str>> = LazyLock::new(|| GRAPHVIZ.split(' ').collect());
        NAMES.contains(name)
    }

    pub(crate) fn find(&self, name: &str) -> Option<&Attribute> {
        let list = self.0.as_deref()?;
        list.position(name).map(|position| &list.items()[position])
    }

    pub(crate) fn insert(&mut self, attribute: Attribute) {
        match &mut self.0 {
            Some(list) => Arc::make_mut(list).insert(attribute),
            None => self.0 = Some(Arc::new(List::One(attribute))),
        }
    }

    pub(crate) fn as_slice(&self) -> &[Attribute] {
        self.0.as_deref().map_or(&[], List::items)
    }

    /// Whether both are clones of one list. Takes constant time, unlike `==`.
    pub(crate) fn shares_storage_with(&self, other: &Self) -> bool {
        self.0.as_ref().map(Arc::as_ptr) == other.0.as_ref().map(Arc::as_ptr)
    }

    /// Whether the next change has to allocate a list of its own.
    pub(crate) fn is_shared(&self) -> bool {
        self.0.as_ref().is_none_or(|list| Arc::strong_count(list) > 1)
    }

    /// The same attributes but for one.
    pub(crate) fn without(&self, name: &str) -> Self {
        let mut rest = Self::default();
        for attribute in self.as_slice().iter().filter(|attribute| &*attribute.name != name) {
            rest.insert(attribute.clone());
        }
        rest
    }
}

impl PartialEq for Attributes {
    fn eq(&self, other: &Self) -> bool {
        self.shares_storage_with(other) || self.as_slice() == other.as_slice()
    }
}

impl Eq for Attributes {}

impl std::fmt::Debug for Attributes {
    fn fmt(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        formatter.debug_map().entries(self.iter()).finish()
    }
}

impl List {
    fn items(&self) -> &[Attribute] {
        match self {
            Self::One(item) => std::slice::from_ref(item),
            Self::Few(items) => items,
            Self::Many(indexed) => &indexed.items,
        }
    }

    fn position(&self, name: &str) -> Option<usize> {
        match self {
            Self::Many(indexed) => indexed.positions.get(name).copied(),
            _ => self.items().iter().position(|attribute| &*attribute.name == name),
        }
    }

    fn insert(&mut self, attribute: Attribute) {
        match (self.position(&attribute.name), &mut *self) {
            (Some(_), Self::One(old)) => *old = attribute,
            (Some(position), Self::Few(items)) => items[position] = attribute,
            (Some(position), Self::Many(indexed)) => indexed.items[position] = attribute,
            (None, Self::One(first)) => *self = Self::Few(vec![first.clone(), attribute]),
            (None, Self::Few(items)) => {
                items.reserve_exact(1);
                items.push(attribute);
                if items.len() > LONGEST_SCAN {
                    let items = std::mem::take(items);
                    let positions = items.iter().map(|item| item.name.clone()).zip(0..).collect();
                    *self = Self::Many(Box::new(Indexed { items, positions }));
                }
            }
            (None, Self::Many(indexed)) => {
                indexed.positions.insert(attribute.name.clone(), indexed.items.len());
                indexed.items.push(attribute);
            }
        }
    }
}
