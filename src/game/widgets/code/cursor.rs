//! An editor's cursor, where something other than typing changes its text.

use bevy_egui::egui::{
    Id, TextEdit, Ui,
    text::{CCursor, CCursorRange},
};

use super::{layout::Outline, page::offset_of};

/// The offset of the cursor in the editor `id`, which holds `text`.
pub(super) fn find(ui: &Ui, id: Id, text: &str) -> usize {
    let range = TextEdit::load_state(ui.ctx(), id).and_then(|state| state.cursor.char_range());
    range.map_or(text.len(), |range| offset_of(text, range.primary))
}

/// Puts the cursor at `offset` of `text`, which is what the editor `id` now holds.
pub(super) fn place(ui: &Ui, id: Id, text: &str, offset: usize) {
    let mut state = TextEdit::load_state(ui.ctx(), id).unwrap_or_default();
    let cursor = CCursor::new(text[..offset].chars().count());
    state.cursor.set_char_range(Some(CCursorRange::one(cursor)));
    state.store(ui.ctx(), id);
    Outline::forget(ui, id);
}

/// Puts the cursor after what an undo, or anything else but typing, has changed.
pub(super) fn follow_outside_change(ui: &Ui, id: Id, text: &str) {
    let Some(mut state) = TextEdit::load_state(ui.ctx(), id) else { return };
    // Undo is the document's, and this field shows one document after another.
    state.clear_undoer();
    if let Some(last) = Outline::last(ui, id).filter(|last| last.text() != text) {
        let same = |(old, new): &(char, char)| old == new;
        let at_start = last.text().chars().zip(text.chars()).take_while(same).count();
        let at_end = last.text().chars().rev().zip(text.chars().rev()).take_while(same).count();
        let length = text.chars().count();
        let shared = length.min(last.text().chars().count());
        let cursor = CCursor::new(length - at_end.min(shared - at_start));
        state.cursor.set_char_range(Some(CCursorRange::one(cursor)));
    }
    state.store(ui.ctx(), id);
}
