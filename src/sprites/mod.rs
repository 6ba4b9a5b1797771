//! The scene as Bevy's sprites, below any entity that has a [`Framing`].
//!
//! The window sets its own framing. For other apps a [`Stage`] does.

mod actors;
mod framing;
mod image;
mod stage;
mod terrain;

use bevy_app::prelude::*;
use bevy_asset::Assets;
use bevy_ecs::prelude::*;
use bevy_image::Image;
use bevy_time::Time;

pub use self::{actors::Animation, framing::Framing, stage::Stage, terrain::PendingPictures};
use crate::sim::TurnEvent;

/// The systems that put the sprites where the framings say.
#[derive(SystemSet, Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct SpriteSystems;

pub fn plugin(app: &mut App) {
    let can_draw = resource_exists::<Assets<Image>>
        .and_then(resource_exists::<Time>)
        .and_then(resource_exists::<Messages<TurnEvent>>);
    app.configure_sets(Update, SpriteSystems.run_if(can_draw));
    app.register_type::<Stage>().add_observer(stage::ask_for_events).add_observer(stage::strike);
    let terrain = (terrain::stream, terrain::paint, terrain::finish, terrain::place);
    let actors = (actors::observe_events, actors::compose, actors::show);
    app.add_systems(
        Update,
        (stage::frame, terrain.chain(), actors.chain(), framing::share_layers)
            .chain()
            .in_set(SpriteSystems),
    );
}
