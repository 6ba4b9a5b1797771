//! The bar above the panels.

use bevy::prelude::*;
use bevy_egui::egui::{self, Align, Ui};

use super::{
    actions::{self, Group, tools},
    compact, menus,
};
use crate::{
    game::{
        documents::views,
        widgets::{self, art, device, run_part, theme},
    },
    source::{printable, shortened},
    workspace::{Mode, Project},
};

/// With less than this left for the title, the menus are folded into one.
const ROOM_FOR_TITLE: f32 = 170.0;
const ROOM_FOR_CASES: f32 = 150.0;

const CASES: Group =
    Group { title: "Case", actions: &[], rest: |world, ui| run_part(world, ui, show_cases) };

pub(super) fn show(world: &mut World, ui: &mut Ui) {
    let is_small = device::is_small_screen(ui);
    let project = world.resource::<Project>();
    let (cases, is_solving) = (name_of_case(project), project.mode() == Mode::Solve);
    if is_small {
        ui.spacing_mut().item_spacing.x = 4.0;
        ui.spacing_mut().button_padding.x = 6.0;
    }
    let ways_back = tools::WAYS_BACK.map(|way| if is_small { way.symbol("⏴") } else { way });
    actions::show_bar(world, ui, &ways_back, 0.0);
    let reserve = ROOM_FOR_TITLE + if cases.is_some() { ROOM_FOR_CASES } else { 0.0 };
    let is_folded = is_small || menus::width_unfolded(world, ui) + reserve > ui.available_width();
    if !is_folded {
        menus::show_unfolded(world, ui);
    }
    ui.with_layout(egui::Layout::right_to_left(Align::Center), |ui| {
        if is_folded {
            menus::show_folded(world, ui, cases.map(|_| &CASES));
            if is_small && is_solving {
                run_part(world, ui, compact::show_buttons);
            }
            actions::show_bar(world, ui, tools::FOREMOST, 0.0);
        } else {
            actions::show_bar(world, ui, tools::OF_PROJECT, 0.0);
            if let Some(name) = cases {
                widgets::menu(ui, widgets::legible(&name), |ui| run_part(world, ui, show_cases));
            }
        }
        let layout = egui::Layout::left_to_right(Align::Center);
        ui.with_layout(layout, |ui| show_title(ui, world.resource()));
    });
}

fn show_title(ui: &mut Ui, project: &Project) {
    let remark = match project.activity().is_trial() {
        true => Some(("trial", theme::TEAL)),
        false => project.is_unsaved().then_some(("unsaved", theme::ORANGE)),
    };
    let remark_width = remark.map_or(0.0, |(word, _)| widgets::width_of_button(ui, word));
    let room = ui.available_width() - remark_width;
    if room > device::FINGER {
        let name = widgets::legible(&printable(&shortened(&project.draft().document.name, 60)));
        ui.scope(|ui| {
            ui.set_max_width(room);
            ui.style_mut().wrap_mode = Some(egui::TextWrapMode::Truncate);
            if device::is_small_screen(ui) {
                ui.colored_label(theme::PARCHMENT, name);
            } else {
                ui.add_space(8.0);
                art::heading(ui, &name, theme::PARCHMENT);
            }
        });
    }
    if let Some((word, colour)) = remark.filter(|_| room >= 0.0) {
        ui.colored_label(colour, word);
    }
}

/// What the button for the cases says, if there is another case or seed to choose.
fn name_of_case(project: &Project) -> Option<String> {
    let (scenario, applied) = (project.scenario(), project.applied());
    let name = shortened(&applied.case()?.name, 20);
    match scenario.seeds(applied.case()).count() > 1 {
        true => Some(format!("case: {}, seed {}", shortened(&name, 12), applied.seed())),
        false => (scenario.cases().len() > 1).then(|| format!("case: {name}")),
    }
}

fn show_cases(InMut(ui): InMut<Ui>, mut commands: Commands, mut project: ResMut<Project>) {
    let scenario = project.scenario().clone();
    let Some(open) = project.applied().case().map(|case| case.name.clone()) else { return };
    let seeds = scenario.seeds(project.applied().case());
    if seeds.count() > 1 {
        let mut seed = project.applied().seed();
        let picker = egui::DragValue::new(&mut seed.0)
            .range(seeds.from.0..=seeds.to.0)
            .clamp_existing_to_range(false)
            .speed(0.1);
        let picker = ui.add(picker.prefix("seed "));
        widgets::keep_menu_open(ui, &picker);
        if picker.changed() {
            project.choose_case(&open, Some(seed), &mut commands);
        }
        let purpose = views::what_seeds_do(project.applied().case_or_implied());
        widgets::hint(ui, &device::worded(ui, &format!("{purpose}Click to type one.")));
    }
    for case in scenario.cases() {
        let name = widgets::legible(&shortened(&case.name, 60));
        if project.reveals(case) && widgets::row(ui, open == case.name, name).clicked() {
            project.choose_case(&case.name, None, &mut commands);
        }
    }
}
