//! Opening a link or a Sokoban board that is pasted, on the window itself or into a dialog.

use bevy::prelude::*;
use bevy_egui::egui::{self, Ui};

use crate::{
    game::widgets::{
        self, AddPanels, Slot, fields, theme,
        typing::{self, FieldKind},
    },
    lang::sokoban::Collection,
    scenario::Link,
    source::Source,
    workspace::{OpenLink, OpenSeries, Series},
};

pub(super) fn plugin(app: &mut App) {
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
            let is_link = Link::is_in(text) && (dialog.is_none() || text.parse::<Link>().is_ok());
            if is_link {
                commands.trigger(OpenLink(text.clone()));
            } else if !open_levels(&mut commands, text) {
                return true;
            }
            commands.remove_resource::<LinkDialog>();
            false
        });
    });
}

/// Opens `text` if it has Sokoban levels, and tells whether it has.
fn open_levels(commands: &mut Commands, text: &str) -> bool {
    let collection = Collection::in_source(&Source::new("<pasted text>", text));
    let open = |collection: Collection| OpenSeries(Series::of_levels(&collection.into(), None));
    collection.map(|collection| commands.trigger(open(collection))).is_some()
}

fn show(InMut(ui): InMut<Ui>, mut commands: Commands, mut dialog: ResMut<LinkDialog>) -> bool {
    widgets::dialog(ui, "Open a link", theme::PARCHMENT, 420.0, |ui| {
        ui.label("Paste it here, or a Sokoban board. No other site is asked for anything.");
        // A board has lines, so it takes Shift+Enter to start one, and Enter opens.
        let field = egui::TextEdit::multiline(&mut dialog.typed)
            .return_key(egui::KeyboardShortcut::new(egui::Modifiers::SHIFT, egui::Key::Enter))
            .desired_rows(2)
            .desired_width(f32::INFINITY);
        let field = fields::scratch(ui, "Link", field.font(theme::code_font()));
        let field = typing::declare(field, FieldKind::Multiline);
        let is_entered = field.has_focus()
            && ui.input(|input| input.key_pressed(egui::Key::Enter) && !input.modifiers.shift);
        if typing::is_focus_free(ui) {
            field.request_focus();
        }
        if widgets::answers(ui, [("Open", Some(())), ("Cancel", None)]).is_some() || is_entered {
            if Link::is_in(&dialog.typed) || !open_levels(&mut commands, &dialog.typed) {
                commands.trigger(OpenLink(dialog.typed.clone()));
            }
            ui.close();
        }
    })
}
