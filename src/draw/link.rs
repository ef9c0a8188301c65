//! Which link targets a figure may hold.

use super::context::Context;

const SCHEMES: [&str; 3] = ["http", "https", "mailto"];

/// The target if it is http, https, mailto or relative; otherwise a note that it was left out.
pub(super) fn checked(context: &Context, target: String) -> Option<String> {
    let target = target.trim();
    if !is_safe(target) {
        context.undrawn("links that are not http, https, mailto or relative");
        return None;
    }
    Some(target.into())
}

fn is_safe(target: &str) -> bool {
    // Browsers skip some white space and read `\` as `/`; two slashes name another machine.
    let mut start = target.chars().filter(|c| !c.is_whitespace());
    if start.by_ref().take(2).filter(|c| matches!(c, '/' | '\\')).count() == 2 {
        return false;
    }
    let head = target.split(['/', '?', '#']).next().unwrap_or("");
    head.split_once(':')
        .is_none_or(|(scheme, _)| SCHEMES.iter().any(|known| known.eq_ignore_ascii_case(scheme)))
}

#[cfg(test)]
mod tests {
    use super::is_safe;

    #[test]
    fn only_web_mail_and_relative_targets_pass() {
        for target in
            ["https://example.org/a:b", "MAILTO:a@example.org", "../a.html#x:y", "/a", "#top"]
        {
            assert!(is_safe(target), "{target}");
        }
        for target in
            ["javascript:f()", "java script:f()", "data:text/html,a", "file:///a", "//a", r"\\a\b"]
        {
            assert!(!is_safe(target), "{target}");
        }
    }
}
