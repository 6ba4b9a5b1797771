//! The dwarves, and the selected one's remaining orders as a call stack.

use bevy::prelude::*;
use bevy_egui::egui::{self, Ui};

use super::amend::{Amendment, Target, orders_text};
use crate::{
    game::{
        run::{Run, Stop},
        ui::{art, theme, widgets},
    },
    scene::{outfit, sprite},
    sim::{
        SpawnOrder,
        armok::{DwarfView, Life, View},
    },
    source::counted,
};

const MOST_CALLS_SHOWN: usize = 32;

pub fn state(dwarf: &DwarfView) -> String {
    match dwarf.life {
        Life::Working => "at work".into(),
        Life::Held => "in jail".into(),
        Life::Dead(death) => format!("died on turn {}: {}", death.turn, death.cause.story()),
    }
}

pub fn show(
    InMut(ui): InMut<Ui>,
    mut run: ResMut<Run>,
    mut amendment: ResMut<Amendment>,
    mut shown: Local<Option<SpawnOrder>>,
) {
    if run.selected.is_some_and(|order| order.index() < run.simulation().population()) {
        let panel = egui::Panel::bottom("dwarf")
            .frame(egui::Frame::new().inner_margin(egui::Margin { top: 6, ..default() }));
        panel
            .exact_size((ui.available_height() * 0.5).min(160.0))
            .show(ui, |ui| show_selected(ui, &mut run, &mut amendment));
    }
    let (Some(cave), count) = (run.simulation().armok(), run.simulation().population()) else {
        return;
    };
    ui.spacing_mut().item_spacing.y = 0.0;
    ui.label(widgets::code(
        format!("{:>7} {:>5} {:>6}  next orders", "dwarf", "tile", "load"),
        theme::ASH,
    ));
    let height = ui.spacing().interact_size.y;
    let mut list = egui::ScrollArea::vertical()
        .id_salt("dwarves")
        .auto_shrink(false)
        .min_scrolled_height(height);
    if let Some(order) = run.selected.filter(|_| *shown != run.selected) {
        list = list.vertical_scroll_offset((order.index() as f32 - 1.0).max(0.0) * height);
    }
    let mut selected = run.selected;
    list.show_rows(ui, height, count, |ui, rows| {
        for dwarf in rows.filter_map(|index| cave.dwarf(SpawnOrder(index as u32))) {
            if show_row(ui, cave, &dwarf, selected == Some(dwarf.order)) {
                selected = Some(dwarf.order).filter(|&order| selected != Some(order));
            }
        }
    });
    (run.selected, *shown) = (selected, selected);
}

fn show_row(ui: &mut Ui, cave: View, dwarf: &DwarfView, is_selected: bool) -> bool {
    let (rest, colour) = match dwarf.life {
        Life::Working if dwarf.call_depth() == 0 => ("none left".into(), theme::ASH),
        Life::Working => {
            (orders_text(dwarf.calls().flat_map(|call| cave.orders(call)), 60), theme::TEAL)
        }
        Life::Held => ("in jail".into(), theme::ORANGE),
        Life::Dead(death) => (format!("died: {}", death.cause.story()), theme::ASH),
    };
    let facts = format!("{:>6} {:>5} {:>6}  ", dwarf.id.0, dwarf.tile.x, dwarf.load);
    let response =
        widgets::row(ui, is_selected, widgets::runs(ui, [(facts, theme::TEXT), (rest, colour)]));
    let opacity = if dwarf.life.death().is_some() { 0.35 } else { 1.0 };
    let figure = egui::Rect::from_min_size(
        response.rect.min + egui::vec2(2.0, 3.0),
        egui::Vec2::splat(16.0),
    );
    art::paint(
        ui,
        sprite("dwarf.idle").dressed(outfit(dwarf.id)).frame(0),
        figure,
        egui::Color32::WHITE.gamma_multiply(opacity),
    );
    response.clicked()
}

fn show_selected(ui: &mut Ui, run: &mut Run, amendment: &mut Amendment) {
    let Some((cave, dwarf)) =
        run.simulation().armok().and_then(|cave| Some((cave, cave.dwarf(run.selected?)?)))
    else {
        return;
    };
    let (watch, mut toggles) = (Stop::Load(dwarf.order), false);
    egui::ScrollArea::vertical()
        .id_salt("calls")
        .auto_shrink(false)
        .min_scrolled_height(20.0)
        .show(ui, |ui| {
            ui.horizontal_wrapped(|ui| {
                ui.colored_label(theme::GOLD, format!("Dwarf {}", dwarf.id));
                if dwarf.life.death().is_some() {
                    ui.label(state(&dwarf));
                    return;
                }
                toggles = ui.checkbox(&mut run.stops.contains(&watch), "Watch his load").clicked();
                if ui.button("Edit orders").clicked() {
                    amendment.begin(
                        Target::Orders(dwarf.order),
                        orders_text(dwarf.calls().flat_map(|call| cave.orders(call)), usize::MAX),
                    );
                }
            });
            for call in dwarf.calls().take(MOST_CALLS_SHOWN) {
                let routine = cave
                    .routine_of(call)
                    .map_or("edited".into(), |number| format!("routine {number}"));
                let line = [
                    (format!("{routine:<11}"), theme::ASH),
                    (orders_text(cave.orders(call), 200), theme::TEAL),
                ];
                ui.add(egui::Label::new(widgets::runs(ui, line)).truncate());
            }
            if dwarf.call_depth() > MOST_CALLS_SHOWN {
                ui.weak(format!(
                    "and {} below",
                    counted(dwarf.call_depth() - MOST_CALLS_SHOWN, "call")
                ));
            }
        });
    if toggles {
        run.toggle_stop(watch);
    }
}
