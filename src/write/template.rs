//! Fills in the files of `templates/`.

/// A template with each `{{name}}` replaced by its value, and with LF line ends however it was
/// checked out. Values are not searched for names, so users' text cannot pose as one.
pub(super) fn filled(template: &str, values: &[(&str, &str)]) -> String {
    let template = template.replace("\r\n", "\n");
    let (mut out, mut rest) = (String::new(), template.as_str());
    let names = values.iter().map(|(name, value)| (["{{", name, "}}"].concat(), value));
    let names: Vec<_> = names.collect();
    debug_assert!(names.iter().all(|(name, _)| template.contains(name)));
    let next = |text: &str| {
        names.iter().filter_map(|(name, value)| Some((text.find(name)?, name.len(), **value))).min()
    };
    while let Some((at, length, value)) = next(rest) {
        out.extend([&rest[..at], value]);
        rest = &rest[at + length..];
    }
    out + rest
}
