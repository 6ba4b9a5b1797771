//! The cave: the row y = 0 of the world, as far as the dwarves have reached.

use std::collections::{BTreeMap, VecDeque};

use bevy_ecs::prelude::*;

use crate::{
    lang::{Rocks, WorkshopKind},
    sim::{
        clock::Halt,
        land::{Land, Survey},
        roster::SpawnOrder,
    },
    source::{Diagnostic, grouped},
    terrain::{Cell, Hazard, Meaning, Palette, Region, Tile},
};

/// With a workshop on each, this many tiles leave room in 2 GiB for the window's copies of a run.
const MOST_TILES: usize = 3_000_000;
/// A tunnel is surveyed in chunks that grow with it, between these lengths.
const SHORTEST_CHUNK: usize = 64;
const LONGEST_CHUNK: usize = 2048;

/// What a tile of the cave is to a dwarf who walks or mines.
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
    pub workshop: Option<WorkshopKind>,
    pub dug: bool,
}

impl Spot {
    const SOLID: Self = Self { ground: Ground::Solid, rocks: 0, workshop: None, dug: false };

    /// What the rules make of a cell that has not been touched.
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

/// A cell as it is found, and as mining leaves it.
#[derive(Clone, Copy)]
struct CellForms {
    cell: Cell,
    untouched: Spot,
    dug: Spot,
}

impl CellForms {
    fn of(palette: &Palette, cell: Cell) -> Self {
        let mut dug = Spot { dug: true, ..Spot::of_cell(palette, palette.mined(cell)) };
        // Magma or water that the wall hid swallows the pile.
        if let (Ground::Open, Meaning::Minable(rocks)) = (dug.ground, palette.meaning(cell)) {
            dug.rocks = dug.rocks.saturating_add(rocks);
        }
        Self { cell, untouched: Spot::of_cell(palette, cell), dug }
    }
}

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

    /// Unlike the derived `clone_from`, this keeps the memory that a long tunnel already has.
    pub fn copy_from(&mut self, other: &Self) {
        self.spots.clone_from(&other.spots);
        self.first = other.first;
        self.prisoners = other.prisoners.clone();
    }

    pub fn get(&self, x: i64) -> Option<Spot> {
        self.spots.get(self.index(x)).copied()
    }
}

/// The tiles that the dwarves have reached, and the means to reach more.
#[derive(Resource)]
pub(super) struct Cave {
    pub land: Land,
    pub tunnel: Tunnel,
    /// The tiles whose workshop may differ from its entity.
    pub rebuilt: Vec<i32>,
    /// The workshops that the world places inside the scenario's area, by x.
    pub ready_built: Vec<(i32, WorkshopKind)>,
    /// The chunks of terrain last used at the left and the right end.
    chunks: [Option<Survey>; 2],
    /// Most of a tunnel is the same rock over and over.
    last_forms: CellForms,
}

fn ready_built(land: &Land) -> Vec<(i32, WorkshopKind)> {
    let row = Region::new(Tile::new(land.area.x, 0), land.area.width, 1);
    let survey = land.survey(row);
    let inside = row.tiles().filter(|&tile| tile.x >= 0 && land.area.contains(tile));
    inside
        .filter_map(|tile| {
            Some((tile.x, Spot::of_cell(land.palette(), survey.cell(tile)?).workshop?))
        })
        .collect()
}

impl Cave {
    pub fn new(land: Land, start: i32) -> Result<Self, Diagnostic> {
        let tile = Tile::new(start, 0);
        let last_forms =
            CellForms::of(land.palette(), land.cell(tile).ok_or_else(|| land.failure(tile))?);
        let spot = last_forms.untouched;
        if spot.ground != Ground::Open {
            let help = "leave that tile open, or place `{robot: dwarf}` on an open one inside the scenario's `area` (Start, in the level editor's Paint)";
            return Err(land
                .generator
                .blueprint()
                .error(format!("dwarves can't start on tile {start}: it is solid or deadly"))
                .help(help));
        }
        let tunnel =
            Tunnel { first: start.into(), spots: [spot].into(), prisoners: BTreeMap::new() };
        let ready_built = ready_built(&land);
        Ok(Self {
            land,
            tunnel,
            rebuilt: Vec::new(),
            ready_built,
            chunks: [None, None],
            last_forms,
        })
    }

    /// A tile that somebody stands on.
    #[inline(always)]
    pub fn under(&mut self, x: i32) -> &mut Spot {
        let index = self.tunnel.index(x.into());
        &mut self.tunnel.spots[index]
    }

    /// A tile next to one that somebody stands on.
    #[inline(always)]
    pub fn beside(&mut self, x: i64) -> Result<&mut Spot, Halt> {
        if self.tunnel.index(x) >= self.tunnel.spots.len() {
            self.reach(x)?;
        }
        let index = self.tunnel.index(x);
        Ok(&mut self.tunnel.spots[index])
    }

    #[cold]
    fn reach(&mut self, x: i64) -> Result<(), Halt> {
        if self.tunnel.spots.len() >= MOST_TILES {
            let most = grouped(MOST_TILES);
            let message = format!("the cave is longer than the limit of {most} tiles");
            return Err(Halt::error(Diagnostic::error(message)));
        }
        let mut spot = Spot::SOLID;
        if let Ok(x @ 0..) = i32::try_from(x) {
            spot = self.forms_at(x)?.untouched;
            self.rebuilt.extend(spot.workshop.map(|_| x));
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
        let length =
            self.tunnel.spots.len().clamp(SHORTEST_CHUNK, LONGEST_CHUNK).next_power_of_two();
        let end = &mut self.chunks[usize::from(i64::from(x) > self.tunnel.first)];
        end.take_if(|chunk| !chunk.region.contains(tile));
        let chunk = end.get_or_insert_with(|| {
            self.land.survey(Region::new(Tile::new(x & -(length as i32), 0), length as u32, 1))
        });
        chunk.cell(tile).ok_or_else(|| Halt::broken(self.land.failure(tile)))
    }

    /// What the rules make of the world's tile `x`.
    fn forms_at(&mut self, x: i32) -> Result<CellForms, Halt> {
        let cell = self.cell(x)?;
        if self.last_forms.cell != cell {
            self.last_forms = CellForms::of(self.land.palette(), cell);
        }
        Ok(self.last_forms)
    }

    /// Opens the wall at `x`.
    #[cold]
    pub fn dig(&mut self, x: i32) -> Result<(), Halt> {
        let spot = self.forms_at(x)?.dug;
        *self.under(x) = spot;
        self.rebuilt.extend(spot.workshop.map(|_| x));
        Ok(())
    }

    /// Builds a workshop at `x`, or removes the one there.
    #[inline]
    pub fn set_workshop(&mut self, x: i32, workshop: Option<WorkshopKind>) {
        self.under(x).workshop = workshop;
        self.rebuilt.push(x);
    }
}
