//! The debugger's edits to stacks.

use bevy_ecs::prelude::*;

use super::stacks::Stacks;
use crate::lang::sokolang::StackName;

/// A change to a Sokolang run between two turns.
#[derive(Clone, Debug, PartialEq)]
pub enum Edit {
    /// Replaces a stack. The top comes first.
    Stack { name: StackName, values: Vec<i64> },
}

impl Edit {
    pub(in crate::sim) fn apply(&self, world: &mut World) {
        match self {
            Self::Stack { name, values } => world.resource_mut::<Stacks>().replace(*name, values),
        }
    }
}
