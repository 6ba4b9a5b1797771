//! What a dwarf is made of.

use bevy_ecs::prelude::*;
use serde::{Deserialize, Serialize};

use super::orders::{Call, Orders};
use crate::{
    lang::{Rocks, Rules, WorkshopSet},
    sim::{
        clock::{Halt, Turn},
        roster::{DwarfId, Position},
    },
    terrain::Tile,
};

/// One of Armok's dwarves. He also has a [`Position`], a [`Load`] and a
/// [`SpawnOrder`](crate::ecs::SpawnOrder), and stays when he is [`Dead`].
#[derive(Component, Debug)]
#[cfg_attr(feature = "reflect", derive(bevy_reflect::Reflect), reflect(Component))]
#[component(immutable)]
pub struct Dwarf(pub(super) DwarfId);

impl Dwarf {
    /// The number that reports and traces call him by.
    pub fn id(&self) -> u32 {
        self.0.0
    }
}

/// What a dwarf carries.
#[derive(Component, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "reflect", derive(bevy_reflect::Reflect), reflect(Component))]
pub struct Load(pub(super) Rocks);

impl Load {
    /// How many rocks it is. That is never negative.
    pub fn rocks(&self) -> i64 {
        self.0
    }
}

/// A dwarf who has died. He keeps his last position and load.
#[derive(Component, Debug)]
#[cfg_attr(feature = "reflect", derive(bevy_reflect::Reflect), reflect(Component))]
#[component(immutable)]
pub struct Dead(pub(super) Death);

impl Dead {
    /// What he died of.
    pub fn cause(&self) -> Cause {
        self.0.cause
    }

    /// The turn in which he died.
    pub fn turn(&self) -> u64 {
        self.0.turn.0
    }
}

/// Whether a dwarf acts. It changes in the middle of a batch, and [`Dead`] follows after that.
#[derive(Component, Clone, Copy, Debug, PartialEq, Eq)]
#[component(clone_behavior = Ignore)]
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
            Self::Working | Self::Held => None,
        }
    }
}

/// How and when a dwarf died.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "reflect", derive(bevy_reflect::Reflect))]
pub struct Death {
    pub cause: Cause,
    pub turn: Turn,
}

/// What a dwarf can die of.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[cfg_attr(feature = "reflect", derive(bevy_reflect::Reflect))]
#[non_exhaustive]
#[allow(missing_docs, reason = "`story` says what each is")]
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
    pub(crate) const ALL: [Self; 9] = [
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

    /// Its name in reports, such as `no_such_routine`.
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

    /// How a dwarf dies of it, to follow the verb in a sentence.
    pub(crate) fn manner(self) -> &'static str {
        match self {
            Self::Melancholy => "by running out of orders",
            Self::Madness => "by working with a load that builds no workshop",
            Self::Wall => "by walking into a wall",
            Self::Magma => "by walking into magma",
            Self::Drowned => "by walking into water",
            Self::Traders => "at a trader that has no input left",
            Self::Exterminated => "by extermination",
            Self::NoSuchRoutine => "by being sent to a routine that does not exist",
            Self::Flood => "in the lever's flood",
        }
    }

    /// The cause, with what brought it about.
    pub(crate) fn story(self) -> &'static str {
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

/// A dwarf who is no entity: a newborn, or one in a snapshot.
#[derive(Clone, Debug)]
pub(super) struct DwarfState {
    pub id: DwarfId,
    pub x: i32,
    pub load: Rocks,
    pub orders: Orders,
    pub life: Life,
}

impl DwarfState {
    pub fn new(id: DwarfId, x: i32, routine: Call) -> Self {
        Self { id, x, load: 0, orders: Orders::new(routine), life: Life::Working }
    }

    pub fn into_bundle(self) -> impl Bundle {
        (
            Dwarf(self.id),
            Position::new(Tile::new(self.x, 0)),
            Load(self.load),
            self.orders,
            self.life,
        )
    }
}

/// What holds for all the dwarves together.
#[derive(Resource, Clone, Debug, PartialEq)]
pub(super) struct Fortress {
    pub rules: Rules,
    pub workshops: WorkshopSet,
    pub start: i32,
    pub next_id: DwarfId,
    /// Held dwarves count as living.
    pub living: usize,
    pub held: usize,
    /// The calls that wait for another to end, over all living dwarves.
    pub waiting_calls: usize,
}

impl Fortress {
    pub fn new(rules: Rules, workshops: WorkshopSet, start: i32, routines: usize) -> Self {
        Self {
            rules,
            workshops,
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

    /// How the run ends, if no dwarf can act any more.
    pub fn halt(&self) -> Option<Halt> {
        match self.living {
            0 => Some(Halt::Finished),
            living => (living == self.held).then_some(Halt::Stalled),
        }
    }
}
