//! `hash` and `perlin`, whose cells share work with the others of their row and column.

use super::{Lanes, Pass, Slot};
use crate::terrain::{
    Seed, Tile,
    cell::Word,
    graph::{HERE, Place},
    hash::{ColumnText, RowHasher},
    noise::{Perlin, STRIP},
};

/// The coordinates of a block in which each column has one x and each row one y.
struct Grid {
    xs: Vec<i32>,
    ys: Vec<i32>,
}

impl Pass<'_, '_> {
    /// Shifts and stretches keep a grid, so noise under most `imap`s still shares its work.
    fn grid(&mut self, place: Place, needed: &Lanes) -> Option<Grid> {
        let width = self.width;
        let block = self.block;
        let mut grid = Grid {
            xs: (0..block.width).map(|column| block.tile(column, 0).x).collect(),
            ys: (0..block.height).map(|row| block.tile(0, row).y).collect(),
        };
        let mut holds = true;
        if place != HERE {
            let tile_of = self.tiles(place, needed);
            needed.each_in_rows(width, |cell, row, column| {
                Tile { x: grid.xs[column], y: grid.ys[row] } = tile_of(cell);
            });
            needed.each_in_rows(width, |cell, row, column| {
                holds &= tile_of(cell) == Tile::new(grid.xs[column], grid.ys[row]);
            });
        }
        holds.then_some(grid)
    }

    pub(super) fn hash(&mut self, seed: Seed, place: Place, needed: &Lanes, out: &mut [Word]) {
        let Some(Grid { xs, ys }) = self.grid(place, needed) else {
            return self.at_each_tile(place, needed, out, |tile| {
                RowHasher::new(seed, tile.y).finish(ColumnText::new(tile.x)).into()
            });
        };
        let mut columns = vec![None; xs.len()];
        let mut rows = vec![None; ys.len()];
        needed.each_in_rows(self.width, |cell, row, column| {
            let text = *columns[column].get_or_insert_with(|| ColumnText::new(xs[column]));
            let hasher = rows[row].get_or_insert_with(|| RowHasher::new(seed, ys[row]));
            out[cell] = hasher.finish(text).into();
        });
    }

    pub(super) fn perlin(&mut self, noise: &Perlin, place: Place, needed: &Lanes, slot: &mut Slot) {
        let Some(Grid { xs, ys }) = self.grid(place, needed) else {
            return self
                .at_each_tile(place, needed, &mut slot.words, |tile| noise.at(tile).to_bits());
        };
        let width = self.width;

        for (left, xs) in (0..).step_by(STRIP).zip(xs.chunks(STRIP)) {
            let cells_of = |row: usize| row * width + left..row * width + left + xs.len();
            let rows = Vec::from_iter((0..ys.len()).filter(|&row| needed.has_any(cells_of(row))));
            let strip = noise.strip(xs, &Vec::from_iter(rows.iter().map(|&row| ys[row])));
            for (row, values) in rows.into_iter().zip(&strip) {
                let cells = cells_of(row);
                let pairs = slot.words[cells.clone()].iter_mut().zip(&values.0);
                if place == HERE {
                    pairs.for_each(|(word, value)| *word = value.to_bits());
                    slot.known.insert(cells);
                } else {
                    // Under an `imap`, only the needed cells are known to lie on the grid.
                    let sound = pairs.zip(cells).filter(|&(_, cell)| needed.contains(cell));
                    sound.for_each(|((word, value), _)| *word = value.to_bits());
                }
            }
        }
    }
}
