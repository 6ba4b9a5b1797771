//! The run and the debugger's state, as one parameter of a system.

use bevy::{ecs::system::SystemParam, prelude::*};

use crate::{
    debug::{Lookahead, Motion, Selection, Stops, Timeline},
    sim::CurrentRun,
};

/// What a panel needs to show the run, and the commands that move the run.
#[derive(SystemParam)]
pub struct Debugger<'w, 's> {
    pub commands: Commands<'w, 's>,
    pub current: CurrentRun<'w, 's>,
    pub timeline: Res<'w, Timeline>,
    pub motion: Res<'w, Motion>,
    pub lookahead: Res<'w, Lookahead>,
    pub selection: ResMut<'w, Selection>,
    pub stops: ResMut<'w, Stops>,
}
