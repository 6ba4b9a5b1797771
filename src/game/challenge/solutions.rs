//! The list of a player's solutions: those that he has named, and those that were once the best.

use bevy::prelude::*;
use bevy_egui::egui::{self, Ui};

use super::records;
use crate::{
    game::{
        documents::{AskForFile, FilePurpose},
        widgets::{self, AddPanels, Area, Panel, Purpose, fields, typing},
    },
    lang::{
        Language,
        sokolang::{Zone, zone_text},
    },
    scenario::Standing,
    source::{printable, quoted, shortened},
    workspace::{Mode, Open, Project, Solving},
};

const LONGEST_NAME: usize = 40;
/// More of the unnamed solutions than this are folded away.
const MOST_UNFOLDED: usize = 2;

/// A trial of what is no challenge has no Challenge panel to list its programs in.
pub(super) fn plugin(app: &mut App) {
    let area = |purpose: Purpose| {
        (purpose.is_trial && purpose.mode == Mode::Watch).then_some(Area::BelowRight)
    };
    let show = |InMut(ui): InMut<Ui>,
                mut commands: Commands,
                mut project: ResMut<Project>,
                mut new_name: Local<String>| {
        show(ui, &mut commands, &mut project, &mut new_name)
    };
    app.add_panel(Panel { name: "Your tries", area, rank: 0, scrolls: true }, show);
}

/// `new_name` is what has been typed into the field for one.
pub fn show(ui: &mut Ui, commands: &mut Commands, project: &mut Project, new_name: &mut String) {
    let (language, in_editor) = (project.language(), project.draft().program.clone());
    let Some(solving) = project.solving_mut() else { return };
    let progress = solving.progress().clone();
    let mut wanted = None;
    let mut show_one = |ui: &mut Ui, name: &str, program: &str| {
        if show_row(ui, commands, solving, name, program, program == in_editor) {
            wanted = Some(program.to_owned());
        }
        if let Some(words) = standing_in_words(solving, program, language) {
            let words = widgets::legible(&words);
            ui.label(egui::RichText::new(words).small().weak());
        }
    };
    progress.named().iter().for_each(|(name, program)| show_one(ui, name, program));
    let unnamed = Vec::from_iter(progress.unnamed());
    let mut show_unnamed = |ui: &mut Ui| {
        unnamed.iter().for_each(|program| show_one(ui, &name_for(program), program));
    };
    if unnamed.len() > MOST_UNFOLDED {
        let title = format!("{} earlier solutions", unnamed.len());
        egui::CollapsingHeader::new(title).id_salt("unnamed").show(ui, show_unnamed);
    } else {
        show_unnamed(ui);
    }
    if !solving.runs_linked_solution()
        && let Some(name) = ask_for_name(ui, new_name)
    {
        solving.update_progress(|progress| progress.add_solution(&name, &in_editor));
    }
    if let Some(name) = progress.last_deleted()
        && ui.button(format!("Bring “{}” back", shown_name(name))).clicked()
    {
        solving.update_progress(|progress| progress.undelete());
    }
    if let Some(program) = wanted {
        load(commands, project, program);
    }
}

/// Puts one of the player's programs into his own editor, and not over somebody else's solution.
pub fn load(commands: &mut Commands, project: &Project, program: String) {
    if project.request().has_linked_program() {
        commands.trigger(Open(project.request().for_own_solution()));
    }
    commands.queue(move |world: &mut World| {
        if let Some(mut project) = world.get_resource_mut::<Project>() {
            project.load_program(&program);
        }
    });
}

/// Tells whether the user wants `program` in the editor.
fn show_row(
    ui: &mut Ui,
    commands: &mut Commands,
    solving: &mut Solving,
    name: &str,
    program: &str,
    is_in_editor: bool,
) -> bool {
    let row = ui.horizontal(|ui| {
        let menu = widgets::menu(ui, " … ", |ui| {
            if ui.button("Export it as a file…").clicked() {
                commands.trigger(AskForFile(FilePurpose::ExportText(program.to_owned())));
            }
            if ui.button("Delete it").clicked() {
                solving.update_progress(|progress| progress.delete(name, program));
            }
        });
        widgets::named(ui, menu, &format!("More for {name}"), "");
        let shown = shown_name(name);
        widgets::row(ui, is_in_editor, shown).on_hover_text("Click to load it into the editor")
    });
    row.inner.clicked()
}

/// How a kept program does, once that is known. A failure is the end of a sentence about it.
pub fn standing_in_words(solving: &Solving, program: &str, language: Language) -> Option<String> {
    if solving.standings().has_errors(program) {
        return Some("has an error".into());
    }
    Some(match solving.standings().of(program)? {
        Standing::Passes(scores) => records::in_words(*scores, language),
        Standing::Fails(miss) if miss.input.is_empty() => format!("fails {miss}"),
        Standing::Fails(miss) => {
            format!("fails on the input {}, in {miss}", quoted(&shortened(&miss.input, 60)))
        }
        Standing::TimedOut => "takes too long to judge".into(),
    })
}

/// A program with no name goes by its first orders, since a number would shift as others come and go.
fn name_for(program: &str) -> String {
    let words = zone_text(program, Zone::Actions).unwrap_or(program).split_whitespace();
    format!("Earlier: {}", shortened(&Vec::from_iter(words.take(LONGEST_NAME)).join(" "), 24))
}

fn shown_name(name: &str) -> String {
    widgets::legible(&printable(&shortened(name, LONGEST_NAME + 4)))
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
