//! Which of a scenario's runs is watched. It is no part of the text, so choosing judges nothing anew.

use crate::{
    debug::NewRun,
    lang::Rules,
    scenario::{Case, Scenario},
    sim::{Setup, Start},
    source::Diagnostic,
    terrain::Seed,
};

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

    pub(super) fn seed_of(&self, scenario: &Scenario) -> Seed {
        self.seed.unwrap_or(scenario.seeds(self.case_of(scenario)).from)
    }

    pub fn setup(&self, scenario: &Scenario) -> Result<Setup, Diagnostic> {
        let input = self.input.as_ref().or(self.case_of(scenario).map(|case| &case.input));
        let setup = scenario.setup(self.seed_of(scenario), input.map_or("", String::as_str))?;
        Ok(Setup { rules: self.rules.unwrap_or(setup.rules), ..setup })
    }

    /// That run of `scenario`, if it can start.
    pub(super) fn new_run(&self, scenario: &Scenario) -> Result<NewRun, Diagnostic> {
        let case = self.case_of(scenario);
        Ok(NewRun {
            start: Start::new(self.setup(scenario)?)?,
            is_interactive: self.input.is_none() && case.is_none(),
            case: case.cloned(),
        })
    }
}
