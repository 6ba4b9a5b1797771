//! Breaking a text into rows of a given width.

use glam::{UVec2, uvec2};

use super::lettering::Lettering;

/// Where a row ends.
#[derive(Clone, Copy, PartialEq)]
pub enum Wrap {
    /// At the text's line breaks, and else as [`Words`](Self::Words).
    Lines,
    /// Before a word that does not fit. A line break is a space.
    Words,
    /// Where the row is full.
    Anywhere,
}

/// A character in its place.
pub struct Letter {
    /// Where the character starts, in the text's bytes.
    pub offset: usize,
    pub character: char,
    /// In pixels, from the top-left corner of the first row.
    pub at: UVec2,
}

/// The room for a text.
#[derive(Clone, Copy)]
pub struct Rows {
    pub lettering: Lettering,
    pub count: u32,
    pub width: u32,
    /// Where the first row starts and ends, since it can share its line.
    pub first: (u32, u32),
}

impl Rows {
    /// The letters of `text` from the byte `start` on. `None` if they need more rows.
    pub fn fill(self, text: &str, start: usize, wrap: Wrap) -> Option<Vec<Letter>> {
        let advance = |character| self.lettering.advance(character);
        let mut letters = Vec::new();
        let (mut x, mut row) = (self.first.0, 0);
        let mut previous = ' ';
        for (index, character) in text.get(start..)?.char_indices() {
            let offset = start + index;
            let is_space = character.is_whitespace();
            let mut needed = advance(character);
            if wrap != Wrap::Anywhere && previous.is_whitespace() {
                let word = text[offset..].chars().take_while(|next| !next.is_whitespace());
                // A word that no row can hold may as well start here. A space may overhang.
                needed = Some(word.map(advance).sum())
                    .filter(|&all| all <= self.width)
                    .unwrap_or(needed);
            }
            let end = if row == 0 { self.first.1 } else { self.width };
            if (wrap == Wrap::Lines && previous == '\n') || (!is_space && x + needed > end) {
                (x, row) = (0, row + 1);
            }
            if row >= self.count {
                return None;
            }
            let at = uvec2(x.min(self.width), row * self.lettering.line_height());
            letters.push(Letter { offset, character, at });
            x += advance(character);
            previous = character;
        }
        Some(letters)
    }
}
