//! The actions that move the run, and the camera with it.

use bevy::prelude::*;

use super::action::{Action, Situation, Standing};
use crate::{
    debug::{Motion, Playback, Selection, Timeline},
    game::{
        playback::Speed,
        stage::{Aim, Lens},
    },
    sim::{Edit, RunView, armok},
    workspace::{Control, View},
};

pub const ALL: &[Action] = &[
    PLAY,
    PAUSE,
    STEP,
    STEP_BACK,
    TO_START,
    TO_END,
    Action::new("Back to a breakpoint", |world| Control::BackToStop.apply(world))
        .keys("Shift+Left"),
    RESTART,
    Action::new("Faster", |world| shift_speed(world, 1)).keys("Up"),
    Action::new("Slower", |world| shift_speed(world, -1)).keys("Down"),
    Action::new("Follow, or frame all", follow_or_frame).keys("F"),
    Action::new("Stop and deselect", stop).keys("Esc"),
    EXTERMINATE,
    UNDO_EDIT,
];

pub const PLAY: Action = Action::new("Play", |world| Control::PlayOrPause.apply(world))
    .symbol("▶")
    .keys("Space")
    .urgent()
    .when(|now| !is_moving(now));
pub const PAUSE: Action = Action { name: "Pause", ..PLAY }.symbol("⏸").when(is_moving);
pub const STEP: Action =
    Action::new("Step", |world| Control::Step.apply(world)).symbol("+1").keys("Right");
pub const STEP_BACK: Action =
    Action::new("Step back", |world| Control::StepBack.apply(world)).symbol("−1").keys("Left");
pub const TO_START: Action =
    Action::new("To the start", |world| Control::ToStart.apply(world)).symbol("⏮").keys("Home");
pub const TO_END: Action = Action::new("To the end", |world| Control::ToEnd.apply(world))
    .symbol("⏭")
    .keys("End")
    .purpose("To the end, or 10,000 turns on if none is in sight");
pub const RESTART: Action =
    Action::new("Restart", |world| Control::Restart.apply(world)).symbol("⟲").keys("R");

const EXTERMINATE: Action = Action::new("Exterminate", |world| {
    Playback::Edit(Edit::Armok(armok::Edit::Exterminate)).apply(world)
})
.purpose("Every dwarf dies now")
.when(|now| now.shows(View::Panels) && RunView::of(now.world).cave().is_some())
.state(|now| Standing::unless(RunView::of(now.world).halt().is_some(), "The run is over"));

pub const UNDO_EDIT: Action = Action::new("Undo edit", |world| Playback::UndoEdit.apply(world))
    .purpose("Take the last edit of this run back")
    .when(|now| now.world.resource::<Timeline>().is_edited());

fn is_moving(now: Situation) -> bool {
    now.world.resource::<Motion>().is_moving()
}

fn shift_speed(world: &mut World, steps: isize) {
    let mut speed = world.resource_mut::<Speed>();
    *speed = speed.shifted(steps);
}

fn follow_or_frame(world: &mut World) {
    let has_selection = world.resource::<Selection>().actor.is_some();
    let aim = &mut world.resource_mut::<Lens>().aim;
    *aim = if has_selection && *aim != Aim::Selection { Aim::Selection } else { Aim::Action };
}

fn stop(world: &mut World) {
    Playback::Pause.apply(world);
    world.insert_resource(Selection::default());
}
