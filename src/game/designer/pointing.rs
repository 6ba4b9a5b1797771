//! Answering a form's question for a tile with a click on the world.

use bevy::prelude::*;
use bevy_egui::egui::{self, Id, Ui};

use crate::{
    game::{lifecycle::reset_on_open, widgets::typing},
    terrain::Tile,
};

pub(super) fn plugin(app: &mut App) {
    app.add_plugins(reset_on_open::<Pointing>);
}

/// The button that is waiting for a tile, and the tile once it has been clicked.
#[derive(Resource, Default)]
pub struct Pointing {
    asker: Option<Id>,
    answer: Option<Tile>,
    /// The pass in which that button was last drawn. The question goes when it does.
    seen: u64,
}

impl Pointing {
    /// A button that makes the next click on the world a tile, which this then gives.
    pub fn button(&mut self, ui: &mut Ui) -> Option<Tile> {
        let id = ui.next_auto_id();
        let is_asking = self.asker == Some(id);
        let button = ui.add(egui::Button::new("Point").selected(is_asking));
        if button.on_hover_text("Then click a tile in the world").clicked() {
            self.asker = (!is_asking).then_some(id);
            self.answer = None;
        }
        if self.asker != Some(id) {
            return None;
        }
        self.seen = ui.ctx().cumulative_pass_nr();
        if self.answer.is_some() || typing::is_pressed(ui, egui::Key::Escape) {
            self.asker = None;
        }
        self.answer.take()
    }

    pub fn is_waiting(&self, ui: &Ui) -> bool {
        self.asker.is_some() && self.seen + 1 >= ui.ctx().cumulative_pass_nr()
    }

    pub fn answer(&mut self, tile: Tile) {
        self.answer = Some(tile);
    }
}
