//! The stacks. Crates of one letter share theirs, so they are a resource and not a component.

use bevy_ecs::prelude::*;

use super::stack::Stack;
use crate::lang::sokolang::StackName;

/// All the stacks, by name.
#[derive(Resource, Clone, Debug, Default, Hash)]
pub struct Stacks {
    stacks: [Stack; StackName::COUNT],
    total: usize,
}

impl Stacks {
    pub fn get(&self, name: StackName) -> &Stack {
        &self.stacks[name.index()]
    }

    /// How many values all the stacks hold.
    pub fn total(&self) -> usize {
        self.total
    }

    /// Changes one stack, and keeps the total in step.
    #[inline(always)]
    pub fn change<T>(&mut self, name: StackName, change: impl FnOnce(&mut Stack) -> T) -> T {
        let stack = &mut self.stacks[name.index()];
        let others = self.total - stack.len();
        let result = change(stack);
        self.total = others + stack.len();
        result
    }

    /// Frees what shrunken stacks no longer need, so that the limit on values bounds the memory.
    pub fn release_spare_room(&mut self) {
        self.stacks.iter_mut().for_each(Stack::release_spare_room);
    }

    pub fn replace(&mut self, name: StackName, top_first: &[i64]) {
        self.change(name, |stack| *stack = Stack::new(top_first));
    }
}
