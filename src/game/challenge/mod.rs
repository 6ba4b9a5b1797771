//! Solving a challenge: its brief, its scores, and the card for a solution.

mod chart;
mod panel;
mod records;
mod result;
mod solutions;

use bevy::prelude::*;

pub use self::panel::BRIEF_PANEL;

pub(super) fn plugin(app: &mut App) {
    app.add_plugins((panel::plugin, result::plugin, solutions::plugin));
}
