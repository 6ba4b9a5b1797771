//! Notices, and the progress of a recording, in a corner of the window.

use bevy::prelude::*;
use bevy_egui::egui::{self, Align2, Stroke, Ui};

use super::gif::Recorder;
use crate::{
    game::widgets::{self, device, theme},
    source::shortened,
    workspace::{NoticeKind, Notices},
};

pub(super) fn show(
    InMut(ui): InMut<Ui>,
    mut notices: ResMut<Notices>,
    mut recorder: ResMut<Recorder>,
) {
    if notices.shown.is_empty() && recorder.progress().is_none() {
        return;
    }
    // On a small screen the foot is the keypad's.
    let (corner, offset) = if device::is_small_screen(ui) {
        (Align2::LEFT_TOP, [6.0, 82.0])
    } else {
        (Align2::RIGHT_BOTTOM, [-14.0, -64.0])
    };
    let area = egui::Area::new("toasts".into()).order(egui::Order::Tooltip).anchor(corner, offset);
    area.show(ui.ctx(), |ui| {
        ui.set_max_width(620.0_f32.min(ui.ctx().content_rect().width() - 28.0));
        widgets::scroll_on_screen(ui, 90.0, |ui| {
            notices.shown.retain(|notice| {
                let is_bad = notice.kind != NoticeKind::News;
                let edge = Stroke::new(1.5, if is_bad { theme::RED } else { theme::TEAL });
                let is_dismissed = theme::card().stroke(edge).show(ui, |ui| {
                    // A diagnostic has a caret under its line, which needs the monospace font.
                    let lines = Vec::from_iter(notice.text.lines().take(16));
                    let text = shortened(&lines.join("\n"), 1500);
                    widgets::announce(ui, &text, &text);
                    if text.contains('\n') {
                        ui.label(widgets::code(text, theme::TEXT));
                    } else {
                        widgets::prose(ui, &text, theme::TEXT);
                    }
                    is_bad && ui.button("Dismiss").clicked()
                });
                !is_dismissed.inner
            });
            if let Some(progress) = recorder.progress() {
                theme::card().show(ui, |ui| {
                    if widgets::progress(ui, "Recording", progress) {
                        recorder.cancel();
                    }
                });
            }
        });
    });
}
