//! The words under a panel.

use crate::problem::{Layout, Objective};

pub(super) fn objective_name(objective: Objective) -> String {
    objective.to_string().replace('-', " ")
}

/// As in "cutwidth 2" and "3 crossings".
pub(super) fn value(objective: Objective, value: u64) -> String {
    match (objective, value) {
        (Objective::Crossings, 1) => "1 crossing".into(),
        (Objective::Crossings, _) => format!("{} crossings", count(value)),
        (Objective::Diagram, _) => format!("cost {}", count(value)),
        _ => format!("{} {}", objective_name(objective), count(value)),
    }
}

/// The layout's value. It is called optimal only if no placement at all is better.
pub(super) fn result(layout: &Layout) -> String {
    if let Some(summary) = layout.diagram() {
        return summary.to_string();
    }
    let proven = layout.is_optimal() && !layout.keeps_clusters() && !layout.has_pins();
    value(layout.objective, layout.value) + if proven { ", optimal" } else { "" }
}

/// A number with commas between its thousands, from five digits on.
pub(super) fn count(number: u64) -> String {
    let mut text = number.to_string();
    if text.len() > 4 {
        for end in (1..text.len()).rev().skip(2).step_by(3) {
            text.insert(end, ',');
        }
    }
    text
}

#[cfg(test)]
mod tests {
    #[test]
    fn long_numbers_have_commas() {
        let texts = [0, 9999, 10_000, 123_456, 1_234_567].map(super::count);
        assert_eq!(texts, ["0", "9999", "10,000", "123,456", "1,234,567"]);
    }
}
