//! Drawing any character that a program can write.

use glam::{Vec2, uvec2, vec2};

use super::{
    Rgba,
    canvas::{Canvas, Font, faded},
    glyphs::Glyph,
};

/// The font of a whole text, so that it does not look mixed.
#[derive(Clone, Copy, PartialEq)]
pub enum Lettering {
    /// The sprite sheet's font, which has ASCII alone.
    Pixel,
    /// The window's fonts.
    Smooth,
}

impl Lettering {
    pub fn of(text: &str) -> Self {
        if text.is_ascii() { Self::Pixel } else { Self::Smooth }
    }

    pub fn line_height(self) -> u32 {
        if self == Self::Pixel { 10 } else { Glyph::HEIGHT }
    }

    /// How far below the top of a line its letters stand.
    pub fn baseline(self) -> u32 {
        if self == Self::Pixel { 8 } else { 11 }
    }

    pub fn advance(self, character: char) -> u32 {
        match self.shape(character) {
            Shape::Sprite(_) => 6,
            Shape::Glyph(glyph) => glyph.advance.into(),
            Shape::Code(rows) => Font::Small.width(&rows[0]) as u32 + 3,
        }
    }

    /// `at` is the top-left corner of the character's place on its line.
    pub fn draw(self, canvas: &mut Canvas, character: char, at: Vec2, colour: Rgba) {
        match self.shape(character) {
            Shape::Sprite(shown) => {
                canvas.text(Font::Large, &shown.to_string(), at + Vec2::Y, colour)
            }
            Shape::Glyph(glyph) => glyph.draw(canvas, at, colour),
            Shape::Code(rows) => {
                let size = uvec2(self.advance(character) - 1, 6 * rows.len() as u32 + 1);
                let at = at + Vec2::Y * ((self.line_height() - size.y) / 2) as f32;
                canvas.rectangle(at, size, faded(colour, 0.2));
                for (index, row) in rows.iter().enumerate() {
                    canvas.text(Font::Small, row, at + vec2(1.0, 1.0 + 6.0 * index as f32), colour);
                }
            }
        }
    }

    fn shape(self, character: char) -> Shape {
        let character = if character.is_whitespace() { ' ' } else { character };
        match self {
            Self::Pixel if matches!(character, ' '..='~') => Shape::Sprite(character),
            Self::Pixel => Shape::code_of(character),
            Self::Smooth => {
                Glyph::of(character).map_or_else(|| Shape::code_of(character), Shape::Glyph)
            }
        }
    }
}

/// What stands for a character.
enum Shape {
    Sprite(char),
    Glyph(&'static Glyph),
    /// Rows of hexadecimal digits. On one line, a long text of such codes would not fit.
    Code(Vec<String>),
}

impl Shape {
    fn code_of(character: char) -> Self {
        Self::Code(match u32::from(character) {
            code @ ..=0xff => vec![format!("{code:02X}")],
            code @ ..=0xffff => vec![format!("{:02X}", code >> 8), format!("{:02X}", code & 0xff)],
            code => vec![format!("{:03X}", code >> 12), format!("{:03X}", code & 0xfff)],
        })
    }
}
