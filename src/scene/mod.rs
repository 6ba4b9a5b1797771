//! Which sprite stands where at a moment of a turn; the sprite sheet; pictures and GIFs.
//!
//! The window and the recorder draw the same two things: terrain as [`Chunk`] pictures, and all
//! that moves as the [`Quad`]s that a [`Director`] composes. Nothing here needs a GPU.

mod canvas;
mod cave;
mod chunk;
mod director;
mod effects;
mod focus;
mod heat;
mod picture;
mod recording;
mod sheet;
mod studio;
pub mod text;
mod tiles;
mod yard;

pub use self::{
    canvas::Quad,
    cave::outfit,
    chunk::Chunk,
    director::{Director, Markers, Shot},
    focus::Focus,
    heat::heat_map,
    picture::{Picture, Rgba},
    recording::Recording,
    sheet::{FrameId, Sheet, sprite},
    studio::{picture_of_name, picture_of_run, picture_of_world},
};
use crate::lang::Language;

/// The side of a tile, in pixels.
pub const TILE: u32 = 16;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Viewpoint {
    Side,
    Above,
}

impl Viewpoint {
    pub fn of(language: Language) -> Self {
        if language == Language::Armok { Self::Side } else { Self::Above }
    }
}
