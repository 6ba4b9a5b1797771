//! Reading a Sokolang run, for reports, pictures and panels.

use std::collections::BTreeSet;

use bevy_ecs::prelude::*;

use super::{
    Crate, Grip, PLAYER, Player, Round, Stacks, Streak,
    script::Script,
    yard::{Floor, Yard},
};
use crate::{
    lang::sokolang::{Letter, StackName},
    sim::{
        SpawnOrder,
        clock::Clock,
        roster::{Position, Roster},
    },
    terrain::Tile,
};

#[derive(Clone, Copy)]
pub struct View<'a> {
    world: &'a World,
}

impl<'a> View<'a> {
    pub(in crate::sim) fn new(world: &'a World) -> Self {
        Self { world }
    }

    fn of_player<C: Component>(self) -> &'a C {
        Roster::entity(self.world, PLAYER.order)
            .and_then(|player| player.get())
            .expect("a run has a player")
    }

    pub fn player(self) -> Tile {
        self.of_player::<Position>().0
    }

    pub fn grip(self) -> Grip {
        self.of_player::<Player>().grip
    }

    pub fn streak(self) -> Option<Streak> {
        self.of_player::<Player>().streak
    }

    /// The map's crates in reading order, then the world's.
    pub fn crates(self) -> impl Iterator<Item = (SpawnOrder, Letter, Tile)> {
        (1..).map(SpawnOrder).map_while(move |order| {
            let entity = Roster::entity(self.world, order)?;
            Some((order, entity.get::<Crate>()?.0, entity.get::<Position>()?.0))
        })
    }

    pub fn crate_at(self, tile: Tile) -> Option<(SpawnOrder, Letter)> {
        let square = self.world.resource::<Yard>().known(tile)?;
        Some((square.order, square.occupant?))
    }

    /// Whether `tile`, where the player or a crate stands, is a mark.
    pub fn is_mark(self, tile: Tile) -> bool {
        self.world.resource::<Yard>().known(tile).is_some_and(|square| square.floor == Floor::Mark)
    }

    /// The stack of the player or of a crate.
    pub fn stack_of(self, order: SpawnOrder) -> StackName {
        let letter = Roster::entity(self.world, order).and_then(|entity| entity.get::<Crate>());
        letter.map_or(StackName::PLAYER, |letter| letter.0.stack())
    }

    /// The player's stack, and one for each letter on the map.
    pub fn stack_names(self) -> BTreeSet<StackName> {
        self.crates().map(|(_, letter, _)| letter.stack()).chain([StackName::PLAYER]).collect()
    }

    /// A stack's values, top first.
    pub fn stack(self, name: StackName) -> impl ExactSizeIterator<Item = i64> + Clone + 'a {
        self.world.resource::<Stacks>().get(name).iter().rev().copied()
    }

    pub fn last_test(self) -> bool {
        self.world.resource::<Script>().last_test
    }

    /// The index of the action that the next turn will carry out, and its repeats with that one.
    pub fn next_action(self) -> Option<(u32, u64)> {
        let script = self.world.resource::<Script>();
        self.world.resource::<Clock>().halt.is_none().then_some((script.next, script.repeats_left))
    }

    /// The groups under way, outermost first.
    pub fn rounds(self) -> &'a [Round] {
        &self.world.resource::<Script>().rounds
    }

    /// How many marks have the player or a crate on them, and how many there are.
    pub fn marks_covered(self) -> (usize, usize) {
        let yard = self.world.resource::<Yard>();
        (yard.covered + usize::from(self.is_mark(self.player())), yard.marks)
    }
}
