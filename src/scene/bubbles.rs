//! Characters that are read or written, each in a bubble.

use glam::{Vec2, vec2};

use super::canvas::{Canvas, Font, INK, WHITE, faded};

const MOST_CHARACTERS: usize = 16;

/// From the tile whose corner is `at` to the output.
pub fn draw_written(canvas: &mut Canvas, text: &str, at: Vec2, output_at: Vec2, progress: f32) {
    draw_characters(canvas, text, at + vec2(2.0, -12.0), output_at, progress);
}

/// Down to the tile whose corner is `at`.
pub fn draw_read(canvas: &mut Canvas, text: &str, at: Vec2, progress: f32) {
    draw_characters(canvas, text, at + vec2(2.0, -40.0), at + vec2(2.0, -10.0), progress);
}

/// Each character in a bubble, one after the other.
fn draw_characters(canvas: &mut Canvas, text: &str, from: Vec2, to: Vec2, progress: f32) {
    let count = text.chars().take(MOST_CHARACTERS).count();
    let lag = if count > 1 { 0.5 / count as f32 } else { 0.0 };
    for (index, character) in text.chars().take(count).enumerate() {
        let own = (progress - lag * index as f32) / (1.0 - lag * count as f32);
        if !(0.0..1.0).contains(&own) {
            continue;
        }
        // It lingers over the speaker before it flies.
        let at = from.lerp(to, own.powi(3)) - Vec2::Y * 6.0 * own.sqrt() * (1.0 - own);
        let opacity = 8.0 * (1.0 - own);
        canvas.still("bubble", at).tinted(faded(WHITE, opacity));
        match character {
            ' ' => canvas.text(Font::Large, "_", at + vec2(4.0, 1.0), faded(INK, opacity * 0.4)),
            '!'..='~' => canvas.text(
                Font::Large,
                &character.to_string(),
                at + vec2(4.0, 2.0),
                faded(INK, opacity),
            ),
            '\0'..' ' => canvas.text(
                Font::Small,
                &format!("{:02}", u32::from(character)),
                at + vec2(3.0, 3.0),
                faded(INK, opacity),
            ),
            _ => canvas.text(Font::Large, "?", at + vec2(4.0, 2.0), faded(INK, opacity)),
        }
    }
}
