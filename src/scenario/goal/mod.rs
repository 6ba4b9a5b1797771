//! What a scenario can ask of the final state of a run, in either language.

mod tally;

use std::fmt;

use serde::{Deserialize, Serialize};

pub(super) use self::tally::Tally;
use crate::{
    lang::{
        Language, WorkshopKind,
        sokolang::{Letter, StackName},
    },
    sim::armok::{Cause, Ground},
    source::{abridged, counted},
    terrain::Tile,
};

/// Something that has to hold in a run's final state, as a file has it. Armok's goals come first.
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
    /// A stack's contents, top first.
    Stack { name: char, values: Vec<i64> },
    /// A crate with this letter stands on this tile.
    Crate { letter: char, x: i32, y: i32 },
    /// The player stands on this tile.
    Player { x: i32, y: i32 },
}

impl Goal {
    pub fn language(&self) -> Language {
        match self {
            Self::Rocks { .. }
            | Self::Workshop { .. }
            | Self::Open { .. }
            | Self::Deaths { .. }
            | Self::Dwarf { .. }
            | Self::Carried { .. } => Language::Armok,
            Self::Stack { .. } | Self::Crate { .. } | Self::Player { .. } => Language::Sokolang,
        }
    }

    /// Why this can't be a goal of a program in `language`.
    pub(super) fn flaw(&self, language: Language) -> Option<String> {
        let own = self.language();
        Some(match *self {
            _ if own != language => {
                format!("this goal is for {own}, but the program is in {language}")
            }
            Self::Stack { name, .. } if StackName::new(name).is_none() => {
                "a stack's name is one letter or `@`".into()
            }
            Self::Crate { letter, .. } if Letter::new(letter).is_none() => {
                "a crate's name is one letter".into()
            }
            _ => return None,
        })
    }

    /// The tile that the goal is about, if it is about one.
    pub fn tile(&self) -> Option<Tile> {
        match *self {
            Self::Rocks { x, .. } | Self::Open { x } | Self::Dwarf { x } => Some(Tile::new(x, 0)),
            Self::Workshop { x, .. } => x.map(|x| Tile::new(x, 0)),
            Self::Crate { x, y, .. } | Self::Player { x, y } => Some(Tile::new(x, y)),
            Self::Deaths { .. } | Self::Carried { .. } | Self::Stack { .. } => None,
        }
    }

    pub(super) fn assess(&self, tally: &Tally) -> Assessment {
        let missing = || Assessment::new(false, "no such thing", |it| format!("there is {it}"));
        self.assess_subject(tally).unwrap_or_else(missing)
    }

    /// `None` if what the goal is about does not exist.
    fn assess_subject(&self, tally: &Tally) -> Option<Assessment> {
        let (cave, yard) = (tally.run.cave(), tally.run.yard());
        Some(match *self {
            Self::Rocks { x, count } => {
                count.assess(cave?.spot(x)?.rocks, |rocks| format!("it holds {rocks}"))
            }
            Self::Workshop { kind, x: Some(x) } => match cave?.spot(x)?.workshop {
                Some(found) => Assessment::new(found == kind, found.name(), |name| {
                    format!("the {name} stands there")
                }),
                None => Assessment::new(false, "none", |_| "there is none".into()),
            },
            Self::Workshop { kind, x: None } => {
                let found = tally.workshop(cave?, kind);
                let place = found.map_or("not built".into(), |x| format!("on tile {x}"));
                Assessment::new(found.is_some(), place, |_| "there is none".into())
            }
            Self::Open { x } => {
                let is_open = !matches!(cave?.spot(x)?.ground, Ground::Wall | Ground::Solid);
                let ground = if is_open { "open" } else { "solid" };
                Assessment::new(is_open, ground, |ground| format!("it is {ground}"))
            }
            Self::Deaths { cause, count } => match tally.deaths(cause)? {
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
                count.assess(tally.carried()?, |rocks| format!("they have {rocks}"))
            }
            Self::Stack { name, ref values } => {
                let stack = yard?.stack(StackName::new(name)?);
                let is_same = stack.clone().eq(values.iter().copied());
                Assessment::new(is_same, listed(stack), |values| format!("it holds {values}"))
            }
            Self::Crate { letter, x, y } => {
                let (is_there, place) = tally.find_crate(letter, Tile::new(x, y))?;
                Assessment::new(is_there, place, |place| format!("it is {place}"))
            }
            Self::Player { x, y } => {
                let player = yard?.player();
                let place = format!("at {player}");
                Assessment::new(player == Tile::new(x, y), place, |at| format!("he is {at}"))
            }
        })
    }

    /// The goal as a player is told it. Reports have the shorter words of `Display`.
    pub(super) fn wish(&self) -> String {
        match *self {
            Self::Rocks { x, count } => format!("tile {x} holds {}", count.of("rock")),
            Self::Deaths { cause, count } => {
                let verb = if count.is_singular() { "dies" } else { "die" };
                format!("{} {verb} {}", count.of("dwarf"), cause.manner())
            }
            Self::Carried { count } => format!("the dwarves end with {} in all", count.of("rock")),
            Self::Workshop { .. }
            | Self::Open { .. }
            | Self::Dwarf { .. }
            | Self::Stack { .. }
            | Self::Crate { .. }
            | Self::Player { .. } => self.to_string(),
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
            Self::Stack { name, values } => {
                write!(f, "stack {name} holds {}", listed(values.iter().copied()))
            }
            Self::Crate { letter, x, y } => write!(f, "crate {letter} stands at ({x}, {y})"),
            Self::Player { x, y } => write!(f, "the player stands at ({x}, {y})"),
        }
    }
}

fn listed(values: impl Iterator<Item = i64>) -> String {
    const MOST_SHOWN: usize = 24;
    format!("[{}]", abridged(values, MOST_SHOWN, ", "))
}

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

/// Whether a goal is met now, and what there is.
pub(super) struct Assessment {
    pub is_met: bool,
    /// What there is, in the few words of a report.
    pub actual: String,
    /// What there is, as a clause for a player. The clause is empty if the goal is met.
    pub shortfall: String,
}

impl Assessment {
    /// `shortfall` is given the report's words.
    fn new(is_met: bool, actual: impl ToString, shortfall: impl Fn(&str) -> String) -> Self {
        let actual = actual.to_string();
        Self { is_met, shortfall: if is_met { String::new() } else { shortfall(&actual) }, actual }
    }
}
