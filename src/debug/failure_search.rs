//! Running a case that has failed once more, to learn what its verdict does not say.

use std::{collections::VecDeque, sync::Arc};

use super::{
    failure::{Ending, Failure},
    incidents::{IncidentSearch, Incidents},
    replay::Replay,
};
use crate::{
    platform::Deadline,
    scenario::{Case, Scenario, Verdict},
    sim::{Budget, Turn, TurnEvent, find_writing},
};

/// Once this budget is spent, the incidents that have been found so far have to do.
const BUDGET_FOR_INCIDENTS: Budget = Budget::orders(1 << 22);
/// Nobody has asked for a replay, so a run of more orders and actions than these has no [`Ending`].
const MOST_WORK_TO_END: u64 = 1 << 26;
const LAST_TURNS: u64 = 5;
const MOST_LAST_EVENTS: usize = 12;

/// A search for all the incidents behind a verdict, a few turns at a time.
pub struct FailureSearch {
    /// There is no search if the run can't even start.
    search: Option<IncidentSearch>,
    last: Turn,
}

impl FailureSearch {
    /// Sets up the run that `verdict` tells of.
    pub fn new(scenario: &Scenario, case: &Case, verdict: &Verdict) -> Self {
        let case = verdict.case(case);
        let setup = scenario.setup(verdict.seed, &case.input);
        let replay = setup.and_then(|setup| Replay::new(setup, &[], BUDGET_FOR_INCIDENTS));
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

impl Failure {
    /// As [`of`](Self::of), with the writing of the wrong character and the ending, for a report.
    ///
    /// Its replays skip to those turns with no events, and reach much further than a [`FailureSearch`].
    pub fn in_full(
        scenario: &Scenario,
        case: &Case,
        verdict: &Verdict,
        deadline: Deadline,
    ) -> Option<Self> {
        let case = verdict.case(case);
        let failure = Self::of(scenario, case, verdict, &Incidents::default())?;
        if verdict.broken.is_some() || verdict.work > MOST_WORK_TO_END {
            return Some(failure);
        }
        let new_replay = || {
            let mut setup = scenario.setup(verdict.seed, &case.input).ok()?;
            setup.land.generator.deadline = deadline;
            Replay::new(setup, &[], Budget::to_repeat(verdict.work)).ok()
        };
        let wrong_output = wrong_output(case, verdict, new_replay);
        let up_to = |turn, event| ending(new_replay()?, turn, event).map(Arc::new);
        let up_to_wrong_output = wrong_output.as_ref().and_then(|it| up_to(it.turn, Some(it)));
        let ending = up_to(verdict.turns, None);
        let incidents = Incidents { wrong_output, ..Incidents::default() };
        Some(Self { ending, up_to_wrong_output, ..Self::of(scenario, case, verdict, &incidents)? })
    }
}

/// Events cost many times what turns do, so a run with none finds the batch to look at.
fn wrong_output(
    case: &Case,
    verdict: &Verdict,
    new_replay: impl Fn() -> Option<Replay>,
) -> Option<TurnEvent> {
    let (byte, _) = verdict.output.char_indices().nth(case.mismatch(&verdict.output)?.agreed)?;
    let mut ahead = new_replay()?;
    let mut before = Turn::START;
    while ahead.skip_toward(verdict.turns) && ahead.run().output().len() <= byte {
        before = ahead.run().turn();
    }
    // A large run must not be in memory twice.
    drop(ahead);
    let mut replay = new_replay()?;
    let written = replay.skip_to(before)?.output().len();
    find_writing(byte, written, replay.events_until(verdict.turns))
}

/// The events end with `last_event`, if that is given, so that a crowd does not push it out.
fn ending(mut replay: Replay, last: Turn, last_event: Option<&TurnEvent>) -> Option<Ending> {
    replay.skip_to(last.earlier(LAST_TURNS))?;
    let mut events = VecDeque::new();
    for event in replay.events_until(last) {
        if last_event.is_none() || events.back() != last_event {
            events.push_back(event);
        }
        events.drain(..events.len().saturating_sub(MOST_LAST_EVENTS));
    }
    (!replay.is_spent()).then(|| Ending { last_events: events.into(), replay })
}
