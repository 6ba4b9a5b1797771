//! Reading a Sokolang run, for reports, pictures and panels.

use std::{
    collections::BTreeSet,
    hash::{Hash, Hasher},
};

use bevy_ecs::{prelude::*, system::SystemParam};

use super::{
    floor::Floor,
    pieces::{Crate, Grip, PLAYER, Player, Streak},
    script::{Round, Script},
    stacks::Stacks,
    yard::Yard,
};
use crate::{
    lang::sokolang::{Letter, StackName},
    sim::{
        clock::Clock,
        entities::Entities,
        roster::{Position, SpawnOrder},
    },
    terrain::Tile,
};

/// What a system needs for a [`View`]. They exist while the run is Sokolang's.
#[derive(SystemParam)]
pub struct Resources<'w> {
    yard: Option<Res<'w, Yard>>,
    stacks: Option<Res<'w, Stacks>>,
    script: Option<Res<'w, Script>>,
}

impl Resources<'_> {
    pub(in crate::sim) fn stack(&self, name: StackName) -> Option<Vec<i64>> {
        Some(self.stacks.as_ref()?.get(name).values().collect())
    }

    pub(in crate::sim) fn view<'a>(
        &'a self,
        entities: Entities<'a>,
        clock: &'a Clock,
    ) -> Option<View<'a>> {
        let player = entities.actor(PLAYER.spawn_order)?;
        (player.contains::<Player>() && player.contains::<Position>()).then_some(View {
            entities,
            clock,
            yard: self.yard.as_ref()?,
            stacks: self.stacks.as_ref()?,
            script: self.script.as_ref()?,
        })
    }
}

/// A Sokolang run as it stands.
#[derive(Clone, Copy)]
pub struct View<'a> {
    entities: Entities<'a>,
    clock: &'a Clock,
    yard: &'a Yard,
    pub(super) stacks: &'a Stacks,
    pub(super) script: &'a Script,
}

impl<'a> View<'a> {
    pub(in crate::sim) fn of(world: &'a World) -> Self {
        Self {
            entities: Entities::of(world),
            clock: world.resource(),
            yard: world.resource(),
            stacks: world.resource(),
            script: world.resource(),
        }
    }

    fn of_player<C: Component>(self) -> &'a C {
        self.entities
            .actor(PLAYER.spawn_order)
            .and_then(|player| player.get())
            .expect("a run has a player")
    }

    /// Where the player is.
    pub fn player(self) -> Tile {
        self.of_player::<Position>().get()
    }

    pub fn grip(self) -> Grip {
        self.of_player::<Player>().grip
    }

    pub fn streak(self) -> Option<Streak> {
        self.of_player::<Player>().streak
    }

    /// The map's crates in reading order, then the world's.
    pub fn crates(self) -> impl Iterator<Item = (SpawnOrder, Letter, Tile)> {
        (1..).map(SpawnOrder).map_while(move |spawn_order| {
            let entity = self.entities.actor(spawn_order)?;
            Some((spawn_order, entity.get::<Crate>()?.0, entity.get::<Position>()?.get()))
        })
    }

    pub fn crate_at(self, tile: Tile) -> Option<(SpawnOrder, Letter)> {
        let square = self.yard.known(tile)?;
        Some((square.spawn_order, square.occupant?))
    }

    /// Whether `tile`, where the player or a crate stands, is a mark.
    pub fn is_mark(self, tile: Tile) -> bool {
        self.yard.known(tile).is_some_and(|square| square.floor == Floor::Mark)
    }

    /// The stack of the player or of a crate.
    pub fn stack_of(self, spawn_order: SpawnOrder) -> StackName {
        let letter = self.entities.actor(spawn_order).and_then(|entity| entity.get::<Crate>());
        letter.map_or(StackName::PLAYER, |letter| letter.0.stack())
    }

    /// The player's stack, and one for each letter on the map.
    pub fn stack_names(self) -> BTreeSet<StackName> {
        self.crates().map(|(_, letter, _)| letter.stack()).chain([StackName::PLAYER]).collect()
    }

    /// A stack's values, top first.
    pub fn stack(self, name: StackName) -> impl ExactSizeIterator<Item = i64> + Clone + 'a {
        self.stacks.get(name).values()
    }

    /// The result of the last test command, which `+` and `-` go by.
    pub fn last_test(self) -> bool {
        self.script.last_test
    }

    /// The index of the action that the next turn will carry out, and its repeats with that one.
    pub fn next_action(self) -> Option<(u32, u64)> {
        let script = self.script;
        self.clock.halt.is_none().then_some((script.next, script.repeats_left))
    }

    /// The groups under way, outermost first.
    pub fn rounds(self) -> &'a [Round] {
        &self.script.rounds
    }

    /// Whether the next `w` would have this stack's top run as a command, as things stand.
    pub fn runs_commands(self, name: StackName) -> bool {
        if name == StackName::PLAYER {
            return self.is_mark(self.player());
        }
        self.yard.operators.keys().any(|&(stack, _)| stack == name)
    }

    /// How many values the stacks hold together.
    pub fn value_count(self) -> usize {
        self.stacks.total()
    }

    /// Hashes all that decides the turns to come, but for the input.
    pub fn hash_state(self, hasher: &mut impl Hasher) {
        let streak = self.streak().map(|streak| (streak.spawn_order, streak.turns));
        (self.player(), self.grip() == Grip::Pull, streak, self.stacks).hash(hasher);
        self.crates().for_each(|(.., tile)| tile.hash(hasher));
        self.script.hash_place(hasher);
    }

    /// How many marks are covered, and how many there are.
    pub fn marks_covered(self) -> (usize, usize) {
        let yard = self.yard;
        (yard.marks_covered(self.is_mark(self.player())), yard.marks)
    }
}
