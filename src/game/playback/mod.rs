//! Moving through the run that is in the app's world: playing, seeking and stopping.
//!
//! Panels read the run through [`CurrentRun`](crate::sim::CurrentRun), and move it only by queueing
//! a [`Playback`] command.

mod circle;
mod command;
mod excerpt;
mod lookahead;
mod motion;
mod selection;
mod speed;
mod stops;
mod suitable_speed;
mod tick;
mod timeline;
mod travel;

use bevy::prelude::*;

pub use self::{
    command::{NewRun, Playback, close_run},
    excerpt::{Excerpt, REACH},
    lookahead::{Activity, Lookahead},
    motion::{FrameBudget, InputPrompt, ManualPlay, Motion},
    selection::{Selection, occupants},
    speed::Speed,
    stops::{Milestone, Stop, Stops},
    timeline::Timeline,
};

pub(super) fn plugin(app: &mut App) {
    app.init_resource::<Stops>().init_resource::<Selection>().init_resource::<Speed>();
    app.add_plugins((
        super::lifecycle::keep_through_trial::<Stops>,
        motion::plugin,
        tick::plugin,
        travel::plugin,
        lookahead::plugin,
        circle::plugin,
        suitable_speed::plugin,
    ));
}
