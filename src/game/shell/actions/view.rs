//! The actions and settings that change how the window looks and sounds.

use bevy::prelude::*;
use bevy_egui::egui::{self, Ui};

use super::action::{Action, Standing};
use crate::{
    game::{shell::dock::Layout, sound, widgets::device},
    workspace::{Activity, Control, Settings, Store, View},
};

pub const ALL: &[Action] = &[
    Action::new("Only the world", |world| Control::ShowWorldOnly(true).apply(world)).when(|now| {
        now.is(|activity| matches!(activity, Activity::Watch { is_world_only: false }))
    }),
    Action::new("Put the panels back", |world| world.resource_mut::<Layout>().reset())
        .when(|now| now.shows(View::Panels))
        .state(|now| {
            let is_arranged = now.world.resource::<Layout>().is_arranged();
            Standing::unless(!is_arranged, "They are where they start out")
        }),
    LARGER,
    SMALLER,
];

pub const LARGER: Action =
    Action::new("Larger", |world| shift_scale(world, 1)).keys("Ctrl+Plus, Ctrl+Equals");
pub const SMALLER: Action =
    Action::new("Smaller", |world| shift_scale(world, -1)).keys("Ctrl+Minus");

fn shift_scale(world: &mut World, steps: isize) {
    let store = world.resource::<Store>().clone();
    world.resource_mut::<Settings>().change(&store, |settings| {
        let step = Settings::SCALES.partition_point(|&scale| scale < settings.ui_scale);
        let scale = Settings::SCALES.get(step.saturating_add_signed(steps));
        settings.ui_scale = scale.copied().unwrap_or(settings.ui_scale);
    });
}

pub fn show_settings(
    InMut(ui): InMut<Ui>,
    mut commands: Commands,
    mut settings: ResMut<Settings>,
    store: Res<Store>,
) {
    let percent = |scale: f32| format!("{:.0}%", scale * 100.0);
    ui.horizontal_wrapped(|ui| {
        for scale in Settings::SCALES {
            let button = egui::Button::selectable(settings.ui_scale == scale, percent(scale));
            if ui.add(button.min_size(ui.spacing().interact_size)).clicked() {
                settings.change(&store, |settings| settings.ui_scale = scale);
            }
        }
    });
    let largest = device::largest_scale(ui);
    if settings.ui_scale > largest {
        ui.weak(format!("This window has room for {}.", percent(largest)));
    }
    ui.separator();
    let mut has_less_motion = settings.has_less_motion();
    if ui.checkbox(&mut has_less_motion, "Less motion").changed() {
        settings.change(&store, |settings| settings.less_motion = Some(has_less_motion));
    }
    sound::show_volume(ui, &mut commands, &mut settings, &store);
}
