//! Pausing a Sokolang run that has come back to the same state. The run itself is not ended.

use bevy_ecs::prelude::*;

use super::{
    command::Playback, incidents::Circle, lookahead::Lookahead, motion::Motion, revision::Revision,
    timeline::Timeline,
};
use crate::sim::{CurrentRun, End};

/// Pauses once each time that the run comes full circle, so that the user can play on.
pub fn pause_on_circle(
    mut commands: Commands,
    current: CurrentRun,
    timeline: Res<Timeline>,
    lookahead: Res<Lookahead>,
    motion: Res<Motion>,
    mut passed_in: Local<Option<Revision>>,
) {
    let now = current.view().turn();
    let is_meant = timeline.case.as_ref().is_some_and(|case| case.end == End::TurnLimit);
    let circle = lookahead.incidents(&timeline).and_then(|incidents| incidents.circle);
    let reached = circle.filter(|circle| circle.again <= now && !is_meant);
    let passed_before = std::mem::replace(&mut *passed_in, reached.map(|_| timeline.revision));
    if let Some(Circle { again, .. }) = reached
        && passed_before != *passed_in
        && motion.is_playing()
    {
        commands.queue(if now == again { Playback::Pause } else { Playback::GoTo(again) });
    }
}
