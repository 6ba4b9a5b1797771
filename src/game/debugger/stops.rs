//! "Run until", and the list of breakpoints and watches.

use bevy::prelude::*;
use bevy_egui::egui::{self, Ui};

use crate::{
    debug::{Milestone, Playback, Stop, Stops},
    game::{
        playback::Debugger,
        widgets::{self, AddPanels, Area, Panel, device, fields, theme},
    },
    lang::Language,
};

pub(super) fn plugin(app: &mut App) {
    let area = |_| Some(Area::BelowRight);
    app.add_panel(Panel { name: "Stops", area, rank: 72, scrolls: true }, show);
}

/// What "run until" is set to.
struct Choice {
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

/// A checkbox that sets and clears `stop`.
pub fn checkbox(ui: &mut Ui, stops: &mut Stops, stop: Stop, label: &str) -> egui::Response {
    let checkbox = ui.checkbox(&mut stops.has(stop), label);
    if checkbox.clicked() {
        stops.toggle(stop);
    }
    checkbox
}

fn show(InMut(ui): InMut<Ui>, mut debugger: Debugger, mut choice: Local<Choice>) {
    show_until(ui, &mut debugger, &mut choice);
    let Debugger { mut commands, current, mut stops, .. } = debugger;
    let run = current.view();
    widgets::section(ui, "Breakpoints and watches");
    if stops.0.is_empty() {
        let how = "None yet. Right-click an order in the program, or a tile in the world.";
        return widgets::hint(ui, &device::worded(ui, how));
    }
    ui.horizontal(|ui| {
        if widgets::button(ui, "Back to the last stop", "Shift+Left") {
            commands.queue(Playback::RewindUntil(None));
        }
        if ui.button("On to the next").clicked() {
            commands.queue(Playback::RunUntil { goal: None, turns: u64::MAX });
        }
    });
    for stop in stops.0.clone() {
        ui.horizontal(|ui| {
            let what = stop.describe(run);
            let reading = stop.reading(run);
            if widgets::remove_button(ui, &what) {
                stops.toggle(stop);
            }
            let line = match stop {
                Stop::Instruction(_) | Stop::Tile(_) => format!("Break on {what}"),
                _ => format!(
                    "Watch {what}: `{}`",
                    reading.map_or("nothing".into(), |value| value.to_string())
                ),
            };
            widgets::prose(ui, &line, theme::TEXT);
        });
    }
}

fn show_until(ui: &mut Ui, debugger: &mut Debugger, choice: &mut Choice) {
    let Debugger { commands, project, current, selection, motion, .. } = debugger;
    let run = current.view();
    let milestones = Milestone::of(project.language());
    let name = |index: usize| {
        milestones.get(index).map_or("some turns pass", |milestone| milestone.name())
    };
    let dwarf = run.cave().and_then(|cave| cave.dwarf(selection.actor?));
    let chosen = |choice: &Choice| if choice.only_selected { dwarf.as_ref() } else { None };
    let milestone = milestones.get(choice.milestone).copied();
    ui.horizontal_wrapped(|ui| {
        ui.colored_label(theme::GOLD, "Run until");
        if project.language() == Language::Armok && milestone.is_some() {
            let who =
                chosen(choice).map_or("any dwarf".into(), |dwarf| format!("dwarf {}", dwarf.id));
            fields::drop_down(ui, who, |ui| {
                ui.selectable_value(&mut choice.only_selected, false, "any dwarf");
                ui.add_enabled_ui(dwarf.is_some(), |ui| {
                    ui.selectable_value(&mut choice.only_selected, true, "the selected dwarf")
                });
            });
        }
        fields::choice(ui, &mut choice.milestone, 0..=milestones.len(), |index| name(index).into());
        if milestone.is_none() {
            ui.add(egui::DragValue::new(&mut choice.turns).suffix(" turns"));
        }
    });
    let actor = chosen(choice).map(|dwarf| dwarf.spawn_order);
    let goal = milestone.map(|milestone| Stop::Until(milestone, actor));
    ui.horizontal(|ui| {
        if ui.button("Backwards").clicked() {
            let earlier = run.turn().earlier(choice.turns);
            commands.queue(if goal.is_some() {
                Playback::RewindUntil(goal)
            } else {
                Playback::GoTo(earlier)
            });
        }
        if ui.button("Forwards").clicked() && project.catch_up(commands) {
            let turns = if goal.is_some() { u64::MAX } else { choice.turns };
            commands.queue(Playback::RunUntil { goal, turns });
        }
        if motion.is_travelling() && ui.add(widgets::primary("Stop")).clicked() {
            commands.queue(Playback::Pause);
        }
    });
}
