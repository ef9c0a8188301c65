//! An edge's values at the end of its line: NetworkX's `{'weight': 2}`, or DOT's `[weight=2]`.

use std::borrow::Cow;

use crate::read::builder::Builder;
use crate::read::error::Fault;
use crate::read::{Weight, numbers};

/// Whether a text opens a Python dictionary.
#[inline]
pub(super) fn opens_dictionary(text: &str) -> bool {
    matches!(text.as_bytes(), [b'{', b'\'' | b'"' | b'}', ..])
}

/// Gives the last edge the values in `text`, which starts at the opening bracket.
pub(super) fn read(text: &str, offset: usize, builder: &mut Builder) -> Result<(), Fault> {
    let is_python = text.starts_with('{');
    let value_ends: &[char] = if is_python { &[',', '}'] } else { &[',', ';', ' ', ']'] };
    let mut rest = &text[1..];
    loop {
        rest = rest.trim_start_matches([' ', '\t', ',', ';']);
        if rest.starts_with(['}', ']']) {
            return Ok(());
        }
        let entry = item(rest, &[':', '=']).and_then(|(name, rest)| {
            Some((name, item(rest.trim_start().strip_prefix([':', '='])?, value_ends)?))
        });
        let Some((name, (value, after))) = entry else {
            let fault = Fault::at(offset, "this edge's values are not written as pairs")
                .hint("write them as in `{'weight': 2}`, or do without them by {weight=none}");
            return if builder.options.weight == Weight::None { Ok(()) } else { Err(fault) };
        };
        builder.set_named(&name, without_type(&value), offset);
        rest = after;
    }
}

/// A string's content, or else all up to one of `ends` outside brackets; and the text after it.
fn item<'a>(text: &'a str, ends: &[char]) -> Option<(Cow<'a, str>, &'a str)> {
    let text = text.trim_start();
    if text.starts_with(['\'', '"']) {
        return string(text);
    }
    let (mut rest, mut depth) = (text, 0usize);
    loop {
        let character = rest.chars().next()?;
        match character {
            _ if depth == 0 && ends.contains(&character) => {
                return Some((text[..text.len() - rest.len()].trim_end().into(), rest));
            }
            '\'' | '"' => {
                rest = string(rest)?.1;
                continue;
            }
            '(' | '[' | '{' => depth += 1,
            ')' | ']' | '}' => depth = depth.checked_sub(1)?,
            _ => {}
        }
        rest = &rest[character.len_utf8()..];
    }
}

fn string(text: &str) -> Option<(Cow<'_, str>, &str)> {
    let mut characters = text.chars();
    let (quote, mut content) = (characters.next()?, String::new());
    loop {
        content.push(match characters.next()? {
            '\\' => characters.next().map(|next| if next == 'n' { '\n' } else { next })?,
            last if last == quote => return Some((content.into(), characters.as_str())),
            other => other,
        });
    }
}

/// NumPy 2 writes a number as `np.float64(2.5)`.
fn without_type(value: &str) -> &str {
    let typed = value.strip_prefix("np.").and_then(|rest| rest.strip_suffix(')')?.split_once('('));
    let inner = typed.map(|(_, inner)| inner);
    inner.filter(|inner| numbers::is_number(inner) || numbers::is_missing(inner)).unwrap_or(value)
}
