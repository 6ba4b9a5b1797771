//! The actions that lead elsewhere: to another project, to a dialog, or back.

use bevy::prelude::*;

use super::{
    action::{Action, Situation, Standing},
    files,
};
use crate::{
    game::{
        documents::{AskForFile, FilePurpose, ManualPage, Spoiler, go_to_gallery},
        shell::publishing::Publish,
    },
    lang::Language,
    workspace::{
        Activity, Confinement, Control, Mode, Open, OpenedSeries, Origin, Project, Request, Trial,
        View, next_challenge,
    },
};

pub const OF_PROJECT: &[Action] =
    &[HELP, SHARE, GIF, LEVEL_EDITOR, PLAY_IT, MAKE_REFERENCE, KEEP_PROGRAM, DEBUGGER, NEXT];

pub const OF_GALLERY: &[Action] = &[
    HELP,
    Action::new("Manual", |world| ManualPage::FIRST.apply(world))
        .purpose("Tutorials, guides and the reference"),
    Action { name: "Link…", ..files::OPEN_LINK },
    files::OPEN,
    Action::new("New Sokolang", |world| open_new(world, Language::Sokolang)).purpose(TO_BUILD),
    Action::new("New Armok", |world| open_new(world, Language::Armok)).purpose(TO_BUILD),
];

/// Those that a narrow bar shows beside its menu, as far as they fit.
pub const FOREMOST: &[Action] = &[NEXT, DEBUGGER, PLAY_IT, MAKE_REFERENCE, KEEP_PROGRAM];

pub const WAYS_BACK: [Action; 2] = [
    Action::new("‹ Gallery", go_to_gallery).when(|now| !now.is(Activity::is_trial)),
    Action::new("‹ Editor", |world| Trial::End.apply(world))
        .keys("T")
        .purpose("Back to the level editor")
        .when(|now| now.is(Activity::is_trial)),
];

const TO_BUILD: &str = "Build a scenario or a challenge in the level editor";

/// This resource exists while the list of keys is shown.
#[derive(Resource)]
pub struct Help;

const HELP: Action =
    Action::new("Help", |world| world.insert_resource(Help)).symbol("?").keys("F1");

const SHARE: Action = Action::new("Share", |world| world.trigger(Publish::Share))
    .purpose("Copy a link to this")
    .when(|now| !now.is(Activity::is_trial));
const GIF: Action = Action::new("GIF", |world| world.trigger(AskForFile(FilePurpose::Record)))
    .purpose("Record this run as an animation")
    .when(|now| !now.is(Activity::is_trial));

const LEVEL_EDITOR: Action = Action::new("Level editor", open_level_editor)
    .purpose("Paint the world, or make a challenge of it")
    .when(can_open_level_editor);
const PLAY_IT: Action = Action::new("Play it", |world| Trial::Begin.apply(world))
    .keys("T")
    .purpose("Try it as a player would, saved or not")
    .urgent()
    .when(|now| now.is_in(Mode::Design));

const MAKE_REFERENCE: Action =
    Action::new("Make it the reference", |world| Trial::EndWithReference.apply(world))
        .purpose("Go back to the level editor, with this as the scenario's own program")
        .when(|now| now.is(Activity::is_trial) && now.is_in(Mode::Solve))
        .state(|now| match now.has(Trial::has_new_reference) {
            true => Standing::Urgent,
            false => Standing::Blocked("Write a program first, or play by hand"),
        });
const KEEP_PROGRAM: Action = Action { name: "Keep this program", ..MAKE_REFERENCE }
    .when(|now| now.is(Activity::is_trial) && !now.is_in(Mode::Solve));

const DEBUGGER: Action =
    Action::new("Debugger", |world| Control::ShowWorldOnly(false).apply(world))
        .purpose("See the program, and step through it")
        .urgent()
        .when(|now| now.shows(View::WorldOnly));

const NEXT: Action =
    Action::new("Next ›", |world| _ = next(world).map(|next| world.trigger(next)))
        .purpose("The next challenge, which in the campaign may be on another shelf")
        .urgent()
        .when(|now| next(now.world).is_some());

fn open_new(world: &mut World, language: Language) {
    let reach = world.resource::<Confinement>().0;
    world.trigger(Open(Request::new(Origin::new_scenario(language), reach)));
}

fn can_open_level_editor(now: Situation) -> bool {
    // The level editor opens the file anew, and standard input can be read only once.
    let is_piped = now.has(|project| project.request().origin == Origin::File("-".into()));
    now.shows(View::Panels) && !now.is_in(Mode::Design) && !now.is(Activity::is_trial) && !is_piped
}

fn open_level_editor(world: &mut World) {
    let project = world.resource::<Project>();
    let request = project.request().anew(true);
    if project.checked().has_reference() {
        world.insert_resource(Spoiler(request));
    } else {
        world.trigger(Open(request));
    }
}

/// What follows the open challenge, once that is solved.
fn next(world: &World) -> Option<Open> {
    let project = world.resource::<Project>();
    let (activity, Request { origin, reach, .. }) = (project.activity(), project.request());
    if !activity.is_own_solution() || !activity.solving()?.progress().is_solved() {
        return None;
    }
    let next = next_challenge(origin, world.resource::<OpenedSeries>().0.as_ref())?;
    Some(Open(Request::new(next, *reach)))
}
