//! Opening a link or a Sokoban board that is pasted, on the window itself or into a dialog.

use bevy::prelude::*;
use bevy_egui::egui::{self, Ui};

use crate::{
    game::widgets::{self, AddPanels, Slot, fields, theme, typing},
    lang::sokoban::Collection,
    scenario::Link,
    source::Source,
    workspace::{OpenLink, OpenSeries, Series},
};

pub(super) fn plugin(app: &mut App) {
    app.add_to_slot(Slot::GalleryButtons, |InMut(ui): InMut<Ui>, mut commands: Commands| {
        if widgets::button(ui, "Link…", "Open a link that was shared with you") {
            commands.init_resource::<LinkDialog>();
        }
    });
    app.add_to_slot(Slot::Overlays, take_pasted_link).add_dialog::<LinkDialog, _>(show);
}

/// This resource exists while the user is being asked for a link.
#[derive(Resource, Default)]
pub(super) struct LinkDialog {
    typed: String,
}

/// In a text field a link is text like any other, so this leaves fields alone.
fn take_pasted_link(InMut(ui): InMut<Ui>, mut commands: Commands, dialog: Option<Res<LinkDialog>>) {
    if ui.ctx().text_edit_focused() && dialog.is_none() {
        return;
    }
    ui.input_mut(|input| {
        input.events.retain(|event| {
            let (egui::Event::Text(text) | egui::Event::Paste(text)) = event else { return true };
            // In the dialog a link may be only half typed.
            if Link::is_in(text) && (dialog.is_none() || text.parse::<Link>().is_ok()) {
                commands.trigger(OpenLink(text.clone()));
            } else if let Some(collection) =
                Collection::in_source(&Source::new("<pasted text>", text))
            {
                commands.trigger(OpenSeries(Series::of_levels(&collection.into(), None)));
            } else {
                return true;
            }
            commands.remove_resource::<LinkDialog>();
            false
        });
    });
}

fn show(InMut(ui): InMut<Ui>, mut commands: Commands, mut dialog: ResMut<LinkDialog>) -> bool {
    widgets::dialog(ui, "Open a link", theme::PARCHMENT, 420.0, |ui| {
        ui.label("Paste it here. Nothing is fetched.");
        let field = egui::TextEdit::singleline(&mut dialog.typed).desired_width(f32::INFINITY);
        let field = fields::scratch(ui, "Link", field.font(theme::code_font()));
        let is_entered = typing::is_entered(&field);
        if typing::is_focus_free(ui) {
            field.request_focus();
        }
        if widgets::answers(ui, [("Open", Some(())), ("Cancel", None)]).is_some() || is_entered {
            commands.trigger(OpenLink(dialog.typed.clone()));
            ui.close();
        }
    })
}
