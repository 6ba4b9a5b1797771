//! The bar of controls under the panels.

use bevy::prelude::*;
use bevy_egui::egui::{self, Align, Layout, RichText, Ui, vec2};

use crate::{
    debug::Playback,
    game::{
        playback::{Debugger, Speed},
        widgets::{self, Slot, device, fill_slot, run_part, theme},
    },
    sim::{Edit, armok},
    source::counted,
    workspace::{Control, View},
};

pub(super) fn show(world: &mut World, ui: &mut Ui) {
    if !device::is_small_screen(ui) {
        return run_part(world, ui, show_in_full);
    }
    ui.horizontal(|ui| {
        // Seven buttons have to fit, and what is left over goes between them.
        let spare = ui.available_width() - 7.0 * ui.spacing().interact_size.x;
        ui.spacing_mut().item_spacing.x = (spare / 8.0).clamp(0.0, 6.0).floor();
        ui.spacing_mut().button_padding.x = 4.0;
        run_part(world, ui, |InMut(ui): InMut<Ui>, mut debugger: Debugger| {
            show_controls(ui, &mut debugger)
        });
        ui.with_layout(Layout::right_to_left(Align::Center), |ui| {
            fill_slot(world, ui, Slot::PlayBar);
            run_part(world, ui, show_speed_menu);
        });
    });
    run_part(world, ui, |InMut(ui): InMut<Ui>, mut debugger: Debugger| {
        if debugger.timeline.is_edited() {
            ui.horizontal(|ui| show_edits(ui, &mut debugger));
        }
    });
}

fn show_in_full(InMut(ui): InMut<Ui>, mut debugger: Debugger, mut speed: ResMut<Speed>) {
    ui.horizontal(|ui| {
        show_controls(ui, &mut debugger);
        ui.separator();
        show_speed_slider(ui, &mut speed);
        let run = debugger.current.view();
        if run.cave().is_some() && debugger.project.activity().view() == View::Panels {
            let button = ui.add_enabled(run.halt().is_none(), egui::Button::new("Exterminate"));
            if button.on_hover_text("Every dwarf dies now").clicked() {
                debugger.commands.queue(Playback::Edit(Edit::Armok(armok::Edit::Exterminate)));
            }
        }
        let turn = widgets::code(format!("turn {}", run.turn()), theme::PARCHMENT);
        ui.with_layout(Layout::right_to_left(Align::Center), |ui| {
            ui.label(turn.size(15.0));
            if debugger.timeline.is_edited() {
                show_edits(ui, &mut debugger);
            }
        });
    });
}

fn show_controls(ui: &mut Ui, debugger: &mut Debugger) {
    let play = if debugger.motion.is_moving() { ("⏸", "Pause") } else { ("▶", "Play") };
    let is_small = device::is_small_screen(ui);
    for (control, (symbol, name), key) in [
        (Control::ToStart, ("⏮", "To the start"), "Home"),
        (Control::StepBack, ("−1", "Step back"), "Left"),
        (Control::PlayOrPause, play, "Space"),
        (Control::Step, ("+1", "Step"), "Right"),
        (Control::ToEnd, ("⏭", "To the end, or 10,000 turns on"), "End"),
        (Control::Restart, ("⟲", "Restart"), "R"),
    ] {
        let button = match control {
            Control::Restart if is_small => continue,
            Control::PlayOrPause => {
                let button = widgets::square(ui, RichText::new(symbol).color(theme::INK));
                let width = if is_small { ui.spacing().interact_size.x } else { 56.0 };
                button.fill(theme::GOLD).min_size(vec2(width, 0.0))
            }
            _ => widgets::square(ui, symbol),
        };
        if widgets::add_named(ui, button, name, key) {
            debugger.commands.queue(control);
        }
    }
}

fn show_speed_slider(ui: &mut Ui, speed: &mut Speed) {
    let mut step = speed.step();
    let slider = widgets::slider(ui, "Speed", &mut step, Speed::STEPS.len() - 1);
    if slider.on_hover_text(device::worded(ui, "Turns a second  (Up, Down)")).changed() {
        *speed = Speed::STEPS[step];
    }
    ui.label(widgets::code(format!("{:<9}", speed.to_string()), theme::ASH));
}

fn show_speed_menu(InMut(ui): InMut<Ui>, mut speed: ResMut<Speed>) {
    let button = widgets::square(ui, RichText::new(speed.to_string()).size(12.5));
    let button = widgets::menu_of(ui, button, |ui| {
        ui.weak("Turns a second");
        for step in Speed::STEPS {
            if ui.selectable_label(step.step() == speed.step(), step.to_string()).clicked() {
                *speed = step;
            }
        }
    });
    widgets::named(ui, button, "Speed", "");
}

fn show_edits(ui: &mut Ui, debugger: &mut Debugger) {
    if ui.button("Undo edit").clicked() {
        debugger.commands.queue(Playback::UndoEdit);
    }
    let edits = counted(debugger.timeline.edits().len(), "edit");
    ui.colored_label(theme::VIOLET, format!("edited run: {edits}"));
}
