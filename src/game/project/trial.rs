//! Playing the level editor's draft as a player would, and coming back to it.
//!
//! The editor's project waits untouched meanwhile, and the player's scores reach no file.

use bevy::prelude::*;

use super::{
    open::{close, put_on_screen},
    request::{Request, Subject},
    state::Project,
};
use crate::{
    game::{
        lifecycle::{Mode, TrialBegins, TrialEnded},
        store::{Home, Key, Progress},
        widgets::Notices,
    },
    lang::sokolang::copy_zone,
    source::Diagnostics,
};

/// The name under which the next trial offers the program of this one.
const LAST_TRY: &str = "Last try";

/// The level editor's project. It is here while a trial is on the screen.
#[derive(Resource)]
pub(super) struct WaitingEditor(pub Project);

/// The ways into a trial and out of it.
#[derive(Clone, Copy)]
pub enum Trial {
    Begin,
    End,
    /// Ends it, and makes the program that was played the scenario's own.
    EndWithReference,
}

impl Command for Trial {
    type Out = ();

    fn apply(self, world: &mut World) {
        match self {
            Self::Begin => begin(world),
            Self::End => _ = end(world, false),
            Self::EndWithReference => _ = end(world, true),
        }
    }
}

/// Where the progress in a trial is kept.
pub(super) fn progress_key() -> Key {
    Key::in_memory("trial")
}

impl Project {
    /// Whether this is a trial with a program that could take the place of the scenario's own.
    pub fn has_new_reference(&self) -> bool {
        self.request.is_trial && !self.is_untouched() && self.problems.errors() == 0
    }

    fn open_for_trial(&mut self) -> Result<Self, Diagnostics> {
        if let Some(error) = self.first_error() {
            return Err(super::save::mend_first("be played", &error).into());
        }
        let subject = Subject::Link(self.draft_as_scenario()?.exported()?.into());
        let Request { reach, rules, .. } = self.request;
        Self::open(Request { is_trial: true, rules, ..Request::new(subject, reach) })
    }
}

fn begin(world: &mut World) {
    let editor = world.get_resource_mut::<Project>().filter(|project| project.mode == Mode::Design);
    let Some(mut editor) = editor else { return };
    editor.keep();
    let trial = match editor.open_for_trial() {
        Ok(trial) => trial,
        Err(problems) => return world.resource_mut::<Notices>().warn(problems),
    };
    reset_progress(world.resource(), &trial);
    world.trigger(TrialBegins);
    let Some(editor) = world.remove_resource::<Project>() else { return };
    close(world);
    world.insert_resource(WaitingEditor(editor));
    put_on_screen(world, trial, false);
}

/// Only the solutions of earlier trials stay, and they get the map as it is now.
fn reset_progress(home: &Home, trial: &Project) {
    home.update(&progress_key(), |progress: &mut Progress| {
        let solutions = std::mem::take(progress).solutions;
        for (name, mut program) in solutions {
            for zone in trial.challenge().iter().flat_map(|challenge| challenge.fixed_zones()) {
                copy_zone(&mut program, zone, &trial.draft.program);
            }
            progress.add_solution(&name, &program);
        }
    });
}

fn end(world: &mut World, has_new_reference: bool) -> Option<()> {
    let WaitingEditor(mut editor) = world.remove_resource()?;
    let trial = world.remove_resource::<Project>()?;
    if !trial.is_untouched() {
        world.resource::<Home>().update(&progress_key(), |progress: &mut Progress| {
            progress.solutions.insert(LAST_TRY.into(), trial.draft.program.clone());
        });
    }
    if has_new_reference {
        editor.mark_undo_point();
        editor.draft.program.clone_from(&trial.draft.program);
        editor.adopt();
    }
    close(world);
    put_on_screen(world, editor, true);
    world.trigger(TrialEnded { has_new_reference });
    world.flush();
    Some(())
}
