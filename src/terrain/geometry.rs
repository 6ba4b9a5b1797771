//! Coordinates: x grows east and y north, and both wrap at 32 bits.

use std::fmt;

use serde::{Deserialize, Serialize};

/// The number that all of a world's randomness comes from.
#[derive(
    Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize,
)]
#[serde(transparent)]
pub struct Seed(pub i64);

impl fmt::Display for Seed {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(f)
    }
}

/// The place of one cell.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize)]
pub struct Tile {
    pub x: i32,
    pub y: i32,
}

impl Tile {
    pub const fn new(x: i32, y: i32) -> Self {
        Self { x, y }
    }

    pub fn moved(self, (dx, dy): (i32, i32)) -> Self {
        Self::new(self.x.wrapping_add(dx), self.y.wrapping_add(dy))
    }
}

impl fmt::Display for Tile {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "({}, {})", self.x, self.y)
    }
}

/// A rectangle of tiles, given by its top-left tile and its size.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Region {
    pub x: i32,
    pub y: i32,
    pub width: u32,
    pub height: u32,
}

impl Region {
    pub const fn new(top_left: Tile, width: u32, height: u32) -> Self {
        Self { x: top_left.x, y: top_left.y, width, height }
    }

    /// The square of the grid of `side` tiles that holds `tile`. `side` is a power of two.
    pub fn chunk_of(tile: Tile, side: u32) -> Self {
        let low_bits = side as i32 - 1;
        Self::new(Tile::new(tile.x & !low_bits, tile.y | low_bits), side, side)
    }

    /// The smallest region that holds all of `tiles`.
    pub fn around(tiles: impl IntoIterator<Item = Tile>) -> Option<Self> {
        let corners =
            tiles.into_iter().map(|tile| (tile, tile)).reduce(|(low, high), (tile, _)| {
                let low = Tile::new(low.x.min(tile.x), low.y.min(tile.y));
                (low, Tile::new(high.x.max(tile.x), high.y.max(tile.y)))
            });
        let (low, high) = corners?;
        let length = |from: i32, to: i32| from.abs_diff(to).saturating_add(1);
        Some(Self::new(Tile::new(low.x, high.y), length(low.x, high.x), length(low.y, high.y)))
    }

    pub fn top_left(self) -> Tile {
        Tile::new(self.x, self.y)
    }

    pub fn bottom_right(self) -> Tile {
        self.tile(self.width.saturating_sub(1), self.height.saturating_sub(1))
    }

    /// The tile in this column and row, counted from the top-left one.
    pub fn tile(self, column: u32, row: u32) -> Tile {
        Tile::new(self.x.wrapping_add_unsigned(column), self.y.wrapping_sub_unsigned(row))
    }

    pub fn cell_count(self) -> u64 {
        u64::from(self.width) * u64::from(self.height)
    }

    /// The place of `tile` in reading order, if it is inside.
    pub fn index_of(self, tile: Tile) -> Option<usize> {
        let column = tile.x.wrapping_sub(self.x).cast_unsigned();
        let row = self.y.wrapping_sub(tile.y).cast_unsigned();
        (column < self.width && row < self.height)
            .then(|| row as usize * self.width as usize + column as usize)
    }

    pub fn contains(self, tile: Tile) -> bool {
        self.index_of(tile).is_some()
    }

    /// Whether the two have a tile in common.
    pub fn overlaps(self, other: Self) -> bool {
        // Of two ranges that overlap, one holds the other's start.
        let holds =
            |start: i32, length: u32, at: i32| at.wrapping_sub(start).cast_unsigned() < length;
        let in_x = holds(self.x, self.width, other.x) || holds(other.x, other.width, self.x);
        let in_y = holds(!self.y, self.height, !other.y) || holds(!other.y, other.height, !self.y);
        in_x && in_y && self.cell_count() > 0 && other.cell_count() > 0
    }

    /// This region with `margin` more tiles on every side.
    pub fn grown(self, margin: u32) -> Self {
        let top_left = self.top_left().moved((-margin.cast_signed(), margin.cast_signed()));
        Self::new(
            top_left,
            self.width.saturating_add(2 * margin),
            self.height.saturating_add(2 * margin),
        )
    }

    /// Every tile, in reading order.
    pub fn tiles(self) -> impl Iterator<Item = Tile> {
        (0..self.height)
            .flat_map(move |row| (0..self.width).map(move |column| self.tile(column, row)))
    }

    /// Parts of at most this size that cover the region, in reading order.
    pub fn split(self, width: u32, height: u32) -> impl Iterator<Item = Self> {
        (0..self.height).step_by(height as usize).flat_map(move |row| {
            (0..self.width).step_by(width as usize).map(move |column| {
                let width = width.min(self.width - column);
                let height = height.min(self.height - row);
                Self::new(self.tile(column, row), width, height)
            })
        })
    }
}
