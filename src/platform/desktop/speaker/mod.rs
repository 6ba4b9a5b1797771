//! The loudspeaker. A thread of its own holds the sound device, for as long as there is use for it.

#[cfg_attr(target_os = "linux", path = "pulse_audio.rs")]
#[cfg_attr(any(windows, target_os = "macos"), path = "system_device.rs")]
mod device;
mod mixer;

use std::{
    thread::{self, JoinHandle},
    time::Duration,
};

use self::mixer::Mixer;
use crate::platform::clip::Clip;

/// How long a device that has failed, or is missing, is left alone.
const REST_AFTER_FAILURE: Duration = Duration::from_secs(5);

/// With no sound device it plays nothing, and says nothing of that.
#[derive(Default)]
pub struct Speaker {
    mixer: Mixer,
    thread: Option<JoinHandle<()>>,
}

impl Speaker {
    /// Starts `clip` after `delay` seconds, with each sample multiplied by `gain`.
    pub fn play(&mut self, clip: &Clip, gain: f32, delay: f32) {
        if self.thread.as_ref().is_none_or(JoinHandle::is_finished) {
            // What a failed device has not played is out of date.
            self.mixer = Mixer::default();
            let mixer = self.mixer.clone();
            let serve = move || {
                if device::play_until_idle(&mixer).is_err() {
                    thread::sleep(REST_AFTER_FAILURE);
                }
            };
            self.thread = thread::Builder::new().name("sound".into()).spawn(serve).ok();
        }
        self.mixer.add(clip.clone(), gain, delay);
    }

    /// Ends all that is sounding, or waiting to.
    pub fn hush(&mut self) {
        self.mixer.clear();
    }
}
