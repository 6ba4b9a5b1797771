//! The bar of controls under the panels.

use bevy::prelude::*;
use bevy_egui::egui::{self, Align, Layout, Ui, vec2};

use crate::{
    debug::{Motion, Playback, Timeline},
    game::{
        playback::Speed,
        widgets::{self, theme},
    },
    sim::{CurrentRun, Edit, armok},
    source::counted,
    workspace::{Control, Project, View},
};

/// The least size of a button for a finger.
const FINGER: egui::Vec2 = vec2(38.0, 38.0);

pub(super) fn show(
    InMut(ui): InMut<Ui>,
    mut commands: Commands,
    current: CurrentRun,
    timeline: Res<Timeline>,
    motion: Res<Motion>,
    project: Res<Project>,
    mut speed: ResMut<Speed>,
) {
    let run = current.view();
    if ui.input(egui::InputState::has_touch_screen) || widgets::is_narrow_screen(ui) {
        ui.spacing_mut().interact_size = FINGER;
    }
    if widgets::is_narrow_screen(ui) {
        ui.horizontal(|ui| {
            show_controls(ui, &mut commands, &motion);
            ui.with_layout(Layout::right_to_left(Align::Center), |ui| {
                show_speed_menu(ui, &mut speed)
            });
        });
        if timeline.is_edited() {
            ui.horizontal(|ui| show_edits(ui, &mut commands, &timeline));
        }
        return;
    }
    ui.horizontal(|ui| {
        show_controls(ui, &mut commands, &motion);
        ui.separator();
        show_speed_slider(ui, &mut speed);
        if run.cave().is_some() && project.request().view == View::Panels {
            let button = ui.add_enabled(run.halt().is_none(), egui::Button::new("Exterminate"));
            if button.on_hover_text("Every dwarf dies now").clicked() {
                commands.queue(Playback::Edit(Edit::Armok(armok::Edit::Exterminate)));
            }
        }
        ui.with_layout(Layout::right_to_left(Align::Center), |ui| {
            ui.label(widgets::code(format!("turn {}", run.turn()), theme::PARCHMENT).size(15.0));
            if timeline.is_edited() {
                show_edits(ui, &mut commands, &timeline);
            }
        });
    });
}

fn show_controls(ui: &mut Ui, commands: &mut Commands, motion: &Motion) {
    let play = if motion.is_moving() { ("⏸", "Pause") } else { ("▶", "Play") };
    let height = ui.spacing().interact_size.y;
    for (control, (symbol, name), key) in [
        (Control::ToStart, ("⏮", "To the start"), "Home"),
        (Control::StepBack, ("−1", "Step back"), "Left"),
        (Control::PlayOrPause, play, "Space"),
        (Control::Step, ("+1", "Step"), "Right"),
        (Control::ToEnd, ("⏭", "To the end, or 10,000 turns on"), "End"),
        (Control::Restart, ("⟲", "Restart"), "R"),
    ] {
        let button = match control {
            Control::PlayOrPause => widgets::primary(symbol).min_size(vec2(56.0, height)),
            _ => egui::Button::new(symbol).min_size(vec2(height.max(30.0), height)),
        };
        if widgets::named(ui.add(button), name, key).clicked() {
            commands.queue(control);
        }
    }
}

fn show_speed_slider(ui: &mut Ui, speed: &mut Speed) {
    let mut step = speed.step();
    let slider = egui::Slider::new(&mut step, 0..=Speed::STEPS.len() - 1).show_value(false);
    if ui.add(slider).on_hover_text("Turns a second  (Up, Down)").changed() {
        *speed = Speed::STEPS[step];
    }
    ui.label(widgets::code(format!("{:<9}", speed.to_string()), theme::ASH));
}

fn show_speed_menu(ui: &mut Ui, speed: &mut Speed) {
    ui.menu_button(speed.to_string(), |ui| {
        ui.weak("Turns a second");
        for step in Speed::STEPS {
            if ui.selectable_label(step.step() == speed.step(), step.to_string()).clicked() {
                *speed = step;
            }
        }
    });
}

fn show_edits(ui: &mut Ui, commands: &mut Commands, timeline: &Timeline) {
    if ui.button("Undo edit").clicked() {
        commands.queue(Playback::UndoEdit);
    }
    let edits = counted(timeline.edits().len(), "edit");
    ui.colored_label(theme::VIOLET, format!("edited run: {edits}"));
}
