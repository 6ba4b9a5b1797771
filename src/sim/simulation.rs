//! A run in a world of its own, for all that needs no app: commands, the judge and the recorder.

use std::cell::Cell;

use bevy_ecs::prelude::*;

use super::{
    batch,
    budget::Budget,
    clock::{Clock, Halt, Turn},
    console::{Console, Streams},
    edit::Edit,
    event::TurnEvent,
    journal::report_events,
    land::Setup,
    start::{Start, despawn_run},
    view::RunView,
};
use crate::source::Diagnostic;

thread_local!(static SPARE_WORLD: Cell<Option<World>> = const { Cell::new(None) });

/// A world with one run in it, and the systems that the plugin would add.
pub struct Simulation {
    pub(super) world: World,
}

impl Simulation {
    pub fn new(setup: Setup) -> Result<Self, Diagnostic> {
        Self::in_world(World::new(), setup)
    }

    fn in_world(mut world: World, setup: Setup) -> Result<Self, Diagnostic> {
        batch::install(&mut world, setup.land.program.language());
        world.init_resource::<Messages<TurnEvent>>();
        Start::new(setup)?.spawn(&mut world);
        Ok(Self { world })
    }

    /// As [`new`](Self::new), in the world that this thread last [retired](Self::retire). Making a
    /// world and its schedule takes longer than a short run.
    pub fn in_spare_world(setup: Setup) -> Result<Self, Diagnostic> {
        Self::in_world(SPARE_WORLD.take().unwrap_or_default(), setup)
    }

    /// Ends the run, and keeps its world for the next run.
    pub fn retire(mut self) {
        /// A world that has grown past this would hold on to its memory.
        const MOST_ENTITIES: u32 = 1024;
        /// A run with no more work and text than this holds little, and waits to be written over.
        const SMALL_RUN: u64 = 1 << 16;
        if self.world.entities().len() > MOST_ENTITIES {
            return;
        }
        let run = self.view();
        let text = run.program().source().text().len() + run.setup().input.len();
        if run.work() + text as u64 > SMALL_RUN {
            despawn_run(&mut self.world);
        }
        SPARE_WORLD.set(Some(self.world));
    }

    pub fn world(&self) -> &World {
        &self.world
    }

    pub fn view(&self) -> RunView<'_> {
        RunView::of(&self.world)
    }

    pub fn turn(&self) -> Turn {
        self.world.resource::<Clock>().now
    }

    /// Whether there is a turn still to take on the way to `turn`.
    pub fn is_before(&self, turn: Turn) -> bool {
        self.world.resource::<Clock>().is_before(turn)
    }

    /// Has input come from a stream, or output go to one.
    pub fn connect(&mut self, streams: Streams) {
        self.world.resource_mut::<Console>().connect(streams);
    }

    /// Ends the run because nobody is listening any more.
    pub fn close_pipe(&mut self) {
        self.world.resource_mut::<Clock>().halt = Some(Halt::PipeClosed);
    }

    /// Takes one batch of turns toward `until`.
    pub fn advance_toward(&mut self, until: Turn) {
        batch::advance_toward(&mut self.world, until);
        // An app does this on every frame. Without it, every component ever removed is noted.
        self.world.clear_trackers();
    }

    /// Takes one batch of turns toward `until` if `budget` allows any, and tells whether it did.
    pub fn advance_within(&mut self, budget: Budget, until: Turn) -> bool {
        let run = self.view();
        let can_go_on = run.is_before(until) && !budget.is_spent_by(run);
        if can_go_on {
            self.advance_toward(until.min(budget.last_turn_for(run)));
        }
        can_go_on
    }

    /// Takes turns until `until` or the end of the run.
    pub fn advance_to(&mut self, until: Turn) {
        while self.is_before(until) {
            self.advance_toward(until);
        }
    }

    pub fn edit(&mut self, edit: &Edit) {
        edit.apply(&mut self.world);
    }

    /// Starts or stops the keeping of events.
    pub fn report_events(&mut self, is_wanted: bool) {
        report_events(&mut self.world, is_wanted);
    }

    /// The events since the last call, oldest first.
    pub fn take_events(&mut self) -> Vec<TurnEvent> {
        self.world.resource_mut::<Messages<TurnEvent>>().drain().collect()
    }

    /// Moves entities about in their tables, to show that storage order does not matter.
    #[cfg(test)]
    pub fn shuffle_storage(&mut self, salt: u64) {
        #[derive(Component)]
        struct Elsewhere;

        let mut entities = self.world.resource::<super::roster::Roster>().0.clone();
        entities
            .sort_by_key(|entity| (entity.to_bits() ^ salt).wrapping_mul(0x9e37_79b9_7f4a_7c15));
        for (place, entity) in entities.into_iter().enumerate() {
            let mut entity = self.world.entity_mut(entity);
            entity.insert(Elsewhere);
            if place % 3 != 0 {
                entity.remove::<Elsewhere>();
            }
        }
    }
}
