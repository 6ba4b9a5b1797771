//! The events around one turn, gathered a frame's worth at a time in a copy of the run.

use std::{collections::VecDeque, ops::RangeInclusive, time::Instant};

use super::{Revision, Run};
use crate::sim::{Event, Replay, Turn};

/// About this many events are gathered before the turn, and as many after it.
pub const REACH: u64 = 10_000;

/// The events of whole turns, among them always the one that it is around.
pub struct Excerpt {
    course: Revision,
    around: Turn,
    pub events: VecDeque<Event>,
    /// `None` once all is gathered.
    replay: Option<Replay>,
    /// The turns that it has all the events of. It is open where the run has no more.
    covers: RangeInclusive<Turn>,
    events_ahead: u64,
}

impl Excerpt {
    /// An excerpt around the present turn, with nothing gathered yet.
    pub fn begin(run: &Run) -> Self {
        let crowd = run.simulation().armok().map_or(1, |cave| cave.living_count().max(1) as u64);
        let replay = run.history.replay_from_before(run.turn().earlier(REACH / crowd + 1)).ok();
        let first = replay.as_ref().map_or(Turn::START, |replay| replay.simulation.turn());
        Self {
            course: run.course,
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
    pub fn has_turn_of(&self, run: &Run) -> bool {
        self.course == run.course && self.covers.contains(&run.turn())
    }

    /// Whether it is, or will be, as good for the present turn as a new one.
    pub fn serves(&self, run: &Run) -> bool {
        let halfway = |edge: Turn| match edge {
            Turn::START | Turn::NEVER => edge,
            _ => Turn(edge.0.midpoint(self.around.0)),
        };
        let near = if self.is_complete() {
            halfway(*self.covers.start())..=halfway(*self.covers.end())
        } else {
            self.around.earlier(REACH)..=self.around + REACH
        };
        self.course == run.course && (run.turn() == self.around || near.contains(&run.turn()))
    }

    /// Goes on until all is gathered or the time is up.
    pub fn gather(&mut self, deadline: Instant) {
        while let Some(mut replay) = self.replay.take() {
            if replay.simulation.halt().is_some() {
                self.covers = *self.covers.start()..=Turn::NEVER;
                return;
            }
            if self.events_ahead >= REACH {
                return;
            }
            self.take_turns(&mut replay);
            self.replay = Some(replay);
            if Instant::now() > deadline {
                return;
            }
        }
    }

    fn take_turns(&mut self, replay: &mut Replay) {
        let now = replay.simulation.turn();
        let crowd = replay.simulation.armok().map_or(1, |cave| cave.living_count().max(1) as u64);
        replay.simulation.listen(true);
        replay.advance_toward(now + (REACH / 8 / crowd).max(1));
        let events = replay.simulation.take_events();
        self.events_ahead += events.iter().filter(|event| event.turn > self.around).count() as u64;
        self.events.extend(events);

        let mut first = *self.covers.start();
        let excess = self.events.len().saturating_sub((REACH + self.events_ahead) as usize);
        if let Some(oldest_kept) = self.events.get(excess).filter(|_| excess > 0) {
            first = oldest_kept.turn.min(self.around).max(first);
            self.events.drain(..self.events.partition_point(|event| event.turn < first));
        }
        self.covers = first..=replay.simulation.turn();
    }
}
