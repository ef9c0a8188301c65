//! Which encoding bytes are in: by name, by a declaration in the file, or by their statistics.

use std::str::FromStr;

use chardetng::{EncodingDetector, Iso2022JpDetection, Utf8Detection};
use encoding_rs::{UTF_8, WINDOWS_1252};

use super::dot;

/// Bytes that the detector sees, from the first that is not ASCII.
const SAMPLE: usize = 1 << 20;
/// Bytes that can hold an XML declaration.
const XML_DECLARATION: usize = 200;
/// The names that Python, iconv and Windows have, and the web has not.
const ALIASES: [(&str, &str); 9] = [
    ("cp932", "shift_jis"),
    ("cp936", "gbk"),
    ("cp949", "euc-kr"),
    ("cp950", "big5"),
    ("cp874", "windows-874"),
    ("shiftjis", "shift_jis"),
    ("euckr", "euc-kr"),
    ("eucjp", "euc-jp"),
    ("macroman", "macintosh"),
];

/// A text encoding, parsed from its name.
///
/// ```
/// let mut options = glpdraw::read::Options::default();
/// options.encoding = Some("windows-1251".parse()?);
/// # Ok::<(), glpdraw::read::UnknownEncoding>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Encoding(pub(super) &'static encoding_rs::Encoding);

/// A name that no [`Encoding`] has.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error(
    "use a name such as utf-8, windows-1252, windows-1251, koi8-r, gbk, big5, shift_jis or euc-kr"
)]
#[non_exhaustive]
pub struct UnknownEncoding;

impl FromStr for Encoding {
    type Err = UnknownEncoding;

    /// Knows the web's labels, Windows's code pages, and Graphviz's `latin-1` and `big-5`.
    fn from_str(label: &str) -> Result<Self, UnknownEncoding> {
        let bare = label.to_ascii_lowercase().replace(['-', '_'], "");
        let alias = ALIASES.iter().find(|(alias, _)| *alias == bare).map(|&(_, name)| name);
        let spellings = [label, &label.replace('_', "-"), &bare, alias.unwrap_or_default()];
        let find = |name: &&str| encoding_rs::Encoding::for_label_no_replacement(name.as_bytes());
        spellings.iter().find_map(find).map(Self).ok_or(UnknownEncoding)
    }
}

impl Encoding {
    /// Whether a declaration of it is to be believed. Programs declare UTF-8 and UTF-16 by habit.
    pub(super) fn is_code_page(self) -> bool {
        self.0.is_ascii_compatible() && self.0 != UTF_8
    }

    /// What an XML declaration or DOT's attribute `charset` names.
    pub(super) fn declared(bytes: &[u8]) -> Option<Self> {
        let as_text = |bytes| WINDOWS_1252.decode_without_bom_handling(bytes).0;
        if bytes.starts_with(b"<?xml") {
            let opening = as_text(&bytes[..bytes.len().min(XML_DECLARATION)]);
            let (_, value) = opening.split_once("?>")?.0.split_once("encoding")?;
            return value.split(['"', '\'']).nth(1)?.parse().ok();
        }
        let last = memchr::memmem::rfind(bytes, b"charset")?;
        dot::charset(&as_text(&bytes[..bytes.len().min(last + XML_DECLARATION)]))?.parse().ok()
    }

    /// The likeliest code page.
    pub(super) fn guess(bytes: &[u8]) -> Self {
        let end = bytes.len().min(encoding_rs::Encoding::ascii_valid_up_to(bytes) + SAMPLE);
        let mut detector = EncodingDetector::new(Iso2022JpDetection::Deny);
        detector.feed(&bytes[..end], end == bytes.len());
        Self(detector.guess(None, Utf8Detection::Deny))
    }
}
