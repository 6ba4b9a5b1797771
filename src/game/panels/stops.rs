//! "Run until", and the list of breakpoints and watches.

use bevy::prelude::*;
use bevy_egui::egui::{self, Ui};

use crate::{
    game::{
        project::Project,
        run::{Milestone, Run, Stop},
        ui::{theme, widgets},
    },
    lang::Language,
    sim::Turn,
};

pub struct Choice {
    /// An index of the language's milestones. One past them means a number of turns.
    milestone: usize,
    turns: u64,
    only_selected: bool,
}

impl Default for Choice {
    fn default() -> Self {
        Self { milestone: 0, turns: 100, only_selected: false }
    }
}

pub fn show(
    InMut(ui): InMut<Ui>,
    mut run: ResMut<Run>,
    mut project: ResMut<Project>,
    mut choice: Local<Choice>,
) {
    show_until(ui, &mut run, &mut project, &mut choice);
    widgets::section(ui, "Breakpoints and watches");
    if run.stops.is_empty() {
        return widgets::hint(
            ui,
            "None yet. Right-click an order in the program or a tile in the world, or click a line number.",
        );
    }
    ui.horizontal(|ui| {
        if ui.button("Back to the last stop").on_hover_text("Shift+Left").clicked() {
            run.rewind_until(None);
        }
        if ui.button("On to the next").clicked() {
            run.run_until(None, Turn::NEVER);
        }
    });
    for stop in run.stops.clone() {
        ui.horizontal(|ui| {
            let (what, reading) = (stop.describe(run.simulation()), stop.reading(run.simulation()));
            if widgets::remove_button(ui, &what) {
                run.toggle_stop(stop);
            }
            let line = match stop {
                Stop::Source(_) | Stop::Tile(_) => format!("Break on {what}"),
                _ => format!(
                    "Watch {what}: `{}`",
                    reading.map_or("nothing".into(), |value| value.to_string())
                ),
            };
            widgets::prose(ui, &line, theme::TEXT);
        });
    }
}

fn show_until(ui: &mut Ui, run: &mut Run, project: &mut Project, choice: &mut Choice) {
    let milestones = Milestone::of(project.language());
    let name = |index: usize| {
        milestones.get(index).map_or("some turns pass", |milestone| milestone.name())
    };
    let dwarf = run
        .simulation()
        .armok()
        .and_then(|cave| cave.dwarf(run.selected?))
        .map(|dwarf| (dwarf.order, dwarf.id));
    let milestone = milestones.get(choice.milestone).copied();
    ui.horizontal_wrapped(|ui| {
        ui.colored_label(theme::GOLD, "Run until");
        if project.language() == Language::Armok && milestone.is_some() {
            let who = dwarf
                .filter(|_| choice.only_selected)
                .map_or("any dwarf".into(), |(_, id)| format!("dwarf {id}"));
            egui::ComboBox::from_id_salt("who").width(0.0).selected_text(who).show_ui(ui, |ui| {
                ui.selectable_value(&mut choice.only_selected, false, "any dwarf");
                ui.add_enabled_ui(dwarf.is_some(), |ui| {
                    ui.selectable_value(&mut choice.only_selected, true, "the selected dwarf")
                });
            });
        }
        egui::ComboBox::from_id_salt("what").width(0.0).show_index(
            ui,
            &mut choice.milestone,
            milestones.len() + 1,
            name,
        );
        if milestone.is_none() {
            ui.add(egui::DragValue::new(&mut choice.turns).suffix(" turns"));
        }
    });
    let goal = milestone.map(|milestone| {
        Stop::Until(milestone, dwarf.filter(|_| choice.only_selected).map(|(order, _)| order))
    });
    ui.horizontal(|ui| {
        if ui.button("Backwards").clicked() {
            let earlier = run.turn().earlier(choice.turns);
            if goal.is_some() { run.rewind_until(goal) } else { run.go_to(earlier) }
        }
        if ui.button("Forwards").clicked() && project.catch_up(run) {
            run.run_until(
                goal,
                if goal.is_some() { Turn::NEVER } else { run.turn() + choice.turns },
            );
        }
        if run.is_moving() && !run.is_playing() && ui.add(widgets::primary("Stop")).clicked() {
            run.pause();
        }
    });
}
