//! Putting a run into a world, and taking it out again.

use bevy_ecs::prelude::*;

use super::{
    armok::{self, Dead, Dwarf, Load, Workshop},
    clock::Clock,
    console::Console,
    land::Setup,
    roster::{Position, Roster, SpawnOrder},
    sokolang::{self, Crate, Player},
};
use crate::{lang::Program, source::Diagnostic};

/// All the components that other apps can query.
pub(super) type PublicComponents =
    (Position, SpawnOrder, Dwarf, Dead, Load, Workshop, Crate, Player);

/// A run that is known to be able to start. All that can fail comes before any world is changed.
pub struct Start {
    setup: Setup,
    of_language: LanguageStart,
}

enum LanguageStart {
    Armok(Box<armok::Start>),
    Sokolang(Box<sokolang::Start>),
}

impl Start {
    pub fn new(setup: Setup) -> Result<Self, Diagnostic> {
        let of_language = match &setup.land.program {
            Program::Armok(program) => {
                LanguageStart::Armok(armok::Start::new(program, &setup)?.into())
            }
            Program::Sokolang(program) => {
                LanguageStart::Sokolang(sokolang::Start::new(program, &setup)?.into())
            }
        };
        Ok(Self { setup, of_language })
    }

    pub fn setup(&self) -> &Setup {
        &self.setup
    }

    /// Puts the run at turn 0 in the place of the one that `world` has. Other entities stay.
    pub fn spawn(self, world: &mut World) {
        let language = self.setup.land.program.language();
        if world.get_resource().is_some_and(|old: &Setup| old.land.program.language() == language) {
            // Writing over a resource is much quicker than removing it and inserting another.
            despawn_entities(world);
        } else {
            despawn_run(world);
        }
        // Through `&World`, a query fails unless its components are known.
        world.register_bundle::<PublicComponents>();
        world.init_resource::<Roster>();
        world.insert_resource(Clock::at_start());
        world.insert_resource(Console::new(&self.setup.input));
        world.insert_resource(self.setup);
        match self.of_language {
            LanguageStart::Armok(start) => start.spawn(world),
            LanguageStart::Sokolang(start) => start.spawn(world),
        }
    }
}

/// Takes the run out of `world`, if it has one.
pub fn despawn_run(world: &mut World) {
    let Some(setup) = world.remove_resource::<Setup>() else { return };
    despawn_entities(world);
    match setup.land.program {
        Program::Armok(_) => armok::remove_resources(world),
        Program::Sokolang(_) => sokolang::remove_resources(world),
    }
    world.insert_resource(Clock::at_start());
    world.insert_resource(Console::new(""));
}

fn despawn_entities(world: &mut World) {
    Roster::despawn_all(world);
    armok::despawn_workshops(world);
}
