//! Questions about a text, answered with plain data. Any editor can ask them.

mod counts;
#[cfg(not(target_family = "wasm"))]
pub mod file;
mod first_run;
mod reference;
mod rewrites;
mod shorthand;
#[cfg(test)]
mod tests;
mod tokens;

pub use self::{
    counts::{Count, counts, written_stretches},
    first_run::{FirstRun, FirstRunSearch, Reached, instruction_at},
    reference::{ReferenceLine, ReferencePage},
    rewrites::Rewrite,
    shorthand::{Explanation, is_in_braces, read_shorthand},
    tokens::{Syntax, TokenKind},
};
