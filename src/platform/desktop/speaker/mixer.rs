//! Adds up the clips that are sounding, for a device that asks for samples.

use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use crate::platform::clip::Clip;

/// A device that is held open keeps a laptop's sound card awake.
const SECONDS_UNTIL_IDLE: f64 = 30.0;
/// A device that has been stuck must not make up for it all at once.
const MOST_VOICES: usize = 4;

/// Its clones share their sounds.
#[derive(Clone, Default)]
pub struct Mixer(Arc<Mutex<Voices>>);

#[derive(Default)]
struct Voices {
    all: Vec<Voice>,
    seconds_of_silence: f64,
}

struct Voice {
    clip: Clip,
    gain: f32,
    /// In the clip's samples. It is negative while the voice waits.
    position: f64,
}

impl Voice {
    /// The device's rate need not be the clip's, so this lies between two of its samples.
    fn sample(&self) -> f32 {
        if self.position < 0.0 {
            return 0.0;
        }
        let index = self.position as usize;
        let [before, after] = [index, index + 1].map(|at| *self.clip.0.get(at).unwrap_or(&0.0));
        self.gain * (before + (after - before) * self.position.fract() as f32)
    }
}

impl Mixer {
    fn voices(&self) -> MutexGuard<'_, Voices> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }

    pub fn add(&self, clip: Clip, gain: f32, delay: f32) {
        let mut voices = self.voices();
        if voices.all.len() == MOST_VOICES {
            voices.all.remove(0);
        }
        voices.all.push(Voice { clip, gain, position: -f64::from(delay) * f64::from(Clip::RATE) });
        voices.seconds_of_silence = 0.0;
    }

    pub fn clear(&self) {
        self.voices().all.clear();
    }

    /// Writes the next samples, alike in all `channels`. The device plays `rate` of them a second.
    pub fn fill(&self, samples: &mut [f32], channels: usize, rate: u32) {
        let mut voices = self.voices();
        let step = f64::from(Clip::RATE) / f64::from(rate);
        for frame in samples.chunks_mut(channels) {
            frame.fill(voices.all.iter().map(Voice::sample).sum());
            voices.all.iter_mut().for_each(|voice| voice.position += step);
        }
        voices.all.retain(|voice| voice.position < voice.clip.0.len() as f64);
        if voices.all.is_empty() {
            voices.seconds_of_silence += (samples.len() / channels) as f64 / f64::from(rate);
        }
    }

    /// Whether it has been silent for so long that the device can be let go.
    pub fn is_idle(&self) -> bool {
        self.voices().seconds_of_silence > SECONDS_UNTIL_IDLE
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn clips_are_delayed_scaled_and_added_at_the_rate_of_the_device() {
        let mixer = Mixer::default();
        mixer.add(Clip([0.5, 1.0].into()), 1.0, 0.0);
        mixer.add(Clip([1.0].into()), 0.25, 1.0);
        let mut samples = vec![9.0; 4 * Clip::RATE as usize + 6];
        mixer.fill(&mut samples, 2, 2 * Clip::RATE);
        assert_eq!(samples[..10], [0.5, 0.5, 0.75, 0.75, 1.0, 1.0, 0.5, 0.5, 0.0, 0.0]);
        assert_eq!(samples[samples.len() - 8..], [0.0, 0.0, 0.25, 0.25, 0.125, 0.125, 0.0, 0.0]);
    }

    #[test]
    fn it_is_idle_only_after_a_long_silence() {
        let mixer = Mixer::default();
        mixer.fill(&mut [0.0; 290], 1, 10);
        assert!(!mixer.is_idle());
        mixer.fill(&mut [0.0; 20], 1, 10);
        assert!(mixer.is_idle());
        mixer.add(Clip([1.0].into()), 1.0, 0.0);
        assert!(!mixer.is_idle());
    }
}
