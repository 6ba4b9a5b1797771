//! The run, its project and the debugger's state, as one parameter of a system.

use bevy::{ecs::system::SystemParam, prelude::*};

use crate::{
    debug::{Lookahead, ManualPlay, Motion, Selection, Stops, Timeline},
    sim::CurrentRun,
    workspace::Project,
};

/// What a panel needs to show the run and to move it. A system that takes this parameter must not
/// take one of its fields as well, and a query that it changes needs `Without<Position>`.
#[derive(SystemParam)]
pub struct Debugger<'w, 's> {
    pub commands: Commands<'w, 's>,
    pub project: ResMut<'w, Project>,
    pub current: CurrentRun<'w, 's>,
    pub timeline: Res<'w, Timeline>,
    pub motion: Res<'w, Motion>,
    pub lookahead: Res<'w, Lookahead>,
    pub manual_play: ResMut<'w, ManualPlay>,
    pub selection: ResMut<'w, Selection>,
    pub stops: ResMut<'w, Stops>,
}
