//! The banner for a file that is broken or has changed, and for a draft that is not what it may seem.

use bevy::prelude::*;
use bevy_egui::egui::{self, Ui};

use crate::{
    game::widgets::{self, theme},
    workspace::{Control, FileState, Open, Project, Solving},
};

pub(super) fn show(InMut(ui): InMut<Ui>, project: Res<Project>, mut commands: Commands) {
    let solving = project.activity().solving();
    let is_linked = solving.is_some() && project.request().has_linked_program();
    let state = match project.file_state() {
        FileState::Restored if project.is_untouched() && !project.is_unsaved() => &FileState::Clean,
        state => state,
    };
    let has_news = !matches!(state, FileState::Clean) || is_linked;
    let show = |ui: &mut Ui| match state {
        FileState::Broken(problems) => {
            let news = "The file on disk is broken, so its last good version stays open.";
            ui.colored_label(theme::RED, news);
            let error = problems.first_error().map(ToString::to_string).unwrap_or_default();
            ui.end_row();
            ui.add(egui::Label::new(widgets::code(error, theme::TEXT)).extend());
        }
        FileState::Stale(_) => {
            let news = "The file has changed on disk, and you have unsaved changes here.";
            ui.colored_label(theme::ORANGE, news);
            if widgets::button(ui, "Load the file", "Undo brings your changes back") {
                commands.queue(Control::Revert);
            }
        }
        FileState::Restored => {
            let [news, keep, discard] = if project.activity().is_own_solution() {
                ["This is another draft of your solution.", "Keep it", "Discard it"]
            } else {
                ["Your unsaved changes from last time are back.", "Keep them", "Discard them"]
            };
            ui.label(news);
            if ui.button(keep).clicked() {
                commands.queue(Control::AcceptRestored);
            }
            if widgets::button(ui, discard, "The gallery's Progress menu can bring that back") {
                commands.queue(Control::Revert);
            }
        }
        FileState::Clean => {
            let has_asked = solving.is_some_and(|solving| solving.progress().has_seen_records);
            let news = if !solving.is_some_and(Solving::runs_linked_solution) {
                "You have changed somebody else's solution. Your own draft is as it was."
            } else if has_asked && project.scenario().runs_listed_program() {
                "This is one of the author's solutions. Your own draft and scores are as they were."
            } else {
                "This solution came with the link. Your own draft and scores are as they were."
            };
            ui.label(news);
            let way_back = if has_asked { "Back to my own" } else { "Solve it myself" };
            if ui.button(way_back).clicked() {
                commands.trigger(Open(project.request().for_own_solution()));
            }
        }
    };
    // The panel is always there, so that those after it keep their identities.
    let frame = if has_news { theme::bar().fill(theme::SHADOW) } else { egui::Frame::new() };
    let panel = egui::Panel::top("file troubles").frame(frame).show_separator_line(false);
    panel
        .min_size(0.0)
        .default_size(0.0)
        .show(ui, |ui| has_news.then(|| ui.horizontal_wrapped(show)));
}
