//! Lending the pointer's main button to a tool, which is told the tiles that it passes over.

use bevy::prelude::*;
use bevy_egui::egui::{self, Event, PointerButton, Response};

use crate::terrain::Tile;

/// What the main button has done over the world.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Gesture {
    Press(Tile),
    Drag(Tile),
    Release,
    /// It has turned out to be a pinch.
    Cancel,
}

/// While it is lent, the main button neither pans nor selects.
#[derive(Resource, Default)]
pub struct Pointer {
    pub is_lent: bool,
    /// Those of this frame.
    pub gestures: Vec<Gesture>,
    is_down: bool,
}

impl Pointer {
    /// Reads each event, so that a slow frame loses nothing of a quick stroke.
    pub(super) fn follow(&mut self, view: &Response, tile_at: impl Fn(egui::Pos2) -> Tile) {
        self.gestures.clear();
        let is_free = view.hovered() || view.is_pointer_button_down_on() || view.clicked();
        let takes_press = |position| self.is_lent && is_free && view.rect.contains(position);
        let gestures = view.ctx.input(|input| {
            let mut is_down = self.is_down;
            let mut gestures = Vec::new();
            for event in &input.events {
                match *event {
                    Event::PointerButton {
                        button: PointerButton::Primary, pressed, pos, ..
                    } => {
                        if std::mem::replace(&mut is_down, pressed && takes_press(pos)) {
                            gestures.push(Gesture::Release);
                        }
                        gestures.extend(is_down.then(|| Gesture::Press(tile_at(pos))));
                    }
                    Event::PointerMoved(position) if is_down => {
                        gestures
                            .push(Gesture::Drag(tile_at(view.rect.shrink(1.0).clamp(position))));
                    }
                    _ => {}
                }
            }
            if is_down && input.multi_touch().is_some() {
                gestures.push(Gesture::Cancel);
            } else if is_down && !input.pointer.primary_down() {
                gestures.push(Gesture::Release);
            }
            gestures
        });
        if let Some(last) = gestures.last() {
            self.is_down = matches!(last, Gesture::Press(_) | Gesture::Drag(_));
        }
        self.gestures = gestures;
    }
}
