//! Where each tile and each turn is in a diagram.

use std::ops::Range;

use glam::{UVec2, uvec2};

use crate::{scene::canvas::Font, sim::Turn, source::grouped};

/// The room around the plot, in the pixels of the letters.
const ABOVE: u32 = 24;
const RIGHT: u32 = 8;
const BESIDE_TURNS: u32 = 9;
pub(super) const LEGEND_LINE: u32 = 11;
/// A legend may need this many pixels, on however many lines.
const LEGEND_LENGTH: u32 = 440;

/// The scales of a diagram, in its pixels.
#[derive(Clone, Copy, Debug)]
pub struct Layout {
    pub size: UVec2,
    pub(super) scale: u32,
    /// The plot is the part inside the axes.
    pub corner: UVec2,
    pub plot_size: UVec2,
    /// The first and the last.
    pub(super) tiles: [i32; 2],
    pub start: Turn,
    pub last_turn: Turn,
}

impl Layout {
    pub(super) fn new(
        size: UVec2,
        scale: u32,
        tiles: [i32; 2],
        start: Turn,
        last_turn: Turn,
    ) -> Self {
        let room = size / scale;
        let widest = Font::Large.width(&grouped(last_turn.0)).max(Font::Large.width("turn"));
        let corner = uvec2(widest as u32 + BESIDE_TURNS, ABOVE).min(room / 2);
        let legend = (LEGEND_LENGTH.div_ceil(room.x.max(1)) * LEGEND_LINE + 8).min(room.y / 4);
        let plot_size = room.saturating_sub(corner + uvec2(RIGHT, legend)).max(UVec2::ONE) * scale;
        Self { size, scale, corner: corner * scale, plot_size, tiles, start, last_turn }
    }

    /// It is less than 1 where tiles share a pixel.
    pub(super) fn tile_width(&self) -> f64 {
        f64::from(self.plot_size.x) / (f64::from(self.tiles[1] - self.tiles[0]) + 1.0)
    }

    /// The middle of the tile `x`.
    pub(super) fn middle_of(&self, x: i32) -> f64 {
        f64::from(self.corner.x) + (f64::from(x - self.tiles[0]) + 0.5) * self.tile_width()
    }

    /// The plot's columns that the tile `x` is in, counted from its left edge.
    pub(super) fn columns_of(&self, x: i32) -> Range<usize> {
        let edge = |x: i32| (f64::from(x - self.tiles[0]) * self.tile_width()) as usize;
        edge(x)..edge(x + 1).max(edge(x) + 1).min(self.plot_size.x as usize)
    }

    /// How far down the plot the end of `turn` is, from 0 to 1.
    pub fn share_of(&self, turn: Turn) -> f64 {
        let turns = (self.last_turn.0 - self.start.0).max(1);
        (turn.0.saturating_sub(self.start.0) as f64 / turns as f64).min(1.0)
    }

    /// The row on which `turn` ends.
    pub fn row_of(&self, turn: Turn) -> u32 {
        self.corner.y + (self.share_of(turn) * f64::from(self.plot_size.y - 1)) as u32
    }

    /// The turn that ends nearest to `row`.
    pub fn turn_at(&self, row: f32) -> Turn {
        let share = (row - self.corner.y as f32) / (self.plot_size.y - 1).max(1) as f32;
        let turns = (self.last_turn.0 - self.start.0) as f64;
        self.start + (f64::from(share.clamp(0.0, 1.0)) * turns).round() as u64
    }
}
