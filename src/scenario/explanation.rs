//! Why a run has failed its case, in a sentence or two, and the turn to look at.

use std::fmt;

use super::{
    Case, Goal, Scenario,
    incidents::{Circle, Incidents, Witness},
    speech::Mismatch,
    verdict::{Check, CheckKind, Demand, Detail, Verdict},
};
use crate::{
    platform::{Deadline, Work},
    sim::{
        End, Replay, RunView, Turn, TurnEvent,
        armok::{self, Amount, Cause},
    },
    source::{counted, sentence},
};

/// Past this many events, the incidents so far have to do.
const MOST_EVENTS: usize = 1 << 22;

/// What went wrong, and when.
#[derive(Clone, Debug, PartialEq)]
pub struct Explanation {
    /// Backticks mark code in it.
    pub text: String,
    pub turn: Turn,
}

impl Explanation {
    fn new(clause: impl fmt::Display, turn: Turn) -> Self {
        Self { text: sentence(&format!("{clause}.")), turn }
    }

    pub fn of_death(event: &TurnEvent, cause: Cause) -> Self {
        let TurnEvent { actor, turn, .. } = *event;
        Self::new(format!("on turn {turn}, {} died {}", actor.name, cause.manner()), turn)
    }

    pub fn of_error(message: Option<&str>, turn: Turn) -> Self {
        let message = message.unwrap_or("the run ended in an error");
        // The error of an order or a command names its turn itself.
        if message.contains(&format!(" on turn {turn}:")) {
            Self::new(message, turn)
        } else {
            Self::new(format!("on turn {turn}, {message}"), turn)
        }
    }

    pub fn of_circle(Circle { first, again }: Circle) -> Self {
        let clause = format!("on turn {again}, everything is just as it was on turn {first}");
        Self::new(format!("this walk can never finish: {clause}"), again)
    }

    /// Of an output that has a character that it should not have.
    pub fn of_wrong_output(case: &Case, output: &str, event: &TurnEvent) -> Option<Self> {
        Some(Self::new(Mismatch::between(case.output.as_ref()?, output)?, event.turn))
    }
}

impl Scenario {
    /// Why `run`, which is over, fails `case`. `None` if it passes.
    pub fn explain_run(
        &self,
        case: &Case,
        run: RunView,
        incidents: &Incidents,
    ) -> Option<Explanation> {
        self.explain(case, &self.verdict(case, self.document.seed, run, Detail::Brief), incidents)
    }

    fn explain(
        &self,
        case: &Case,
        verdict: &Verdict,
        incidents: &Incidents,
    ) -> Option<Explanation> {
        let end = verdict.turns;
        if let Some(cause) = &verdict.broken {
            return Some(Explanation::new(&cause.message, end));
        }
        // A changed zone makes all else meaningless.
        let unmet = verdict.unmet().min_by_key(|check| check.kind != CheckKind::FixedZone)?;
        let lack = Explanation::new(lack(case, verdict, unmet), end);
        if !matches!(unmet.kind, CheckKind::Output | CheckKind::Goal | CheckKind::End) {
            return Some(lack);
        }
        let wrong_output = incidents.wrong_output.as_ref().filter(|event| event.turn <= end);
        if let Some(event) = wrong_output {
            return Explanation::of_wrong_output(case, &verdict.output, event);
        }
        Some(match self.cause(case, verdict, incidents) {
            Some(cause) if unmet.kind == CheckKind::End => cause,
            Some(cause) => Explanation { text: format!("{} {}", cause.text, lack.text), ..cause },
            None => lack,
        })
    }

    /// What has cut the run short, or kept it from ending.
    fn cause(&self, case: &Case, verdict: &Verdict, incidents: &Incidents) -> Option<Explanation> {
        let end = verdict.turns;
        let deaths = incidents
            .deaths
            .iter()
            .filter(|(event, cause)| event.turn <= end && !self.asks_for(case, *cause));
        // Reading until the input runs out is how many good programs end.
        let death = deaths.min_by_key(|(_, cause)| *cause == Cause::Traders);
        let death = death.map(|(event, cause)| Explanation::of_death(event, *cause));
        let clause = match verdict.end {
            ending if ending == case.end => return death,
            End::Finished => return death,
            End::Error => {
                let message = verdict.error.as_ref().map(|error| error.message.as_str());
                return Some(Explanation::of_error(message, end));
            }
            End::Stalled if end == Turn::START => "there is no action to carry out".into(),
            End::Stalled => format!("after turn {end}, nothing more can happen"),
            End::TurnLimit => match incidents.circle.filter(|circle| circle.again <= end) {
                Some(circle) => return Some(Explanation::of_circle(circle)),
                None => {
                    format!("the run has not finished in the {} allowed", counted(end.0, "turn"))
                }
            },
        };
        Some(Explanation::new(clause, end))
    }

    /// Whether a goal wants dwarves to die of this cause.
    pub fn asks_for(&self, case: &Case, wanted: Cause) -> bool {
        self.document.goals.iter().chain(&case.goals).any(|goal| {
            matches!(
                *goal,
                Goal::Armok(armok::Goal::Deaths { cause, count: Amount::Exactly(1..) | Amount::AtLeast(1..) })
                    if cause == wanted
            )
        })
    }
}

fn lack(case: &Case, verdict: &Verdict, unmet: &Check) -> String {
    let mismatch =
        case.output.as_ref().and_then(|wanted| Mismatch::between(wanted, &verdict.output));
    match (&unmet.demand, mismatch) {
        (Demand::Output, Some(mismatch)) => mismatch.to_string(),
        (Demand::Program, _) => "there is no dwarf. `+` starts one".into(),
        _ => format!(
            "the goal is that {}, but {}",
            unmet.wish(),
            match unmet.kind {
                CheckKind::End => format!("there was {}", unmet.shortfall()),
                _ => unmet.shortfall(),
            }
        ),
    }
}

/// Runs a case that has failed once more, to explain its verdict.
pub struct Inquiry {
    scenario: Scenario,
    case: Case,
    verdict: Verdict,
    /// `None` if the run can't even start.
    witness: Option<Witness>,
    events_seen: usize,
}

impl Inquiry {
    pub fn new(scenario: Scenario, case: Case, verdict: Verdict) -> Self {
        let setup = scenario.setup(verdict.seed, &case.input);
        let replay = setup.and_then(|setup| Replay::new(setup, Vec::new())).ok();
        let witness = replay.map(|replay| Witness::new(replay, case.output.clone()));
        Self { scenario, case, verdict, witness, events_seen: 0 }
    }
}

impl Work for Inquiry {
    type Output = Option<Explanation>;

    fn advance(&mut self, deadline: Deadline) -> Option<Self::Output> {
        let Self { scenario, case, verdict, witness, events_seen } = self;
        let Some(witness) = witness else {
            return Some(scenario.explain(case, verdict, &Incidents::default()));
        };
        while witness.run().is_before(verdict.turns)
            && *events_seen < MOST_EVENTS
            && witness.incidents.wrong_output.is_none()
        {
            *events_seen += witness.advance_toward(verdict.turns).len();
            if deadline.has_passed() {
                return None;
            }
        }
        Some(scenario.explain(case, verdict, &witness.incidents))
    }

    fn progress(&self) -> f32 {
        self.events_seen as f32 / MOST_EVENTS as f32
    }
}
