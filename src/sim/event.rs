//! What happened in a turn. Traces, animations and the debugger all learn it from here.

use std::fmt;

use bevy_ecs::prelude::*;
use serde::{Serialize, Serializer};

use super::{
    SpawnOrder, Turn,
    armok::{Cause, DwarfId},
    sokolang::{Command, Grip},
};
use crate::{
    lang::{
        Rocks, Workshop,
        sokolang::{Direction, Letter},
    },
    source::{counted, quoted, shortened},
    terrain::Tile,
};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Name {
    Dwarf(DwarfId),
    Player,
    Crate(Letter),
}

impl fmt::Display for Name {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Dwarf(id) => write!(f, "dwarf {id}"),
            Self::Player => write!(f, "player"),
            Self::Crate(letter) => write!(f, "crate {letter}"),
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Actor {
    pub order: SpawnOrder,
    pub name: Name,
}

impl Serialize for Actor {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_str(&self.name)
    }
}

/// What became of rocks put on the tile to the left.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "snake_case")]
pub enum Landing {
    /// There was no rock to put.
    Nothing,
    Piled,
    Swallowed,
    /// The tile is solid.
    Kept,
}

#[derive(Clone, Debug, PartialEq, Serialize)]
#[serde(tag = "event", rename_all = "snake_case")]
pub enum Happening {
    Walked {
        direction: Direction,
    },
    Wrote {
        text: Box<str>,
    },
    Read {
        text: Box<str>,
    },

    Mined {
        opened: bool,
        took: bool,
        load: Rocks,
    },
    Dumped {
        landing: Landing,
        load: Rocks,
    },
    Built {
        #[serde(serialize_with = "by_name")]
        workshop: Workshop,
    },
    Removed {
        #[serde(serialize_with = "by_name")]
        workshop: Workshop,
    },
    Ordered {
        routine: Rocks,
    },
    Appraised {
        landing: Landing,
        load: Rocks,
    },
    Jailed,
    Freed {
        prisoner: Actor,
    },
    /// Work at a mayor's office that has a pile.
    Loitered,
    PulledLever,
    Bore {
        child: Actor,
    },
    Swapped {
        load: Rocks,
        pile: Rocks,
    },
    Multiplied {
        by: Rocks,
        load: Rocks,
    },
    Crushed {
        by: Rocks,
        landing: Landing,
        load: Rocks,
    },
    Died {
        #[serde(serialize_with = "cause_by_name")]
        cause: Cause,
    },

    Pushed {
        direction: Direction,
        first: Actor,
        crates: u32,
    },
    Pulled {
        direction: Direction,
        follower: Actor,
    },
    Blocked {
        direction: Direction,
    },
    Switched {
        grip: Grip,
    },
    Waited,
    Transferred {
        value: i64,
        giver: Actor,
        taker: Actor,
        copied: bool,
    },
    Commanded {
        code: i64,
    },
}

fn by_name<S: Serializer>(workshop: &Workshop, serializer: S) -> Result<S::Ok, S::Error> {
    serializer.serialize_str(workshop.name())
}

fn cause_by_name<S: Serializer>(cause: &Cause, serializer: S) -> Result<S::Ok, S::Error> {
    serializer.serialize_str(cause.name())
}

#[derive(Clone, Debug, PartialEq, Serialize)]
pub struct Event {
    pub turn: Turn,
    pub actor: Actor,
    /// Where the actor stands afterwards.
    #[serde(flatten)]
    pub tile: Tile,
    /// The index of the order or action that was being carried out.
    #[serde(skip)]
    pub origin: Option<u32>,
    /// Whether this is what the actor spent the turn on, and not a consequence.
    #[serde(skip)]
    pub is_deed: bool,
    #[serde(flatten)]
    pub happening: Happening,
}

/// Adds a batch to `events`, and drops all but the last of the earlier ones, which nobody would see.
pub fn keep_recent(events: &mut Vec<Event>, batch: Vec<Event>) {
    const MOST_EARLIER: usize = 1 << 14;
    events.drain(..events.len().saturating_sub(MOST_EARLIER));
    events.extend(batch);
}

#[derive(Resource, Default)]
pub(super) struct Journal {
    pub listening: bool,
    pub events: Vec<Event>,
}

impl Journal {
    /// With nobody listening the event is never built, and costs one predictable branch.
    #[inline(always)]
    pub fn note(&mut self, event: impl FnOnce() -> Event) {
        if self.listening {
            self.events.push(event());
        }
    }
}

impl fmt::Display for Landing {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Nothing => "dumps nothing",
            Self::Piled => "dumps to the left",
            Self::Swallowed => "dumps to the left, where it sinks",
            Self::Kept => "can't dump into solid rock",
        })
    }
}

impl fmt::Display for Happening {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Walked { direction } => write!(f, "walks {}", direction.name()),
            Self::Wrote { text } => write!(f, "writes {}", quoted(&shortened(text, 60))),
            Self::Read { text } => write!(f, "reads {}", quoted(&shortened(text, 60))),
            Self::Mined { opened: true, load, .. } => write!(f, "breaks the wall, carries {load}"),
            Self::Mined { took: true, load, .. } => write!(f, "takes a rock, carries {load}"),
            Self::Mined { load, .. } => write!(f, "finds no rock, carries {load}"),
            Self::Dumped { landing, load } => write!(f, "{landing}, carries {load}"),
            Self::Built { workshop } => write!(f, "builds the {}", workshop.name()),
            Self::Removed { workshop } => write!(f, "removes the {}", workshop.name()),
            Self::Ordered { routine } => write!(f, "is given routine {routine}"),
            Self::Appraised { landing, load } => {
                write!(f, "is appraised and {landing}, carries {load}")
            }
            Self::Jailed => write!(f, "is held in the jail"),
            Self::Freed { prisoner } => write!(f, "frees {}", prisoner.name),
            Self::Loitered => write!(f, "loiters at the mayor's office"),
            Self::PulledLever => write!(f, "pulls the lever"),
            Self::Bore { child } => write!(f, "welcomes {}", child.name),
            Self::Swapped { load, pile } => {
                write!(f, "leaves {pile} at the stockpile, carries {load}")
            }
            Self::Multiplied { by, load } => write!(f, "multiplies by {by}, carries {load}"),
            Self::Crushed { by, landing, load } => {
                write!(f, "divides by {by} and {landing}, carries {load}")
            }
            Self::Died { cause } => write!(f, "dies: {}", cause.story()),
            Self::Pushed { direction, first, crates: 1 } => {
                write!(f, "pushes {} {}", first.name, direction.name())
            }
            Self::Pushed { direction, crates, .. } => {
                write!(f, "pushes {} {}", counted(*crates, "crate"), direction.name())
            }
            Self::Pulled { direction, follower } => {
                write!(f, "pulls {} {}", follower.name, direction.name())
            }
            Self::Blocked { direction } => write!(f, "is blocked going {}", direction.name()),
            Self::Switched { grip } => write!(f, "switches to {grip}"),
            Self::Waited => write!(f, "waits"),
            Self::Transferred { value, giver, taker, copied } => {
                let verb = if *copied { "copies" } else { "moves" };
                write!(f, "{verb} {value} from {} to {}", giver.name, taker.name)
            }
            Self::Commanded { code } => {
                write!(f, "runs {code} ({})", Command::from_code(*code).name())
            }
        }
    }
}

impl fmt::Display for Event {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.actor.name {
            Name::Dwarf(_) => {
                write!(f, "{} on tile {} {}", self.actor.name, self.tile.x, self.happening)
            }
            _ => write!(f, "{} at {} {}", self.actor.name, self.tile, self.happening),
        }
    }
}
