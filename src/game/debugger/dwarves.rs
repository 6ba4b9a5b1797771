//! The dwarves, and the selected one's remaining orders as a call stack.

use bevy::prelude::*;
use bevy_egui::egui::{self, Ui};

use super::amend::{Amendment, Target, orders_text};
use crate::{
    game::{
        playback::{Selection, Stop, Stops},
        widgets::{self, AddPanels, Panel, Purpose, art, theme},
    },
    scene::{outfit, sprite},
    sim::{
        CurrentRun, SpawnOrder,
        armok::{DwarfView, Life, View},
    },
    source::counted,
};

const MOST_CALLS_SHOWN: usize = 32;

pub(super) fn plugin(app: &mut App) {
    let area = |purpose: Purpose| purpose.area_for_state(crate::lang::Language::Armok);
    app.add_panel(Panel { name: "Dwarves", area, rank: 60, scrolls: false }, show);
}

/// Whether a dwarf is at work, held or dead, in words.
pub fn describe_life(dwarf: &DwarfView) -> String {
    match dwarf.life {
        Life::Working => "at work".into(),
        Life::Held => "in jail".into(),
        Life::Dead(death) => format!("died on turn {}: {}", death.turn, death.cause.story()),
    }
}

fn show(
    InMut(ui): InMut<Ui>,
    current: CurrentRun,
    mut selection: ResMut<Selection>,
    mut stops: ResMut<Stops>,
    mut amendment: ResMut<Amendment>,
    mut shown: Local<Option<SpawnOrder>>,
) {
    let run = current.view();
    let Some(cave) = run.cave() else { return };
    if let Some(dwarf) = selection.actor.and_then(|actor| cave.dwarf(actor)) {
        let panel = egui::Panel::bottom("dwarf")
            .frame(egui::Frame::new().inner_margin(egui::Margin { top: 6, ..default() }));
        panel
            .exact_size((ui.available_height() * 0.5).min(160.0))
            .show(ui, |ui| show_selected(ui, cave, dwarf, &mut stops, &mut amendment));
    }
    ui.spacing_mut().item_spacing.y = 0.0;
    let titles = format!("{:>7} {:>5} {:>6}  next orders", "dwarf", "tile", "load");
    ui.add(egui::Label::new(widgets::code(titles, theme::ASH)).truncate());
    let height = ui.spacing().interact_size.y;
    let mut list = egui::ScrollArea::vertical()
        .id_salt("dwarves")
        .auto_shrink(false)
        .min_scrolled_height(height);
    if let Some(actor) = selection.actor.filter(|_| *shown != selection.actor) {
        list = list.vertical_scroll_offset((actor.index() as f32 - 1.0).max(0.0) * height);
    }
    list.show_rows(ui, height, run.population(), |ui, rows| {
        for dwarf in rows.filter_map(|index| cave.dwarf(SpawnOrder(index as u32))) {
            let is_selected = selection.actor == Some(dwarf.spawn_order);
            if show_row(ui, cave, &dwarf, is_selected) {
                selection.actor = (!is_selected).then_some(dwarf.spawn_order);
            }
        }
    });
    *shown = selection.actor;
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

fn show_selected(
    ui: &mut Ui,
    cave: View,
    dwarf: DwarfView,
    stops: &mut Stops,
    amendment: &mut Amendment,
) {
    egui::ScrollArea::vertical()
        .id_salt("calls")
        .auto_shrink(false)
        .min_scrolled_height(20.0)
        .show(ui, |ui| {
            ui.horizontal_wrapped(|ui| {
                ui.colored_label(theme::GOLD, format!("Dwarf {}", dwarf.id));
                if dwarf.life.death().is_some() {
                    ui.label(describe_life(&dwarf));
                    return;
                }
                let watch = Stop::Load(dwarf.spawn_order);
                if ui.checkbox(&mut stops.has(watch), "Watch his load").clicked() {
                    stops.toggle(watch);
                }
                if ui.button("Edit orders").clicked() {
                    amendment.begin(
                        Target::Orders(dwarf.spawn_order),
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
}
