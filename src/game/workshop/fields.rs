//! The parts that the workshop's forms are made of.

use bevy_egui::egui::{self, DragValue, Response, TextEdit, Ui, emath::Numeric};

use crate::{
    game::{
        project::Project,
        ui::{
            code::is_about,
            theme,
            typing::{self, Trait},
            widgets,
        },
    },
    lang::Language,
    scenario::{Limits, Measure},
};

const LABEL_WIDTH: f32 = 84.0;

/// A row of a form. `add` gives the widget that the label names.
pub fn row(ui: &mut Ui, label: &str, add: impl FnOnce(&mut Ui) -> Response) {
    ui.horizontal_top(|ui| {
        let size = egui::vec2(LABEL_WIDTH, ui.spacing().interact_size.y);
        let label = ui.allocate_ui_with_layout(
            size,
            egui::Layout::left_to_right(egui::Align::Center),
            |ui| {
                ui.set_min_size(size);
                ui.weak(label)
            },
        );
        ui.horizontal_wrapped(add).inner.labelled_by(label.inner.id);
    });
}

/// Any more, and a field would wrap onto a row of its own.
fn rest_of_row(ui: &Ui) -> f32 {
    ui.available_size_before_wrap().x - 10.0
}

pub fn line(ui: &mut Ui, text: &mut String) -> Response {
    ui.add(TextEdit::singleline(text).desired_width(rest_of_row(ui)))
}

/// Text that may have several lines, and grows with them.
pub fn lines(ui: &mut Ui, text: &mut String, rows: usize) -> Response {
    let field = TextEdit::multiline(text).desired_rows(rows).desired_width(rest_of_row(ui));
    typing::declare(ui.add(field), Trait::HasLines)
}

/// Text in which every character counts.
pub fn code(ui: &mut Ui, text: &mut String) -> Response {
    let field = TextEdit::multiline(text)
        .font(theme::code_font())
        .desired_rows(1)
        .desired_width(rest_of_row(ui));
    let response = typing::declare(ui.add(field), Trait::HasLines);
    let exact = crate::source::quoted(&crate::source::shortened(text, 200));
    let shown = widgets::legible(ui, &exact);
    if shown.contains("\\u{") || shown.contains("\\r") {
        ui.end_row();
        ui.label(widgets::code(shown, theme::ASH));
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

pub fn limits(ui: &mut Ui, label: &str, limits: &mut Limits, language: Language) {
    row(ui, label, |ui| {
        for &measure in Measure::of(language) {
            if let Some(most) = optional(ui, measure.name(), limits.get_mut(measure), 100) {
                number(ui, "", most);
            }
        }
        ui.response()
    });
}

/// Each item with a button that removes it.
pub fn list<T>(ui: &mut Ui, noun: &str, items: &mut Vec<T>, mut show: impl FnMut(&mut Ui, &mut T)) {
    let mut number = 0;
    items.retain_mut(|item| {
        number += 1;
        let row = |ui: &mut Ui| {
            let is_removed = widgets::remove_button(ui, &format!("{noun} {number}"));
            ui.horizontal_wrapped(|ui| show(ui, item));
            !is_removed
        };
        ui.push_id((noun, number), |ui| ui.horizontal_top(row).inner).inner
    });
}

/// The draft's problems that no editor underlines.
pub fn show_problems(ui: &mut Ui, project: &Project) {
    let draft = &project.draft;
    let texts = [&draft.program, &draft.starter].into_iter().chain(&draft.document.world);
    let loose = project
        .problems
        .iter()
        .filter(|problem| !texts.clone().any(|text| is_about(problem, text)));
    ui.vertical(|ui| loose.for_each(|problem| widgets::problem(ui, problem, false)));
}
