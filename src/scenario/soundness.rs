//! What can be wrong with a challenge whose reference passes: its starter, and its par.

use std::fmt;

use super::{Judge, Measure, Measures, Scenario, Verdict, judge::SLICE, notation::Key::Field};
use crate::{
    lang::Rules,
    platform::{Deadline, Work},
    sim::{End, Simulation},
    source::{Diagnostic, grouped},
};

/// How a challenge's starter does, if the player runs it unchanged.
#[derive(Clone, Debug, PartialEq)]
pub enum StarterResult {
    Loses,
    Wins,
    /// With the reason.
    CannotStart(String),
}

impl fmt::Display for StarterResult {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Loses => f.write_str("the starter runs, and does not win"),
            Self::Wins => f.write_str("the starter already passes every case"),
            Self::CannotStart(reason) => write!(f, "the starter can't start: {reason}"),
        }
    }
}

/// Judges a starter until one of its runs fails.
pub struct StarterJudge {
    with_starter: Scenario,
    judge: Judge,
}

impl StarterJudge {
    /// `None` unless `scenario` is a challenge.
    pub fn of(scenario: &Scenario) -> Option<Self> {
        let with_starter = scenario.with_program(scenario.starter.clone()?).ok()?;
        let judge = Judge::of_all_cases(with_starter.clone()).until_first_failure();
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
        if self.judge.advance(deadline)?.iter().all(Verdict::passed) {
            return Some(StarterResult::Wins);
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
        write!(
            f,
            "the par for {measure} is {par}, but the reference scores {}",
            grouped(self.score)
        )
    }
}

impl Scenario {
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

    /// Judges the starter, and gives a warning in the file if it wins.
    pub fn starter_warning(&self) -> Option<Diagnostic> {
        let mut judge = StarterJudge::of(self)?;
        let result =
            std::iter::repeat_with(|| judge.advance(Deadline::after(SLICE))).flatten().next()?;
        let warning = Diagnostic::warning(result.to_string())
            .help("leave the player something to write, or add a case that it fails");
        (result == StarterResult::Wins).then(|| self.in_challenge(&["starter"], warning))
    }

    fn in_challenge(&self, fields: &[&'static str], warning: Diagnostic) -> Diagnostic {
        let path: Vec<_> = ["challenge"].iter().chain(fields).map(|name| Field(name)).collect();
        self.locate(&path, warning)
    }
}
