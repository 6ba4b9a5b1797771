//! The cave: the row y = 0 of the world, as far as the dwarves have reached.

use std::collections::{BTreeMap, VecDeque};

use bevy_ecs::prelude::*;

use crate::{
    lang::{Rocks, Workshop},
    sim::{Halt, Land, SpawnOrder, Survey, roster::Position},
    source::Diagnostic,
    terrain::{Cell, Hazard, Meaning, Palette, Region, Tile},
};

const CHUNK: i32 = 64;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Ground {
    Open,
    /// Solid until it is mined.
    Wall,
    Solid,
    Deadly(Hazard),
}

/// One tile of the cave.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Spot {
    pub ground: Ground,
    /// The pile. Only open ground has one.
    pub rocks: Rocks,
    /// An index of the workshop entities, so that the next dwarf sees a new one at once.
    pub workshop: Option<Workshop>,
    pub dug: bool,
}

impl Spot {
    const SOLID: Self = Self { ground: Ground::Solid, rocks: 0, workshop: None, dug: false };

    pub fn of_cell(palette: &Palette, cell: Cell) -> Self {
        let open = Self { ground: Ground::Open, ..Self::SOLID };
        match palette.meaning(cell) {
            Meaning::Solid => Self::SOLID,
            Meaning::Minable(_) => Self { ground: Ground::Wall, ..open },
            Meaning::Deadly(hazard) => Self { ground: Ground::Deadly(hazard), ..open },
            Meaning::Pile(rocks) => Self { rocks, ..open },
            Meaning::Workshop(workshop) => Self { workshop: Some(workshop), ..open },
            Meaning::Decoration | Meaning::Mark | Meaning::Crate(_) => open,
        }
    }
}

/// A workshop entity.
#[derive(Component, Clone, Copy, Debug)]
pub(super) struct Built(pub Workshop);

/// The part of the cave that changes.
#[derive(Clone, Debug, PartialEq)]
pub(super) struct Tunnel {
    /// The x of the first spot. Wider than a tile's x, for the solid tiles beyond both ends.
    pub first: i64,
    pub spots: VecDeque<Spot>,
    /// Who is held in the jail at each x.
    pub prisoners: BTreeMap<i32, SpawnOrder>,
}

impl Tunnel {
    #[inline(always)]
    fn index(&self, x: i64) -> usize {
        (x - self.first) as usize
    }

    pub fn get(&self, x: i64) -> Option<Spot> {
        self.spots.get(self.index(x)).copied()
    }
}

#[derive(Resource)]
pub(super) struct Cave {
    pub land: Land,
    pub tunnel: Tunnel,
    workshops: BTreeMap<i32, Entity>,
    /// The chunks of terrain last used at the left and the right end.
    chunks: [Option<Survey>; 2],
}

impl Cave {
    pub fn new(land: Land, start: i32) -> Result<Self, Diagnostic> {
        let tile = Tile::new(start, 0);
        let spot =
            Spot::of_cell(land.palette(), land.cell(tile).ok_or_else(|| land.failure(tile))?);
        if spot.ground != Ground::Open {
            let help = "leave that tile open, or place `{robot: dwarf}` on an open one inside the scenario's `area`";
            return Err(land
                .generator
                .blueprint()
                .error(format!("dwarves can't start on tile {start}: it is solid or deadly"))
                .help(help));
        }
        let tunnel =
            Tunnel { first: start.into(), spots: [spot].into(), prisoners: BTreeMap::new() };
        Ok(Self { land, tunnel, workshops: BTreeMap::new(), chunks: [None, None] })
    }

    /// Gives each workshop in the tunnel its entity, where none has one.
    pub fn spawn_workshops(world: &mut World) {
        world.resource_scope(|world, mut cave: Mut<Self>| {
            let Self { tunnel, workshops, .. } = &mut *cave;
            let built = (tunnel.first..)
                .zip(&tunnel.spots)
                .filter_map(|(x, spot)| Some((x as i32, spot.workshop?)));
            *workshops = built
                .map(|(x, workshop)| (x, world.spawn(workshop_bundle(x, workshop)).id()))
                .collect();
        });
    }

    /// A tile that somebody stands on.
    #[inline(always)]
    pub fn under(&mut self, x: i32) -> &mut Spot {
        let index = self.tunnel.index(x.into());
        &mut self.tunnel.spots[index]
    }

    /// A tile next to one that somebody stands on.
    #[inline(always)]
    pub fn beside(&mut self, x: i64, commands: &mut Commands) -> Result<&mut Spot, Halt> {
        if self.tunnel.index(x) >= self.tunnel.spots.len() {
            self.reach(x, commands)?;
        }
        let index = self.tunnel.index(x);
        Ok(&mut self.tunnel.spots[index])
    }

    #[cold]
    fn reach(&mut self, x: i64, commands: &mut Commands) -> Result<(), Halt> {
        let mut spot = Spot::SOLID;
        if let Ok(x @ 0..) = i32::try_from(x) {
            let cell = self.cell(x)?;
            spot = Spot::of_cell(self.land.palette(), cell);
            self.spawn_workshop(x, spot.workshop, commands);
        }
        if x < self.tunnel.first {
            self.tunnel.first = x;
            self.tunnel.spots.push_front(spot);
        } else {
            self.tunnel.spots.push_back(spot);
        }
        Ok(())
    }

    fn cell(&mut self, x: i32) -> Result<Cell, Halt> {
        let tile = Tile::new(x, 0);
        let end = &mut self.chunks[usize::from(i64::from(x) > self.tunnel.first)];
        end.take_if(|chunk| !chunk.region.contains(tile));
        let chunk = end.get_or_insert_with(|| {
            self.land.survey(Region::new(Tile::new(x & -CHUNK, 0), CHUNK as u32, 1))
        });
        chunk.cell(tile).ok_or_else(|| Halt::broken(self.land.failure(tile)))
    }

    /// Opens the wall at `x`. If it hid magma or water, that swallows the pile.
    #[cold]
    pub fn dig(&mut self, x: i32, commands: &mut Commands) -> Result<(), Halt> {
        let cell = self.cell(x)?;
        let palette = self.land.palette();
        let mut spot = Spot { dug: true, ..Spot::of_cell(palette, palette.mined(cell)) };
        if let (Ground::Open, Meaning::Minable(rocks)) = (spot.ground, palette.meaning(cell)) {
            spot.rocks = spot.rocks.saturating_add(rocks);
        }
        *self.under(x) = spot;
        self.spawn_workshop(x, spot.workshop, commands);
        Ok(())
    }

    /// Builds a workshop at `x`, or removes the one there.
    pub fn set_workshop(&mut self, x: i32, workshop: Option<Workshop>, commands: &mut Commands) {
        self.under(x).workshop = workshop;
        if let Some(old) = self.workshops.remove(&x) {
            commands.entity(old).despawn();
        }
        self.spawn_workshop(x, workshop, commands);
    }

    fn spawn_workshop(&mut self, x: i32, workshop: Option<Workshop>, commands: &mut Commands) {
        if let Some(workshop) = workshop {
            self.workshops.insert(x, commands.spawn(workshop_bundle(x, workshop)).id());
        }
    }
}

fn workshop_bundle(x: i32, workshop: Workshop) -> impl Bundle {
    (Built(workshop), Position(Tile::new(x, 0)))
}
