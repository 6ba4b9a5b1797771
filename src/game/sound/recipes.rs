//! The notes that each sound is made of.

use super::{
    cue::{Cue, Rank},
    synth::{Note, hollow, noise, pure, render},
};
use crate::{platform::Clip, sim::armok::Cause};

/// No sample of any sound is larger.
pub const LOUDEST: f32 = 0.24;

// What has a pitch is in C major, so that any two go together.
const A3: f32 = 220.0;
const C4: f32 = 261.63;
const E4: f32 = 329.63;
const G4: f32 = 392.0;
const A4: f32 = 440.0;
const C5: f32 = 523.25;
const E5: f32 = 659.26;
const G5: f32 = 783.99;
const C6: f32 = 1046.5;
const E6: f32 = 1318.5;

pub fn clip_of(cue: Cue) -> Clip {
    let share = match cue.rank() {
        Rank::Routine => 0.55,
        Rank::Notable => 0.7,
        // Nearly every run ends in it.
        _ if cue == Cue::Death(Cause::Melancholy) => 0.5,
        Rank::Fatal | Rank::Reward => 1.0,
    };
    render(&notes_of(cue), LOUDEST * share)
}

fn notes_of(cue: Cue) -> Vec<Note> {
    match cue {
        Cue::Pick => vec![
            noise(2600.0, 0.03),
            pure(1750.0, 0.1).at_level(0.5),
            pure(2730.0, 0.06).at_level(0.25),
            knock(240.0).at_level(0.5),
        ],
        Cue::Dump => vec![knock(300.0), noise(900.0, 0.04), knock(380.0).after(0.05).at_level(0.4)],
        Cue::Work => vec![knock(G4 * 1.5), noise(1500.0, 0.015).at_level(0.5)],
        Cue::Scrape => vec![
            noise(380.0, 0.2).gliding_to(520.0).swelling_for(0.05),
            noise(1300.0, 0.16).swelling_for(0.04).at_level(0.3),
        ],
        Cue::Bump => vec![hollow(150.0, 0.11).gliding_to(90.0), noise(400.0, 0.04).at_level(0.5)],
        Cue::Transfer => vec![pure(C5, 0.1).gliding_to(C6).swelling_for(0.02)],
        Cue::Crumble => {
            let rubble = [(700.0, 0.04), (480.0, 0.09), (340.0, 0.15)];
            let rubble = rubble.map(|(pitch, start)| noise(pitch, 0.12).after(start));
            [&notes_of(Cue::Pick)[..], &rubble].concat()
        }
        Cue::Build => vec![knock(E4), knock(E4).after(0.08).at_level(0.8), knock(A4).after(0.16)],
        Cue::Purchase => vec![pure(G5, 0.08), pure(E5, 0.14).after(0.05)],
        Cue::Sale => [chime(C6, 0.0, 0.08), chime(E6, 0.055, 0.18)].concat(),
        Cue::Death(cause) => notes_of_death(cause),
        Cue::Star(earlier) => chime([G5, C6, E6][usize::from(earlier).min(2)], 0.0, 0.6).into(),
        Cue::Fanfare => {
            let call = [(G4, 0.0), (C5, 0.13), (E5, 0.26), (G5, 0.39), (E5, 0.62)];
            let call = call.map(|(pitch, start)| hollow(pitch, 0.3).after(start));
            let chord = [C4, C5, E5, G5].map(|pitch| hollow(pitch, 1.4).after(0.75).at_level(0.5));
            [&call[..], &chord].concat()
        }
    }
}

fn notes_of_death(cause: Cause) -> Vec<Note> {
    let tune = |pitches: &[f32], beat: f32, length: f32| {
        let notes = pitches.iter().zip(0_u8..);
        Vec::from_iter(notes.map(|(&pitch, at)| hollow(pitch, length).after(beat * f32::from(at))))
    };
    let bubble = |pitch: f32, start| pure(pitch, 0.07).gliding_to(pitch * 1.8).after(start);
    match cause {
        // A sigh.
        Cause::Melancholy => vec![pure(A4, 0.55).gliding_to(E4).swelling_for(0.08)],
        // A giggle.
        Cause::Madness => tune(&[E5, C5, G5, A4, C6, G4], 0.06, 0.1),
        // A thud, and stars before the eyes.
        Cause::Wall => vec![
            hollow(170.0, 0.22).gliding_to(60.0),
            noise(500.0, 0.08),
            pure(E6, 0.15).after(0.14).at_level(0.15),
            pure(C6, 0.2).after(0.24).at_level(0.15),
        ],
        // A sizzle.
        Cause::Magma => vec![
            noise(4200.0, 0.6).gliding_to(1800.0).swelling_for(0.03).at_level(0.6),
            hollow(C4, 0.3).gliding_to(80.0),
        ],
        // A splash.
        Cause::Drowned => vec![
            noise(1600.0, 0.25).gliding_to(500.0),
            bubble(380.0, 0.16),
            bubble(300.0, 0.29),
            bubble(460.0, 0.4).at_level(0.6),
        ],
        // A door that slams, and coins that roll away.
        Cause::Traders => vec![
            hollow(130.0, 0.15),
            noise(700.0, 0.07),
            pure(E6, 0.1).after(0.12).at_level(0.4),
            pure(C6, 0.1).after(0.2).at_level(0.3),
            pure(G5, 0.16).after(0.3).at_level(0.25),
        ],
        // A zap.
        Cause::Exterminated => {
            vec![hollow(1400.0, 0.35).gliding_to(110.0), noise(3000.0, 0.12).at_level(0.4)]
        }
        // A question.
        Cause::NoSuchRoutine => {
            vec![hollow(A3, 0.16), hollow(A3, 0.4).gliding_to(A4).after(0.16).swelling_for(0.06)]
        }
        // A rumble that rises.
        Cause::Flood => vec![
            knock(200.0),
            noise(140.0, 1.3).gliding_to(700.0).swelling_for(0.35),
            noise(2400.0, 0.9).after(0.3).swelling_for(0.25).at_level(0.2),
        ],
    }
}

/// Of wood or stone.
fn knock(pitch: f32) -> Note {
    hollow(pitch, 0.07).gliding_to(pitch * 0.75)
}

fn chime(pitch: f32, start: f32, length: f32) -> [Note; 2] {
    [pure(pitch, length).after(start), pure(pitch * 2.0, length / 2.0).after(start).at_level(0.25)]
}
