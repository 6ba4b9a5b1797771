//! Which of a scenario's runs is watched. It is no part of the text, so choosing judges nothing anew.

use crate::{
    debug::NewRun,
    scenario::{Case, RunOptions, Scenario},
    sim::Start,
    source::Diagnostic,
};

/// The user waits for the oracle of the watched case, so it gets no more orders than these.
const MOST_ORDERS: u64 = 1 << 22;

impl RunOptions {
    /// The case as it is on the chosen seed. It has no output if its oracle fails, or is too slow.
    pub(super) fn case_on_seed(&self, scenario: &Scenario) -> Option<Case> {
        let (case, seed) = (self.case_of(scenario)?, self.seed_of(scenario));
        Some(
            scenario
                .answered_case(case, seed, MOST_ORDERS)
                .unwrap_or_else(|_| scenario.case_on(case, seed)),
        )
    }

    /// That run of `scenario`, if it can start.
    pub(super) fn new_run(&self, scenario: &Scenario) -> Result<NewRun, Diagnostic> {
        let case = self.case_on_seed(scenario);
        Ok(NewRun {
            start: Start::new(self.setup(scenario)?)?,
            is_interactive: self.input.is_none() && case.is_none(),
            case,
        })
    }
}
