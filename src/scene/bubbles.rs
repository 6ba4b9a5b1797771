//! Characters that are read or written, each in a bubble.

use glam::{Vec2, uvec2, vec2};

use super::{
    canvas::{Canvas, Font, INK, WHITE, faded},
    lettering::Lettering,
};

pub const MOST_CHARACTERS: usize = 16;
/// The share of its flight after which a bubble has left the writer.
pub const LINGERS_UNTIL: f32 = 0.6;
/// Where a written character starts, from the corner of the writer's tile.
pub const ABOVE_WRITER: Vec2 = vec2(2.0, -12.0);
/// The middle of the character in a bubble, from the corner of its sprite.
pub const MIDDLE: Vec2 = vec2(7.0, 6.0);

/// Draws characters that are read on their way down to the tile whose corner is `at`.
pub fn draw_read(canvas: &mut Canvas, text: &str, at: Vec2, progress: f32) {
    let places = std::iter::repeat(at + vec2(2.0, -10.0));
    draw_characters(canvas, text, at + vec2(2.0, -40.0), places, progress);
}

/// Draws each character in a bubble that flies to its own one of `places`, one after the other.
pub fn draw_characters(
    canvas: &mut Canvas,
    text: &str,
    from: Vec2,
    places: impl Iterator<Item = Vec2>,
    progress: f32,
) {
    let count = text.chars().take(MOST_CHARACTERS).count();
    let lag = if count > 1 { 0.5 / count as f32 } else { 0.0 };
    for (index, (character, to)) in text.chars().zip(places).take(count).enumerate() {
        let own = (progress - lag * index as f32) / (1.0 - lag * count as f32);
        if !(0.0..1.0).contains(&own) {
            continue;
        }
        // A bubble lingers over the speaker before it flies.
        let at = from.lerp(to, own.powi(3)) - Vec2::Y * 6.0 * own.sqrt() * (1.0 - own);
        let opacity = 8.0 * (1.0 - own);
        canvas.still("bubble", at).tinted(faded(WHITE, opacity));
        let (font, text, offset, shade) = match character {
            ' ' => (Font::Large, "_".into(), vec2(4.0, 1.0), 0.4),
            '!'..='~' => (Font::Large, character.to_string(), vec2(4.0, 2.0), 1.0),
            '\0'..' ' => (Font::Small, format!("{:02}", u32::from(character)), vec2(3.0, 3.0), 1.0),
            _ => {
                draw_large(canvas, character, at, opacity);
                continue;
            }
        };
        canvas.text(font, &text, at + offset, faded(INK, opacity * shade));
    }
}

/// The window's fonts need a larger bubble, which covers all of the sprite at `at` but its tail.
fn draw_large(canvas: &mut Canvas, character: char, at: Vec2, opacity: f32) {
    let lettering = Lettering::Smooth;
    let advance = lettering.advance(character);
    // An odd width, like the sprite's.
    let size = uvec2((advance.max(7) + 6) | 1, lettering.line_height() + 4);
    let corner = at + vec2(6.0 - (size.x / 2) as f32, 12.0 - size.y as f32);
    // Rectangles that cross make round corners.
    let outline = [(0, 2), (1, 1), (2, 0)].map(|inset| (inset, INK));
    let inside = [(1, 2), (2, 1)].map(|inset| (inset, WHITE));
    for ((x, y), colour) in outline.into_iter().chain(inside) {
        let inset = uvec2(x, y);
        canvas.rectangle(corner + inset.as_vec2(), size - 2 * inset, faded(colour, opacity));
    }
    canvas.rectangle(at + vec2(5.0, 11.0), uvec2(3, 1), faded(WHITE, opacity));
    let place = corner + uvec2((size.x - advance).div_ceil(2), 2).as_vec2();
    lettering.draw(canvas, character, place, faded(INK, opacity));
}
