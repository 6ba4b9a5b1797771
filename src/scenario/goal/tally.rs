//! What goals ask about the whole cave or yard, counted once however many goals there are.

use std::{
    cell::{Cell, OnceCell},
    collections::{BTreeMap, HashMap},
};

use crate::{
    lang::{Rocks, WorkshopKind},
    sim::{
        RunView, SpawnOrder,
        armok::{self, Cause},
    },
    terrain::Tile,
};

/// A run, with counts that are made when they are first needed.
pub struct Tally<'a> {
    pub(super) run: RunView<'a>,
    dwarves: OnceCell<Dwarves>,
    first_workshops: OnceCell<HashMap<WorkshopKind, i32>>,
    /// How many more goals may look through all the crates for the nearest.
    searches_left: Cell<usize>,
}

#[derive(Default)]
struct Dwarves {
    deaths: HashMap<Cause, i64>,
    carried: Rocks,
    /// The oldest dwarf on each tile.
    tiles: BTreeMap<i32, SpawnOrder>,
}

impl<'a> Tally<'a> {
    pub fn of(run: RunView<'a>) -> Self {
        let searches_left = Cell::new(100);
        Self { run, dwarves: OnceCell::new(), first_workshops: OnceCell::new(), searches_left }
    }

    pub(super) fn deaths(&self, cause: Cause) -> Option<i64> {
        Some(self.dwarves()?.deaths.get(&cause).copied().unwrap_or(0))
    }

    pub(super) fn carried(&self) -> Option<Rocks> {
        Some(self.dwarves()?.carried)
    }

    /// The tile of the dwarf, living or dead, who is nearest to `x`.
    pub(super) fn nearest_dwarf(&self, x: i32) -> Option<i32> {
        let tiles = &self.dwarves()?.tiles;
        let on_either_side =
            tiles.range(..x).next_back().into_iter().chain(tiles.range(x..).next());
        on_either_side.min_by_key(|&(other, age)| (other.abs_diff(x), age)).map(|(&other, _)| other)
    }

    /// The tile of a workshop of this kind that has been reached, or is inside the area.
    pub(super) fn workshop(&self, cave: armok::View, kind: WorkshopKind) -> Option<i32> {
        let find_all = || {
            let mut first = HashMap::new();
            for (x, kind) in cave.workshops().chain(cave.unreached_workshops()) {
                first.entry(kind).or_insert(x);
            }
            first
        };
        self.first_workshops.get_or_init(find_all).get(&kind).copied()
    }

    /// Whether a crate with this letter is on the `wanted` tile, and where the nearest is.
    pub(super) fn find_crate(&self, letter: char, wanted: Tile) -> Option<(bool, String)> {
        let yard = self.run.yard()?;
        if yard.crate_at(wanted).is_some_and(|(_, found)| found.as_char() == letter) {
            return Some((true, format!("at {wanted}")));
        }
        let Some(left) = self.searches_left.get().checked_sub(1) else {
            return Some((false, "not there".into()));
        };
        self.searches_left.set(left);
        let alike = yard.crates().filter(|(_, other, _)| other.as_char() == letter);
        let distance = |tile: &Tile| {
            u64::from(tile.x.abs_diff(wanted.x)) + u64::from(tile.y.abs_diff(wanted.y))
        };
        let nearest = alike.map(|(.., tile)| tile).min_by_key(distance)?;
        Some((false, format!("at {nearest}")))
    }

    fn dwarves(&self) -> Option<&Dwarves> {
        let cave = self.run.cave()?;
        Some(self.dwarves.get_or_init(|| {
            let mut all = Dwarves::default();
            for dwarf in cave.dwarves() {
                if let Some(death) = dwarf.life.death() {
                    *all.deaths.entry(death.cause).or_default() += 1;
                }
                all.carried = all.carried.saturating_add(dwarf.load);
                all.tiles.entry(dwarf.tile.x).or_insert(dwarf.spawn_order);
            }
            all
        }))
    }
}
