//! Replacing the actions in a program's text, and leaving the rest as it was written.

use super::{Action, Zone, Zones, compact, zones::is_comment};
use crate::source::Source;

/// `text` with `actions` on the line of its first action, and no others. Comments stay.
pub fn with_actions(text: &str, actions: &[Action]) -> String {
    let source = Source::new("", text);
    let Ok(zones) = Zones::split(&source) else { return text.to_owned() };
    let (before, zone) = source.text().split_at(zones.span(Zone::Actions).start());
    let is_code = |line: &&str| !is_comment(line) && !line.trim().is_empty();
    let mut lines: Vec<_> = zone.lines().collect();
    let first = lines.iter().position(is_code).unwrap_or(lines.len());
    lines.retain(|line| !is_code(line));
    let written = compact(actions);
    lines.insert(first, &written);
    let line_break = if before.ends_with('\n') { "" } else { "\n" };
    format!("{before}{line_break}{}\n", lines.join("\n"))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn comments_stay_and_the_actions_get_a_line_of_their_own() {
        let waits = [Action::Wait; 2];
        assert_eq!(
            with_actions("@*\n---\n---\n// go\nr\n// back\nl", &waits),
            "@*\n---\n---\n// go\n2w\n// back\n"
        );
        assert_eq!(with_actions("@*\n---\n---", &waits), "@*\n---\n---\n2w\n");
    }
}
