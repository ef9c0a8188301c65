//! DOT's grammar. Only subgraphs recurse, and their depth is limited.

use super::builder::Builder;
use super::ends::{End, Ends};
use super::lexer::{Keyword, Kind, Lexer, QUOTE_IT, Token};
use super::store::Setting;
use crate::Graph;
use crate::read::Options;
use crate::read::error::{Fault, Warnings, quoted};

pub(super) struct Parser<'a, 'w> {
    options: &'a Options,
    lexer: Lexer<'a, 'w>,
    /// The next token.
    token: Token<'a>,
    builder: Builder<'a>,
    /// The attribute lists read last.
    settings: Vec<Setting<'a>>,
}

impl<'a, 'w> Parser<'a, 'w> {
    pub(super) fn new(mut lexer: Lexer<'a, 'w>, options: &'a Options) -> Result<Self, Fault> {
        let (token, builder) = (lexer.next()?, Builder::new(options));
        Ok(Self { options, lexer, token, builder, settings: Vec::new() })
    }

    /// That of the next token.
    pub(super) fn offset(&self) -> usize {
        self.token.offset
    }

    pub(super) fn warnings(&mut self) -> &mut Warnings {
        self.lexer.warnings
    }

    #[inline]
    fn advance(&mut self) -> Result<Token<'a>, Fault> {
        Ok(std::mem::replace(&mut self.token, self.lexer.next()?))
    }

    #[inline]
    fn accept(&mut self, kind: Kind) -> Result<bool, Fault> {
        let found = self.token.kind == kind;
        if found {
            self.token = self.lexer.next()?;
        }
        Ok(found)
    }

    #[inline]
    fn name(&mut self, expected: &str) -> Result<Token<'a>, Fault> {
        if self.token.kind.is_name() {
            return self.advance();
        }
        let fault = self.unexpected(expected);
        Err(match self.token.kind {
            Kind::Keyword(_) => fault.hint("this is a keyword; quote it to use it as a name"),
            _ => fault,
        })
    }

    #[cold]
    fn unexpected(&self, expected: &str) -> Fault {
        let found = match self.token.kind {
            Kind::End => "the end of the file".into(),
            _ => quoted(&self.token.text),
        };
        Fault::at(self.token.offset, format!("expected {expected}, found {found}"))
    }

    /// `[strict] (graph | digraph) [name]`. Gives the name.
    pub(super) fn opening(&mut self) -> Result<&str, Fault> {
        self.builder.graph.strict = self.accept(Kind::Keyword(Keyword::Strict))?;
        self.builder.graph.directed = self.accept(Kind::Keyword(Keyword::Digraph))?;
        if !self.builder.graph.directed && !self.accept(Kind::Keyword(Keyword::Graph))? {
            let hint = "a DOT file has the form `digraph { a -> b }`";
            return Err(self.unexpected("`graph` or `digraph`").hint(hint));
        }
        let name = if self.token.kind.is_name() { self.advance()?.text } else { "".into() };
        self.builder.graph.name = name.into();
        Ok(&self.builder.graph.name)
    }

    /// The graph whose opening has been read.
    pub(super) fn body(&mut self) -> Result<Graph, Fault> {
        self.block()?;
        let mut next = Builder::new(self.options);
        // The limit on memory is for the whole file.
        next.store.spend(self.builder.store.spent(), self.token.offset)?;
        std::mem::replace(&mut self.builder, next).finish(self.options)
    }

    /// Passes over a graph by its braces alone.
    pub(super) fn skip_body(&mut self) -> Result<(), Fault> {
        let (opening, mut depth) = (self.open_brace()?, 1);
        while depth > 0 {
            match self.advance()?.kind {
                Kind::OpenBrace => depth += 1,
                Kind::CloseBrace => depth -= 1,
                Kind::End => return Err(never_closed(opening)),
                _ => {}
            }
        }
        Ok(())
    }

    /// After a graph: whether another follows.
    pub(super) fn has_another(&mut self) -> Result<bool, Fault> {
        while self.accept(Kind::Semicolon)? {}
        match self.token.kind {
            Kind::End => Ok(false),
            Kind::Keyword(Keyword::Strict | Keyword::Graph | Keyword::Digraph) => Ok(true),
            _ => {
                let hint = "an extra `}` may have closed the graph early";
                Err(self.unexpected("nothing after the graph").hint(hint))
            }
        }
    }

    /// Gives its offset.
    fn open_brace(&mut self) -> Result<usize, Fault> {
        let offset = self.token.offset;
        if !self.accept(Kind::OpenBrace)? {
            return Err(self.unexpected("`{`").hint("quote a name that is not a single word"));
        }
        Ok(offset)
    }

    /// `{ statements }`
    fn block(&mut self) -> Result<(), Fault> {
        let opening = self.open_brace()?;
        while !self.accept(Kind::CloseBrace)? {
            match self.token.kind {
                Kind::Semicolon => drop(self.advance()?),
                Kind::Keyword(keyword @ (Keyword::Graph | Keyword::Node | Keyword::Edge)) => {
                    self.defaults(keyword)?;
                }
                Kind::End => return Err(never_closed(opening)),
                _ => self.statement()?,
            }
        }
        Ok(())
    }

    /// `node [...]` and its like.
    fn defaults(&mut self, keyword: Keyword) -> Result<(), Fault> {
        let word = self.advance()?;
        if self.token.kind != Kind::OpenBracket {
            let hint = format!("{} is a keyword; quote it to use it as a name", quoted(&word.text));
            return Err(self.unexpected("`[`").hint(hint));
        }
        self.attribute_lists()?;
        self.builder.set_defaults(keyword, &mut self.settings)
    }

    /// `name = value`, or ends with edge operators between them, and their attributes.
    fn statement(&mut self) -> Result<(), Fault> {
        let offset = self.token.offset;
        let mut ends = self.builder.start_statement();
        if self.at_subgraph() {
            self.subgraph(&mut ends)?;
        } else {
            let name = self.name("a statement")?;
            if self.token.kind == Kind::Equals {
                let setting = self.setting(name)?;
                return self.builder.set_defaults(Keyword::Graph, &mut vec![setting]);
            }
            self.vertices(name, &mut ends)?;
        }
        while self.edge_operator()? {
            if self.at_subgraph() {
                self.subgraph(&mut ends)?;
            } else {
                let name = self.name("a vertex or subgraph for the edge to end at")?;
                self.vertices(name, &mut ends)?;
            }
        }
        self.attribute_lists()?;
        self.builder.finish_statement(ends, &self.settings, offset)
    }

    fn edge_operator(&mut self) -> Result<bool, Fault> {
        let (cause, hint) = match (self.token.kind, self.builder.graph.directed) {
            (Kind::Arrow, true) | (Kind::Dashes, false) => return self.accept(self.token.kind),
            (Kind::Arrow, false) => {
                ("`->` in an undirected graph", "write `--`, or start the file with `digraph`")
            }
            (Kind::Dashes, true) => {
                ("`--` in a directed graph", "write `->`, or start the file with `graph`")
            }
            _ => return Ok(false),
        };
        Err(Fault::at(self.token.offset, cause).hint(hint))
    }

    fn at_subgraph(&self) -> bool {
        matches!(self.token.kind, Kind::OpenBrace | Kind::Keyword(Keyword::Subgraph))
    }

    fn subgraph(&mut self, ends: &mut Ends<'a>) -> Result<(), Fault> {
        let offset = self.token.offset;
        let is_named = self.accept(Kind::Keyword(Keyword::Subgraph))? && self.token.kind.is_name();
        let name = if is_named { self.advance()?.text } else { "".into() };
        self.builder.open_subgraph(name, offset)?;
        self.block()?;
        self.builder.close_subgraph(ends, offset)
    }

    /// `a:port:compass, b, ...`, of which the first name has been read.
    fn vertices(&mut self, mut name: Token<'a>, ends: &mut Ends<'a>) -> Result<(), Fault> {
        loop {
            let port = self.port()?;
            self.builder.mention(&name, port, ends)?;
            if !self.accept(Kind::Comma)? {
                return ends.close(End::Vertices, &mut self.builder.store, name.offset);
            }
            name = self.name("a vertex after `,`")?;
        }
    }

    fn port(&mut self) -> Result<Option<Token<'a>>, Fault> {
        if !self.accept(Kind::Colon)? {
            return Ok(None);
        }
        let mut port = self.name("a port after `:`").map_err(|fault| fault.hint(QUOTE_IT))?;
        if self.accept(Kind::Colon)? {
            let compass = self.name("a compass point after `:`")?;
            port.text = format!("{}:{}", port.text, compass.text).into();
        }
        port.kind = Kind::Name;
        Ok(Some(port))
    }

    /// Reads any number of `[name=value, ...]` into `self.settings`.
    fn attribute_lists(&mut self) -> Result<(), Fault> {
        self.settings.clear();
        while self.accept(Kind::OpenBracket)? {
            while !self.accept(Kind::CloseBracket)? {
                let name = self.name("an attribute or `]`")?;
                let setting = self.setting(name)?;
                self.builder.store.push(&mut self.settings, setting, self.token.offset)?;
                while self.accept(Kind::Comma)? || self.accept(Kind::Semicolon)? {}
            }
        }
        Ok(())
    }

    /// `= value`
    fn setting(&mut self, name: Token<'a>) -> Result<Setting<'a>, Fault> {
        if self.token.kind != Kind::Equals {
            let hint = "an attribute is `name=value`; quote a value that is not one word or number";
            return Err(self.unexpected(&format!("`=` after {}", quoted(&name.text))).hint(hint));
        }
        self.token = self.lexer.value()?;
        Ok(Setting { name: name.text, value: self.name("a value after `=`")? })
    }
}

fn never_closed(brace: usize) -> Fault {
    Fault::at(brace, "the file ends before this `{` is closed")
        .hint("a `}` is missing, or the file has been cut short")
}
