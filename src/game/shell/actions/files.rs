//! The actions that read and write files.

use bevy::prelude::*;

use super::action::{Action, Situation, Standing};
use crate::{
    game::{
        documents::{AskForFile, FilePurpose},
        shell::{open_link::LinkDialog, publishing::Publish},
    },
    workspace::{Activity, Control, Mode, Open, Project},
};

pub const OF_PROJECT: &[Action] = &[
    OPEN,
    OPEN_LINK,
    Action::new("Save", |world| ask(world, FilePurpose::Save)).keys("Ctrl+S").when(has_file),
    Action::new("Save as…", |world| ask(world, FilePurpose::SaveAs)).when(has_file),
    Action::new("Export as one scenario file…", |world| world.trigger(Publish::Export))
        .when(|now| !now.is_in(Mode::Solve)),
    Action::new("Load a program into the editor…", |world| ask(world, FilePurpose::LoadProgram)),
    EXPORT_PROGRAM.when(has_file),
    EXPORT_PROGRAM.keys("Ctrl+S").when(|now| !has_file(now)),
    Action::new("Back to the starter", |world| Control::Revert.apply(world)).when(is_solution),
    Action::new("Back to the saved version", |world| Control::Revert.apply(world))
        .when(|now| !is_solution(now)),
    Action::new("Leave the editor", leave_the_editor)
        .when(|now| now.is_in(Mode::Design))
        .state(|now| Standing::unless(now.has(Project::is_unsaved), "Save first")),
];

pub const OF_PROGRESS: &[Action] = &[
    Action::new("Export all as a file…", |world| ask(world, FilePurpose::ExportProgress))
        .purpose("Your stars, solutions and unsaved work"),
    Action::new("Merge a file in…", |world| ask(world, FilePurpose::MergeProgress)),
];

pub const OPEN: Action = Action::new("Open…", |world| ask(world, FilePurpose::Open))
    .keys("Ctrl+O")
    .purpose("Open a scenario, a program, a pack or Sokoban levels");
pub const OPEN_LINK: Action =
    Action::new("Open a link…", |world| _ = world.init_resource::<LinkDialog>())
        .purpose("Open a link that was shared with you, or a Sokoban board");

const EXPORT_PROGRAM: Action = Action::new("Export the program…", |world| {
    let program = world.resource::<Project>().draft().program.clone();
    ask(world, FilePurpose::ExportText(program))
});

fn ask(world: &mut World, purpose: FilePurpose) {
    world.trigger(AskForFile(purpose));
}

fn is_solution(now: Situation) -> bool {
    now.is_in(Mode::Solve) && now.has(|project| project.request().program.is_none())
}

fn has_file(now: Situation) -> bool {
    !is_solution(now) && !now.is(Activity::is_trial)
}

fn leave_the_editor(world: &mut World) {
    let request = world.resource::<Project>().request().anew(false);
    world.trigger(Open(request));
}
