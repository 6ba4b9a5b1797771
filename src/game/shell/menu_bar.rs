//! The bar above the panels.

use bevy::prelude::*;
use bevy_egui::egui::{self, Align, Ui};

use super::{
    compact::Front, dock::Layout, help, open_link::LinkDialog, publishing::Publish,
    spoiler::Spoiler,
};
use crate::{
    game::{
        documents::{AskForFile, FilePurpose, go_to_gallery, views},
        widgets::{self, Panels, art, device, theme},
    },
    source::{printable, shortened},
    workspace::{
        Activity, Control, Mode, Open, OpenedSeries, Origin, Project, Provenance, Request, Trial,
        View, next_challenge,
    },
};

pub(super) fn show(
    InMut(ui): InMut<Ui>,
    mut commands: Commands,
    mut project: ResMut<Project>,
    panels: Res<Panels>,
    mut layout: ResMut<Layout>,
    mut front: ResMut<Front>,
    mut help: help::Buttons,
    series: Res<OpenedSeries>,
) {
    let is_small = device::is_small_screen(ui);
    // A finger's buttons are wider.
    let is_narrow = is_small || (device::is_touch(ui) && ui.available_width() < 1000.0);
    let is_world_only = project.activity().view() == View::WorldOnly;
    let mut show_view = |ui: &mut Ui, commands: &mut Commands, project: &Project| {
        help.show(ui, |ui| {
            if matches!(project.activity(), Activity::Watch { .. })
                && ui.selectable_label(is_world_only, "Only the world").clicked()
            {
                commands.queue(Control::ShowWorldOnly(!is_world_only));
            }
            if !is_world_only && !is_small && ui.button("Put the panels back").clicked() {
                layout.reset(&panels);
            }
        });
    };
    ui.horizontal(|ui| {
        if is_small {
            ui.spacing_mut().item_spacing.x = 4.0;
            ui.spacing_mut().button_padding.x = 7.0;
        }
        if project.activity().is_trial() {
            if widgets::button(ui, "‹ Editor", "Back to the level editor  (T)") {
                commands.queue(Trial::End);
            }
        } else if gallery_button(ui) {
            commands.queue(go_to_gallery);
        }
        if !is_narrow {
            widgets::menu(ui, "File", |ui| file_menu(ui, &mut commands, &project));
        }
        ui.with_layout(egui::Layout::right_to_left(Align::Center), |ui| {
            if is_narrow {
                widgets::menu(ui, "Menu", |ui| {
                    tool_buttons(ui, &mut commands, &project);
                    if project.scenario().cases().len() > 1 {
                        widgets::menu(ui, "Case", |ui| case_list(ui, &mut commands, &mut project));
                    }
                    widgets::menu(ui, "File", |ui| file_menu(ui, &mut commands, &project));
                    show_view(ui, &mut commands, &project);
                });
                if is_small && project.mode() == Mode::Solve {
                    front.show_buttons(ui, &project, &panels);
                }
            } else {
                show_view(ui, &mut commands, &project);
                tool_buttons(ui, &mut commands, &project);
                case_picker(ui, &mut commands, &mut project);
            }
            let purpose = "See the program, and step through it";
            if is_world_only && widgets::primary_button(ui, "Debugger", purpose) {
                commands.queue(Control::ShowWorldOnly(false));
            }
            if let Activity::Solve(solving) = project.activity()
                && solving.provenance() == Provenance::Own
                && solving.progress().is_solved()
            {
                next_button(ui, &mut commands, project.request(), &series);
            }
            ui.with_layout(egui::Layout::left_to_right(Align::Center), |ui| {
                ui.add_space(if is_small { 0.0 } else { 8.0 });
                ui.style_mut().wrap_mode = Some(egui::TextWrapMode::Truncate);
                let name = printable(&shortened(&project.draft().document.name, 60));
                if is_small {
                    ui.colored_label(theme::PARCHMENT, name);
                } else {
                    art::heading(ui, &name, theme::PARCHMENT);
                }
                if project.activity().is_trial() {
                    ui.colored_label(theme::TEAL, "trial");
                } else if project.is_unsaved() {
                    ui.colored_label(theme::ORANGE, "unsaved");
                }
            });
        });
    });
}

fn gallery_button(ui: &mut Ui) -> bool {
    if device::is_small_screen(ui) {
        let button = widgets::square(ui, egui::RichText::new("‹").size(28.0));
        return widgets::add_named(ui, button, "‹ Gallery", "");
    }
    ui.button("‹ Gallery").clicked()
}

fn next_button(ui: &mut Ui, commands: &mut Commands, open: &Request, series: &OpenedSeries) {
    let Some(next) = next_challenge(&open.origin, series.0.as_ref()) else { return };
    if widgets::primary_button(ui, "Next ›", "The next challenge") {
        commands.trigger(Open(Request::new(next, open.reach)));
    }
}

fn tool_buttons(ui: &mut Ui, commands: &mut Commands, project: &Project) {
    if project.activity().is_trial() {
        return views::show_reference_button(ui, project, commands);
    }
    if widgets::button(ui, "Share", "Copy a link to this") {
        commands.trigger(Publish::Share);
    }
    if widgets::button(ui, "GIF", "Record this run as an animation") {
        commands.trigger(AskForFile(FilePurpose::Record));
    }
    if project.mode() == Mode::Design {
        if widgets::primary_button(ui, "Play it", "Try it as a player would, saved or not  (T)") {
            commands.queue(Trial::Begin);
        }
    } else if project.activity().view() == View::Panels {
        level_editor_button(ui, commands, project);
    }
}

fn file_menu(ui: &mut Ui, commands: &mut Commands, project: &Project) {
    if ui.button("Open a link…").clicked() {
        commands.init_resource::<LinkDialog>();
    }
    let is_solution = project.mode() == Mode::Solve && project.request().program.is_none();
    let has_file = !is_solution && !project.activity().is_trial();
    for (name, key, purpose, applies) in [
        ("Open…", "Ctrl+O", FilePurpose::Open, true),
        ("Save", "Ctrl+S", FilePurpose::Save, has_file),
        ("Save as…", "", FilePurpose::SaveAs, has_file),
        ("Export as one scenario file…", "", FilePurpose::Export, project.mode() != Mode::Solve),
        ("Load a program into the editor…", "", FilePurpose::LoadProgram, true),
        ("Export the program…", "", FilePurpose::ExportText(project.draft().program.clone()), true),
    ] {
        let key = if device::has_keys(ui) { device::worded(ui, key) } else { String::new() };
        if applies && ui.add(egui::Button::new(name).shortcut_text(key)).clicked() {
            match purpose {
                FilePurpose::Export => commands.trigger(Publish::Export),
                purpose => commands.trigger(AskForFile(purpose)),
            }
        }
    }
    ui.separator();
    let name = if is_solution { "Back to the starter" } else { "Back to the saved version" };
    if ui.button(name).clicked() {
        commands.queue(Control::Revert);
    }
    if project.mode() == Mode::Design {
        let button = ui.add_enabled(!project.is_unsaved(), egui::Button::new("Leave the editor"));
        if button.on_disabled_hover_text("Save first").clicked() {
            commands.trigger(Open(project.request().anew(false)));
        }
    }
}

fn level_editor_button(ui: &mut Ui, commands: &mut Commands, project: &Project) {
    // The level editor opens the file anew, and standard input can be read only once.
    if project.request().origin == Origin::File("-".into()) {
        return;
    }
    let button = ui.button("Level editor");
    if project.checked().has_reference() {
        if button.on_hover_text("Change this challenge. That shows its solution!").clicked() {
            commands.insert_resource(Spoiler(project.request().anew(true)));
        }
    } else if button.on_hover_text("Paint the world, or make this a challenge").clicked() {
        commands.trigger(Open(project.request().anew(true)));
    }
}

fn case_picker(ui: &mut Ui, commands: &mut Commands, project: &mut Project) {
    let scenario = project.scenario().clone();
    let Some(open) = project.applied().case().map(|case| case.name.clone()) else { return };
    let seeds = scenario.seeds(project.applied().case());
    if seeds.count() > 1 {
        let mut seed = project.applied().seed();
        let picker = egui::DragValue::new(&mut seed.0)
            .range(seeds.from.0..=seeds.to.0)
            .clamp_existing_to_range(false)
            .speed(0.1);
        let purpose = views::what_seeds_do(project.applied().case_or_implied()).to_owned()
            + &device::worded(ui, "Drag or click to choose one.");
        if ui.add(picker.prefix("seed ")).on_hover_text(purpose).changed() {
            project.choose_case(&open, Some(seed), commands);
        }
    }
    if scenario.cases().len() > 1 {
        egui::ComboBox::from_id_salt("case")
            .selected_text(format!("case: {}", shortened(&open, 24)))
            .show_ui(ui, |ui| case_list(ui, commands, project));
    }
}

fn case_list(ui: &mut Ui, commands: &mut Commands, project: &mut Project) {
    let open = project.applied().case().map(|case| case.name.clone());
    for case in project.scenario().clone().cases() {
        let is_open = open.as_ref() == Some(&case.name);
        if project.reveals(case)
            && ui.selectable_label(is_open, shortened(&case.name, 60)).clicked()
        {
            project.choose_case(&case.name, None, commands);
        }
    }
}
