//! RON as text: reading with errors in place, tidy writing, and rewriting that keeps comments.

mod explain;
mod foreign;
mod layout;
mod lexer;
mod places;
mod read;
mod rewrite;
mod scanner;
#[cfg(test)]
mod tests;
mod tidy;

pub use self::{
    explain::backslash_help,
    foreign::{is_foreign, is_scenario},
    layout::Segment,
    lexer::{Inside, Lexeme, Lexer},
    places::{Places, string_at},
    read::{name_in, read, read_as},
    rewrite::rewrite,
    tidy::tidy,
};

/// Scenarios are written without `Some(...)`.
fn options() -> ron::Options {
    ron::Options::default().with_default_extension(ron::extensions::Extensions::IMPLICIT_SOME)
}

/// Whether `text` is meant as a scenario, though it may be broken.
pub fn resembles(text: &str) -> bool {
    scanner::Scanner::new(text).starts_struct("Scenario") && text.contains(':')
}

/// Whether `text` is meant as a pack, though it may be broken.
pub fn resembles_pack(text: &str) -> bool {
    let lines = text.lines().map(str::trim_start);
    let mut lines = lines.filter(|line| !line.is_empty() && !line.starts_with("//")).peekable();
    let first = lines.peek().copied().unwrap_or_default();
    let is_named =
        first.strip_prefix("Pack").is_some_and(|rest| rest.trim_start().starts_with('('));
    // Its heading may be what is broken. A scenario has no such field.
    is_named
        || (!first.starts_with(['+', '-'])
            && lines.take(4).any(|line| line.starts_with("scenarios: [")))
}
