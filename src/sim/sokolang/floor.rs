//! What the map and the world make of a square.

use crate::{
    lang::sokolang::Square,
    sim::land::Land,
    terrain::{Cell, Meaning, Tile},
};

/// What a square is to somebody who would step on it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Floor {
    Plain,
    Mark,
    Blocked,
    /// The world can't be evaluated here, which is an error once somebody needs it.
    Broken,
    /// The world has not been asked yet. A run that keeps to its map never does that.
    Unsurveyed,
}

impl Floor {
    pub fn on_map(square: Square) -> Self {
        if square == Square::Wall {
            Self::Blocked
        } else if square.has_mark() {
            Self::Mark
        } else {
            Self::Plain
        }
    }

    /// The floor of a `tile` off the map, where the world has `cell`.
    pub fn in_world(land: &Land, tile: Tile, cell: Option<Cell>) -> Self {
        match cell.map(|cell| land.palette().meaning(land.cleared(tile, cell))) {
            None => Self::Broken,
            Some(Meaning::Mark) => Self::Mark,
            Some(meaning) if meaning.blocks() => Self::Blocked,
            Some(_) => Self::Plain,
        }
    }
}
