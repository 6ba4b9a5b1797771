//! Where a test of `x` and `y` against numbers can hold, so that a block elsewhere can skip it.
//!
//! Painting writes one such test for each run of tiles. Without this, every block would try them all.

use super::{Region, operator::Comparison};

/// A longer chain of `||` is split into groups, each of which has bounds of its own.
pub(super) const LONGEST_CHAIN: usize = 16;

/// The first and last coordinate. It is empty if the first is greater.
type Range = [i32; 2];

const ALL: Range = [i32::MIN, i32::MAX];

/// One of a cell's two coordinates.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Axis {
    X,
    Y,
}

/// A rectangle of tiles, which may be empty or have no edge.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Bounds([Range; 2]);

impl Bounds {
    pub const NOWHERE: Self = Self([[i32::MAX, i32::MIN]; 2]);
    pub const EVERYWHERE: Self = Self([ALL; 2]);

    /// Bounds that hold `region`, even where it wraps around.
    pub fn around(region: Region) -> Self {
        let (first, last) = (region.top_left(), region.bottom_right());
        let range = |from: i32, to: i32| if from <= to { [from, to] } else { ALL };
        Self([range(first.x, last.x), range(last.y, first.y)])
    }

    /// The bounds may hold a tile too many, which does no harm.
    pub fn of_comparison(axis: Axis, comparison: Comparison, number: i64) -> Self {
        let number = number.clamp(i32::MIN.into(), i32::MAX.into()) as i32;
        let [if_less, _, if_greater] = comparison.outcomes();
        let range =
            [if if_less { i32::MIN } else { number }, if if_greater { i32::MAX } else { number }];
        Self(if axis == Axis::X { [range, ALL] } else { [ALL, range] })
    }

    pub fn is_empty(self) -> bool {
        self.0.iter().any(|[first, last]| first > last)
    }

    pub fn union(self, other: Self) -> Self {
        self.zip(other, |[a, b], [c, d]| [a.min(c), b.max(d)])
    }

    pub fn intersection(self, other: Self) -> Self {
        let shared = self.zip(other, |[a, b], [c, d]| [a.max(c), b.min(d)]);
        if shared.is_empty() { Self::NOWHERE } else { shared }
    }

    pub fn cell_count(self) -> u64 {
        let length = |[first, last]: Range| u64::from(first.abs_diff(last)) + 1;
        if self.is_empty() { 0 } else { length(self.0[0]).saturating_mul(length(self.0[1])) }
    }

    fn zip(self, other: Self, combine: impl Fn(Range, Range) -> Range) -> Self {
        Self([0, 1].map(|axis| combine(self.0[axis], other.0[axis])))
    }
}
