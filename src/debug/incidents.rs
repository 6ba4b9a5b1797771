//! The moments at which a run goes wrong, gathered from a replay with events.

use std::{
    collections::HashMap,
    hash::{DefaultHasher, Hash, Hasher},
};

use super::replay::Replay;
use crate::sim::{
    EventKind, RunView, Turn, TurnEvent,
    armok::{Cause, Happening},
};

const MOST_DEATHS: usize = 256;
/// What the search for a circle may spend, in crates and values that it looks at.
const SEARCH_EFFORT: usize = 1 << 23;
/// What each turn costs the search as well. So it looks at no more than 131,072 turns.
const EFFORT_OF_A_TURN: usize = 64;

/// A Sokolang run is in the same state on both turns, so it goes round for ever.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Circle {
    pub first: Turn,
    pub again: Turn,
}

/// What has gone wrong so far.
#[derive(Clone, Default)]
pub struct Incidents {
    /// The first deaths that an order has brought about, with their causes.
    pub deaths: Vec<(TurnEvent, Cause)>,
    /// The first writing of something that was not expected.
    pub wrong_output: Option<TurnEvent>,
    pub circle: Option<Circle>,
}

impl Incidents {
    /// The deaths and the wrong output, up to and with `turn`.
    pub fn events_by(&self, turn: Turn) -> impl Iterator<Item = &TurnEvent> {
        let deaths = self.deaths.iter().map(|(event, _)| event);
        deaths.chain(&self.wrong_output).filter(move |event| event.turn <= turn)
    }
}

/// Follows a run's events to the one that writes the first wrong character.
pub(super) struct OutputCheck {
    expected: String,
    /// The bytes of output so far.
    written: usize,
}

impl OutputCheck {
    /// Checks the coming events of `run`, whose output is right so far.
    pub fn new(expected: String, run: RunView) -> Self {
        Self { expected, written: run.output().len() }
    }

    /// Whether `event` writes something else than is due. It is not asked again after a yes.
    pub fn finds_wrong(&mut self, event: &TurnEvent) -> bool {
        let (EventKind::Wrote, Some(text)) = (event.kind(), event.text()) else { return false };
        let due = &self.expected[self.written..];
        self.written += text.len();
        !due.starts_with(text)
    }
}

/// A replay that notes its incidents.
pub struct IncidentSearch {
    pub replay: Replay,
    pub incidents: Incidents,
    output: Option<OutputCheck>,
    /// The turn of each state so far, by its hash.
    states: HashMap<u64, Turn>,
    effort_left: usize,
}

impl IncidentSearch {
    /// `expected` is the output that the run should have, if any is known.
    pub fn new(replay: Replay, expected: Option<String>) -> Self {
        let effort_left = replay.run().yard().map_or(0, |_| SEARCH_EFFORT);
        let incidents = Incidents::default();
        let states = HashMap::new();
        let output = expected.map(|expected| OutputCheck::new(expected, replay.run()));
        let mut search = Self { replay, incidents, output, states, effort_left };
        search.look_for_circle();
        search
    }

    pub fn run(&self) -> RunView<'_> {
        self.replay.run()
    }

    /// Takes a few turns toward `until`, and gives their events. `None` if it can't go on.
    pub fn observe_toward(&mut self, until: Turn) -> Option<Vec<TurnEvent>> {
        let until = if self.effort_left > 0 { until.min(self.run().turn() + 1) } else { until };
        let events = self.replay.observe_toward(until)?;
        self.look_for_circle();
        events.iter().for_each(|event| self.note(event));
        Some(events)
    }

    fn note(&mut self, event: &TurnEvent) {
        if let Some(&Happening::Died { cause }) = event.in_cave()
            && !matches!(cause, Cause::Melancholy | Cause::Exterminated)
            && self.incidents.deaths.len() < MOST_DEATHS
        {
            self.incidents.deaths.push((event.clone(), cause));
        }
        if self.output.take_if(|output| output.finds_wrong(event)).is_some() {
            self.incidents.wrong_output = Some(event.clone());
        }
    }

    fn look_for_circle(&mut self) {
        let run = self.replay.run();
        // An edit that is still to come could lead out of the circle.
        if self.effort_left == 0 || run.halt().is_some() || self.replay.has_edits_ahead() {
            return;
        }
        let Some(yard) = run.yard() else { return };
        let mut hasher = DefaultHasher::new();
        yard.hash_state(&mut hasher);
        run.unread_input().len().hash(&mut hasher);
        let effort = EFFORT_OF_A_TURN + run.population() + yard.value_count();
        self.effort_left = self.effort_left.saturating_sub(effort);
        if let Some(first) = self.states.insert(hasher.finish(), run.turn()) {
            self.incidents.circle = Some(Circle { first, again: run.turn() });
            self.effort_left = 0;
        }
    }
}
