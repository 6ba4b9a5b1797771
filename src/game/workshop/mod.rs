//! The panels in which a scenario is built. They change the project's draft and nothing else.

pub mod brief;
pub mod cases;
mod fields;
mod goals;
mod insertion;
pub mod map;
pub mod overlay;
pub mod palette;
pub mod scenario;
pub mod terrain;

use bevy::prelude::*;

pub(super) fn plugin(app: &mut App) {
    app.add_plugins(overlay::plugin);
}
