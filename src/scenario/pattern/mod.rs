//! A regular expression as a source of inputs: each seed picks one of its texts.
//!
//! Which one is a stored format. It depends only on the set of texts, and not on how that is written.

mod automaton;
mod choices;
mod drawing;
mod steps;
#[cfg(test)]
mod tests;

use self::{automaton::Automaton, steps::Steps};
pub use self::{choices::Choices, steps::Budget};
use crate::{
    source::{Diagnostic, Source, Span},
    terrain::Seed,
};

/// In bytes.
const LONGEST_PATTERN: usize = 100_000;

/// A finite set of texts, which is not empty.
#[derive(Debug)]
pub struct Pattern(Automaton);

impl Pattern {
    pub fn parse(source: &Source, budget: &mut Budget) -> Result<Self, Diagnostic> {
        let whole = Span::new(0, source.text().len());
        if source.text().len() > LONGEST_PATTERN {
            let error = Diagnostic::over_limit("the pattern is longer", LONGEST_PATTERN, "bytes");
            return Err(error.at(source, Span::EMPTY));
        }
        let automaton =
            Steps::parse(source, budget).and_then(|steps| Automaton::of(&steps, budget));
        let automaton = automaton.map_err(|error| error.or_at(source, whole))?;
        if automaton.counts().iter().all(|&count| count == 0) {
            return Err(source.error(whole, "no text matches this pattern"));
        }
        Ok(Self(automaton))
    }

    /// How many texts it has, unless they are more than any case has seeds.
    pub fn text_count(&self) -> Option<u64> {
        drawing::count_if_few(&self.0)
    }

    /// How many characters its shortest and its longest texts have.
    pub fn extreme_lengths(&self) -> [usize; 2] {
        let counts = self.0.counts();
        let has_texts = |&count: &u64| count > 0;
        [counts.iter().position(has_texts), counts.iter().rposition(has_texts)]
            .map(|length| length.expect("a pattern has a text"))
    }

    pub fn text_for(&self, seed: Seed) -> String {
        drawing::draw(&self.0, seed)
    }
}
