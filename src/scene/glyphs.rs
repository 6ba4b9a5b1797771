//! The characters of the window's fonts, from the table that `build/glyphs.rs` draws and describes.

use std::{collections::HashMap, sync::LazyLock};

use glam::{Vec2, uvec2, vec2};

use super::{
    Rgba,
    canvas::{Canvas, faded},
};

static GLYPHS: LazyLock<HashMap<char, Glyph>> = LazyLock::new(|| {
    let packed = include_bytes!(concat!(env!("OUT_DIR"), "/glyphs.deflate"));
    let table = miniz_oxide::inflate::decompress_to_vec(packed).unwrap_or_default();
    let mut rest = table.as_slice();
    std::iter::from_fn(|| Glyph::read(&mut rest)).collect()
});

/// Whether `character` is shown as itself, in the window and in pictures, and not as its code.
pub fn is_drawable(character: char) -> bool {
    character.is_ascii() || Glyph::of(character).is_some()
}

/// The picture of one character.
pub struct Glyph {
    /// How far the next character is to the right.
    pub advance: u8,
    /// Its top-left corner, from that of its place on the line.
    corner: Vec2,
    width: usize,
    opacities: Vec<u8>,
}

impl Glyph {
    /// The height of a line, with its accents and descenders.
    pub const HEIGHT: u32 = 14;

    /// The glyph of `character`, if any font has one. The first call unpacks the table.
    pub fn of(character: char) -> Option<&'static Self> {
        GLYPHS.get(&character)
    }

    fn read(table: &mut &[u8]) -> Option<(char, Self)> {
        let code = u32::from_le_bytes(table.split_off(..4)?.try_into().ok()?);
        let [advance, left, width, top, height] = table.split_off(..5)?.try_into().ok()?;
        let width = usize::from(width);
        let opacities = table.split_off(..width * usize::from(height))?.to_vec();
        let corner = vec2(left.cast_signed().into(), top.cast_signed().into());
        Some((char::from_u32(code)?, Self { advance, corner, width, opacities }))
    }

    /// A glyph is not in the sheet, so each run of equal pixels is a rectangle.
    pub fn draw(&self, canvas: &mut Canvas, at: Vec2, colour: Rgba) {
        for (y, row) in self.opacities.chunks(self.width.max(1)).enumerate() {
            let mut at = at + self.corner + Vec2::Y * y as f32;
            for run in row.chunk_by(PartialEq::eq) {
                if run[0] > 0 {
                    let shade = faded(colour, f32::from(run[0]) / 255.0);
                    canvas.rectangle(at, uvec2(run.len() as u32, 1), shade);
                }
                at.x += run.len() as f32;
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_vietnamese_letter_has_a_picture_of_its_own() {
        let picture = |letter| &Glyph::of(letter).expect("it has one").opacities;
        let letters = Vec::from_iter(('Ạ'..='ỹ').chain("aeiouyăâêôơưđ".chars()));
        let pictures =
            std::collections::HashSet::<_>::from_iter(letters.iter().copied().map(picture));
        assert_eq!(pictures.len(), letters.len());
    }
}
