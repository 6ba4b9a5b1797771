//! A replay that runs ahead of the watched run, to chart it and to find where it goes wrong.
//!
//! Only the lookahead pays for events on every turn, so the run itself can go at full speed.

#![deny(clippy::wildcard_enum_match_arm)]

use std::time::Duration;

use bevy_ecs::prelude::*;
use foldhash::HashMap;

use super::{
    incidents::{IncidentSearch, Incidents},
    replay::Replay,
    revision::Revision,
    timeline::{LONG_LEAP, Timeline},
};
use crate::{
    lang::Program,
    platform::Deadline,
    sim::{EventKind, RunView, Turn, TurnEvent, armok},
    source::Span,
};

const TIME_IN_A_FRAME: Duration = Duration::from_millis(2);
const MOST_SLICES: usize = 512;
/// The lookahead goes no more than these orders ahead, so that a crowd can't keep it busy for long.
const MOST_WORK_AHEAD: u64 = 1 << 20;

/// What a turn was spent on.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Occupation {
    Walking,
    /// Mining, or pushing.
    Gathering,
    /// Dumping, or pulling.
    Hauling,
    Working,
    /// A turn that changed nothing.
    Wasted,
}

impl Occupation {
    pub const ALL: [Self; 5] =
        [Self::Walking, Self::Gathering, Self::Hauling, Self::Working, Self::Wasted];

    fn of(deed: &TurnEvent) -> Self {
        use {
            EventKind::*,
            armok::{Happening, Landing},
        };

        let is_in_vain = matches!(
            deed.in_cave(),
            Some(
                Happening::Mined { took: false, .. }
                    | Happening::Dumped { landing: Landing::Nothing | Landing::Kept, .. }
            )
        );
        match deed.kind() {
            Mined | Dumped if is_in_vain => Self::Wasted,
            Blocked | Died => Self::Wasted,
            Walked => Self::Walking,
            Mined | Pushed => Self::Gathering,
            Dumped | Pulled => Self::Hauling,
            Wrote | Read | Built | Removed | Worked | Bred | Switched | Waited | Transferred
            | Commanded => Self::Working,
        }
    }
}

/// What happened in several turns in a row.
#[derive(Clone, Default)]
pub struct Slice {
    pub has_output: bool,
    pub has_death: bool,
    /// The turns that all actors together spent on each [`Occupation`].
    pub turns: [u64; Occupation::ALL.len()],
}

impl Slice {
    fn joined(slices: &[Self]) -> Self {
        let mut whole = Self::default();
        for slice in slices {
            whole.has_output |= slice.has_output;
            whole.has_death |= slice.has_death;
            whole.turns.iter_mut().zip(slice.turns).for_each(|(sum, turns)| *sum += turns);
        }
        whole
    }
}

/// What is known of the run's turns, past and to come.
#[derive(Resource, Default)]
pub struct Lookahead {
    revision: Revision,
    search: Option<IncidentSearch>,
    /// Each slice holds 2 to this power of turns.
    doublings: u32,
    pub slices: Vec<Slice>,
    /// The turns spent on each order or action, by its place in the text.
    pub costs: HashMap<Span, u64>,
}

impl Lookahead {
    /// The last turn that has been charted.
    pub fn reach(&self) -> Turn {
        self.search.as_ref().map_or(Turn::START, |search| search.run().turn())
    }

    /// What goes wrong in the run of `timeline`, as far as it has been charted.
    pub fn incidents(&self, timeline: &Timeline) -> Option<&Incidents> {
        if self.revision == timeline.revision {
            Some(&self.search.as_ref()?.incidents)
        } else {
            None
        }
    }

    /// The run's last turn, if it is known to have one.
    pub fn end(&self) -> Option<Turn> {
        self.search.as_ref()?.run().halt().map(|_| self.reach())
    }

    /// The turn before the first of a slice.
    pub fn start_of(&self, slice: usize) -> Turn {
        Turn((slice as u64) << self.doublings)
    }

    fn note(&mut self, event: &TurnEvent, program: &Program) {
        while event.turn.earlier(1).0 >> self.doublings >= MOST_SLICES as u64 {
            self.slices = self.slices.chunks(2).map(Slice::joined).collect();
            self.doublings += 1;
        }
        let index = (event.turn.earlier(1).0 >> self.doublings) as usize;
        self.slices.resize_with(self.slices.len().max(index + 1), Slice::default);
        let slice = &mut self.slices[index];
        slice.has_output |= event.kind() == EventKind::Wrote;
        slice.has_death |= event.kind() == EventKind::Died;
        if !event.is_deed {
            return;
        }
        slice.turns[Occupation::of(event) as usize] += 1;
        let place = event.instruction.and_then(|instruction| program.span_of(instruction));
        if let Some(place) = place {
            *self.costs.entry(place).or_default() += 1;
        }
    }

    /// Charts a few more turns, unless there are none.
    fn chart(&mut self, frontier: Turn) -> Option<()> {
        let search = self.search.as_mut()?;
        let horizon = Turn(frontier.0.next_multiple_of(LONG_LEAP).max(LONG_LEAP));
        let program = search.run().program().clone();
        search.observe_toward(horizon)?.iter().for_each(|event| self.note(event, &program));
        Some(())
    }

    /// Does a frame's worth of charting, and tells whether there is more to do.
    pub fn follow(&mut self, run: RunView, timeline: &Timeline) -> bool {
        let budget = timeline.budget_beyond(run, MOST_WORK_AHEAD);
        if self.revision != timeline.revision {
            let expected = timeline.case_of(run).and_then(|case| case.output.clone());
            let replay = Replay::new(run.setup().clone(), timeline.edits(), budget).ok();
            let search = replay.map(|replay| IncidentSearch::new(replay, expected));
            *self = Self { revision: timeline.revision, search, ..Self::default() };
        }
        if let Some(search) = &mut self.search {
            search.replay.set_budget(budget);
        }
        let deadline = Deadline::after(TIME_IN_A_FRAME);
        std::iter::from_fn(|| self.chart(timeline.furthest(run))).any(|()| deadline.has_passed())
    }
}
