//! Moving through the run a frame's worth at a time, forwards or backwards.

use bevy_ecs::{message::MessageCursor, prelude::*};

use super::{
    motion::{Bisection, FrameBudget, InputPrompt, Motion, Movement, Rewind, Sought},
    revision::Revision,
    stops::{Stop, StopReason, Stops},
    timeline::Timeline,
};
use crate::{
    platform::Deadline,
    sim::{RunView, Turn, TurnEvent, armok},
};

/// Only this many of the last turns of a leap can be seen, so the rest make no events.
const TURNS_SEEN: u64 = 32;

/// Goes on with a seek or a search for a frame's worth.
pub fn travel(world: &mut World) {
    let deadline = world.resource::<FrameBudget>().deadline();
    drive(world, |driver| driver.travel(deadline));
}

/// After a jump in a very long cave, its workshops' entities follow over the next frames.
pub fn check_workshops(world: &mut World) {
    let deadline = world.resource::<FrameBudget>().deadline();
    while armok::check_workshops(world) && !deadline.has_passed() {}
}

/// Drops the events that the stage has seen, or is not to see.
pub fn clear_events(world: &mut World) {
    world.resource_mut::<Messages<TurnEvent>>().clear();
}

/// All that moving the run changes.
pub struct Driver<'a> {
    pub world: &'a mut World,
    pub timeline: &'a mut Timeline,
    pub motion: &'a mut Motion,
    pub prompt: &'a mut InputPrompt,
}

/// Lends `work` a driver for the run in `world`, if there is one.
pub fn drive<T>(world: &mut World, work: impl FnOnce(&mut Driver) -> T) -> Option<T> {
    world.try_resource_scope(|world, mut timeline: Mut<Timeline>| {
        world.resource_scope(|world, mut motion: Mut<Motion>| {
            world.resource_scope(|world, mut prompt: Mut<InputPrompt>| {
                work(&mut Driver {
                    world,
                    timeline: &mut timeline,
                    motion: &mut motion,
                    prompt: &mut prompt,
                })
            })
        })
    })
}

/// What was so before some turns, to tell afterwards whether the run has to stop.
pub struct BeforeTurns {
    turn: Turn,
    was_starved: bool,
    /// Each stop, with the value that it watches.
    stops: Vec<(Stop, Option<i64>)>,
    events: MessageCursor<TurnEvent>,
}

impl Driver<'_> {
    pub fn run(&self) -> RunView<'_> {
        RunView::of(self.world)
    }

    pub fn pause(&mut self) {
        self.motion.movement = Movement::Paused;
    }

    /// Starts to move in this way, and goes as far as a frame's budget allows.
    pub(super) fn set_off(&mut self, movement: Movement) {
        self.timeline.furthest = self.timeline.furthest(self.run());
        self.timeline.furthest_work = self.timeline.furthest_work.max(self.run().work());
        *self.motion = Motion { movement, reason: None };
        self.prompt.interrupted = None;
        self.travel(self.world.resource::<FrameBudget>().deadline());
    }

    /// Goes on in any way but playing: for one step at least, and then while there is time.
    fn travel(&mut self, deadline: Deadline) {
        loop {
            match self.motion.movement.clone() {
                Movement::Paused | Movement::Playing => return,
                Movement::Seeking(turn) => self.seek(turn),
                Movement::Rewinding(rewind) => self.rewind(rewind),
                Movement::Bisecting(bisection) => self.bisect(bisection),
                Movement::Rushing { goal, last } if self.run().is_before(last) => {
                    self.advance(goal, last, deadline)
                }
                Movement::Rushing { .. } => self.pause(),
            }
            if deadline.has_passed() {
                return;
            }
        }
    }

    /// Tells the stage that what it was acting out is void.
    fn jump(&mut self) {
        self.timeline.jump = Revision::next();
        clear_events(self.world);
    }

    fn seek(&mut self, turn: Turn) {
        self.jump();
        self.timeline.history.approach(self.world, turn);
        if !self.notices_end_of_input(Turn::START) && !self.run().is_before(turn) {
            self.pause();
        }
    }

    /// Takes turns up to `last` while there is time, and pauses where the run has to stop.
    pub fn advance(&mut self, goal: Option<Stop>, last: Turn, deadline: Deadline) {
        let limit = self.timeline.limit().filter(|&limit| self.run().turn() < limit);
        let last = last.min(limit.unwrap_or(Turn::NEVER));
        let mut is_late = false;
        while matches!(self.motion.movement, Movement::Playing | Movement::Rushing { .. })
            && self.run().is_before(last)
            && !is_late
        {
            let before = self.before_turns(goal);
            let history = &mut self.timeline.history;
            is_late = deadline.has_passed();
            if !before.stops.is_empty() || is_late {
                history.advance_toward(self.world, before.turn + 1);
            } else if before.turn + TURNS_SEEN < last {
                history.approach(self.world, last.earlier(TURNS_SEEN));
            } else {
                history.advance_toward(self.world, last);
            }
            self.after_turns(before);
        }
    }

    /// Has to come before turns that may stop the run. With any stop set, that is one turn.
    pub fn before_turns(&self, goal: Option<Stop>) -> BeforeTurns {
        let run = self.run();
        let stops = self.world.resource::<Stops>().0.iter().copied().chain(goal);
        BeforeTurns {
            turn: run.turn(),
            was_starved: run.is_starved(),
            stops: stops.map(|stop| (stop, stop.reading(run))).collect(),
            events: self.world.resource::<Messages<TurnEvent>>().get_cursor_current(),
        }
    }

    /// Has to follow a turn that the plugin has taken.
    pub fn after_tick(&mut self, before: BeforeTurns) {
        self.timeline.history.catch_up(self.world);
        self.after_turns(before);
    }

    /// Pauses if the turns since `before` have met a stop, the end, or the case's limit.
    fn after_turns(&mut self, before: BeforeTurns) {
        if self.notices_end_of_input(if before.was_starved { Turn::START } else { before.turn }) {
            return;
        }
        self.motion.reason = self.hit_since(before);
        let run = self.run();
        if self.motion.reason.is_some()
            || run.halt().is_some()
            || Some(run.turn()) == self.timeline.limit()
        {
            self.pause();
        }
    }

    fn hit_since(&self, mut before: BeforeTurns) -> Option<StopReason> {
        before.stops.first()?;
        let events: Vec<_> = before.events.read(self.world.resource()).cloned().collect();
        before.stops.iter().find_map(|&(stop, reading)| stop.reason(reading, &events, self.run()))
    }

    /// If the input has run out after `since`, sets off to just before that, to ask for more.
    fn notices_end_of_input(&mut self, since: Turn) -> bool {
        let is_starved = self.prompt.is_offered && self.run().is_starved();
        if is_starved {
            let sought = Sought::EndOfInput(Box::new(self.motion.movement.clone()));
            self.motion.movement =
                Movement::Bisecting(Bisection { sought, before: since, after: self.run().turn() });
            // The turn that finds no input is taken back, so it must not be acted out.
            let mut events = self.world.resource_mut::<Messages<TurnEvent>>();
            let earlier: Vec<_> = events.drain().filter(|event| event.turn <= since).collect();
            events.write_batch(earlier);
        }
        is_starved
    }

    fn bisect(&mut self, Bisection { sought, mut before, mut after }: Bisection) {
        let middle = Turn(before.0.midpoint(after.0));
        if let Sought::Output(_) = sought {
            self.jump();
            if middle == before {
                self.motion.movement = Movement::Seeking(after);
                return;
            }
        }
        self.timeline.history.approach(self.world, middle);
        let run = self.run();
        match &sought {
            _ if run.is_before(middle) => {}
            Sought::EndOfInput(resumed) if middle == before => {
                self.prompt.interrupted = Some(Movement::clone(resumed));
                return self.pause();
            }
            Sought::EndOfInput(_) if run.is_starved() => after = middle,
            Sought::Output(offset) if run.output().len() > *offset => after = middle,
            Sought::EndOfInput(_) | Sought::Output(_) => before = middle,
        }
        self.motion.movement = Movement::Bisecting(Bisection { sought, before, after });
    }

    fn rewind(&mut self, mut rewind: Rewind) {
        let before = self.before_turns(rewind.goal);
        match (rewind.first, &rewind.hit) {
            (None, _) if rewind.last == Turn::START || before.stops.is_empty() => {
                self.motion.movement = Movement::Seeking(Turn::START);
                return;
            }
            (None, _) => {
                let first = self.timeline.history.checkpoint_before(rewind.last);
                self.timeline.history.approach(self.world, first);
                rewind.first = Some(first);
            }
            (Some(_), _) if self.run().is_before(rewind.last) => {
                let next = before.turn + 1;
                self.timeline.history.advance_toward(self.world, next);
                rewind.hit = self.hit_since(before).map(|reason| (next, reason)).or(rewind.hit);
            }
            (Some(_), Some((turn, reason))) => {
                *self.motion =
                    Motion { movement: Movement::Seeking(*turn), reason: Some(reason.clone()) };
                return;
            }
            (Some(first), None) => rewind = Rewind { last: first, first: None, ..rewind },
        }
        self.jump();
        self.motion.movement = Movement::Rewinding(rewind);
    }
}
