//! What the pointer does over the world, for the tools and games that take it over.

use bevy::prelude::*;
use bevy_egui::egui::{self, Event, PointerButton, Response, TouchPhase};

use crate::{lang::sokolang::Direction, terrain::Tile};

/// How far a finger has to go, in points, to have swiped.
const SWIPE: f32 = 24.0;

/// What the main button has done over the world.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Gesture {
    Press(Tile),
    Drag(Tile),
    Release,
    /// The stroke has turned out to be a pinch.
    Cancel,
}

/// While the pointer is lent, the main button neither pans nor selects.
#[derive(Resource, Default)]
pub struct Pointer {
    pub is_lent: bool,
    /// The gestures of this frame.
    pub gestures: Vec<Gesture>,
    is_down: bool,
    /// While this is set, one finger swipes, and it takes two to pan.
    pub takes_swipes: bool,
    /// The swipe that has ended in this frame.
    pub swipe: Option<Direction>,
    /// Where the finger came down, while it is the only one.
    swipe_start: Option<egui::Pos2>,
    /// The tile that has been clicked or tapped in this frame.
    pub clicked: Option<Tile>,
}

impl Pointer {
    pub(super) fn follow_swipes(&mut self, view: &Response) {
        self.swipe = None;
        for event in view.ctx.input(|input| input.events.clone()) {
            let Event::Touch { phase, pos, .. } = event else { continue };
            match phase {
                TouchPhase::Start => {
                    let is_alone = self.swipe_start.is_none()
                        && view.ctx.input(|input| input.multi_touch().is_none());
                    let is_free =
                        view.ctx.layer_id_at(pos).is_none_or(|layer| layer == view.layer_id);
                    self.swipe_start =
                        (is_alone && is_free && view.rect.contains(pos)).then_some(pos);
                }
                TouchPhase::End => {
                    self.swipe = self.swipe_start.take().and_then(|start| direction_of(pos - start))
                }
                TouchPhase::Cancel => self.swipe_start = None,
                TouchPhase::Move => {}
            }
        }
    }

    /// Reads each event, so that a slow frame loses nothing of a quick stroke.
    pub(super) fn follow(&mut self, view: &Response, tile_at: impl Fn(egui::Pos2) -> Tile) {
        self.gestures.clear();
        let is_free = view.hovered() || view.is_pointer_button_down_on() || view.clicked();
        view.ctx.input(|input| {
            for event in &input.events {
                match *event {
                    Event::PointerButton {
                        button: PointerButton::Primary, pressed, pos, ..
                    } => {
                        self.end(Gesture::Release);
                        self.is_down =
                            pressed && self.is_lent && is_free && view.rect.contains(pos);
                        self.gestures.extend(self.is_down.then(|| Gesture::Press(tile_at(pos))));
                    }
                    Event::PointerMoved(position) if self.is_down => {
                        let tile = tile_at(view.rect.shrink(1.0).clamp(position));
                        self.gestures.push(Gesture::Drag(tile));
                    }
                    _ => {}
                }
            }
            if input.multi_touch().is_some() {
                self.end(Gesture::Cancel);
            } else if !input.pointer.primary_down() {
                self.end(Gesture::Release);
            }
        });
    }

    /// Ends the stroke with `gesture`, if one is under way.
    fn end(&mut self, gesture: Gesture) {
        if std::mem::take(&mut self.is_down) {
            self.gestures.push(gesture);
        }
    }
}

fn direction_of(swipe: egui::Vec2) -> Option<Direction> {
    let direction = match (swipe.x.abs() > swipe.y.abs(), swipe.x > 0.0, swipe.y > 0.0) {
        (true, true, _) => Direction::Right,
        (true, false, _) => Direction::Left,
        (false, _, true) => Direction::Down,
        (false, _, false) => Direction::Up,
    };
    (swipe.length() >= SWIPE).then_some(direction)
}
