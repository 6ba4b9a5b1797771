//! The parts that forms are made of.

use bevy_egui::egui::{self, DragValue, Response, TextEdit, Ui, emath::Numeric};

use super::{
    controls, device, theme,
    typing::{self, FieldKind},
};
use crate::source::{quoted, shortened};

const LABEL_WIDTH: f32 = 84.0;
/// In a narrower form, each label stands above its widgets.
const ROOM_FOR_LABELS: f32 = 310.0;

/// A row of a form. `add` gives the widget that the label names.
pub fn row(ui: &mut Ui, label: &str, add: impl FnOnce(&mut Ui) -> Response) {
    if ui.available_width() < ROOM_FOR_LABELS {
        let label = (!label.is_empty()).then(|| ui.weak(label));
        let widget = ui.horizontal_wrapped(add).inner;
        label.map(|label| widget.labelled_by(label.id));
        return;
    }
    ui.horizontal_top(|ui| {
        let size = egui::vec2(LABEL_WIDTH, ui.spacing().interact_size.y);
        let layout = egui::Layout::left_to_right(egui::Align::Center);
        let label = ui.allocate_ui_with_layout(size, layout, |ui| {
            ui.set_min_size(size);
            ui.weak(label)
        });
        ui.horizontal_wrapped(add).inner.labelled_by(label.inner.id);
    });
}

/// A row of a form with several widgets, which the label names as a whole.
pub fn group(ui: &mut Ui, label: &str, add: impl FnOnce(&mut Ui)) {
    row(ui, label, |ui| {
        add(ui);
        ui.response()
    });
}

/// A [`group`] whose widgets stand one below the other.
pub fn column(ui: &mut Ui, label: &str, add: impl FnOnce(&mut Ui)) {
    row(ui, label, |ui| ui.vertical(add).response);
}

/// The width for a field. A wider field would wrap onto a row of its own.
fn rest_of_row(ui: &Ui) -> f32 {
    ui.available_size_before_wrap().x - 10.0
}

/// Makes a field high enough for a finger, where one is used.
fn add(ui: &mut Ui, field: TextEdit) -> Response {
    ui.add(if device::is_touch(ui) { field.margin(egui::vec2(6.0, 14.0)) } else { field })
}

/// A field whose text is no part of the document. `name` is for screen readers.
pub fn scratch(ui: &mut Ui, name: &str, field: TextEdit) -> Response {
    let field = typing::declare(add(ui, field), FieldKind::Scratch);
    ui.ctx().accesskit_node_builder(field.id, |node| node.set_label(name));
    field
}

/// A field for one line of text.
pub fn line(ui: &mut Ui, text: &mut String) -> Response {
    add(ui, TextEdit::singleline(text).desired_width(rest_of_row(ui)))
}

/// A field for a value that not every text stands for. Gives the value of each valid text that is typed.
///
/// Only what stands for no value, or spells it otherwise, is held here while the field has the keys.
pub fn parsed<T>(
    ui: &mut Ui,
    shown: String,
    parse: impl Fn(&str) -> Result<T, String>,
) -> (Response, Option<T>) {
    let id = ui.next_auto_id().with("parsed");
    let mut text = match ui.data(|data| data.get_temp(id)) {
        Some(typed) if ui.memory(|memory| memory.has_focus(id)) => typed,
        _ => shown,
    };
    let field = add(ui, TextEdit::singleline(&mut text).id(id).desired_width(180.0));
    let value = parse(&text);
    if let Err(flaw) = &value {
        ui.end_row();
        controls::prose(ui, flaw, theme::RED);
    }
    ui.data_mut(|data| data.insert_temp(id, text));
    let value = if field.changed() { value.ok() } else { None };
    (field, value)
}

fn add_multiline(ui: &mut Ui, field: TextEdit) -> Response {
    let field = field.desired_width(rest_of_row(ui));
    typing::declare(add(ui, field), FieldKind::Multiline)
}

/// Text that may have several lines, and grows with them.
pub fn lines(ui: &mut Ui, text: &mut String, rows: usize) -> Response {
    add_multiline(ui, TextEdit::multiline(text).desired_rows(rows))
}

/// Text in which every character counts.
pub fn code(ui: &mut Ui, text: &mut String) -> Response {
    let response =
        add_multiline(ui, TextEdit::multiline(text).font(theme::code_font()).desired_rows(1));
    let exact = quoted(&shortened(text, 200));
    let shown = controls::legible(&exact);
    if shown.contains("\\u{") || shown.contains("\\r") {
        ui.end_row();
        ui.label(controls::code(shown, theme::ASH));
    }
    response
}

pub fn number<N: Numeric>(ui: &mut Ui, prefix: &str, value: &mut N) -> Response {
    // A drag value goes through a float, which would round a huge number that nobody has touched.
    let mut shown = *value;
    let response = ui.add(DragValue::new(&mut shown).speed(0.1).prefix(prefix));
    if response.changed() {
        *value = shown;
    }
    response
}

/// A checkbox that says whether there is a value. Ticking it starts from `usual`.
pub fn optional<'a, T>(
    ui: &mut Ui,
    label: &str,
    value: &'a mut Option<T>,
    usual: T,
) -> Option<&'a mut T> {
    if ui.checkbox(&mut value.is_some(), label).clicked() {
        *value = value.is_none().then_some(usual);
    }
    value.as_mut()
}

/// Each item with a button that removes it.
pub fn list<T>(ui: &mut Ui, noun: &str, items: &mut Vec<T>, mut show: impl FnMut(&mut Ui, &mut T)) {
    let mut number = 0;
    items.retain_mut(|item| {
        number += 1;
        let row = |ui: &mut Ui| {
            let is_removed = controls::remove_button(ui, &format!("{noun} {number}"));
            ui.horizontal_wrapped(|ui| show(ui, item));
            !is_removed
        };
        ui.push_id((noun, number), |ui| ui.horizontal_top(row).inner).inner
    });
}

/// A [`drop_down`] with `all` the values.
pub fn choice<T: Copy + PartialEq>(
    ui: &mut Ui,
    value: &mut T,
    all: impl IntoIterator<Item = T>,
    name: impl Fn(T) -> String,
) {
    drop_down(ui, name(*value), |ui| {
        for option in all {
            ui.selectable_value(value, option, name(option));
        }
    });
}

/// A button that says what is `selected`, and opens a list.
pub fn drop_down(ui: &mut Ui, selected: String, show: impl FnOnce(&mut Ui)) {
    // It is the one widget of egui's that does not wrap onto the next row by itself.
    let width = controls::width_of_button(ui, &selected) + ui.spacing().icon_width;
    if ui.layout().main_wrap && width > ui.available_size_before_wrap().x {
        ui.end_row();
    }
    let list = egui::ComboBox::from_id_salt(ui.next_auto_id()).width(0.0).height(320.0);
    list.selected_text(selected).show_ui(ui, show);
}

/// The whole numbers in `text`, with commas or spaces between them.
pub fn numbers(text: &str) -> Result<Vec<i64>, String> {
    let words = text.split(|c: char| c == ',' || c.is_whitespace()).filter(|word| !word.is_empty());
    words
        .map(|word| {
            word.parse()
                .map_err(|_| format!("{} is not a whole number, or is too large", quoted(word)))
        })
        .collect()
}
