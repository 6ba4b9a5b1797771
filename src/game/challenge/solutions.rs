//! The list of solutions that the player has put aside under names.

use bevy::prelude::*;
use bevy_egui::egui::{self, Key, Ui};

use crate::{
    game::{
        project::{AskForFile, FilePurpose, Project},
        store::{Home, Progress},
        widgets::{
            self,
            typing::{self, FieldKind},
        },
    },
    source::{printable, shortened},
};

const LONGEST_NAME: usize = 40;

/// `new_name` is what has been typed into the field for one.
pub fn show(
    ui: &mut Ui,
    commands: &mut Commands,
    project: &mut Project,
    progress: &mut Progress,
    home: &Home,
    new_name: &mut String,
) {
    let key = project.progress_key();
    for (name, program) in progress.solutions.clone() {
        ui.horizontal(|ui| {
            let menu = ui.menu_button("…", |ui| {
                if ui.button("Export it as a file…").clicked() {
                    commands.trigger(AskForFile(FilePurpose::ExportText(program.clone())));
                }
                if ui.button("Delete it").clicked() {
                    *progress =
                        home.update(&key, |kept: &mut Progress| _ = kept.solutions.remove(&name));
                }
            });
            widgets::named(menu.response, &format!("More for {name}"), "");
            let shown = widgets::legible(ui, &printable(&shortened(&name, LONGEST_NAME + 4)));
            let row = widgets::row(ui, program == project.draft.program, shown);
            if row.on_hover_text("Click to load it into the editor").clicked() {
                *progress = project.load_solution(&program, home);
            }
        });
    }
    if let Some(name) = ask_for_name(ui, new_name) {
        *progress = home
            .update(&key, |kept: &mut Progress| kept.add_solution(&name, &project.draft.program));
    }
}

fn ask_for_name(ui: &mut Ui, typed: &mut String) -> Option<String> {
    let row = ui.horizontal(|ui| {
        let field = egui::TextEdit::singleline(typed).hint_text("A name").char_limit(LONGEST_NAME);
        let field = ui.add(field.desired_width(ui.available_width() - 66.0));
        let field = typing::declare(field, FieldKind::Scratch);
        ui.ctx().accesskit_node_builder(field.id, |node| node.set_label("Name of the solution"));
        let is_entered = field.lost_focus() && ui.input(|input| input.key_pressed(Key::Enter));
        let button =
            ui.button("Keep").on_hover_text("Put a copy of the program aside under this name");
        button.clicked() || is_entered
    });
    row.inner.then(|| match std::mem::take(typed).trim() {
        "" => "Solution".to_owned(),
        name => name.to_owned(),
    })
}
