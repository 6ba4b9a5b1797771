//! The DSL's `hash`: MurmurHash3 (x86, 32-bit) of the text `(row,col)`.
//!
//! Written out here, and tested against the `murmur3` crate, so that a row's half of the text is
//! hashed once and a column's half is formatted once.

use super::Seed;

/// Up to 16 bytes of text, the first in the lowest bits.
#[derive(Clone, Copy, Default)]
struct Text {
    bytes: u128,
    length: u32,
}

impl Text {
    fn prepend(&mut self, byte: u8) {
        self.bytes = self.bytes << 8 | u128::from(byte);
        self.length += 1;
    }

    fn of_number(number: i32, closing: u8) -> Self {
        let mut text = Self::default();
        text.prepend(closing);
        let mut rest = number.unsigned_abs();
        loop {
            text.prepend(b'0' + (rest % 10) as u8);
            rest /= 10;
            if rest == 0 {
                break;
            }
        }
        if number < 0 {
            text.prepend(b'-');
        }
        text
    }

    /// Mixes each whole word of the text into `state`, and keeps the rest.
    #[inline]
    fn mix_words(&mut self, mut state: u32) -> u32 {
        while self.length >= 4 {
            state = (state ^ scramble(self.bytes as u32))
                .rotate_left(13)
                .wrapping_mul(5)
                .wrapping_add(0xe654_6b64);
            self.bytes >>= 32;
            self.length -= 4;
        }
        state
    }
}

#[inline]
fn scramble(word: u32) -> u32 {
    word.wrapping_mul(0xcc9e_2d51).rotate_left(15).wrapping_mul(0x1b87_3593)
}

/// The text `col)`.
#[derive(Clone, Copy)]
pub(super) struct ColumnText(Text);

impl ColumnText {
    pub fn new(x: i32) -> Self {
        Self(Text::of_number(x, b')'))
    }
}

/// The hash's state after the text `(row,`.
#[derive(Clone, Copy)]
pub(super) struct RowHasher {
    state: u32,
    length: u32,
    unmixed: Text,
}

impl RowHasher {
    pub fn new(seed: Seed, y: i32) -> Self {
        let mut text = Text::of_number(y.wrapping_neg(), b',');
        text.prepend(b'(');
        Self { length: text.length, state: text.mix_words(seed.0 as u32), unmixed: text }
    }

    #[inline]
    pub fn finish(&self, ColumnText(column): ColumnText) -> u32 {
        let bytes = self.unmixed.bytes | column.bytes << (8 * self.unmixed.length);
        let mut text = Text { bytes, length: self.unmixed.length + column.length };
        let mut state = text.mix_words(self.state);
        state ^= scramble(text.bytes as u32) ^ (self.length + column.length);
        state = (state ^ state >> 16).wrapping_mul(0x85eb_ca6b);
        state = (state ^ state >> 13).wrapping_mul(0xc2b2_ae35);
        state ^ state >> 16
    }
}
