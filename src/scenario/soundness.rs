//! What can be wrong with a challenge whose reference passes: its starter, and its par.

use std::{fmt, time::Duration};

use super::{Case, Judge, Measure, Measures, Scenario, Verdict, notation::Key::Field};
use crate::{
    lang::{Language, Rules},
    platform::{Deadline, Work},
    sim::{End, Simulation},
    source::{Diagnostic, grouped},
};

/// Nobody has asked for the starter to be judged, so it gets this many orders and actions.
pub(super) const MOST_WORK: u64 = 1 << 26;
/// It also ends the costs that are not counted as work, such as the terrain's.
pub(super) const MOST_TIME: Duration = Duration::from_secs(10);
/// How often the work is counted.
const SLICE: Duration = Duration::from_millis(20);

/// How a challenge's starter does, if the player runs it unchanged.
#[derive(Clone, Debug, PartialEq)]
pub enum StarterResult {
    Loses,
    Wins,
    /// With the reason.
    CannotStart(String),
    /// It has lost no run, but its budget is used up.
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
    pub fn of(scenario: &Scenario) -> Option<Self> {
        Self::within(scenario, MOST_TIME)
    }

    fn within(scenario: &Scenario, time: Duration) -> Option<Self> {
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

/// A par that the reference does not meet. Another solution still may.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct MissedPar {
    measure: Measure,
    par: u64,
    score: u64,
}

impl fmt::Display for MissedPar {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let measure = self.measure.name();
        let par = grouped(self.par);
        let score = grouped(self.score);
        write!(f, "the par for {measure} is {par}, but the reference scores {score}")
    }
}

impl Scenario {
    /// Whether `case` asks only that the run ends. To cover Sokolang's marks is a task in itself,
    /// unless there is input to make something of.
    pub fn checks_nothing_in(&self, case: &Case) -> bool {
        let has_marks = self.language() == Language::Sokolang && !case.has_input();
        let has_goals = !self.document.goals.is_empty() || !case.goals.is_empty();
        !has_marks
            && !has_goals
            && case.oracle.is_none()
            && (&case.output, case.turns, case.end) == (&None, None, End::Finished)
    }

    /// Whether it is a challenge with input that a table of its cases' answers would pass.
    pub fn has_only_listed_inputs(&self) -> bool {
        let is_varied = |case: &Case| case.inputs.is_some() && self.seeds(Some(case)).count() > 1;
        self.starter.is_some()
            && self.cases().iter().any(Case::has_input)
            && !self.cases().iter().any(is_varied)
    }

    /// The pars that are below the reference's `scores`.
    pub fn missed_pars(&self, scores: Measures) -> Vec<MissedPar> {
        let missed = Measure::of(self.language()).iter().filter_map(|&measure| {
            let par = self.document.challenge.as_ref()?.par.get(measure)?;
            let score = scores.get(measure);
            (score > par).then_some(MissedPar { measure, par, score })
        });
        missed.collect()
    }

    /// A warning in the file for each of the [`missed_pars`](Self::missed_pars).
    pub fn par_warnings(&self, scores: Measures) -> Vec<Diagnostic> {
        let warning = |missed: MissedPar| {
            let warning = Diagnostic::warning(missed.to_string())
                .help("raise it, unless you know another solution that meets it");
            self.in_challenge(&["par", missed.measure.name()], warning)
        };
        self.missed_pars(scores).into_iter().map(warning).collect()
    }

    /// Judges the starter for at most `timeout`, and gives a warning in the file if it may win.
    pub fn starter_warning(&self, timeout: Option<Duration>) -> Option<Diagnostic> {
        let mut judge = StarterJudge::within(self, timeout.unwrap_or(MOST_TIME).min(MOST_TIME))?;
        let result =
            std::iter::repeat_with(|| judge.advance(Deadline::after(SLICE))).flatten().next()?;
        let help = match result {
            StarterResult::Wins => {
                "leave the player something to write, or add a case that it fails"
            }
            StarterResult::TooCostly => "to be sure, test it with --program",
            StarterResult::Loses | StarterResult::CannotStart(_) => return None,
        };
        Some(self.in_challenge(&["starter"], Diagnostic::warning(result.to_string()).help(help)))
    }

    fn in_challenge(&self, fields: &[&'static str], warning: Diagnostic) -> Diagnostic {
        let path: Vec<_> = ["challenge"].iter().chain(fields).map(|name| Field(name)).collect();
        self.locate(&path, warning)
    }
}
