//! The way from a link's world and play bar to the whole game.

use bevy::prelude::*;
use bevy_egui::egui::{self, Align, Ui, UiBuilder};

use crate::{
    game::{
        project::Project,
        widgets::{AddPanels, Notices, Slot},
    },
    sim::{CurrentRun, Turn},
};

pub(super) fn plugin(app: &mut App) {
    app.add_to_slot(Slot::OverWorld, show);
}

fn show(
    InMut(ui): InMut<Ui>,
    mut commands: Commands,
    mut project: ResMut<Project>,
    current: CurrentRun,
    mut notices: ResMut<Notices>,
) {
    if !project.request.is_embedded() {
        return;
    }
    let corner = UiBuilder::new()
        .max_rect(ui.max_rect().shrink(8.0))
        .layout(egui::Layout::top_down(Align::Max));
    if !ui.new_child(corner).button("Open in Cratefort ↗").clicked() {
        return;
    }
    let with_solution = project.request.program.is_some();
    let address = project.link(with_solution).and_then(|mut link| {
        link.turn = Some(current.view().turn()).filter(|&turn| turn > Turn::START);
        link.address(None)
    });
    match address {
        Ok(address) => super::host::open_whole_game(&mut commands, address),
        Err(error) => notices.warn(error),
    }
}
