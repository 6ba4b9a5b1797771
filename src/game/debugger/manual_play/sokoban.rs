//! What Sokoban players expect: keys that play at once, and moves to copy and paste.

use bevy::prelude::*;
use bevy_egui::egui::{self, Key, Ui};

use super::{MOST_KEPT, Session, begin, end, play, player::stroke_in_sokoban, solves_case};
use crate::{
    game::{
        lifecycle::Opened,
        playback::Playback,
        project::Project,
        widgets::{AddPanels, Notices, Slot},
    },
    lang::{Program, Rules, sokoban, sokolang::with_actions},
    scenario::sokoban::lurd,
    sim::{CurrentRun, Halt, RunView, Turn},
    source::counted,
};

/// An endless program has to stop somewhere.
const MOST_COPIED: Turn = Turn(1_000_000);

pub(super) fn plugin(app: &mut App) {
    app.add_observer(go_on_from_the_draft);
    app.add_to_slot(Slot::Keys, take_first_key).add_to_slot(Slot::Keys, take_pasted_moves);
}

/// At turn 0, the first key would replace a walk that is half done.
fn go_on_from_the_draft(_: On<Opened>, project: Res<Project>, mut commands: Commands) {
    let Program::Sokolang(program) = &project.scenario().program else { return };
    let is_own_walk = project.is_sokoban_challenge()
        && project.request.program.is_none()
        && project.request.turn.is_none();
    if let Some(turns) =
        program.turns_of_a_pass().filter(|&turns| is_own_walk && turns <= MOST_KEPT)
        && !solves_case(&project)
    {
        commands.queue(Playback::GoTo(Turn(turns)));
    }
}

fn has_the_keys(ui: &Ui) -> bool {
    ui.memory(|memory| memory.focused().is_none() && memory.top_modal_layer().is_none())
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
    if session.is_some() || is_won || !project.is_sokoban_challenge() || !has_the_keys(ui) {
        return;
    }
    let mut strokes = Vec::new();
    ui.input_mut(|input| {
        input.events.retain(|event| {
            // Ctrl+Z is the document's own here, to bring back what the keys have replaced.
            let is_undo = matches!(event, egui::Event::Key { key: Key::Z, modifiers, .. } if modifiers.command);
            let stroke = stroke_in_sokoban(event).filter(|_| !is_undo);
            strokes.extend(stroke);
            stroke.is_none()
        });
    });
    if !strokes.is_empty() && project.catch_up(&mut commands) {
        commands.run_system_cached(begin);
        strokes.into_iter().for_each(|stroke| commands.run_system_cached_with(play, stroke));
    }
}

fn take_pasted_moves(
    InMut(ui): InMut<Ui>,
    mut commands: Commands,
    mut project: ResMut<Project>,
    current: CurrentRun,
) {
    let run = current.view();
    if run.setup().rules != Rules::Sokoban || run.yard().is_none() || !has_the_keys(ui) {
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
    end(&mut commands);
    project.mark_undo_point();
    project.draft.program = with_actions(&project.draft.program, &moves);
    if project.apply(&mut commands) {
        commands.queue(Playback::GoTo(Turn(moves.len() as u64)));
    }
}

/// A button that copies the moves so far, or on turn 0 those of the whole program.
pub fn show_copy_button(ui: &mut Ui, commands: &mut Commands, run: RunView) {
    let purpose =
        "As LURD, for other Sokoban programs. Paste such moves on the world to play them.";
    if !ui.button("Copy moves").on_hover_text(purpose).clicked() {
        return;
    }
    let until = if run.turn() == Turn::START { MOST_COPIED } else { run.turn().min(MOST_COPIED) };
    let letters: String = lurd(run.setup().clone(), until).into_iter().flatten().collect();
    let news = format!("Copied {}.", counted(letters.len(), "move"));
    commands.queue(|world: &mut World| world.resource_mut::<Notices>().tell(news));
    ui.ctx().copy_text(letters);
}
