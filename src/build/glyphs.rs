//! Draws every character of the window's fonts at one small size, for `scene/glyphs.rs` to read.
//!
//! The table is deflated. Each glyph in it has its code in four bytes, lowest first; a byte each
//! for its advance, left edge (signed), width and top edge; a byte for its height; and then an
//! opacity for each pixel, in reading order.

use std::collections::BTreeMap;

use ab_glyph::{Font, FontRef, GlyphId, OutlinedGlyph, PxScale, point};
use epaint_default_fonts::{EMOJI_ICON, HACK_REGULAR, NOTO_EMOJI_REGULAR, UBUNTU_LIGHT};

/// The pixels of a line, and how many of them are above its baseline.
const HEIGHT: f32 = 14.0;
const BASELINE: f32 = 11.0;
const WIDEST: f32 = 14.0;
/// Fewer shades are crisper, and pack better.
const SHADES: f32 = 3.0;

/// How one font is drawn.
struct Face<'a> {
    file: &'a [u8],
    /// The pixels in an em, across and down.
    em: [f32; 2],
    /// A pixel that is covered this much is opaque. Thin strokes need less.
    full: f32,
}

/// In the order in which the window looks for a character.
const FACES: [Face; 4] = [
    // Its letters are then 7 pixels apart, and 6 or 8 high, with their tops on a pixel's edge.
    Face { file: HACK_REGULAR, em: [11.3, 11.0], full: 0.8 },
    Face { file: UBUNTU_LIGHT, em: [12.0, 11.55], full: 0.6 },
    Face { file: NOTO_EMOJI_REGULAR, em: [13.0, 13.0], full: 1.15 },
    Face { file: EMOJI_ICON, em: [13.0, 13.0], full: 1.0 },
];

/// `vietnamese` is a font with further letters in the look of the first.
pub fn table(vietnamese: &[u8]) -> Vec<u8> {
    let mut glyphs = BTreeMap::new();
    let [hack, others @ ..] = FACES;
    let vietnamese = Face { file: vietnamese, ..hack };
    for face in [hack, vietnamese].into_iter().chain(others) {
        let font = FontRef::try_from_slice(face.file).expect("the fonts can be read");
        // The font's own list has only one character for each glyph, and asking for all is slow.
        let listed = font.codepoint_ids().map(|(_, character)| character);
        for character in listed.chain('\0'..='\u{ffff}') {
            let id = font.glyph_id(character);
            if id.0 != 0 && !character.is_control() {
                glyphs.entry(character).or_insert_with(|| face.draw(&font, id));
            }
        }
    }
    let mut table = Vec::new();
    for (character, glyph) in glyphs {
        table.extend(u32::from(character).to_le_bytes());
        table.extend(glyph);
    }
    miniz_oxide::deflate::compress_to_vec(&table, 10)
}

impl Face<'_> {
    /// A glyph's entry, after its code.
    fn draw(&self, font: &FontRef, id: GlyphId) -> Vec<u8> {
        let [across, down] = self.em.map(|pixels| pixels / font.units_per_em().unwrap_or(1.0));
        let advance = font.h_advance_unscaled(id) * across;
        let Some(outline) = font.outline(id) else {
            return vec![advance.round().min(WIDEST) as u8, 0, 0, 0, 0];
        };
        // In a font y grows upward, so `min.y` is the top.
        let (top, bottom) = (outline.bounds.min.y * down, outline.bounds.max.y * down);
        let width = outline.bounds.width() * across;
        let shrink = (HEIGHT / (top - bottom)).min(WIDEST / width).min(1.0);
        let baseline = BASELINE.max(top * shrink).min(HEIGHT + bottom * shrink);
        let advance = (advance * shrink).round().min(WIDEST + 1.0);
        // A mark with no advance stays over the letter before it. What is too wide is centred.
        let is_cramped = advance > 0.0 && advance < (font.h_advance_unscaled(id) * across).floor();
        let centred = (advance - width * shrink) / 2.0 - outline.bounds.min.x * across * shrink;
        let left = if is_cramped { centred } else { 0.0 };

        let line = font.height_unscaled() * shrink;
        let scale = PxScale { x: across * line, y: down * line };
        // There is no hinting, so it takes the small shift that blurs the strokes least.
        // Letters have to stay on the baseline, but a dash may move up or down.
        let is_dash = top - bottom < 2.0;
        let shifted = [0.0, -0.2, 0.2, -0.4, 0.4].into_iter().filter_map(|shift| {
            let at =
                if is_dash { point(left, baseline + shift) } else { point(left + shift, baseline) };
            font.outline_glyph(id.with_scale_and_position(scale, at))
        });
        let Some(glyph) = shifted.min_by_key(blur) else {
            return vec![advance as u8, 0, 0, 0, 0];
        };
        let bounds = glyph.px_bounds();
        let header = [advance, bounds.min.x, bounds.width(), bounds.min.y, bounds.height()];
        let mut entry = header.map(|number| number as i8 as u8).to_vec();
        glyph.draw(|_, _, coverage| entry.push(self.opacity(coverage)));
        entry
    }

    fn opacity(&self, coverage: f32) -> u8 {
        (((coverage / self.full).min(1.0) * SHADES).round() * 255.0 / SHADES) as u8
    }
}

/// How far its pixels are from being either clear or covered.
fn blur(glyph: &OutlinedGlyph) -> u32 {
    let mut sum = 0.0;
    glyph.draw(|_, _, coverage| sum += coverage.min(1.0) * (1.0 - coverage.min(1.0)));
    (sum * 100.0) as u32
}
