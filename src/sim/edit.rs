//! The one way in which anything but a turn changes a run.

use std::sync::Arc;

use super::{Halt, Simulation, SpawnOrder, armok, console::Console, sokolang};
use crate::lang::{armok::Order, sokolang::StackName};

#[derive(Clone, Debug, PartialEq)]
pub enum Edit {
    /// Replaces the input that has not been read yet.
    Input(Arc<str>),
    /// Replaces all of a living dwarf's remaining orders.
    Orders {
        dwarf: SpawnOrder,
        orders: Vec<Order>,
    },
    /// Changes what later calls of a routine get. Calls under way keep the old orders.
    Routine {
        number: usize,
        orders: Vec<Order>,
    },
    AddRoutine {
        orders: Vec<Order>,
        with_dwarf: bool,
    },
    Exterminate,
    /// Replaces a stack. The top comes first.
    Stack {
        name: StackName,
        values: Vec<i64>,
    },
}

impl Simulation {
    /// Whether edits can still mean anything. After an error the state is mid-turn.
    pub fn is_editable(&self) -> bool {
        matches!(self.halt(), None | Some(Halt::Finished | Halt::Stalled))
    }

    /// Carries out `edit`. One that is for the other language, or for nobody, changes nothing.
    pub fn apply(&mut self, edit: &Edit) {
        if !self.is_editable() {
            return;
        }
        match edit {
            Edit::Input(input) => {
                self.world.resource_mut::<Console>().replace_unread(input.clone())
            }
            _ if self.armok().is_some() => armok::apply(&mut self.world, edit),
            Edit::Stack { name, values } => {
                self.world.resource_mut::<sokolang::Stacks>().replace(*name, values)
            }
            _ => {}
        }
    }
}
