//! The routines, by the numbers that managers know them by.

use bevy::prelude::*;
use bevy_egui::egui::Ui;

use super::amend::{Amendment, Target, orders_text};
use crate::{
    game::widgets::{self, AddPanels, Panel, Purpose, device, theme},
    lang::armok::counted_orders,
    sim::CurrentRun,
};

pub(super) fn plugin(app: &mut App) {
    let area = |purpose: Purpose| purpose.area_for_state(crate::lang::Language::Armok);
    app.add_panel(Panel { name: "Routines", area, rank: 61, scrolls: false }, show);
}

fn show(InMut(ui): InMut<Ui>, current: CurrentRun, mut commands: Commands) {
    let Some(cave) = current.view().cave() else { return };
    ui.horizontal_wrapped(|ui| {
        for (name, with_dwarf) in [("Add a dwarf", true), ("Add a routine", false)] {
            if ui.button(name).clicked() {
                commands
                    .insert_resource(Amendment(Target::NewRoutine { with_dwarf }, String::new()));
            }
        }
        ui.weak(device::worded(ui, "Click one to change it in this run."));
    });
    ui.spacing_mut().item_spacing.y = 0.0;
    let height = ui.spacing().interact_size.y;
    widgets::filling_scroll().show_rows(ui, height, cave.routine_count(), |ui, rows| {
        for (number, call) in rows.filter_map(|index| Some((index + 1, cave.routine(index + 1)?))) {
            let line = [
                (format!("{number:>3}  "), theme::GOLD),
                (counted_orders(cave.orders(call), 200), theme::TEAL),
            ];
            if widgets::row(ui, false, widgets::runs(ui, line)).clicked() {
                let orders = orders_text(cave.orders(call));
                commands.insert_resource(Amendment(Target::Routine(number), orders));
            }
        }
    });
}
