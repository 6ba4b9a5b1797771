//! The mute button and the volume.

use bevy::prelude::*;
use bevy_egui::egui::Ui;

use super::{cue::Cue, hearing::Cued};
use crate::{
    game::widgets,
    workspace::{Settings, Store},
};

pub fn show_mute_button(InMut(ui): InMut<Ui>, mut settings: ResMut<Settings>, store: Res<Store>) {
    let was_silent = settings.gain() == 0.0;
    let (symbol, name) = if was_silent { ("🔇", "Unmute") } else { ("🔊", "Mute") };
    if widgets::add_named(ui, widgets::square(ui, symbol).frame_when_inactive(false), name, "") {
        settings.change(&store, |settings| settings.set_muted(!was_silent));
    }
}

/// The volume is kept, and a sound shows how loud it is, once the slider is let go.
pub fn show_volume(ui: &mut Ui, commands: &mut Commands, settings: &mut Settings, store: &Store) {
    const STEP: u32 = 5;
    let mut step = if settings.is_muted { 0 } else { (settings.volume / STEP) as usize };
    let row = ui.horizontal(|ui| {
        let last = (Settings::FULL_VOLUME / STEP) as usize;
        let slider = widgets::slider(ui, "Volume", &mut step, last);
        ui.label("Volume");
        slider
    });
    let (slider, volume) = (row.inner, step as u32 * STEP);
    let set = |settings: &mut Settings| (settings.volume, settings.is_muted) = (volume, false);
    if slider.drag_stopped() || (slider.changed() && !slider.dragged()) {
        settings.change(store, set);
        commands.write_message(Cued { cue: Cue::Sale, delay: 0.0 });
    } else if slider.changed() {
        set(settings);
    }
}
