//! Bytes to text.

use std::borrow::Cow;

use encoding_rs::UTF_8;

use super::encoding::Encoding;
use super::error::{ErrorKind, Fault, Warnings, quoted};
use super::limits::BYTES;
use super::scan;
use super::unpack::GIVE_A_GRAPH;
use crate::Warning;

/// Bytes examined to tell text from binary data.
const SAMPLE: usize = 4096;
const NAME_IT: &str = "name the encoding with {encoding}";
const SAVE_IT: &str = "if it is text, save it as UTF-8";

/// The first of these decides: a byte-order mark, the `given` encoding, a declaration in the file,
/// the graph's `charset`, valid UTF-8, and chardetng.
pub(super) fn decode<'a>(
    bytes: Cow<'a, [u8]>,
    given: Option<Encoding>,
    charset: Option<&str>,
    warnings: &mut Warnings,
) -> Result<Cow<'a, str>, Fault> {
    let unknown = |label| Fault::whole(format!("unknown charset {}", quoted(label)));
    let charset = charset.map(|label| label.parse().map_err(|_| unknown(label))).transpose()?;
    let declared = || Encoding::declared(&bytes).or(charset).filter(|it| it.is_code_page());
    let marked = encoding_rs::Encoding::for_bom(&bytes).map(|(encoding, _)| Encoding(encoding));
    let Encoding(encoding) = match marked.or(given).or_else(declared) {
        Some(encoding) => encoding,
        None if str::from_utf8(&bytes).is_ok() => Encoding(UTF_8),
        None => guess(&bytes, warnings)?,
    };
    let (text, _, is_malformed) = encoding.decode(&bytes);
    if is_malformed {
        let line = scan::line_number(&text, text.find(char::REPLACEMENT_CHARACTER).unwrap_or(0));
        let cause = format!("line {line} is not valid {} text", encoding.name());
        return Err(Fault::whole(cause).hint(NAME_IT));
    }
    check(&text)?;
    // Text that needed no change is not copied.
    Ok(match text {
        Cow::Owned(text) => text.into(),
        Cow::Borrowed(_) => match bytes {
            Cow::Borrowed(bytes) => String::from_utf8_lossy(bytes),
            Cow::Owned(bytes) => String::from_utf8(bytes).unwrap_or_default().into(),
        },
    })
}

/// Drops byte-order marks, and the end-of-file mark of DOS.
pub(super) fn trim_marks(text: &str) -> &str {
    text.trim_start_matches('\u{feff}').trim_end_matches('\u{1a}')
}

/// The encoding of bytes that are not UTF-8. A few lines of a code page can be UTF-8 by chance; if a
/// third are, the file has two encodings and no guess is right.
fn guess(bytes: &[u8], warnings: &mut Warnings) -> Result<Encoding, Fault> {
    let lines = (1..).zip(bytes.split(|&byte| byte == b'\n')).filter(|(_, line)| !line.is_ascii());
    let mut others = lines.clone().filter(|(_, line)| str::from_utf8(line).is_err());
    if 3 * others.clone().count() <= 2 * lines.count()
        && let Some((line, _)) = others.next()
    {
        let cause = format!("line {line} is not UTF-8, though other lines are");
        return Err(
            Fault::whole(cause).hint(format!("save the file in one encoding, or {NAME_IT}"))
        );
    }
    let encoding = Encoding::guess(bytes);
    warnings.add("encoding", None, || {
        let name = encoding.0.name().replace("windows", "Windows");
        Warning::hinted(
            format!("not UTF-8, so read as {name}"),
            "name the encoding with {encoding}",
        )
    });
    Ok(encoding)
}

/// Text has no NUL, and few control characters outside DOT's quotes.
fn check(text: &str) -> Result<(), Fault> {
    if text.len() > BYTES.most {
        return Err(BYTES.exceeded());
    }
    let sample = &text.as_bytes()[..text.len().min(SAMPLE)];
    let controls = sample.iter().filter(|byte| matches!(byte, 0..=8 | 14..=25 | 27..=31)).count();
    if controls > 2 + sample.len() / 20 && memchr::memmem::find(sample, b"graph").is_none() {
        let fault = Fault::whole("this is binary data, or text in an encoding that is not read");
        return Err(fault.kind(ErrorKind::Unsupported).hint(format!("{GIVE_A_GRAPH}; {SAVE_IT}")));
    }
    memchr::memchr(0, text.as_bytes()).map_or(Ok(()), |at| {
        let line = scan::line_number(text, at);
        Err(Fault::whole(format!("line {line} has a NUL byte, which text does not have"))
            .hint(format!("{SAVE_IT}; if it is only padded, use `tr -d '\\0'`")))
    })
}
