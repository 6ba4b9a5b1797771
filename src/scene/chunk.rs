//! A run's terrain as pictures that can be painted once, on any thread, and kept.

use super::{Picture, Viewpoint, tiles::TilePainter};
use crate::{
    sim::{Land, LandPatch, RunView},
    terrain::{Cell, Meaning, Region, Tile},
};

const SIDE: u32 = 16;
/// Magma, water and torches loop through this many frames, at this rate.
const FRAMES: u32 = 4;
const FRAMES_PER_SECOND: f64 = 4.0;

/// With a run's [`Land`], all that a picture of terrain depends on.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Chunk {
    pub region: Region,
    /// Which tiles of the row y = 0 have been mined: a bit each, from the one left of the region.
    dug: u32,
}

impl Chunk {
    /// The chunks that cover `view`, in the order in which they are drawn.
    ///
    /// Mining changes three rows, so a thin strip is laid over them and the squares stay as they are.
    pub fn covering(run: RunView, view: Region) -> Vec<Self> {
        let first = Region::chunk_of(view.top_left(), SIDE);
        let reach =
            |offset: i32, length: u32| (offset.cast_unsigned() + length).next_multiple_of(SIDE);
        let width = reach(view.x - first.x, view.width);
        let height = reach(first.y - view.y, view.height);
        let squares = Region::new(first.top_left(), width, height);
        let mut chunks: Vec<_> =
            squares.split(SIDE, SIDE).map(|region| Self { region, dug: 0 }).collect();
        if let Some(cave) = run.cave()
            && view.grown(1).contains(Tile::new(view.x, 0))
        {
            let strips = Region::new(Tile::new(squares.x, 1), squares.width, 3).split(SIDE, 3).map(
                |region| {
                    let is_dug = |bit: &u32| {
                        cave.reached_spot(region.x.wrapping_sub(1).wrapping_add_unsigned(*bit))
                            .is_some_and(|spot| spot.dug)
                    };
                    Self { region, dug: (0..SIDE + 2).filter(is_dug).map(|bit| 1 << bit).sum() }
                },
            );
            chunks.extend(strips.filter(Self::is_strip));
        }
        chunks
    }

    /// A strip is small, and is needed in the very frame in which a wall breaks.
    pub fn is_strip(&self) -> bool {
        self.dug != 0
    }

    /// One picture, or the frames of a loop.
    pub fn paint(&self, land: &Land) -> Vec<Picture> {
        let viewpoint = Viewpoint::of(land.program.language());
        let mut patch = land.patch(self.region.grown(1));
        if viewpoint == Viewpoint::Side {
            self.carve(&mut patch, land);
        }
        let painter = TilePainter::new(&patch, land.palette(), viewpoint);
        (0..if painter.is_animated() { FRAMES } else { 1 })
            .map(|frame| painter.paint(self.region, frame))
            .collect()
    }

    /// Which of a chunk's pictures shows at `seconds`.
    pub fn frame_at(seconds: f64, frames: usize) -> usize {
        (seconds * FRAMES_PER_SECOND) as usize % frames
    }

    /// Makes the row y = 0 show what the rules make of it, less what changes with each turn.
    fn carve(&self, patch: &mut LandPatch, land: &Land) {
        let palette = land.palette();
        for (bit, tile) in
            Region::new(Tile::new(patch.region.x, 0), patch.region.width, 1).tiles().enumerate()
        {
            let Some(Some(cell)) = patch.region.index_of(tile).map(|index| &mut patch.cells[index])
            else {
                continue;
            };
            *cell = match palette.meaning(*cell) {
                meaning if tile.x == -1 && !meaning.is_solid() => {
                    Cell::new(palette.id("bedrock"), None)
                }
                _ if self.dug >> bit & 1 == 1 => palette.mined(*cell),
                Meaning::Pile(_) | Meaning::Workshop(_) if tile.x >= 0 => cell.without_entity(),
                _ => *cell,
            };
        }
    }
}
