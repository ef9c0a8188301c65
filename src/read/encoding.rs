//! Which encoding bytes are in: by name, by a declaration in the file, or by their statistics.

use std::str::FromStr;

use chardetng::{EncodingDetector, Iso2022JpDetection, Utf8Detection};
use encoding_rs::{UTF_8, WINDOWS_1252};

use super::dot;

/// Bytes that the detector sees, and that are searched for a declaration.
const SAMPLE: usize = 1 << 20;
/// Bytes that can hold an XML declaration.
const XML_DECLARATION: usize = 200;
/// So many accented letters tell one Latin code page from another.
const ENOUGH_LETTERS: usize = 24;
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
    /// Whether it can be true of bytes that are neither UTF-8 nor UTF-16.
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

    /// The likeliest code page for the lines that are not UTF-8.
    ///
    /// A few accents in Latin words can pass for nearly any code page, and Windows-1252 is by far the
    /// commonest. So it stands unless it makes nonsense of the text, or the text is long.
    pub(super) fn guess(bytes: &[u8]) -> Self {
        let mut sample = Vec::new();
        let lines = bytes.split_inclusive(|&byte| byte == b'\n');
        for line in lines.filter(|line| str::from_utf8(line).is_err()) {
            sample.extend(line.iter().take(SAMPLE - sample.len()));
            if sample.len() == SAMPLE {
                break;
            }
        }
        let mut detector = EncodingDetector::new(Iso2022JpDetection::Deny);
        detector.feed(&sample, false);
        let likeliest = detector.guess(None, Utf8Detection::Deny);
        let western: Vec<char> =
            WINDOWS_1252.decode_without_bom_handling(&sample).0.chars().collect();
        let distinct: foldhash::HashSet<&char> =
            western.iter().filter(|it| !it.is_ascii()).collect();
        let is_long = western.iter().filter(|it| !it.is_ascii()).count() >= ENOUGH_LETTERS;
        let is_varied = is_long && distinct.len() > 3;
        Self(if is_varied || is_nonsense(&western) { likeliest } else { WINDOWS_1252 })
    }
}

/// Whether a text has what no Western one has: a run of three accents or signs, or a sign or a
/// control character within a word.
fn is_nonsense(text: &[char]) -> bool {
    let is_sign =
        |c: char| !c.is_ascii() && !c.is_alphabetic() && !"\u{a0}’‘“”–—·´…\u{ad}".contains(c);
    text.windows(3).any(|three| {
        three.iter().all(|c| !c.is_ascii())
            || (is_sign(three[1]) && three[0].is_alphabetic() && three[2].is_alphabetic())
            || (three[1].is_control() && !three[1].is_ascii())
    })
}
