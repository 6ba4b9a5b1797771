//! The events around one turn, gathered a frame's worth at a time in a copy of the run.

use std::{collections::VecDeque, ops::RangeInclusive};

use super::{replay::Replay, revision::Revision, timeline::Timeline};
use crate::{
    platform::Deadline,
    sim::{Budget, RunView, Turn, TurnEvent},
};

/// About this many events are gathered before the turn, and as many after it.
pub const REACH: u64 = 10_000;
/// A dwarf in jail costs work and makes no event, so the events alone set no bound.
const MOST_WORK_AHEAD: u64 = 1 << 20;

/// The events of whole turns, among them always the one that it is around.
pub struct Excerpt {
    revision: Revision,
    around: Turn,
    pub events: VecDeque<TurnEvent>,
    /// `None` once all is gathered.
    replay: Option<Replay>,
    /// The turns that it has all the events of. It is open where the run has no more.
    covers: RangeInclusive<Turn>,
    events_ahead: u64,
}

impl Excerpt {
    /// An excerpt around the present turn, with nothing gathered yet.
    pub fn begin(run: RunView, timeline: &Timeline) -> Self {
        let earliest = run.turn().earlier(REACH / run.crowd() + 1);
        let copy = timeline.history.copy_from_before(run, earliest).ok();
        let budget = Budget::orders(run.work() + MOST_WORK_AHEAD);
        let replay = copy.map(|copy| Replay::resume(copy, timeline.edits(), budget));
        let first = replay.as_ref().map_or(Turn::START, |replay| replay.run().turn());
        Self {
            revision: timeline.revision,
            around: run.turn(),
            events: VecDeque::new(),
            replay,
            covers: first..=first,
            events_ahead: 0,
        }
    }

    pub fn is_complete(&self) -> bool {
        self.replay.is_none()
    }

    /// Whether it is of this run, and has the present turn's events.
    pub fn has_turn_of(&self, run: RunView, timeline: &Timeline) -> bool {
        self.revision == timeline.revision && self.covers.contains(&run.turn())
    }

    /// Whether it is, or will be, as good for the present turn as a new one.
    pub fn serves(&self, run: RunView, timeline: &Timeline) -> bool {
        let halfway = |edge: Turn| match edge {
            Turn::START | Turn::NEVER => edge,
            _ => Turn(edge.0.midpoint(self.around.0)),
        };
        let near = if self.is_complete() {
            halfway(*self.covers.start())..=halfway(*self.covers.end())
        } else {
            self.around.earlier(REACH)..=self.around + REACH
        };
        self.revision == timeline.revision
            && (run.turn() == self.around || near.contains(&run.turn()))
    }

    /// Goes on until all is gathered or the time is up.
    pub fn gather(&mut self, deadline: Deadline) {
        while let Some(mut replay) = self.replay.take() {
            if self.events_ahead >= REACH && replay.run().halt().is_none() {
                return;
            }
            let Some(events) = replay.observe_toward(Turn::NEVER) else {
                if replay.run().halt().is_some() {
                    self.covers = *self.covers.start()..=Turn::NEVER;
                }
                return;
            };
            self.add(events, replay.run().turn());
            self.replay = Some(replay);
            if deadline.has_passed() {
                return;
            }
        }
    }

    fn add(&mut self, events: Vec<TurnEvent>, last: Turn) {
        self.events_ahead += events.iter().filter(|event| event.turn > self.around).count() as u64;
        self.events.extend(events);

        let mut first = *self.covers.start();
        let excess = self.events.len().saturating_sub((REACH + self.events_ahead) as usize);
        if excess > 0
            && let Some(oldest_kept) = self.events.get(excess)
        {
            first = oldest_kept.turn.min(self.around).max(first);
            self.events.drain(..self.events.partition_point(|event| event.turn < first));
        }
        self.covers = first..=last;
    }
}
