//! The dwarves, and the selected one's remaining orders as a call stack.

use bevy::prelude::*;
use bevy_egui::egui::{self, Ui};

use super::{
    amend::{Amendment, Target, orders_text},
    stops,
};
use crate::{
    debug::Stop,
    game::{
        playback::Debugger,
        widgets::{self, AddPanels, Panel, Purpose, art, theme},
    },
    lang::armok::counted_orders,
    scene::{outfit, sprite},
    sim::{
        SpawnOrder,
        armok::{Cause, DwarfView, Life, View},
    },
    source::counted,
};

const MOST_CALLS_SHOWN: usize = 32;
/// A longer list has rows of one height, so that only those in view are laid out.
const MOST_WITH_STORIES: usize = 100;
/// The columns fit this many dwarves, so that a crowd does not slow the frame.
const MOST_MEASURED: usize = 100;

pub(super) fn plugin(app: &mut App) {
    let area = |purpose: Purpose| purpose.area_for_state(crate::lang::Language::Armok);
    app.add_panel(Panel { name: "Dwarves", area, rank: 60, scrolls: false }, show);
}

/// Whether a dwarf is at work, held or dead, in words.
pub fn describe_life(dwarf: &DwarfView) -> String {
    match dwarf.life {
        Life::Working => "at work".into(),
        Life::Held => "in jail".into(),
        Life::Dead(death) => format!("died on turn {} {}", death.turn, death.cause.manner()),
    }
}

fn show(InMut(ui): InMut<Ui>, mut debugger: Debugger, mut shown: Local<Option<SpawnOrder>>) {
    show_selected(ui, &mut debugger);
    let Debugger { current, mut selection, .. } = debugger;
    let run = current.view();
    let Some(cave) = run.cave() else { return };
    ui.spacing_mut().item_spacing.y = 0.0;
    let widths = Widths::of(cave);
    let Widths { tile, load } = widths;
    let titles = format!("{:>6} {:>tile$} {:>load$}  next orders", "dwarf", "tile", "load");
    widgets::line(ui, widgets::code(titles, theme::ASH));
    let height = ui.spacing().interact_size.y;
    let list = widgets::filling_scroll().id_salt("dwarves").min_scrolled_height(height);
    let wanted = if *shown == selection.actor { None } else { selection.actor };
    let has_stories = run.population() <= MOST_WITH_STORIES;
    let mut show_rows = |ui: &mut Ui, rows: std::ops::Range<usize>| {
        for dwarf in rows.filter_map(|index| cave.dwarf(SpawnOrder(index as u32))) {
            let is_selected = selection.actor == Some(dwarf.spawn_order);
            let row = show_row(ui, cave, &dwarf, widths, is_selected);
            if wanted == Some(dwarf.spawn_order) {
                row.scroll_to_me(None);
            }
            if row.clicked() {
                selection.actor = (!is_selected).then_some(dwarf.spawn_order);
            }
            if let Some(death) =
                dwarf.life.death().filter(|death| has_stories && death.cause != Cause::Melancholy)
            {
                let story = egui::RichText::new(format!("He died {}.", death.cause.manner()));
                egui::Frame::new()
                    .inner_margin(egui::Margin { left: 24, bottom: 3, ..default() })
                    .show(ui, |ui| ui.label(story.small().weak()));
            }
        }
    };
    match wanted {
        _ if has_stories => list.show(ui, |ui| show_rows(ui, 0..run.population())),
        Some(actor) => list
            .vertical_scroll_offset((actor.index() as f32 - 1.0).max(0.0) * height)
            .show_rows(ui, height, run.population(), show_rows),
        None => list.show_rows(ui, height, run.population(), show_rows),
    };
    *shown = selection.actor;
}

/// How many characters the columns of numbers take.
#[derive(Clone, Copy)]
struct Widths {
    tile: usize,
    load: usize,
}

impl Widths {
    fn of(cave: View) -> Self {
        let mut widths = Self { tile: "tile".len(), load: "load".len() };
        for dwarf in cave.dwarves().take(MOST_MEASURED) {
            widths.tile = widths.tile.max(dwarf.tile.x.to_string().len());
            widths.load = widths.load.max(dwarf.load.to_string().len());
        }
        widths
    }
}

fn show_row(
    ui: &mut Ui,
    cave: View,
    dwarf: &DwarfView,
    widths: Widths,
    is_selected: bool,
) -> egui::Response {
    let (rest, colour) = match dwarf.life {
        Life::Working if dwarf.call_depth() == 0 => ("none left".into(), theme::ASH),
        Life::Working => {
            (counted_orders(dwarf.calls().flat_map(|call| cave.orders(call)), 60), theme::TEAL)
        }
        Life::Held => ("in jail".into(), theme::ORANGE),
        Life::Dead(death) if death.cause == Cause::Melancholy => {
            ("† out of orders".into(), theme::ASH)
        }
        Life::Dead(death) => (format!("† {}", death.cause.name().replace('_', " ")), theme::ASH),
    };
    let Widths { tile, load } = widths;
    let facts = format!("{:>5} {:>tile$} {:>load$}  ", dwarf.id.0, dwarf.tile.x, dwarf.load);
    let response =
        widgets::row(ui, is_selected, widgets::runs(ui, [(facts, theme::TEXT), (rest, colour)]));
    let opacity = if dwarf.life.death().is_some() { 0.35 } else { 1.0 };
    let place = egui::Rect::from_center_size(response.rect.left_center(), egui::Vec2::splat(16.0));
    let figure = sprite("dwarf.idle").dressed(outfit(dwarf.id)).frame(0);
    let tint = egui::Color32::WHITE.gamma_multiply(opacity);
    art::paint(ui, figure, place.translate(egui::vec2(10.0, -1.0)), tint);
    if dwarf.life.death().is_some() {
        response.on_hover_text(format!("He {}.", describe_life(dwarf)))
    } else {
        response
    }
}

/// Takes the foot of `ui`, if a dwarf is selected.
fn show_selected(ui: &mut Ui, debugger: &mut Debugger) {
    let Debugger { commands, current, selection, stops, .. } = debugger;
    let Some(cave) = current.view().cave() else { return };
    let Some(dwarf) = selection.actor.and_then(|actor| cave.dwarf(actor)) else { return };
    let show = |ui: &mut Ui| {
        ui.horizontal_wrapped(|ui| {
            ui.colored_label(theme::GOLD, format!("Dwarf {}", dwarf.id));
            if dwarf.life.death().is_some() {
                ui.label(describe_life(&dwarf));
                return;
            }
            stops::checkbox(ui, stops, Stop::Load(dwarf.spawn_order), "Watch his load");
            if ui.button("Edit orders").clicked() {
                let orders = orders_text(dwarf.calls().flat_map(|call| cave.orders(call)));
                commands.insert_resource(Amendment(Target::Orders(dwarf.spawn_order), orders));
            }
        });
        for call in dwarf.calls().take(MOST_CALLS_SHOWN) {
            let routine =
                cave.routine_of(call).map_or("edited".into(), |number| format!("routine {number}"));
            let line = [
                (format!("{routine:<11}"), theme::ASH),
                (counted_orders(cave.orders(call), 200), theme::TEAL),
            ];
            widgets::line(ui, widgets::runs(ui, line));
        }
        if dwarf.call_depth() > MOST_CALLS_SHOWN {
            let calls = counted(dwarf.call_depth() - MOST_CALLS_SHOWN, "call");
            ui.weak(format!("and {calls} below"));
        }
    };
    let frame = egui::Frame::new().inner_margin(egui::Margin { top: 6, ..default() });
    let height = (ui.available_height() * 0.5).min(160.0);
    egui::Panel::bottom("dwarf").frame(frame).exact_size(height).show(ui, |ui| {
        widgets::filling_scroll().id_salt("calls").min_scrolled_height(20.0).show(ui, show)
    });
}
