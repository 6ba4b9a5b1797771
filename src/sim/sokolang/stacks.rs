//! The stacks. Crates of one letter share theirs, so they are a resource and not a component.

use bevy_ecs::prelude::*;

use crate::lang::sokolang::StackName;

/// Each stack has its top last.
#[derive(Resource, Clone, Debug, Default, PartialEq, Hash)]
pub struct Stacks {
    stacks: [Vec<i64>; StackName::COUNT],
    total: usize,
}

impl Stacks {
    pub fn get(&self, name: StackName) -> &[i64] {
        &self.stacks[name.index()]
    }

    /// How many values all the stacks hold.
    pub fn total(&self) -> usize {
        self.total
    }

    /// Changes one stack, and keeps the total in step.
    #[inline(always)]
    pub fn change<T>(&mut self, name: StackName, change: impl FnOnce(&mut Vec<i64>) -> T) -> T {
        let stack = &mut self.stacks[name.index()];
        let others = self.total - stack.len();
        let result = change(stack);
        self.total = others + stack.len();
        result
    }

    /// Frees what shrunken stacks no longer need, so that the limit on values bounds the memory.
    pub fn release_spare_room(&mut self) {
        const ALWAYS_KEPT: usize = 1 << 12;
        for stack in &mut self.stacks {
            if stack.capacity() > ALWAYS_KEPT + 4 * stack.len() {
                stack.shrink_to(2 * stack.len());
            }
        }
    }

    pub fn replace(&mut self, name: StackName, top_first: &[i64]) {
        self.change(name, |stack| *stack = top_first.iter().rev().copied().collect());
    }
}

/// Frees the memory that the batch has left the stacks with and that they no longer need.
pub(super) fn release_spare_room(mut stacks: ResMut<Stacks>) {
    stacks.release_spare_room();
}
