//! A file's bytes as text, and the name that messages give it.

use std::borrow::Cow;

use super::error::{Fault, ReadError, Warnings};
use super::{Format, Options, decode, unpack};
use crate::Warning;

/// What a file is wanted for.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Purpose {
    Edges,
    Vertices,
}

/// How every zip archive starts, and so every workbook.
const ARCHIVE: &[u8] = b"PK\x03\x04";

pub(super) struct Source<'a> {
    /// The file's, and after it any sheet's in brackets.
    name: String,
    decoded: Cow<'a, str>,
    pub(super) is_sheet: bool,
    warnings: Warnings,
}

impl<'a> Source<'a> {
    /// `--sheet` and `--from` are about the graph's file, and `--encoding` yields to UTF-8 in another.
    pub(super) fn open(
        bytes: Cow<'a, [u8]>,
        name: &str,
        purpose: Purpose,
        options: &Options,
    ) -> Result<Self, ReadError> {
        let is_graph = purpose == Purpose::Edges;
        let open = || {
            let (bytes, mut warnings) = (unpack::unpack(bytes)?, Warnings::default());
            if bytes.starts_with(ARCHIVE) {
                let wanted = options.sheet.as_deref().filter(|_| is_graph);
                return Self::of_sheet(&bytes, name, wanted, purpose);
            }
            if is_graph && options.format == Some(Format::Workbook) {
                return Err(Fault::whole("this is no xlsx or ods workbook"));
            }
            let given = options.encoding.filter(|_| is_graph || str::from_utf8(&bytes).is_err());
            let decoded =
                decode::decode(bytes, given, options.defaults.graph.get("charset"), &mut warnings)?;
            Ok(Self { name: name.into(), decoded, is_sheet: false, warnings })
        };
        open().map_err(|fault| fault.locate(name, ""))
    }

    #[cfg(feature = "workbooks")]
    fn of_sheet(
        bytes: &[u8],
        name: &str,
        wanted: Option<&str>,
        purpose: Purpose,
    ) -> Result<Self, Fault> {
        let sheet = super::workbook::sheet(bytes, wanted, purpose)?;
        let (name, warnings) = (format!("{name}[{}]", sheet.name), sheet.warnings);
        Ok(Self { name, decoded: sheet.text.into(), is_sheet: true, warnings })
    }

    #[cfg(not(feature = "workbooks"))]
    fn of_sheet(_: &[u8], _: &str, _: Option<&str>, _: Purpose) -> Result<Self, Fault> {
        Err(Fault::whole(
            "this is a zip archive or a workbook, which needs the feature `workbooks`",
        ))
    }

    /// Runs a parser on the text, and gives its result and all warnings with their places.
    pub(super) fn parse<T>(
        mut self,
        parser: impl FnOnce(&str, &mut Warnings) -> Result<T, Fault>,
    ) -> Result<(T, Vec<Warning>), ReadError> {
        let text = decode::trim_marks(&self.decoded);
        let result = match text.trim_start() {
            "" => Err(Fault::whole("the file is empty")),
            _ => parser(text, &mut self.warnings),
        };
        let value = result.map_err(|fault| fault.locate(&self.name, text))?;
        Ok((value, self.warnings.locate(&self.name, text)))
    }
}
