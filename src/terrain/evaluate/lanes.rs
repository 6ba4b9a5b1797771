//! A set of the cells of one block.

use std::ops::{BitAnd, BitOr, Range, Sub};

use crate::terrain::cell::Word;

/// The most cells that a block has.
pub const LARGEST_BLOCK: usize = 2048;
/// The cells whose bits are one number. A whole group is worked on with no look at its bits.
pub const GROUP: usize = u64::BITS as usize;

/// A bit for each cell, in reading order. Bools are kept this way too.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Lanes([u64; LARGEST_BLOCK / GROUP]);

impl Lanes {
    pub const NONE: Self = Self([0; LARGEST_BLOCK / GROUP]);

    /// All the cells of a block that has this many.
    pub fn all(cells: usize) -> Self {
        let mut all = Self::NONE;
        all.insert(0..cells);
        all
    }

    pub fn is_empty(&self) -> bool {
        self.0.iter().fold(0, |any, bits| any | bits) == 0
    }

    pub fn insert(&mut self, cells: Range<usize>) {
        groups_of(cells).for_each(|(group, bits)| self.0[group] |= bits);
    }

    pub fn contains(&self, cell: usize) -> bool {
        self.0[cell / GROUP] >> (cell % GROUP) & 1 == 1
    }

    pub fn has_any(&self, cells: Range<usize>) -> bool {
        groups_of(cells).any(|(group, bits)| self.0[group] & bits != 0)
    }

    /// Calls `visit` with the index of each cell.
    #[inline(always)]
    pub fn each(&self, mut visit: impl FnMut(usize)) {
        for (group, &bits) in self.0.iter().enumerate() {
            each_bit(bits, |bit| visit(group * GROUP + bit));
        }
    }

    /// Calls `visit` with the index, the row and the column of each cell in a block this wide.
    #[inline(always)]
    pub fn each_in_rows(&self, width: usize, mut visit: impl FnMut(usize, usize, usize)) {
        let mut row = 0;
        self.each(|cell| {
            while cell >= (row + 1) * width {
                row += 1;
            }
            visit(cell, row, cell - row * width);
        });
    }

    /// Replaces the word of each cell by what `change` makes of its index and that word.
    #[inline(always)]
    pub fn update(&self, words: &mut [Word], mut change: impl FnMut(usize, Word) -> Word) {
        for (group, (words, &bits)) in words.chunks_mut(GROUP).zip(&self.0).enumerate() {
            let first = group * GROUP;
            if bits == u64::MAX {
                for (bit, word) in words.iter_mut().enumerate() {
                    *word = change(first + bit, *word);
                }
            } else {
                each_bit(bits, |bit| words[bit] = change(first + bit, words[bit]));
            }
        }
    }

    /// The cells that pass `test`, which gives a bit for each cell of the group that starts there.
    #[inline(always)]
    pub fn filter(&self, mut test: impl FnMut(usize) -> u64) -> Self {
        let mut kept = *self;
        for (group, bits) in kept.0.iter_mut().enumerate().filter(|(_, bits)| **bits != 0) {
            *bits &= test(group * GROUP);
        }
        kept
    }

    #[inline(always)]
    fn zip(mut self, other: Self, combine: impl Fn(u64, u64) -> u64) -> Self {
        for (ours, theirs) in self.0.iter_mut().zip(other.0) {
            *ours = combine(*ours, theirs);
        }
        self
    }
}

#[inline(always)]
fn each_bit(mut bits: u64, mut visit: impl FnMut(usize)) {
    while bits != 0 {
        visit(bits.trailing_zeros() as usize);
        bits &= bits - 1;
    }
}

/// Each group that has some of `cells`, which are not none, with their bits in it.
fn groups_of(cells: Range<usize>) -> impl Iterator<Item = (usize, u64)> {
    (cells.start / GROUP..cells.end.div_ceil(GROUP)).map(move |group| {
        let before = cells.start.saturating_sub(group * GROUP);
        let after = ((group + 1) * GROUP).saturating_sub(cells.end);
        (group, (u64::MAX << before) & (u64::MAX >> after))
    })
}

impl BitAnd for Lanes {
    type Output = Self;

    fn bitand(self, other: Self) -> Self {
        self.zip(other, u64::bitand)
    }
}

impl BitOr for Lanes {
    type Output = Self;

    fn bitor(self, other: Self) -> Self {
        self.zip(other, u64::bitor)
    }
}

impl Sub for Lanes {
    type Output = Self;

    fn sub(self, other: Self) -> Self {
        self.zip(other, |kept, removed| kept & !removed)
    }
}
