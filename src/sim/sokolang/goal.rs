//! What a scenario can ask of the yard and the stacks at the end of a run.

use std::{cell::Cell, fmt};

use serde::{Deserialize, Serialize};

use super::view::View;
use crate::{
    lang::sokolang::{Letter, StackName},
    sim::Assessment,
    source::abridged,
    terrain::Tile,
};

/// A yard, with a bound on what its goals may cost together.
pub struct Tally<'a> {
    yard: View<'a>,
    /// How many more goals may look through all the crates for the nearest.
    searches_left: Cell<usize>,
}

impl<'a> Tally<'a> {
    pub fn of(yard: View<'a>) -> Self {
        Self { yard, searches_left: Cell::new(100) }
    }

    fn find_crate(&self, letter: char, wanted: Tile) -> Option<(bool, String)> {
        if self.yard.crate_at(wanted).is_some_and(|(_, found)| found.as_char() == letter) {
            return Some((true, format!("at {wanted}")));
        }
        let Some(left) = self.searches_left.get().checked_sub(1) else {
            return Some((false, "not there".into()));
        };
        self.searches_left.set(left);
        let alike = self.yard.crates().filter(|(_, other, _)| other.as_char() == letter);
        let distance = |tile: &Tile| {
            u64::from(tile.x.abs_diff(wanted.x)) + u64::from(tile.y.abs_diff(wanted.y))
        };
        let nearest = alike.map(|(.., tile)| tile).min_by_key(distance)?;
        Some((false, format!("at {nearest}")))
    }
}

/// A goal of a Sokolang scenario, as its file has it.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub enum Goal {
    /// A stack's contents, top first.
    Stack {
        name: char,
        values: Vec<i64>,
    },
    /// A crate with this letter stands on this tile.
    Crate {
        letter: char,
        x: i32,
        y: i32,
    },
    Player {
        x: i32,
        y: i32,
    },
}

impl Goal {
    /// The variants' names, by which a file's reader tells these goals from Armok's.
    pub const NAMES: &[&str] = &["Stack", "Crate", "Player"];

    /// Why no run could meet this.
    pub fn flaw(&self) -> Option<&'static str> {
        match *self {
            Self::Stack { name, .. } => {
                StackName::new(name).is_none().then_some("a stack's name is one letter or `@`")
            }
            Self::Crate { letter, .. } => {
                Letter::new(letter).is_none().then_some("a crate's name is one letter")
            }
            Self::Player { .. } => None,
        }
    }

    /// The tile that the goal is about, if it is about one.
    pub fn tile(&self) -> Option<Tile> {
        match *self {
            Self::Crate { x, y, .. } | Self::Player { x, y } => Some(Tile::new(x, y)),
            Self::Stack { .. } => None,
        }
    }

    /// `None` if what the goal is about does not exist.
    pub fn assess(&self, tally: &Tally) -> Option<Assessment> {
        let yard = tally.yard;
        Some(match *self {
            Self::Stack { name, ref values } => {
                let stack = yard.stack(StackName::new(name)?);
                let is_same = stack.clone().eq(values.iter().copied());
                Assessment::new(is_same, listed(stack), |values| format!("it holds {values}"))
            }
            Self::Crate { letter, x, y } => {
                let (is_there, place) = tally.find_crate(letter, Tile::new(x, y))?;
                Assessment::new(is_there, place, |place| format!("it is {place}"))
            }
            Self::Player { x, y } => {
                let place = format!("at {}", yard.player());
                Assessment::new(yard.player() == Tile::new(x, y), place, |at| format!("he is {at}"))
            }
        })
    }
}

fn listed(values: impl Iterator<Item = i64>) -> String {
    const MOST_SHOWN: usize = 24;
    format!("[{}]", abridged(values, MOST_SHOWN, ", "))
}

impl fmt::Display for Goal {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Stack { name, values } => {
                write!(f, "stack {name} holds {}", listed(values.iter().copied()))
            }
            Self::Crate { letter, x, y } => write!(f, "crate {letter} stands at ({x}, {y})"),
            Self::Player { x, y } => write!(f, "the player stands at ({x}, {y})"),
        }
    }
}
