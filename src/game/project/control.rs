//! The play bar's controls, which its buttons and the keys share.

use bevy::prelude::*;

use super::state::Project;
use crate::{
    game::playback::{Motion, Playback},
    sim::Turn,
};

/// Going forward first applies what has been typed, as anybody would expect of "play".
#[derive(Clone, Copy)]
pub enum Control {
    ToStart,
    BackToStop,
    StepBack,
    PlayOrPause,
    Step,
    ToEnd,
    Restart,
}

impl Command for Control {
    type Out = ();

    fn apply(self, world: &mut World) {
        // It fails only if the project has been closed meanwhile.
        let _ = world.run_system_cached_with(obey, self);
    }
}

fn obey(
    In(control): In<Control>,
    mut commands: Commands,
    mut project: ResMut<Project>,
    mut motion: ResMut<Motion>,
) {
    let playback = match control {
        Control::ToStart => Playback::GoTo(Turn::START),
        Control::BackToStop => Playback::RewindUntil(None),
        Control::StepBack => Playback::StepBack,
        Control::PlayOrPause if motion.is_moving() => Playback::Pause,
        Control::Restart => {
            project.adopt();
            project.restart(&mut commands);
            return;
        }
        _ if !project.catch_up(&mut commands) => {
            motion.reason = Some("the text has errors, so it can't run yet".into());
            return;
        }
        Control::PlayOrPause => Playback::Play,
        Control::Step => Playback::Step,
        Control::ToEnd => Playback::Leap,
    };
    commands.queue(playback);
}
