//! What goals ask about the whole cave, counted once however many goals there are.

use std::{
    cell::OnceCell,
    collections::{BTreeMap, HashMap},
};

use super::{dwarf::Cause, view::View};
use crate::{
    lang::{Rocks, WorkshopKind},
    sim::roster::SpawnOrder,
};

/// A cave, with counts that are made when they are first needed.
pub struct Tally<'a> {
    pub(super) cave: View<'a>,
    dwarves: OnceCell<Dwarves>,
    first_workshops: OnceCell<HashMap<WorkshopKind, i32>>,
}

#[derive(Default)]
struct Dwarves {
    deaths: HashMap<Cause, i64>,
    carried: Rocks,
    /// The oldest dwarf on each tile.
    tiles: BTreeMap<i32, SpawnOrder>,
}

impl<'a> Tally<'a> {
    pub fn of(cave: View<'a>) -> Self {
        Self { cave, dwarves: OnceCell::new(), first_workshops: OnceCell::new() }
    }

    pub(super) fn deaths(&self, cause: Cause) -> i64 {
        self.dwarves().deaths.get(&cause).copied().unwrap_or(0)
    }

    pub(super) fn carried(&self) -> Rocks {
        self.dwarves().carried
    }

    /// The tile of the dwarf, living or dead, who is nearest to `x`.
    pub(super) fn nearest_dwarf(&self, x: i32) -> Option<i32> {
        let tiles = &self.dwarves().tiles;
        let on_either_side =
            tiles.range(..x).next_back().into_iter().chain(tiles.range(x..).next());
        on_either_side.min_by_key(|&(other, age)| (other.abs_diff(x), age)).map(|(&other, _)| other)
    }

    /// The tile of a workshop of this kind that has been reached, or is inside the area.
    pub(super) fn workshop(&self, kind: WorkshopKind) -> Option<i32> {
        let find_all = || {
            let mut first = HashMap::new();
            for (x, kind) in self.cave.workshops().chain(self.cave.unreached_workshops()) {
                first.entry(kind).or_insert(x);
            }
            first
        };
        self.first_workshops.get_or_init(find_all).get(&kind).copied()
    }

    fn dwarves(&self) -> &Dwarves {
        self.dwarves.get_or_init(|| {
            let mut all = Dwarves::default();
            for dwarf in self.cave.dwarves() {
                if let Some(death) = dwarf.life.death() {
                    *all.deaths.entry(death.cause).or_default() += 1;
                }
                all.carried = all.carried.saturating_add(dwarf.load);
                all.tiles.entry(dwarf.tile.x).or_insert(dwarf.spawn_order);
            }
            all
        })
    }
}
