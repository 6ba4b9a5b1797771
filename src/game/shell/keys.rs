//! Keyboard shortcuts. They are read through egui, which knows when a text field has the keys.

use bevy::prelude::*;
use bevy_egui::egui::{Key, Modifiers, Ui};

use super::dialogs::FileDialogState;
use crate::{
    debug::{Playback, Selection},
    game::{
        documents::{AskForFile, FilePurpose},
        playback::Speed,
        stage::{Aim, Lens},
        widgets::typing::{self, FieldKind},
    },
    workspace::{Control, Project, Trial},
};

const SHIFT_COMMAND: Modifiers = Modifiers::COMMAND.plus(Modifiers::SHIFT);

/// A shortcut with Shift has to come before the same key without it.
const CONTROLS: [(Modifiers, Key, Control); 7] = [
    (Modifiers::NONE, Key::Space, Control::PlayOrPause),
    (Modifiers::SHIFT, Key::ArrowLeft, Control::BackToStop),
    (Modifiers::NONE, Key::ArrowRight, Control::Step),
    (Modifiers::NONE, Key::ArrowLeft, Control::StepBack),
    (Modifiers::NONE, Key::Home, Control::ToStart),
    (Modifiers::NONE, Key::End, Control::ToEnd),
    (Modifiers::NONE, Key::R, Control::Restart),
];

/// Carries out the shortcuts that were pressed in this frame.
pub(super) fn obey(
    InMut(ui): InMut<Ui>,
    mut commands: Commands,
    project: Res<Project>,
    mut selection: ResMut<Selection>,
    mut speed: ResMut<Speed>,
    mut lens: ResMut<Lens>,
    file_dialog: Res<FileDialogState>,
) {
    if file_dialog.is_open || typing::is_dialog_open(ui) {
        return;
    }
    let pressed =
        |modifiers, key| ui.input_mut(|input| input.count_and_consume_key(modifiers, key));
    if pressed(Modifiers::COMMAND, Key::Enter) > 0 {
        commands.queue(Control::Run);
    }
    if pressed(Modifiers::COMMAND, Key::S) > 0 {
        commands.trigger(AskForFile(FilePurpose::Save));
    }
    if !typing::focus_is(ui.ctx(), FieldKind::Scratch) {
        let redos = pressed(SHIFT_COMMAND, Key::Z) + pressed(Modifiers::COMMAND, Key::Y);
        let undos = pressed(Modifiers::COMMAND, Key::Z);
        (0..redos).for_each(|_| commands.queue(Control::Redo));
        (0..undos).for_each(|_| commands.queue(Control::Undo));
        // A field for numbers or a name keeps its own copy of what is being typed.
        if let Some(field) = ui.memory(|memory| memory.focused())
            && redos + undos > 0
        {
            ui.data_mut(|data| data.remove::<String>(field));
        }
    }
    if !typing::is_focus_free(ui) {
        return;
    }
    for (modifiers, key, control) in CONTROLS {
        (0..pressed(modifiers, key)).for_each(|_| commands.queue(control));
    }
    let steps = pressed(Modifiers::NONE, Key::ArrowUp).cast_signed()
        - pressed(Modifiers::NONE, Key::ArrowDown).cast_signed();
    if steps != 0 {
        *speed = speed.shifted(steps);
    }
    if pressed(Modifiers::NONE, Key::T) > 0 {
        commands.queue(if project.activity().is_trial() { Trial::End } else { Trial::Begin });
    }
    if pressed(Modifiers::NONE, Key::F) > 0 {
        lens.aim = if selection.actor.is_some() && lens.aim != Aim::Selection {
            Aim::Selection
        } else {
            Aim::Action
        };
    }

    if typing::is_pressed(ui, Key::Escape) {
        commands.queue(Playback::Pause);
        *selection = Selection::default();
    }
}
