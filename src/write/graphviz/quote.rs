//! Any text as a DOT id.

/// Graphviz refuses a quoted string that runs for 16,384 bytes without a backslash.
const LONGEST_RUN: usize = 4000;
const KEYWORDS: [&str; 6] = ["digraph", "edge", "graph", "node", "strict", "subgraph"];

/// Appends an id that DOT reads back as exactly `text`.
pub(in crate::write) fn id(out: &mut String, text: &str) {
    if is_bare(text) {
        return out.push_str(text);
    }
    out.push('"');
    let mut run_start = out.len();
    let mut characters = text.chars().peekable();
    while let Some(character) = characters.next() {
        match (character, characters.peek()) {
            ('"', _) => out.push_str("\\\""),
            ('\\', Some('\\')) => {
                characters.next();
                out.push_str("\\\\");
            }
            // No quoted string can hold a lone backslash in these places; an HTML string can.
            ('\\', None | Some('"' | '\n' | '\r')) => out.push_str("\"+<\\>+\""),
            ('\\', _) => {
                out.push('\\');
                continue;
            }
            // Graphviz would end the string there.
            ('\0', _) => out.push(char::REPLACEMENT_CHARACTER),
            _ => out.push(character),
        }
        if out.len() - run_start > LONGEST_RUN {
            out.push_str("\\\n");
            run_start = out.len();
        }
    }
    out.push('"');
}

/// A numeral, or a word of letters, digits and all that is not ASCII, as Graphviz leaves bare. White
/// space is quoted, since programs split lines at it.
fn is_bare(text: &str) -> bool {
    let digits = text.strip_prefix('-').unwrap_or(text).replacen('.', "", 1);
    let is_numeral = !digits.is_empty() && digits.bytes().all(|byte| byte.is_ascii_digit());
    let is_letter = |c: char| {
        if c.is_ascii() {
            c.is_ascii_alphanumeric() || c == '_'
        } else {
            !c.is_whitespace() && !c.is_control() && c != '\u{feff}'
        }
    };
    let is_word = text.starts_with(|first: char| !first.is_ascii_digit())
        && text.chars().all(is_letter)
        && !KEYWORDS.iter().any(|keyword| keyword.eq_ignore_ascii_case(text));
    text.len() <= LONGEST_RUN && (is_numeral || is_word)
}

/// Appends an id for the plain format, whose readers know no sums of strings and no continued lines.
pub(in crate::write) fn word(out: &mut String, text: &str) {
    if is_bare(text) {
        return out.push_str(text);
    }
    out.push('"');
    let mut characters = text.chars().peekable();
    while let Some(character) = characters.next() {
        match (character, characters.peek()) {
            ('"', _) => out.push_str("\\\""),
            ('\\', Some('\\')) => out.extend(['\\'].into_iter().chain(characters.next())),
            ('\\', None | Some('"' | '\n' | '\r')) => out.push_str("\\\\"),
            ('\n', _) => out.push_str("\\n"),
            ('\r', _) => out.push_str("\\r"),
            ('\0', _) => out.push(char::REPLACEMENT_CHARACTER),
            _ => out.push(character),
        }
    }
    out.push('"');
}
