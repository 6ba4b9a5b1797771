//! Which sprite stands where at a moment of a turn; the sprite sheet; pictures and GIFs.
//!
//! The window and the recorder draw the same two things: terrain as [`Chunk`] pictures, and all
//! that moves as the [`Quad`]s that a [`Director`] composes. Nothing here needs a GPU.

// Pixels and sprites.
mod canvas;
mod glyphs;
mod heat;
mod lettering;
mod picture;
mod sheet;
mod wrapping;

// Terrain.
mod chunk;
mod tiles;

// What moves.
mod bubbles;
mod caption;
mod cave;
mod cave_effects;
mod director;
mod effects;
mod focus;
mod shot;
mod yard;
mod yard_effects;

// Whole pictures.
mod banner;
mod diagram;
mod ending;
mod recording;
mod studio;
pub mod text;

#[cfg(test)]
mod tests;

pub use self::{
    canvas::Quad,
    caption::caption,
    chunk::Chunk,
    diagram::{Diagram, Drawing, Outline},
    director::Director,
    effects::onset,
    ending::EndSearch,
    focus::Focus,
    glyphs::is_drawable,
    heat::heat_map,
    picture::{Picture, Rgba},
    recording::{Filming, FilmingError, Recording},
    sheet::{FrameId, Sheet, TILE, outfit, sprite, workshop_sprite},
    shot::{Markers, Shot},
    studio::{picture_of_name, picture_of_run, picture_of_world},
    tiles::{Viewpoint, corner_in},
};
