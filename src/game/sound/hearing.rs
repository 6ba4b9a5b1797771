//! From what happens in the game to the sounds that are heard.

use std::{cmp::Reverse, collections::HashMap};

use bevy::prelude::*;

use super::{
    cue::{Cue, Rank},
    recipes::clip_of,
    thinning::{Span, Thinning},
};
use crate::{
    debug::Motion,
    game::{
        lifecycle::FrameSystems,
        playback::{Pace, Speed},
    },
    platform::Clip,
    scene::onset,
    sim::TurnEvent,
    workspace::{Project, Settings},
};

/// A shorter turn than this, in seconds, is hurried. Its sounds are fewer, and quieter.
const UNHURRIED_TURN: f32 = 0.1;
const GAIN_IN_A_HURRY: f32 = 0.6;

/// The part of the sound that needs no sound device.
pub fn plugin(app: &mut App) {
    app.add_message::<Cued>().add_message::<Sound>();
    app.add_systems(Update, cue_events.in_set(FrameSystems::Draw))
        .add_systems(PostUpdate, thin_out);
}

/// Asks for a sound, in `delay` seconds. It may be left out.
#[derive(Message, Clone, Copy)]
pub struct Cued {
    pub cue: Cue,
    pub delay: f32,
}

/// A sound for the loudspeaker.
#[derive(Message, Clone)]
pub struct Sound {
    pub clip: Clip,
    pub gain: f32,
    pub delay: f32,
}

/// Playing and single steps are heard, each sound as its sprite moves. Seeking is not.
fn cue_events(
    mut events: MessageReader<TurnEvent>,
    mut cues: MessageWriter<Cued>,
    pace: Res<Pace>,
    motion: Res<Motion>,
    speed: Res<Speed>,
) {
    let events = Vec::from_iter(events.read());
    let (Some(first), Some(last)) = (events.first(), events.last()) else { return };
    let is_one_step = first.turn == last.turn && !motion.is_travelling();
    if !pace.has_played() && !is_one_step {
        return;
    }
    let turn_seconds = if pace.has_played() { speed.turn_seconds() } else { speed.step_seconds() };
    let mut cued = Vec::new();
    for (index, event) in events.iter().enumerate() {
        if let Some(cue) = Cue::of(&event.happening).filter(|cue| !cued.contains(cue)) {
            let previous = events[..index].last().copied();
            cues.write(Cued { cue, delay: turn_seconds * onset(event, previous) });
            cued.push(cue);
        }
    }
}

fn thin_out(
    mut cues: MessageReader<Cued>,
    mut sounds: MessageWriter<Sound>,
    settings: Res<Settings>,
    project: Option<Res<Project>>,
    pace: Res<Pace>,
    speed: Res<Speed>,
    time: Res<Time<Real>>,
    mut thinning: Local<Thinning>,
    mut clips: Local<HashMap<Cue, Clip>>,
) {
    let mut cues = Vec::from_iter(cues.read().copied());
    if settings.gain() == 0.0 || project.is_some_and(|project| project.activity().is_embedded()) {
        return;
    }
    let is_hurried = pace.has_played() && speed.turn_seconds() < UNHURRIED_TURN;
    let now = time.elapsed_secs_f64();
    cues.sort_by_key(|cued| Reverse(cued.cue.rank()));
    for Cued { cue, delay } in cues {
        let clip = clips.entry(cue).or_insert_with(|| clip_of(cue));
        let start = now + f64::from(delay);
        let span = Span { cue, start, end: start + f64::from(clip.seconds()) };
        if thinning.admits(span, now, is_hurried) {
            let share = if is_hurried && cue.rank() < Rank::Fatal { GAIN_IN_A_HURRY } else { 1.0 };
            sounds.write(Sound { clip: clip.clone(), gain: settings.gain() * share, delay });
        }
    }
}
