//! The bar above the panels, and the banners about the file that is open.

use bevy::prelude::*;
use bevy_egui::egui::{self, Align, Ui};

use super::{Errand, FileErrand, Layout, art, help, theme, widgets};
use crate::{
    game::{
        project::{Mode, Project, Request, Subject, Trial},
        run::Run,
        screen::{Open, Screen},
    },
    source::{printable, shortened},
};

pub(super) fn show(
    InMut(ui): InMut<Ui>,
    mut commands: Commands,
    mut project: ResMut<Project>,
    mut run: ResMut<Run>,
    trial: Res<Trial>,
    mut layout: ResMut<Layout>,
    mut help: help::Buttons,
) {
    ui.horizontal(|ui| {
        if ui.button("‹ Gallery").clicked() {
            commands.set_state(Screen::Gallery);
        }
        ui.menu_button("File", |ui| file_menu(ui, &mut commands, &mut project, &mut run));
        ui.with_layout(egui::Layout::right_to_left(Align::Center), |ui| {
            help.show(ui, |ui| {
                if ui.button("Put the panels back").clicked() {
                    layout.reset(&project);
                }
            });
            if ui.button("GIF").on_hover_text("Record this run as an animation").clicked() {
                commands.trigger(FileErrand(Errand::Record));
            }
            workshop_button(ui, &mut commands, &project);
            case_picker(ui, &mut project, &mut run, &trial);
            ui.with_layout(egui::Layout::left_to_right(Align::Center), |ui| {
                ui.add_space(8.0);
                ui.style_mut().wrap_mode = Some(egui::TextWrapMode::Truncate);
                art::heading(
                    ui,
                    &printable(&shortened(&project.draft.document.name, 60)),
                    theme::PARCHMENT,
                );
                if project.is_unsaved() {
                    ui.colored_label(theme::ORANGE, "unsaved");
                }
            });
        });
    });
}

fn file_menu(ui: &mut Ui, commands: &mut Commands, project: &mut Project, run: &mut Run) {
    let is_solution = project.is_kept_as_progress();
    for (name, key, errand, applies) in [
        ("Open…", "Ctrl+O", Errand::Open, true),
        ("Save", "Ctrl+S", Errand::Save, !is_solution),
        ("Save as…", "", Errand::SaveAs, !is_solution),
        ("Export as one scenario file…", "", Errand::Export, project.mode != Mode::Solve),
        ("Load a program into the editor…", "", Errand::LoadProgram, true),
        ("Export the program…", "", Errand::ExportText(project.draft.program.clone()), true),
    ] {
        if applies
            && ui.add(egui::Button::new(name).shortcut_text(widgets::shortcut(ui, key))).clicked()
        {
            commands.trigger(FileErrand(errand));
        }
    }
    ui.separator();
    if ui
        .button(if is_solution { "Back to the starter" } else { "Back to the saved version" })
        .clicked()
    {
        project.revert(run);
    }
}

fn workshop_button(ui: &mut Ui, commands: &mut Commands, project: &Project) {
    // The workshop opens the file anew, and standard input can be read only once.
    if project.request.subject == Subject::File("-".into()) {
        return;
    }
    let is_inside = project.mode == Mode::Workshop;
    let (name, purpose) = match project.mode {
        Mode::Workshop if project.challenge().is_some() => {
            ("Play it", "Try the saved challenge as a player")
        }
        Mode::Workshop => ("Leave the workshop", "Back to the debugger"),
        Mode::Solve => ("Workshop", "Change this challenge. That shows its solution!"),
        Mode::Watch => ("Workshop", "Change the terrain and the cases, or make this a challenge"),
    };
    let button = ui.add_enabled(!(is_inside && project.is_unsaved()), egui::Button::new(name));
    if button.on_hover_text(purpose).on_disabled_hover_text("Save first").clicked() {
        let Request { subject, reach, language, .. } = project.request.clone();
        commands.trigger(Open(Request {
            in_workshop: !is_inside,
            language,
            ..Request::new(subject, reach)
        }));
    }
}

fn case_picker(ui: &mut Ui, project: &mut Project, run: &mut Run, trial: &Trial) {
    let scenario = project.scenario().clone();
    let (Some(open), seeds) =
        (project.case().map(|case| case.name.clone()), scenario.seeds(project.case()))
    else {
        return;
    };
    if seeds.count() > 1 {
        let mut seed = project.seed();
        let picker = egui::DragValue::new(&mut seed.0)
            .range(seeds.from.0..=seeds.to.0)
            .clamp_existing_to_range(false)
            .speed(0.1);
        if ui
            .add(picker.prefix("seed "))
            .on_hover_text("Drag or click to see this case's other worlds")
            .changed()
        {
            project.choose_case(&open, Some(seed), run);
        }
    }
    if scenario.cases().len() > 1 {
        egui::ComboBox::from_id_salt("case")
            .selected_text(format!("case: {}", shortened(&open, 24)))
            .show_ui(ui, |ui| {
                for case in scenario.cases() {
                    if trial.reveals(project, case)
                        && ui
                            .selectable_label(case.name == open, shortened(&case.name, 60))
                            .clicked()
                    {
                        project.choose_case(&case.name, None, run);
                    }
                }
            });
    }
}

pub(super) fn show_file_troubles(
    InMut(ui): InMut<Ui>,
    mut project: ResMut<Project>,
    mut run: ResMut<Run>,
) {
    let is_restored = project.is_restored && project.is_unsaved();
    let has_trouble = project.broken_on_disk.is_some() || project.is_stale || is_restored;
    // The panel is always there, so that those after it keep their identities.
    let frame = if has_trouble { theme::bar().fill(theme::SHADOW) } else { egui::Frame::new() };
    egui::Panel::top("file troubles")
        .frame(frame)
        .show_separator_line(false)
        .min_size(0.0)
        .default_size(0.0)
        .show(ui, |ui| {
            if let Some(error) =
                project.broken_on_disk.as_ref().and_then(|problems| problems.first_error())
            {
                ui.colored_label(
                    theme::RED,
                    "The file on disk is broken, so its last good version stays open.",
                );
                ui.add(egui::Label::new(widgets::code(error.to_string(), theme::TEXT)).extend());
            } else if project.is_stale {
                ui.horizontal_wrapped(|ui| {
                    ui.colored_label(
                        theme::ORANGE,
                        "The file has changed on disk, and you have unsaved changes here.",
                    );
                    if ui
                        .button("Load the file")
                        .on_hover_text("Undo brings your changes back")
                        .clicked()
                    {
                        project.revert(&mut run);
                    }
                });
            } else if is_restored {
                ui.horizontal_wrapped(|ui| {
                    ui.label("Your unsaved changes from last time are back.");
                    project.is_restored = !ui.button("Keep them").clicked();
                    if ui.button("Discard them").clicked() {
                        project.revert(&mut run);
                    }
                });
            }
        });
}
