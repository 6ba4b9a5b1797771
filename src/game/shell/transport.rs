//! The bar of controls under the panels.

use bevy::prelude::*;
use bevy_egui::egui::{self, Align, Layout, Ui, vec2};

use crate::{
    game::{
        playback::{Motion, Playback, Speed, Timeline},
        project::Control,
        widgets::{self, theme},
    },
    sim::{CurrentRun, Edit, armok},
    source::counted,
};

pub(super) fn show(
    InMut(ui): InMut<Ui>,
    mut commands: Commands,
    current: CurrentRun,
    timeline: Res<Timeline>,
    motion: Res<Motion>,
    mut speed: ResMut<Speed>,
) {
    let run = current.view();
    ui.horizontal(|ui| {
        let play = if motion.is_moving() { ("⏸", "Pause") } else { ("▶", "Play") };
        for (control, (symbol, name), key) in [
            (Control::ToStart, ("⏮", "To the start"), "Home"),
            (Control::StepBack, ("−1", "Step back"), "Left"),
            (Control::PlayOrPause, play, "Space"),
            (Control::Step, ("+1", "Step"), "Right"),
            (Control::ToEnd, ("⏭", "To the end, or 10,000 turns on"), "End"),
            (Control::Restart, ("⟲", "Restart"), "R"),
        ] {
            let response = match control {
                Control::PlayOrPause => widgets::named(
                    ui.add(widgets::primary(symbol).min_size(vec2(56.0, 22.0))),
                    name,
                    key,
                ),
                _ => widgets::icon(ui, symbol, name, key),
            };
            if response.clicked() {
                commands.queue(control);
            }
        }
        ui.separator();
        let mut step = speed.step();
        let slider = egui::Slider::new(&mut step, 0..=Speed::STEPS.len() - 1).show_value(false);
        if ui.add(slider).on_hover_text("Turns a second  (Up, Down)").changed() {
            *speed = Speed::STEPS[step];
        }
        ui.label(widgets::code(format!("{:<9}", speed.to_string()), theme::ASH));
        if run.cave().is_some() {
            let button = ui.add_enabled(run.halt().is_none(), egui::Button::new("Exterminate"));
            if button.on_hover_text("Every dwarf dies now").clicked() {
                commands.queue(Playback::Edit(Edit::Armok(armok::Edit::Exterminate)));
            }
        }
        ui.with_layout(Layout::right_to_left(Align::Center), |ui| {
            ui.label(widgets::code(format!("turn {}", run.turn()), theme::PARCHMENT).size(15.0));
            if timeline.is_edited() {
                if ui.button("Undo edit").clicked() {
                    commands.queue(Playback::UndoEdit);
                }
                let edits = counted(timeline.edits().len(), "edit");
                ui.colored_label(theme::VIOLET, format!("edited run: {edits}"));
            }
        });
    });
}
