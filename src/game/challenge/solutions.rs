//! The list of solutions that the player has put aside under names.

use bevy::prelude::*;
use bevy_egui::egui::{self, Ui};

use crate::{
    game::{
        documents::{AskForFile, FilePurpose},
        widgets::{self, fields, typing},
    },
    scenario::{Measure, Standing},
    source::{grouped, printable, quoted, shortened},
    workspace::{Progress, Project},
};

const LONGEST_NAME: usize = 40;

/// `new_name` is what has been typed into the field for one.
pub fn show(ui: &mut Ui, commands: &mut Commands, project: &mut Project, new_name: &mut String) {
    for (name, program) in project.progress().solutions.clone() {
        ui.horizontal(|ui| {
            let menu = widgets::menu(ui, " … ", |ui| {
                if ui.button("Export it as a file…").clicked() {
                    commands.trigger(AskForFile(FilePurpose::ExportText(program.clone())));
                }
                if ui.button("Delete it").clicked() {
                    project.update_progress(|progress| progress.delete_solution(&name));
                }
            });
            widgets::named(ui, menu, &format!("More for {name}"), "");
            let shown = shown_name(ui, &name);
            let row = widgets::row(ui, program == project.draft().program, shown);
            if row.on_hover_text("Click to load it into the editor").clicked() {
                project.load_solution(&program);
            }
        });
        show_standing(ui, project, &program);
    }
    if let Some(name) = ask_for_name(ui, new_name) {
        let program = project.draft().program.clone();
        project.update_progress(|progress| progress.add_solution(&name, &program));
    }
    if let Some((name, _)) = project.progress().deleted.last()
        && ui.button(format!("Bring “{}” back", shown_name(ui, name))).clicked()
    {
        project.update_progress(Progress::bring_solution_back);
    }
}

fn show_standing(ui: &mut Ui, project: &Project, program: &str) {
    let Some(standing) = project.standing_of(program) else { return };
    let words = match standing.scores() {
        Some(scores) => {
            let measures = Measure::of(project.language()).iter();
            let each =
                |&measure: &Measure| format!("{} {}", measure.name(), grouped(scores.get(measure)));
            Vec::from_iter(measures.map(each)).join(", ")
        }
        None => miss_in_words(standing).unwrap_or_else(|| "takes too long to judge".into()),
    };
    ui.label(egui::RichText::new(widgets::legible(ui, &words)).small().weak());
}

/// What a solution gets wrong, as the end of a sentence about it.
pub fn miss_in_words(standing: &Standing) -> Option<String> {
    let Standing::Fails(miss) = standing else { return None };
    Some(match miss.input.as_str() {
        "" => format!("fails {miss}"),
        input => format!("fails on the input {}, in {miss}", quoted(&shortened(input, 60))),
    })
}

fn shown_name(ui: &Ui, name: &str) -> String {
    widgets::legible(ui, &printable(&shortened(name, LONGEST_NAME + 4)))
}

fn ask_for_name(ui: &mut Ui, typed: &mut String) -> Option<String> {
    let row = ui.horizontal(|ui| {
        let field = egui::TextEdit::singleline(typed).hint_text("A name").char_limit(LONGEST_NAME);
        let field = field.desired_width(ui.available_width() - 66.0);
        let field = fields::scratch(ui, "Name of the solution", field);
        let is_entered = typing::is_entered(&field);
        let button =
            ui.button("Keep").on_hover_text("Put a copy of the program aside under this name");
        button.clicked() || is_entered
    });
    row.inner.then(|| match std::mem::take(typed).trim() {
        "" => "Solution".to_owned(),
        name => name.to_owned(),
    })
}
