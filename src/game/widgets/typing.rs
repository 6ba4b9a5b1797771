//! What goes into text fields: pasted text is cleaned, and undo is left to the document.

use bevy_egui::egui::{Context, Event, Id, Response};

/// What the field with the focus is like. A field says so itself, on every frame.
#[derive(Clone, Copy, PartialEq, Debug, Hash)]
pub enum FieldKind {
    /// It takes line breaks.
    Multiline,
    /// Its text is no part of a document, so it undoes its own typing.
    Scratch,
}

/// Says what the field that gave `response` is like.
pub fn declare(response: Response, what: FieldKind) -> Response {
    if response.has_focus() {
        response.ctx.data_mut(|data| data.insert_temp(Id::new(what), response.id));
    }
    response
}

/// Whether a field that has been declared so has the keys.
pub fn focus_is(context: &Context, what: FieldKind) -> bool {
    let focused = context.memory(|memory| memory.focused());
    focused.is_some() && focused == context.data(|data| data.get_temp(Id::new(what)))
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
