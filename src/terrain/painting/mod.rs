//! Tiles that are painted over a world's text, as one layer of ordinary DSL.
//!
//! The text is all that is stored. A layer that has been edited into a form that `read` does not
//! know counts as the author's own text, so painting never drops what somebody has typed.

mod read;
#[cfg(test)]
mod tests;
mod write;

use std::{collections::BTreeMap, fmt};

use super::{Cell, Palette, Robot, Tile, syntax::names_in_cells};

const OPENING: &str = "let unpainted =\n";
/// Files have this line, so it must not change.
const MARKER: &str = "\nin\n// Painted tiles. The editor rewrites this layer.\n";

/// A world's text, taken apart into what the author has written and what has been painted.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Painting {
    /// The world that the paint lies on.
    below: String,
    /// What has been typed around the whole since.
    before: String,
    after: String,
    /// Each cell as the DSL writes it.
    tiles: BTreeMap<Tile, String>,
}

impl Painting {
    pub const MOST_TILES: usize = write::MOST_TILES;

    pub fn of(text: &str) -> Self {
        Self::with_layer(text).unwrap_or_else(|| Self { below: text.into(), ..Self::default() })
    }

    fn with_layer(text: &str) -> Option<Self> {
        let (before, rest) = text.split_once(OPENING)?;
        let (below, layer) = rest.rsplit_once(MARKER)?;
        let (tiles, after) = read::layer(layer)?;
        Some(Self { below: below.into(), before: before.into(), after: after.into(), tiles })
    }

    /// Tells whether there was room for one more tile.
    pub fn paint(&mut self, tile: Tile, cell: String) -> bool {
        let has_room = self.tiles.len() < Self::MOST_TILES || self.tiles.contains_key(&tile);
        if has_room {
            self.tiles.insert(tile, cell);
        }
        has_room
    }

    /// What is painted on `tile`, in the names that `palette` knows.
    pub fn cell(&self, tile: Tile, palette: &Palette) -> Option<Cell> {
        let text = self.tiles.get(&tile)?;
        let named = |name: &str| match Robot::ALL.into_iter().find(|robot| robot.name() == name) {
            Some(robot) => Some(Cell::of_robot(robot)),
            None => palette.cell(name, None),
        };
        let mut parts = names_in_cells(text).filter_map(|span| named(&text[span.range()]));
        parts.try_fold(Cell::EMPTY, Cell::under)
    }

    pub fn erase(&mut self, tile: Tile) {
        self.tiles.remove(&tile);
    }

    /// Puts another world under the paint.
    pub fn lay_on(&mut self, world: String) {
        self.below = world;
    }
}

impl fmt::Display for Painting {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self { below, before, after, tiles } = self;
        match write::layer(tiles) {
            Some(layer) => write!(f, "{before}{OPENING}{below}{MARKER}{layer}{after}"),
            None if after.trim().is_empty() => write!(f, "{before}{below}{after}"),
            // What follows is about the whole world, and not just its last branch.
            None => write!(f, "{before}(\n{below}\n){after}"),
        }
    }
}
