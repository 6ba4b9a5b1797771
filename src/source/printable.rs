//! Text that is safe and pleasant to show: nothing in it can steer a terminal or a CI log.

use std::fmt::Write;

/// Control characters, and the ones that reorder or hide the text around them.
pub(super) fn is_unsafe(character: char) -> bool {
    character.is_control()
        || matches!(character, '\u{200b}'..='\u{200f}' | '\u{2028}'..='\u{202e}')
        || matches!(character, '\u{2060}'..='\u{2069}' | '\u{feff}' | '\u{fffe}' | '\u{ffff}')
}

/// CI systems obey `##[command]` and `##vso[...]` anywhere in a line.
pub(super) fn opens_ci_command(before: &str, character: char) -> bool {
    character == '[' && ["##", "##vso", "##teamcity"].iter().any(|start| before.ends_with(start))
}

/// Watches one line as it is written, for the character that would make it a CI system's command.
#[derive(Default)]
pub struct CommandGuard(String);

impl CommandGuard {
    /// Whether `character` must not come next. If so, something harmless is taken to come instead.
    pub fn objects_to(&mut self, character: char) -> bool {
        // CI systems obey `::command::` at the start of a line, however far it is indented.
        let objects = opens_ci_command(&self.0, character) || (self.0 == ":" && character == ':');
        if !(self.0.is_empty() && character.is_whitespace()) {
            self.0.push(if objects { '?' } else { character });
        }
        objects
    }
}

/// `text` on one line, with its unsafe characters as escapes.
pub fn printable(text: &str) -> String {
    let mut shown = String::with_capacity(text.len());
    let mut guard = CommandGuard::default();
    for character in text.chars() {
        let is_command = guard.objects_to(character);
        match character {
            '\n' => shown.push_str("\\n"),
            '\r' => shown.push_str("\\r"),
            '\t' => shown.push_str("\\t"),
            '\0' => shown.push_str("\\0"),
            _ if is_command => shown.extend(['\\', character]),
            _ if is_unsafe(character) || character == '\u{a0}' => {
                let _ = write!(shown, "\\u{{{:x}}}", u32::from(character));
            }
            _ => shown.push(character),
        }
    }
    shown
}

/// `text` as a string literal.
pub fn quoted(text: &str) -> String {
    printable(&format!("\"{}\"", text.replace('\\', "\\\\").replace('"', "\\\"")))
}

/// The name of a case or the like, as a sentence has it.
pub fn in_quotes(name: &str) -> String {
    format!("“{}”", printable(&shortened(name, 40)))
}

/// At most `most` characters of `text`, with an ellipsis where it was cut.
pub fn shortened(text: &str, most: usize) -> String {
    match text.char_indices().nth(most) {
        Some((cut, _)) => format!("{}…", &text[..cut]),
        None => text.to_owned(),
    }
}

/// The first `most` of `items`, joined by `separator`, and then an ellipsis if there are more.
pub fn abridged(items: impl Iterator<Item: ToString>, most: usize, separator: &str) -> String {
    let mut shown = Vec::from_iter(items.take(most + 1).map(|item| item.to_string()));
    if let Some(excess) = shown.get_mut(most) {
        *excess = "…".into();
    }
    shown.join(separator)
}

/// `text` with a capital letter.
pub fn sentence(text: &str) -> String {
    let mut characters = text.chars();
    characters.next().into_iter().flat_map(char::to_uppercase).chain(characters).collect()
}

/// A count with commas between the thousands.
pub fn grouped(count: impl TryInto<u64>) -> String {
    indicatif::HumanCount(count.try_into().unwrap_or(u64::MAX)).to_string()
}

/// A count with its noun: "1 turn", "4,600 turns".
pub fn counted(count: impl TryInto<u64>, noun: &str) -> String {
    match (count.try_into().unwrap_or(u64::MAX), noun) {
        (1, _) => format!("1 {noun}"),
        (count, "dwarf") => format!("{} dwarves", grouped(count)),
        (count, _) => format!("{} {noun}s", grouped(count)),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn escapes_and_ci_commands_are_defused() {
        assert_eq!(printable("\x1b[2J\u{9b}\u{202e}\n"), r"\u{1b}[2J\u{9b}\u{202e}\n");
        assert_eq!(printable("  ::error::x"), r"  :\:error::x");
        assert_eq!(printable("a ##[group] ##vso[x]"), r"a ##\[group] ##vso\[x]");
        assert_eq!(printable("größe a::b ##"), "größe a::b ##");
    }

    #[test]
    fn counts_read_as_english() {
        assert_eq!(counted(1, "turn"), "1 turn");
        assert_eq!(counted(4600, "turn"), "4,600 turns");
        assert_eq!(counted(0, "dwarf"), "0 dwarves");
    }
}
