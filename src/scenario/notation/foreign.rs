//! Telling another program's RON from a scenario that has mistakes in it.

use super::{
    layout::Kind,
    lexer::{Inside, Lexeme, Lexer},
    scanner::Scanner,
};
use crate::{
    scenario::document::Document,
    source::{Span, nearest_word},
};

/// One of these makes a text a scenario, whatever else it has.
const TELLING_FIELDS: [&str; 3] = ["program", "cases", "challenge"];
const TELLING_WORDS: [&str; 5] = ["Armok", "Sokolang", ".armok", ".soko", "max_turns"];

/// The fields of a scenario. serde lists them when it meets one that it does not know.
fn own_fields() -> &'static [&'static str] {
    match ron::from_str::<Document>("(unknown: 1)").map_err(|error| error.code) {
        Err(ron::Error::NoSuchStructField { expected, .. }) => expected,
        _ => unreachable!("a document denies unknown fields"),
    }
}

fn is_like(name: &str, ours: &[&str]) -> bool {
    nearest_word(name, ours.iter().copied()).is_some()
}

/// Whether `text` is plainly another program's. When in doubt, it is not.
pub fn is_foreign(text: &str) -> bool {
    let mut scanner = Scanner::new(text);
    let Ok(root) = scanner.document() else { return false };
    if scanner.piece().is_some() || TELLING_WORDS.iter().any(|word| text.contains(word)) {
        return false;
    }
    let Kind::Group { name, entries, .. } = &root.kind else { return true };
    let fields = Vec::from_iter(entries.iter().filter_map(|entry| entry.key_text(text)));
    if fields.iter().any(|field| is_like(field, &TELLING_FIELDS)) {
        return false;
    }
    let own = own_fields();
    let unknown = entries.len() - fields.iter().filter(|field| is_like(field, own)).count();
    let has_heading =
        ["version", "name"].iter().all(|&ours| fields.iter().any(|field| field == ours));
    let name = &text[name.range()];
    let has_other_name = !name.is_empty() && !is_like(name, &["Scenario"]);
    // Under a scenario's heading, one strange field may be meant as its program.
    has_other_name
        || text[root.span.range()].starts_with(['[', '{'])
        || unknown > usize::from(has_heading)
}

/// Whether `text` is plainly a scenario, though it may be broken.
///
/// Many formats have a `name` and a `version`, so those alone don't make a scenario of a file
/// that has other fields too.
pub fn is_scenario(text: &str) -> bool {
    const MOST_LOOKED_AT: usize = 40;
    let mut lexer = Lexer::new(text);
    let outermost = std::iter::from_fn(|| {
        loop {
            let (_, field) = lexer.find(|&(lexeme, _)| lexeme == Lexeme::Field)?;
            if lexer.depth() == 1 {
                return (lexer.path() == [Inside::Struct]).then_some(field);
            }
        }
    });
    let written = Vec::from_iter(outermost.take(MOST_LOOKED_AT));
    let own = own_fields();
    let is_known = |field: &&Span| is_like(&text[field.range()], own);
    let known_count = written.iter().filter(is_known).count();
    let value_of = |name| {
        let field = written.iter().find(|field| &text[field.range()] == name)?;
        Some(text[field.end()..].trim_start().trim_start_matches(':').trim_start())
    };
    let is_digit = |symbol: char| symbol.is_ascii_digit();
    // In a scenario, none of these is a text or a number.
    let mut own_values = TELLING_FIELDS.into_iter().filter_map(value_of);
    let has_own_field =
        own_values.any(|value| !value.starts_with('"') && !value.starts_with(is_digit));
    let has_version = value_of("version")
        .is_some_and(|value| !value.trim_start_matches(is_digit).starts_with(['"', '.']));
    (has_own_field && known_count >= 2 && 2 * known_count > written.len())
        || (has_version && known_count == written.len())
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
