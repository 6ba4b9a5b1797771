//! A set of the cells of one block.

use std::ops::{BitAnd, BitOr, Sub};

pub const WIDEST: usize = 64;
pub const TALLEST: usize = 32;

/// A bit for each cell, and a word for each row. Bools are kept this way too.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Lanes(pub [u64; TALLEST]);

impl Lanes {
    pub const NONE: Self = Self([0; TALLEST]);

    pub fn all(width: usize, height: usize) -> Self {
        Self(std::array::from_fn(|row| if row < height { u64::MAX >> (WIDEST - width) } else { 0 }))
    }

    pub fn is_empty(&self) -> bool {
        *self == Self::NONE
    }

    /// Calls `visit` with the row and column of each cell.
    #[inline(always)]
    pub fn each_cell(&self, mut visit: impl FnMut(usize, usize)) {
        for (row, &bits) in self.0.iter().enumerate() {
            let mut left = bits;
            while left != 0 {
                visit(row, left.trailing_zeros() as usize);
                left &= left - 1;
            }
        }
    }

    /// Calls `visit` with the index of each cell in a block this wide.
    #[inline(always)]
    pub fn each(&self, width: usize, mut visit: impl FnMut(usize)) {
        self.each_cell(|row, column| visit(row * width + column));
    }

    /// The cells whose index passes `test`.
    #[inline(always)]
    pub fn filter(&self, width: usize, test: impl Fn(usize) -> bool) -> Self {
        Self(std::array::from_fn(|row| {
            let mut left = self.0[row];
            let mut kept = 0;
            while left != 0 {
                let column = left.trailing_zeros();
                kept |= u64::from(test(row * width + column as usize)) << column;
                left &= left - 1;
            }
            kept
        }))
    }

    fn zip(self, other: Self, combine: impl Fn(u64, u64) -> u64) -> Self {
        Self(std::array::from_fn(|row| combine(self.0[row], other.0[row])))
    }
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
