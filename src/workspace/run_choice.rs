//! Which of a scenario's runs is watched. It is no part of the text, so choosing judges nothing anew.

use crate::{
    debug::NewRun,
    lang::Rules,
    scenario::{Case, Scenario},
    sim::{Setup, Start},
    source::Diagnostic,
    terrain::Seed,
};

/// The user waits for the oracle of the watched case, so it gets no more orders than these.
const MOST_ORDERS: u64 = 1 << 22;

/// Whatever is given here wins over the case and the scenario.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct RunChoice {
    pub case: Option<String>,
    pub input: Option<String>,
    pub seed: Option<Seed>,
    pub rules: Option<Rules>,
}

impl RunChoice {
    pub(super) fn case_of<'a>(&self, scenario: &'a Scenario) -> Option<&'a Case> {
        scenario.case(self.case.as_deref()).unwrap_or(scenario.document.cases.first())
    }

    /// The case as it is on the chosen seed. It has no output if its oracle fails, or is too slow.
    pub(super) fn case_on_seed(&self, scenario: &Scenario) -> Option<Case> {
        let (case, seed) = (self.case_of(scenario)?, self.seed_of(scenario));
        Some(
            scenario
                .answered_case(case, seed, MOST_ORDERS)
                .unwrap_or_else(|_| scenario.case_on(case, seed)),
        )
    }

    pub(super) fn seed_of(&self, scenario: &Scenario) -> Seed {
        self.seed.unwrap_or(scenario.seeds(self.case_of(scenario)).from)
    }

    pub fn setup(&self, scenario: &Scenario) -> Result<Setup, Diagnostic> {
        let seed = self.seed_of(scenario);
        let of_case = || self.case_of(scenario).map(|case| scenario.input_of(case, seed));
        let setup =
            scenario.setup(seed, &self.input.clone().or_else(of_case).unwrap_or_default())?;
        Ok(Setup { rules: self.rules.unwrap_or(setup.rules), ..setup })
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
