//! What a host can read of a run beside its entities: tiles and stacks.

use bevy_ecs::{prelude::*, system::SystemParam};
use glam::IVec2;

use super::{
    armok::{self, Ground, Spot},
    clock::Clock,
    land::Setup,
    scout::Scout,
    sokolang,
};
use crate::{
    lang::{Language, sokolang::StackName},
    terrain::{Cell, Meaning, NameId, Tile},
};

/// A system parameter that reads the run's tiles and stacks.
///
/// It reads no component, so it is in the way of none of your queries.
#[derive(SystemParam)]
pub struct RunState<'w> {
    setup: Option<Res<'w, Setup>>,
    clock: Option<Res<'w, Clock>>,
    scout: Option<Res<'w, Scout>>,
    armok: armok::Resources<'w>,
    sokolang: sokolang::Resources<'w>,
}

impl RunState<'_> {
    /// Any tile as it is now, whether or not anybody has reached it.
    ///
    /// `None` if there is no run, or if the world has an error there, such as a division by zero.
    pub fn tile(&self, tile: IVec2) -> Option<TileState> {
        let land = &self.setup.as_ref()?.land;
        let (palette, mut cell) = (land.palette(), land.cell(Tile::new(tile.x, tile.y))?);
        let is_in_cave = land.program.language() == Language::Armok && tile.y == 0;
        let spot = match self.armok.reached_spot(tile.x) {
            _ if is_in_cave && tile.x < 0 => Spot::SOLID,
            Some(spot) if is_in_cave => spot,
            _ => Spot::of_cell(palette, cell),
        };
        if spot.dug {
            cell = palette.mined(cell);
        }
        let entity = palette.meaning_of(cell.entity());
        let is_gone = (matches!(entity, Meaning::Workshop(_)) && spot.workshop.is_none())
            || (matches!(entity, Meaning::Pile(_)) && spot.rocks == 0);
        let cell: Cell = if is_gone && is_in_cave { cell.without_entity() } else { cell };
        let name = |id: NameId| palette.entry(id).name.clone();
        let entity =
            spot.workshop.map(|workshop| workshop.name().into()).or(cell.entity().map(name));
        Some(TileState {
            ground: spot.ground,
            rocks: spot.rocks,
            terrain: cell.terrain().map(name),
            entity,
        })
    }

    /// One of Sokolang's stacks, top first: `'@'` for the player's, or a crate's letter in either case.
    ///
    /// It is empty if there is no such stack.
    pub fn stack(&self, name: char) -> Vec<i64> {
        StackName::new(name).and_then(|name| self.sokolang.stack(name)).unwrap_or_default()
    }

    /// Whether an [interactive](crate::ecs::RunOptions::interactive) run stands before a turn that
    /// lacks input.
    pub fn is_waiting_for_input(&self) -> bool {
        let starves_on = self.scout.as_ref().and_then(|scout| scout.starves_on);
        self.clock
            .as_ref()
            .is_some_and(|clock| clock.halt.is_none() && starves_on == Some(clock.now + 1))
    }
}

/// One tile of a run. Dwarves, crates and the player are entities, and no part of it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct TileState {
    ground: Ground,
    rocks: i64,
    terrain: Option<String>,
    entity: Option<String>,
}

impl TileState {
    /// Whether it is a wall or the like, which nobody can enter as it is.
    pub fn is_solid(&self) -> bool {
        matches!(self.ground, Ground::Wall | Ground::Solid)
    }

    /// Whether it is magma or water, which kills a dwarf and blocks a crate.
    pub fn is_deadly(&self) -> bool {
        matches!(self.ground, Ground::Deadly(_))
    }

    /// The pile on it. A wall has none until it is mined.
    pub fn rocks(&self) -> i64 {
        self.rocks
    }

    /// The palette's name for its ground, such as `stone`.
    pub fn terrain(&self) -> Option<&str> {
        self.terrain.as_deref()
    }

    /// The palette's name for what stands on it, such as `wall`, `mark` or `trader`.
    pub fn entity(&self) -> Option<&str> {
        self.entity.as_deref()
    }
}
