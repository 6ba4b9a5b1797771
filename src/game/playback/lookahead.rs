//! A replay that runs ahead of the watched run, to chart it and to find where it goes wrong.
//!
//! It alone pays for events on every turn, so the run itself can go at full speed without them.

#![deny(clippy::wildcard_enum_match_arm)]

use std::time::Duration;

use bevy::{prelude::*, window::RequestRedraw};

use super::timeline::{LONG_LEAP, Timeline};
use crate::{
    game::lifecycle::{FrameSystems, Revision},
    platform::Deadline,
    scenario::{Incidents, Witness},
    sim::{CurrentRun, EventKind, Turn, TurnEvent, armok},
};

const BUDGET: Duration = Duration::from_millis(2);
const MOST_SLICES: usize = 512;
const MOST_LANES: usize = 64;
/// How many orders it may look ahead by, so that a crowd does not keep it busy for long.
const MOST_WORK_AHEAD: u64 = 1 << 20;

pub(super) fn plugin(app: &mut App) {
    app.init_resource::<Lookahead>().add_systems(Update, look_ahead.in_set(FrameSystems::Aim));
}

/// What a turn was spent on.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Activity {
    Walking,
    /// Mining, or pushing.
    Gathering,
    /// Dumping, or pulling.
    Hauling,
    Working,
    /// A turn that changed nothing.
    Wasted,
}

impl Activity {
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

/// What happened in a stretch of turns.
#[derive(Clone, Default)]
pub struct Slice {
    pub has_output: bool,
    pub has_death: bool,
    /// For each of the first dwarves, the turns spent on each [`Activity`].
    pub lanes: Vec<[u64; Activity::ALL.len()]>,
}

impl Slice {
    fn lane(&mut self, index: usize) -> &mut [u64; Activity::ALL.len()] {
        self.lanes.resize(self.lanes.len().max(index + 1), default());
        &mut self.lanes[index]
    }

    fn joined(slices: &[Self]) -> Self {
        let mut whole = Self::default();
        for slice in slices {
            whole.has_output |= slice.has_output;
            whole.has_death |= slice.has_death;
            for (index, lane) in slice.lanes.iter().enumerate() {
                whole.lane(index).iter_mut().zip(lane).for_each(|(sum, turns)| *sum += turns);
            }
        }
        whole
    }
}

/// What is known of the run's turns, past and to come.
#[derive(Resource, Default)]
pub struct Lookahead {
    revision: Revision,
    witness: Option<Witness>,
    /// Each slice holds 2 to this power of turns.
    doublings: u32,
    pub slices: Vec<Slice>,
    /// The turns spent on each order or action, by its index.
    pub costs: Vec<u64>,
}

impl Lookahead {
    /// The last turn that has been charted.
    pub fn reach(&self) -> Turn {
        self.witness.as_ref().map_or(Turn::START, |witness| witness.run().turn())
    }

    /// What goes wrong in the run of `timeline`, as far as it has been charted.
    pub fn incidents(&self, timeline: &Timeline) -> Option<&Incidents> {
        let witness = self.witness.as_ref().filter(|_| self.revision == timeline.revision);
        witness.map(|witness| &witness.incidents)
    }

    /// The run's last turn, if it is known to have one.
    pub fn end(&self) -> Option<Turn> {
        self.witness.as_ref()?.run().halt().map(|_| self.reach())
    }

    /// The turn before the first of a slice.
    pub fn start_of(&self, slice: usize) -> Turn {
        Turn((slice as u64) << self.doublings)
    }

    fn note(&mut self, event: &TurnEvent) {
        while event.turn.earlier(1).0 >> self.doublings >= MOST_SLICES as u64 {
            self.slices = self.slices.chunks(2).map(Slice::joined).collect();
            self.doublings += 1;
        }
        let index = (event.turn.earlier(1).0 >> self.doublings) as usize;
        self.slices.resize_with(self.slices.len().max(index + 1), default);
        let slice = &mut self.slices[index];
        slice.has_output |= event.kind() == EventKind::Wrote;
        slice.has_death |= event.kind() == EventKind::Died;
        if event.is_deed && event.actor.spawn_order.index() < MOST_LANES {
            slice.lane(event.actor.spawn_order.index())[Activity::of(event) as usize] += 1;
        }
        if let Some(instruction) =
            event.instruction.filter(|_| event.is_deed).map(|instruction| instruction as usize)
        {
            self.costs.resize(self.costs.len().max(instruction + 1), 0);
            self.costs[instruction] += 1;
        }
    }

    /// Charts a few more turns, and tells whether there were any.
    fn chart(&mut self, frontier: Turn) -> bool {
        let Some(witness) = &mut self.witness else { return false };
        let crowd = witness.run().crowd();
        let horizon = Turn(frontier.0.next_multiple_of(LONG_LEAP).max(LONG_LEAP))
            .min(frontier + MOST_WORK_AHEAD / crowd);
        if !witness.run().is_before(horizon) {
            return false;
        }
        witness.advance_toward(horizon).iter().for_each(|event| self.note(event));
        true
    }
}

pub(super) fn look_ahead(
    current: CurrentRun,
    timeline: Res<Timeline>,
    mut lookahead: ResMut<Lookahead>,
    mut redraw: MessageWriter<RequestRedraw>,
) {
    let run = current.view();
    if lookahead.revision != timeline.revision {
        let case = timeline.case.as_ref().filter(|case| case.input == run.setup().input);
        let expected = case.and_then(|case| case.output.clone());
        let witness = timeline.replay(run).ok().map(|replay| Witness::new(replay, expected));
        *lookahead = Lookahead { revision: timeline.revision, witness, ..default() };
    }
    let deadline = Deadline::after(BUDGET);
    while lookahead.chart(timeline.furthest(run)) {
        if deadline.has_passed() {
            redraw.write(RequestRedraw);
            break;
        }
    }
}
