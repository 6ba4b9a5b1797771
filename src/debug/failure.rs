//! Why a run has failed its case: the faults, the turn to look at, and their words for a player.

use std::{fmt, sync::Arc};

use super::{
    incidents::{Circle, Incidents},
    replay::Replay,
};
use crate::{
    scenario::{Case, Check, Demand, Mismatch, Scenario, Verdict},
    sim::{End, Name, RunView, Turn, TurnEvent, armok::Cause},
    source::{Diagnostic, counted, sentence},
    terrain::Seed,
};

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
            Self::Unmet(check) if check.demand == Demand::Program => {
                "there is no dwarf. `+` starts one".into()
            }
            Self::Unmet(check) => {
                format!("the goal is that {}, but {}", check.wish(), check.shortfall())
            }
        };
        write!(f, "{}.", sentence(&clause))
    }
}

/// A case that fails on a seed. The window, the editors and all reports are rendered from this.
///
/// It prints as its faults.
#[derive(Clone)]
pub struct Failure {
    pub case: String,
    pub seed: Seed,
    /// When the run went wrong.
    pub turn: Turn,
    /// The cause comes first, if one is known.
    pub faults: Vec<Fault>,
    /// Where the output first differs from the expected one, whatever else is wrong.
    pub mismatch: Option<Mismatch>,
    /// The event that wrote the first wrong character, if a replay has reached one.
    pub wrong_output: Option<TurnEvent>,
    /// Only [`in_full`](Self::in_full) looks for the ending, and only within its budget.
    pub ending: Option<Arc<Ending>>,
    /// The same for the run up to its first wrong character.
    pub up_to_wrong_output: Option<Arc<Ending>>,
}

/// How a run that fails has ended, or its part up to some turn.
pub struct Ending {
    pub last_events: Vec<TurnEvent>,
    pub(super) replay: Replay,
}

impl Ending {
    /// The run after its last turn.
    pub fn run(&self) -> RunView<'_> {
        self.replay.run()
    }
}

impl fmt::Display for Failure {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&Vec::from_iter(self.faults.iter().map(Fault::to_string)).join(" "))
    }
}

impl Failure {
    /// Why `verdict` is no pass. `None` if it is one, or if its run was given up.
    ///
    /// The more `incidents` are known, the better the cause is told.
    pub fn of(
        scenario: &Scenario,
        case: &Case,
        verdict: &Verdict,
        incidents: &Incidents,
    ) -> Option<Self> {
        let (case, end) = (verdict.case(case), verdict.turns);
        let mismatch = if verdict.broken.is_none() { case.mismatch(&verdict.output) } else { None };
        let wrong_output = incidents.wrong_output.clone().filter(|event| event.turn <= end);
        let (turn, faults) = match &verdict.broken {
            Some(cause) => (end, vec![Fault::Error(cause.clone())]),
            None => {
                // A changed zone makes all else meaningless.
                let is_zone = |check: &&Check| matches!(check.demand, Demand::FixedZone(_));
                let unmet = verdict.unmet().find(is_zone).or(verdict.unmet().next())?;
                let lack = match mismatch {
                    Some(mismatch) if unmet.demand == Demand::Output => {
                        Fault::WrongOutput(mismatch)
                    }
                    _ => Fault::Unmet(unmet.clone()),
                };
                match (&unmet.demand, &wrong_output, cause(scenario, case, verdict, incidents)) {
                    (Demand::Output, Some(event), _) => (event.turn, vec![lack]),
                    (Demand::Output | Demand::Goal(..), _, Some((turn, cause))) => {
                        (turn, vec![cause, lack])
                    }
                    (Demand::End, _, Some((turn, cause))) => (turn, vec![cause]),
                    _ => (end, vec![lack]),
                }
            }
        };
        let (case, seed) = (case.name.clone(), verdict.seed);
        Some(Self {
            case,
            seed,
            turn,
            faults,
            mismatch,
            wrong_output,
            ending: None,
            up_to_wrong_output: None,
        })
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
