//! JSON values that stay slices of the text, so that each knows its place and a number its spelling.

use std::borrow::Cow;
use std::fmt;

use serde::Deserializer as _;
use serde::de::{Error as _, MapAccess, SeqAccess, Visitor};
use serde_json::value::RawValue;

use crate::read::error::{CUT_SHORT, Fault, reported};
use crate::read::limits::{NESTING, VALUES_OF_ONE};

/// What Python writes for numbers that JSON has no spelling for, and the text that each is read as.
const NOT_FINITE: [(&str, &str); 3] = [("NaN", ""), ("Infinity", "inf"), ("-Infinity", "-inf")];

/// Checks the nesting, and puts a string, padded to the same length, for each of [`NOT_FINITE`].
pub(super) fn prepare(text: &str) -> Result<Cow<'_, str>, Fault> {
    let (bytes, mut prepared) = (text.as_bytes(), Cow::Borrowed(text));
    let (mut at, mut depth) = (0, 0usize);
    while let Some(&byte) = bytes.get(at) {
        match byte {
            b'"' => loop {
                let rest = bytes.get(at + 1..).unwrap_or_default();
                at += 1 + memchr::memchr2(b'"', b'\\', rest).unwrap_or(rest.len());
                if bytes.get(at) != Some(&b'\\') {
                    break;
                }
                at += 1;
            },
            b'[' | b'{' => {
                depth += 1;
                NESTING.check(depth, at)?;
            }
            b']' | b'}' => depth = depth.saturating_sub(1),
            b'N' | b'I' | b'-' => {
                if let Some((word, meaning)) =
                    NOT_FINITE.iter().find(|it| text[at..].starts_with(it.0))
                {
                    let string = format!("{:1$}", format!("\"{meaning}\""), word.len());
                    prepared.to_mut().replace_range(at..at + word.len(), &string);
                    at += word.len() - 1;
                }
            }
            _ => {}
        }
        at += 1;
    }
    Ok(prepared)
}

/// Valid JSON, and where it starts.
#[derive(Clone, Copy)]
pub(super) struct Value<'a> {
    text: &'a str,
    pub(super) offset: usize,
}

/// The names and values of an object.
pub(super) struct Object<'a>(pub(super) Vec<(Cow<'a, str>, Value<'a>)>);

impl<'a> Object<'a> {
    /// The first of these names that has a value other than `null`.
    pub(super) fn find(&self, names: &[&'static str]) -> Option<(&'static str, Value<'a>)> {
        names.iter().find_map(|&name| {
            let found = self.0.iter().find(|(own, value)| own == name && value.text != "null");
            found.map(|&(_, value)| (name, value))
        })
    }

    pub(super) fn get(&self, names: &[&'static str]) -> Option<Value<'a>> {
        self.find(names).map(|(_, value)| value)
    }
}

impl<'a> Value<'a> {
    pub(super) fn parse(text: &'a str) -> Result<Self, Fault> {
        let whole = Self { text, offset: 0 };
        serde_json::from_str(text).map(|raw| whole.part(raw)).map_err(|error| whole.fault(&error))
    }

    fn part(self, raw: &'a RawValue) -> Self {
        let text = raw.get();
        Self { text, offset: self.offset + (text.as_ptr().addr() - self.text.as_ptr().addr()) }
    }

    fn fault(self, error: &serde_json::Error) -> Fault {
        let lines = self.text.split_inclusive('\n').take(error.line().saturating_sub(1));
        let at = lines.map(str::len).sum::<usize>() + error.column().saturating_sub(1);
        let message = error.to_string();
        let cause = message.rsplit_once(" at line ").map_or(&*message, |(cause, _)| cause);
        let fault =
            Fault::at(self.offset + at, format!("this is not valid JSON: {}", reported(cause)));
        if error.is_eof() { fault.hint(CUT_SHORT) } else { fault }
    }

    pub(super) fn is_object(self) -> bool {
        self.text.starts_with('{')
    }

    pub(super) fn is_list(self) -> bool {
        self.text.starts_with('[')
    }

    /// The value of a whole number that is not in quotes.
    pub(super) fn index(self) -> Option<usize> {
        crate::read::scan::whole_number(self.text.strip_suffix(".0").unwrap_or(self.text))
    }

    /// A string's content; nothing for `null`; a list as Python's tuple; anything else as written.
    pub(super) fn text(self) -> Result<Cow<'a, str>, Fault> {
        Ok(match self.text.as_bytes()[0] {
            b'"' if !self.text.contains('\\') => self.text[1..self.text.len() - 1].into(),
            b'"' => serde_json::from_str::<String>(self.text)
                .map_err(|it| self.fault(&it))?
                .replace('\0', "\u{fffd}")
                .into(),
            b'n' => "".into(),
            b'[' => {
                let mut text = String::from("(");
                self.each(|_, item| {
                    text.extend([if text.len() > 1 { ", " } else { "" }, &item.text()?]);
                    Ok(())
                })?;
                (text + ")").into()
            }
            _ => self.text.into(),
        })
    }

    /// Visits the items of a list, or those of an object with their names.
    pub(super) fn each(
        self,
        visit: impl FnMut(Option<Cow<'a, str>>, Self) -> Result<(), Fault>,
    ) -> Result<(), Fault> {
        if !self.is_list() && !self.is_object() {
            return Err(Fault::at(self.offset, "expected a list or an object"));
        }
        let mut each = Each { whole: self, visit, fault: None };
        let result = serde_json::Deserializer::from_str(self.text).deserialize_any(&mut each);
        result.map_err(|error| each.fault.unwrap_or_else(|| self.fault(&error)))
    }

    /// Empty for anything but an object.
    pub(super) fn object(self) -> Result<Object<'a>, Fault> {
        let mut fields = Vec::new();
        if self.is_object() {
            self.each(|name, value| {
                fields.push((name.unwrap_or_default(), value));
                VALUES_OF_ONE.check(fields.len(), value.offset)
            })?;
        }
        Ok(Object(fields))
    }
}

struct Each<'a, F> {
    whole: Value<'a>,
    visit: F,
    fault: Option<Fault>,
}

impl<'a, F: FnMut(Option<Cow<'a, str>>, Value<'a>) -> Result<(), Fault>> Each<'a, F> {
    /// Tells whether to go on.
    fn item(&mut self, name: Option<&'a RawValue>, value: &'a RawValue) -> bool {
        let name = name.map(|name| self.whole.part(name).text()).transpose();
        self.fault = name.and_then(|name| (self.visit)(name, self.whole.part(value))).err();
        self.fault.is_none()
    }
}

impl<'a, F: FnMut(Option<Cow<'a, str>>, Value<'a>) -> Result<(), Fault>> Visitor<'a>
    for &mut Each<'a, F>
{
    type Value = ();

    fn expecting(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        formatter.write_str("a list or an object")
    }

    fn visit_seq<A: SeqAccess<'a>>(self, mut items: A) -> Result<(), A::Error> {
        while let Some(value) = items.next_element()? {
            self.item(None, value).then_some(()).ok_or_else(|| A::Error::custom("stopped"))?;
        }
        Ok(())
    }

    fn visit_map<A: MapAccess<'a>>(self, mut items: A) -> Result<(), A::Error> {
        while let Some((name, value)) = items.next_entry()? {
            self.item(Some(name), value)
                .then_some(())
                .ok_or_else(|| A::Error::custom("stopped"))?;
        }
        Ok(())
    }
}
