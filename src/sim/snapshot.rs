//! A copy of a run's whole state at one turn.

use bevy_ecs::prelude::*;

use super::{
    armok,
    clock::{Clock, Turn},
    console::{Console, Cursors},
    roster::Roster,
    sokolang,
    view::{Place, RunView},
};

enum State {
    Armok(armok::State),
    Sokolang(Box<sokolang::State>),
}

/// A run at one turn, without its output, which the console keeps for all turns.
pub(super) struct Snapshot {
    clock: Clock,
    pub cursors: Cursors,
    state: State,
}

impl Snapshot {
    /// A snapshot of `run`, which shares what it can with an `earlier` snapshot.
    pub fn of(run: RunView, earlier: Option<&Self>) -> Self {
        let state = match run.place() {
            Place::Cave(cave) => {
                State::Armok(armok::State::take(cave, earlier.and_then(Self::of_armok)))
            }
            Place::Yard(yard) => State::Sokolang(Box::new(sokolang::State::take(yard))),
        };
        Self { clock: run.clock.copy(), cursors: run.console.cursors.clone(), state }
    }

    /// Takes the run in `world`, which must be the run of this snapshot, to the snapshot's turn.
    pub fn restore(&self, world: &mut World) {
        *world.resource_mut::<Clock>() = self.clock.copy();
        world.resource_mut::<Console>().cursors = self.cursors.clone();
        Roster::despawn_all(world);
        match &self.state {
            State::Armok(state) => state.restore(world),
            State::Sokolang(state) => state.restore(world),
        }
    }

    pub fn turn(&self) -> Turn {
        self.clock.now
    }

    pub fn work(&self) -> u64 {
        self.clock.work
    }

    fn of_armok(&self) -> Option<&armok::State> {
        match &self.state {
            State::Armok(state) => Some(state),
            State::Sokolang(_) => None,
        }
    }

    /// About how much memory the snapshot holds, but for what it shares with an `earlier` one.
    pub fn bytes_beyond(&self, earlier: Option<&Self>) -> usize {
        let beside = match &self.state {
            State::Armok(state) => state.bytes_beyond(earlier.and_then(Self::of_armok)),
            State::Sokolang(state) => size_of_val(&**state) + state.bytes(),
        };
        size_of::<Self>() + beside
    }
}
