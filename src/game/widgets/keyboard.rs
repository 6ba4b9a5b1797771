//! Keeping quick key chords whole, and the keys that type with AltGr.
//!
//! bevy_egui gives all the keys of a frame the modifiers that are down at its end. A Ctrl+S that
//! is over within one slow frame would type an `s`, so the rest of such a frame waits for the next.

use std::collections::VecDeque;

use bevy::{
    ecs::message::MessageCursor,
    input::{
        ButtonState, InputSystems,
        keyboard::{Key, KeyboardInput},
    },
    prelude::*,
    window::RequestRedraw,
};
use bevy_egui::EguiPreUpdateSet;

pub fn plugin(app: &mut App) {
    app.add_systems(
        PreUpdate,
        pace_keys.before(InputSystems).before(EguiPreUpdateSet::ProcessInput),
    );
}

fn pace_keys(
    mut messages: ResMut<Messages<KeyboardInput>>,
    mut cursor: Local<MessageCursor<KeyboardInput>>,
    mut waiting: Local<VecDeque<KeyboardInput>>,
    mut redraw: MessageWriter<RequestRedraw>,
) {
    waiting.extend(cursor.read(&messages).cloned().map(with_typed_text).map(without_false_control));
    let due = count_due(waiting.iter().map(|input| (&input.logical_key, input.state.is_pressed())));
    messages.clear();
    messages.write_batch(waiting.drain(..due));
    cursor.clear(&messages);
    if !waiting.is_empty() {
        redraw.write(RequestRedraw);
    }
}

/// On Windows, Space after a dead key is still Space, and only its text has the accent.
fn with_typed_text(input: KeyboardInput) -> KeyboardInput {
    match (&input.logical_key, &input.text) {
        (Key::Space, Some(text)) if text != " " => {
            KeyboardInput { logical_key: Key::Character(text.clone()), ..input }
        }
        _ => input,
    }
}

/// In a browser on Windows, AltGr comes after a Control that nobody has pressed. While that is
/// down no character is typed, so AltGr stands for its release.
fn without_false_control(input: KeyboardInput) -> KeyboardInput {
    if input.logical_key != Key::AltGraph {
        return input;
    }
    KeyboardInput { logical_key: Key::Control, state: ButtonState::Released, ..input }
}

/// How many of the keys come before a modifier changes under one that has been pressed.
fn count_due<'a>(keys: impl Iterator<Item = (&'a Key, bool)>) -> usize {
    let mut has_key = false;
    let mut has_named_key = false;
    let belongs = |&(key, is_pressed): &(&Key, bool)| match key {
        Key::Control | Key::Alt | Key::Super | Key::Meta => !has_key,
        // A character already has its case.
        Key::Shift => !has_named_key,
        _ => {
            has_key |= is_pressed;
            has_named_key |= is_pressed && !matches!(key, Key::Character(_) | Key::Space);
            true
        }
    };
    keys.take_while(belongs).count()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn space_after_a_dead_key_types_the_accent() {
        let space = |text: &str| KeyboardInput {
            key_code: KeyCode::Space,
            logical_key: Key::Space,
            state: ButtonState::Pressed,
            text: Some(text.into()),
            repeat: false,
            window: Entity::PLACEHOLDER,
        };
        assert_eq!(with_typed_text(space("\"")).logical_key, Key::Character("\"".into()));
        assert_eq!(with_typed_text(space(" ")).logical_key, Key::Space);
    }

    #[test]
    fn a_modifier_is_let_go_of_only_after_its_chord_has_been_seen() {
        let due = |modifier: Key, key: Key| {
            count_due(
                [(&modifier, true), (&key, true), (&modifier, false), (&key, false)].into_iter(),
            )
        };
        assert_eq!(due(Key::Control, Key::Character("s".into())), 2);
        assert_eq!(due(Key::Shift, Key::ArrowLeft), 2);
        assert_eq!(due(Key::Shift, Key::Character(">".into())), 4);
    }
}
