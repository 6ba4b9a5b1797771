//! Questions about a text, answered with plain data. Any editor can ask them.

mod counts;
#[cfg(not(target_family = "wasm"))]
pub mod file;
mod first_run;
mod reference;
#[cfg(test)]
mod tests;
mod tokens;

pub use self::{
    counts::{Count, counts},
    first_run::{FirstRun, FirstRunSearch, Reached, instruction_at},
    reference::{ReferenceLine, ReferencePage},
    tokens::{Syntax, TokenKind},
};
