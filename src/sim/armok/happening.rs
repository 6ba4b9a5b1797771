//! What can happen to a dwarf, and how traces tell of it.

use std::fmt;

use serde::{Serialize, Serializer, ser::SerializeMap};

use super::dwarf::Cause;
use crate::{
    lang::{Formula, Reported, Rocks, WorkshopKind, sokolang::Direction},
    sim::{journal::EventKind, roster::Actor},
    source::quoted,
};

/// What a dwarf did, or what was done to him. Scripts depend on its JSON.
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
        workshop: WorkshopKind,
    },
    Removed {
        #[serde(serialize_with = "by_name")]
        workshop: WorkshopKind,
    },
    /// He was given a routine.
    Ordered {
        routine: Rocks,
    },
    Jailed,
    Freed {
        prisoner: Actor,
    },
    /// Work at a mayor's office that has a pile.
    Loitered,
    PulledLever,
    #[serde(rename = "bore")]
    Bred {
        child: Actor,
    },
    Died {
        #[serde(serialize_with = "cause_by_name")]
        cause: Cause,
    },
    #[serde(untagged)]
    Calculated(Calculation),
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

impl Landing {
    /// Whether any rock left the dwarf's hands.
    pub fn is_thrown(self) -> bool {
        matches!(self, Self::Piled | Self::Swallowed)
    }
}

/// Work at a workshop that has a [`Formula`].
#[derive(Clone, Debug, PartialEq)]
pub struct Calculation {
    pub workshop: WorkshopKind,
    pub pile_before: Rocks,
    pub pile: Rocks,
    pub landing: Landing,
    pub load: Rocks,
}

impl Calculation {
    pub fn formula(&self) -> &'static Formula {
        let crate::lang::Work::Calculate(formula) = &self.workshop.facts().work else {
            unreachable!("only a workshop with a formula calculates");
        };
        formula
    }

    /// One of the formula's texts, with its numbers written by `number`.
    pub fn fill_in(&self, text: &str, number: impl Fn(Rocks) -> String) -> String {
        text.replace("{by}", &number(self.pile_before))
            .replace("{pile}", &number(self.pile))
            .replace("{landing}", &self.landing.to_string())
    }
}

impl Serialize for Calculation {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let Formula { event, reports, .. } = self.formula();
        let mut map = serializer.serialize_map(None)?;
        map.serialize_entry("event", event)?;
        for reported in *reports {
            match reported {
                Reported::By => map.serialize_entry("by", &self.pile_before)?,
                Reported::Landing => map.serialize_entry("landing", &self.landing)?,
                Reported::Load => map.serialize_entry("load", &self.load)?,
                Reported::Pile => map.serialize_entry("pile", &self.pile)?,
            }
        }
        map.end()
    }
}

fn by_name<S: Serializer>(workshop: &WorkshopKind, serializer: S) -> Result<S::Ok, S::Error> {
    serializer.serialize_str(workshop.name())
}

fn cause_by_name<S: Serializer>(cause: &Cause, serializer: S) -> Result<S::Ok, S::Error> {
    serializer.serialize_str(cause.name())
}

impl Happening {
    pub fn kind(&self) -> EventKind {
        match self {
            Self::Walked { .. } => EventKind::Walked,
            Self::Wrote { .. } => EventKind::Wrote,
            Self::Read { .. } => EventKind::Read,
            Self::Mined { .. } => EventKind::Mined,
            Self::Dumped { .. } => EventKind::Dumped,
            Self::Built { .. } => EventKind::Built,
            Self::Removed { .. } => EventKind::Removed,
            Self::Bred { .. } => EventKind::Bred,
            Self::Died { .. } => EventKind::Died,
            Self::Ordered { .. }
            | Self::Jailed
            | Self::Freed { .. }
            | Self::Loitered
            | Self::PulledLever
            | Self::Calculated(_) => EventKind::Worked,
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
            Self::Wrote { text } => write!(f, "writes {}", quoted(text)),
            Self::Read { text } => write!(f, "reads {}", quoted(text)),
            Self::Mined { opened: true, load, .. } => write!(f, "breaks the wall, carries {load}"),
            Self::Mined { took: true, load, .. } => write!(f, "takes a rock, carries {load}"),
            Self::Mined { load, .. } => write!(f, "finds no rock, carries {load}"),
            Self::Dumped { landing, load } => write!(f, "{landing}, carries {load}"),
            Self::Built { workshop } => write!(f, "builds the {}", workshop.name()),
            Self::Removed { workshop } => write!(f, "removes the {}", workshop.name()),
            Self::Ordered { routine } => write!(f, "is given routine {routine}"),
            Self::Jailed => write!(f, "is held in the jail"),
            Self::Freed { prisoner } => write!(f, "frees {}", prisoner.name),
            Self::Loitered => write!(f, "loiters at the mayor's office"),
            Self::PulledLever => write!(f, "pulls the lever"),
            Self::Bred { child } => write!(f, "welcomes {}", child.name),
            Self::Died { cause } => write!(f, "dies: {}", cause.story()),
            Self::Calculated(work) => {
                let story = work.fill_in(work.formula().story, |number| number.to_string());
                write!(f, "{story}, carries {}", work.load)
            }
        }
    }
}
