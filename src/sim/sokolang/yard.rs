//! The floor, in chunks made on demand, with an index of which crate stands where.

use std::{collections::BTreeMap, ops::Index};

use bevy_ecs::prelude::*;
use foldhash::HashMap;

use super::{crate_rules::CrateRules, floor::Floor};
use crate::{
    lang::sokolang::{Direction, Letter, StackName},
    sim::{clock::Halt, land::Land, roster::SpawnOrder},
    terrain::{Region, Scratch, Tile},
};

/// A chunk is small, because every crate may come to keep a chunk of its own in memory.
const SIDE: u32 = 8;
const AREA: usize = (SIDE * SIDE) as usize;
/// Past this many chunks, those without a crate are dropped. They can be made again.
const CHUNKS_KEPT: usize = 2048;

/// One tile of the yard, with the crate that is on it.
#[derive(Clone, Copy, Debug)]
pub(super) struct Square {
    pub floor: Floor,
    pub occupant: Option<Letter>,
    /// The spawn order of the crate that `occupant` names.
    pub spawn_order: SpawnOrder,
}

/// Where a square is kept. It holds until the batch of turns ends.
#[derive(Clone, Copy)]
pub(super) struct SquareId(usize);

/// The crates that run commands, in the order in which they run them.
pub(super) type Operators = BTreeMap<(StackName, SpawnOrder), (Letter, Tile)>;

/// The squares that the run has needed so far, and the marks among them.
#[derive(Resource)]
pub(super) struct Yard {
    pub land: Land,
    pub rules: CrateRules,
    pub marks: usize,
    /// How many marks have a crate on them.
    pub covered: usize,
    /// The upper-case crates on marks.
    pub operators: Operators,
    /// The squares of all chunks, one chunk after another.
    squares: Vec<Square>,
    /// The top-left tile of each chunk.
    corners: Vec<Tile>,
    /// The chunk at each corner. It is never iterated, so its order can't affect a run.
    index: HashMap<Tile, usize>,
    /// The floor of each tile of the scenario's area, which the start has had to evaluate.
    area: Vec<Floor>,
    most_chunks: usize,
    scratch: Scratch,
}

/// The corner of the chunk that has `tile`, and the tile's place in that chunk.
///
/// The map's top-left tile is a corner, so that a small map is one chunk.
fn locate(tile: Tile) -> (Tile, usize) {
    let (column, row) = (tile.x as u32 % SIDE, tile.y.wrapping_neg() as u32 % SIDE);
    (tile.moved((-(column as i32), row as i32)), (row * SIDE + column) as usize)
}

impl Index<SquareId> for Yard {
    type Output = Square;

    #[inline(always)]
    fn index(&self, id: SquareId) -> &Square {
        &self.squares[id.0]
    }
}

impl Yard {
    /// How many marks count as covered, given whether the player stands on one.
    #[inline(always)]
    pub fn marks_covered(&self, is_player_on_mark: bool) -> usize {
        self.covered + usize::from(is_player_on_mark && self.rules.player_covers_marks)
    }

    pub fn new(land: Land, rules: CrateRules, marks: usize, area: Vec<Floor>) -> Self {
        Self {
            land,
            rules,
            marks,
            covered: 0,
            operators: Operators::new(),
            squares: Vec::new(),
            corners: Vec::new(),
            index: HashMap::default(),
            scratch: Scratch::default(),
            area,
            most_chunks: CHUNKS_KEPT,
        }
    }

    pub fn tile_of(&self, SquareId(id): SquareId) -> Tile {
        let offset = (id % AREA) as u32;
        Region::new(self.corners[id / AREA], SIDE, SIDE).tile(offset % SIDE, offset / SIDE)
    }

    /// The square at `tile`. Its floor is known, unless the world has none there.
    pub fn find(&mut self, tile: Tile) -> SquareId {
        let id = self.find_unsurveyed(tile);
        let _ = self.floor(id);
        id
    }

    /// The neighbour of a square. Its crate is known, and its floor may not be yet.
    #[inline(always)]
    pub fn beside(&mut self, id: SquareId, direction: Direction) -> SquareId {
        // A bit for each square on the edge that is ahead, and the step among a chunk's squares.
        let (edge, step): (u64, isize) = match direction {
            Direction::Up => (0x0000_0000_0000_00ff, -(SIDE as isize)),
            Direction::Down => (0xff00_0000_0000_0000, SIDE as isize),
            Direction::Left => (0x0101_0101_0101_0101, -1),
            Direction::Right => (0x8080_8080_8080_8080, 1),
        };
        if edge >> (id.0 % AREA) & 1 == 1 {
            return self.in_next_chunk(id, direction);
        }
        SquareId(id.0.wrapping_add_signed(step))
    }

    /// It is an error if the world can't be evaluated at this square.
    #[inline(always)]
    pub fn floor(&mut self, id: SquareId) -> Result<Floor, Halt> {
        match self[id].floor {
            Floor::Unsurveyed | Floor::Broken => self.survey(id),
            known @ (Floor::Plain | Floor::Mark | Floor::Blocked) => Ok(known),
        }
    }

    /// The square, if its chunk is at hand. A chunk with a crate or the player always is.
    pub fn known(&self, tile: Tile) -> Option<Square> {
        let (corner, offset) = locate(tile);
        Some(self.squares[self.index.get(&corner)? * AREA + offset])
    }

    /// Notes that a crate now stands on this square.
    #[inline(always)]
    pub fn put(&mut self, id: SquareId, spawn_order: SpawnOrder, letter: Letter) {
        let square = &mut self.squares[id.0];
        square.occupant = Some(letter);
        square.spawn_order = spawn_order;
        if square.floor == Floor::Mark {
            self.covered += 1;
            if !letter.is_read_only() {
                self.operators.insert((letter.stack(), spawn_order), (letter, self.tile_of(id)));
            }
        }
    }

    /// Notes that the crate on this square has left it.
    #[inline(always)]
    pub fn lift(&mut self, id: SquareId) {
        let square = &mut self.squares[id.0];
        if let Some(letter) = square.occupant.take()
            && square.floor == Floor::Mark
        {
            self.covered -= 1;
            self.operators.remove(&(letter.stack(), square.spawn_order));
        }
    }

    pub fn lift_all(&mut self) {
        self.squares.iter_mut().for_each(|square| square.occupant = None);
        self.operators.clear();
        self.covered = 0;
    }

    /// Drops the chunks that have no crate and not the `player`, if there are too many.
    pub fn release_spare_room(&mut self, player: Tile) {
        if self.corners.len() < self.most_chunks {
            return;
        }
        let (corners, squares) =
            (std::mem::take(&mut self.corners), std::mem::take(&mut self.squares));
        for (corner, squares) in corners.into_iter().zip(squares.chunks(AREA)) {
            if corner == locate(player).0 || squares.iter().any(|square| square.occupant.is_some())
            {
                self.corners.push(corner);
                self.squares.extend_from_slice(squares);
            }
        }
        self.index.clear();
        self.index.extend(self.corners.iter().copied().zip(0..));
        self.most_chunks = CHUNKS_KEPT.max(2 * self.corners.len());
    }

    #[cold]
    fn in_next_chunk(&mut self, id: SquareId, direction: Direction) -> SquareId {
        self.find_unsurveyed(self.tile_of(id).moved(direction.delta()))
    }

    fn find_unsurveyed(&mut self, tile: Tile) -> SquareId {
        let (corner, offset) = locate(tile);
        let chunk = self.index.get(&corner).copied().unwrap_or_else(|| self.add_chunk(corner));
        SquareId(chunk * AREA + offset)
    }

    /// Makes a chunk with the squares of the map and the area, and gives its index.
    #[cold]
    fn add_chunk(&mut self, corner: Tile) -> usize {
        let chunk = self.corners.len();
        let blank = Square { floor: Floor::Unsurveyed, occupant: None, spawn_order: SpawnOrder(0) };
        self.squares.resize((chunk + 1) * AREA, blank);
        let region = Region::new(corner, SIDE, SIDE);
        if region.overlaps(self.land.map_region()) || region.overlaps(self.land.area) {
            for (square, tile) in self.squares[chunk * AREA..].iter_mut().zip(region.tiles()) {
                let in_area = || Some(self.area[self.land.area.index_of(tile)?]);
                let floor = self.land.square(tile).map(Floor::on_map).or_else(in_area);
                square.floor = floor.unwrap_or(Floor::Unsurveyed);
            }
        }
        self.corners.push(corner);
        self.index.insert(corner, chunk);
        chunk
    }

    /// Asks the world about the chunk of this square, and gives that square's floor.
    #[cold]
    fn survey(&mut self, id: SquareId) -> Result<Floor, Halt> {
        let (land, chunk) = (&self.land, id.0 / AREA);
        let region = Region::new(self.corners[chunk], SIDE, SIDE);
        let patch = land.generator.patch_with(&mut self.scratch, region);
        // Outside the area, the same cell is the same floor everywhere.
        let only_cell = if region.overlaps(land.area) { None } else { patch.only_cell() };
        let only_floor = only_cell.map(|cell| Floor::in_world(land, region.top_left(), Some(cell)));
        for (offset, square) in (0..).zip(&mut self.squares[chunk * AREA..][..AREA]) {
            if square.floor == Floor::Unsurveyed {
                square.floor = only_floor.unwrap_or_else(|| {
                    let tile = region.tile(offset % SIDE, offset / SIDE);
                    Floor::in_world(land, tile, patch.cell(tile))
                });
            }
        }
        if self[id].floor == Floor::Broken {
            return Err(Halt::broken(self.land.error_at(self.tile_of(id))));
        }
        Ok(self[id].floor)
    }
}
