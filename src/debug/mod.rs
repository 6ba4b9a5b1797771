//! The debugger, over any `World` that has a run: stops, travel, the timeline and the lookahead.
//!
//! A client reads the run through [`CurrentRun`](crate::sim::CurrentRun), and moves it only by
//! queueing a [`Playback`] command. Every look at other turns is a [`Replay`].

mod circle;
mod command;
mod excerpt;
mod failure;
mod failure_search;
mod incidents;
mod lookahead;
mod motion;
mod replay;
mod revision;
mod selection;
mod stops;
mod timeline;
mod travel;

#[cfg(test)]
mod tests;

use bevy_app::App;

pub use self::{
    circle::pause_on_circle,
    command::{NewRun, Playback, close_run},
    excerpt::{Excerpt, REACH},
    failure::{Ending, Failure, Fault},
    failure_search::FailureSearch,
    incidents::Incidents,
    lookahead::{Lookahead, Occupation},
    motion::{FrameBudget, InputPrompt, ManualPlay, Motion},
    replay::Replay,
    revision::Revision,
    selection::{Selection, occupants},
    stops::{Milestone, Stop, Stops},
    timeline::Timeline,
    travel::{BeforeTurns, check_workshops, clear_events, drive, travel},
};

/// Adds its resources. The client schedules [`travel`] and the other systems in its own frames.
pub fn plugin(app: &mut App) {
    app.init_resource::<Stops>().init_resource::<Selection>().init_resource::<Lookahead>();
    app.init_resource::<Motion>().init_resource::<InputPrompt>().init_resource::<ManualPlay>();
    app.init_resource::<FrameBudget>();
}
