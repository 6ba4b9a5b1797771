//! A quick reference for the language at hand.

use bevy::prelude::*;
use bevy_egui::egui::{self, Ui};

use crate::{
    game::{
        lifecycle::Mode,
        project::Project,
        widgets::{self, AddPanels, Area, Panel, Purpose, art, theme},
    },
    lang::{Language, Rules},
    scene::workshop_sprite,
    sim::{Setup, sokolang::Command},
};

/// Lines that start with `##` name a section. The others are a term, ` | ` and its meaning, or prose.
const ARMOK: &str = include_str!("../../../assets/reference/armok.txt");
const ARMOK_EDITOR: &str = include_str!("../../../assets/reference/armok-editor.txt");
const SOKOLANG: &str = include_str!("../../../assets/reference/sokolang.txt");
const SOKOBAN: &str = include_str!("../../../assets/reference/sokoban.txt");
const WORLD: &str = include_str!("../../../assets/reference/world.txt");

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
    project: Res<Project>,
    setup: Res<Setup>,
    mut of_program: Local<bool>,
) {
    if project.mode == Mode::Design {
        ui.horizontal(|ui| {
            ui.selectable_value(&mut *of_program, false, "World DSL");
            ui.selectable_value(&mut *of_program, true, project.language().to_string());
        });
        if !*of_program {
            return show_page(ui, WORLD);
        }
    }
    if project.language() == Language::Armok {
        show_page(ui, &widgets::shortcut(ui, ARMOK));
        show_workshops(ui, setup.rules);
        return show_page(ui, &widgets::shortcut(ui, ARMOK_EDITOR));
    }
    if setup.rules == Rules::Sokoban {
        return show_page(ui, &widgets::shortcut(ui, SOKOBAN));
    }
    show_page(ui, SOKOLANG);
    for code in Command::CODES {
        let command = Command::from_code(code);
        show_term(
            ui,
            &code.to_string(),
            &format!("{}: {}", command.name(), command.summary()),
            40.0,
        );
    }
}

fn show_page(ui: &mut Ui, page: &str) {
    let width = if page == WORLD {
        (ui.available_width() * 0.4).min(150.0)
    } else if page.starts_with("## Sokoban") {
        64.0
    } else {
        40.0
    };
    for line in page.lines().filter(|line| !line.is_empty()) {
        match (line.strip_prefix("## "), line.split_once(" | ")) {
            (Some(section), _) => widgets::section(ui, section),
            (_, Some((term, meaning))) => show_term(ui, term, meaning, width),
            _ => drop(widgets::prose(ui, line, theme::TEXT)),
        }
    }
}

fn show_term(ui: &mut Ui, term: &str, meaning: &str, width: f32) {
    ui.horizontal_top(|ui| {
        ui.vertical(|ui| {
            ui.set_width(width);
            ui.label(widgets::code(term, theme::TEAL));
        });
        widgets::prose(ui, meaning, theme::TEXT);
    });
}

fn show_workshops(ui: &mut Ui, rules: Rules) {
    for workshop in rules.workshops() {
        ui.horizontal(|ui| {
            art::show(ui, workshop_sprite(*workshop).frame(0), 2.0);
            ui.add_space(8.0);
            ui.vertical(|ui| {
                ui.add_space(6.0);
                ui.label(
                    egui::RichText::new(format!("{}: the {}", workshop.cost(), workshop.name()))
                        .color(theme::PARCHMENT),
                );
                widgets::prose(ui, workshop.facts().summary, theme::TEXT);
            });
        });
    }
}
