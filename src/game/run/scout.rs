//! A replay that runs ahead of the watched run, to chart it for the timeline and the profile.
//!
//! It alone pays for events on every turn, so the run itself can go at full speed without them.

use std::time::{Duration, Instant};

use bevy::{prelude::*, window::RequestRedraw};

use super::{LONG_LEAP, Revision, Run};
use crate::{
    game::Frame,
    sim::{Event, Happening, Replay, Turn},
};

const BUDGET: Duration = Duration::from_millis(2);
const MOST_SLICES: usize = 512;
const MOST_LANES: usize = 64;
/// How many orders it may look ahead by, so that a crowd does not keep it busy for long.
const MOST_WORK_AHEAD: u64 = 1 << 20;

pub(super) fn plugin(app: &mut App) {
    app.init_resource::<Scout>().add_systems(Update, scout_ahead.in_set(Frame::Aim));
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

    fn of(happening: &Happening) -> Self {
        use crate::sim::Landing::{Kept, Nothing};
        match happening {
            Happening::Mined { took: false, .. }
            | Happening::Dumped { landing: Nothing | Kept, .. }
            | Happening::Blocked { .. }
            | Happening::Died { .. } => Self::Wasted,
            Happening::Walked { .. } => Self::Walking,
            Happening::Mined { .. } | Happening::Pushed { .. } => Self::Gathering,
            Happening::Dumped { .. } | Happening::Pulled { .. } => Self::Hauling,
            _ => Self::Working,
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

#[derive(Resource, Default)]
pub struct Scout {
    course: Revision,
    replay: Option<Replay>,
    /// Each slice holds 2 to this power of turns.
    doublings: u32,
    pub slices: Vec<Slice>,
    /// The turns spent on each order or action, by its index.
    pub costs: Vec<u64>,
}

impl Scout {
    /// The last turn that has been charted.
    pub fn reach(&self) -> Turn {
        self.replay.as_ref().map_or(Turn::START, |replay| replay.simulation.turn())
    }

    /// The run's last turn, if it is known to have one.
    pub fn end(&self) -> Option<Turn> {
        self.replay.as_ref()?.simulation.halt().map(|_| self.reach())
    }

    /// The turn before the first of a slice.
    pub fn start_of(&self, slice: usize) -> Turn {
        Turn((slice as u64) << self.doublings)
    }

    fn note(&mut self, event: &Event) {
        while event.turn.earlier(1).0 >> self.doublings >= MOST_SLICES as u64 {
            self.slices = self.slices.chunks(2).map(Slice::joined).collect();
            self.doublings += 1;
        }
        let index = (event.turn.earlier(1).0 >> self.doublings) as usize;
        self.slices.resize_with(self.slices.len().max(index + 1), default);
        let slice = &mut self.slices[index];
        slice.has_output |= matches!(event.happening, Happening::Wrote { .. });
        slice.has_death |= matches!(event.happening, Happening::Died { .. });
        if event.is_deed && event.actor.order.index() < MOST_LANES {
            slice.lane(event.actor.order.index())[Activity::of(&event.happening) as usize] += 1;
        }
        if let Some(origin) = event.origin.filter(|_| event.is_deed).map(|origin| origin as usize) {
            self.costs.resize(self.costs.len().max(origin + 1), 0);
            self.costs[origin] += 1;
        }
    }

    /// Charts a few more turns, and tells whether there were any.
    fn chart(&mut self, frontier: Turn) -> bool {
        let Some(replay) = &mut self.replay else { return false };
        let crowd = replay.simulation.armok().map_or(1, |cave| cave.living_count().max(1) as u64);
        let horizon = Turn(frontier.0.next_multiple_of(LONG_LEAP).max(LONG_LEAP))
            .min(frontier + MOST_WORK_AHEAD / crowd);
        if !replay.simulation.is_before(horizon) {
            return false;
        }
        replay.simulation.listen(true);
        replay.advance_toward(horizon.min(replay.simulation.turn() + (4096 / crowd).max(1)));
        replay.simulation.take_events().iter().for_each(|event| self.note(event));
        true
    }
}

fn scout_ahead(run: Res<Run>, mut scout: ResMut<Scout>, mut redraw: MessageWriter<RequestRedraw>) {
    if scout.course != run.course {
        *scout = Scout { course: run.course, replay: run.history.replay().ok(), ..default() };
    }
    let deadline = Instant::now() + BUDGET;
    while scout.chart(run.furthest()) {
        if Instant::now() > deadline {
            redraw.write(RequestRedraw);
            break;
        }
    }
}
