//! Goals on a run's final state.

use std::fmt;

use serde::{Deserialize, Serialize};

use crate::{
    lang::{
        Language, Workshop,
        sokolang::{Letter, StackName},
    },
    sim::{
        Simulation,
        armok::{self, Cause, Ground},
        sokolang,
    },
    terrain::Tile,
};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Amount {
    Exactly(i64),
    AtLeast(i64),
    AtMost(i64),
}

impl Amount {
    fn admits(self, actual: i64) -> bool {
        match self {
            Self::Exactly(wanted) => actual == wanted,
            Self::AtLeast(least) => actual >= least,
            Self::AtMost(most) => actual <= most,
        }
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

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub enum Goal {
    /// The pile on a tile.
    Rocks {
        x: i32,
        count: Amount,
    },
    /// A workshop stands on this tile, or on any that has been reached or is inside the area.
    Workshop {
        kind: Workshop,
        #[serde(skip_serializing_if = "Option::is_none")]
        x: Option<i32>,
    },
    /// A tile of the cave is not solid.
    Open {
        x: i32,
    },
    /// How many dwarves died of a cause.
    Deaths {
        cause: Cause,
        count: Amount,
    },
    /// A dwarf, living or dead, is on this tile.
    Dwarf {
        x: i32,
    },
    /// The rocks that all dwarves, living or dead, carry together.
    Carried {
        count: Amount,
    },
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
    pub fn language(&self) -> Language {
        match self {
            Self::Stack { .. } | Self::Crate { .. } | Self::Player { .. } => Language::Sokolang,
            _ => Language::Armok,
        }
    }

    /// Why this can't be a goal of a program in `language`.
    pub(super) fn flaw(&self, language: Language) -> Option<String> {
        match self {
            _ if self.language() != language => Some(format!(
                "this goal is for {}, but the program is in {language}",
                self.language()
            )),
            Self::Stack { name, .. } if StackName::new(*name).is_none() => {
                Some("a stack's name is one letter or `@`".into())
            }
            Self::Crate { letter, .. } if Letter::new(*letter).is_none() => {
                Some("a crate's name is one letter".into())
            }
            _ => None,
        }
    }

    /// The tile that the goal is about, if it is about one.
    pub fn tile(&self) -> Option<Tile> {
        match *self {
            Self::Rocks { x, .. }
            | Self::Workshop { x: Some(x), .. }
            | Self::Open { x }
            | Self::Dwarf { x } => Some(Tile::new(x, 0)),
            Self::Crate { x, y, .. } | Self::Player { x, y } => Some(Tile::new(x, y)),
            _ => None,
        }
    }

    /// Whether the goal is met now, and what there is.
    pub(super) fn assess(&self, simulation: &Simulation) -> (bool, String) {
        let assessed = match (simulation.armok(), simulation.sokolang()) {
            (Some(cave), _) => self.in_cave(cave),
            (_, yard) => yard.and_then(|yard| self.in_yard(yard)),
        };
        assessed.unwrap_or_else(|| (false, "no such thing".into()))
    }

    fn in_cave(&self, cave: armok::View) -> Option<(bool, String)> {
        let counted = |amount: Amount, actual: i64| (amount.admits(actual), actual.to_string());
        Some(match *self {
            Self::Rocks { x, count } => counted(count, cave.spot(x)?.rocks),
            Self::Workshop { kind, x: Some(x) } => {
                let found = cave.spot(x)?.workshop;
                (found == Some(kind), found.map_or("none", Workshop::name).into())
            }
            Self::Workshop { kind, x: None } => {
                let mut standing = cave.workshops().into_iter().chain(cave.unreached_workshops());
                let found = standing.find(|&(_, built)| built == kind);
                (found.is_some(), found.map_or("not built".into(), |(x, _)| format!("on tile {x}")))
            }
            Self::Open { x } => {
                let is_open = !matches!(cave.spot(x)?.ground, Ground::Wall | Ground::Solid);
                (is_open, if is_open { "open" } else { "solid" }.into())
            }
            Self::Deaths { cause, count } => {
                let deaths = cave.dwarves().filter_map(|dwarf| dwarf.life.death());
                counted(count, deaths.filter(|death| death.cause == cause).count() as i64)
            }
            Self::Dwarf { x } => {
                let nearest = cave
                    .dwarves()
                    .map(|dwarf| dwarf.tile.x)
                    .min_by_key(|other| other.abs_diff(x))?;
                (nearest == x, format!("tile {nearest}"))
            }
            Self::Carried { count } => {
                counted(count, cave.dwarves().map(|dwarf| dwarf.load).fold(0, i64::saturating_add))
            }
            _ => return None,
        })
    }

    fn in_yard(&self, yard: sokolang::View) -> Option<(bool, String)> {
        Some(match self {
            Self::Stack { name, values } => {
                let stack = yard.stack(StackName::new(*name)?);
                (stack.clone().eq(values.iter().copied()), listed(stack))
            }
            Self::Crate { letter, .. } => {
                let goal = self.tile()?;
                let tiles = yard
                    .crates()
                    .filter(|(_, other, _)| other.as_char() == *letter)
                    .map(|(.., tile)| tile);
                let nearest = tiles.min_by_key(|tile| {
                    u64::from(tile.x.abs_diff(goal.x)) + u64::from(tile.y.abs_diff(goal.y))
                })?;
                (nearest == goal, format!("at {nearest}"))
            }
            Self::Player { .. } => {
                (Some(yard.player()) == self.tile(), format!("at {}", yard.player()))
            }
            _ => return None,
        })
    }
}

fn listed(values: impl ExactSizeIterator<Item = i64>) -> String {
    const MOST_SHOWN: usize = 24;
    let more = if values.len() > MOST_SHOWN { ", …" } else { "" };
    let shown: Vec<_> = values.take(MOST_SHOWN).map(|value| value.to_string()).collect();
    format!("[{}{more}]", shown.join(", "))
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
