//! The loudspeaker. The browser does the mixing, on a thread of its own.

use super::page;
use crate::platform::clip::Clip;

/// Plays nothing until the user has touched the page or pressed a key.
#[derive(Default)]
pub struct Speaker {}

impl Speaker {
    /// Starts `clip` after `delay` seconds, with each sample multiplied by `gain`.
    pub fn play(&mut self, clip: &Clip, gain: f32, delay: f32) {
        page::play_sound(&clip.0, Clip::RATE, gain, delay);
    }

    /// Ends all that is sounding, or waiting to.
    pub fn hush(&mut self) {
        page::hush();
    }
}
