//! The floor, in chunks made on demand, with an index of which crate stands where.

use std::collections::BTreeMap;

use bevy_ecs::prelude::*;
use foldhash::HashMap;

use super::{crate_rules::CrateRules, floor::Floor};
use crate::{
    lang::sokolang::{Letter, StackName},
    sim::{clock::Halt, land::Land, roster::SpawnOrder},
    terrain::{Region, Scratch, Tile},
};

/// A chunk is small, because every crate may come to keep a chunk of its own in memory.
const SIDE: u32 = 8;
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

struct Chunk {
    corner: Tile,
    squares: [Square; (SIDE * SIDE) as usize],
}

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
    chunks: Vec<Chunk>,
    /// The chunk at each corner. The index is never iterated, so its order can't affect a run.
    index: HashMap<Tile, usize>,
    /// The two chunks last used, since a move touches at most two.
    recent: [usize; 2],
    most_chunks: usize,
    scratch: Scratch,
}

#[inline(always)]
fn locate(tile: Tile) -> (Tile, usize) {
    let corner = Region::chunk_of(tile, SIDE).top_left();
    let offset = (corner.y - tile.y) as usize * SIDE as usize + (tile.x - corner.x) as usize;
    (corner, offset % (SIDE * SIDE) as usize)
}

impl Yard {
    /// How many marks count as covered, given whether the player stands on one.
    #[inline(always)]
    pub fn marks_covered(&self, is_player_on_mark: bool) -> usize {
        self.covered + usize::from(is_player_on_mark && self.rules.player_covers_marks)
    }

    pub fn new(land: Land, rules: CrateRules, marks: usize) -> Self {
        Self {
            land,
            rules,
            marks,
            covered: 0,
            operators: Operators::new(),
            chunks: Vec::new(),
            index: HashMap::default(),
            scratch: Scratch::default(),
            recent: [0; 2],
            most_chunks: CHUNKS_KEPT,
        }
    }

    /// The square at `tile`. It is an error if the world can't be evaluated there.
    #[inline(always)]
    pub fn square(&mut self, tile: Tile) -> Result<Square, Halt> {
        let square = *self.surveyed_mut(tile);
        if square.floor == Floor::Broken { Err(self.halt_at(tile)) } else { Ok(square) }
    }

    /// The square, for a look at its crate alone.
    #[inline(always)]
    pub fn peek(&mut self, tile: Tile) -> Square {
        *self.square_mut(tile)
    }

    /// The square, if its chunk is at hand. A chunk with a crate or the player always is.
    pub fn known(&self, tile: Tile) -> Option<Square> {
        let (corner, offset) = locate(tile);
        Some(self.chunks[*self.index.get(&corner)?].squares[offset])
    }

    /// Notes that a crate now stands on `tile`.
    #[inline(always)]
    pub fn put(&mut self, tile: Tile, spawn_order: SpawnOrder, letter: Letter) {
        let square = self.surveyed_mut(tile);
        square.occupant = Some(letter);
        square.spawn_order = spawn_order;
        if square.floor == Floor::Mark {
            self.covered += 1;
            if !letter.is_read_only() {
                self.operators.insert((letter.stack(), spawn_order), (letter, tile));
            }
        }
    }

    /// Notes that the crate on `tile` has left it.
    #[inline(always)]
    pub fn lift(&mut self, tile: Tile) {
        let square = self.square_mut(tile);
        let spawn_order = square.spawn_order;
        if let Some(letter) = square.occupant.take()
            && square.floor == Floor::Mark
        {
            self.covered -= 1;
            self.operators.remove(&(letter.stack(), spawn_order));
        }
    }

    pub fn lift_all(&mut self) {
        for square in self.chunks.iter_mut().flat_map(|chunk| chunk.squares.iter_mut()) {
            square.occupant = None;
        }
        self.operators.clear();
        self.covered = 0;
    }

    #[cold]
    fn halt_at(&self, tile: Tile) -> Halt {
        Halt::broken(self.land.error_at(tile))
    }

    #[inline(always)]
    fn surveyed_mut(&mut self, tile: Tile) -> &mut Square {
        if self.square_mut(tile).floor == Floor::Unsurveyed {
            self.survey_recent_chunk();
        }
        &mut self.chunks[self.recent[0]].squares[locate(tile).1]
    }

    #[inline(always)]
    fn square_mut(&mut self, tile: Tile) -> &mut Square {
        let (corner, offset) = locate(tile);
        if self.chunks.get(self.recent[0]).is_none_or(|chunk| chunk.corner != corner) {
            self.turn_to(corner);
        }
        &mut self.chunks[self.recent[0]].squares[offset]
    }

    #[inline(never)]
    fn turn_to(&mut self, corner: Tile) {
        self.recent.swap(0, 1);
        if self.chunks.get(self.recent[0]).is_none_or(|chunk| chunk.corner != corner) {
            self.recent[0] =
                self.index.get(&corner).copied().unwrap_or_else(|| self.add_chunk(corner));
        }
    }

    /// Makes a chunk with the map's squares, and gives its index.
    fn add_chunk(&mut self, corner: Tile) -> usize {
        if self.chunks.len() >= self.most_chunks {
            self.drop_empty_chunks();
        }
        let blank = Square { floor: Floor::Unsurveyed, occupant: None, spawn_order: SpawnOrder(0) };
        let chunk = self.chunks.push_mut(Chunk { corner, squares: [blank; _] });
        let region = Region::new(corner, SIDE, SIDE);
        if region.overlaps(self.land.map_region()) {
            for (square, tile) in chunk.squares.iter_mut().zip(region.tiles()) {
                square.floor = self.land.square(tile).map_or(Floor::Unsurveyed, Floor::on_map);
            }
        }
        self.index.insert(corner, self.chunks.len() - 1);
        self.chunks.len() - 1
    }

    fn drop_empty_chunks(&mut self) {
        self.chunks.retain(|chunk| chunk.squares.iter().any(|square| square.occupant.is_some()));
        self.index.clear();
        self.index.extend(self.chunks.iter().map(|chunk| chunk.corner).zip(0..));
        self.most_chunks = CHUNKS_KEPT.max(2 * self.chunks.len());
    }

    #[inline(never)]
    fn survey_recent_chunk(&mut self) {
        let Chunk { corner, squares } = &mut self.chunks[self.recent[0]];
        let land = &self.land;
        let region = Region::new(*corner, SIDE, SIDE);
        let patch = land.generator.patch_with(&mut self.scratch, region);
        // Outside the area, the same cell is the same floor everywhere.
        let only_cell = if region.overlaps(land.area) { None } else { patch.only_cell() };
        let only_floor = only_cell.map(|cell| Floor::in_world(land, *corner, Some(cell)));
        for (offset, square) in (0..).zip(squares) {
            if square.floor == Floor::Unsurveyed {
                square.floor = only_floor.unwrap_or_else(|| {
                    let tile = region.tile(offset % SIDE, offset / SIDE);
                    Floor::in_world(land, tile, patch.cell(tile))
                });
            }
        }
    }
}
