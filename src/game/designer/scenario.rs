//! The form for a scenario's own fields.

use bevy::prelude::*;
use bevy_egui::egui::Ui;

use super::{goals, pointing::Pointing};
use crate::{
    game::{
        documents::views,
        widgets::{self, AddPanels, Area, Panel, Purpose, fields, typing},
    },
    lang::{Language, Rules},
    scenario::Document,
    terrain::{Region, Tile},
    workspace::{Mode, Project},
};

pub(super) fn plugin(app: &mut App) {
    let area = |purpose: Purpose| purpose.only_in(Mode::Design, Area::Side);
    app.add_panel(Panel { name: "Scenario", area, rank: 40, scrolls: true }, show);
}

fn show(InMut(ui): InMut<Ui>, mut project: ResMut<Project>, mut pointing: ResMut<Pointing>) {
    let language = project.language();
    project.edit(typing::burst(ui), |_, draft| {
        show_form(ui, &mut draft.document, language, &mut pointing)
    });
    views::show_problems(ui, &project);
}

fn show_form(ui: &mut Ui, document: &mut Document, language: Language, pointing: &mut Pointing) {
    fields::row(ui, "Name", |ui| fields::line(ui, &mut document.name));
    fields::row(ui, "Description", |ui| fields::lines(ui, &mut document.description, 2));
    let rules_before = document.rules;
    fields::group(ui, "Rules", |ui| {
        ui.radio_value(&mut document.rules, Rules::Classic, "Classic");
        match language {
            Language::Armok => ui.radio_value(&mut document.rules, Rules::Fortress, "Fortress"),
            Language::Sokolang => ui.radio_value(&mut document.rules, Rules::Sokoban, "Sokoban"),
        };
    });
    if document.rules != rules_before
        && let Some(allowed) = &mut document.workshops
    {
        allowed.retain(|kind| document.rules.workshops().contains(kind));
    }
    if language == Language::Armok || document.workshops.is_some() {
        fields::group(ui, "Workshops", |ui| show_workshops(ui, document));
    }
    fields::group(ui, "Area", |ui| {
        let usual =
            Region::new(Tile::default(), 16, if language == Language::Armok { 1 } else { 10 });
        if let Some(area) =
            fields::optional(ui, "The world places things", &mut document.area, usual)
        {
            ui.end_row();
            fields::number(ui, "x ", &mut area.x);
            fields::number(ui, "y ", &mut area.y);
            fields::number(ui, "width ", &mut area.width);
            fields::number(ui, "height ", &mut area.height);
        }
    });
    widgets::hint(
        ui,
        "The world's robots, crates and marks count only inside the area. It grows as you paint them, and Paint has a tool that draws it.",
    );
    widgets::section(ui, "For every case");
    goals::show_limits(ui, "At most", &mut document.limits, language);
    goals::show(ui, &mut document.goals, language, pointing);
}

fn show_workshops(ui: &mut Ui, document: &mut Document) {
    let all = document.rules.workshops();
    if let Some(allowed) =
        fields::optional(ui, "Allow only some", &mut document.workshops, all.into())
    {
        ui.end_row();
        // A file may allow what its rules don't have, and the form hides nothing that it keeps.
        let strangers = allowed.iter().filter(|kind| !all.contains(kind));
        let shown = Vec::from_iter(all.iter().chain(strangers).copied());
        for kind in &shown {
            if ui.checkbox(&mut allowed.contains(kind), kind.name()).clicked() {
                let is_allowed = |other: &&_| allowed.contains(other) != (*other == kind);
                *allowed = shown.iter().filter(is_allowed).copied().collect();
            }
        }
    }
}
