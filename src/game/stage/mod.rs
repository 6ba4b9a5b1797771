//! The camera and the sprites. They show through the world panel, which is transparent.

mod camera;
mod framing;
mod lens;
mod panel;
mod placed;
mod pointer;

use bevy::prelude::*;

#[cfg(test)]
pub use self::camera::aim;
pub use self::{
    lens::{Aim, Lens},
    panel::WORLD_PANEL,
    pointer::{Gesture, Pointer},
};
use super::lifecycle::{keep_through_trial, reset_on_open};

/// The part that needs no renderer.
pub(super) fn plugin(app: &mut App) {
    app.init_resource::<Pointer>();
    app.add_plugins((panel::plugin, reset_on_open::<Lens>, keep_through_trial::<Lens>));
}

pub(super) fn sprites_plugin(app: &mut App) {
    app.add_plugins((camera::plugin, framing::plugin));
}
