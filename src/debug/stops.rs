//! What a run can stop at: breakpoints, watches, and the goals of "run until".

use bevy_ecs::prelude::Resource;

use crate::{
    lang::{Language, Program, armok::Order, sokolang::StackName},
    sim::{EventKind, Name, Place, RunView, SpawnOrder, TurnEvent, armok},
    terrain::Tile,
};

/// The breakpoints and watches that the user has set.
#[derive(Resource, Clone, Default)]
pub struct Stops(pub Vec<Stop>);

impl Stops {
    pub fn has(&self, stop: Stop) -> bool {
        self.0.contains(&stop)
    }

    pub fn toggle(&mut self, stop: Stop) {
        match self.0.iter().position(|&other| other == stop) {
            Some(index) => drop(self.0.remove(index)),
            None => self.0.push(stop),
        }
    }

    /// Moves the stops to their places in a changed program, and drops those in the changed part.
    pub(super) fn carry_over(&mut self, old: &Program, new: &Program) {
        if !old.has_instructions_of(new) {
            self.0 = self.0.iter().filter_map(|stop| stop.carried_over(old, new)).collect();
        }
    }
}

/// One thing to stop at.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Stop {
    /// Somebody is about to carry out the order or action with this index.
    Instruction(u32),
    /// Somebody, or a crate, arrives on a tile.
    Tile(Tile),
    Pile(i32),
    Load(SpawnOrder),
    Top(StackName),
    /// A milestone of the dwarf who is named, or else of anybody.
    Until(Milestone, Option<SpawnOrder>),
}

/// A kind of moment that "run until" can look for.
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
    /// The milestones that a run in `language` can reach.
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

    fn is_reached(self, event: &TurnEvent, run: RunView) -> bool {
        let order = |instruction: Option<u32>| run.cave()?.order(instruction?);
        let next = || order(next_instruction(run, event.actor.spawn_order));
        let kind = event.kind();
        match self {
            Self::Dies => kind == EventKind::Died,
            Self::StopsMining => kind == EventKind::Mined && next() != Some(Order::Mine),
            Self::StopsDumping => kind == EventKind::Dumped && next() != Some(Order::Dump),
            Self::AboutToWork => next() == Some(Order::Work),
            Self::ChangesTask => next().is_some() && next() != order(event.instruction),
            Self::Trades => kind == EventKind::Read || kind == EventKind::Wrote,
            Self::Transfer => kind == EventKind::Transferred,
            Self::Command => kind == EventKind::Commanded,
            Self::Output => kind == EventKind::Wrote,
            Self::Blocked => kind == EventKind::Blocked,
        }
    }
}

/// The order or action that `actor` is about to begin.
fn next_instruction(run: RunView, actor: SpawnOrder) -> Option<u32> {
    match run.place() {
        Place::Cave(cave) => cave.dwarf(actor)?.next_instruction(),
        Place::Yard(yard) => {
            let Program::Sokolang(program) = run.program() else { return None };
            let (next, repeats_left) = yard.next_action()?;
            (program.steps.get(next as usize)?.count == repeats_left).then_some(next)
        }
    }
}

/// Whether `next` begins a later round of the group in which `instruction` is written.
fn repeats(program: &Program, next: u32, instruction: u32) -> bool {
    let place = program.span_of(instruction);
    let starts_round =
        || matches!(program, Program::Armok(it) if it.round_starts.binary_search(&next).is_ok());
    next > instruction
        && program.span_of(next) == place
        && (program.span_of(next - 1) != place || starts_round())
}

impl Stop {
    /// A breakpoint on the order or action at `offset` of the source, or else on the next one.
    pub fn at_offset(program: &Program, offset: usize) -> Option<Self> {
        // A group's later rounds come back to places that its first round may have left out.
        let later = program.instructions().filter(|(_, span)| span.end() > offset);
        let (index, _) = later.min_by_key(|(_, span)| span.start())?;
        Some(Self::Instruction(index))
    }

    /// The same stop in a changed program, unless its place is in the changed part.
    fn carried_over(self, old: &Program, new: &Program) -> Option<Self> {
        let Self::Instruction(instruction) = self else { return Some(self) };
        let span = old.span_of(instruction)?;
        let old = old.source().text();
        let text = new.source().text();
        let offset = if text.starts_with(&old[..span.end()]) {
            span.start()
        } else {
            text.strip_suffix(&old[span.start()..])?.len()
        };
        Self::at_offset(new, offset)
    }

    /// The value that this stop watches.
    pub fn reading(self, run: RunView) -> Option<i64> {
        match self {
            Self::Pile(x) => Some(run.cave()?.spot(x)?.rocks),
            Self::Load(dwarf) => Some(run.cave()?.dwarf(dwarf)?.load),
            Self::Top(stack) => run.yard()?.stack(stack).next(),
            Self::Tile(tile) => Some(run.yard()?.crate_at(tile)?.0.0.into()),
            Self::Instruction(_) | Self::Until(..) => None,
        }
    }

    /// What the stop is on, to follow "Break on" or "Watch".
    pub fn describe(self, run: RunView) -> String {
        match self {
            Self::Instruction(instruction) => {
                run.program().describe(run.program().span_of(instruction).unwrap_or_default())
            }
            Self::Tile(tile) if run.cave().is_some() => format!("tile {}", tile.x),
            Self::Tile(tile) => format!("tile {tile}"),
            Self::Pile(x) => format!("the pile on tile {x}"),
            Self::Load(dwarf) => match run.cave().and_then(|cave| cave.dwarf(dwarf)) {
                Some(dwarf) => format!("the load of dwarf {}", dwarf.id),
                None => "the load of an unborn dwarf".into(),
            },
            Self::Top(stack) => format!("the top of stack {stack}"),
            Self::Until(milestone, _) => milestone.name().into(),
        }
    }

    /// Why the run stops here after a turn with these events. `before` is the reading before that turn.
    pub(super) fn reason(
        self,
        before: Option<i64>,
        events: &[TurnEvent],
        run: RunView,
    ) -> Option<StopReason> {
        let after = self.reading(run);
        match self {
            Self::Instruction(instruction) => {
                let actors = events.iter().flat_map(|event| match event.in_cave() {
                    Some(&armok::Happening::Bred { child }) => [event.actor, child],
                    _ => [event.actor; 2],
                });
                let is_due =
                    |next| next == instruction || repeats(run.program(), next, instruction);
                let mut due = actors
                    .filter(|actor| next_instruction(run, actor.spawn_order).is_some_and(is_due));
                Some(StopReason::AboutToRun(due.next()?.name, self))
            }
            Self::Tile(_) if after.is_some() && after != before => {
                Some(StopReason::CrateArrived(self))
            }
            Self::Tile(tile) => {
                let moves = [EventKind::Walked, EventKind::Pushed, EventKind::Pulled];
                let event = events
                    .iter()
                    .find(|event| moves.contains(&event.kind()) && event.tile == tile)?;
                Some(StopReason::Arrived(event.actor.name, self))
            }
            Self::Pile(_) | Self::Load(_) | Self::Top(_) => {
                (after != before).then_some(StopReason::Changed(self, [before, after]))
            }
            Self::Until(milestone, who) => {
                let is_theirs =
                    |event: &TurnEvent| who.is_none_or(|who| who == event.actor.spawn_order);
                let event = events
                    .iter()
                    .find(|event| is_theirs(event) && milestone.is_reached(event, run))?;
                Some(StopReason::Reached(milestone, event.clone()))
            }
        }
    }
}

/// Why the run has stopped by itself.
#[derive(Clone, Debug, PartialEq)]
pub enum StopReason {
    AboutToRun(Name, Stop),
    Arrived(Name, Stop),
    CrateArrived(Stop),
    /// A watched value went from the first of these values to the second.
    Changed(Stop, [Option<i64>; 2]),
    Reached(Milestone, TurnEvent),
}

impl StopReason {
    pub fn describe(&self, run: RunView) -> String {
        use Milestone::*;
        match self {
            Self::AboutToRun(who, stop) => format!("{who} is about to do {}", stop.describe(run)),
            Self::Arrived(who, stop) => format!("{who} arrives on {}", stop.describe(run)),
            Self::CrateArrived(stop) => format!("a crate arrives on {}", stop.describe(run)),
            Self::Changed(stop, values) => {
                let [before, after] =
                    values.map(|value| value.map_or("nothing".into(), |value| value.to_string()));
                format!("{} went from {before} to {after}", stop.describe(run))
            }
            Self::Reached(
                milestone @ (StopsMining | StopsDumping | AboutToWork | ChangesTask),
                event,
            ) => {
                format!("{} {}", event.actor.name, milestone.name())
            }
            Self::Reached(_, event) => event.to_string(),
        }
    }
}
