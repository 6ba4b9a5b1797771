//! Sokolang's part of a snapshot.

use bevy_ecs::prelude::*;

use super::{Player, Stacks, View, script::Script, spawn::populate};
use crate::{lang::sokolang::Letter, terrain::Tile};

#[derive(Clone, Debug, PartialEq)]
pub struct State {
    player: (Player, Tile),
    crates: Vec<(Letter, Tile)>,
    stacks: Stacks,
    script: Script,
}

impl State {
    pub fn take(world: &World) -> Self {
        let view = View::new(world);
        Self {
            player: (Player { grip: view.grip(), streak: view.streak() }, view.player()),
            crates: view.crates().map(|(_, letter, tile)| (letter, tile)).collect(),
            stacks: world.resource::<Stacks>().clone(),
            script: world.resource::<Script>().clone(),
        }
    }

    /// Puts this state into a world that has no player or crates.
    pub fn restore(&self, world: &mut World) {
        populate(world, self.player, &self.crates);
        world.insert_resource(self.stacks.clone());
        world.insert_resource(self.script.clone());
    }

    pub fn bytes(&self) -> usize {
        self.crates.capacity() * size_of::<(Letter, Tile)>()
            + self.stacks.total() * size_of::<i64>()
            + self.script.bytes()
    }
}
