//! The DSL's values. While a world is evaluated, each is a 64-bit word whose type is known.

use std::{fmt, num::NonZeroU16};

/// A name's place in its palette.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct NameId(NonZeroU16);

impl NameId {
    pub(super) fn from_bits(bits: u16) -> Option<Self> {
        NonZeroU16::new(bits).filter(|&bits| bits != NonZeroU16::MAX).map(Self)
    }

    pub(super) fn word(self) -> Word {
        Word::from(self.0.get())
    }

    pub fn index(self) -> usize {
        usize::from(self.0.get() - 1)
    }
}

/// A value of any type, while it is being evaluated.
pub(super) type Word = u64;

/// The type of a term.
#[derive(Clone, Copy, Debug, PartialEq, Eq, serde::Serialize)]
#[serde(rename_all = "lowercase")]
pub enum Type {
    Bool,
    Int,
    Float,
    Cell,
}

impl Type {
    /// Its name as a message needs it, such as "an int".
    pub(super) fn with_article(self) -> &'static str {
        match self {
            Self::Bool => "a bool",
            Self::Int => "an int",
            Self::Float => "a float",
            Self::Cell => "a cell",
        }
    }

    pub(super) fn read(self, word: Word) -> Value {
        match self {
            Self::Bool => Value::Bool(word != 0),
            Self::Int => Value::Int(word.cast_signed()),
            Self::Float => Value::Float(f64::from_bits(word)),
            Self::Cell => Value::Cell(Cell(word)),
        }
    }
}

impl fmt::Display for Type {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&format!("{self:?}").to_lowercase())
    }
}

/// A value together with its type.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Value {
    Bool(bool),
    Int(i64),
    Float(f64),
    Cell(Cell),
}

impl Value {
    /// A bool or number as a number, for shading a map by it.
    pub fn magnitude(self) -> Option<f64> {
        match self {
            Self::Bool(truth) => Some(f64::from(u8::from(truth))),
            Self::Int(number) => Some(number as f64),
            Self::Float(number) => Some(number),
            Self::Cell(_) => None,
        }
    }
}

/// Somebody whom a cell can place.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Robot {
    Dwarf,
    Player,
}

impl Robot {
    pub const ALL: [Self; 2] = [Self::Dwarf, Self::Player];

    pub fn name(self) -> &'static str {
        match self {
            Self::Dwarf => "dwarf",
            Self::Player => "player",
        }
    }
}

/// A terrain (bits 0 to 15), an entity (16 to 31) and a list of robots (32 to 63).
///
/// There are two robots, so the list is a bit for each, behind a leading 1. Zero is the empty cell.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Cell(pub(super) Word);

impl Cell {
    pub const EMPTY: Self = Self(0);
    pub(super) const MOST_ROBOTS: u32 = 31;
    const TERRAIN: Word = 0xffff;
    const ENTITY: Word = 0xffff << 16;
    /// No name has the highest id, so it stands for `erase`.
    pub(super) const ERASE: Self = Self(Self::ENTITY);

    pub fn new(terrain: Option<NameId>, entity: Option<NameId>) -> Self {
        Self(terrain.map_or(0, NameId::word) | entity.map_or(0, NameId::word) << 16)
    }

    pub fn of_terrain(name: NameId) -> Self {
        Self(name.word())
    }

    pub fn of_entity(name: NameId) -> Self {
        Self(name.word() << 16)
    }

    pub(super) fn of_robot(robot: Robot) -> Self {
        Self((0b10 | robot as Word) << 32)
    }

    pub fn terrain(self) -> Option<NameId> {
        NameId::from_bits(self.0 as u16)
    }

    pub fn entity(self) -> Option<NameId> {
        NameId::from_bits((self.0 >> 16) as u16)
    }

    pub fn without_entity(self) -> Self {
        Self(self.0 & !Self::ENTITY)
    }

    /// This cell with `robot` in the place of any that it has.
    pub fn with_robot(self, robot: Option<Robot>) -> Self {
        let robots = robot.map_or(Self::EMPTY, Self::of_robot);
        Self(self.0 & (Self::TERRAIN | Self::ENTITY) | robots.0)
    }

    pub fn robots(self) -> impl Iterator<Item = Robot> {
        let list = self.0 >> 32;
        (0..list.max(1).ilog2()).rev().map(move |place| Robot::ALL[(list >> place & 1) as usize])
    }

    pub(super) fn has_robots(self) -> bool {
        self.0 >> 32 != 0
    }

    /// `self <> top`, without the robots of `top`.
    #[inline]
    pub(super) fn under_names_of(self, top: Self) -> Self {
        let named = |field: Word| if top.0 & field == 0 { 0 } else { field };
        let is_erased = self.0 & Self::ENTITY == Self::ENTITY;
        let covered = named(Self::TERRAIN) | if is_erased { 0 } else { named(Self::ENTITY) };
        Self(self.0 & !covered | top.0 & covered)
    }

    /// `self <> top`, unless that makes too many robots.
    #[inline]
    pub(super) fn under(self, top: Self) -> Option<Self> {
        let names = self.under_names_of(top).0 & (Self::TERRAIN | Self::ENTITY);
        let robots = match (self.0 >> 32, top.0 >> 32) {
            (list, 0) | (0, list) => list,
            // The second list's leading 1 makes up for the 1 taken from the first.
            (first, second) => ((first - 1) << second.ilog2()) + second,
        };
        (robots >> 32 == 0).then_some(Self(robots << 32 | names))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn robot_lists_concatenate_in_order_up_to_the_limit() {
        let [dwarf, player] = Robot::ALL.map(Cell::of_robot);
        let three = dwarf.under(player.under(dwarf).unwrap()).unwrap();
        assert!(three.robots().eq([Robot::Dwarf, Robot::Player, Robot::Dwarf]));
        let full =
            (0..Cell::MOST_ROBOTS).try_fold(Cell::EMPTY, |cell, _| cell.under(player)).unwrap();
        assert_eq!(full.robots().count(), 31);
        assert_eq!(full.under(dwarf), None);
    }
}
