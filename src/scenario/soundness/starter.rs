//! Judging a challenge's starter, which has to run and must not win.

use std::{fmt, time::Duration};

use crate::{
    lang::Rules,
    platform::{Deadline, Work},
    scenario::{Judge, Scenario, Verdict, budget::MOST_WORK},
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

/// Judges a starter until one of its runs fails, or its budget is used up.
pub struct StarterJudge {
    with_starter: Scenario,
    judge: Judge,
}

impl StarterJudge {
    /// `None` unless `scenario` is a challenge.
    pub fn of(scenario: &Scenario, time: Duration) -> Option<Self> {
        let with_starter = scenario.with_program(scenario.starter.clone()?).ok()?;
        let judge =
            Judge::of_all_cases(with_starter.clone()).until_first_failure().within(Some(time));
        Some(Self { with_starter, judge })
    }

    fn obstacle(&self) -> Option<String> {
        let first_case = self.with_starter.document.cases.first();
        match self.with_starter.start(first_case).as_ref().map(Simulation::view) {
            Err(error) => Some(error.message.clone()),
            // In Sokoban the arrow keys write the first action.
            Ok(run) if run.halt().is_none() || run.setup().rules == Rules::Sokoban => None,
            Ok(run) if run.end() == End::Stalled => Some("it has no action to carry out".into()),
            Ok(_) => Some("it has no dwarf".into()),
        }
    }
}

impl Work for StarterJudge {
    type Output = StarterResult;

    fn advance(&mut self, deadline: Deadline) -> Option<StarterResult> {
        let Some(verdicts) = self.judge.advance(deadline) else {
            return (self.judge.work_done() > MOST_WORK).then_some(StarterResult::TooCostly);
        };
        if verdicts.iter().all(Verdict::passed) {
            return Some(StarterResult::Wins);
        }
        if verdicts.iter().all(|verdict| verdict.passed() || verdict.is_unfinished()) {
            return Some(StarterResult::TooCostly);
        }
        Some(self.obstacle().map_or(StarterResult::Loses, StarterResult::CannotStart))
    }

    fn progress(&self) -> f32 {
        self.judge.progress()
    }
}
