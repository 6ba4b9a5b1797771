//! Keeping the run on the screen and the keys together.

use bevy::{prelude::*, window::RequestRedraw};

use super::{
    figure::Figure,
    session::{Session, begin, end},
};
use crate::{
    debug::Playback,
    game::{lifecycle::FrameSystems, playback::Debugger},
};

const SECONDS_A_STEP: f32 = 0.07;

pub(super) fn plugin(app: &mut App) {
    let follow = follow.run_if(resource_exists::<Session>);
    app.add_systems(Update, follow.in_set(FrameSystems::Aim));
}

fn follow(
    debugger: Debugger,
    mut session: ResMut<Session>,
    time: Res<Time>,
    mut waited: Local<f32>,
    mut redraw: MessageWriter<RequestRedraw>,
) {
    let Debugger { mut commands, project, current, timeline, motion, .. } = debugger;
    let run = current.view();
    let is_over = timeline.is_over(run);
    match session.figure {
        _ if motion.is_moving() || !session.is_current(&project) => {}
        Figure::OnHisWay(last) if run.turn() < last && !is_over => {
            redraw.write(RequestRedraw);
            *waited += time.delta_secs();
            if *waited >= SECONDS_A_STEP {
                *waited = 0.0;
                commands.queue(Playback::Step);
            }
        }
        Figure::OnHisWay(_) => session.figure = Figure::Waiting(run.turn()),
        Figure::Waiting(turn) if turn == run.turn() => {}
        // In a level, the next key begins a session by itself.
        Figure::Waiting(_) if is_over || project.activity().is_sokoban_level() => {
            end(&mut commands)
        }
        Figure::Waiting(_) => commands.run_system_cached_with(begin, Some(run.turn())),
    }
}
