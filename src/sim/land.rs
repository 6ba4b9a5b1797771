//! The ground that a run starts on: its world, with Sokolang's map laid over it.

use bevy_ecs::prelude::*;

use crate::{
    lang::{
        Program, Rules, WorkshopSet,
        sokolang::{Letter, Square},
    },
    source::Diagnostic,
    terrain::{Cell, Generator, Meaning, Palette, Region, Robot, Tile},
};

/// All that a run is a function of, but for edits. A world has a run while it has this.
#[derive(Resource, Clone, Debug)]
pub struct Setup {
    pub land: Land,
    pub rules: Rules,
    /// What dwarves may build, as far as the rules have it.
    pub workshops: WorkshopSet,
    pub input: String,
}

/// The unchanging part of a run's terrain. Cloning shares it, so other threads can draw it.
#[derive(Clone, Debug)]
pub struct Land {
    pub generator: Generator,
    pub program: Program,
    /// Where the world may place robots, crates and marks.
    pub area: Region,
    /// Whether the map's spaces are floor, and not holes that show the world.
    pub bounded: bool,
}

/// The cells of a region. Crates are entities, and are left out.
#[derive(Clone, Debug)]
pub struct LandPatch {
    pub region: Region,
    /// A cell is `None` where the world can't be evaluated.
    pub cells: Vec<Option<Cell>>,
}

impl LandPatch {
    pub fn cell(&self, tile: Tile) -> Option<Cell> {
        self.cells[self.region.index_of(tile)?]
    }
}

impl Land {
    pub fn palette(&self) -> &Palette {
        self.generator.palette()
    }

    /// The cells of `region`, with Sokolang's map laid over them.
    pub fn patch(&self, region: Region) -> LandPatch {
        let patch = self.generator.patch(region);
        LandPatch {
            region,
            cells: region.tiles().map(|tile| self.overlaid(tile, patch.cell(tile))).collect(),
        }
    }

    pub fn cell(&self, tile: Tile) -> Option<Cell> {
        self.patch(Region::new(tile, 1, 1)).cells[0]
    }

    /// The world's `cell` at `tile`, or the map's square, with the crate or player who starts there.
    pub fn cell_at_start(&self, tile: Tile, cell: Cell) -> Cell {
        let Some(square) = self.square(tile) else { return cell };
        let ground = self.overlaid(tile, Some(cell)).unwrap_or(cell);
        let name = |letter: Letter| self.palette().id(&format!("crate {letter}"));
        let entity = square.crate_letter().and_then(name).or(ground.entity());
        Cell::new(ground.terrain(), entity).with_robot(square.has_player().then_some(Robot::Player))
    }

    /// Why `tile` has no cell.
    pub fn error_at(&self, tile: Tile) -> Diagnostic {
        let error = self.generator.value_at(tile).err();
        error.unwrap_or_else(|| self.error("the world gives no cell"))
    }

    /// An error that is blamed on the world's text as a whole.
    pub(super) fn error(&self, message: &str) -> Diagnostic {
        self.generator.blueprint().error(message)
    }

    /// The map's square at `tile`, unless the world shows there.
    pub(super) fn square(&self, tile: Tile) -> Option<Square> {
        let Program::Sokolang(program) = &self.program else { return None };
        let column = usize::try_from(tile.x).ok()?;
        let row = usize::try_from(-i64::from(tile.y)).ok()?;
        program.map.square(column, row).filter(|&square| self.bounded || square != Square::Open)
    }

    /// The tiles that the map may have a square for.
    pub fn map_region(&self) -> Region {
        let Program::Sokolang(program) = &self.program else { return Region::default() };
        Region::new(Tile::default(), program.map.width as u32, program.map.rows.len() as u32)
    }

    /// The world's `cell` without its crate, and without its mark unless `tile` is in the area.
    pub(super) fn cleared(&self, tile: Tile, cell: Cell) -> Cell {
        let stays = |name: &_| {
            let meaning = self.palette().meaning_of(Some(*name));
            !matches!(meaning, Meaning::Crate(_))
                && (meaning != Meaning::Mark || self.area.contains(tile))
        };
        Cell::new(cell.terrain().filter(stays), cell.entity().filter(stays))
    }

    fn overlaid(&self, tile: Tile, cell: Option<Cell>) -> Option<Cell> {
        let palette = self.palette();
        let Some(square) = self.square(tile) else { return Some(self.cleared(tile, cell?)) };
        // The map takes on the world's ground, where that is harmless.
        let ground = cell
            .and_then(Cell::terrain)
            .filter(|&name| palette.entry(name).meaning == Meaning::Decoration);
        let entity = match square {
            Square::Wall => palette.id("bricks"),
            Square::Mark | Square::PlayerOnMark | Square::CrateOnMark => palette.id("mark"),
            Square::Open | Square::Floor | Square::Player | Square::Crate(_) => None,
        };
        Some(Cell::new(ground.or_else(|| palette.id("planks")), entity))
    }
}
