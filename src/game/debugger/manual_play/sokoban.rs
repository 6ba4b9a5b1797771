//! What Sokoban players expect: keys that play at once, and moves to copy and paste.

use bevy::prelude::*;
use bevy_egui::egui::{self, Key, Ui};

use super::{
    player::{first_bump, keypress_in_sokoban, lurd},
    session::{Session, begin, end, length_of_walk, play, solves_case},
};
use crate::{
    debug::{Motion, Playback, Revision},
    game::{
        lifecycle::FrameSystems,
        widgets::{self, AddPanels, Slot, typing},
    },
    lang::{Rules, sokoban, sokolang::with_actions},
    sim::{CurrentRun, Halt, RunView, Turn},
    source::{Diagnostic, counted},
    workspace::{Burst, Notices, Opened, Project},
};

/// An endless program has to stop somewhere.
const MOST_COPIED: Turn = Turn(1_000_000);

pub(super) fn plugin(app: &mut App) {
    app.init_resource::<Walk>().add_observer(go_on_from_the_draft);
    app.add_systems(Update, follow_walk.in_set(FrameSystems::Aim));
    app.add_to_slot(Slot::Keys, take_changed_text).add_to_slot(Slot::Keys, keep_to_the_walk);
    app.add_to_slot(Slot::Keys, take_first_key).add_to_slot(Slot::Keys, take_pasted_moves);
}

/// Where the player's moves end. Sokolang would repeat them, but here the next move is the player's.
#[derive(Resource, Default)]
struct Walk {
    of: Revision,
    /// `None` if the program is more than a walk that is half done.
    end: Option<Turn>,
    /// Whether the run was before that end in the last frame.
    was_on_the_way: bool,
}

fn end_of_unfinished_walk(project: &Project) -> Option<Turn> {
    length_of_walk(project).filter(|_| !solves_case(project))
}

/// Pauses each time that playing gets to the walk's end. Playing on from there repeats the moves.
fn follow_walk(
    mut commands: Commands,
    mut walk: ResMut<Walk>,
    project: Res<Project>,
    session: Option<Res<Session>>,
    current: CurrentRun,
    motion: Res<Motion>,
) {
    if walk.of != project.revision() && session.is_none() {
        *walk = Walk {
            of: project.revision(),
            end: end_of_unfinished_walk(&project),
            was_on_the_way: true,
        };
    }
    let Some(end) = walk.end.filter(|_| walk.of == project.revision()) else { return };
    let turn = current.view().turn();
    if std::mem::replace(&mut walk.was_on_the_way, turn < end) && turn >= end && motion.is_playing()
    {
        commands.queue(if turn == end { Playback::Pause } else { Playback::GoTo(end) });
    }
}

/// End goes to the walk's end, and there Space replays it.
fn keep_to_the_walk(
    InMut(ui): InMut<Ui>,
    mut commands: Commands,
    project: Res<Project>,
    current: CurrentRun,
    mut walk: ResMut<Walk>,
) {
    let is_pressed = |key| ui.input(|input| input.key_pressed(key));
    let has_key = typing::are_keys_free(ui) && (is_pressed(Key::End) || is_pressed(Key::Space));
    let Some(end) = has_key.then(|| end_of_unfinished_walk(&project)).flatten() else { return };
    if ui.input_mut(|input| input.consume_key(egui::Modifiers::NONE, Key::End)) {
        commands.queue(Playback::GoTo(end));
    } else if current.view().turn() == end {
        walk.was_on_the_way = true;
        commands.queue(Playback::GoTo(Turn::START));
    }
}

/// At turn 0, the first key would replace a walk that is half done.
fn go_on_from_the_draft(_: On<Opened>, project: Res<Project>, mut commands: Commands) {
    let is_own = project.request().program.is_none() && project.request().turn.is_none();
    if let Some(end) = end_of_unfinished_walk(&project).filter(|_| is_own) {
        commands.queue(Playback::GoTo(end));
    }
}

/// The same goes for a walk that an undo has brought back.
fn take_changed_text(InMut(ui): InMut<Ui>, mut commands: Commands, mut project: ResMut<Project>) {
    let is_due =
        project.is_sokoban_challenge() && !project.is_applied() && typing::are_keys_free(ui);
    if is_due
        && project.apply(&mut commands)
        && let Some(end) = end_of_unfinished_walk(&project)
    {
        commands.queue(Playback::GoTo(end));
    }
}

fn take_first_key(
    InMut(ui): InMut<Ui>,
    mut commands: Commands,
    mut project: ResMut<Project>,
    session: Option<Res<Session>>,
    current: CurrentRun,
) {
    // A key too many must not wipe out the solution that has just been found.
    let is_won = matches!(current.view().halt(), Some(Halt::Finished));
    if session.is_some() || is_won || !project.is_sokoban_challenge() || !typing::are_keys_free(ui)
    {
        return;
    }
    let mut keypresss = Vec::new();
    ui.input_mut(|input| {
        input.events.retain(|event| {
            // Ctrl+Z is the document's own here, to bring back what the keys have replaced.
            let is_undo = matches!(event, egui::Event::Key { key: Key::Z, modifiers, .. } if modifiers.command);
            let keypress = keypress_in_sokoban(event).filter(|_| !is_undo);
            keypresss.extend(keypress);
            keypress.is_none()
        });
    });
    if !keypresss.is_empty() && project.catch_up(&mut commands) {
        commands.run_system_cached(begin);
        keypresss.into_iter().for_each(|keypress| commands.run_system_cached_with(play, keypress));
    }
}

fn take_pasted_moves(
    InMut(ui): InMut<Ui>,
    mut commands: Commands,
    mut project: ResMut<Project>,
    mut notices: ResMut<Notices>,
    current: CurrentRun,
) {
    let run = current.view();
    if run.setup().rules != Rules::Sokoban || run.yard().is_none() || !typing::are_keys_free(ui) {
        return;
    }
    // A single character has been typed, and not pasted.
    let moves_in = |event: &egui::Event| match event {
        egui::Event::Text(text) | egui::Event::Paste(text) if text.len() > 1 => {
            sokoban::moves(text).ok().filter(|moves| !moves.is_empty())
        }
        _ => None,
    };
    let Some(moves) = ui.input(|input| input.events.iter().find_map(moves_in)) else { return };
    if let Some(blocked) = first_bump(run, &project.draft().program, &moves) {
        let message =
            format!("these moves are not for this level: move {} is blocked", blocked + 1);
        return notices.warn(Diagnostic::error(message).help("nothing was changed"));
    }
    end(&mut commands);
    project.edit(Burst::next(), |_, draft| draft.program = with_actions(&draft.program, &moves));
    if project.apply(&mut commands) {
        commands.queue(Playback::GoTo(Turn(moves.len() as u64)));
    }
}

/// A button that copies the moves so far, or on turn 0 those of the whole program.
pub fn show_copy_button(ui: &mut Ui, commands: &mut Commands, run: RunView) {
    let purpose =
        "As LURD, for other Sokoban programs. Paste such moves on the world to play them.";
    if !widgets::button(ui, "Copy moves", purpose) {
        return;
    }
    let until = if run.turn() == Turn::START { MOST_COPIED } else { run.turn().min(MOST_COPIED) };
    let letters: String = lurd(run.setup().clone(), until).into_iter().flatten().collect();
    let news = format!("Copied {}.", counted(letters.len(), "move"));
    commands.queue(|world: &mut World| world.resource_mut::<Notices>().tell(news));
    ui.ctx().copy_text(letters);
}
