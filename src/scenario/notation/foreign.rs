//! Telling another program's RON from a scenario that has mistakes in it.

use super::{layout::Kind, scanner::Scanner};
use crate::source::nearest_word;

/// One of these makes a text a scenario, whatever else it has.
const TELLING_FIELDS: [&str; 3] = ["program", "cases", "challenge"];
const TELLING_WORDS: [&str; 5] = ["Armok", "Sokolang", ".armok", ".soko", "max_turns"];
/// Other programs have these too.
const COMMON_FIELDS: [&str; 12] = [
    "version",
    "name",
    "description",
    "seed",
    "palette",
    "worlds",
    "world",
    "area",
    "rules",
    "workshops",
    "goals",
    "limits",
];

/// Whether `text` is plainly another program's. When in doubt, it is not.
pub fn is_foreign(text: &str) -> bool {
    let mut scanner = Scanner::new(text);
    let Ok(root) = scanner.document() else { return false };
    if scanner.piece().is_some() || TELLING_WORDS.iter().any(|word| text.contains(word)) {
        return false;
    }
    let Kind::Group { name, entries, .. } = &root.kind else { return true };
    let fields = Vec::from_iter(entries.iter().filter_map(|entry| entry.key_text(text)));
    let is_like = |field: &str, ours: &[&str]| nearest_word(field, ours.iter().copied()).is_some();
    if fields.iter().any(|field| is_like(field, &TELLING_FIELDS)) {
        return false;
    }
    let unknown =
        entries.len() - fields.iter().filter(|field| is_like(field, &COMMON_FIELDS)).count();
    let has_heading =
        ["version", "name"].iter().all(|&ours| fields.iter().any(|field| field == ours));
    let name = &text[name.range()];
    let has_other_name = !name.is_empty() && !is_like(name, &["Scenario"]);
    // Under a scenario's heading, one strange field may be meant as its program.
    has_other_name
        || text[root.span.range()].starts_with(['[', '{'])
        || unknown > usize::from(has_heading)
}

#[cfg(test)]
mod tests {
    use super::is_foreign;

    #[test]
    fn only_what_is_plainly_not_ours_is_foreign() {
        for text in [
            "(width: 800, height: 600)",
            r#"(name: "Goblin", description: "Small", health: 3)"#,
            r#"Config(version: 1, name: "a")"#,
            "#![enable(implicit_some)] (resources: {}, entities: {1: (components: {})})",
            r#"{"a": 1}"#,
            "[1, 2]",
            "(1, 2)",
            "7",
        ] {
            assert!(is_foreign(text), "{text}");
        }
        for text in [
            "",
            "()",
            "(width: 800 height: 600)",
            "(width: 800) (",
            r#"(version: 1, name: "a")"#,
            r#"(verson: 1, nmae: "a", progam: File("p"))"#,
            r#"(version: 1, name: "a", code: File("p"))"#,
            r#"(title: "a", code: Armok("+"))"#,
            r#"Scenario(version: 3, name: "a", new: 1)"#,
        ] {
            assert!(!is_foreign(text), "{text}");
        }
    }
}
