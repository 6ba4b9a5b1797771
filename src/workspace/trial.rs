//! Playing the level editor's draft as a player would, and coming back to it.
//!
//! The editor's project waits untouched meanwhile. What is typed in the trial is kept as any draft is.

use bevy_ecs::prelude::*;

use super::{
    activity::{Activity, Mode},
    buffer::Burst,
    draft::Draft,
    kept_draft::KeptDraft,
    notices::Notices,
    opening::{WaitingEditor, close_project, enter, put_on_screen},
    origin::Origin,
    project::Project,
    request::Request,
    sharing::{draft_as_scenario, mend_first},
    store::{Progress, Store, StoreKey},
};
use crate::{scenario::ProgramText, source::Diagnostics};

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

impl Trial {
    /// Whether `project` is a trial with a program that could take the place of the scenario's own.
    pub fn has_new_reference(project: &Project) -> bool {
        project.activity.is_trial() && !project.is_untouched() && project.problems().errors() == 0
    }
}

fn open_trial(editor: &Project) -> Result<Project, Diagnostics> {
    if let Some(error) = editor.problems().first_error() {
        return Err(mend_first("be played", error).into());
    }
    let origin = Origin::Link(draft_as_scenario(editor)?.exported()?.into());
    let mut request = Request::new(origin, editor.request().reach);
    request.trial = Some(editor.request().origin.trial_key());
    request.choice.rules = editor.request().choice.rules;
    Project::open(request)
}

fn begin(world: &mut World) -> Option<()> {
    let editor =
        world.get_resource::<Project>().filter(|project| project.mode() == Mode::Design)?;
    let key = editor.request().origin.trial_key();
    let trial =
        open_trial(editor).map_err(|error| world.resource_mut::<Notices>().warn(error)).ok()?;
    gather_tries(world.resource(), &key, &trial);
    world.trigger(TrialBegins);
    let mut editor = world.remove_resource::<Project>()?;
    // The window may be closed during the trial, and then only a draft leads back to the tries.
    let is_fleeting = editor.request().origin.is_fleeting();
    keep_for_tries(&mut editor, is_fleeting);
    editor.applied.judging.take_if(|judging| !judging.verdicts.is_complete);
    enter(world, trial, false);
    world.insert_resource(WaitingEditor(editor));
    Some(())
}

/// Only the programs of earlier trials stay, and they get the map as it is now. A trial of another
/// version that was never ended has left its program as a draft.
fn gather_tries(store: &Store, key: &StoreKey, trial: &Project) {
    let identity = trial.request().origin.identity();
    let mut strays = Vec::from_iter(KeptDraft::all(store).filter(|(_, kept)| {
        kept.owner.as_ref().is_some_and(|owner| {
            owner.trial.as_deref() == Some(key.name()) && owner.origin != identity
        })
    }));
    strays.reverse();
    store.update(key, |progress: &mut Progress| {
        strays.iter().for_each(|(_, kept)| progress.set_last_try(&kept.draft.program));
        progress.start_afresh(|program| {
            let draft = Draft { program: program.to_owned(), ..trial.draft().clone() };
            trial.checked.files().fitted(&draft).program
        });
    });
    if store.is_written(key) {
        strays.iter().for_each(|(key, _)| store.remove(key));
    }
}

fn keep_for_tries(editor: &mut Project, has_tries: bool) {
    if let (Activity::Design(designing), Some(autosave)) =
        (&mut editor.activity, &mut editor.autosave)
    {
        designing.has_tries = has_tries;
        autosave.is_due = true;
    }
    editor.keep();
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
    if !trial.is_untouched() {
        trial.solving_mut()?.update_progress(|progress| progress.set_last_try(&program));
    }
    let has_tries = editor.request().origin.has_stranded_tries(world.resource());
    keep_for_tries(&mut editor, has_tries);
    trial.autosave.take().into_iter().for_each(|mut autosave| autosave.keep(None));
    close_project(world);
    editor.adopt();
    put_on_screen(world, editor, true);
    world.trigger(TrialEnded { has_new_reference });
    world.flush();
    Some(())
}
