//! What the player and the crates can do, and how traces tell of it.

use std::fmt;

use serde::Serialize;

use super::{command::Command, pieces::Grip};
use crate::{
    lang::sokolang::Direction,
    sim::{journal::EventKind, roster::Actor},
    source::{counted, quoted, shortened},
};

/// What the player or a crate did. Scripts depend on its JSON.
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
    /// The operands are top first. The result is what it has pushed.
    Commanded {
        code: i64,
        operands: Box<[i64]>,
        result: Option<i64>,
    },
}

impl Happening {
    pub fn kind(&self) -> EventKind {
        match self {
            Self::Walked { .. } => EventKind::Walked,
            Self::Wrote { .. } => EventKind::Wrote,
            Self::Read { .. } => EventKind::Read,
            Self::Pushed { .. } => EventKind::Pushed,
            Self::Pulled { .. } => EventKind::Pulled,
            Self::Blocked { .. } => EventKind::Blocked,
            Self::Switched { .. } => EventKind::Switched,
            Self::Waited => EventKind::Waited,
            Self::Transferred { .. } => EventKind::Transferred,
            Self::Commanded { .. } => EventKind::Commanded,
        }
    }
}

impl fmt::Display for Happening {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Walked { direction } => write!(f, "walks {}", direction.name()),
            Self::Wrote { text } => write!(f, "writes {}", quoted(&shortened(text, 60))),
            Self::Read { text } => write!(f, "reads {}", quoted(&shortened(text, 60))),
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
            Self::Commanded { code, operands, result } => {
                let command = Command::from_code(*code);
                write!(f, "runs {code} ({})", command.name())?;
                match (&**operands, command.symbol()) {
                    ([a, b], Some(symbol)) => write!(f, " on {a} {symbol} {b}")?,
                    ([a], _) if command == Command::Test => {
                        write!(f, " on {a}, which is {}", *a != 0)?
                    }
                    ([a], _) => write!(f, " on {a}")?,
                    _ => {}
                }
                result.map_or(Ok(()), |result| write!(f, ", pushes {result}"))
            }
        }
    }
}
