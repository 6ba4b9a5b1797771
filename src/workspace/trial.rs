//! Playing the level editor's draft as a player would, and coming back to it.
//!
//! The editor's project waits untouched meanwhile. What is typed in the trial is kept as any draft is.

use bevy_ecs::prelude::*;

use super::{
    buffer::Burst,
    files::Mode,
    notices::Notices,
    opening::{WaitingEditor, close_project, enter, put_on_screen},
    origin::Origin,
    project::Project,
    request::Request,
    sharing::mend_first,
    store::{Progress, Store},
};
use crate::{lang::sokolang::copy_zone, scenario::ProgramText, source::Diagnostics};

/// The name under which the next trial offers the program of this one.
const LAST_TRY: &str = "Last try";

/// The ways into a trial and out of it.
#[derive(Clone, Copy, Debug)]
pub enum Trial {
    Begin,
    End,
    /// Ends it, and makes the program that was played the scenario's own.
    EndWithReference,
    /// Ends it, and adds that program to one of the challenge's lists.
    EndWithFurtherSolution,
    EndWithWrongSolution,
}

/// The level editor is about to be put aside, so that its draft can be played.
#[derive(Event)]
pub struct TrialBegins;

/// The level editor is back. This comes after its [`Opened`](super::Opened).
#[derive(Event)]
pub struct TrialEnded {
    /// Whether the program that was played has become the scenario's own.
    pub has_new_reference: bool,
}

impl Command for Trial {
    type Out = ();

    fn apply(self, world: &mut World) {
        match self {
            Self::Begin => begin(world),
            _ => end(world, self),
        };
    }
}

impl Project {
    /// Whether this is a trial with a program that could take the place of the scenario's own.
    pub fn has_new_reference(&self) -> bool {
        self.is_trial() && !self.is_untouched() && self.problems().errors() == 0
    }

    fn open_for_trial(&self) -> Result<Self, Diagnostics> {
        if let Some(error) = self.problems().first_error() {
            return Err(mend_first("be played", error).into());
        }
        let origin = Origin::Link(self.draft_as_scenario()?.exported()?.into());
        let mut request = Request::new(origin, self.request.reach);
        request.trial = Some(self.request.origin.trial_key());
        request.choice.rules = self.request.choice.rules;
        Self::open(request)
    }
}

fn begin(world: &mut World) -> Option<()> {
    let editor =
        world.get_resource::<Project>().filter(|project| project.mode() == Mode::Design)?;
    let trial = editor
        .open_for_trial()
        .map_err(|error| world.resource_mut::<Notices>().warn(error))
        .ok()?;
    reset_progress(world.resource(), &trial);
    world.trigger(TrialBegins);
    let mut editor = world.remove_resource::<Project>()?;
    editor.keep();
    editor.applied.judging.take_if(|judging| !judging.verdicts.is_complete);
    enter(world, trial, false);
    world.insert_resource(WaitingEditor(editor));
    Some(())
}

/// Only the solutions of earlier trials stay, and they get the map as it is now.
fn reset_progress(store: &Store, trial: &Project) {
    store.update(&trial.progress_key(), |progress: &mut Progress| {
        for (name, mut program) in std::mem::take(progress).solutions {
            for zone in trial.challenge().iter().flat_map(|challenge| challenge.fixed_zones()) {
                copy_zone(&mut program, zone, &trial.draft().program);
            }
            progress.add_solution(&name, &program);
        }
    });
}

fn end(world: &mut World, way: Trial) -> Option<()> {
    let WaitingEditor(mut editor) = world.remove_resource()?;
    let mut trial = world.remove_resource::<Project>()?;
    let program = trial.draft().program.clone();
    let has_new_reference = matches!(way, Trial::EndWithReference);
    editor.edit(Burst::next(), |editor, draft| {
        let solution = ProgramText::inline(editor.language(), &program);
        match (way, &mut draft.document.challenge) {
            (Trial::EndWithReference, _) => draft.program.clone_from(&program),
            (Trial::EndWithFurtherSolution, Some(challenge)) => {
                challenge.also_solved_by.push(solution)
            }
            (Trial::EndWithWrongSolution, Some(challenge)) => {
                challenge.not_solved_by.push(solution)
            }
            _ => {}
        }
    });
    editor.keep();
    // Nothing leads back to an untouched template, and only a challenge lists solutions.
    let is_template = matches!(editor.request.origin, Origin::New(..)) && editor.is_untouched();
    let is_listed = trial.mode() == Mode::Solve && !is_template && !trial.is_untouched();
    if is_listed {
        let offered = trial.progress.solutions.get(LAST_TRY).cloned();
        trial.update_progress(|progress| {
            // Another window's is not this one's to replace.
            progress
                .solutions
                .retain(|name, kept| name != LAST_TRY || Some(&*kept) != offered.as_ref());
            progress.add_solution(LAST_TRY, &program);
        });
    }
    if let Some(mut autosave) = trial.autosave.take_if(|_| is_listed || has_new_reference) {
        autosave.keep(None);
    }
    close_project(world);
    editor.adopt();
    put_on_screen(world, editor, true);
    world.trigger(TrialEnded { has_new_reference });
    world.flush();
    Some(())
}
