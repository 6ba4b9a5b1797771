//! Moving through the run a frame's worth at a time, forwards or backwards.

use std::time::{Duration, Instant};

use bevy::{prelude::*, window::RequestRedraw};

use super::{Run, Stop, stops};
use crate::{game::Frame, sim::Turn};

/// The part of a frame that turns may take.
const BUDGET: Duration = Duration::from_millis(10);
/// Only this many of the last turns of a leap can be seen, so the rest make no events.
const TURNS_SEEN: u64 = 32;
const MOST_CUED: usize = 1 << 14;

pub(super) fn plugin(app: &mut App) {
    app.add_systems(Update, travel.in_set(Frame::Travel));
}

pub(super) fn deadline() -> Instant {
    Instant::now() + BUDGET
}

#[derive(Clone)]
pub(super) enum Motion {
    Paused,
    Playing,
    Seeking(Turn),
    Rushing { goal: Option<Stop>, last: Turn },
    Rewinding(Rewind),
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

fn travel(mut run: ResMut<Run>, mut redraw: MessageWriter<RequestRedraw>) {
    if run.is_moving() {
        run.travel(deadline());
        redraw.write(RequestRedraw);
    }
}

impl Run {
    pub(super) fn travel(&mut self, deadline: Instant) {
        match self.motion.clone() {
            Motion::Paused | Motion::Playing => {}
            Motion::Seeking(turn) => self.seek(turn, deadline),
            Motion::Rewinding(rewind) => self.rewind(rewind, deadline),
            Motion::Rushing { goal, last } => {
                self.advance(goal, last, deadline);
                if self.turn() >= last {
                    self.pause();
                }
            }
        }
    }

    fn seek(&mut self, turn: Turn, deadline: Instant) {
        self.cue.has_jumped = true;
        loop {
            self.history.approach(turn);
            if self.asks_for_input(Turn::START) || !self.simulation().is_before(turn) {
                return self.pause();
            }
            if Instant::now() > deadline {
                return;
            }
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
            is_late = Instant::now() > deadline;
            let (events, hit) = if !stops.is_empty() || is_late {
                stops::take_turn(&mut self.history, &stops)
            } else if before + TURNS_SEEN < last {
                self.history.approach(last.earlier(TURNS_SEEN));
                (Vec::new(), None)
            } else {
                (self.history.advance_toward(last), None)
            };
            if self.cue.events.len() > MOST_CUED {
                self.cue.events.clear();
            }
            self.cue.events.extend(events);
            if !self.asks_for_input(before) && hit.is_some() {
                (self.motion, self.reason) = (Motion::Paused, hit);
            }
        }
        if self.simulation().halt().is_some() || self.turn() == limit {
            self.pause();
        }
    }

    /// If the input has run out since `since`, goes back to just before that and waits for more.
    fn asks_for_input(&mut self, since: Turn) -> bool {
        if !(self.is_interactive && self.simulation().is_starved()) {
            return false;
        }
        self.history.seek_first(since, |simulation| simulation.is_starved());
        let hungry = self.turn();
        self.history.seek(hungry.earlier(1));
        self.cue.events.retain(|event| event.turn < hungry);
        self.interrupted = Some(std::mem::replace(&mut self.motion, Motion::Paused));
        true
    }

    fn rewind(&mut self, mut rewind: Rewind, deadline: Instant) {
        let stops: Vec<_> = self.stops.iter().copied().chain(rewind.goal).collect();
        self.cue = super::Cue { has_jumped: true, ..default() };
        while Instant::now() < deadline {
            match rewind.first {
                None if rewind.last == Turn::START || stops.is_empty() => {
                    return self.go_to(Turn::START);
                }
                None => {
                    let first = self.history.checkpoint_before(rewind.last);
                    self.history.seek(first);
                    rewind.first = Some(first);
                }
                Some(_) if self.simulation().is_before(rewind.last) => {
                    let (_, hit) = stops::take_turn(&mut self.history, &stops);
                    rewind.hit = hit.map(|reason| (self.turn(), reason)).or(rewind.hit);
                }
                Some(first) => match rewind.hit {
                    Some((turn, reason)) => {
                        self.history.seek(turn);
                        (self.motion, self.reason) = (Motion::Paused, Some(reason));
                        return;
                    }
                    None => (rewind.last, rewind.first) = (first, None),
                },
            }
        }
        self.motion = Motion::Rewinding(rewind);
    }
}
