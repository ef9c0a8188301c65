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

fn is_bare(text: &str) -> bool {
    let all = |test: fn(&u8) -> bool| text.as_bytes().iter().all(test);
    match text.as_bytes().first() {
        _ if text.len() > LONGEST_RUN => false,
        Some(b'0'..=b'9') => all(u8::is_ascii_digit),
        Some(_) => {
            all(|&byte| byte.is_ascii_alphanumeric() || byte == b'_')
                && !KEYWORDS.iter().any(|keyword| keyword.eq_ignore_ascii_case(text))
        }
        None => false,
    }
}
