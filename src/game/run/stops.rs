//! What a run can stop at: breakpoints, watches, and the goals of "run until".

use crate::{
    lang::{
        Language, Program,
        armok::Order,
        sokolang::{StackName, StepKind},
    },
    sim::{Event, Happening, History, Simulation, SpawnOrder},
    source::Position,
    terrain::Tile,
};

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Stop {
    /// Somebody is about to carry out the order or action with this index.
    Source(u32),
    /// Somebody, or a crate, arrives on a tile.
    Tile(Tile),
    Pile(i32),
    Load(SpawnOrder),
    Top(StackName),
    /// With no dwarf named, any will do.
    Until(Milestone, Option<SpawnOrder>),
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Milestone {
    Dies,
    StopsMining,
    StopsDumping,
    AboutToWork,
    ChangesTask,
    Trades,
    Transfer,
    Command,
    Output,
    Blocked,
}

impl Milestone {
    pub fn of(language: Language) -> &'static [Self] {
        match language {
            Language::Armok => &[
                Self::Dies,
                Self::StopsMining,
                Self::StopsDumping,
                Self::AboutToWork,
                Self::ChangesTask,
                Self::Trades,
            ],
            Language::Sokolang => &[Self::Transfer, Self::Command, Self::Output, Self::Blocked],
        }
    }

    pub fn name(self) -> &'static str {
        match self {
            Self::Dies => "dies",
            Self::StopsMining => "stops mining",
            Self::StopsDumping => "stops dumping",
            Self::AboutToWork => "is about to work",
            Self::ChangesTask => "starts another kind of order",
            Self::Trades => "trades",
            Self::Transfer => "a transfer",
            Self::Command => "a command",
            Self::Output => "output",
            Self::Blocked => "a blocked move",
        }
    }

    fn is_reached(self, event: &Event, simulation: &Simulation) -> bool {
        let order = |origin: Option<u32>| simulation.armok()?.order(origin?);
        let (last, next) =
            (|| order(event.origin), || order(next_origin(simulation, event.actor.order)));
        match (self, &event.happening) {
            (Self::Dies, Happening::Died { .. })
            | (Self::Trades, Happening::Read { .. })
            | (Self::Trades | Self::Output, Happening::Wrote { .. })
            | (Self::Transfer, Happening::Transferred { .. })
            | (Self::Command, Happening::Commanded { .. })
            | (Self::Blocked, Happening::Blocked { .. }) => true,
            (Self::StopsMining, Happening::Mined { .. }) => next() != Some(Order::Mine),
            (Self::StopsDumping, Happening::Dumped { .. }) => next() != Some(Order::Dump),
            (Self::AboutToWork, _) => next() == Some(Order::Work),
            (Self::ChangesTask, _) => next().is_some() && next() != last(),
            _ => false,
        }
    }
}

/// The order or action that `actor` is about to begin.
fn next_origin(simulation: &Simulation, actor: SpawnOrder) -> Option<u32> {
    match (simulation.program(), simulation.sokolang()) {
        (Program::Sokolang(program), Some(yard)) => {
            let (next, repeats_left) = yard.next_action()?;
            (program.steps.get(next as usize)?.count == repeats_left).then_some(next)
        }
        _ => simulation.armok()?.dwarf(actor)?.next_origin(),
    }
}

/// Takes one turn, and gives its events and the reason to stop after it, if there is one.
pub(super) fn take_turn(history: &mut History, stops: &[Stop]) -> (Vec<Event>, Option<String>) {
    let readings: Vec<_> = stops.iter().map(|stop| stop.reading(history.simulation())).collect();
    let events = history.advance_toward(history.turn() + 1);
    let reason = |(stop, before): (&Stop, _)| stop.reason(before, &events, history.simulation());
    let hit = stops.iter().zip(readings).find_map(reason);
    (events, hit)
}

impl Stop {
    /// A breakpoint on the order or action at `offset` of the source, or else on the next one.
    pub fn at_offset(program: &Program, offset: usize) -> Option<Self> {
        let is_action = |index: &u32| match program {
            Program::Sokolang(program) => {
                matches!(program.steps[*index as usize].kind, StepKind::Act(_))
            }
            Program::Armok(_) => true,
        };
        let places = (0..).map_while(|index| Some((index, program.span_of(index)?)));
        places
            .filter(|(_, span)| span.end() > offset)
            .map(|(index, _)| index)
            .find(is_action)
            .map(Self::Source)
    }

    /// The same stop in a changed program, unless its place is in the changed part.
    pub(super) fn carried_over(self, old: &Program, new: &Program) -> Option<Self> {
        let Self::Source(origin) = self else { return Some(self) };
        let (span, old, text) = (old.span_of(origin)?, old.source().text(), new.source().text());
        let offset = if text.starts_with(&old[..span.end()]) {
            span.start()
        } else {
            text.strip_suffix(&old[span.start()..])?.len()
        };
        Self::at_offset(new, offset)
    }

    /// The value that this watches.
    pub fn reading(self, simulation: &Simulation) -> Option<i64> {
        match self {
            Self::Pile(x) => Some(simulation.armok()?.spot(x)?.rocks),
            Self::Load(dwarf) => Some(simulation.armok()?.dwarf(dwarf)?.load),
            Self::Top(stack) => simulation.sokolang()?.stack(stack).next(),
            Self::Tile(tile) => Some(simulation.sokolang()?.crate_at(tile)?.0.0.into()),
            Self::Source(_) | Self::Until(..) => None,
        }
    }

    pub fn describe(self, simulation: &Simulation) -> String {
        match self {
            Self::Source(origin) => {
                let program = simulation.program();
                let span = program.span_of(origin).unwrap_or_default();
                let Position { line, column } = Position::of(program.source().text(), span.start());
                format!("`{}` at line {line}, column {column}", program.source().slice(span))
            }
            Self::Tile(tile) if simulation.armok().is_some() => format!("tile {}", tile.x),
            Self::Tile(tile) => format!("tile {tile}"),
            Self::Pile(x) => format!("the pile on tile {x}"),
            Self::Load(order) => match simulation.armok().and_then(|cave| cave.dwarf(order)) {
                Some(dwarf) => format!("the load of dwarf {}", dwarf.id),
                None => "the load of an unborn dwarf".into(),
            },
            Self::Top(stack) => format!("the top of stack {stack}"),
            Self::Until(milestone, _) => milestone.name().into(),
        }
    }

    fn reason(
        self,
        before: Option<i64>,
        events: &[Event],
        simulation: &Simulation,
    ) -> Option<String> {
        let after = self.reading(simulation);
        match self {
            Self::Source(origin) => {
                let actors = events.iter().map(|event| match event.happening {
                    Happening::Bore { child } => [event.actor, child],
                    _ => [event.actor; 2],
                });
                let actor = actors
                    .flatten()
                    .find(|actor| next_origin(simulation, actor.order) == Some(origin))?;
                Some(format!("{} is about to do {}", actor.name, self.describe(simulation)))
            }
            Self::Tile(_) if after.is_some() && after != before => {
                Some(format!("a crate arrives on {}", self.describe(simulation)))
            }
            Self::Tile(tile) => {
                let is_move = |event: &&Event| {
                    matches!(
                        event.happening,
                        Happening::Walked { .. }
                            | Happening::Pushed { .. }
                            | Happening::Pulled { .. }
                    )
                };
                let event = events.iter().filter(is_move).find(|event| event.tile == tile)?;
                Some(format!("{} arrives on {}", event.actor.name, self.describe(simulation)))
            }
            Self::Pile(_) | Self::Load(_) | Self::Top(_) => (after != before).then(|| {
                let [before, after] = [before, after]
                    .map(|value| value.map_or("nothing".into(), |value| value.to_string()));
                format!("{} went from {before} to {after}", self.describe(simulation))
            }),
            Self::Until(milestone, who) => {
                let mut theirs =
                    events.iter().filter(|event| who.is_none_or(|who| who == event.actor.order));
                let event = theirs.find(|event| milestone.is_reached(event, simulation))?;
                Some(match milestone {
                    Milestone::StopsMining
                    | Milestone::StopsDumping
                    | Milestone::AboutToWork
                    | Milestone::ChangesTask => {
                        format!("{} {}", event.actor.name, milestone.name())
                    }
                    _ => event.to_string(),
                })
            }
        }
    }
}
