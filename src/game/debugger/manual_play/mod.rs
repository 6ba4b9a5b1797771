//! Playing by hand. Each key is written into the program, which is then replayed up to it.

mod dwarf;
mod keypress;
mod player;
mod session;
pub mod sokoban;

use bevy::prelude::*;

pub use self::{
    keypress::Keypress,
    session::{Session, end, is_sokoban, show_button, take},
};

pub(super) fn plugin(app: &mut App) {
    app.add_plugins((session::plugin, sokoban::plugin));
}
