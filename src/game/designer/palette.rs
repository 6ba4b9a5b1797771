//! The names that a world can use, and the worlds it can import. A click types one in.

use std::{collections::HashMap, sync::Arc};

use bevy::prelude::*;
use bevy_egui::egui::{self, Color32, Sense, TextureHandle, Ui, WidgetInfo, WidgetType};

use super::{
    insertion::{Piece, insertion},
    terrain::{EDITOR, TERRAIN_PANEL},
};
use crate::{
    game::{
        lifecycle::Mode,
        playback::Selection,
        project::Project,
        widgets::{self, AddPanels, Area, Panel, Panels, Purpose, art, code, theme},
    },
    scene::picture_of_name,
    terrain::{Entry, Kind, Meaning, Palette, Tile, built_in_worlds},
};

const MOST_SHOWN: usize = 400;

pub(super) fn plugin(app: &mut App) {
    let area = |purpose: Purpose| purpose.only_in(Mode::Design, Area::BelowLeft);
    app.add_panel(Panel { name: "Palette", area, rank: 10, scrolls: true }, show);
}

#[derive(Default)]
struct Swatches {
    of: Arc<Palette>,
    textures: HashMap<String, TextureHandle>,
}

fn show(
    InMut(ui): InMut<Ui>,
    mut project: ResMut<Project>,
    selection: Res<Selection>,
    mut panels: ResMut<Panels>,
    mut swatches: Local<Swatches>,
) {
    let palette = project.scenario().world.palette().clone();
    if !Arc::ptr_eq(&palette, &swatches.of) && palette.entries() != swatches.of.entries() {
        *swatches = Swatches { of: palette.clone(), ..default() };
    }
    // The other 48 crates differ only in their letter.
    let is_listed = |entry: &&Entry| !matches!(entry.meaning, Meaning::Crate(letter) if !"ABab".contains(letter));
    let mut picked = None;
    let tile = selection.tile.unwrap_or(Tile::new(6, 0));
    widgets::hint(
        ui,
        "A click types the name at the cursor. At the end of the text, it goes on the tile that you last clicked.",
    );
    for (kind, title) in [(Kind::Terrain, "Terrain"), (Kind::Entity, "Entities")] {
        widgets::section(ui, title);
        ui.horizontal_wrapped(|ui| {
            ui.spacing_mut().item_spacing = egui::vec2(3.0, 3.0);
            for entry in palette
                .entries()
                .iter()
                .filter(|entry| entry.kind == kind)
                .filter(is_listed)
                .take(MOST_SHOWN)
            {
                if swatches.show(ui, entry) {
                    picked = Some(Piece::Name(entry, tile));
                }
            }
        });
    }
    widgets::section(ui, "Worlds to import");
    ui.horizontal_wrapped(|ui| {
        for (name, text) in built_in_worlds() {
            if ui
                .button(name)
                .on_hover_text(
                    text.lines().next().unwrap_or_default().trim_start_matches(['/', ' ']),
                )
                .clicked()
            {
                picked = Some(Piece::Import(name));
            }
        }
    });
    if let Some(piece) = picked {
        project.mark_undo_point();
        let text = project.draft.document.world.get_or_insert_default();
        code::type_into(ui, EDITOR, text, |text, cursor| insertion(text, cursor, &piece, &palette));
        panels.wanted = Some(TERRAIN_PANEL);
    }
}

impl Swatches {
    fn show(&mut self, ui: &mut Ui, entry: &Entry) -> bool {
        let (rect, response) =
            ui.allocate_exact_size(egui::Vec2::splat(16.0 * art::crisp(ui, 2.0)), Sense::click());
        response.widget_info(|| {
            WidgetInfo::labeled(WidgetType::Button, true, format!("Insert {}", entry.name))
        });
        let texture = self
            .textures
            .entry(entry.name.clone())
            .or_insert_with(|| art::texture(ui.ctx(), &picture_of_name(entry)));
        ui.painter().rect_filled(rect, 0, theme::SHADOW);
        let size = texture.size_vec2() * rect.height() / texture.size_vec2().max_elem();
        art::paint_texture(
            ui,
            texture,
            egui::Rect::from_center_size(rect.center(), size),
            Color32::WHITE,
        );
        if response.hovered() {
            ui.painter().rect_stroke(rect, 0, (2.0, theme::GOLD), egui::StrokeKind::Outside);
        }
        response
            .on_hover_ui(|ui| {
                drop(widgets::prose(
                    ui,
                    &format!("`{{{}}}` {}", entry.name, entry.meaning),
                    theme::TEXT,
                ))
            })
            .clicked()
    }
}
