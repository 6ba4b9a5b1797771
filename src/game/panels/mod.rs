//! The panels of the debugger and of the challenge screen, one in each file.

pub mod amend;
pub mod challenge;
pub mod console;
pub mod dwarves;
pub mod editor;
pub mod hand;
mod inspector;
pub mod profile;
pub mod reference;
pub mod result;
pub mod routines;
pub mod stacks;
pub mod status;
pub mod stops;
pub mod trace;
pub mod world;

use bevy::prelude::*;

pub(super) fn plugin(app: &mut App) {
    app.add_plugins((amend::plugin, editor::plugin, hand::plugin, result::plugin));
}
