//! Who and what the user has clicked on.

use bevy_ecs::prelude::*;

use crate::{
    sim::{Place, RunView, SpawnOrder, sokolang::PLAYER},
    terrain::Tile,
};

/// The selected actor and tile, which last through restarts.
#[derive(Resource, Default)]
pub struct Selection {
    pub actor: Option<SpawnOrder>,
    /// The tile that stays inspected while the run goes on.
    pub tile: Option<Tile>,
}

impl Selection {
    /// Selects who is on `tile`. Doing so again goes on to the next one there.
    pub fn select_next_on(&mut self, run: RunView, tile: Tile) {
        let all = occupants(run, tile);
        let present = all.iter().position(|&actor| Some(actor) == self.actor);
        self.actor = all.get(present.map_or(0, |index| index + 1)).or(all.first()).copied();
    }
}

/// Who is on `tile`: the living first, then the dead.
pub fn occupants(run: RunView, tile: Tile) -> Vec<SpawnOrder> {
    match run.place() {
        Place::Yard(yard) => {
            let player = (yard.player() == tile).then_some(PLAYER.spawn_order);
            Vec::from_iter(player.or(yard.crate_at(tile).map(|(spawn_order, _)| spawn_order)))
        }
        Place::Cave(_) if tile.y != 0 => Vec::new(),
        Place::Cave(cave) => {
            let mut dwarves: Vec<_> = cave.dwarves().filter(|dwarf| dwarf.tile == tile).collect();
            dwarves.sort_by_key(|dwarf| dwarf.life.death().is_some());
            dwarves.iter().map(|dwarf| dwarf.spawn_order).collect()
        }
    }
}
