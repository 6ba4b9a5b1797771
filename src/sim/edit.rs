//! The one way in which anything but a turn changes a run.

use std::sync::Arc;

use bevy_ecs::prelude::*;

use super::{
    armok,
    clock::{Clock, End},
    console::Console,
    event::publish_events,
    land::Setup,
    sokolang::Stacks,
};
use crate::lang::{Language, sokolang::StackName};

/// A change that the debugger makes between two turns.
#[derive(Clone, Debug, PartialEq)]
pub enum Edit {
    /// Replaces the input that has not been read yet.
    Input(Arc<str>),
    Armok(armok::Edit),
    /// Replaces one of Sokolang's stacks. The top comes first.
    Stack(StackName, Vec<i64>),
}

impl Edit {
    /// Adds `text` after the `unread` input.
    pub fn more_input(unread: &str, text: &str) -> Self {
        Self::Input([unread, text].concat().into())
    }

    /// Carries the edit out. An edit that is for the other language, or for nobody, changes nothing.
    pub(super) fn apply(&self, world: &mut World) {
        // After an error the state is mid-turn.
        if world.resource::<Clock>().end() == Some(End::Error) {
            return;
        }
        match (self, world.resource::<Setup>().land.program.language()) {
            (Self::Input(input), _) => world
                .resource_mut::<Console>()
                .bypass_change_detection()
                .replace_unread(input.clone()),
            (Self::Armok(edit), Language::Armok) => {
                edit.apply(world);
                let published = world.run_system_cached(publish_events::<armok::Happening>);
                published.expect("a run has a journal");
            }
            (Self::Stack(name, values), Language::Sokolang) => {
                world.resource_mut::<Stacks>().replace(*name, values)
            }
            (Self::Armok(_), Language::Sokolang) | (Self::Stack(..), Language::Armok) => {}
        }
    }
}
