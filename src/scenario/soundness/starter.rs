//! A challenge's starter, which has to run and must not win.

use std::fmt;

use crate::{
    lang::Rules,
    scenario::{Scenario, Standing},
    sim::{End, Simulation},
};

/// How a challenge's starter does, if the player runs it unchanged.
#[derive(Clone, Debug, PartialEq)]
pub enum StarterResult {
    Loses,
    Wins,
    /// The starter can't start, for this reason.
    CannotStart(String),
    /// The starter has lost no run, but its budget is used up.
    TooCostly,
}

impl fmt::Display for StarterResult {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Loses => f.write_str("the starter runs, and does not win"),
            Self::Wins => f.write_str("the starter already passes every case"),
            Self::TooCostly => {
                f.write_str("the starter takes too long to judge, so it may pass every case")
            }
            Self::CannotStart(reason) => write!(f, "the starter can't start: {reason}"),
        }
    }
}

impl StarterResult {
    /// What it means that the starter of `scenario` has this `standing`.
    pub(super) fn of(scenario: &Scenario, standing: &Standing) -> Self {
        match standing {
            Standing::Passes(_) => Self::Wins,
            Standing::Fails(_) => obstacle(scenario).map_or(Self::Loses, Self::CannotStart),
            Standing::TimedOut => Self::TooCostly,
        }
    }
}

/// What keeps the starter from taking a turn of the first case.
fn obstacle(scenario: &Scenario) -> Option<String> {
    let with_starter = scenario.with_program(scenario.starter.clone()?).ok()?;
    match with_starter.start(scenario.document.cases.first()).as_ref().map(Simulation::view) {
        Err(error) => Some(error.message.clone()),
        // In Sokoban the arrow keys write the first action.
        Ok(run) if run.halt().is_none() || run.setup().rules == Rules::Sokoban => None,
        Ok(run) if run.end() == End::Stalled => Some("it has no action to carry out".into()),
        Ok(_) => Some("it has no dwarf".into()),
    }
}
