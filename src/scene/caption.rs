//! One line with the end of a run's output.

use glam::{Vec2, uvec2};

use super::{
    canvas::{Canvas, INK, PARCHMENT, Quad, faded},
    lettering::Lettering,
};

const MARGIN: u32 = 2;
/// No stage is wide enough to show more bytes of output than these.
const MOST_BYTES: usize = 4096;

/// The quads of a bar of this `width` that starts at `corner`, and the place of its last character.
pub fn caption(output: &str, corner: Vec2, width: f32) -> (Vec<Quad>, Vec2) {
    let mut canvas = Canvas::default();
    let output = &output[output.ceil_char_boundary(output.len().saturating_sub(MOST_BYTES))..];
    let lettering = Lettering::of(output);
    canvas.rectangle(
        corner,
        uvec2(width as u32, lettering.line_height() + 2 * MARGIN),
        faded(INK, 0.85),
    );
    let mut room = (width as u32).checked_sub(2 * MARGIN);
    let fitting = Vec::from_iter(output.chars().rev().take_while(|&character| {
        room = room.and_then(|room| room.checked_sub(lettering.advance(character)));
        room.is_some()
    }));
    let (mut next, mut last) = (corner + MARGIN as f32, corner);
    for &character in fitting.iter().rev() {
        lettering.draw(&mut canvas, character, next, PARCHMENT);
        last = next;
        next.x += lettering.advance(character) as f32;
    }
    (canvas.quads, last)
}
