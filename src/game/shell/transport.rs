//! The bar of controls under the panels.

use bevy::prelude::*;
use bevy_egui::egui::{RichText, Ui};

use super::{
    actions::{
        self, Action,
        editing::{BY_HAND, REDO, UNDO},
        playback::{PAUSE, PLAY, RESTART, STEP, STEP_BACK, TO_END, TO_START, UNDO_EDIT},
    },
    timeline,
};
use crate::{
    debug::Timeline,
    game::{
        playback::Speed,
        widgets::{self, device, run_part, theme},
    },
    source::counted,
};

const CONTROLS: &[Action] = &[TO_START, STEP_BACK, PLAY, PAUSE, STEP, TO_END];
/// A small screen has no bar above its program, so these follow as far as they fit.
const ON_SMALL_SCREEN: &[Action] = &[BY_HAND.symbol("By\nhand"), UNDO, REDO, RESTART];
/// In the widths of a button. In a narrower bar, the slider would crowd the timeline out.
const ROOM_FOR_SLIDER: f32 = 20.0;

/// `has_timeline` is for a small screen, where that takes a row of its own.
pub(super) fn show(world: &mut World, ui: &mut Ui, has_timeline: bool) {
    let button = ui.spacing().interact_size.x;
    let room = ui.available_width() / button;
    if device::is_small_screen(ui) {
        if has_timeline {
            run_part(world, ui, timeline::show);
        }
        ui.horizontal(|ui| {
            // What seven buttons leave over goes between them.
            ui.spacing_mut().item_spacing.x = ((room - 7.2) * button / 7.0).clamp(0.0, 6.0).floor();
            ui.spacing_mut().button_padding.x = 3.0;
            let speed_width = widgets::width_of_button(ui, speed_label(*world.resource()));
            let has_speed = room >= 6.0;
            let reserve = if has_speed { speed_width } else { 0.0 };
            actions::show_bar(world, ui, &[CONTROLS, ON_SMALL_SCREEN].concat(), reserve);
            if has_speed {
                run_part(world, ui, show_speed_menu);
            }
        });
    } else {
        ui.horizontal(|ui| {
            actions::show_bar(world, ui, &[CONTROLS, &[RESTART]].concat(), 0.0);
            if room >= ROOM_FOR_SLIDER {
                run_part(world, ui, show_speed_slider);
            } else {
                run_part(world, ui, show_speed_menu);
            }
            run_part(world, ui, timeline::show);
        });
    }
    let edits = world.resource::<Timeline>().edits().len();
    if edits > 0 {
        ui.horizontal(|ui| {
            ui.colored_label(theme::VIOLET, format!("edited run: {}", counted(edits, "edit")));
            actions::show_bar(world, ui, &[UNDO_EDIT], 0.0);
        });
    }
}

fn show_speed_slider(InMut(ui): InMut<Ui>, mut speed: ResMut<Speed>) {
    ui.separator();
    let mut step = speed.step();
    let slider = widgets::slider(ui, "Speed", &mut step, Speed::STEPS.len() - 1);
    if slider.on_hover_text(device::worded(ui, "Turns a second  (Up, Down)")).changed() {
        *speed = Speed::STEPS[step];
    }
    ui.label(widgets::code(format!("{:<9}", speed.to_string()), theme::ASH));
}

fn speed_label(speed: Speed) -> RichText {
    RichText::new(speed.to_string()).size(12.5)
}

fn show_speed_menu(InMut(ui): InMut<Ui>, mut speed: ResMut<Speed>) {
    let button = widgets::menu(ui, speed_label(*speed), |ui| {
        ui.weak("Turns a second");
        for step in Speed::STEPS {
            if ui.selectable_label(step.step() == speed.step(), step.to_string()).clicked() {
                *speed = step;
            }
        }
    });
    widgets::named(ui, button, "Speed", "");
}
