//! The scene description: a list of quads, in the order in which they are painted.

use glam::{IVec2, UVec2, Vec2, uvec2, vec2};

use super::{
    Picture, Rgba, Sheet, TILE,
    picture::{Stamp, UNTINTED},
    sheet::{FrameId, sprite},
};
use crate::terrain::{Region, Tile};

pub const INK: Rgba = [0x1f, 0x14, 0x28, 0xff];
pub const WHITE: Rgba = UNTINTED;
pub const GOLD: Rgba = [0xff, 0xca, 0x3f, 0xff];
pub const TEAL: Rgba = [0x7b, 0xe6, 0xc2, 0xff];
pub const PARCHMENT: Rgba = [0xf8, 0xe5, 0xb6, 0xff];
/// The side of a tile, for working with positions.
pub const SIDE: f32 = TILE as f32;

/// One frame of the sheet, in its place.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Quad {
    pub frame: FrameId,
    /// Its top-left corner, in pixels right of and below the top-left corner of the shot.
    pub at: Vec2,
    pub size: UVec2,
    pub tint: Rgba,
    pub flipped: bool,
}

impl Quad {
    pub fn flip(&mut self, flipped: bool) -> &mut Self {
        self.flipped = flipped;
        self
    }

    pub fn tinted(&mut self, tint: Rgba) -> &mut Self {
        self.tint = tint;
        self
    }
}

impl Picture {
    /// Draws `quads`, in whose positions the picture's top-left corner is at `corner`.
    pub fn draw_quads(&mut self, quads: &[Quad], corner: IVec2) {
        let sheet = Sheet::get();
        for &Quad { frame, at, size, tint, flipped } in quads {
            let stamp = Stamp { at: (at + 0.5).floor().as_ivec2() - corner, size, tint, flipped };
            self.draw(&sheet.picture, sheet.cutout(frame), stamp);
        }
    }
}

/// `colour` with this share of its opacity.
pub fn faded([red, green, blue, alpha]: Rgba, share: f32) -> Rgba {
    [red, green, blue, (f32::from(alpha) * share.clamp(0.0, 1.0)) as u8]
}

/// A number in at most four characters, which is what fits on a tile.
pub fn brief(number: i64) -> String {
    let units = ["", "k", "M", "G", "T", "P", "E"].into_iter().zip(0..);
    let forms = units.map(|(unit, power)| format!("{}{unit}", number / 1000_i64.pow(power)));
    let fits = |form: &String| form.len() <= 4 + usize::from(number < 0);
    forms.into_iter().find(fits).unwrap_or_default()
}

/// One of the two pixel fonts.
#[derive(Clone, Copy, PartialEq)]
pub enum Font {
    Small,
    Large,
}

impl Font {
    pub fn width(self, text: &str) -> f32 {
        (text.chars().count() as f32 * self.advance() - 1.0).max(0.0)
    }

    fn advance(self) -> f32 {
        if self == Self::Small { 4.0 } else { 6.0 }
    }
}

/// The quads of one picture, as they are gathered.
#[derive(Default)]
pub struct Canvas {
    /// Positions count from this region's corner, so floats stay exact however far out it is.
    pub region: Region,
    pub quads: Vec<Quad>,
}

impl Canvas {
    /// The top-left corner of `tile`, in pixels.
    pub fn corner(&self, tile: Tile) -> Vec2 {
        vec2(tile.x.wrapping_sub(self.region.x) as f32, self.region.y.wrapping_sub(tile.y) as f32)
            * SIDE
    }

    /// Whether something on `tile` could show.
    pub fn sees(&self, tile: Tile) -> bool {
        self.region.grown(2).contains(tile)
    }

    /// Adds a frame with its top-left corner at `at`.
    pub fn put(&mut self, frame: FrameId, at: Vec2) -> &mut Quad {
        self.quads.push_mut(Quad {
            frame,
            at,
            size: Sheet::get().cutout(frame).size,
            tint: UNTINTED,
            flipped: false,
        })
    }

    /// Puts the first frame of the sprite with this name.
    pub fn still(&mut self, name: &str, at: Vec2) -> &mut Quad {
        self.put(sprite(name).frame(0), at)
    }

    pub fn rectangle(&mut self, at: Vec2, size: UVec2, colour: Rgba) {
        self.quads.push(Quad { frame: Sheet::PIXEL, at, size, tint: colour, flipped: false });
    }

    /// Writes `text`. The fonts have ASCII alone, so what a program writes goes through `Lettering`.
    pub fn text(&mut self, font: Font, text: &str, at: Vec2, colour: Rgba) {
        let glyphs = sprite(if font == Font::Small { "font.small" } else { "font.large" });
        for (index, character) in
            text.chars().enumerate().filter(|&(_, character)| character != ' ')
        {
            let shown = if character.is_ascii_graphic() { character } else { '?' };
            let at = at + Vec2::X * font.advance() * index as f32;
            self.put(glyphs.frame(u32::from(shown) - u32::from(' ')), at).tinted(colour);
        }
    }

    /// Small text on a dark plate, 7 pixels high, with the middle of its top edge at `top`.
    pub fn badge(&mut self, text: &str, top: Vec2, colour: Rgba) {
        let width = Font::Small.width(text);
        let corner = top - Vec2::X * ((width + 2.0) / 2.0).ceil();
        let backing = faded(INK, 0.85 * f32::from(colour[3]) / 255.0);
        self.rectangle(corner, uvec2(width as u32 + 2, 7), backing);
        self.text(Font::Small, text, corner + Vec2::ONE, colour);
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn numbers_are_shortened_to_fit_a_tile() {
        assert_eq!(
            [0, 9999, 10_000, -12_345, i64::MAX].map(brief),
            ["0", "9999", "10k", "-12k", "9E"]
        );
    }
}
