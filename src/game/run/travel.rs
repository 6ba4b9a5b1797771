//! Moving through the run a frame's worth at a time, forwards or backwards.

use std::time::{Duration, Instant};

use bevy::{prelude::*, window::RequestRedraw};

use super::{Cue, Run, Stop, stops};
use crate::{
    game::Frame,
    sim::{Simulation, Turn, keep_recent},
};

/// The part of a frame that turns may take.
pub(super) const BUDGET: Duration = Duration::from_millis(10);
/// Only this many of the last turns of a leap can be seen, so the rest make no events.
const TURNS_SEEN: u64 = 32;

pub(super) fn plugin(app: &mut App) {
    app.add_systems(Update, travel.in_set(Frame::Travel));
}

/// How the run is moving.
#[derive(Clone)]
pub(super) enum Motion {
    Paused,
    Playing,
    Seeking(Turn),
    Rushing { goal: Option<Stop>, last: Turn },
    Rewinding(Rewind),
    Bisecting(Bisection),
}

/// A search backwards. Turns only run forwards, so it replays one stretch after another, each
/// from a snapshot, and the last hit in the first stretch that has one is the answer.
#[derive(Clone)]
pub(super) struct Rewind {
    goal: Option<Stop>,
    /// The last turn of the stretch.
    last: Turn,
    /// Where the stretch starts, once its replay has begun.
    first: Option<Turn>,
    hit: Option<(Turn, String)>,
}

impl Rewind {
    pub fn new(goal: Option<Stop>, now: Turn) -> Self {
        Self { goal, last: now.earlier(1), first: None, hit: None }
    }
}

/// A search for the first turn at which something holds that stays so.
#[derive(Clone)]
pub(super) struct Bisection {
    pub sought: Sought,
    /// It does not hold at `before`, and does at `after`.
    pub before: Turn,
    pub after: Turn,
}

/// What a [`Bisection`] looks for.
#[derive(Clone)]
pub(super) enum Sought {
    /// The byte of the output at this offset is written.
    Output(usize),
    /// The input runs out. The run waits just before that, and then goes on in this way.
    EndOfInput(Box<Motion>),
}

impl Sought {
    fn holds(&self, simulation: &Simulation) -> bool {
        match self {
            Self::Output(offset) => simulation.output().len() > *offset,
            Self::EndOfInput(_) => simulation.is_starved(),
        }
    }
}

fn travel(mut run: ResMut<Run>, mut redraw: MessageWriter<RequestRedraw>) {
    if run.is_moving() {
        let deadline = run.deadline();
        run.travel(deadline);
        redraw.write(RequestRedraw);
    }
}

impl Run {
    /// When work that starts now has to give the frame back.
    pub fn deadline(&self) -> Instant {
        Instant::now() + self.budget
    }

    /// Goes on with any motion but playing: for one step at least, and then while there is time.
    pub(super) fn travel(&mut self, deadline: Instant) {
        loop {
            match self.motion.clone() {
                Motion::Paused | Motion::Playing => return,
                Motion::Seeking(turn) => self.seek(turn),
                Motion::Rewinding(rewind) => self.rewind(rewind),
                Motion::Bisecting(bisection) => self.bisect(bisection),
                Motion::Rushing { goal, last } => {
                    self.advance(goal, last, deadline);
                    if self.turn() >= last && matches!(self.motion, Motion::Rushing { .. }) {
                        self.pause();
                    }
                }
            }
            if Instant::now() >= deadline {
                return;
            }
        }
    }

    fn seek(&mut self, turn: Turn) {
        self.cue.has_jumped = true;
        self.history.approach(turn);
        if !self.notices_end_of_input(Turn::START) && !self.simulation().is_before(turn) {
            self.pause();
        }
    }

    /// Takes turns up to `last` while there is time, and pauses where the run has to stop.
    pub(super) fn advance(&mut self, goal: Option<Stop>, last: Turn, deadline: Instant) {
        let stops: Vec<_> = self.stops.iter().copied().chain(goal).collect();
        let limit = self.limit.filter(|&limit| self.turn() < limit).unwrap_or(Turn::NEVER);
        let last = last.min(limit);
        let mut is_late = false;
        while self.is_moving() && self.simulation().is_before(last) && !is_late {
            let before = self.turn();
            let last_with_input = if self.simulation().is_starved() { Turn::START } else { before };
            is_late = Instant::now() >= deadline;
            let (events, hit) = if !stops.is_empty() || is_late {
                stops::take_turn(&mut self.history, &stops)
            } else if before + TURNS_SEEN < last {
                self.history.approach(last.earlier(TURNS_SEEN));
                (Vec::new(), None)
            } else {
                (self.history.advance_toward(last), None)
            };
            keep_recent(&mut self.cue.events, events);
            if self.notices_end_of_input(last_with_input) {
                return self.travel(deadline);
            }
            if hit.is_some() {
                self.pause();
                self.reason = hit;
            }
        }
        if self.simulation().halt().is_some() || self.turn() == limit {
            self.pause();
        }
    }

    /// If the input has run out after `since`, sets off to just before that, to ask for more.
    fn notices_end_of_input(&mut self, since: Turn) -> bool {
        let is_starved = self.is_interactive && self.simulation().is_starved();
        if is_starved {
            let sought = Sought::EndOfInput(Box::new(self.motion.clone()));
            self.motion =
                Motion::Bisecting(Bisection { sought, before: since, after: self.turn() });
            // The turn that finds no input is taken back, so it must not be acted out.
            self.cue.events.retain(|event| event.turn <= since);
        }
        is_starved
    }

    fn bisect(&mut self, Bisection { sought, mut before, mut after }: Bisection) {
        let middle = Turn(before.0.midpoint(after.0));
        if let (Sought::Output(_), true) = (&sought, middle == before) {
            self.motion = Motion::Seeking(after);
            return;
        }
        self.history.approach(middle);
        match &sought {
            _ if self.simulation().is_before(middle) => {}
            Sought::EndOfInput(resumed) if middle == before => {
                self.interrupted = Some(Motion::clone(resumed));
                return self.pause();
            }
            _ if sought.holds(self.simulation()) => after = middle,
            _ => before = middle,
        }
        self.motion = Motion::Bisecting(Bisection { sought, before, after });
    }

    fn rewind(&mut self, mut rewind: Rewind) {
        let stops: Vec<_> = self.stops.iter().copied().chain(rewind.goal).collect();
        self.cue = Cue { has_jumped: true, ..default() };
        match (rewind.first, &rewind.hit) {
            (None, _) if rewind.last == Turn::START || stops.is_empty() => {
                self.motion = Motion::Seeking(Turn::START);
                return;
            }
            (None, _) => {
                let first = self.history.checkpoint_before(rewind.last);
                self.history.approach(first);
                rewind.first = Some(first);
            }
            (Some(_), _) if self.simulation().is_before(rewind.last) => {
                let (_, hit) = stops::take_turn(&mut self.history, &stops);
                rewind.hit = hit.map(|reason| (self.turn(), reason)).or(rewind.hit);
            }
            (Some(_), Some((turn, reason))) => {
                self.motion = Motion::Seeking(*turn);
                self.reason = Some(reason.clone());
                return;
            }
            (Some(first), None) => rewind = Rewind { last: first, first: None, ..rewind },
        }
        self.motion = Motion::Rewinding(rewind);
    }
}
