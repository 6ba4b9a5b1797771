//! A quick reference for the language at hand.

use bevy::prelude::*;
use bevy_egui::egui::Ui;

use crate::{
    analysis::{ReferenceLine, ReferencePage},
    game::{
        documents::ManualPage,
        widgets::{self, AddPanels, Area, Panel, Purpose, art, device, theme},
    },
    lang::{Language, Rules},
    scene::workshop_sprite,
    sim::{Setup, sokolang::Command},
    workspace::{Mode, Project},
};

pub(super) fn plugin(app: &mut App) {
    // A player needs the brief in view while looking something up.
    let area = |purpose: Purpose| {
        Some(match purpose.mode {
            Mode::Watch => Area::Side,
            Mode::Solve => Area::BelowRight,
            Mode::Design => Area::BelowLeft,
        })
    };
    app.add_panel(Panel { name: "Reference", area, rank: 65, scrolls: true }, show);
}

fn show(
    InMut(ui): InMut<Ui>,
    mut commands: Commands,
    project: Res<Project>,
    setup: Res<Setup>,
    mut of_program: Local<bool>,
) {
    let mut show_way_to = |ui: &mut Ui, pages: [(&str, ManualPage); 2]| {
        ui.horizontal_wrapped(|ui| {
            pages.into_iter().for_each(|(name, page)| page.show_button(ui, &mut commands, name))
        });
    };
    if project.mode() == Mode::Design {
        ui.horizontal(|ui| {
            ui.selectable_value(&mut *of_program, false, "World DSL");
            ui.selectable_value(&mut *of_program, true, project.language().to_string());
        });
        if !*of_program {
            show_way_to(ui, ManualPage::OF_WORLDS);
            return show_page(ui, ReferencePage::World);
        }
    }
    show_way_to(ui, ManualPage::of_language(project.language(), setup.rules));
    if project.language() == Language::Armok {
        show_page(ui, ReferencePage::Armok);
        show_workshops(ui, &setup);
        show_page(ui, ReferencePage::ArmokEditor);
        show_keys(ui, ReferencePage::ArmokKeys);
        return show_page(ui, ReferencePage::Shorthand);
    }
    if setup.rules == Rules::Sokoban {
        show_page(ui, ReferencePage::Sokoban);
        return show_keys(ui, ReferencePage::SokobanKeys);
    }
    show_page(ui, ReferencePage::Sokolang);
    for code in Command::CODES {
        let command = Command::from_code(code);
        let meaning = format!("{}: {}", command.name(), command.summary());
        show_term(ui, &code.to_string(), &meaning, 40.0);
    }
    show_term(ui, "0", "nothing, like any other number", 40.0);
    show_page(ui, ReferencePage::Shorthand);
}

fn show_keys(ui: &mut Ui, page: ReferencePage) {
    if device::has_keys(ui) {
        show_page(ui, page);
    }
}

fn show_page(ui: &mut Ui, page: ReferencePage) {
    let width = match page {
        ReferencePage::World | ReferencePage::Shorthand => (ui.available_width() * 0.4).min(150.0),
        ReferencePage::Sokoban | ReferencePage::SokobanKeys => 64.0,
        _ => 40.0,
    };
    for line in page.lines() {
        match line {
            ReferenceLine::Section(name) => widgets::section(ui, name),
            ReferenceLine::Term(term, meaning) => show_term(ui, term, meaning, width),
            ReferenceLine::Prose(text) => {
                _ = widgets::prose(ui, &device::worded(ui, text), theme::TEXT)
            }
        }
    }
}

fn show_term(ui: &mut Ui, term: &str, meaning: &str, width: f32) {
    ui.horizontal_top(|ui| {
        ui.vertical(|ui| {
            ui.set_width(width);
            ui.label(widgets::code(device::worded(ui, term), theme::TEAL));
        });
        widgets::prose(ui, &device::worded(ui, meaning), theme::TEXT);
    });
}

fn show_workshops(ui: &mut Ui, setup: &Setup) {
    for workshop in setup.rules.workshops().iter().filter(|&&kind| setup.workshops.has(kind)) {
        ui.horizontal(|ui| {
            art::show(ui, workshop_sprite(*workshop).frame(0), 2.0);
            ui.add_space(8.0);
            ui.vertical(|ui| {
                ui.add_space(6.0);
                let title = format!("{}: the {}", workshop.cost(), workshop.name());
                ui.colored_label(theme::PARCHMENT, title);
                widgets::prose(ui, workshop.facts().summary, theme::TEXT);
            });
        });
    }
}
