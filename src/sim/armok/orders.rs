//! Routines, and a dwarf's remaining orders as a stack of calls into them. No order is copied.

use std::{ops::Range, sync::Arc};

use bevy_ecs::prelude::*;

use crate::lang::armok::{Order, Program, Repeat};

/// What is left of one call: a range of the [`Routines`]' orders.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Call {
    pub next: u32,
    pub end: u32,
}

impl Call {
    pub fn range(self) -> Range<usize> {
        self.next as usize..self.end as usize
    }

    pub fn is_done(self) -> bool {
        self.next == self.end
    }
}

/// What a dwarf has still to do. It is neither reflected nor cloned, so no host can forge it.
#[derive(Component, Clone, Debug, PartialEq)]
#[component(clone_behavior = Ignore)]
pub(super) struct Orders {
    pub current: Call,
    /// The interrupted calls, with the innermost last. None of them is done.
    pub waiting: Vec<Call>,
}

impl Orders {
    pub fn new(current: Call) -> Self {
        Self { current, waiting: Vec::new() }
    }

    /// Moves the orders out, with no copy of the waiting calls.
    pub fn take(&mut self) -> Self {
        std::mem::replace(self, Self::new(self.current))
    }

    /// Puts `routine` in front, and tells whether a call now waits for it.
    ///
    /// A call that is done is dropped, so a routine that ends by calling one takes no memory.
    #[inline]
    pub fn call(&mut self, routine: Call) -> bool {
        let interrupted = std::mem::replace(&mut self.current, routine);
        if !interrupted.is_done() {
            self.waiting.push(interrupted);
        }
        !interrupted.is_done()
    }

    /// Takes up the innermost waiting call again, and tells whether there was one.
    #[inline]
    pub fn resume(&mut self) -> bool {
        let Some(resumed) = self.waiting.pop() else { return false };
        self.current = resumed;
        // The limit on calls would not bound the memory if each dwarf kept room for his deepest call.
        if self.waiting.capacity() > 16 + 4 * self.waiting.len() {
            self.waiting.shrink_to(2 * self.waiting.len());
        }
        true
    }

    /// Frees the waiting calls, and gives their number.
    pub fn drop_waiting_calls(&mut self) -> usize {
        std::mem::take(&mut self.waiting).len()
    }
}

/// The orders of all routines. Snapshots share them until an edit changes one.
#[derive(Resource, Clone, Debug, PartialEq)]
pub(super) struct Routines {
    /// The program's orders, then those that edits have added.
    pub orders: Arc<[Order]>,
    pub repeats: Arc<[Repeat]>,
    calls: Arc<Vec<Call>>,
}

impl Routines {
    pub fn new(program: &Program) -> Self {
        let calls = program
            .routines
            .iter()
            .map(|routine| Call { next: routine.orders.start, end: routine.orders.end });
        Self {
            orders: program.orders.clone(),
            repeats: program.repeats.clone(),
            calls: Arc::new(calls.collect()),
        }
    }

    pub fn count(&self) -> usize {
        self.calls.len()
    }

    /// A whole call of each routine.
    pub fn calls(&self) -> &[Call] {
        &self.calls
    }

    /// Stores `orders` after the rest, so that calls under way stay valid.
    pub fn store(&mut self, orders: &[Order]) -> Call {
        let next = self.orders.len() as u32;
        self.orders = [&self.orders, orders].concat().into();
        self.repeats = Repeat::at_each_of(&self.orders);
        Call { next, end: self.orders.len() as u32 }
    }

    /// Makes `call` the routine with this number, which may be one past the last.
    pub fn assign(&mut self, number: usize, call: Call) {
        let calls = Arc::make_mut(&mut self.calls);
        if number == calls.len() + 1 {
            calls.push(call);
        } else if let Some(routine) = calls.get_mut(number.wrapping_sub(1)) {
            *routine = call;
        }
    }
}
