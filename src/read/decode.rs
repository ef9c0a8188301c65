//! Bytes to text: Unicode where the bytes allow it, then a declared encoding, then a guess.

use std::borrow::Cow;

use encoding_rs::{DecoderResult, Encoding, ISO_2022_JP, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};

use super::encoding::Encoding as Named;
use super::error::{ErrorKind, Fault, Warnings, quoted};
use super::limits::BYTES;
use super::scan;
use super::unpack::GIVE_A_GRAPH;

/// Bytes examined to tell text from binary data, and UTF-16 without a mark from both.
const SAMPLE: usize = 4096;
/// Bytes decoded at a time, so that no buffer is sized for the worst case of the whole file.
const CHUNK: usize = 1 << 16;

/// `given` yields only to a byte-order mark. `charset` is for bytes that are not Unicode, and yields
/// to a declaration in the file.
pub(super) fn decode<'a>(
    bytes: Cow<'a, [u8]>,
    given: Option<Named>,
    charset: Option<&str>,
    warnings: &mut Warnings,
) -> Result<Cow<'a, str>, Fault> {
    let given = given.map(|it| it.0).filter(|_| Encoding::for_bom(&bytes).is_none());
    let text = match *bytes {
        [0xff, 0xfe, 0, 0, ..] => utf32(&bytes, u32::from_le_bytes)?.into(),
        [0, 0, 0xfe, 0xff, ..] => utf32(&bytes, u32::from_be_bytes)?.into(),
        _ => match given
            .or_else(|| utf16_order(&bytes))
            .or_else(|| escaped_japanese(&bytes, warnings))
        {
            Some(encoding) => convert(&bytes, encoding)?.into(),
            None => {
                utf8(bytes).or_else(|bytes| legacy(&bytes, charset, warnings).map(Cow::Owned))?
            }
        },
    };
    if is_binary(&text) {
        let fault = Fault::whole("this is binary data, not text").kind(ErrorKind::Unsupported);
        return Err(fault.hint(GIVE_A_GRAPH));
    }
    if let Some(at) = memchr::memchr(0, text.as_bytes()) {
        let line = scan::line_number(&text, at);
        return Err(Fault::whole(format!("line {line} has a NUL byte, which text does not have"))
            .hint("the file may be binary or damaged; if it is only padded, use `tr -d '\\0'`"));
    }
    Ok(text)
}

/// Drops byte-order marks, and the end-of-file mark of DOS.
pub(super) fn trim_marks(text: &str) -> &str {
    text.trim_start_matches('\u{feff}').trim_end_matches('\u{1a}')
}

fn utf8(bytes: Cow<'_, [u8]>) -> Result<Cow<'_, str>, Cow<'_, [u8]>> {
    match bytes {
        Cow::Borrowed(slice) => str::from_utf8(slice).map(Cow::Borrowed).map_err(|_| bytes),
        Cow::Owned(owned) => {
            String::from_utf8(owned).map(Cow::Owned).map_err(|error| error.into_bytes().into())
        }
    }
}

/// By the mark, or else by the zero halves of spaces, digits and line ends.
fn utf16_order(bytes: &[u8]) -> Option<&'static Encoding> {
    if let Some((encoding, _)) = Encoding::for_bom(bytes) {
        return (encoding != UTF_8).then_some(encoding);
    }
    let (units, _) = bytes[..bytes.len().min(SAMPLE)].as_chunks::<2>();
    let ascii_units = |low: usize| {
        units
            .iter()
            .filter(|unit| unit[1 - low] == 0 && (b'\t'..=b'~').contains(&unit[low]))
            .count()
    };
    let (little, big) = (ascii_units(0), ascii_units(1));
    let (most, least) = (little.max(big), little.min(big));
    (most > units.len() / 8 && most > 4 * least.max(1) - 3).then_some(if little > big {
        UTF_16LE
    } else {
        UTF_16BE
    })
}

fn utf32(bytes: &[u8], unit: fn([u8; 4]) -> u32) -> Result<String, Fault> {
    let (units, rest) = bytes.as_chunks::<4>();
    let text: Option<String> = units.iter().map(|&bytes| char::from_u32(unit(bytes))).collect();
    text.filter(|_| rest.is_empty()).ok_or_else(|| Fault::whole("the text is not valid UTF-32"))
}

fn convert(bytes: &[u8], encoding: &'static Encoding) -> Result<String, Fault> {
    let mut text = String::new();
    convert_into(&mut text, bytes, encoding).map(|()| text)
}

fn convert_into(
    text: &mut String,
    mut rest: &[u8],
    encoding: &'static Encoding,
) -> Result<(), Fault> {
    let mut decoder = encoding.new_decoder_without_bom_handling();
    let most = decoder.max_utf8_buffer_length_without_replacement(rest.len());
    let mut chunk = String::with_capacity(most.map_or(CHUNK, |most| most.min(CHUNK)));
    loop {
        chunk.clear();
        let (result, count) = decoder.decode_to_string_without_replacement(rest, &mut chunk, true);
        append(text, &chunk)?;
        rest = &rest[count..];
        match result {
            DecoderResult::InputEmpty => return Ok(()),
            DecoderResult::OutputFull => {}
            DecoderResult::Malformed(..) => {
                let (line, name) = (scan::line_number(text, text.len()), encoding.name());
                let fault = Fault::whole(format!("line {line} is not valid {name} text"));
                return Err(fault.hint("name the file's encoding with --encoding"));
            }
        }
    }
}

fn append(text: &mut String, more: &str) -> Result<(), Fault> {
    let length = text.len() + more.len();
    if length > BYTES.most {
        return Err(BYTES.exceeded());
    }
    if length > text.capacity() {
        text.reserve_exact((2 * length).min(BYTES.most) - text.len());
    }
    text.push_str(more);
    Ok(())
}

/// ISO-2022-JP is all ASCII, and switches to Japanese by an escape.
fn escaped_japanese(bytes: &[u8], warnings: &mut Warnings) -> Option<&'static Encoding> {
    let opening = &bytes[..bytes.len().min(CHUNK)];
    (opening.is_ascii() && memchr::memmem::find(opening, b"\x1b$B").is_some()).then(|| {
        warn(ISO_2022_JP, None, warnings);
        ISO_2022_JP
    })
}

fn warn(encoding: &'static Encoding, offset: Option<usize>, warnings: &mut Warnings) {
    warnings.add("encoding", offset, || {
        let name = encoding.name().replace("windows", "Windows");
        format!("not UTF-8, so read as {name}; name the encoding with --encoding")
    });
}

/// Decodes bytes that are not UTF-8.
fn legacy(bytes: &[u8], charset: Option<&str>, warnings: &mut Warnings) -> Result<String, Fault> {
    let given = charset.map(|label| {
        label
            .parse::<Named>()
            .map_err(|_| Fault::whole(format!("unknown charset {}", quoted(label))))
    });
    match Named::declared(bytes).or(given.transpose()?) {
        Some(encoding) if encoding.is_code_page() => convert(bytes, encoding.0),
        _ => line_by_line(bytes, Named::guess(bytes).0, warnings),
    }
}

/// Keeps the lines that are UTF-8, since a file edited on two systems has lines of both kinds. In a
/// code page with pairs of bytes a few lines are UTF-8 by chance, so there they must be many.
fn line_by_line(
    bytes: &[u8],
    encoding: &'static Encoding,
    warnings: &mut Warnings,
) -> Result<String, Fault> {
    let bytes = bytes.strip_prefix("\u{feff}".as_bytes()).unwrap_or(bytes);
    let lines = bytes.split_inclusive(|&byte| byte == b'\n');
    let balance = lines
        .clone()
        .filter(|line| !line.is_ascii())
        .map(|line| if str::from_utf8(line).is_ok() { 1 } else { -1 });
    let keeps_utf8 = encoding.is_single_byte() || balance.sum::<isize>() > 0;
    let mut text = String::new();
    for line in lines {
        if let Some(line) = str::from_utf8(line).ok().filter(|line| keeps_utf8 || line.is_ascii()) {
            append(&mut text, line)?;
            continue;
        }
        warn(encoding, Some(text.len()), warnings);
        if encoding == WINDOWS_1252 && is_mostly_utf8(line) {
            for chunk in line.utf8_chunks() {
                append(&mut text, chunk.valid())?;
                convert_into(&mut text, chunk.invalid(), encoding)?;
            }
        } else {
            convert_into(&mut text, line, encoding)?;
        }
    }
    Ok(text)
}

/// Whether stray bytes are no more than the characters that are UTF-8 and not ASCII.
fn is_mostly_utf8(line: &[u8]) -> bool {
    let balance = line.utf8_chunks().map(|chunk| {
        let sound = chunk.valid().chars().filter(|character| !character.is_ascii()).count();
        sound as isize - chunk.invalid().len() as isize
    });
    balance.sum::<isize>() >= 0
}

/// Text has few control characters outside quotes.
fn is_binary(text: &str) -> bool {
    let sample = &text.as_bytes()[..text.len().min(SAMPLE)];
    let controls = sample.iter().filter(|byte| matches!(byte, 0..=8 | 14..=25 | 28..=31)).count();
    let is_dot = memchr::memmem::find(sample, b"graph").is_some();
    !is_dot && controls > 2 + sample.len() / 20
}
