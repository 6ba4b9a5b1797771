//! Replacing the actions or a whole zone in a program's text, and leaving the rest as it was written.

use super::{Action, Zone, Zones, compact, zones::is_comment};
use crate::source::{Source, Span};

const LONGEST_LINE: usize = 70;

/// `text` with `actions` from the line of its first action on, and no others. Comments stay.
pub fn with_actions(text: &str, actions: &[Action]) -> String {
    let source = Source::new("", text);
    let Ok(zones) = Zones::split(&source) else { return text.to_owned() };
    let (before, zone) = source.text().split_at(zones.span(Zone::Actions).start());
    let is_code = |line: &&str| !is_comment(line) && !line.trim().is_empty();
    let mut lines: Vec<_> = zone.lines().collect();
    let first = lines.iter().position(is_code).unwrap_or(lines.len());
    lines.retain(|line| !is_code(line));
    let written = in_lines(&compact(actions));
    lines.insert(first, &written);
    let line_break = if before.ends_with('\n') { "" } else { "\n" };
    format!("{before}{line_break}{}\n", lines.join("\n"))
}

/// A line is broken after an action, so that a count stays with what it counts.
fn in_lines(actions: &str) -> String {
    let mut text = String::new();
    let mut length = 0;
    for piece in actions.split_inclusive(char::is_alphabetic) {
        if length + piece.len() > LONGEST_LINE {
            text.push('\n');
            length = 0;
        }
        text += piece;
        length += piece.len();
    }
    text
}

/// The text of `zone` in `program`, if that has its three zones.
pub fn zone_text(program: &str, zone: Zone) -> Option<&str> {
    program.get(Zones::split(&Source::new("", program)).ok()?.span(zone).range())
}

/// Gives `program` the `zone` that `other` has, if both have their three zones.
pub fn copy_zone(program: &mut String, zone: Zone, other: &str) {
    let place = zone_text(program, zone).map(|old| Span::within(program, old));
    if let Some((place, new)) = place.zip(zone_text(other, zone)) {
        program.replace_range(place.range(), new);
    }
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
