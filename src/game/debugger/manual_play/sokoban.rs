//! What Sokoban players expect: keys, swipes and taps that play at once, and moves to copy and paste.

use bevy::prelude::*;
use bevy_egui::egui::{self, Key, Ui};

use super::{
    keypress::Keypress,
    player::{first_bump, keypress_in_sokoban, lurd, short_replay},
    session::{end, is_sokoban, is_won, take},
};
use crate::{
    debug::{Playback, Selection},
    game::{
        documents::copy,
        lifecycle::FrameSystems,
        playback::Debugger,
        stage::Pointer,
        widgets::{self, AddPanels, Slot, typing},
    },
    lang::{
        sokoban,
        sokolang::{Action, with_actions},
    },
    sim::{RunView, Turn, shortest_way},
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

/// Playing pauses where a walk that is half done ends. Sokolang would repeat the moves, but here
/// the next one is the player's.
fn follow_walk(debugger: Debugger) {
    let Debugger { mut commands, project, current, motion, .. } = debugger;
    let turn = current.view().turn();
    // Within one tick, the repeats may have got to the end of the run.
    let is_played = motion.is_playing() || current.view().halt().is_some();
    if let Some(end) =
        project.activity().end_of_unfinished_walk().filter(|&end| turn >= end && is_played)
    {
        commands.queue(if turn == end { Playback::Pause } else { Playback::GoTo(end) });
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
    if is_due
        && project.apply(&mut commands)
        && let Some(end) = project.activity().end_of_unfinished_walk()
    {
        commands.queue(Playback::GoTo(end));
    }
}

/// Whether this is a Sokoban level that is still to be won.
fn takes_moves(Debugger { project, current, .. }: &Debugger) -> bool {
    project.activity().is_sokoban_level() && !is_won(current.view(), project)
}

fn take_first_key(InMut(ui): InMut<Ui>, mut debugger: Debugger) {
    if debugger.manual_play.is_driving || !takes_moves(&debugger) || !typing::are_keys_free(ui) {
        return;
    }
    // Ctrl+Z is the document's own here, to bring back what the keys have replaced.
    let keypress_of = |event: &egui::Event| match event {
        egui::Event::Key { key: Key::Z, modifiers, .. } if modifiers.command => None,
        _ => keypress_in_sokoban(event),
    };
    for keypress in typing::take_events(ui, keypress_of) {
        debugger.commands.run_system_cached_with(take, keypress);
    }
}

/// A swipe moves, and a tap on a free tile walks there. Any other tap is left to select.
fn take_gestures(InMut(_): InMut<Ui>, debugger: Debugger, mut pointer: ResMut<Pointer>) {
    pointer.takes_swipes = takes_moves(&debugger);
    if !pointer.takes_swipes {
        return;
    }
    let Debugger { mut commands, current, mut selection, .. } = debugger;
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

/// A button that copies the moves so far, or on turn 0 those of the whole program.
pub fn show_copy_button(ui: &mut Ui, commands: &mut Commands, run: RunView) {
    let purpose =
        "As LURD, for other Sokoban programs. Paste such moves on the world to play them.";
    if !widgets::button(ui, "Copy moves", purpose) {
        return;
    }
    let Some(mut replay) = short_replay(run.setup().clone()) else { return };
    let until = if run.turn() == Turn::START { Turn::NEVER } else { run.turn() };
    let letters: String = lurd(&mut replay, until).flatten().collect();
    let part = if replay.run().is_before(until) { "only the first " } else { "" };
    let news = format!("Copied {part}{}.", counted(letters.len(), "move"));
    copy(ui, commands, letters, news);
}
