//! The bar of controls under the panels.

use bevy::prelude::*;
use bevy_egui::egui::{self, Align, Layout, Ui, vec2};

use super::{theme, widgets};
use crate::{
    game::{
        project::Project,
        run::{Run, Speed},
    },
    sim::{Edit, Turn},
    source::counted,
};

#[derive(Clone, Copy)]
pub enum Control {
    ToStart,
    BackToStop,
    StepBack,
    PlayOrPause,
    Step,
    ToEnd,
    Restart,
}

impl Control {
    /// Going forward first applies what has been typed, as anybody would expect of "play".
    pub fn obey(self, project: &mut Project, run: &mut Run) {
        match self {
            Self::ToStart => run.go_to(Turn::START),
            Self::BackToStop => run.rewind_until(None),
            Self::StepBack => run.step_back(),
            Self::PlayOrPause if run.is_moving() => run.pause(),
            Self::Restart if project.apply(run) => {}
            Self::Restart => drop(project.restart(run)),
            _ if !project.catch_up(run) => {
                run.reason = Some("the text has errors, so it can't run yet".into())
            }
            Self::PlayOrPause => run.play(),
            Self::Step => run.step(),
            Self::ToEnd => run.leap(),
        }
    }
}

pub(super) fn show(
    InMut(ui): InMut<Ui>,
    mut project: ResMut<Project>,
    mut run: ResMut<Run>,
    mut speed: ResMut<Speed>,
) {
    ui.horizontal(|ui| {
        let play = if run.is_moving() { ("⏸", "Pause") } else { ("▶", "Play") };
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
                control.obey(&mut project, &mut run);
            }
        }
        ui.separator();
        let mut step = speed.step();
        let slider = egui::Slider::new(&mut step, 0..=Speed::STEPS.len() - 1).show_value(false);
        if ui.add(slider).on_hover_text("Turns a second  (Up, Down)").changed() {
            *speed = Speed::STEPS[step];
        }
        ui.label(widgets::code(format!("{:<9}", speed.to_string()), theme::ASH));
        if run.simulation().armok().is_some() {
            let button =
                ui.add_enabled(run.simulation().halt().is_none(), egui::Button::new("Exterminate"));
            if button.on_hover_text("Every dwarf dies now").clicked() {
                run.edit(Edit::Exterminate);
            }
        }
        ui.with_layout(Layout::right_to_left(Align::Center), |ui| {
            ui.label(widgets::code(format!("turn {}", run.turn()), theme::PARCHMENT).size(15.0));
            if run.is_edited() {
                if ui.button("Undo edit").clicked() {
                    run.undo_edit();
                }
                let edits = counted(run.history().edits().len(), "edit");
                ui.colored_label(theme::VIOLET, format!("edited run: {edits}"));
            }
        });
    });
}
