//! The way from a link's world and play bar to the whole game.

use bevy::prelude::*;
use bevy_egui::egui::{self, Align, Ui, UiBuilder};

use crate::{
    debug::Playback,
    game::{
        playback::Debugger,
        widgets::{AddPanels, Slot, device},
    },
    sim::Turn,
    workspace::{
        Notices, Opened, Project, Settings,
        sharing::{self, Moment},
    },
};

pub(super) fn plugin(app: &mut App) {
    app.add_to_slot(Slot::OverWorld, show).add_observer(keep_still);
}

/// In somebody's page, nobody has asked for the run to play.
fn keep_still(
    _: On<Opened>,
    mut commands: Commands,
    project: Res<Project>,
    settings: Res<Settings>,
) {
    if project.activity().is_embedded()
        && project.request().turn.is_none()
        && settings.has_less_motion()
    {
        commands.queue(Playback::Pause);
    }
}

fn show(InMut(ui): InMut<Ui>, debugger: Debugger, mut notices: ResMut<Notices>) {
    let Debugger { mut commands, project, current, timeline, .. } = debugger;
    if !project.activity().is_embedded() {
        return;
    }
    // A finger's buttons for the camera reach down into the world.
    let gap = if device::is_touch(ui) { 18.0 } else { 8.0 };
    let corner = UiBuilder::new()
        .max_rect(ui.max_rect().shrink2(egui::vec2(8.0, gap)))
        .layout(egui::Layout::top_down(Align::Max));
    if !ui.new_child(corner).button("Open in Cratefort ↗").clicked() {
        return;
    }
    let with_solution = project.request().program.is_some();
    let moment = Moment::of(&project, current.view(), &timeline)
        .ok()
        .filter(|moment| moment.turn > Turn::START);
    let address =
        sharing::link(&project, with_solution, moment.as_ref()).and_then(|link| link.address(None));
    match address {
        // The embedded view may be in a small frame.
        #[cfg(target_family = "wasm")]
        Ok(address) => {
            commands.queue(move |_: &mut World| crate::platform::page::open_link(&address))
        }
        #[cfg(not(target_family = "wasm"))]
        Ok(address) => commands.trigger(crate::workspace::OpenLink(address)),
        Err(error) => notices.warn(error),
    }
}
