//! Finding the turn on which an order or an action first runs, and how things stand after it.

use crate::{
    lang::Program,
    platform::{Deadline, Work},
    scenario::with_code,
    sim::{Actor, Edit, Place, Replay, RunView, Setup, Turn, sokolang::PLAYER},
    source::counted,
    terrain::Tile,
};

/// The search is given up after about this many events.
const MOST_EVENTS: usize = 1 << 21;
const ORDERS_AT_ONCE: u64 = 1024;

/// What is known of an instruction.
#[derive(Clone, Debug)]
pub enum Finding {
    Runs(Moment),
    /// The run ends without it.
    Never,
    NotBy(Turn),
}

/// An instruction's first run.
#[derive(Clone, Debug)]
pub struct Moment {
    pub first_turn: Turn,
    /// An action with a count takes several turns.
    pub last_turn: Turn,
    pub actor: Actor,
    pub tile: Tile,
    /// Where the actor is and what he has afterwards, to follow his name.
    pub state: String,
}

/// A search in a copy of the run.
pub struct FirstRun {
    replay: Replay,
    edits: Vec<(Turn, Edit)>,
    instruction: u32,
    limit: Turn,
    events_seen: usize,
    /// Once the turn is known, the replay is a second one, which stops there.
    found: Option<(Turn, Actor)>,
}

impl FirstRun {
    pub fn new(
        setup: Setup,
        edits: Vec<(Turn, Edit)>,
        instruction: u32,
        limit: Turn,
    ) -> Option<Self> {
        let mut replay = Replay::new(setup, edits.clone()).ok()?;
        replay.simulation.report_events(true);
        Some(Self { replay, edits, instruction, limit, events_seen: 0, found: None })
    }

    /// Takes one step, and gives the result if that is known now.
    pub fn step(&mut self) -> Option<Finding> {
        let Some((first_turn, actor)) = self.found else { return self.search() };
        let run = self.replay.simulation.view();
        let repeats = match run.program() {
            Program::Armok(_) => 1,
            Program::Sokolang(program) => program.steps[self.instruction as usize].count,
        };
        let last_turn = (first_turn + (repeats - 1).min(MOST_EVENTS as u64)).min(self.limit);
        if run.is_before(last_turn) {
            self.replay.advance_toward(last_turn);
            return None;
        }
        let tile = run.tile_of(actor.spawn_order).unwrap_or_default();
        let state = state_of(run, actor).unwrap_or_default();
        Some(Finding::Runs(Moment { first_turn, last_turn: run.turn(), actor, tile, state }))
    }

    fn search(&mut self) -> Option<Finding> {
        let run = self.replay.simulation.view();
        if run.halt().is_some() {
            return Some(Finding::Never);
        }
        if run.turn() >= self.limit || self.events_seen > MOST_EVENTS {
            return Some(Finding::NotBy(run.turn()));
        }
        let until = self.limit.min(run.turn() + (ORDERS_AT_ONCE / run.crowd()).max(1));
        self.replay.advance_toward(until);
        let events = self.replay.simulation.take_events();
        self.events_seen += events.len();
        let deed = events
            .iter()
            .find(|event| event.is_deed && event.instruction == Some(self.instruction))?;
        self.found = Some((deed.turn, deed.actor));
        let setup = self.replay.simulation.view().setup().clone();
        match Replay::new(setup, self.edits.clone()) {
            Ok(replay) => self.replay = replay,
            Err(_) => return Some(Finding::Never),
        }
        None
    }
}

impl Work for FirstRun {
    type Output = Finding;

    fn advance(&mut self, deadline: Deadline) -> Option<Finding> {
        loop {
            let finding = self.step();
            if finding.is_some() || deadline.has_passed() {
                return finding;
            }
        }
    }

    fn progress(&self) -> f32 {
        self.events_seen as f32 / MOST_EVENTS as f32
    }
}

fn state_of(run: RunView, actor: Actor) -> Option<String> {
    let as_character = |code: i64| {
        let character = char::from_u32(code.try_into().ok()?)?;
        (!character.is_control() || character == '\n').then(|| with_code(character))
    };
    Some(match run.place() {
        Place::Cave(cave) => {
            let dwarf = cave.dwarf(actor.spawn_order)?;
            let x = dwarf.tile.x;
            match (dwarf.life.death(), as_character(dwarf.load)) {
                (Some(death), _) => format!("dies on tile {x}, {}", death.cause.manner()),
                (None, Some(character)) => format!("is on tile {x} with {character}"),
                (None, None) => format!("is on tile {x} with {}", counted(dwarf.load, "rock")),
            }
        }
        Place::Yard(yard) => {
            let top = yard.stack(yard.stack_of(PLAYER.spawn_order)).next();
            let top = top.map(|value| as_character(value).unwrap_or(value.to_string()));
            let stack = top.map_or("an empty stack".into(), |top| format!("{top} on top"));
            format!("is at {}, set to {}, with {stack}", yard.player(), yard.grip())
        }
    })
}
