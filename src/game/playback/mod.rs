//! The debugger in the window's frames: its pace, and the share of each frame that it gets.

mod debugger;
mod speed;
mod suitable_speed;
mod tick;

use bevy::{prelude::*, window::RequestRedraw};

pub use self::{debugger::Debugger, speed::Speed, tick::Pace};
use crate::{
    debug::{self, Lookahead, Motion, Stops, Timeline},
    game::lifecycle::{FrameSystems, keep_through_trial, reset_on_open},
    sim::{CurrentRun, armok},
};

pub(super) fn plugin(app: &mut App) {
    app.add_plugins((debug::plugin, tick::plugin, suitable_speed::plugin));
    app.add_plugins((keep_through_trial::<Stops>, reset_on_open::<Speed>));
    let redraw = || |mut redraw: MessageWriter<RequestRedraw>| _ = redraw.write(RequestRedraw);
    let travel = (debug::travel, redraw()).run_if(|motion: Res<Motion>| motion.is_moving());
    let catch_up = (debug::check_workshops, redraw()).run_if(is_behind);
    app.add_systems(Update, (travel, catch_up).chain().in_set(FrameSystems::Travel));
    app.add_systems(Update, (look_ahead, debug::pause_on_circle).chain().in_set(FrameSystems::Aim));
    // Bevy would keep them until the next tick, which at a low speed is a long time.
    app.add_systems(Update, debug::clear_events.after(FrameSystems::Draw));
}

fn is_behind(current: Option<CurrentRun>, motion: Res<Motion>) -> bool {
    let cave = current.as_ref().and_then(|current| current.view().cave());
    !motion.is_travelling() && cave.is_some_and(armok::View::has_unchecked_workshops)
}

fn look_ahead(
    current: CurrentRun,
    timeline: Res<Timeline>,
    mut lookahead: ResMut<Lookahead>,
    mut redraw: MessageWriter<RequestRedraw>,
) {
    if lookahead.follow(current.view(), &timeline) {
        redraw.write(RequestRedraw);
    }
}
