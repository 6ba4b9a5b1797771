//! What a stroke of paint puts on a tile.

use crate::{
    lang::sokolang::Square,
    terrain::{Entry, Meaning},
};

/// What is painted.
#[derive(Clone, Debug, PartialEq)]
pub enum Brush {
    /// A name of the world's palette.
    Name(String),
    /// A square of Sokolang's map.
    Square(Square),
}

impl Default for Brush {
    fn default() -> Self {
        Self::Square(Square::Wall)
    }
}

impl Brush {
    /// The brush for `entry`. Sokolang's own crates and marks are those of the map.
    pub fn of(entry: &Entry) -> Self {
        let symbol = match entry.meaning {
            Meaning::Mark if entry.name == "mark" => Some('*'),
            Meaning::Crate(letter) if entry.name == format!("crate {letter}") => Some(letter),
            _ => None,
        };
        symbol
            .and_then(Square::from_char)
            .map_or_else(|| Self::Name(entry.name.clone()), Self::Square)
    }
}
