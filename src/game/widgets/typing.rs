//! What goes into text fields: pasted text is cleaned, and undo is left to the document.

use bevy_egui::egui::{Context, Event, Id, Key, Modifiers, Response, Ui};

use crate::workspace::Burst;

/// After a pause of this many seconds, typing is a new step to undo.
const PAUSE: f64 = 1.0;

/// What the field with the focus is like. A field says so itself, on every frame.
#[derive(Clone, Copy, PartialEq, Debug, Hash)]
pub enum FieldKind {
    /// The field takes line breaks.
    Multiline,
    /// The field's text is no part of a document, so it undoes its own typing.
    Scratch,
}

/// Says what the field that gave `response` is like.
pub fn declare(response: Response, what: FieldKind) -> Response {
    // While the system's keyboard is up, the field has the focus though the window does not.
    if response.ctx.memory(|memory| memory.has_focus(response.id)) {
        response.ctx.data_mut(|data| data.insert_temp(Id::new(what), response.id));
    }
    response
}

/// Whether no widget has the focus.
pub fn is_focus_free(ui: &Ui) -> bool {
    ui.memory(|memory| memory.focused().is_none())
}

pub fn is_dialog_open(ui: &Ui) -> bool {
    ui.memory(|memory| memory.top_modal_layer().is_some())
}

/// Whether the keys go to no field and no dialog.
pub fn are_keys_free(ui: &Ui) -> bool {
    is_focus_free(ui) && !is_dialog_open(ui)
}

pub fn is_pressed(ui: &Ui, key: Key) -> bool {
    ui.input(|input| input.key_pressed(key))
}

/// Whether `key` has been pressed by itself. If so, nothing else gets that press.
pub fn take_key(ui: &Ui, key: Key) -> bool {
    ui.input_mut(|input| input.consume_key(Modifiers::NONE, key))
}

/// Takes the events that have a meaning out of this frame's input, and gives those meanings.
pub fn take_events<T>(ui: &Ui, meaning_of: impl Fn(&Event) -> Option<T>) -> Vec<T> {
    let mut meanings = Vec::new();
    let is_left = |event: &Event| meaning_of(event).map(|meaning| meanings.push(meaning)).is_none();
    ui.input_mut(|input| input.events.retain(is_left));
    meanings
}

/// The event of a key that is pressed on no keyboard.
pub fn key_event(modifiers: Modifiers, key: Key) -> Event {
    Event::Key { key, physical_key: None, pressed: true, repeat: false, modifiers }
}

/// Whether Enter has just been pressed in the field that gave `response`.
pub fn is_entered(response: &Response) -> bool {
    response.lost_focus() && response.ctx.input(|input| input.key_pressed(Key::Enter))
}

/// Whether a field that has been declared so has the keys.
pub fn focus_is(context: &Context, what: FieldKind) -> bool {
    let focused = context.memory(|memory| memory.focused());
    focused.is_some() && focused == context.data(|data| data.get_temp(Id::new(what)))
}

/// The burst that the edits of this frame belong to.
pub fn burst(ui: &Ui) -> Burst {
    ui.data(|data| data.get_temp(Id::NULL)).unwrap_or_else(Burst::next)
}

/// Starts a new burst with each click, paste or shortcut, and with typing that follows a pause.
pub fn follow_bursts(context: &Context) {
    let is_typing = |event: &Event| match event {
        Event::Text(text) => Some(text.chars().count() == 1),
        Event::Key { key, pressed: true, modifiers, .. } => {
            Some(!modifiers.command && *key != Key::Tab)
        }
        Event::PointerButton { .. }
        | Event::Paste(_)
        | Event::Cut
        | Event::AccessKitActionRequest(_) => Some(false),
        _ => None,
    };
    let (now, kinds) = context
        .input(|input| (input.time, Vec::from_iter(input.events.iter().filter_map(is_typing))));
    if kinds.is_empty() {
        return;
    }
    context.data_mut(|data| {
        let typed_at = data.get_temp_mut_or(Id::new("typed at"), None::<f64>);
        let before = std::mem::replace(typed_at, (!kinds.contains(&false)).then_some(now));
        if typed_at.zip(before).is_none_or(|(now, before)| now - before >= PAUSE) {
            data.insert_temp(Id::NULL, Burst::next());
        }
    });
}

/// Cleans all that is pasted in this frame, before any field sees it.
pub fn clean_pasted_text(context: &Context) {
    let has_lines = focus_is(context, FieldKind::Multiline) || !context.text_edit_focused();
    context.input_mut(|input| {
        for event in &mut input.events {
            // bevy_egui sends the clipboard as if it were typed.
            if let Event::Text(text) | Event::Paste(text) = event
                && text.contains(['\r', '\n', '\0', '\u{feff}'])
            {
                *event = Event::Paste(cleaned(text, has_lines));
            }
        }
    });
}

fn cleaned(text: &str, has_lines: bool) -> String {
    let text = text.replace("\r\n", "\n").replace('\r', "\n").replace(['\0', '\u{feff}'], "");
    if has_lines { text } else { text.trim_matches('\n').replace('\n', " ") }
}
