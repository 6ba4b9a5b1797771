//! Finding the turn on which an order or an action first runs, and how things stand after it.

use std::{fmt, ops::RangeInclusive};

use crate::{
    debug::Replay,
    lang::{
        Program, WorkshopKind,
        armok::{Order, counted_orders},
        sokolang::StackName,
    },
    scenario::with_code,
    sim::{
        Actor, Budget, Edit, Name, Place, RunView, Setup, Turn, TurnEvent,
        armok::Happening,
        sokolang::{self, PLAYER},
    },
    source::counted,
    terrain::Tile,
};

/// What is known of an instruction.
#[derive(Clone, Debug)]
pub enum Reached {
    Yes(FirstRun),
    /// The run ends without it.
    Never,
    NotBy(Turn),
}

/// The result prints as a sentence, in which backticks mark code.
impl fmt::Display for Reached {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Never => write!(f, "The run ends before it gets to the cursor."),
            Self::NotBy(turn) => write!(f, "The run has not got to the cursor by turn {turn}."),
            Self::Yes(FirstRun { first_turn, last_turn, actor, state, .. }) => {
                if first_turn == last_turn {
                    write!(f, "Turn {first_turn}: ")?;
                } else {
                    write!(f, "Turns {first_turn} to {last_turn}: ")?;
                }
                let article = if actor.name == Name::Player { "the " } else { "" };
                write!(f, "{article}{} {state}.", actor.name)
            }
        }
    }
}

/// An instruction's first run.
#[derive(Clone, Debug)]
pub struct FirstRun {
    pub first_turn: Turn,
    /// An action with a count takes several turns.
    pub last_turn: Turn,
    pub actor: Actor,
    pub tile: Tile,
    /// Where the actor is and what he has afterwards, to follow his name.
    pub state: String,
    /// More sentences, for a hover: about the workshop of a `w`, or the stacks.
    pub details: Vec<String>,
}

/// The order or action that ends at `offset` or holds it, or else the one that starts there.
pub fn instruction_at(program: &Program, offset: usize) -> Option<u32> {
    let (index, span) = program.instructions().find(|(_, span)| offset <= span.end())?;
    (span.start() <= offset).then_some(index)
}

/// A search in a copy of the run.
pub struct FirstRunSearch {
    /// The scout looks at events, and may go past the turn that it finds.
    scout: Replay,
    /// The follower goes straight to the turn that the scout has found.
    follower: Replay,
    /// The instructions that are written as one. In a plain program there is only one.
    instructions: RangeInclusive<u32>,
    limit: Turn,
    /// Who has begun on them, and his first and last turn so far.
    found: Option<(Actor, Turn, Turn)>,
    last_deed: Option<TurnEvent>,
    is_scouting: bool,
}

impl FirstRunSearch {
    /// How many orders or actions a search in the background may take.
    pub const BUDGET: u64 = 1 << 21;

    /// The search gives up at the turn `limit`, or after this many `orders`.
    pub fn new(
        setup: Setup,
        edits: &[(Turn, Edit)],
        instruction: u32,
        limit: Turn,
        orders: u64,
    ) -> Option<Self> {
        let instructions = instruction..=setup.land.program.last_written_with(instruction);
        let scout = Replay::new(setup.clone(), edits, Budget::orders(orders)).ok()?;
        let follower = Replay::new(setup, edits, Budget::orders(2 * orders)).ok()?;
        Some(Self {
            scout,
            follower,
            instructions,
            limit,
            found: None,
            last_deed: None,
            is_scouting: true,
        })
    }

    /// Takes one step, and gives the result if that is known now.
    pub fn step(&mut self) -> Option<Reached> {
        if self.is_scouting {
            self.is_scouting = self.search().is_some();
            return None;
        }
        let Some((actor, first_turn, last_turn)) = self.found else {
            let run = self.scout.run();
            return Some(run.halt().map_or(Reached::NotBy(run.turn()), |_| Reached::Never));
        };
        if self.follower.skip_toward(last_turn.min(self.limit)) {
            return None;
        }
        let run = self.follower.run();
        let tile = run.tile_of(actor.spawn_order).unwrap_or_default();
        let state = state_of(run, actor).unwrap_or_default();
        let details = match run.place() {
            Place::Cave(_) => {
                Vec::from_iter(self.last_deed.as_ref().and_then(|deed| work_of(run, deed)))
            }
            Place::Yard(yard) => {
                yard.stack_names().into_iter().map(|name| stack_of(yard, name)).collect()
            }
        };
        Some(Reached::Yes(FirstRun {
            first_turn,
            last_turn: run.turn(),
            actor,
            tile,
            state,
            details,
        }))
    }

    /// Looks through some more turns. Gives `None` once there is no more to find.
    fn search(&mut self) -> Option<()> {
        let program = self.scout.run().program().clone();
        for deed in self.scout.observe_toward(self.limit)?.iter().filter(|event| event.is_deed) {
            let is_his = self.found.is_none_or(|(actor, ..)| actor == deed.actor);
            match (deed.instruction.filter(|it| self.instructions.contains(it)), &program) {
                (Some(instruction), _) if is_his => {
                    let (.., last_turn) =
                        self.found.get_or_insert((deed.actor, deed.turn, deed.turn));
                    *last_turn = deed.turn;
                    self.last_deed = Some(deed.clone());
                    if instruction == *self.instructions.end() {
                        if let Program::Sokolang(program) = &program {
                            *last_turn =
                                deed.turn + (program.steps[instruction as usize].count - 1);
                        }
                        return None;
                    }
                }
                // A dwarf comes back from a call, but the player has left the piece.
                (None, Program::Sokolang(_)) if self.found.is_some() => return None,
                _ => {}
            }
        }
        Some(())
    }
}

/// The character with this code in words, if that is one which a person would write.
pub(super) fn as_character(code: i64) -> Option<String> {
    let character = char::from_u32(code.try_into().ok()?)?;
    (!character.is_control() || character == '\n').then(|| with_code(character))
}

fn state_of(run: RunView, actor: Actor) -> Option<String> {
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

/// The workshop at which `deed` is done, its pile and the routine that it calls, if that is a `w`.
fn work_of(run: RunView, deed: &TurnEvent) -> Option<String> {
    let (cave, Program::Armok(program)) = (run.cave()?, run.program()) else { return None };
    let spot = cave
        .spot(deed.tile.x)
        .filter(|_| deed.instruction.and_then(|it| cave.order(it)) == Some(Order::Work))?;
    let (workshop, pile) = match deed.in_cave()? {
        Happening::Built { workshop } => {
            return Some(format!("He builds the {}.", workshop.name()));
        }
        Happening::Removed { workshop } => {
            return Some(format!("The {} has no pile, so he removes it.", workshop.name()));
        }
        Happening::Calculated(work) => (work.workshop, work.pile_before),
        &Happening::Ordered { routine } => (WorkshopKind::Manager, routine),
        _ => (spot.workshop?, spot.rocks),
    };
    let index = usize::try_from(pile - 1).ok();
    let call = match index.and_then(|index| program.routines.get(index)) {
        _ if !matches!(workshop, WorkshopKind::Manager | WorkshopKind::Nursery) => String::new(),
        Some(routine) => {
            let sign = if routine.has_dwarf { '+' } else { '-' };
            let orders = counted_orders(program.orders_of(routine), 40);
            format!(" That calls routine {pile}: `{sign}{orders}`.")
        }
        None => format!(" There is no routine {pile}."),
    };
    Some(format!("He works at the {}, whose pile is {pile}.{call}", workshop.name()))
}

fn stack_of(yard: sokolang::View, name: StackName) -> String {
    const MOST_SHOWN: usize = 12;
    let values = yard.stack(name);
    let more = values.len().checked_sub(MOST_SHOWN).filter(|&more| more > 0);
    let shown = Vec::from_iter(values.take(MOST_SHOWN).map(|value| value.to_string())).join(",");
    format!("`{name}:{shown}`{}", more.map(|more| format!(" and {more} more")).unwrap_or_default())
}
