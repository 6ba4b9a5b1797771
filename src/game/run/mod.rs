//! The run that is being watched, and the ways of moving through it.

mod excerpt;
mod playback;
mod scout;
mod stops;
mod travel;

use std::sync::atomic::{AtomicU64, Ordering};

use bevy::prelude::*;

use self::travel::{Bisection, Motion, Rewind, Sought};
pub use self::{
    excerpt::{Excerpt, REACH},
    playback::Speed,
    scout::{Activity, Scout},
    stops::{Milestone, Stop},
};
use crate::{
    sim::{Edit, Event, History, Simulation, SpawnOrder, Turn},
    terrain::Tile,
};

/// How far "run to the end" goes when no end comes.
const LONG_LEAP: u64 = 10_000;

pub(super) fn plugin(app: &mut App) {
    app.add_plugins((playback::plugin, travel::plugin, scout::plugin));
}

/// Tells one version of something from all others, even across projects.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Revision(u64);

impl Revision {
    pub fn next() -> Self {
        static LAST: AtomicU64 = AtomicU64::new(0);
        Self(LAST.fetch_add(1, Ordering::Relaxed) + 1)
    }
}

/// What a run starts from.
pub struct Start {
    pub simulation: Simulation,
    /// Whether to ask the user for more input when it runs out.
    pub is_interactive: bool,
    /// The turn at which the case would be stopped.
    pub limit: Option<Turn>,
}

/// What the stage has still to act out.
#[derive(Default)]
pub struct Cue {
    pub events: Vec<Event>,
    /// Whether the run has gone to another turn without passing through those between.
    pub has_jumped: bool,
    /// How long ago the last of the turns began, in seconds.
    pub age: f32,
}

#[derive(Resource)]
pub struct Run {
    history: History,
    motion: Motion,
    /// The part of a frame that turns may take.
    pub budget: std::time::Duration,
    limit: Option<Turn>,
    /// The furthest turn that has been shown.
    furthest: Turn,
    is_interactive: bool,
    /// Set while the program waits for input: how to go on once it has some.
    interrupted: Option<Motion>,
    cue: Cue,
    /// Changes with each restart.
    start: Revision,
    /// Changes with each edit too.
    course: Revision,
    /// Why the run last stopped by itself.
    pub reason: Option<String>,
    pub stops: Vec<Stop>,
    pub selected: Option<SpawnOrder>,
    pub inspected: Option<Tile>,
}

impl Run {
    pub fn new(Start { simulation, is_interactive, limit }: Start) -> Self {
        Self {
            history: History::new(simulation),
            motion: Motion::Paused,
            budget: travel::BUDGET,
            limit,
            furthest: Turn::START,
            is_interactive,
            interrupted: None,
            cue: Cue { has_jumped: true, ..default() },
            start: Revision::next(),
            course: Revision::next(),
            reason: None,
            stops: Vec::new(),
            selected: None,
            inspected: None,
        }
    }

    /// Starts afresh, paused. Breakpoints, watches and the selection carry over.
    pub fn restart(&mut self, start: Start) {
        let (old, new) = (self.simulation().program(), start.simulation.program());
        let stops = self.stops.iter().filter_map(|stop| stop.carried_over(old, new)).collect();
        *self =
            Self { stops, selected: self.selected, inspected: self.inspected, ..Self::new(start) };
    }

    pub fn simulation(&self) -> &Simulation {
        self.history.simulation()
    }

    pub fn history(&self) -> &History {
        &self.history
    }

    pub fn turn(&self) -> Turn {
        self.history.turn()
    }

    pub fn furthest(&self) -> Turn {
        self.furthest.max(self.turn())
    }

    pub fn start_revision(&self) -> Revision {
        self.start
    }

    pub fn take_cue(&mut self) -> Cue {
        std::mem::take(&mut self.cue)
    }

    pub fn is_moving(&self) -> bool {
        !matches!(self.motion, Motion::Paused)
    }

    pub fn is_playing(&self) -> bool {
        matches!(self.motion, Motion::Playing)
    }

    /// Whether the run has ended, or has used up the turns that its case allows.
    pub fn is_over(&self) -> bool {
        self.simulation().halt().is_some() || self.limit.is_some_and(|limit| self.turn() >= limit)
    }

    pub fn is_edited(&self) -> bool {
        !self.history.edits().is_empty()
    }

    pub fn wants_input(&self) -> bool {
        self.interrupted.is_some()
    }

    /// Plays on, or again from the start if the run has ended.
    pub fn play(&mut self) {
        if self.simulation().halt().is_some() {
            self.go_to(Turn::START);
        }
        self.set_motion(Motion::Playing);
    }

    pub fn pause(&mut self) {
        self.motion = Motion::Paused;
    }

    pub fn step(&mut self) {
        self.run_until(None, self.turn() + 1);
    }

    pub fn step_back(&mut self) {
        self.go_to(self.turn().earlier(1));
    }

    /// Goes to `turn`, past any breakpoint.
    pub fn go_to(&mut self, turn: Turn) {
        self.cue = Cue { has_jumped: true, ..default() };
        self.set_off(Motion::Seeking(turn));
    }

    /// Runs to the end, to a breakpoint, or a long way on.
    pub fn leap(&mut self) {
        self.run_until(None, self.turn() + LONG_LEAP);
    }

    /// Runs until `goal` or a breakpoint is met, but not past `last`.
    pub fn run_until(&mut self, goal: Option<Stop>, last: Turn) {
        self.set_off(Motion::Rushing { goal, last });
    }

    /// Goes back to the last turn that met `goal` or a breakpoint, or else to the start.
    pub fn rewind_until(&mut self, goal: Option<Stop>) {
        self.set_off(Motion::Rewinding(Rewind::new(goal, self.turn())));
    }

    /// Goes to the turn that wrote the byte of the output at `offset`.
    pub fn go_to_output(&mut self, offset: usize) {
        self.cue = Cue { has_jumped: true, ..default() };
        let sought = Sought::Output(offset);
        self.set_off(Motion::Bisecting(Bisection {
            sought,
            before: Turn::START,
            after: self.turn(),
        }));
    }

    /// The one way in which a panel changes the run.
    pub fn edit(&mut self, edit: Edit) {
        self.set_motion(Motion::Paused);
        self.cue.events.extend(self.history.edit(edit));
        (self.course, self.furthest) = (Revision::next(), self.turn());
    }

    pub fn undo_edit(&mut self) {
        if let Some(turn) = self.history.undo_edit() {
            self.course = Revision::next();
            self.furthest = turn;
            self.go_to(turn);
        }
    }

    /// Gives the waiting program `text`, or with `None` the end of its input, and goes on.
    pub fn answer(&mut self, text: Option<&str>) {
        let resumed = self.interrupted.take().unwrap_or(Motion::Paused);
        match text {
            Some(text) => {
                self.edit(Edit::Input(format!("{}{text}", self.simulation().unread_input()).into()))
            }
            None => self.is_interactive = false,
        }
        self.set_motion(resumed);
    }

    pub fn toggle_stop(&mut self, stop: Stop) {
        match self.stops.iter().position(|&other| other == stop) {
            Some(index) => drop(self.stops.remove(index)),
            None => self.stops.push(stop),
        }
    }

    fn set_motion(&mut self, motion: Motion) {
        self.furthest = self.furthest();
        (self.motion, self.reason, self.interrupted) = (motion, None, None);
    }

    /// A short way is over before the frame is, so that a held key loses no step.
    fn set_off(&mut self, motion: Motion) {
        self.set_motion(motion);
        self.travel(self.deadline());
    }
}
