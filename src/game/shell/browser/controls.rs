//! What the page may know of the canvas: the controls in it, the news for screen readers, and the
//! field that the system's keyboard types in.

use std::cell::RefCell;

use bevy::prelude::*;
use bevy_egui::{
    EguiContext, EguiGlobalSettings, EguiOutput,
    egui::{self, Event, Key, Modifiers, accesskit::Role},
    input::EguiInputEvent,
};
use serde_json::json;
use wasm_bindgen::prelude::*;

use crate::{
    game::widgets::{
        on_screen::{self, Control},
        typing::key_event,
    },
    platform::{inbox::Typed, page},
};

thread_local! {
    /// The page asks between frames, since a keyboard opens only while it handles the tap.
    static LAST_FRAME: RefCell<Frame> = RefCell::default();
}

#[derive(Default)]
struct Frame {
    controls: Vec<Control>,
    /// The page's pixels to a point.
    zoom: f32,
    /// The field that the system's keyboard was last opened for.
    typed_in: Option<egui::Id>,
}

pub(super) fn plugin(app: &mut App) {
    app.add_systems(Last, publish);
    // The page has a field of its own for the system's keyboard.
    app.add_systems(Startup, |mut settings: ResMut<EguiGlobalSettings>| {
        settings.input_system_settings.run_write_text_agent_channel_messages_system = false;
    });
}

fn publish(context: Single<(&mut EguiContext, &EguiOutput)>, mut told: Local<Vec<String>>) {
    let (mut context, output) = context.into_inner();
    let context = context.get_mut();
    let Some(tree) = &output.platform_output.accesskit_update else {
        return context.enable_accesskit();
    };
    let news = on_screen::announcements(tree);
    news.iter().filter(|text| !told.contains(text)).for_each(|text| page::announce(text));
    *told = news;
    let is_field_gone = LAST_FRAME.with_borrow_mut(|frame| {
        frame.controls = on_screen::controls(context, tree);
        frame.zoom = context.zoom_factor();
        frame
            .typed_in
            .take_if(|&mut id| frame.controls.iter().all(|control| control.id != id))
            .is_some()
    });
    if is_field_gone {
        page::stop_typing();
    }
}

fn as_json(control: &Control, zoom: f32) -> serde_json::Value {
    let rect = control.rect * zoom;
    json!({
        "name": control.name, "role": format!("{:?}", control.role), "text": control.text,
        "hasLines": control.role == Role::MultilineTextInput,
        "x": rect.left(), "y": rect.top(), "width": rect.width(), "height": rect.height(),
    })
}

/// All the controls that are in view, as JSON. The site's tests find them by this.
#[wasm_bindgen]
pub fn controls() -> String {
    LAST_FRAME.with_borrow(|frame| {
        serde_json::Value::from_iter(
            frame.controls.iter().map(|control| as_json(control, frame.zoom)),
        )
        .to_string()
    })
}

/// The field, as JSON, that a tap here has to open the system's keyboard for.
#[wasm_bindgen(js_name = beginTyping)]
pub fn begin_typing(x: f32, y: f32) -> Option<String> {
    LAST_FRAME.with_borrow_mut(|frame| {
        let field = on_screen::field_at(&frame.controls, egui::pos2(x, y) / frame.zoom)?;
        frame.typed_in = Some(field.id);
        Some(as_json(field, frame.zoom).to_string())
    })
}

/// Passes on to that field what has been typed in the page's own.
pub(super) fn type_in(
    In(typed): In<Typed>,
    context: Single<(Entity, &mut EguiContext)>,
    mut input: MessageWriter<EguiInputEvent>,
) {
    let Some(field) = LAST_FRAME.with_borrow(|frame| frame.typed_in) else { return };
    let (entity, mut context) = context.into_inner();
    context.get_mut().memory_mut(|memory| memory.request_focus(field));
    let select_all = key_event(Modifiers::COMMAND, Key::A);
    let events = match typed {
        Typed::Text(text) if text.is_empty() => {
            vec![select_all, key_event(Modifiers::NONE, Key::Backspace)]
        }
        Typed::Text(text) => vec![select_all, Event::Paste(text)],
        Typed::Enter => vec![key_event(Modifiers::NONE, Key::Enter)],
    };
    input.write_batch(events.into_iter().map(|event| EguiInputEvent { context: entity, event }));
}
