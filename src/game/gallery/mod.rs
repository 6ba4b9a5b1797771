//! The first screen, on which the user chooses what to open.

mod card;
mod grid;
mod masthead;
mod pack;
mod say;
mod shelf;
mod welcome;

use bevy::prelude::*;

pub(super) fn plugin(app: &mut App) {
    app.add_plugins((shelf::plugin, masthead::plugin, grid::plugin, pack::plugin));
}
