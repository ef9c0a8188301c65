//! The spelling of a table's lines in each format.

use crate::font::Generic;
use crate::write;

const MONTHS: &str =
    "january february march april may june july august september october november december";

/// A format for tables.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Style {
    /// Aligned columns; a star marks a best value.
    #[default]
    Text,
    /// Comma-separated values.
    Csv,
    /// Pipe tables, with best values in bold.
    Markdown,
    /// `tabular` environments that need no package, with best values in bold.
    Latex,
    /// The same with the rules of the package booktabs, and each algorithm's name once over its columns.
    Booktabs,
}

#[derive(Clone)]
pub(super) enum Cell {
    Name(String),
    Number(String),
    /// A number that is the best known.
    Best(String),
}

/// Such as an algorithm's name, and which of its columns this is.
pub(super) struct Heading {
    pub(super) name: String,
    pub(super) part: String,
}

impl<Name: Into<String>> From<Name> for Heading {
    fn from(name: Name) -> Self {
        Self { name: name.into(), part: String::new() }
    }
}

impl Heading {
    fn cell(&self) -> Cell {
        Cell::Name([&*self.name, &self.part].join(" ").trim_end().into())
    }
}

/// The columns of one table. The first holds names, and the others are set to the right.
pub(super) struct Columns {
    pub(super) style: Style,
    /// Each heading, with the width that its cells are expected to need.
    pub(super) headings: Vec<(Heading, usize)>,
    /// The fewest fields of a CSV line: strict readers want equally many throughout a file.
    pub(super) fields: usize,
}

impl Columns {
    fn widths(&self) -> impl Iterator<Item = usize> {
        let own = |heading: &Heading| self.style.spell(heading.cell()).chars().count();
        self.headings.iter().map(move |(heading, width)| own(heading).max(*width))
    }

    pub(super) fn head(&self) -> String {
        let headings = self.line(self.headings.iter().map(|(heading, _)| heading.cell()));
        let rules = self.widths().map(|width| "-".repeat(width));
        let begin = format!("\\begin{{tabular}}{{l{}}}\n", "r".repeat(self.headings.len() - 1));
        match self.style {
            Style::Text => format!("{headings}{}\n", rules.collect::<Vec<_>>().join("  ")),
            Style::Csv => headings,
            Style::Markdown => {
                let right = |index| if index == 0 { '-' } else { ':' };
                let rules = rules.enumerate().map(|(at, rule)| format!("|-{rule}{}", right(at)));
                format!("{headings}{}|\n", rules.collect::<String>())
            }
            Style::Latex => format!("{begin}\\hline\n{headings}\\hline\n"),
            Style::Booktabs => format!("{begin}\\toprule\n{}\\midrule\n", self.grouped_headings()),
        }
    }

    /// A line with each name that heads several columns, if there is one, and a line with the rest.
    fn grouped_headings(&self) -> String {
        let (mut names, mut rules, mut parts) = (Vec::new(), String::new(), Vec::new());
        for group in self.headings.chunk_by(|a, b| a.0.name == b.0.name) {
            let (name, first, count) = (latex_text(&group[0].0.name), parts.len() + 1, group.len());
            if let [(heading, _)] = group {
                names.push(String::new());
                parts.push(heading.cell());
                continue;
            }
            names.push(format!("\\multicolumn{{{count}}}{{c}}{{{name}}}"));
            rules += &format!("\\cmidrule(lr){{{first}-{}}}", first + count - 1);
            let part = |part: &str| Cell::Name(if part.is_empty() { "value" } else { part }.into());
            parts.extend(group.iter().map(|(heading, _)| part(&heading.part)));
        }
        let above = format!("{} \\\\\n{rules}\n", names.join(" & "));
        (if rules.is_empty() { String::new() } else { above }) + &self.line(parts)
    }

    pub(super) fn line(&self, cells: impl IntoIterator<Item = Cell>) -> String {
        let spelled = cells.into_iter().map(|cell| self.style.spell(cell));
        let mut cells: Vec<_> = (spelled.zip(self.widths()).enumerate())
            .map(|(index, (text, width))| match (self.style, index) {
                (Style::Csv, _) => text,
                (_, 0) => format!("{text:<width$}"),
                _ => format!("{text:>width$}"),
            })
            .collect();
        match self.style {
            Style::Text => format!("{}\n", cells.join("  ").trim_end()),
            Style::Csv => {
                cells.resize(cells.len().max(self.fields), String::new());
                format!("{}\n", cells.join(","))
            }
            Style::Markdown => format!("| {} |\n", cells.join(" | ")),
            Style::Latex | Style::Booktabs => format!("{} \\\\\n", cells.join(" & ")),
        }
    }

    pub(super) fn end(&self) -> &'static str {
        match self.style {
            Style::Latex => "\\hline\n\\end{tabular}\n",
            Style::Booktabs => "\\bottomrule\n\\end{tabular}\n",
            _ => "",
        }
    }
}

impl Style {
    pub(super) fn spell(self, cell: Cell) -> String {
        match (cell, self) {
            (Cell::Name(name), _) => self.quote(&name.replace(char::is_control, " ")),
            (Cell::Best(number), Self::Text) => format!("*{number}"),
            (Cell::Best(number), Self::Markdown) => format!("**{number}**"),
            (Cell::Best(number), Self::Latex | Self::Booktabs) => format!("\\textbf{{{number}}}"),
            (Cell::Best(number) | Cell::Number(number), _) => number,
        }
    }

    fn quote(self, name: &str) -> String {
        match self {
            Self::Text => name.into(),
            Self::Csv => csv_field(name),
            Self::Markdown => markdown_text(name),
            Self::Latex | Self::Booktabs => latex_text(name),
        }
    }
}

fn csv_field(name: &str) -> String {
    let guard = if spreadsheets_misread(name) { "'" } else { "" };
    if name.contains([',', ';', '"']) {
        format!("\"{guard}{}\"", name.replace('"', "\"\""))
    } else {
        format!("{guard}{name}")
    }
}

/// Whether a spreadsheet might take a name for a formula, a number, a date or a truth value.
fn spreadsheets_misread(name: &str) -> bool {
    let name = name.trim().to_ascii_lowercase();
    let letters: String = name.chars().filter(|&c| c.is_alphabetic() || c == '_').collect();
    let is_month = letters.len() >= 3 && MONTHS.split(' ').any(|month| month.starts_with(&letters));
    let fits_a_number = is_month || matches!(&*letters, "" | "e" | "am" | "pm");
    name.starts_with(['=', '+', '-', '@', '#', '\''])
        || matches!(&*name, "true" | "false")
        || (fits_a_number && name.contains(|c: char| c.is_ascii_digit()))
}

fn markdown_text(name: &str) -> String {
    let escape = |c| "\\`*_[]<>|&~$".contains(c).then_some('\\').into_iter().chain([c]);
    name.chars().flat_map(escape).collect()
}

/// A character that pdflatex cannot set is given by its code, as in `U+4E2D`.
fn latex_text(name: &str) -> String {
    let spell = |character: char| match write::latex(&character.to_string(), Generic::Serif) {
        // The end of the line before would take the first two for its own; the others join up.
        Some(_) if "[*-,".contains(character) => format!("{{{character}}}"),
        Some(source) => source,
        None => format!("(U+{:04X})", character as u32),
    };
    let pairs = [' '].into_iter().chain(name.chars()).zip(name.chars());
    pairs.map(|(last, next)| write::ligature_break(last, next).to_owned() + &spell(next)).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_spreadsheet_keeps_every_name_as_text() {
        for name in
            ["=1+1", " +a", "-a", "@a", "007", "1e5", "3-4", "1.5", "SEPT2", "1-mar", "True"]
        {
            assert_eq!(csv_field(name), format!("'{name}"));
        }
        for name in ["494_bus", "can_24", "k5", "3_4", "e", "may", "mesh3"] {
            assert_eq!(csv_field(name), name);
        }
        assert_eq!(csv_field("=a(\"b\",c)"), "\"'=a(\"\"b\"\",c)\"");
    }
}
