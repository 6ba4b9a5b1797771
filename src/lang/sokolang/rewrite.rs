//! Replacing the actions in a program's text, and leaving the rest as it was written.

use super::{Action, Zone, Zones, compact};
use crate::source::Source;

const LONGEST_LINE: usize = 70;

/// `text` with `actions` from the line of its first action on, and no others. Comments stay, and so
/// do shorthand's definitions.
pub fn with_actions(text: &str, actions: &[Action]) -> String {
    let source = Source::new("", text);
    let Ok(zones) = Zones::split(&source) else { return text.to_owned() };
    let before = &source.text()[..zones.span(Zone::Actions).start()];
    let mut written = Some(in_lines(&compact(actions)));
    let mut lines = Vec::new();
    for line in zones.all_lines(&source, Zone::Actions) {
        if line.has_code {
            lines.extend(line.declarations.into_iter().map(String::from).chain(written.take()));
        } else {
            lines.push(line.text.to_owned());
        }
    }
    lines.extend(written);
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
