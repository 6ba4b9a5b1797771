//! Which of a scenario's runs is meant.

use super::{Case, Scenario};
use crate::{lang::Rules, sim::Setup, source::Diagnostic, terrain::Seed};

/// Which run of a scenario to [`prepare`](crate::Scenario::prepare).
///
/// By default it has the input and the seed of the first case, or no input if there is no case.
#[derive(Clone, Debug, Default, PartialEq)]
#[must_use]
pub struct RunOptions {
    pub(crate) case: Option<String>,
    pub(crate) input: Option<String>,
    pub(crate) seed: Option<Seed>,
    pub(crate) rules: Option<Rules>,
    pub(crate) is_interactive: bool,
}

impl RunOptions {
    /// Takes the input and the seed from the case with this name.
    pub fn case(self, name: impl Into<String>) -> Self {
        Self { case: Some(name.into()), ..self }
    }

    /// Uses this seed for the world, and for the case's input if that is generated.
    pub fn seed(self, seed: i64) -> Self {
        Self { seed: Some(Seed(seed)), ..self }
    }

    /// Uses this input, and not the case's.
    pub fn input(self, text: impl Into<String>) -> Self {
        Self { input: Some(text.into()), ..self }
    }

    /// Has the run wait for [`GiveInput`](crate::ecs::GiveInput) when it lacks input.
    ///
    /// Its clock then stands before the turn that would read.
    pub fn interactive(self) -> Self {
        Self { is_interactive: true, ..self }
    }

    /// A case that the scenario no longer has gives way to its first.
    pub(crate) fn case_of<'a>(&self, scenario: &'a Scenario) -> Option<&'a Case> {
        scenario.case(self.case.as_deref()).unwrap_or(scenario.document.cases.first())
    }

    pub(crate) fn seed_of(&self, scenario: &Scenario) -> Seed {
        self.seed.unwrap_or(scenario.seeds(self.case_of(scenario)).from)
    }

    pub(crate) fn setup(&self, scenario: &Scenario) -> Result<Setup, Diagnostic> {
        let seed = self.seed_of(scenario);
        let of_case = || self.case_of(scenario).map(|case| scenario.input_of(case, seed));
        let setup =
            scenario.setup(seed, &self.input.clone().or_else(of_case).unwrap_or_default())?;
        Ok(Setup { rules: self.rules.unwrap_or(setup.rules), ..setup })
    }
}
