//! Small pictures of the palette's names and of the map's squares.

use std::{collections::HashMap, sync::Arc};

use bevy::prelude::Resource;
use bevy_egui::egui::{
    self, Color32, Rect, Response, Sense, TextureHandle, Ui, WidgetInfo, WidgetType, vec2,
};

use crate::{
    game::widgets::{art, theme},
    lang::sokolang::{Letter, Square},
    scene::{picture_of_name, sprite},
    terrain::{Meaning, Palette},
};

/// The pictures of one palette's names, each made when it is first needed.
#[derive(Resource, Default)]
pub struct Swatches {
    pub palette: Arc<Palette>,
    textures: HashMap<String, TextureHandle>,
}

impl Swatches {
    pub fn follow(&mut self, palette: &Arc<Palette>) {
        if !Arc::ptr_eq(palette, &self.palette) && palette.entries() != self.palette.entries() {
            self.textures.clear();
        }
        self.palette = palette.clone();
    }

    pub fn paint_name(&mut self, ui: &Ui, name: &str, rect: Rect) {
        let Some(entry) = self.palette.id(name).map(|id| self.palette.entry(id)) else { return };
        let make = || art::texture(ui.ctx(), &picture_of_name(entry));
        let texture = self.textures.entry(name.into()).or_insert_with(make);
        art::paint_texture(ui, texture, rect, Color32::WHITE);
        match entry.meaning {
            Meaning::Crate(letter) => paint_letter(ui, letter, rect),
            // Piles of any size look alike.
            Meaning::Pile(rocks) => {
                let font = egui::FontId::monospace(11.0);
                let painter = ui.painter().with_clip_rect(rect);
                let top = rect.center_top();
                painter.text(top, egui::Align2::CENTER_TOP, rocks, font, theme::PARCHMENT);
            }
            _ => {}
        }
    }
}

/// An empty button with the size of a tile, for the caller to paint in.
pub fn button(ui: &mut Ui, name: &str, is_chosen: bool) -> Response {
    let (rect, response) =
        ui.allocate_exact_size(egui::Vec2::splat(16.0 * art::crisp(ui, 2.0)), Sense::CLICK);
    response.widget_info(|| WidgetInfo::selected(WidgetType::Button, true, is_chosen, name));
    ui.painter().rect_filled(rect, 0, theme::SLATE);
    if is_chosen || response.hovered() {
        let colour = if is_chosen { theme::GOLD } else { theme::ASH };
        ui.painter().rect_stroke(rect, 0, (2.0, colour), egui::StrokeKind::Outside);
    }
    response
}

/// A sprite that is two tiles high is made to fit.
pub fn paint_sprite(ui: &Ui, name: &str, rect: Rect) {
    let frame = sprite(name).frame(0);
    let size = art::size_of(frame);
    let place = Rect::from_center_size(rect.center(), size * rect.height() / size.max_elem());
    art::paint(ui, frame, place, Color32::WHITE);
}

pub fn paint_square(ui: &Ui, square: Square, rect: Rect) {
    let layers: &[&str] = match square {
        Square::Open => &[],
        Square::Wall => &["bricks"],
        Square::Floor => &["planks"],
        Square::Mark => &["planks", "mark"],
        Square::Player | Square::PlayerOnMark => &["keeper.down.idle"],
        Square::CrateOnMark => &["crate.home"],
        Square::Crate(letter) if Letter::is_read_only(letter) => &["crate.locked"],
        Square::Crate(_) => &["crate"],
    };
    layers.iter().for_each(|name| art::paint(ui, sprite(name).frame(0), rect, Color32::WHITE));
    if let Square::Crate(letter) = square {
        paint_letter(ui, letter.as_char(), rect);
    }
}

fn paint_letter(ui: &Ui, letter: char, rect: Rect) {
    let pixel = rect.width() / 16.0;

    let place = Rect::from_min_size(rect.min + vec2(5.0, 4.0) * pixel, vec2(5.0, 8.0) * pixel);
    art::paint(ui, art::glyph(letter), place, theme::INK);
}
