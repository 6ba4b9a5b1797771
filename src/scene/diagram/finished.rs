//! A diagram that has been drawn.

use glam::{UVec2, uvec2};

use super::layout::Layout;
use crate::{scene::Picture, sim::SpawnOrder};

/// The picture, and what is where in it.
pub struct Diagram {
    pub picture: Picture,
    pub layout: Layout,
    /// For each pixel, the dwarf whose line is on top.
    pub(super) owners: Vec<Option<SpawnOrder>>,
}

impl Diagram {
    pub const DEFAULT_SIZE: UVec2 = uvec2(960, 720);
    pub const DEFAULT_SCALE: u32 = 2;

    /// The dwarf whose line is nearest to `pixel` in its row.
    pub fn dwarf_at(&self, pixel: UVec2) -> Option<SpawnOrder> {
        let row = self.owners.chunks(self.picture.size.x as usize).nth(pixel.y as usize)?;
        let lines = row.iter().zip(0_u32..).filter_map(|(owner, x)| Some(((*owner)?, x)));
        Some(lines.min_by_key(|(_, x)| x.abs_diff(pixel.x))?.0)
    }
}
