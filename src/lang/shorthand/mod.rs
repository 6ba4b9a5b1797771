//! Shorthand: counts, names and pieces, which are spelled out into plain Armok or Sokolang.
//!
//! [`Shorthand::read`] takes the text apart and finds what each name means. [`Expansion::of`] then
//! writes the plain program, with the place in the written text of each of its bytes.

mod budget;
mod counts;
mod expansion;
mod expression;
mod names;
mod reader;
mod slips;
mod speller;
mod sums;
mod syntax;
#[cfg(test)]
mod tests;

pub use self::{
    budget::Budget,
    expansion::Expansion,
    syntax::{
        Definition, HEADER, Lexeme, Meaning, NEEDS_HEADER, Shorthand, is_name, is_used_in,
        keywords_of,
    },
};
