//! The tiles that the dwarves have reached, and the form in which snapshots keep them.

use std::{ops::Range, sync::Arc};

use super::happening::Landing;
use crate::{
    lang::{Rocks, WorkshopKind},
    terrain::{Cell, Hazard, Meaning, Palette},
};

/// How many tiles a snapshot shares with the one before it, or copies, as a whole.
const PAGE: i64 = 4096;

/// What a tile of the cave is to a dwarf who walks or mines.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Ground {
    Open,
    /// Solid until it is mined.
    Wall,
    Solid,
    Deadly(Hazard),
}

/// One tile of the cave. There may be millions, so it has no padding.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[repr(Rust, packed)]
pub struct Spot {
    pub ground: Ground,
    /// The pile. Only open ground has one.
    pub rocks: Rocks,
    /// An index of the workshop entities, so that the next dwarf sees a new one at once.
    pub workshop: Option<WorkshopKind>,
    pub dug: bool,
}

impl Spot {
    pub const SOLID: Self = Self { ground: Ground::Solid, rocks: 0, workshop: None, dug: false };

    /// What the rules make of a cell that has not been touched.
    pub fn of_cell(palette: &Palette, cell: Cell) -> Self {
        let open = Self { ground: Ground::Open, ..Self::SOLID };
        match palette.meaning(cell) {
            Meaning::Solid => Self::SOLID,
            Meaning::Minable(_) => Self { ground: Ground::Wall, ..open },
            Meaning::Deadly(hazard) => Self { ground: Ground::Deadly(hazard), ..open },
            Meaning::Pile(rocks) => Self { rocks, ..open },
            Meaning::Workshop(workshop) => Self { workshop: Some(workshop), ..open },
            Meaning::Decoration | Meaning::Mark | Meaning::Crate(_) => open,
        }
    }

    /// Whether nothing happens to a dwarf who walks onto this spot.
    #[inline(always)]
    pub(super) fn is_clear(&self) -> bool {
        self.ground == Ground::Open && self.workshop != Some(WorkshopKind::Mayor)
    }

    /// The order `m`, `count` times, once any wall is open. It gives the rocks that have moved, or
    /// `None` if `load` would overflow.
    #[inline(always)]
    pub(super) fn give_to(&mut self, load: &mut Rocks, count: Rocks) -> Option<Rocks> {
        let rocks = count.min(self.rocks);
        *load = load.checked_add(rocks)?;
        self.rocks -= rocks;
        Some(rocks)
    }

    /// The order `d`, `count` times. It gives `None` if the pile would overflow.
    #[inline(always)]
    pub(super) fn take_from(&mut self, load: &mut Rocks, count: Rocks) -> Option<Landing> {
        let rocks = count.min(*load);
        let landing = if self.ground == Ground::Open {
            self.rocks = self.rocks.checked_add(rocks)?;
            Landing::Piled
        } else if let Ground::Deadly(_) = self.ground {
            Landing::Swallowed
        } else {
            return Some(Landing::Kept);
        };
        *load -= rocks;
        Some(landing)
    }
}

/// A row of spots that can grow at both ends. Its x is wider than a tile's, for the solid tiles
/// beyond the cave's ends.
pub(super) struct Tunnel {
    /// The x that the buffer starts at.
    origin: i64,
    /// The spots, after `room` solid ones that it can grow into. A `VecDeque` is slower to index.
    buffer: Vec<Spot>,
    room: usize,
}

impl Tunnel {
    pub fn new(x: i64, spot: Spot) -> Self {
        Self { origin: x, buffer: vec![spot], room: 0 }
    }

    #[inline(always)]
    pub fn len(&self) -> usize {
        self.buffer.len() - self.room
    }

    pub fn extent(&self) -> Range<i64> {
        self.origin + self.room as i64..self.origin + self.buffer.len() as i64
    }

    /// The part of the tunnel's extent that is tiles of the world.
    pub fn tiles(&self) -> impl DoubleEndedIterator<Item = i32> + use<> {
        let Range { start, end } = self.extent();
        (start.max(0)..end.min(1 << 31)).map(|x| x as i32)
    }

    #[inline(always)]
    pub fn contains(&self, x: i64) -> bool {
        (self.room..self.buffer.len()).contains(&self.index(x))
    }

    #[inline(always)]
    fn index(&self, x: i64) -> usize {
        (x - self.origin) as usize
    }

    #[inline(always)]
    pub fn get(&self, x: i64) -> Option<Spot> {
        self.contains(x).then(|| self.buffer[self.index(x)])
    }

    /// Whether there is a spot at `x`, and nothing happens to a dwarf who walks onto it.
    #[inline(always)]
    pub fn is_clear(&self, x: i64) -> bool {
        self.buffer.get(self.index(x)).is_some_and(Spot::is_clear)
    }

    /// All its spots, and where the one at `x` is among them.
    #[inline(always)]
    pub fn spots_and_index_of(&mut self, x: i32) -> (&mut [Spot], usize) {
        let index = self.index(x.into()) - self.room;
        (&mut self.buffer[self.room..], index)
    }

    /// A spot that the tunnel [contains](Self::contains).
    #[inline(always)]
    pub fn spot_mut(&mut self, x: i64) -> &mut Spot {
        let index = self.index(x);
        &mut self.buffer[index]
    }

    /// Adds a spot just beyond one of its ends.
    #[inline]
    pub fn grow(&mut self, x: i64, spot: Spot) {
        if x == self.extent().end {
            return self.buffer.push(spot);
        }
        if self.room == 0 {
            self.room = self.buffer.len();
            self.origin -= self.room as i64;
            self.buffer.splice(..0, std::iter::repeat_n(Spot::SOLID, self.room));
        }
        self.room -= 1;
        self.buffer[self.room] = spot;
    }

    /// A copy, which shares with an `earlier` one all the pages that are still the same.
    pub fn save(&self, earlier: Option<&SavedTunnel>) -> SavedTunnel {
        let Range { start, end } = self.extent();
        let pages = (start.div_euclid(PAGE)..=(end - 1).div_euclid(PAGE)).map(|number| {
            let from = self.index(start.max(number * PAGE));
            let spots = &self.buffer[from..self.index(end.min((number + 1) * PAGE))];
            let old = earlier.and_then(|earlier| earlier.page(number));
            old.filter(|old| ***old == *spots).map_or_else(|| spots.into(), Arc::clone)
        });
        SavedTunnel { first: start, pages: pages.collect() }
    }

    /// Becomes the `saved` tunnel again, in the memory that this tunnel already has.
    pub fn restore(&mut self, saved: &SavedTunnel) {
        self.origin = saved.first;
        self.room = 0;
        self.buffer.clear();
        self.buffer.reserve(saved.pages.iter().map(|page| page.len()).sum());
        saved.pages.iter().for_each(|page| self.buffer.extend_from_slice(page));
    }
}

/// A [`Tunnel`] as it was.
pub(super) struct SavedTunnel {
    first: i64,
    pages: Vec<Arc<[Spot]>>,
}

impl SavedTunnel {
    fn page(&self, number: i64) -> Option<&Arc<[Spot]>> {
        self.pages.get(usize::try_from(number - self.first.div_euclid(PAGE)).ok()?)
    }

    /// The memory that this copy holds, but for the pages that it shares with an `earlier` copy.
    pub fn bytes_beyond(&self, earlier: Option<&Self>) -> usize {
        let numbered = (self.first.div_euclid(PAGE)..).zip(&self.pages);
        let own = numbered.filter(|&(number, page)| {
            earlier
                .and_then(|earlier| earlier.page(number))
                .is_none_or(|old| !Arc::ptr_eq(old, page))
        });
        size_of_val(&*self.pages) + own.map(|(_, page)| size_of_val(&**page)).sum::<usize>()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn pile(rocks: Rocks) -> Spot {
        Spot { rocks, ..Spot::SOLID }
    }

    #[test]
    fn a_copy_shares_what_is_unchanged_and_comes_back_whole() {
        let mut tunnel = Tunnel::new(2 * PAGE, pile(2 * PAGE));
        (2 * PAGE + 1..5 * PAGE).for_each(|x| tunnel.grow(x, pile(x)));
        let before = tunnel.save(None);
        (-1..2 * PAGE).rev().for_each(|x| tunnel.grow(x, pile(x)));
        tunnel.spot_mut(3 * PAGE).rocks = 7;
        let after = tunnel.save(Some(&before));
        let shared = after.bytes_beyond(None) - after.bytes_beyond(Some(&before));
        assert_eq!(shared, 2 * PAGE as usize * size_of::<Spot>());

        tunnel.restore(&before);
        assert_eq!(tunnel.extent(), 2 * PAGE..5 * PAGE);
        assert!(tunnel.extent().all(|x| tunnel.get(x) == Some(pile(x))));
        tunnel.restore(&after);
        assert_eq!(tunnel.extent(), -1..5 * PAGE);
        assert!(tunnel.extent().filter(|&x| tunnel.get(x) != Some(pile(x))).eq([3 * PAGE]));
    }
}
