//! A run: a Bevy world, and the schedule that advances it.

use bevy_ecs::{
    prelude::*,
    schedule::{ScheduleLabel, SingleThreadedExecutor},
};

use super::{
    End, Event, Halt, Land, SpawnOrder, Streams, Turn, armok,
    clock::Clock,
    console::Console,
    event::Journal,
    roster::{Position, Roster},
    sokolang,
};
use crate::{
    lang::{Program, Rules},
    source::Diagnostic,
    terrain::Tile,
};

/// All that a run is a function of, but for edits.
#[derive(Clone, Debug)]
pub struct Setup {
    pub land: Land,
    pub rules: Rules,
    pub input: String,
}

#[derive(ScheduleLabel, Clone, Debug, PartialEq, Eq, Hash)]
struct TakeTurns;

pub struct Simulation {
    pub(super) world: World,
    schedule: Schedule,
    setup: Setup,
}

impl Simulation {
    pub fn new(setup: Setup) -> Result<Self, Diagnostic> {
        let mut world = World::new();
        world.init_resource::<Clock>();
        world.init_resource::<Journal>();
        world.init_resource::<Roster>();
        world.insert_resource(Console::new(&setup.input));
        let mut schedule = Schedule::new(TakeTurns);
        // A turn is one thing after another, so threads could only add their cost.
        schedule.set_executor(SingleThreadedExecutor::new());
        match &setup.land.program {
            Program::Armok(program) => armok::install(&mut world, &mut schedule, program, &setup)?,
            Program::Sokolang(program) => {
                sokolang::install(&mut world, &mut schedule, program, &setup.land)?
            }
        }
        Ok(Self { world, schedule, setup })
    }

    pub fn connect(&mut self, streams: Streams) {
        self.world.resource_mut::<Console>().connect(streams);
    }

    /// All that has been read from an [`Input`](super::Input) that is kept.
    pub fn kept_input(&self) -> &str {
        &self.world.resource::<Console>().kept_input
    }

    /// Runs the schedule once, which takes a bounded number of turns toward `until`.
    pub fn advance_toward(&mut self, until: Turn) {
        if !self.is_before(until) {
            return;
        }
        self.world.resource_mut::<Clock>().until = until;
        self.schedule.run(&mut self.world);
        // Without this, the world would keep a note of every component ever removed.
        self.world.clear_trackers();
        if let Err(halt) = self.world.resource_mut::<Console>().flush() {
            self.world.resource_mut::<Clock>().halt = Some(halt);
        }
    }

    /// Takes turns until `until` or the end of the run.
    pub fn advance_to(&mut self, until: Turn) {
        while self.is_before(until) {
            self.advance_toward(until);
        }
    }

    /// Whether there is a turn still to take on the way to `turn`.
    pub fn is_before(&self, turn: Turn) -> bool {
        let clock = self.world.resource::<Clock>();
        clock.now < turn && clock.halt.is_none()
    }

    /// Starts or stops the keeping of events.
    pub fn listen(&mut self, listening: bool) {
        self.world.resource_mut::<Journal>().listening = listening;
    }

    /// The events since the last call, oldest first.
    pub fn take_events(&mut self) -> Vec<Event> {
        std::mem::take(&mut self.world.resource_mut::<Journal>().events)
    }

    pub fn setup(&self) -> &Setup {
        &self.setup
    }

    pub fn land(&self) -> &Land {
        &self.setup.land
    }

    pub fn program(&self) -> &Program {
        &self.setup.land.program
    }

    pub fn turn(&self) -> Turn {
        self.world.resource::<Clock>().now
    }

    /// How many orders or actions have been carried out.
    pub fn work(&self) -> u64 {
        self.world.resource::<Clock>().work
    }

    pub fn halt(&self) -> Option<&Halt> {
        self.world.resource::<Clock>().halt.as_ref()
    }

    /// How the run ends if no more turns are allowed.
    pub fn end(&self) -> End {
        self.halt().map_or(End::TurnLimit, Halt::end)
    }

    /// The output that has been captured.
    pub fn output(&self) -> &str {
        self.world.resource::<Console>().output()
    }

    /// Whether the output that has been streamed stops short of a line end.
    pub fn is_mid_line(&self) -> bool {
        self.world.resource::<Console>().is_mid_line
    }

    /// Ends the run because nobody is listening any more.
    pub fn close_pipe(&mut self) {
        self.world.resource_mut::<Clock>().halt = Some(Halt::PipeClosed);
    }

    pub fn unread_input(&self) -> &str {
        self.world.resource::<Console>().unread()
    }

    /// Whether the program has asked for input that was not there.
    pub fn is_starved(&self) -> bool {
        self.world.resource::<Console>().bookmark.starved
    }

    /// How many dwarves there have been, or how many crates there are with the player.
    pub fn population(&self) -> usize {
        self.world.resource::<Roster>().0.len()
    }

    pub fn tile_of(&self, order: SpawnOrder) -> Option<Tile> {
        Some(Roster::entity(&self.world, order)?.get::<Position>()?.0)
    }

    pub fn armok(&self) -> Option<armok::View<'_>> {
        matches!(self.program(), Program::Armok(_)).then(|| armok::View::new(&self.world))
    }

    pub fn sokolang(&self) -> Option<sokolang::View<'_>> {
        matches!(self.program(), Program::Sokolang(_)).then(|| sokolang::View::new(&self.world))
    }

    /// Moves entities about in their tables, to show that storage order does not matter.
    #[cfg(test)]
    pub fn shuffle_storage(&mut self, salt: u64) {
        #[derive(Component)]
        struct Elsewhere;

        let mut entities = self.world.resource::<Roster>().0.clone();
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
