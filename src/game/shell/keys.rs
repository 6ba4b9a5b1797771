//! The actions' shortcuts. They are read through egui, which knows when a text field has the keys.

use bevy::prelude::*;
use bevy_egui::egui::{Key, Modifiers, Popup, Ui};

use super::{
    actions::{Action, List, Situation, editing, view},
    dialogs::FileDialogState,
};
use crate::game::widgets::typing::{self, FieldKind};

/// Carries out the shortcuts that were pressed in this frame.
pub(super) fn obey(world: &mut World, ui: &Ui) {
    let now = Situation::new(world, ui.ctx());
    let actions = if world.resource::<FileDialogState>().is_open || typing::is_dialog_open(ui) {
        vec![view::LARGER, view::SMALLER]
    } else {
        now.offers(&Vec::from_iter(List::of(now).actions().copied()))
    };
    let mut shortcuts = Vec::from_iter(
        actions.iter().flat_map(|action| action.shortcuts().map(move |keys| (keys, action))),
    );
    // A shortcut without Shift would take the same key with it too.
    shortcuts.sort_by_key(|((modifiers, _), _)| !modifiers.shift);
    for ((modifiers, key), action) in shortcuts {
        for _ in 0..take_presses(ui, action, modifiers, key) {
            action.perform(world, ui.ctx());
        }
    }
}

fn take_presses(ui: &Ui, action: &Action, modifiers: Modifiers, key: Key) -> usize {
    let is_free = typing::is_focus_free(ui) && !(key == Key::Escape && Popup::is_any_open(ui));
    let is_history = [editing::UNDO.name, editing::REDO.name].contains(&action.name);
    if !(is_free || modifiers.command || key == Key::F1)
        || (is_history && typing::focus_is(ui.ctx(), FieldKind::Scratch))
    {
        return 0;
    }
    // The level editor's tools have to see this key as well.
    if key == Key::Escape {
        return typing::is_pressed(ui, key).into();
    }
    let presses = ui.input_mut(|input| input.count_and_consume_key(modifiers, key));
    // A field for numbers or a name keeps its own copy of what is being typed.
    if let Some(field) = ui.memory(|memory| memory.focused()).filter(|_| is_history && presses > 0)
    {
        ui.data_mut(|data| data.remove::<String>(field));
    }
    presses
}
