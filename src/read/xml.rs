//! XML as a flat series of elements and text, with offsets. No entity is ever loaded or expanded,
//! but for XML's own five and character numbers.

use std::borrow::Cow;

use quick_xml::events::{BytesStart, Event};
use quick_xml::{Reader, XmlVersion, escape};

use super::error::{CUT_SHORT, Fault, quoted};
use super::limits::NESTING;

pub(super) enum Item<'a> {
    Open(Element<'a>),
    Close,
    Text(Cow<'a, str>),
}

pub(super) struct Element<'a> {
    tag: BytesStart<'a>,
    pub(super) offset: usize,
}

pub(super) struct Document<'a> {
    reader: Reader<&'a [u8]>,
    /// The number of open elements.
    pub(super) depth: usize,
}

impl<'a> Document<'a> {
    pub(super) fn new(text: &'a str) -> Self {
        let mut reader = Reader::from_str(text);
        reader.config_mut().expand_empty_elements = true;
        Self { reader, depth: 0 }
    }

    pub(super) fn next(&mut self) -> Result<Option<Item<'a>>, Fault> {
        loop {
            let offset = self.reader.buffer_position() as usize;
            let event = self.reader.read_event();
            return Ok(Some(
                match event
                    .map_err(|error| invalid(self.reader.error_position() as usize, error))?
                {
                    Event::Start(tag) => {
                        self.depth += 1;
                        NESTING.check(self.depth, offset)?;
                        Item::Open(Element { tag, offset })
                    }
                    Event::End(_) => {
                        self.depth = self.depth.saturating_sub(1);
                        Item::Close
                    }
                    Event::Text(text) => Item::Text(text.xml10_content()),
                    Event::CData(text) => Item::Text(text.xml10_content()),
                    Event::GeneralRef(name) => {
                        let number =
                            name.resolve_char_ref().map_err(|error| invalid(offset, error))?;
                        let known = || escape::resolve_xml_entity(&name).map(Cow::Borrowed);
                        let text = number.map(|it| it.to_string().into()).or_else(known);
                        Item::Text(text.ok_or_else(|| unknown_entity(offset, &name))?)
                    }
                    Event::Eof if self.depth > 0 => {
                        return Err(Fault::at(offset, "an element is never closed").hint(CUT_SHORT));
                    }
                    Event::Eof => return Ok(None),
                    _ => continue,
                },
            ));
        }
    }

    /// The next child of the open element, or `None` once that is closed. The caller reads each
    /// child to its end.
    pub(super) fn child(&mut self) -> Result<Option<Element<'a>>, Fault> {
        loop {
            match self.next()? {
                Some(Item::Open(element)) => return Ok(Some(element)),
                Some(Item::Text(_)) => {}
                Some(Item::Close) | None => return Ok(None),
            }
        }
    }

    /// The open element's own text. `nested` is given each child, and reads it to its end.
    pub(super) fn text(
        &mut self,
        mut nested: impl FnMut(&mut Self, Element<'a>) -> Result<(), Fault>,
    ) -> Result<String, Fault> {
        let mut text = String::new();
        loop {
            match self.next()? {
                Some(Item::Open(element)) => nested(self, element)?,
                Some(Item::Text(more)) => text.push_str(&more),
                Some(Item::Close) | None => return Ok(text),
            }
        }
    }

    /// Passes over the rest of the open element.
    pub(super) fn skip(&mut self) -> Result<(), Fault> {
        let depth = self.depth;
        while self.depth >= depth && self.next()?.is_some() {}
        Ok(())
    }
}

impl Element<'_> {
    /// Without its namespace.
    pub(super) fn name(&self) -> &str {
        self.tag.local_name().into_inner()
    }

    pub(super) fn get(&self, name: &str) -> Result<Option<Cow<'_, str>>, Fault> {
        let found =
            self.tag.try_get_attribute(name).map_err(|error| invalid(self.offset, error))?;
        let value = found.map(|attribute| attribute.normalized_value(XmlVersion::Implicit1_0));
        value.transpose().map_err(|error| match error {
            quick_xml::Error::Escape(escape::EscapeError::UnrecognizedEntity(_, name)) => {
                unknown_entity(self.offset, &name)
            }
            _ => invalid(self.offset, error),
        })
    }

    /// Whether the name of any attribute passes a test.
    pub(super) fn has(&self, test: impl Fn(&str) -> bool) -> bool {
        self.tag.attributes().with_checks(false).flatten().any(|it| test(it.key.into_inner()))
    }

    /// The bytes of the tag.
    pub(super) fn length(&self) -> usize {
        self.tag.len()
    }

    pub(super) fn need(&self, name: &str) -> Result<Cow<'_, str>, Fault> {
        self.get(name)?
            .ok_or_else(|| Fault::at(self.offset, format!("this {} has no `{name}`", self.name())))
    }
}

fn invalid(offset: usize, error: impl std::fmt::Display) -> Fault {
    Fault::at(offset, format!("this is not valid XML: {}", super::error::reported(error)))
}

fn unknown_entity(offset: usize, name: &str) -> Fault {
    Fault::at(offset, format!("the entity {} is not expanded", quoted(&format!("&{name};"))))
        .hint("write the text itself; only XML's own entities and character numbers are read")
}
