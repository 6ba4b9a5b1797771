//! Reading a run, for reports, pictures and panels. Nothing here can change it.

use bevy_ecs::{prelude::*, system::SystemParam};

use super::{
    armok,
    clock::{Clock, End, Halt, Turn},
    console::Console,
    entities::{Access, Entities, EntityQuery},
    land::{Land, Setup},
    roster::{Position, Roster, SpawnOrder},
    sokolang,
};
use crate::{lang::Program, terrain::Tile};

/// A run as it stands.
#[derive(Clone, Copy)]
pub struct RunView<'a> {
    setup: &'a Setup,
    pub(super) clock: &'a Clock,
    pub(super) console: &'a Console,
    entities: Entities<'a>,
    place: Place<'a>,
}

/// Where a run takes place, which is what differs between the languages.
#[derive(Clone, Copy)]
pub enum Place<'a> {
    Cave(armok::View<'a>),
    Yard(sokolang::View<'a>),
}

/// The run in an app's world, for a system that only runs while there is one.
#[derive(SystemParam)]
pub struct CurrentRun<'w, 's> {
    setup: Res<'w, Setup>,
    clock: Res<'w, Clock>,
    console: Res<'w, Console>,
    roster: Res<'w, Roster>,
    entities: EntityQuery<'w, 's>,
    armok: armok::Resources<'w>,
    sokolang: sokolang::Resources<'w>,
}

impl CurrentRun<'_, '_> {
    pub fn view(&self) -> RunView<'_> {
        self.view_if_whole().expect("a run has its resources and its player")
    }

    /// The run, unless somebody else's app has despawned the player.
    pub fn view_if_whole(&self) -> Option<RunView<'_>> {
        let entities = Entities { access: Access::Query(&self.entities), roster: &self.roster };
        let place = match self.setup.land.program {
            Program::Armok(_) => self.armok.view(entities).map(Place::Cave),
            Program::Sokolang(_) => self.sokolang.view(entities, &self.clock).map(Place::Yard),
        };
        Some(RunView {
            setup: &self.setup,
            clock: &self.clock,
            console: &self.console,
            entities,
            place: place?,
        })
    }
}

impl<'a> RunView<'a> {
    /// The run that `world` has, which must have one.
    pub fn of(world: &'a World) -> Self {
        let setup: &Setup = world.resource();
        let place = match setup.land.program {
            Program::Armok(_) => Place::Cave(armok::View::of(world)),
            Program::Sokolang(_) => Place::Yard(sokolang::View::of(world)),
        };
        Self {
            setup,
            clock: world.resource(),
            console: world.resource(),
            entities: Entities::of(world),
            place,
        }
    }

    pub fn place(self) -> Place<'a> {
        self.place
    }

    /// The cave, if the run is Armok's.
    pub fn cave(self) -> Option<armok::View<'a>> {
        if let Place::Cave(cave) = self.place { Some(cave) } else { None }
    }

    /// The yard, if the run is Sokolang's.
    pub fn yard(self) -> Option<sokolang::View<'a>> {
        if let Place::Yard(yard) = self.place { Some(yard) } else { None }
    }

    pub fn setup(self) -> &'a Setup {
        self.setup
    }

    pub fn land(self) -> &'a Land {
        &self.setup.land
    }

    pub fn program(self) -> &'a Program {
        &self.setup.land.program
    }

    pub fn turn(self) -> Turn {
        self.clock.now
    }

    /// Whether there is a turn still to take on the way to `turn`.
    pub fn is_before(self, turn: Turn) -> bool {
        self.clock.is_before(turn)
    }

    /// How many orders or actions have been carried out.
    pub fn work(self) -> u64 {
        self.clock.work
    }

    /// Why no further turn can be taken, if none can.
    pub fn halt(self) -> Option<&'a Halt> {
        self.clock.halt.as_ref()
    }

    /// How the run ends if no more turns are allowed.
    pub fn end(self) -> End {
        self.clock.end().unwrap_or(End::TurnLimit)
    }

    /// Whether edits can still mean anything. After an error the state is mid-turn.
    pub fn is_editable(self) -> bool {
        self.end() != End::Error
    }

    /// The output that has been captured.
    pub fn output(self) -> &'a str {
        self.console.output()
    }

    /// Whether the output that has been streamed stops short of a line end.
    pub fn is_mid_line(self) -> bool {
        self.console.is_mid_line
    }

    pub fn unread_input(self) -> &'a str {
        self.console.unread()
    }

    /// All that has been read from an [`Input`](super::Input) that is kept.
    pub fn kept_input(self) -> &'a str {
        &self.console.kept_input
    }

    /// Whether the program has asked for input that was not there.
    pub fn is_starved(self) -> bool {
        self.console.cursors.starved
    }

    /// How many dwarves there have been, or how many crates there are with the player.
    pub fn population(self) -> usize {
        self.entities.roster.0.len()
    }

    /// How many act in a turn, and at least 1: what a turn costs.
    pub fn crowd(self) -> u64 {
        self.cave().map_or(1, |cave| cave.living_count().max(1) as u64)
    }

    pub fn tile_of(self, actor: SpawnOrder) -> Option<Tile> {
        Some(self.entities.actor(actor)?.get::<Position>()?.get())
    }
}
