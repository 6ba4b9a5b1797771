//! What a scenario can ask of the cave and the dwarves at the end of a run.

use std::fmt;

use serde::{Deserialize, Serialize};

use super::{dwarf::Cause, tally::Tally, tunnel::Ground};
use crate::{lang::WorkshopKind, sim::Assessment, source::counted, terrain::Tile};

/// A demand on a number.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Amount {
    Exactly(i64),
    AtLeast(i64),
    AtMost(i64),
}

impl Amount {
    /// As in "at least 3 rocks".
    fn of(self, noun: &str) -> String {
        match self {
            Self::Exactly(count) | Self::AtLeast(count) | Self::AtMost(count) if count < 0 => {
                format!("{self} {}", if noun == "dwarf" { "dwarves" } else { "rocks" })
            }
            Self::Exactly(0) | Self::AtMost(0) => format!("no {noun}"),
            Self::Exactly(count) => format!("exactly {}", counted(count, noun)),
            Self::AtLeast(count) => format!("at least {}", counted(count, noun)),
            Self::AtMost(count) => format!("at most {}", counted(count, noun)),
        }
    }

    fn is_singular(self) -> bool {
        matches!(self, Self::Exactly(0 | 1) | Self::AtMost(0 | 1) | Self::AtLeast(1))
    }

    fn assess(self, actual: i64, shortfall: impl Fn(&str) -> String) -> Assessment {
        let is_met = match self {
            Self::Exactly(wanted) => actual == wanted,
            Self::AtLeast(least) => actual >= least,
            Self::AtMost(most) => actual <= most,
        };
        Assessment::new(is_met, actual, shortfall)
    }
}

impl fmt::Display for Amount {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Exactly(count) => write!(f, "exactly {count}"),
            Self::AtLeast(count) => write!(f, "at least {count}"),
            Self::AtMost(count) => write!(f, "at most {count}"),
        }
    }
}

/// A goal of an Armok scenario, as its file has it.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub enum Goal {
    /// The pile on a tile.
    Rocks { x: i32, count: Amount },
    /// A workshop stands on this tile, or on any that has been reached or is inside the area.
    Workshop {
        kind: WorkshopKind,
        #[serde(skip_serializing_if = "Option::is_none")]
        x: Option<i32>,
    },
    /// A tile of the cave is not solid.
    Open { x: i32 },
    /// How many dwarves died of a cause.
    Deaths { cause: Cause, count: Amount },
    /// A dwarf, living or dead, is on this tile.
    Dwarf { x: i32 },
    /// The rocks that all dwarves, living or dead, carry together.
    Carried { count: Amount },
}

impl Goal {
    /// The variants' names, by which a file's reader tells these goals from Sokolang's.
    pub const NAMES: &[&str] = &["Rocks", "Workshop", "Open", "Deaths", "Dwarf", "Carried"];

    /// The tile that the goal is about, if it is about one.
    pub fn tile(&self) -> Option<Tile> {
        let x = match *self {
            Self::Rocks { x, .. } | Self::Open { x } | Self::Dwarf { x } => Some(x),
            Self::Workshop { x, .. } => x,
            Self::Deaths { .. } | Self::Carried { .. } => None,
        };
        x.map(|x| Tile::new(x, 0))
    }

    /// `None` if what the goal is about does not exist.
    pub fn assess(&self, tally: &Tally) -> Option<Assessment> {
        let cave = tally.cave;
        Some(match *self {
            Self::Rocks { x, count } => {
                count.assess(cave.spot(x)?.rocks, |rocks| format!("it holds {rocks}"))
            }
            Self::Workshop { kind, x: Some(x) } => match cave.spot(x)?.workshop {
                Some(found) => Assessment::new(found == kind, found.name(), |name| {
                    format!("the {name} stands there")
                }),
                None => Assessment::new(false, "none", |_| "there is none".into()),
            },
            Self::Workshop { kind, x: None } => {
                let found = tally.workshop(kind);
                let place = found.map_or("not built".into(), |x| format!("on tile {x}"));
                Assessment::new(found.is_some(), place, |_| "there is none".into())
            }
            Self::Open { x } => {
                let is_open = !matches!(cave.spot(x)?.ground, Ground::Wall | Ground::Solid);
                let ground = if is_open { "open" } else { "solid" };
                Assessment::new(is_open, ground, |ground| format!("it is {ground}"))
            }
            Self::Deaths { cause, count } => match tally.deaths(cause) {
                0 => count.assess(0, |_| "none has".into()),
                1 => count.assess(1, |_| "1 has".into()),
                many => count.assess(many, |many| format!("{many} have")),
            },
            Self::Dwarf { x } => {
                let nearest = tally.nearest_dwarf(x)?;
                let place = format!("tile {nearest}");
                Assessment::new(nearest == x, place, |place| format!("the nearest is on {place}"))
            }
            Self::Carried { count } => {
                count.assess(tally.carried(), |rocks| format!("they have {rocks}"))
            }
        })
    }

    /// The goal as a player is told it. Reports have the shorter words of `Display`.
    pub fn wish(&self) -> String {
        match *self {
            Self::Rocks { x, count } => format!("tile {x} holds {}", count.of("rock")),
            Self::Deaths { cause, count } => {
                let verb = if count.is_singular() { "dies" } else { "die" };
                format!("{} {verb} {}", count.of("dwarf"), cause.manner())
            }
            Self::Carried { count } => format!("the dwarves end with {} in all", count.of("rock")),
            Self::Workshop { .. } | Self::Open { .. } | Self::Dwarf { .. } => self.to_string(),
        }
    }
}

impl fmt::Display for Goal {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Rocks { x, count } => write!(f, "rocks on tile {x}: {count}"),
            Self::Workshop { kind, x: Some(x) } => {
                write!(f, "the {} stands on tile {x}", kind.name())
            }
            Self::Workshop { kind, x: None } => write!(f, "the {} is built", kind.name()),
            Self::Open { x } => write!(f, "tile {x} is open"),
            Self::Deaths { cause, count } => {
                write!(f, "deaths of cause \"{}\": {count}", cause.name().replace('_', " "))
            }
            Self::Dwarf { x } => write!(f, "a dwarf ends on tile {x}"),
            Self::Carried { count } => write!(f, "rocks carried: {count}"),
        }
    }
}
