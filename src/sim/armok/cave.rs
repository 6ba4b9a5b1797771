//! The cave: the row y = 0 of the world, as far as the dwarves have reached.

use std::collections::BTreeMap;

use bevy_ecs::prelude::*;

use super::tunnel::{Ground, Spot, Tunnel};
use crate::{
    lang::WorkshopKind,
    sim::{clock::Halt, land::Land, roster::SpawnOrder},
    source::Diagnostic,
    terrain::{Cell, Meaning, Patch, Region, Scratch, Tile},
};

/// With a workshop on each, this many tiles leave room in 2 GiB for the window's copies of a run.
const MOST_TILES: usize = 3_000_000;
/// The world is evaluated in chunks that grow with the tunnel, between these lengths.
const SHORTEST_CHUNK: usize = 32;
const LONGEST_CHUNK: usize = 2048;

/// A cell of the world as it is found, and as mining leaves it.
struct CellForms {
    /// What both spots are made from: the cell, and whether it is inside the scenario's area.
    of: (Cell, bool),
    untouched: Spot,
    dug: Spot,
}

impl CellForms {
    #[inline(never)]
    fn new(land: &Land, tile: Tile, found: Cell) -> Self {
        let palette = land.palette();
        let cell = land.cleared(tile, found);
        let mut dug = Spot { dug: true, ..Spot::of_cell(palette, palette.mined(cell)) };
        // Magma or water that the wall hid swallows the pile.
        if let (Ground::Open, Meaning::Minable(rocks)) = (dug.ground, palette.meaning(cell)) {
            dug.rocks = dug.rocks.saturating_add(rocks);
        }
        Self { of: (found, land.area.contains(tile)), untouched: Spot::of_cell(palette, cell), dug }
    }
}

/// The world along the cave.
pub(super) struct Geology {
    scratch: Scratch,
    /// The chunks last used to the left of the start, and to the right.
    chunks: [Option<Patch>; 2],
    start: i32,
    /// Most of a tunnel is the same rock over and over.
    last_forms: Option<CellForms>,
}

impl Geology {
    /// What the rules make of tile `x`, unless the world can't be evaluated there.
    #[inline(always)]
    fn forms_at(&mut self, land: &Land, x: i32) -> Option<&CellForms> {
        let tile = Tile::new(x, 0);
        let side = usize::from(x >= self.start);
        let known = self.chunks[side].as_ref().and_then(|chunk| chunk.cell(tile));
        let cell = known.or_else(|| self.survey(land, side, x).cell(tile))?;
        if self.last_forms.as_ref().is_none_or(|last| last.of != (cell, land.area.contains(tile))) {
            self.last_forms = Some(CellForms::new(land, tile, cell));
        }
        self.last_forms.as_ref()
    }

    #[cold]
    fn survey(&mut self, land: &Land, side: usize, x: i32) -> &Patch {
        let distance = x.abs_diff(self.start) as usize;
        let length = distance.clamp(SHORTEST_CHUNK, LONGEST_CHUNK).next_power_of_two();
        let region = Region::new(Tile::new(x & -(length as i32), 0), length as u32, 1);
        self.chunks[side].insert(land.generator.patch_with(&mut self.scratch, region))
    }
}

/// The tiles that the dwarves have reached, and the means to reach more.
#[derive(Resource)]
pub(super) struct Cave {
    pub land: Land,
    pub tunnel: Tunnel,
    /// Who is held in the jail at each x.
    pub prisoners: BTreeMap<i32, SpawnOrder>,
    /// The tiles whose workshop may differ from its entity.
    pub rebuilt: Vec<i32>,
    /// The workshops that the world places inside the scenario's area, by x.
    pub ready_built: Vec<(i32, WorkshopKind)>,
    geology: Geology,
}

impl Cave {
    pub fn new(
        land: Land,
        start: i32,
        ready_built: Vec<(i32, WorkshopKind)>,
    ) -> Result<Self, Diagnostic> {
        let mut geology =
            Geology { scratch: Scratch::default(), chunks: [None, None], start, last_forms: None };
        let forms = geology.forms_at(&land, start);
        let spot = forms.ok_or_else(|| land.error_at(Tile::new(start, 0)))?.untouched;
        if spot.ground != Ground::Open {
            let help = "leave that tile open, or place `{robot: dwarf}` on an open one inside the scenario's `area` (Start, in the level editor's Paint)";
            let message = format!("dwarves can't start on tile {start}: it is solid or deadly");
            return Err(land.error(&message).help(help));
        }
        Ok(Self {
            land,
            tunnel: Tunnel::new(start.into(), spot),
            prisoners: BTreeMap::new(),
            rebuilt: Vec::from_iter(spot.workshop.map(|_| start)),
            ready_built,
            geology,
        })
    }

    /// A tile that somebody stands on.
    #[inline(always)]
    pub fn under(&mut self, x: i32) -> &mut Spot {
        self.tunnel.spot_mut(x.into())
    }

    /// A tile next to one that somebody stands on.
    #[inline(always)]
    pub fn beside(&mut self, x: i64) -> Result<&mut Spot, Halt> {
        if !self.tunnel.contains(x) {
            self.reach(x)?;
        }
        Ok(self.tunnel.spot_mut(x))
    }

    #[inline(never)]
    fn reach(&mut self, x: i64) -> Result<(), Halt> {
        if self.tunnel.len() >= MOST_TILES {
            return Err(too_long());
        }
        let mut spot = Spot::SOLID;
        if let Ok(x @ 0..) = i32::try_from(x) {
            spot = self.forms_at(x)?.untouched;
            self.note_workshop(x, spot);
        }
        self.tunnel.grow(x, spot);
        Ok(())
    }

    #[inline(always)]
    fn forms_at(&mut self, x: i32) -> Result<&CellForms, Halt> {
        let forms = self.geology.forms_at(&self.land, x);
        forms.ok_or_else(|| Halt::broken(self.land.error_at(Tile::new(x, 0))))
    }

    /// Opens the wall at `x`.
    #[inline(never)]
    pub fn dig(&mut self, x: i32) -> Result<(), Halt> {
        let spot = self.forms_at(x)?.dug;
        *self.under(x) = spot;
        self.note_workshop(x, spot);
        Ok(())
    }

    fn note_workshop(&mut self, x: i32, new_spot: Spot) {
        if new_spot.workshop.is_some() {
            self.rebuilt.push(x);
        }
    }

    /// Builds a workshop at `x`, or removes the one there.
    #[inline]
    pub fn set_workshop(&mut self, x: i32, workshop: Option<WorkshopKind>) {
        self.under(x).workshop = workshop;
        self.rebuilt.push(x);
    }
}

#[cold]
fn too_long() -> Halt {
    Halt::error(Diagnostic::over_limit("the cave is longer", MOST_TILES, "tiles"))
}
