//! Sound, which is made in code, and follows the same events as the sprites.

mod controls;
mod cue;
mod hearing;
mod recipes;
mod synth;
#[cfg(test)]
mod tests;
mod thinning;

use bevy::prelude::*;

#[cfg(test)]
pub use self::recipes::clip_of;
pub use self::{
    controls::{show_mute_button, show_volume},
    cue::Cue,
    hearing::{Cued, Sound, plugin},
};
use crate::{platform::Speaker, workspace::Settings};

pub(super) fn speaker_plugin(app: &mut App) {
    app.add_systems(Last, play);
}

fn play(mut sounds: MessageReader<Sound>, settings: Res<Settings>, mut speaker: Local<Speaker>) {
    for Sound { clip, gain, delay } in sounds.read() {
        speaker.play(clip, *gain, *delay);
    }
    if settings.is_changed() && settings.gain() == 0.0 {
        speaker.hush();
    }
}
