//! The camera and the sprites. They show through the world panel, which is transparent.

mod actors;
mod camera;
mod image;
mod lens;
mod panel;
mod terrain;

use bevy::prelude::*;

pub use self::{
    lens::{Aim, Lens},
    panel::WORLD_PANEL,
};

/// The part that needs no renderer.
pub(super) fn plugin(app: &mut App) {
    app.init_resource::<Lens>().add_plugins(panel::plugin);
}

pub(super) fn sprites_plugin(app: &mut App) {
    app.add_plugins((camera::plugin, terrain::plugin, actors::plugin));
}
