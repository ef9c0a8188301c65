//! Warns of two names that look the same on the page. Names are never changed.

use foldhash::HashMap;

use super::error::{Warnings, quoted};
use crate::Graph;

const NO_BREAK_SPACE: char = '\u{a0}';
/// Stands for any letter with an accent, since telling which would take Unicode's tables.
const ACCENTED: char = '\u{fffd}';

pub(super) fn warn(graph: &Graph, warnings: &mut Warnings) {
    let is_unusual =
        |name: &&str| !name.is_ascii() && name.contains(|c| is_accent(c) || c == NO_BREAK_SPACE);
    let unusual: HashMap<String, &str> =
        graph.names().filter(is_unusual).map(|name| (look(name), name)).collect();
    if unusual.is_empty() {
        return;
    }
    let mut usual = graph.names().filter(|name| !is_unusual(name));
    if let Some(names) = usual.find_map(|name| Some([name, unusual.get(&look(name))?])) {
        warnings.add("lookalikes", None, || {
            let [first, second] = names.map(quoted);
            format!(
                "{first} and {second} are two vertices: the second has a no-break space, or an \
                 accent stored apart from its letter"
            )
        });
    }
}

fn is_accent(character: char) -> bool {
    ('\u{300}'..='\u{36f}').contains(&character)
}

fn look(name: &str) -> String {
    let mut look = String::new();
    for character in name.chars() {
        match character {
            NO_BREAK_SPACE => look.push(' '),
            '\u{c0}'..='\u{24f}' | '\u{1e00}'..='\u{1eff}' => look.push(ACCENTED),
            _ if is_accent(character) => {
                look.pop();
                look.push(ACCENTED);
            }
            _ => look.push(character),
        }
    }
    look
}
