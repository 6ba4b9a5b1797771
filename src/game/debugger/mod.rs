//! Watching and debugging a run: the program's editor, the state, the trace and the stops.

mod amend;
mod console;
mod diagram;
mod dwarves;
mod editor;
mod grid;
mod inspector;
mod manual_play;
mod pad;
mod preview;
mod profile;
mod reference;
mod routines;
mod stacks;
mod status;
mod stops;
mod trace;
mod verdict;

use bevy::prelude::*;

pub use self::{
    diagram::SaveDiagram,
    editor::{PROGRAM_PANEL, apply_rewrite},
    manual_play::{copy_moves, is_sokoban, toggle_playing_by_hand},
    pad::wants_keypad,
};

pub(super) fn plugin(app: &mut App) {
    app.add_plugins((
        amend::plugin,
        console::plugin,
        dwarves::plugin,
        editor::plugin,
        grid::plugin,
        inspector::plugin,
        manual_play::plugin,
        preview::plugin,
        profile::plugin,
        reference::plugin,
        routines::plugin,
        stacks::plugin,
        status::plugin,
        stops::plugin,
        trace::plugin,
    ));
}
