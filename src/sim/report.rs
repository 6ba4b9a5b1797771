//! A run's final state as JSON. Scripts depend on these keys.

use std::collections::BTreeMap;

use serde::Serialize;

use super::{
    armok,
    clock::{Halt, Turn},
    roster::DwarfId,
    sokolang,
    view::{Place, RunView},
};
use crate::{
    lang::{Language, Rocks, WorkshopKind},
    source::{Diagnostic, Position},
    terrain::Tile,
};

/// What `run --json` prints.
#[derive(Serialize)]
pub struct Report<'a> {
    language: Language,
    end: &'static str,
    turns: Turn,
    output: &'a str,
    size: u64,
    #[serde(skip_serializing_if = "Option::is_none")]
    error: Option<Problem>,
    #[serde(flatten)]
    state: State,
}

#[derive(Serialize)]
#[serde(untagged)]
enum State {
    Cave(Cave),
    Yard(Yard),
}

impl<'a> Report<'a> {
    pub fn of(run: RunView<'a>) -> Self {
        Self {
            language: run.program().language(),
            end: run.end().key(),
            turns: run.turn(),
            output: run.output(),
            size: run.program().size(),
            error: run.halt().and_then(Halt::diagnostic).map(Problem::of),
            state: match run.place() {
                Place::Cave(cave) => State::Cave(Cave::of(cave)),
                Place::Yard(yard) => State::Yard(Yard::of(yard)),
            },
        }
    }
}

/// An error or a warning in a JSON report.
#[derive(Serialize)]
pub struct Problem {
    message: String,
    help: Option<String>,
    file: Option<String>,
    line: Option<usize>,
    column: Option<usize>,
}

impl Problem {
    pub fn of(diagnostic: &Diagnostic) -> Self {
        let place = diagnostic.place.as_ref();
        let position = place.map(|(source, span)| source.position(*span));
        Self {
            message: diagnostic.message.clone(),
            help: diagnostic.help.clone(),
            file: place.map(|(source, _)| source.name().to_owned()),
            line: position.map(|Position { line, .. }| line),
            column: position.map(|Position { column, .. }| column),
        }
    }
}

#[derive(Serialize)]
struct Cave {
    dwarves: Vec<Dwarf>,
    tiles: Vec<CaveTile>,
}

#[derive(Serialize)]
struct Dwarf {
    id: DwarfId,
    x: i32,
    rocks: Rocks,
    held: bool,
    death: Option<Death>,
}

#[derive(Serialize)]
struct Death {
    cause: &'static str,
    turn: Turn,
}

#[derive(Serialize)]
struct CaveTile {
    x: i32,
    rocks: Rocks,
    workshop: Option<&'static str>,
}

impl Cave {
    fn of(cave: armok::View) -> Self {
        let dwarves = cave.dwarves().map(|dwarf| Dwarf {
            id: dwarf.id,
            x: dwarf.tile.x,
            rocks: dwarf.load,
            held: dwarf.life == armok::Life::Held,
            death: dwarf
                .life
                .death()
                .map(|death| Death { cause: death.cause.name(), turn: death.turn }),
        });
        let used = cave.reached().filter(|(_, spot)| spot.rocks > 0 || spot.workshop.is_some());
        let tiles = used.map(|(x, spot)| CaveTile {
            x,
            rocks: spot.rocks,
            workshop: spot.workshop.map(WorkshopKind::name),
        });
        Self { dwarves: dwarves.collect(), tiles: tiles.collect() }
    }
}

#[derive(Serialize)]
struct Yard {
    player: Tile,
    grip: sokolang::Grip,
    last_test: bool,
    crates: Vec<Crate>,
    stacks: BTreeMap<char, Vec<i64>>,
}

#[derive(Serialize)]
struct Crate {
    letter: char,
    x: i32,
    y: i32,
}

impl Yard {
    fn of(yard: sokolang::View) -> Self {
        Self {
            player: yard.player(),
            grip: yard.grip(),
            last_test: yard.last_test(),
            crates: yard
                .crates()
                .map(|(_, letter, Tile { x, y })| Crate { letter: letter.as_char(), x, y })
                .collect(),
            stacks: yard
                .stack_names()
                .into_iter()
                .map(|name| (name.as_char(), yard.stack(name).collect()))
                .collect(),
        }
    }
}
