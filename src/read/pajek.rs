//! Pajek: `*Vertices`, then sections of arcs and edges as pairs, lists or a matrix, and perhaps
//! partitions and vectors, which give each vertex a value. A project has these in any order, and can
//! have several networks.

use foldhash::HashSet;

use super::Options;
use super::builder::Builder;
use super::error::{Fault, Warnings, quoted};
use super::limits::{Limit, VERTICES};
use super::network::Network;
use super::scan::{self, Line};
use super::several::Graphs;
use crate::{Graph, entities};

/// Words that stand alone after a vertex's coordinates; the others come in pairs.
const SHAPES: [&str; 9] =
    ["ellipse", "box", "diamond", "triangle", "cross", "empty", "house", "man", "woman"];

/// The file is read once for each.
const NETWORKS: Limit = Limit { most: 1000, described: "1,000 networks in a Pajek project" };

/// What a project holds beside networks. Each can have a line `*Vertices` of its own.
const OBJECTS: [&str; 5] = ["partition", "vector", "permutation", "cluster", "hierarchy"];

#[derive(Clone, Copy, PartialEq)]
enum Section<'a> {
    Before,
    Vertices,
    Pairs {
        is_directed: bool,
    },
    Lists {
        is_directed: bool,
    },
    Matrix,
    /// The name of a partition or vector.
    Values(&'a str),
    /// Whatever else a project file holds.
    Other,
}

fn lines(text: &str) -> impl Iterator<Item = Line<'_>> {
    scan::lines(text, 0)
        .filter(|line| !line.text.starts_with(['%', '#']) && !line.text.starts_with("/*"))
}

/// Whether a line is the heading with this keyword.
fn is_heading(line: &Line, keyword: &str) -> bool {
    let rest = line.text.strip_prefix('*').and_then(|text| scan::after_prefix(text, keyword));
    rest.is_some_and(|rest| {
        rest.is_empty() || rest.starts_with(|c: char| c.is_whitespace() || c.is_ascii_digit())
    })
}

fn may_open_network(line: &Line) -> bool {
    is_heading(line, "network") || is_heading(line, "vertices")
}

fn opens_object(line: &Line) -> bool {
    OBJECTS.iter().any(|keyword| is_heading(line, keyword))
}

pub(super) fn has_opening(text: &str) -> bool {
    let mut lines = lines(text);
    lines.next().is_some_and(|first| {
        may_open_network(&first) || (opens_object(&first) && lines.any(|it| may_open_network(&it)))
    })
}

/// The offset of the first network, which is 0 unless other objects come before it.
fn network_start(text: &str) -> Result<usize, Fault> {
    let Some(first) = lines(text).next().filter(opens_object) else { return Ok(0) };
    let is_start = |(above, line): &(Line, Line)| {
        may_open_network(line) && (is_heading(line, "network") || !opens_object(above))
    };
    let found = lines(text).zip(lines(text).skip(1)).find(is_start);
    found.map(|(_, line)| line.offset).ok_or_else(|| {
        Fault::at(first.offset, format!("the file has {}, but no network", quoted(first.text)))
    })
}

/// The words of a line. Quotes make one word of several.
fn words(line: Line<'_>) -> impl Iterator<Item = Result<&str, Fault>> {
    let mut rest = line.text;
    std::iter::from_fn(move || {
        let text = std::mem::take(&mut rest).trim_start();
        let split = match text.strip_prefix('"') {
            Some(content) => content.split_once('"'),
            None => text.split_once(char::is_whitespace).or(Some((text, ""))),
        };
        rest = split.map_or("", |(_, after)| after);
        let word = split.map(|(word, _)| word);
        (!text.is_empty()).then(|| {
            word.ok_or_else(|| Fault::at(line.offset_of(text), "this quote is never closed"))
        })
    })
}

struct Reader<'a> {
    network: Network<'a>,
    section: Section<'a>,
    /// The number of vertices, and of those in the first mode of a two-mode network.
    size: Option<(usize, usize)>,
    /// The cells or values read of this section.
    count: usize,
    /// Whether a further network has begun, whose edges are left out.
    is_past_network: bool,
    /// Of the partitions and vectors that have been read.
    value_names: HashSet<&'a str>,
}

pub(super) fn read(
    text: &str,
    options: &Options,
    graphs: &mut Graphs,
    warnings: &mut Warnings,
) -> Result<(), Fault> {
    let headings = || lines(text).filter(|line| is_heading(line, "network"));
    let name = |line: Line<'_>| line.text["*network".len()..].trim().trim_matches('"').to_owned();
    let start = network_start(text)?;
    let first = lines(text).find(|line| line.offset >= start);
    let first_name = first.filter(|line| is_heading(line, "network")).map(name);
    let further = headings().filter(|line| first.is_some_and(|first| line.offset > first.offset));
    let mut starts = vec![(start, first_name.unwrap_or_default())];
    starts.extend(further.map(|line| (line.offset, name(line))));
    NETWORKS.check(starts.len(), start)?;
    for (start, name) in starts {
        if graphs.begin(&name, start)? {
            graphs.add(network(text, start, options, warnings)?)?;
        }
    }
    Ok(())
}

/// The network that starts at an offset, with the partitions and vectors of the whole project.
fn network<'a>(
    text: &'a str,
    start: usize,
    options: &'a Options,
    warnings: &mut Warnings,
) -> Result<Graph, Fault> {
    let mut reader = Reader {
        network: Network::new(options),
        section: Section::Before,
        size: None,
        count: 0,
        is_past_network: false,
        value_names: HashSet::default(),
    };
    // What stands before the network is read after it, when its vertices are known.
    let from_network = lines(text).skip_while(|line| line.offset < start);
    let mut end = 0;
    for line in from_network.chain(lines(text).take_while(|line| line.offset < start)) {
        if line.text.starts_with('*') {
            reader.heading(line, end, warnings)?;
        } else {
            reader.data(line)?;
        }
        end = line.end();
    }
    reader.close_section(end, warnings)?;
    reader.size.ok_or_else(|| Fault::whole("there is no line `*Vertices`"))?;
    reader.network.finish(true, warnings)
}

impl<'a> Reader<'a> {
    /// `previous_end` is that of the line that was read before.
    fn heading(
        &mut self,
        line: Line<'a>,
        previous_end: usize,
        warnings: &mut Warnings,
    ) -> Result<(), Fault> {
        let end = line.text[1..]
            .find(|c: char| !c.is_ascii_alphabetic())
            .map_or(line.text.len(), |at| at + 1);
        let (keyword, rest) = (line.text[1..end].to_ascii_lowercase(), line.text[end..].trim());
        let is_directed = keyword.starts_with("arcs");
        if let ("vertices", Section::Values(name), 0) = (&*keyword, self.section, self.count) {
            self.check_values(name, rest, line.offset, warnings);
            return Ok(());
        }
        self.close_section(previous_end, warnings)?;
        self.count = 0;
        self.section = match (&*keyword, self.size, self.section) {
            ("network", None, _) => Section::Before,
            ("network", ..) => {
                self.is_past_network = true;
                Section::Other
            }
            ("vertices", None, _) => {
                let mut numbers = rest.split_whitespace().map(scan::whole_number);
                let count = numbers
                    .next()
                    .flatten()
                    .ok_or_else(|| Fault::at(line.end(), "expected the number of vertices"))?;
                VERTICES.check(count, line.offset)?;
                self.network.builder.graph.add_numbered("", 1..count + 1);
                self.size = Some((
                    count,
                    numbers.next().flatten().filter(|&first| first < count).unwrap_or(0),
                ));
                Section::Vertices
            }
            ("vertices", _, Section::Other) => Section::Other,
            // A first network needs no heading.
            ("vertices", ..) if self.is_past_network || line.offset < previous_end => {
                self.is_past_network = true;
                Section::Other
            }
            ("vertices", ..) => {
                return Err(Fault::at(line.offset, "the vertices are declared again"));
            }
            (_, None, _) => return Err(Fault::at(line.offset, "expected `*Vertices` first")),
            _ if self.is_past_network && !OBJECTS.contains(&&*keyword) => Section::Other,
            ("arcs" | "edges", ..) => Section::Pairs { is_directed },
            ("arcslist" | "edgeslist", ..) => Section::Lists { is_directed },
            ("matrix", ..) => Section::Matrix,
            ("partition" | "vector", ..) => {
                let name = if rest.is_empty() { &line.text[1..] } else { rest.trim_matches('"') };
                if self.value_names.insert(name) {
                    Section::Values(name)
                } else {
                    leave_out(line.text, ": another has its name", line.offset, warnings)
                }
            }
            _ => leave_out(line.text, "", line.offset, warnings),
        };
        Ok(())
    }

    /// Leaves out a partition or vector that declares the size of another network.
    fn check_values(&mut self, name: &str, size: &str, offset: usize, warnings: &mut Warnings) {
        let (count, _) = self.size.unwrap_or_default();
        let declared = size.split_whitespace().next().and_then(scan::whole_number);
        if let Some(declared) = declared.filter(|&declared| declared != count) {
            let why = format!(": it is for {declared} vertices, and the network has {count}");
            self.section = leave_out(name, &why, offset, warnings);
            self.value_names.remove(name);
        }
    }

    /// The rows and columns of a matrix. In a two-mode network they are the two modes.
    fn matrix_size(&self) -> (usize, usize) {
        let (count, first_mode) = self.size.unwrap_or_default();
        (if first_mode > 0 { first_mode } else { count }, count - first_mode)
    }

    fn close_section(&self, end: usize, warnings: &mut Warnings) -> Result<(), Fault> {
        let (rows, columns) = self.matrix_size();
        if self.section == Section::Matrix && self.count != rows * columns {
            let cause = format!("the matrix has {} cells, and not {rows} by {columns}", self.count);
            return Err(Fault::at(end, cause));
        }
        let (count, _) = self.size.unwrap_or_default();
        if let Section::Values(name) = self.section
            && self.count < count
        {
            warnings.count("values", end, || {
                format!("{} has values for {} of the {count} vertices", quoted(name), self.count)
            });
        }
        Ok(())
    }

    fn data(&mut self, line: Line) -> Result<(), Fault> {
        let ((rows, columns), (count, first_mode)) =
            (self.matrix_size(), self.size.unwrap_or_default());
        let builder = &mut self.network.builder;
        let mut words = words(line);
        let vertex =
            |word: Option<Result<&str, Fault>>| scan::vertex_number(line, word.transpose()?, count);
        match self.section {
            Section::Before => return Err(Fault::at(line.offset, "expected `*Vertices` first")),
            Section::Vertices => {
                let vertex = vertex(words.next())?;
                let label = words.next().transpose()?.unwrap_or_default();
                builder.set_of_vertex(
                    vertex,
                    "label",
                    &entities::resolve_numbers(label),
                    line.offset,
                );
                let words: Vec<&str> = words.take(MOST_WORDS).collect::<Result<_, _>>()?;
                let is_alone = |word: &&&str| scan::is_number(word) || SHAPES.contains(word);
                let pairs = &words[words.iter().take_while(is_alone).count()..];
                for &[name, value] in pairs.as_chunks().0 {
                    builder.set_of_vertex(
                        vertex,
                        if name == "ic" { "color" } else { name },
                        value,
                        line.offset,
                    );
                }
            }
            Section::Pairs { is_directed } => {
                builder.connect(vertex(words.next())?, vertex(words.next())?, line.offset)?;
                builder.set_directed(is_directed);
                edge_values(
                    &words.take(MOST_WORDS).collect::<Result<Vec<_>, _>>()?,
                    line.offset,
                    builder,
                );
            }
            Section::Lists { is_directed } => {
                let source = vertex(words.next())?;
                for word in words {
                    builder.connect(source, vertex(Some(word))?, line.offset)?;
                    builder.set_directed(is_directed);
                }
            }
            Section::Matrix => {
                for word in words {
                    let (word, index) = (word?, self.count);
                    let value = scan::number(word).ok_or_else(|| scan::no_number(line, word))?;
                    self.count += 1;
                    if value != 0.0 && index < rows * columns {
                        builder.connect(
                            (index / columns) as u32,
                            (first_mode + index % columns) as u32,
                            line.offset,
                        )?;
                        builder.set_directed(first_mode == 0);
                        edge_values(&[word], line.offset, builder);
                    }
                }
            }
            Section::Values(name) if self.count < count => {
                builder.set_of_vertex(self.count as u32, name, line.text, line.offset);
                self.count += 1;
            }
            Section::Values(_) => {
                return Err(Fault::at(
                    line.offset,
                    format!("there are more values than the {count} vertices"),
                ));
            }
            Section::Other => {}
        }
        Ok(())
    }
}

fn leave_out(name: &str, why: &str, offset: usize, warnings: &mut Warnings) -> Section<'static> {
    let topic = if why.is_empty() { "section" } else { "section of values" };
    warnings.count(topic, offset, || format!("the section {} is left out{why}", quoted(name)));
    Section::Other
}

/// The words that are kept after a vertex or the ends of an edge.
const MOST_WORDS: usize = 1000;

/// A weight, then pairs of a name and a value.
fn edge_values(words: &[&str], offset: usize, builder: &mut Builder) {
    let weight = words.first().filter(|word| scan::is_number(word));
    if let Some(weight) = weight {
        let key = builder.key("weight", false);
        builder.set(key, weight, offset);
    }
    for &[name, value] in words[usize::from(weight.is_some())..].as_chunks().0 {
        let name = match name {
            "l" => "label",
            "c" => "color",
            _ => name,
        };
        builder.set_named(name, &entities::resolve_numbers(value), offset);
    }
}
