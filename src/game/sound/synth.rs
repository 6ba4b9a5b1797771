//! A small synthesizer. A sound is a few notes, each a tone or a band of noise that dies away.

use std::f32::consts::{PI, TAU};

use crate::platform::Clip;

const RATE: f32 = Clip::RATE as f32;
/// In seconds. A note that began any faster would click.
const QUICK_ATTACK: f32 = 0.003;

#[derive(Clone, Copy)]
enum Source {
    Pure,
    /// With odd overtones, which even a phone's speaker brings out of a low note.
    Hollow,
    Noise,
}

/// One part of a sound. Times are in seconds, and pitches in hertz.
#[derive(Clone, Copy)]
pub struct Note {
    source: Source,
    first_pitch: f32,
    last_pitch: f32,
    start: f32,
    attack: f32,
    length: f32,
    level: f32,
}

pub fn pure(pitch: f32, length: f32) -> Note {
    Note {
        source: Source::Pure,
        first_pitch: pitch,
        last_pitch: pitch,
        start: 0.0,
        attack: QUICK_ATTACK,
        length,
        level: 1.0,
    }
}

pub fn hollow(pitch: f32, length: f32) -> Note {
    Note { source: Source::Hollow, ..pure(pitch, length) }
}

/// A band of noise around `pitch`.
pub fn noise(pitch: f32, length: f32) -> Note {
    Note { source: Source::Noise, ..pure(pitch, length) }
}

impl Note {
    pub fn gliding_to(self, last_pitch: f32) -> Self {
        Self { last_pitch, ..self }
    }

    pub fn after(self, start: f32) -> Self {
        Self { start, ..self }
    }

    pub fn swelling_for(self, attack: f32) -> Self {
        Self { attack, ..self }
    }

    /// Against the other notes of its sound.
    pub fn at_level(self, level: f32) -> Self {
        Self { level, ..self }
    }

    /// It is 0 at both ends.
    fn envelope(self, seconds: f32) -> f32 {
        if seconds < self.attack {
            return seconds / self.attack;
        }
        (1.0 - (seconds - self.attack) / (self.length - self.attack)).max(0.0).powi(3)
    }

    fn add_to(self, samples: &mut [f32]) {
        let mut phase = 0.0_f32;
        let mut band = NoiseBand::default();
        let own = samples.iter_mut().skip((self.start * RATE) as usize);
        for (index, sample) in own.take((self.length * RATE) as usize).enumerate() {
            let seconds = index as f32 / RATE;
            let glide = (self.last_pitch / self.first_pitch).powf(seconds / self.length);
            let pitch = self.first_pitch * glide;
            phase = (phase + TAU * pitch / RATE) % TAU;
            let wave = match self.source {
                Source::Pure => phase.sin(),
                Source::Hollow => {
                    phase.sin() + (3.0 * phase).sin() / 3.0 + (5.0 * phase).sin() / 8.0
                }
                Source::Noise => band.next(pitch),
            };
            *sample += wave * self.level * self.envelope(seconds);
        }
    }
}

/// White noise through a state-variable filter.
#[derive(Default)]
struct NoiseBand {
    random: u32,
    low: f32,
    band: f32,
}

impl NoiseBand {
    fn next(&mut self, pitch: f32) -> f32 {
        const DAMPING: f32 = 0.6;
        self.random = self.random.wrapping_mul(1_664_525).wrapping_add(1_013_904_223);
        let white = self.random as f32 / u32::MAX as f32 * 2.0 - 1.0;
        let tuning = 2.0 * (PI * pitch / RATE).sin();
        self.low += tuning * self.band;
        self.band += tuning * (white - self.low - DAMPING * self.band);
        // A low band lets less through, and is made up for it.
        self.band / tuning.sqrt()
    }
}

/// The notes together, scaled so that the largest sample is `peak`.
pub fn render(notes: &[Note], peak: f32) -> Clip {
    let seconds = notes.iter().map(|note| note.start + note.length).fold(0.0, f32::max);
    let mut samples = vec![0.0; (seconds * RATE) as usize + 1];
    notes.iter().for_each(|note| note.add_to(&mut samples));
    let largest = samples.iter().map(|sample| sample.abs()).fold(f32::MIN_POSITIVE, f32::max);
    Clip(samples.into_iter().map(|sample| sample / largest * peak).collect())
}
