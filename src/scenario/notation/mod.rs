//! RON as text: reading with errors in place, tidy writing, and rewriting that keeps comments.

mod layout;
mod read;
mod rewrite;
mod tidy;

pub use self::{
    layout::Key,
    read::{Parsed, read},
    rewrite::rewrite,
    tidy::tidy,
};

/// Scenarios are written without `Some(...)`.
fn options() -> ron::Options {
    ron::Options::default().with_default_extension(ron::extensions::Extensions::IMPLICIT_SOME)
}

/// Whether `text` is meant as a scenario, though it may be broken.
pub fn resembles(text: &str) -> bool {
    let start = layout::Scanner::new(text).after_trivia();
    start.strip_prefix("Scenario").unwrap_or(start).trim_start().starts_with('(')
        && text.contains(':')
}
