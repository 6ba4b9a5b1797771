//! The player's place in the action string.
//!
//! The script always rests on the action that the next turn will carry out. So a stall is known as soon
//! as it is certain, and is never mistaken for the turn limit.

use std::hash::{Hash, Hasher};

use bevy_ecs::prelude::*;

use crate::{
    lang::sokolang::{Action, Prefix, Step, StepKind},
    platform::Deadline,
    sim::clock::{Halt, Turn},
    source::Diagnostic,
};

/// Deep groups can take seconds with no turn. The time is looked at after each of this many steps.
const STEPS_BETWEEN_LOOKS: u64 = 1 << 20;

/// A group that is under way.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Round {
    /// The index of its `[`.
    pub open: u32,
    /// The repeats that its count still asks for, with this one.
    pub repeats_left: u64,
    repeat_began: Turn,
    began: Turn,
}

/// Where the player is in his actions, and the groups that he is inside.
#[derive(Resource, Clone, Debug, PartialEq)]
pub(super) struct Script {
    pub next: u32,
    pub action: Action,
    pub repeats_left: u64,
    /// The groups under way, with the outermost first.
    pub rounds: Vec<Round>,
    pub last_test: bool,
    /// Which `@` prefixes have been reached.
    spent: Vec<bool>,
    pass_began: Turn,
}

impl Script {
    pub fn new(steps: &[Step]) -> Self {
        let onces = steps.iter().filter(|step| matches!(step.prefix, Prefix::Once(_))).count();

        Self {
            next: 0,
            action: Action::Wait,
            repeats_left: 0,
            rounds: Vec::new(),
            last_test: false,
            spent: vec![false; onces],
            pass_began: Turn::START,
        }
    }

    /// Hashes all that decides the actions to come. When the rounds began does not: each has
    /// taken a turn by the time that it is looked at again.
    pub fn hash_place(&self, hasher: &mut impl Hasher) {
        (self.next, self.repeats_left, self.last_test, &self.spent).hash(hasher);
        self.rounds.iter().for_each(|round| (round.open, round.repeats_left).hash(hasher));
    }

    pub fn bytes(&self) -> usize {
        self.spent.len() + size_of_val(&self.rounds[..])
    }

    /// Moves on after the turn `now` has carried out the action, and [settles](Self::settle).
    #[inline(always)]
    pub fn advance(&mut self, steps: &[Step], now: Turn, deadline: &Deadline) -> Result<u64, Halt> {
        if self.repeats_left > 1 {
            self.repeats_left -= 1;
            return Ok(0);
        }
        self.next += 1;
        // Most steps are plain actions.
        if let Some(&Step {
            kind: StepKind::Act(action),
            prefix: Prefix::Always,
            count: count @ 1..,
            ..
        }) = steps.get(self.next as usize)
        {
            (self.action, self.repeats_left) = (action, count);
            return Ok(0);
        }
        self.repeats_left = 0;
        self.settle(steps, now, deadline)
    }

    /// Passes over all that takes no turn, and tells how many steps that was.
    #[inline(never)]
    pub fn settle(&mut self, steps: &[Step], now: Turn, deadline: &Deadline) -> Result<u64, Halt> {
        let mut passed = 0;
        loop {
            let Some(step) = steps.get(self.next as usize) else {
                if std::mem::replace(&mut self.pass_began, now) == now {
                    return Err(Halt::Stalled);
                }
                self.next = 0;
                continue;
            };
            self.next = match step.kind {
                StepKind::Act(action) if self.admits(step.prefix) && step.count > 0 => {
                    self.action = action;
                    self.repeats_left = step.count;
                    return Ok(passed);
                }
                StepKind::Act(_) => self.next + 1,
                StepKind::Open { close } => self.enter(step, close, now)?,
                StepKind::Close { open } => self.repeat_or_leave(&steps[open as usize], now)?,
            };
            passed += 1;
            if passed % STEPS_BETWEEN_LOOKS == 0 && deadline.has_passed() {
                return Err(Halt::broken(Diagnostic::error("the time has run out")));
            }
        }
    }

    #[inline(always)]
    fn admits(&mut self, prefix: Prefix) -> bool {
        match prefix {
            Prefix::Always => true,
            Prefix::When(wanted) => wanted == self.last_test,
            Prefix::Once(number) => !std::mem::replace(&mut self.spent[number as usize], true),
        }
    }

    fn enter(&mut self, group: &Step, close: u32, now: Turn) -> Result<u32, Halt> {
        match (self.admits(group.prefix), group.count, group.prefix) {
            (true, 0, Prefix::When(_)) => Err(Halt::Stalled),
            (false, ..) | (_, 0, _) => Ok(close + 1),
            (true, repeats_left, _) => {
                self.rounds.push(Round {
                    open: self.next,
                    repeats_left,
                    repeat_began: now,
                    began: now,
                });
                Ok(self.next + 1)
            }
        }
    }

    fn repeat_or_leave(&mut self, group: &Step, now: Turn) -> Result<u32, Halt> {
        let round = self.rounds.last_mut().expect("the parser pairs each `]` with a `[`");
        round.repeats_left -= 1;
        // After a repeat that took no turn, the rest would take none either, however many they are.
        let took_a_turn = std::mem::replace(&mut round.repeat_began, now) < now;
        if round.repeats_left > 0 && took_a_turn {
            return Ok(round.open + 1);
        }
        if group.prefix != Prefix::When(self.last_test) {
            self.rounds.pop();
            return Ok(self.next + 1);
        }
        if std::mem::replace(&mut round.began, now) == now {
            return Err(Halt::Stalled);
        }
        round.repeats_left = group.count;
        Ok(round.open + 1)
    }
}
