//! The first screen, on which the user chooses what to open.

mod cards;
mod masthead;
mod pack;
mod say;
mod shelf;
mod welcome;

use bevy::prelude::*;

pub(super) fn plugin(app: &mut App) {
    app.add_plugins((shelf::plugin, masthead::plugin, cards::plugin, pack::plugin));
}
