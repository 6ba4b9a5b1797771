//! The note that tells a name's value, or a piece's expansion.

use bevy_egui::egui::{self, Id, Response, Ui};

use super::page::Page;
use crate::{
    analysis::Explanation,
    game::widgets::{controls, device, theme},
    lang::{Language, shorthand},
    source::Source,
};

/// Shows it for the part of `text` under the pointer. A finger has no pointer, so it goes by the `cursor`.
pub(super) fn show(
    ui: &Ui,
    editor: &Response,
    page: &Page,
    language: Language,
    text: &str,
    cursor: Option<usize>,
) -> Option<()> {
    let offset = match device::is_touch(ui) {
        true => cursor?,
        false => page.offset_on(editor.hover_pos()?)?,
    };
    if !shorthand::is_used_in(text) {
        return None;
    }
    // Spelling out can take longer than a frame.
    let (id, question) = (editor.id.with("explanation"), Id::new((text, offset)));
    let known = ui.data(|data| data.get_temp::<(Id, Option<Explanation>)>(id));
    let explanation = match known {
        Some((asked, answer)) if asked == question => answer,
        _ => Explanation::at(language, &Source::new("", text), offset),
    };
    ui.data_mut(|data| data.insert_temp(id, (question, explanation.clone())));
    let Explanation { span, text } = explanation?;
    let place = page.rect_of(span).filter(|&place| ui.is_rect_visible(place))?;
    let note = egui::Area::new(id).order(egui::Order::Tooltip).interactable(false);
    note.pivot(egui::Align2::LEFT_BOTTOM).fixed_pos(place.left_top()).show(ui.ctx(), |ui| {
        ui.set_max_width(ui.ctx().content_rect().width().min(420.0) - 24.0);
        theme::plate()
            .show(ui, |ui| ui.label(controls::code(controls::legible(&text), theme::TEXT)));
    });
    Some(())
}
