//! Pajek: `*Vertices`, then sections of arcs and edges as pairs, lists or a matrix, and perhaps
//! partitions and vectors, which give each vertex a value.

use super::Options;
use super::builder::Builder;
use super::error::{Fault, Warnings, quoted};
use super::limits::VERTICES;
use super::network::Network;
use super::scan::{self, Line};
use crate::Graph;

/// Words that stand alone after a vertex's coordinates; the others come in pairs.
const SHAPES: [&str; 9] =
    ["ellipse", "box", "diamond", "triangle", "cross", "empty", "house", "man", "woman"];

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

pub(super) fn has_opening(text: &str) -> bool {
    lines(text).next().is_some_and(|line| {
        let rest = scan::after_prefix(line.text, "*vertices")
            .or(scan::after_prefix(line.text, "*network"));
        rest.is_some_and(|rest| {
            rest.is_empty() || rest.starts_with(|c: char| c.is_whitespace() || c.is_ascii_digit())
        })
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
}

pub(super) fn read<'a>(
    text: &'a str,
    options: &'a Options,
    warnings: &mut Warnings,
) -> Result<Graph, Fault> {
    let mut reader =
        Reader { network: Network::new(options), section: Section::Before, size: None, count: 0 };
    for line in lines(text) {
        if !line.text.starts_with('*') {
            reader.data(line)?;
        } else if reader.size.is_some() && scan::after_prefix(line.text, "*network").is_some() {
            warnings.add("graphs", line.offset, || "only the first network is read".into());
            break;
        } else {
            reader.close_section(&text[..line.offset])?;
            reader.heading(line, warnings)?;
        }
    }
    reader.close_section(text)?;
    reader.size.ok_or_else(|| Fault::whole("there is no line `*Vertices`"))?;
    reader.network.finish(true, warnings)
}

impl<'a> Reader<'a> {
    fn heading(&mut self, line: Line<'a>, warnings: &mut Warnings) -> Result<(), Fault> {
        let end = line.text[1..]
            .find(|c: char| !c.is_ascii_alphabetic())
            .map_or(line.text.len(), |at| at + 1);
        let (keyword, rest) = (line.text[1..end].to_ascii_lowercase(), line.text[end..].trim());
        let is_directed = keyword.starts_with("arcs");
        self.count = 0;
        self.section = match (&*keyword, self.size, self.section) {
            ("network", ..) => Section::Before,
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
            ("vertices", _, section @ (Section::Values(_) | Section::Other)) => section,
            ("vertices", ..) => {
                return Err(Fault::at(line.offset, "the vertices are declared again"));
            }
            (_, None, _) => return Err(Fault::at(line.offset, "expected `*Vertices` first")),
            ("arcs" | "edges", ..) => Section::Pairs { is_directed },
            ("arcslist" | "edgeslist", ..) => Section::Lists { is_directed },
            ("matrix", ..) => Section::Matrix,
            ("partition" | "vector", ..) => Section::Values(if rest.is_empty() {
                &line.text[1..]
            } else {
                rest.trim_matches('"')
            }),
            _ => Section::Other,
        };
        if self.section == Section::Other && keyword != "vertices" {
            warnings.count("section", line.offset, || {
                format!("the section {} is left out", quoted(line.text))
            });
        }
        Ok(())
    }

    /// The rows and columns of a matrix. In a two-mode network they are the two modes.
    fn matrix_size(&self) -> (usize, usize) {
        let (count, first_mode) = self.size.unwrap_or_default();
        (if first_mode > 0 { first_mode } else { count }, count - first_mode)
    }

    fn close_section(&self, text_so_far: &str) -> Result<(), Fault> {
        let (rows, columns) = self.matrix_size();
        if self.section == Section::Matrix && self.count != rows * columns {
            let cause = format!("the matrix has {} cells, and not {rows} by {columns}", self.count);
            return Err(Fault::at(text_so_far.trim_end().len(), cause));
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
                builder.set_of_vertex(vertex, "label", label, line.offset);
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
        builder.set_named(name, value, offset);
    }
}
