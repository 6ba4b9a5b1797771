//! Telling which cases fail in the same way, so that a report shows only one of them in full.

use super::suites::TestCase;
use crate::{
    debug::Failure,
    scenario::Verdict,
    sim::{End, armok::Cause},
    source::Span,
};

/// Failures with the same symptoms have one cause, as far as can be told.
#[derive(Clone, Default, PartialEq, Eq, Hash)]
pub struct Symptoms {
    /// The address of the program's text, which all its cases share.
    program: usize,
    missed: Vec<&'static str>,
    end: End,
    has_timed_out: bool,
    error: Option<Span>,
    /// The order or action that wrote the first wrong character.
    wrong_instruction: Option<u32>,
    /// What the dwarves died of, but for melancholy.
    causes: Vec<Cause>,
}

impl Symptoms {
    /// For a case that passes, but scores worse than the baseline.
    pub fn of_regression(test: TestCase) -> Self {
        Self { program: test.scenario.program.source().text().as_ptr().addr(), ..Self::default() }
    }

    /// For a case that does not pass. There is no `failure` if its run was given up.
    pub fn of(test: TestCase, verdict: &Verdict, failure: Option<&Failure>) -> Self {
        let mut missed = Vec::from_iter(verdict.unmet().map(|check| check.demand.subject()));
        missed.dedup();
        let error = verdict.broken.as_ref().or(verdict.error.as_ref());
        let cave = failure.and_then(|failure| failure.ending.as_ref()?.run().cave());
        let dwarves = cave.into_iter().flat_map(|cave| cave.dwarves());
        let mut causes = Vec::new();
        for death in dwarves.filter_map(|dwarf| dwarf.life.death()) {
            if death.cause != Cause::Melancholy && !causes.contains(&death.cause) {
                causes.push(death.cause);
            }
        }
        Self {
            missed,
            end: verdict.end,
            has_timed_out: verdict.timeout.is_some(),
            error: error.and_then(|error| Some(error.place.as_ref()?.1)),
            wrong_instruction: failure
                .and_then(|failure| failure.wrong_output.as_ref()?.instruction),
            causes,
            ..Self::of_regression(test)
        }
    }
}
