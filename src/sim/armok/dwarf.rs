//! What a dwarf is made of.

use std::fmt;

use bevy_ecs::prelude::*;
use serde::{Deserialize, Serialize};

use super::orders::{Call, Orders};
use crate::{
    lang::{Rocks, Rules},
    sim::{Halt, Turn, roster::Position},
    terrain::Tile,
};

/// The number of the dwarf's routine. Newborns count on from the last routine's.
#[derive(Component, Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize)]
pub struct DwarfId(pub u32);

impl fmt::Display for DwarfId {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(f)
    }
}

#[derive(Component, Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Load(pub Rocks);

#[derive(Component, Clone, Copy, Debug, PartialEq, Eq)]
pub enum Life {
    Working,
    /// In a jail, where his turns are skipped.
    Held,
    Dead(Death),
}

impl Life {
    pub fn death(self) -> Option<Death> {
        match self {
            Self::Dead(death) => Some(death),
            _ => None,
        }
    }
}

/// Moves the dead out of the living's table, so that they cost no time.
#[derive(Component)]
pub(super) struct Buried;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Death {
    pub cause: Cause,
    pub turn: Turn,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Cause {
    Melancholy,
    Madness,
    Wall,
    Magma,
    Drowned,
    Traders,
    Exterminated,
    NoSuchRoutine,
    Flood,
}

impl Cause {
    pub const ALL: [Self; 9] = [
        Self::Melancholy,
        Self::Madness,
        Self::Wall,
        Self::Magma,
        Self::Drowned,
        Self::Traders,
        Self::Exterminated,
        Self::NoSuchRoutine,
        Self::Flood,
    ];

    pub fn name(self) -> &'static str {
        match self {
            Self::Melancholy => "melancholy",
            Self::Madness => "madness",
            Self::Wall => "wall",
            Self::Magma => "magma",
            Self::Drowned => "drowned",
            Self::Traders => "traders",
            Self::Exterminated => "exterminated",
            Self::NoSuchRoutine => "no_such_routine",
            Self::Flood => "flood",
        }
    }

    /// The cause, with what brought it about.
    pub fn story(self) -> &'static str {
        match self {
            Self::Melancholy => "melancholy (no order left)",
            Self::Madness => "madness (his load builds no workshop)",
            Self::Wall => "wall (he walked into it)",
            Self::Magma => "magma (he walked into it)",
            Self::Drowned => "drowned (he walked into water)",
            Self::Traders => "traders (no input left)",
            Self::Exterminated => "exterminated (by the debugger)",
            Self::NoSuchRoutine => "no such routine (the pile numbers none)",
            Self::Flood => "flood (the lever was pulled)",
        }
    }
}

#[derive(Bundle, Clone, Debug, PartialEq)]
pub(super) struct DwarfBundle {
    pub id: DwarfId,
    pub position: Position,
    pub load: Load,
    pub orders: Orders,
    pub life: Life,
}

impl DwarfBundle {
    pub fn new(id: DwarfId, x: i32, routine: Call) -> Self {
        Self {
            id,
            position: Position(Tile::new(x, 0)),
            load: Load(0),
            orders: Orders::new(routine),
            life: Life::Working,
        }
    }
}

/// What holds for all the dwarves together.
#[derive(Resource, Clone, Debug, PartialEq)]
pub(super) struct Fortress {
    pub rules: Rules,
    pub start: i32,
    pub next_id: DwarfId,
    /// Held dwarves count as living.
    pub living: usize,
    pub held: usize,
    /// The calls that wait for another to end, over all living dwarves.
    pub waiting_calls: usize,
}

impl Fortress {
    pub fn new(rules: Rules, start: i32, routines: usize) -> Self {
        Self {
            rules,
            start,
            next_id: DwarfId(routines as u32 + 1),
            living: 0,
            held: 0,
            waiting_calls: 0,
        }
    }

    /// Counts one more living dwarf, and gives his id.
    pub fn welcome(&mut self) -> DwarfId {
        self.living += 1;
        self.next_id.0 += 1;
        DwarfId(self.next_id.0 - 1)
    }

    /// Ends a life, and strikes it from the counts.
    pub fn bury(&mut self, life: &mut Life, orders: &mut Orders, death: Death) {
        self.living -= 1;
        self.held -= usize::from(*life == Life::Held);
        self.waiting_calls -= orders.drop_waiting_calls();
        *life = Life::Dead(death);
    }

    pub fn halt(&self) -> Option<Halt> {
        match self.living {
            0 => Some(Halt::Finished),
            living => (living == self.held).then_some(Halt::Stalled),
        }
    }
}
