//! Opening a link or a Sokoban board that is pasted, on the window itself or into a dialog.

use bevy::prelude::*;
use bevy_egui::egui::{self, Key, Ui};

use crate::{
    game::{
        project::{OpenLevels, OpenLink},
        widgets::{
            self, AddPanels, Slot, art, theme,
            typing::{self, FieldKind},
        },
    },
    lang::sokoban::Collection,
    scenario::Link,
    source::Source,
};

pub(super) fn plugin(app: &mut App) {
    app.init_resource::<LinkDialog>();
    app.add_to_slot(
        Slot::GalleryButtons,
        |InMut(ui): InMut<Ui>, mut dialog: ResMut<LinkDialog>| {
            if ui.button("Link…").on_hover_text("Open a link that was shared with you").clicked()
            {
                dialog.open();
            }
        },
    );
    app.add_to_slot(Slot::Overlays, take_pasted_link).add_to_slot(Slot::Overlays, show);
}

/// Whether the user is being asked for a link.
#[derive(Resource, Default)]
pub(super) struct LinkDialog {
    is_open: bool,
    typed: String,
}

impl LinkDialog {
    pub fn open(&mut self) {
        *self = Self { is_open: true, typed: String::new() };
    }
}

/// In a text field a link is text like any other, so this leaves those alone.
fn take_pasted_link(InMut(ui): InMut<Ui>, mut commands: Commands, mut dialog: ResMut<LinkDialog>) {
    if ui.ctx().text_edit_focused() && !dialog.is_open {
        return;
    }
    ui.input_mut(|input| {
        input.events.retain(|event| {
            let (egui::Event::Text(text) | egui::Event::Paste(text)) = event else { return true };
            if Link::is_in(text) {
                commands.trigger(OpenLink(text.clone()));
            } else if let Some(collection) =
                Collection::in_source(&Source::new("<pasted text>", text))
            {
                commands.trigger(OpenLevels { collection: collection.into(), path: None });
            } else {
                return true;
            }
            dialog.is_open = false;
            false
        });
    });
}

fn show(InMut(ui): InMut<Ui>, mut commands: Commands, mut dialog: ResMut<LinkDialog>) {
    if !dialog.is_open {
        return;
    }
    let modal = egui::Modal::new("link".into()).frame(theme::dialog()).show(ui.ctx(), |ui| {
        widgets::set_dialog_width(ui, 420.0);
        art::heading(ui, "Open a link", theme::PARCHMENT);
        let label = ui.label("Paste it here. The scenario is inside it, so nothing is fetched.");
        let field = egui::TextEdit::singleline(&mut dialog.typed).desired_width(f32::INFINITY);
        let field = ui.add(field.font(theme::code_font())).labelled_by(label.id);
        let field = typing::declare(field, FieldKind::Scratch);
        let is_entered = field.lost_focus() && ui.input(|input| input.key_pressed(Key::Enter));
        if ui.memory(|memory| memory.focused().is_none()) {
            field.request_focus();
        }
        ui.horizontal(|ui| {
            if ui.add(widgets::primary("Open")).clicked() || is_entered {
                commands.trigger(OpenLink(dialog.typed.clone()));
                ui.close();
            }
            if ui.button("Cancel").clicked() {
                ui.close();
            }
        });
    });
    dialog.is_open = !modal.should_close();
}
