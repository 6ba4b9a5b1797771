//! Menus and rows of tabs, which stay within the screen however small that is.

use bevy_egui::egui::{Button, Id, Popup, Response, RichText, Ui, WidgetText, vec2};

use super::{
    controls::{named, scroll_on_screen, square, width_of_button},
    device, theme,
};
use crate::source::shortened;

/// A button that opens a menu, which scrolls where the room above or below the button is too low.
/// No menu opens another, since a small screen has no room beside it.
pub fn menu(ui: &mut Ui, name: impl Into<WidgetText>, show: impl FnOnce(&mut Ui)) -> Response {
    let button = ui.add(square(ui, name));
    let screen = ui.ctx().content_rect();
    let taken = (screen.bottom() - button.rect.top()).min(button.rect.bottom() - screen.top());
    Popup::menu(&button).show(|ui| scroll_on_screen(ui, taken + 20.0, show));
    if ui.data_mut(|data| data.remove_temp(Id::new("menu stays"))).unwrap_or(false) {
        Popup::open_id(ui.ctx(), Popup::default_response_id(&button));
    }
    button
}

/// Any click closes a [`menu`], but not one on the `item` that this is called for.
pub fn keep_menu_open(ui: &Ui, item: &Response) {
    if item.clicked() {
        ui.data_mut(|data| data.insert_temp(Id::new("menu stays"), true));
    }
}

/// A row of tabs. Those that do not fit are in a menu at its end, but never the one in `front`.
/// Gives the index of the one that has been chosen.
pub fn tabs(ui: &mut Ui, names: &[impl AsRef<str>], front: Option<usize>) -> Option<usize> {
    let title = |index: usize| {
        let colour = if front == Some(index) { theme::GOLD } else { theme::TEXT };
        RichText::new(shortened(names[index].as_ref(), 30)).color(colour)
    };
    let mut chosen = None;
    let mut show_tab = |ui: &mut Ui, index| {
        let tab = Button::new(title(index)).min_size(vec2(ui.spacing().interact_size.y, 0.0));
        if ui.add(tab.frame_when_inactive(false)).clicked() {
            chosen = Some(index);
        }
    };
    ui.horizontal(|ui| {
        ui.spacing_mut().item_spacing.x = 0.0;
        ui.spacing_mut().button_padding.x = if device::is_touch(ui) { 8.0 } else { 5.0 };
        let width_of = |&index: &usize| width_of_button(ui, title(index));
        let mut shown = Vec::from_iter(0..names.len());
        let mut excess = shown.iter().map(width_of).sum::<f32>() - ui.available_width();
        if excess > 0.0 {
            excess += width_of_button(ui, "…");
        }
        let mut folded = Vec::new();
        while let Some(last) = shown.iter().rposition(|&index| Some(index) != front)
            && excess > 0.0
        {
            excess -= width_of(&shown[last]);
            folded.push(shown.remove(last));
        }
        shown.into_iter().for_each(|index| show_tab(ui, index));
        if !folded.is_empty() {
            let list = |ui: &mut Ui| folded.into_iter().rev().for_each(|index| show_tab(ui, index));
            let more = menu(ui, "…", list);
            named(ui, more, "More tabs", "");
        }
    });
    chosen
}
