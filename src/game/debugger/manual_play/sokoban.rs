//! What Sokoban players expect: keys, swipes and taps that play at once, and moves to copy and paste.

use bevy::prelude::*;
use bevy_egui::egui::{self, Ui};

use super::{
    keypress::Keypress,
    player::{first_bump, is_chord, keypress_in_sokoban, lurd, short_replay},
    session::{HAS_ERRORS, end, go_to_end_of_text, is_sokoban, is_won, take},
};
use crate::{
    debug::{Playback, Selection},
    game::{
        documents::copy,
        lifecycle::FrameSystems,
        playback::Debugger,
        stage::Pointer,
        widgets::{AddPanels, Slot, typing},
    },
    lang::{
        Program, sokoban,
        sokolang::{Action, with_actions},
    },
    sim::{CurrentRun, Turn, shortest_way},
    source::{Diagnostic, counted},
    terrain::Tile,
    workspace::{Burst, Notices, Opened, Project},
};

pub(super) fn plugin(app: &mut App) {
    app.add_observer(go_on_from_the_draft).add_to_slot(Slot::OnTerrain, take_gestures);
    app.add_systems(Update, follow_walk.in_set(FrameSystems::Aim));
    app.add_to_slot(Slot::Keys, take_changed_text);
    app.add_to_slot(Slot::Keys, take_first_key).add_to_slot(Slot::Keys, take_pasted_moves);
}

/// The run goes no further than a walk that is half done. Sokolang would repeat the moves, but here
/// the next one is the player's.
fn follow_walk(debugger: Debugger) {
    let Debugger { mut commands, project, current, motion, .. } = debugger;
    let Some(end) = project.activity().end_of_unfinished_walk() else { return };
    let turn = current.view().turn();
    if turn > end {
        commands.queue(Playback::GoTo(end));
    } else if turn == end && motion.is_playing() {
        commands.queue(Playback::Pause);
    }
}

/// At turn 0, the first key would replace a walk that is half done.
fn go_on_from_the_draft(_: On<Opened>, project: Res<Project>, mut commands: Commands) {
    let is_own = project.request().program.is_none() && project.request().turn.is_none();
    if is_own && let Some(end) = project.activity().end_of_unfinished_walk() {
        commands.queue(Playback::GoTo(end));
    }
}

/// Goes to the end of a walk that an undo has brought back, so that no key replaces the walk.
fn take_changed_text(InMut(ui): InMut<Ui>, mut commands: Commands, mut project: ResMut<Project>) {
    let is_due =
        project.activity().is_sokoban_level() && !project.is_applied() && typing::are_keys_free(ui);
    if is_due {
        go_to_end_of_text(&mut project, &mut commands);
    }
}

fn take_first_key(InMut(ui): InMut<Ui>, mut debugger: Debugger) {
    let is_level = debugger.project.activity().is_sokoban_level();
    if debugger.manual_play.is_driving || !is_level || !typing::are_keys_free(ui) {
        return;
    }
    // Ctrl+Z is the document's here, to bring back what keys have replaced, unless those have won.
    let is_won = is_won(debugger.current.view(), &debugger.project);
    let keypress_of = |event: &egui::Event| match keypress_in_sokoban(event)? {
        Keypress::PutBack => None,
        keypress => (is_won || !is_chord(event)).then_some(keypress),
    };
    for keypress in typing::take_events(ui, keypress_of) {
        debugger.commands.run_system_cached_with(take, keypress);
    }
}

/// A swipe moves, and a tap on a free tile walks there. Any other tap is left to select.
fn take_gestures(InMut(_): InMut<Ui>, debugger: Debugger, mut pointer: ResMut<Pointer>) {
    let Debugger { mut commands, project, current, mut selection, .. } = debugger;
    pointer.takes_swipes =
        project.activity().is_sokoban_level() && !is_won(current.view(), &project);
    if !pointer.takes_swipes {
        return;
    }
    if let Some(direction) = pointer.swipe {
        commands.run_system_cached_with(take, Keypress::Add(Action::Move(direction).symbol()));
    }
    let is_reached =
        |&tile: &Tile| shortest_way(current.view(), tile).is_some_and(|way| !way.is_empty());
    if let Some(tile) = pointer.clicked.filter(is_reached) {
        *selection = Selection::default();
        commands.run_system_cached_with(take, Keypress::GoTo(tile));
    }
}

fn take_pasted_moves(InMut(ui): InMut<Ui>, debugger: Debugger, mut notices: ResMut<Notices>) {
    let Debugger { mut commands, mut project, current, .. } = debugger;
    let run = current.view();
    if !is_sokoban(run) || !typing::are_keys_free(ui) {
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

/// Copies the moves so far, or on turn 0 those of the whole program.
pub fn copy_moves(world: &mut World) {
    let catch_up = |mut debugger: Debugger, mut notices: ResMut<Notices>| match debugger
        .project
        .catch_up(&mut debugger.commands)
    {
        true => debugger.commands.run_system_cached(copy_applied_moves),
        false => notices.tell(HAS_ERRORS),
    };
    world.commands().run_system_cached(catch_up);
}

fn copy_applied_moves(
    mut commands: Commands,
    project: Res<Project>,
    current: CurrentRun,
    mut notices: ResMut<Notices>,
) {
    let run = current.view();
    let Program::Sokolang(program) = run.program() else { return };
    let Some(mut replay) = short_replay(run.setup().clone()) else { return };
    let repeats_count =
        || !project.activity().is_sokoban_level() && project.applied().solves_case_by(Turn::NEVER);
    let until = match run.turn() {
        Turn::START if repeats_count() => Turn::NEVER,
        Turn::START => program.turns_of_a_pass().map_or(Turn::NEVER, Turn),
        shown => shown,
    };
    let letters: String = lurd(&mut replay, until).flatten().collect();
    if letters.is_empty() {
        return notices.tell("There are no moves to copy yet.");
    }
    let part = if replay.run().is_before(until) { "only the first " } else { "" };
    let news = format!("Copied {part}{}.", counted(letters.len(), "move"));
    copy(&mut commands, letters, news);
}
