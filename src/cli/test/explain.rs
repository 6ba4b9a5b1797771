//! The facts behind a failure, found by running the case again with events on.

use std::{collections::VecDeque, time::Duration};

use serde::Serialize;

use super::suites::TestCase;
use crate::{
    cli::deaths,
    debug::Replay,
    platform::Deadline,
    scenario::{CheckKind, Mismatch, Verdict},
    scene,
    sim::{Budget, End, EventKind, Turn, TurnEvent, armok::Cause},
    source::Span,
};

const TURNS_SHOWN: u64 = 5;
const MOST_EVENTS_SHOWN: usize = 12;
/// Nobody has asked for a replay, so a run of more orders and actions than these gets none.
const MOST_WORK: u64 = 1 << 26;
/// It also ends the costs that are not counted as work, such as the terrain's.
const MOST_TIME: Duration = Duration::from_secs(10);

/// What a report says of a failure, beyond the checks that it missed.
#[derive(Default, Serialize)]
pub struct FailureFacts {
    pub first_wrong_character: Option<Difference>,
    pub deaths: Vec<String>,
    pub last_turns: Vec<String>,
    pub picture: Vec<String>,
    /// Opens the window on this case.
    pub command: String,
    /// Whether a replay would have cost too much.
    #[serde(skip)]
    pub is_over_budget: bool,
    /// What the dwarves died of, but for melancholy.
    #[serde(skip)]
    causes: Vec<Cause>,
}

/// The first character in which the output is not the expected one.
#[derive(Serialize)]
pub struct Difference {
    /// Counted in characters, from 1.
    pub position: usize,
    pub expected: Option<char>,
    pub actual: Option<char>,
    /// When, by whom and where in the source it was written. None of them, if it never was.
    pub turn: Option<Turn>,
    pub writer: Option<String>,
    pub place: Option<String>,
}

/// Failures that agree in this have one cause, as far as can be told.
#[derive(Clone, Default, PartialEq, Eq, Hash)]
pub struct Likeness {
    /// The address of the program's text, which all its cases share.
    program: usize,
    missed: Vec<CheckKind>,
    end: End,
    has_timed_out: bool,
    error: Option<Span>,
    wrong_character: Option<String>,
    causes: Vec<Cause>,
}

impl Likeness {
    /// For a case that passes, but scores worse than the baseline.
    pub fn of_regression(test: TestCase) -> Self {
        Self { program: test.scenario.program.source().text().as_ptr().addr(), ..Self::default() }
    }
}

impl FailureFacts {
    /// Its replays take no longer than the case's own `timeout`.
    pub fn new(
        test: TestCase,
        verdict: &Verdict,
        command: String,
        timeout: Option<Duration>,
    ) -> Self {
        let mut explanation = Self { command, ..Self::default() };
        if verdict.broken.is_some() || verdict.is_unfinished() {
            return explanation;
        }
        let mismatch = test.case.mismatch(&verdict.output);
        explanation.first_wrong_character =
            mismatch.map(|Mismatch { agreed, wanted, got }| Difference {
                position: agreed + 1,
                expected: wanted,
                actual: got,
                turn: None,
                writer: None,
                place: None,
            });
        let deadline = Deadline::after(timeout.unwrap_or(MOST_TIME).min(MOST_TIME));
        let replay = || {
            let mut setup = test.scenario.setup(verdict.seed, &test.case.input).ok()?;
            setup.land.generator.deadline = deadline;
            Replay::new(setup, &[], Budget::to_repeat(verdict.work)).ok()
        };
        explanation.is_over_budget =
            verdict.work > MOST_WORK || explanation.add_facts(verdict, replay).is_none();
        explanation
    }

    fn add_facts(
        &mut self,
        verdict: &Verdict,
        new_replay: impl Fn() -> Option<Replay>,
    ) -> Option<()> {
        let mut replay = new_replay()?;
        replay.skip_to(verdict.turns.earlier(TURNS_SHOWN))?;
        let mut last_events = VecDeque::new();
        for event in replay.events_until(verdict.turns) {
            last_events.push_back(event);
            last_events.drain(..last_events.len().saturating_sub(MOST_EVENTS_SHOWN));
        }
        let run = Some(replay.run()).filter(|_| !replay.is_spent())?;
        let program = run.program().clone();
        self.last_turns =
            last_events.iter().map(|event| format!("turn {}: {event}", event.turn)).collect();
        self.deaths = deaths::lines(run, |_| true);
        self.picture = scene::text::of_run(run);
        let dwarves = run.cave().into_iter().flat_map(|cave| cave.dwarves());
        for death in dwarves.filter_map(|dwarf| dwarf.life.death()) {
            if death.cause != Cause::Melancholy && !self.causes.contains(&death.cause) {
                self.causes.push(death.cause);
            }
        }
        drop(replay);

        let Some(difference) = &mut self.first_wrong_character else { return Some(()) };
        let Some((byte, _)) = verdict.output.char_indices().nth(difference.position - 1) else {
            return Some(());
        };
        let event = event_that_wrote(byte, verdict.turns, new_replay)?;
        let span = event.instruction.and_then(|instruction| program.span_of(instruction));
        difference.turn = Some(event.turn);
        difference.writer = Some(event.actor.name.to_string());
        difference.place = span.map(|span| program.source().locate(span));
        Some(())
    }

    pub fn likeness(&self, test: TestCase, verdict: &Verdict) -> Likeness {
        let mut missed: Vec<_> = verdict.unmet().map(|check| check.kind).collect();
        missed.dedup();
        let error = verdict.broken.as_ref().or(verdict.error.as_ref());
        Likeness {
            program: test.scenario.program.source().text().as_ptr().addr(),
            missed,
            end: verdict.end,
            has_timed_out: verdict.timeout.is_some(),
            error: error.and_then(|error| Some(error.place.as_ref()?.1)),
            wrong_character: self
                .first_wrong_character
                .as_ref()
                .and_then(|wrong| wrong.place.clone()),
            causes: self.causes.clone(),
        }
    }
}

/// Events cost many times what turns do, so a run with none finds the batch to look at.
fn event_that_wrote(
    byte: usize,
    last: Turn,
    new_replay: impl Fn() -> Option<Replay>,
) -> Option<TurnEvent> {
    let mut scout = new_replay()?;
    let mut before = Turn::START;
    while scout.skip_toward(last) && scout.run().output().len() <= byte {
        before = scout.run().turn();
    }
    drop(scout);
    let mut replay = new_replay()?;
    let mut written = replay.skip_to(before)?.output().len();
    replay.events_until(last).filter(|event| event.kind() == EventKind::Wrote).find(|event| {
        written += event.text().map_or(0, str::len);
        written > byte
    })
}
