//! Painting on the world: the tools, their panel, and what a stroke makes of the draft.

mod panel;
mod stroke;
mod toolbox;

use bevy::prelude::*;

pub use self::{panel::show_advice, toolbox::PAINT_PANEL};

pub(super) fn plugin(app: &mut App) {
    app.add_plugins((toolbox::plugin, panel::plugin, stroke::plugin));
}
