//! Sokolang's part of a snapshot.

use bevy_ecs::prelude::*;

use super::{
    pieces::{Grip, Player, Streak},
    script::Script,
    stacks::Stacks,
    start::spawn_pieces,
    view::View,
};
use crate::{lang::sokolang::Letter, terrain::Tile};

/// All of a Sokolang run that turns and edits change.
pub struct State {
    player: Tile,
    grip: Grip,
    streak: Option<Streak>,
    crates: Vec<(Letter, Tile)>,
    stacks: Stacks,
    script: Script,
}

impl State {
    pub fn take(view: View) -> Self {
        Self {
            player: view.player(),
            grip: view.grip(),
            streak: view.streak(),
            crates: view.crates().map(|(_, letter, tile)| (letter, tile)).collect(),
            stacks: view.stacks.clone(),
            script: view.script.clone(),
        }
    }

    /// Puts this state into a world that has no player or crates.
    pub fn restore(&self, world: &mut World) {
        let player = Player { grip: self.grip, streak: self.streak };
        spawn_pieces(world, player, self.player, &self.crates);
        world.insert_resource(self.stacks.clone());
        world.insert_resource(self.script.clone());
    }

    pub fn bytes(&self) -> usize {
        self.crates.capacity() * size_of::<(Letter, Tile)>()
            + self.stacks.total() * size_of::<i64>()
            + self.script.bytes()
    }
}
