//! Replacing the actions or a whole zone in a program's text, and leaving the rest as it was written.

use super::{Action, Zone, Zones, compact};
use crate::{
    lang::{
        Language,
        shorthand::{self, Expansion},
    },
    source::{Source, spliced},
};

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

/// The text of `zone` in `program`, if that has its three zones.
pub fn zone_text(program: &str, zone: Zone) -> Option<&str> {
    program.get(Zones::split(&Source::new("", program)).ok()?.span(zone).range())
}

/// The lines of `zone` without comments, once any shorthand in `program` is spelled out.
pub fn spelled_zone(program: &str, zone: Zone) -> Option<String> {
    let mut plain = Source::new("", program);
    if shorthand::is_used_in(program) {
        plain = Source::new("", &Expansion::of(Language::Sokolang, &plain)?.text);
    }
    let lines = Zones::split(&plain).ok()?.lines(&plain, zone);
    Some(lines.into_iter().flat_map(|line| [line, "\n"]).collect())
}

/// Gives `program` the `zone` that `other` has, if both have their three zones.
///
/// The names of one program mean nothing in another. So where either is in shorthand, the zone is
/// copied as it spells out, and only if that differs. The definitions in `program` stay.
pub fn copy_zone(program: &mut String, zone: Zone, other: &str) {
    let source = Source::new("", program);
    let Ok(zones) = Zones::split(&source) else { return };
    let new = if shorthand::is_used_in(program) || shorthand::is_used_in(other) {
        let both = spelled_zone(program, zone).zip(spelled_zone(other, zone));
        let Some((_, new)) = both.filter(|(old, new)| old != new) else { return };
        let kept = zones.all_lines(&source, zone).into_iter().flat_map(|line| line.declarations);
        String::from_iter(kept.flat_map(|declaration| [declaration, "\n"])) + &new
    } else {
        let Some(new) = zone_text(other, zone) else { return };
        new.to_owned()
    };
    *program = spliced(source.text(), [(zones.span(zone), new)]);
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
