//! Playing by hand. Each key is written into the program, which is then replayed up to it.
//!
//! A key acts where the figure is shown: if the user moves the run, the session begins anew there.

mod dwarf;
mod figure;
mod following;
mod keypress;
mod player;
mod session;
mod sokoban;

use bevy::prelude::*;

pub use self::{
    keypress::Keypress,
    session::{Session, end, is_sokoban, take, toggle_playing_by_hand},
    sokoban::copy_moves,
};

pub(super) fn plugin(app: &mut App) {
    app.add_plugins((following::plugin, session::plugin, sokoban::plugin));
}
