//! Why a run has failed its case: the faults, the turn to look at, and their words for a player.

use std::fmt;

use super::{
    incidents::{Circle, IncidentSearch, Incidents},
    replay::Replay,
};
use crate::{
    scenario::{Case, Check, CheckKind, Mismatch, Scenario, Verdict},
    sim::{Budget, End, Name, Turn, armok::Cause},
    source::{Diagnostic, counted, sentence},
    terrain::Seed,
};

/// Past this many orders or actions, the incidents so far have to do.
const BUDGET: Budget = Budget::orders(1 << 22);

/// One thing that has gone wrong. It prints as a sentence, in which backticks mark code.
#[derive(Clone, Debug)]
pub enum Fault {
    /// An error of the program, or of the world that it needs.
    Error(Diagnostic),
    Death(Turn, Name, Cause),
    WrongOutput(Mismatch),
    Circle(Circle),
    Stalled(Turn),
    OutOfTurns(Turn),
    Unmet(Check),
}

impl fmt::Display for Fault {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let clause = match self {
            Self::Error(error) => error.message.clone(),
            Self::Death(turn, who, cause) => {
                format!("on turn {turn}, {who} died {}", cause.manner())
            }
            Self::WrongOutput(mismatch) => mismatch.to_string(),
            Self::Circle(Circle { first, again }) => format!(
                "this walk can never finish: on turn {again}, everything is just as it was on turn {first}"
            ),
            Self::Stalled(Turn::START) => "there is no action to carry out".into(),
            Self::Stalled(turn) => format!("after turn {turn}, nothing more can happen"),
            Self::OutOfTurns(turn) => {
                format!("the run has not finished in the {} allowed", counted(turn.0, "turn"))
            }
            Self::Unmet(check) if check.kind == CheckKind::Program => {
                "there is no dwarf. `+` starts one".into()
            }
            Self::Unmet(check) => {
                format!("the goal is that {}, but {}", check.wish(), check.shortfall())
            }
        };
        write!(f, "{}.", sentence(&clause))
    }
}

/// A case that fails on a seed. It prints as its faults.
#[derive(Clone, Debug)]
pub struct Failure {
    pub case: String,
    pub seed: Seed,
    /// When it went wrong.
    pub turn: Turn,
    /// The cause comes first, if one is known.
    pub faults: Vec<Fault>,
}

impl fmt::Display for Failure {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&Vec::from_iter(self.faults.iter().map(Fault::to_string)).join(" "))
    }
}

impl Failure {
    /// `None` if `verdict` is a pass. The more `incidents` are known, the better it tells the cause.
    pub fn of(
        scenario: &Scenario,
        case: &Case,
        verdict: &Verdict,
        incidents: &Incidents,
    ) -> Option<Self> {
        let (case, end) = (verdict.case(case), verdict.turns);
        let at =
            |turn, faults| Some(Self { case: case.name.clone(), seed: verdict.seed, turn, faults });
        if let Some(cause) = &verdict.broken {
            return at(end, vec![Fault::Error(cause.clone())]);
        }
        // A changed zone makes all else meaningless.
        let unmet = verdict.unmet().min_by_key(|check| check.kind != CheckKind::FixedZone)?;
        let lack = match case.mismatch(&verdict.output) {
            Some(mismatch) if unmet.kind == CheckKind::Output => Fault::WrongOutput(mismatch),
            _ => Fault::Unmet(unmet.clone()),
        };
        let wrong_output = incidents.wrong_output.as_ref().filter(|event| event.turn <= end);
        match (unmet.kind, wrong_output, cause(scenario, case, verdict, incidents)) {
            (CheckKind::Output, Some(event), _) => at(event.turn, vec![lack]),
            (CheckKind::Output | CheckKind::Goal, _, Some((turn, cause))) => {
                at(turn, vec![cause, lack])
            }
            (CheckKind::End, _, Some((turn, cause))) => at(turn, vec![cause]),
            _ => at(end, vec![lack]),
        }
    }
}

/// What has cut the run short, or kept it from ending, and when.
fn cause(
    scenario: &Scenario,
    case: &Case,
    verdict: &Verdict,
    incidents: &Incidents,
) -> Option<(Turn, Fault)> {
    let end = verdict.turns;
    if verdict.end == case.end || verdict.end == End::Finished {
        let deaths = incidents.deaths.iter();
        let unwanted =
            deaths.filter(|(event, cause)| event.turn <= end && !scenario.asks_for(case, *cause));
        // Reading until the input runs out is how many good programs end.
        let (event, cause) = unwanted.min_by_key(|(_, cause)| *cause == Cause::Traders)?;
        return Some((event.turn, Fault::Death(event.turn, event.actor.name, *cause)));
    }
    Some(match (verdict.end, incidents.circle.filter(|circle| circle.again <= end)) {
        (End::Error, _) => (end, Fault::Error(verdict.error.clone()?)),
        (End::Stalled, _) => (end, Fault::Stalled(end)),
        (_, Some(circle)) => (circle.again, Fault::Circle(circle)),
        (_, None) => (end, Fault::OutOfTurns(end)),
    })
}

/// Runs a case that has failed once more, to find the incidents behind its verdict.
pub struct FailureSearch {
    /// `None` if the run can't even start.
    search: Option<IncidentSearch>,
    last: Turn,
}

impl FailureSearch {
    pub fn new(scenario: &Scenario, case: &Case, verdict: &Verdict) -> Self {
        let case = verdict.case(case);
        let replay = scenario
            .setup(verdict.seed, &case.input)
            .and_then(|setup| Replay::new(setup, &[], BUDGET));
        let search = replay.map(|replay| IncidentSearch::new(replay, case.output.clone()));
        Self { search: search.ok(), last: verdict.turns }
    }

    /// Takes a few turns, and gives the incidents once no more are to be found.
    pub fn step(&mut self) -> Option<Incidents> {
        let Some(search) = &mut self.search else { return Some(Incidents::default()) };
        let is_done =
            search.incidents.wrong_output.is_some() || search.observe_toward(self.last).is_none();
        is_done.then(|| search.incidents.clone())
    }
}
