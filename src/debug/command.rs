//! The commands by which a client starts, moves and edits the run.

use bevy_ecs::prelude::*;

use super::{
    lookahead::Lookahead,
    motion::{InputPrompt, ManualPlay, Motion, Movement, Rewind},
    selection::Selection,
    stops::{Stop, Stops},
    timeline::{LONG_LEAP, Timeline},
    travel::{Driver, clear_events, drive},
};
use crate::{
    scenario::Case,
    sim::{DespawnRun, Edit, Setup, SpawnRun, Start, Turn},
};

/// Puts a run at turn 0 in the place of the present one, paused. Stops and the selection carry over.
pub struct NewRun {
    pub start: Start,
    /// Whether to ask the user for more input when the input runs out.
    pub is_interactive: bool,
    /// The case that the run is of.
    pub case: Option<Case>,
}

impl Command for NewRun {
    type Out = ();

    fn apply(self, world: &mut World) {
        if let Some(old) = world.get_resource::<Setup>().map(|setup| setup.land.program.clone()) {
            world.resource_mut::<Stops>().carry_over(&old, &self.start.setup().land.program);
        }
        // The debugger can go back in time, so it has its own way to wait for input.
        SpawnRun { start: self.start, waits_for_input: false }.apply(world);
        clear_events(world);
        world.insert_resource(Timeline::new(world, self.case));
        world.insert_resource(Motion::default());
        // Its places are those of the old program.
        world.insert_resource(Lookahead::default());
        world.insert_resource(InputPrompt { is_offered: self.is_interactive, interrupted: None });
    }
}

/// Takes the run out of the world, with its timeline, its stops and the selection.
pub fn close_run(world: &mut World) {
    DespawnRun.apply(world);
    world.remove_resource::<Timeline>();
    world.insert_resource(Motion::default());
    world.insert_resource(Lookahead::default());
    world.insert_resource(Stops::default());
    world.insert_resource(Selection::default());
    world.insert_resource(ManualPlay::default());
}

/// Something to do with the run. A short way is over at once, so that a held key loses no step.
pub enum Playback {
    /// Plays on, or again from the start if the run has ended.
    Play,
    Pause,
    Step,
    StepBack,
    /// Goes to a turn, past any breakpoint.
    GoTo(Turn),
    /// Runs to the end or to a breakpoint. With no end in sight, it goes a long way on.
    Leap,
    /// Runs until `goal` or a breakpoint is met, but for no more than `turns`.
    RunUntil {
        goal: Option<Stop>,
        turns: u64,
    },
    /// Goes back to the last turn that met this goal or a breakpoint, or else to the start.
    RewindUntil(Option<Stop>),
    /// Goes to the turn that wrote the byte of the output at this offset.
    GoToOutput(usize),
    Edit(Edit),
    UndoEdit,
    /// Gives the waiting program text, or with `None` the end of its input, and goes on.
    Answer(Option<String>),
}

impl Command for Playback {
    type Out = ();

    fn apply(self, world: &mut World) {
        drive(world, |driver| self.carry_out(driver));
    }
}

impl Playback {
    fn carry_out(self, driver: &mut Driver) {
        let now = driver.run().turn();
        match self {
            Self::Play => {
                if driver.run().halt().is_some() {
                    driver.set_off(Movement::Seeking(Turn::START));
                }
                driver.set_off(Movement::Playing);
            }
            Self::Pause => driver.pause(),
            Self::Step => driver.set_off(Movement::Rushing { goal: None, last: now + 1 }),
            Self::StepBack => driver.set_off(Movement::Seeking(now.earlier(1))),
            Self::GoTo(turn) => driver.set_off(Movement::Seeking(turn)),
            Self::Leap => {
                let end = driver.timeline.forecast_end.unwrap_or_default();
                driver.set_off(Movement::Rushing { goal: None, last: end.max(now + LONG_LEAP) })
            }
            Self::RunUntil { goal, turns } => {
                driver.set_off(Movement::Rushing { goal, last: now + turns })
            }
            Self::RewindUntil(goal) => {
                driver.set_off(Movement::Rewinding(Rewind {
                    goal,
                    last: now.earlier(1),
                    first: None,
                    hit: None,
                }));
            }
            Self::GoToOutput(byte) => driver.set_off(Movement::SeekingOutput { byte, last: now }),
            Self::Edit(edit) => make_edit(driver, edit, None),
            Self::UndoEdit => undo_edit(driver),
            Self::Answer(text) => answer(driver, text),
        }
    }
}

fn make_edit(driver: &mut Driver, edit: Edit, answer: Option<String>) {
    driver.set_off(Movement::Paused);
    driver.timeline.history.edit(driver.world, edit);
    let earlier_edits = driver.timeline.edits().len().saturating_sub(1);
    driver.timeline.answers.truncate(earlier_edits);
    driver.timeline.answers.push(answer);
    driver.timeline.branch_off(driver.run().turn());
}

fn undo_edit(driver: &mut Driver) {
    if let Some(turn) = driver.timeline.history.undo_edit(driver.world) {
        driver.timeline.branch_off(turn);
        driver.set_off(Movement::Seeking(turn));
    }
}

fn answer(driver: &mut Driver, text: Option<String>) {
    let resumed = driver.prompt.interrupted.take().unwrap_or_default();
    match text {
        Some(text) => {
            make_edit(driver, Edit::more_input(driver.run().unread_input(), &text), Some(text));
        }
        None => {
            driver.prompt.is_offered = false;
            driver.timeline.is_input_ended = true;
        }
    }
    driver.set_off(resumed);
}
