//! A copy of a run's whole state at one turn.

use super::{
    Simulation, Turn, armok,
    clock::Clock,
    console::{Bookmark, Console},
    roster::Roster,
    sokolang,
};

#[derive(Clone, Debug)]
enum State {
    Armok(armok::State),
    Sokolang(Box<sokolang::State>),
}

#[derive(Clone, Debug)]
pub(super) struct Snapshot {
    clock: Clock,
    bookmark: Bookmark,
    state: State,
}

impl Snapshot {
    pub fn take(simulation: &Simulation) -> Self {
        let world = &simulation.world;
        let state = match simulation.armok() {
            Some(_) => State::Armok(armok::State::take(world)),
            None => State::Sokolang(Box::new(sokolang::State::take(world))),
        };
        Self {
            clock: world.resource::<Clock>().clone(),
            bookmark: world.resource::<Console>().bookmark.clone(),
            state,
        }
    }

    pub fn restore(&self, simulation: &mut Simulation) {
        let world = &mut simulation.world;
        *world.resource_mut::<Clock>() = self.clock.clone();
        world.resource_mut::<Console>().bookmark = self.bookmark.clone();
        Roster::dismiss(world);
        match &self.state {
            State::Armok(state) => state.restore(world),
            State::Sokolang(state) => state.restore(world),
        }
        world.clear_trackers();
    }

    pub fn turn(&self) -> Turn {
        self.clock.now
    }

    pub fn work(&self) -> u64 {
        self.clock.work
    }

    /// About how much memory it holds.
    pub fn bytes(&self) -> usize {
        size_of::<Self>()
            + match &self.state {
                State::Armok(state) => state.bytes(),
                State::Sokolang(state) => size_of_val(&**state) + state.bytes(),
            }
    }
}
