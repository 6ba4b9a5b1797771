//! The dwarf or the player who is being played, as the screen shows him.

use bevy::prelude::*;

use crate::{
    debug::{Motion, Playback},
    sim::Turn,
};

/// Where the one who is being played is shown.
#[derive(Clone, Copy)]
pub(super) enum Figure {
    /// He acts out the keys, up to this turn.
    OnHisWay(Turn),
    /// He waits for a key on this turn.
    Waiting(Turn),
}

/// Shows the first step from `start` at once, unless it takes more than a frame to get there.
pub(super) fn set_off(commands: &mut Commands, start: Turn) {
    commands.queue(Playback::GoTo(start));
    commands.queue(|world: &mut World| {
        if !world.resource::<Motion>().is_moving() {
            Playback::Step.apply(world);
        }
    });
}
