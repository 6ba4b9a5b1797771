//! Small widgets that many panels share.

use bevy_egui::egui::{
    self, Button, Color32, Response, RichText, TextFormat, TextStyle, Ui, WidgetInfo, WidgetType,
    text::LayoutJob, vec2,
};

use super::{
    art,
    device::{self, worded},
    theme,
};
use crate::{
    scene::is_drawable,
    source::{Diagnostic, Position, shortened},
};

const LEAST_BUTTON_WIDTH: f32 = 30.0;

/// The button for the thing that the user most likely wants next.
pub fn primary(text: &str) -> Button<'static> {
    Button::new(RichText::new(text).color(theme::INK)).fill(theme::GOLD)
}

/// A button with a tooltip. Tells whether it has been clicked.
pub fn button(ui: &mut Ui, name: &str, purpose: &str) -> bool {
    ui.button(name).on_hover_text(worded(ui, purpose)).clicked()
}

/// A [`primary`] button with a tooltip. Tells whether it has been clicked.
pub fn primary_button(ui: &mut Ui, name: &str, purpose: &str) -> bool {
    ui.add(primary(name)).on_hover_text(worded(ui, purpose)).clicked()
}

/// A button that is no higher than its text, unless a finger has to hit it.
pub fn small_button(ui: &mut Ui, text: &str) -> Response {
    if device::is_touch(ui) { ui.add(square(ui, text)) } else { ui.small_button(text) }
}

/// A button for a symbol, which is at least as wide as it is high.
pub fn square(ui: &Ui, symbol: impl Into<egui::WidgetText>) -> Button<'static> {
    let side = ui.spacing().interact_size.y;
    Button::new((egui::Atom::grow(), symbol.into(), egui::Atom::grow()))
        .gap(0.0)
        .wrap_mode(egui::TextWrapMode::Extend)
        .min_size(vec2(side.max(LEAST_BUTTON_WIDTH), side))
}

/// A slider from 0 to `last`, with no number beside it.
pub fn slider(ui: &mut Ui, name: &str, step: &mut usize, last: usize) -> Response {
    let mut response = ui.add(egui::Slider::new(step, 0..=last).show_value(false));
    response.widget_info(|| WidgetInfo::slider(ui.is_enabled(), *step as f64, name));
    // egui's slider misses a click that begins and ends in one frame, as a tap on a touchpad may.
    let is_tapped =
        ui.input(|input| input.pointer.primary_pressed() && input.pointer.primary_clicked());
    if let Some(tap) = ui.ctx().pointer_interact_pos()
        && is_tapped
        && response.enabled()
        && response.contains_pointer()
    {
        let rail = response.rect.x_range().shrink(response.rect.height() / 2.0);
        *step = egui::remap_clamp(tap.x, rail, 0.0..=last as f32).round() as usize;
        response.mark_changed();
    }
    response
}

/// The width of `text` on one line.
pub fn width_of_text(ui: &Ui, text: impl Into<egui::WidgetText>) -> f32 {
    let unwrapped = Some(egui::TextWrapMode::Extend);
    text.into().into_galley(ui, unwrapped, f32::INFINITY, TextStyle::Button).size().x
}

/// What a [`square`] button with `text` takes of its row, with the gap after it.
pub fn width_of_button(ui: &Ui, text: impl Into<egui::WidgetText>) -> f32 {
    let spacing = ui.spacing();
    let width = width_of_text(ui, text) + 2.0 * spacing.button_padding.x;
    width.max(spacing.interact_size.y.max(LEAST_BUTTON_WIDTH)) + spacing.item_spacing.x
}

/// A scrolling area that takes all the room that is left.
pub fn filling_scroll() -> egui::ScrollArea {
    egui::ScrollArea::vertical().auto_shrink(false).min_scrolled_height(0.0)
}

/// Scrolls what would not fit on the screen with `margin` to spare.
pub fn scroll_on_screen(ui: &mut Ui, margin: f32, show: impl FnOnce(&mut Ui)) {
    let room = ui.ctx().content_rect().height() - margin;
    egui::ScrollArea::vertical().max_height(room).min_scrolled_height(room).show(ui, show);
}

/// What is left of the world in `ui` for a `frame`, and that frame. A low world has no margin to spare.
pub fn room_over_world(ui: &Ui, frame: egui::Frame) -> (egui::Rect, egui::Frame) {
    let room = ui.available_rect_before_wrap();
    match room.height() < 3.0 * device::FINGER {
        true => (room, frame.stroke(egui::Stroke::NONE).inner_margin(egui::vec2(4.0, 0.0))),
        false => (room.shrink(8.0), frame),
    }
}

/// A frame that scrolls where it would be higher than `ui`. Gives its place.
pub fn scrolling_frame(ui: &mut Ui, frame: egui::Frame, show: impl FnOnce(&mut Ui)) -> egui::Rect {
    let scroll = egui::ScrollArea::vertical().min_scrolled_height(0.0);
    frame.show(ui, |ui| scroll.show(ui, show)).response.rect
}

/// A label that is cut off where it would wrap.
pub fn line(ui: &mut Ui, text: impl Into<egui::WidgetText>) -> Response {
    ui.add(egui::Label::new(text).truncate())
}

/// Tells screen readers what a widget is that is painted by hand.
pub fn describe(response: &Response, kind: WidgetType, name: impl ToString) {
    response.widget_info(|| WidgetInfo::labeled(kind, response.enabled(), name.to_string()));
}

/// Has screen readers say `text`, and again whenever it changes. `topic` tells it from other news.
pub fn announce(ui: &Ui, topic: &str, text: &str) {
    ui.ctx().accesskit_node_builder(egui::Id::new(("news", topic)), |node| {
        node.set_role(egui::accesskit::Role::Status);
        node.set_live(egui::accesskit::Live::Polite);
        node.set_label(shortened(&text.replace('`', ""), 1000));
    });
}

/// Adds a button that is [`named`]. Tells whether it has been clicked.
pub fn add_named(ui: &mut Ui, button: Button, name: &str, key: &str) -> bool {
    let button = ui.add(button);
    named(ui, button, name, key).clicked()
}

/// Gives a widget its name for screen readers, and a tooltip with its key.
pub fn named(ui: &Ui, response: Response, name: &str, key: &str) -> Response {
    describe(&response, WidgetType::Button, name);
    let has_key = !key.is_empty() && device::has_keys(ui);
    response.on_hover_text(if has_key {
        worded(ui, &format!("{name}  ({key})"))
    } else {
        name.into()
    })
}

/// A [`small_button`] that is [`named`]. Tells whether it has been clicked.
pub fn small_icon(ui: &mut Ui, symbol: &str, name: &str, key: &str) -> bool {
    let button = small_button(ui, symbol);
    named(ui, button, name, key).clicked()
}

pub fn remove_button(ui: &mut Ui, what: &str) -> bool {
    small_icon(ui, "×", &format!("Remove {what}"), "")
}

/// How far some long work is, from 0 to 1. Tells whether the user has asked to cancel it.
pub fn progress(ui: &mut Ui, doing: &str, share: f32) -> bool {
    let row = ui.horizontal(|ui| {
        let bar =
            egui::ProgressBar::new(share).text(format!("{doing}… {:.0}%", (share * 100.0).floor()));
        ui.add(bar.desired_width(140.0).corner_radius(3));
        ui.button("Cancel").clicked()
    });
    row.inner
}

/// Gives a dialog this width, or as much of it as the screen has.
pub fn set_dialog_width(ui: &mut Ui, width: f32) {
    ui.set_width(width.min(ui.ctx().content_rect().width() - 60.0));
}

/// A dialog over the whole window. Tells whether it has been closed.
pub fn dialog(
    ui: &Ui,
    title: &str,
    colour: Color32,
    width: f32,
    show: impl FnOnce(&mut Ui),
) -> bool {
    let modal =
        egui::Modal::new(egui::Id::new(title)).frame(theme::dialog()).show(ui.ctx(), |ui| {
            set_dialog_width(ui, width);
            art::heading(ui, title, colour);
            scroll_on_screen(ui, 84.0, show);
        });
    modal.should_close()
}

/// A dialog's buttons, the likeliest first. A click closes the dialog, and gives that button's value.
pub fn answers<T>(
    ui: &mut Ui,
    all: impl IntoIterator<Item = (&'static str, Option<T>)>,
) -> Option<T> {
    ui.add_space(6.0);
    let mut chosen = None;
    ui.horizontal_wrapped(|ui| {
        for (index, (name, value)) in all.into_iter().enumerate() {
            if ui.add(if index == 0 { primary(name) } else { Button::new(name) }).clicked() {
                chosen = value;
                ui.close();
            }
        }
    });
    chosen
}

/// The name of a part of a panel.
pub fn section(ui: &mut Ui, name: &str) {
    ui.add_space(6.0);
    ui.label(
        RichText::new(name.to_uppercase()).small().extra_letter_spacing(1.0).color(theme::GOLD),
    );
}

/// Text in the monospace font.
pub fn code(text: impl Into<String>, colour: Color32) -> RichText {
    RichText::new(text).monospace().color(colour)
}

/// Wrapped text in which `backticks` mark code.
pub fn prose(ui: &mut Ui, text: &str, colour: Color32) -> Response {
    let mut job = LayoutJob::default();
    for (index, part) in legible(&shortened(text, 10_000)).split('`').enumerate() {
        let (style, color) = if index % 2 == 0 {
            (TextStyle::Body, colour)
        } else {
            (TextStyle::Monospace, theme::TEAL)
        };
        let format = TextFormat::simple(style.resolve(ui.style()), color);
        job.append(part, 0.0, TextFormat { valign: egui::Align::Center, ..format });
    }
    ui.add(egui::Label::new(job).wrap())
}

/// Faint [`prose`].
pub fn hint(ui: &mut Ui, text: &str) {
    prose(ui, text, theme::ASH);
}

/// An error or warning in a line or two. Its place is counted in the text that holds it.
pub fn problem(ui: &mut Ui, problem: &Diagnostic, with_place: bool) {
    let place = match &problem.place {
        Some((source, span)) if with_place => {
            let Position { line, column } = Position::of(source.text(), span.start());
            format!("Line {line}, column {column}: ")
        }
        _ => String::new(),
    };
    let colour = if problem.is_error() { theme::RED } else { theme::ORANGE };
    prose(ui, &format!("{place}{}", problem.message), colour);
    if let Some(help) = &problem.help {
        hint(ui, help);
    }
}

/// A tick, a cross, or a ring for what is still open.
pub fn outcome(ui: &mut Ui, is_met: Option<bool>) {
    let (symbol, colour) = match is_met {
        Some(true) => ("✔", theme::GREEN),
        Some(false) => ("✖", theme::RED),
        None => ("○", theme::ASH),
    };
    ui.add_sized([15.0, 17.0], egui::Label::new(RichText::new(symbol).color(colour)));
}

/// A sentence, with its [`outcome`] before it.
pub fn check(ui: &mut Ui, is_met: Option<bool>, text: &str, colour: Color32) -> Response {
    let row = ui.horizontal_top(|ui| {
        outcome(ui, is_met);
        prose(ui, text, colour);
    });
    row.response
}

/// `text` with the code of each character that the fonts lack, since all of those look alike.
pub fn legible(text: &str) -> String {
    let shown = text.chars().map(|character| match is_drawable(character) {
        true => character.to_string(),
        false => character.escape_unicode().to_string(),
    });
    shown.collect()
}

/// A character as something that can be seen.
pub fn visible(character: char) -> String {
    match character {
        '\n' => "↵".into(),
        ' ' => "·".into(),
        _ => legible(&crate::source::printable(&character.to_string())),
    }
}

/// A whole row of a list as one button.
pub fn row(ui: &mut Ui, is_selected: bool, text: impl Into<egui::WidgetText>) -> Response {
    let button = Button::selectable(is_selected, (text.into(), egui::Atom::grow())).truncate();
    ui.add_sized([ui.available_width(), ui.spacing().interact_size.y], button)
}

/// Runs of text in the monospace font, each in its own colour.
pub fn runs(ui: &Ui, parts: impl IntoIterator<Item = (String, Color32)>) -> LayoutJob {
    let mut job = LayoutJob::default();
    for (text, colour) in parts {
        let format = TextFormat::simple(TextStyle::Monospace.resolve(ui.style()), colour);
        job.append(&legible(&text), 0.0, format);
    }
    job
}
