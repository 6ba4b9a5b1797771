//! The one way in which anything but a turn changes a run.

use std::sync::Arc;

use bevy_ecs::prelude::*;

use super::{
    armok,
    console::Console,
    event::publish_events,
    sokolang,
    view::{Place, RunView},
};

/// A change that the debugger makes between two turns.
#[derive(Clone, Debug, PartialEq)]
pub enum Edit {
    /// Replaces the input that has not been read yet.
    Input(Arc<str>),
    Armok(armok::Edit),
    Sokolang(sokolang::Edit),
}

impl Edit {
    /// Carries it out. One that is for the other language, or for nobody, changes nothing.
    pub(super) fn apply(&self, world: &mut World) {
        let run = RunView::of(world);
        if !run.is_editable() {
            return;
        }
        match (self, run.place()) {
            (Self::Input(input), _) => {
                world.resource_mut::<Console>().replace_unread(input.clone())
            }
            (Self::Armok(edit), Place::Cave(_)) => {
                edit.apply(world);
                let published = world.run_system_cached(publish_events::<armok::Happening>);
                published.expect("a run has a journal");
            }
            (Self::Sokolang(edit), Place::Yard(_)) => edit.apply(world),
            (Self::Armok(_), Place::Yard(_)) | (Self::Sokolang(_), Place::Cave(_)) => {}
        }
    }
}
