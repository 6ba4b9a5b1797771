//! All about one tile, and what can be done with it.

use bevy::prelude::*;
use bevy_egui::egui::{Align, Layout, Ui, UiBuilder};

use super::{dwarves::describe_life, stops};
use crate::{
    debug::{Selection, Stop, occupants},
    game::{
        playback::Debugger,
        stage::Lens,
        widgets::{self, AddPanels, Slot, theme},
    },
    sim::{CurrentRun, Place, RunView, SpawnOrder, armok::Ground},
    source::{abridged, counted},
    terrain::{Meaning, Tile, Value},
};

const MOST_LISTED: usize = 8;

pub(super) fn plugin(app: &mut App) {
    app.add_to_slot(Slot::TileTooltip, show_hovered)
        .add_to_slot(Slot::OverWorld, show_inspected)
        .add_to_slot(Slot::TileMenu, show_actions);
}

fn show_hovered(InMut(ui): InMut<Ui>, current: CurrentRun, lens: Res<Lens>) {
    if let Some(tile) = lens.hovered {
        show(ui, current.view(), tile);
    }
}

/// The tile that was last clicked stays inspected while the run goes on.
fn show_inspected(InMut(ui): InMut<Ui>, current: CurrentRun, mut selection: ResMut<Selection>) {
    let Some(tile) = selection.tile else { return };
    let (area, card) = widgets::room_over_world(ui, theme::card().fill(theme::INK));
    let mut corner = ui.new_child(UiBuilder::new().id_salt("inspected").max_rect(area));
    let taken = widgets::scrolling_frame(&mut corner, card, |ui| {
        ui.horizontal_top(|ui| {
            if widgets::small_icon(ui, "×", "Close the inspector", "Esc") {
                selection.tile = None;
            }
            ui.vertical(|ui| show(ui, current.view(), tile));
        });
    });
    ui.advance_cursor_after_rect(taken);
}

fn show(ui: &mut Ui, run: RunView, tile: Tile) {
    let land = run.land();
    let cave = run.cave();
    let spot = if tile.y == 0 { cave.and_then(|cave| cave.spot(tile.x)) } else { None };
    ui.set_max_width(ui.available_width().min(320.0).min(ui.ctx().content_rect().width() - 90.0));
    ui.spacing_mut().interact_size.y = 0.0;
    let Some(cell) = land.cell(tile) else {
        return widgets::problem(ui, &land.error_at(tile), false);
    };
    let cell = if spot.is_some_and(|spot| spot.dug) { land.palette().mined(cell) } else { cell };
    ui.horizontal(|ui| {
        let place = if spot.is_some() { tile.x.to_string() } else { tile.to_string() };
        ui.colored_label(theme::GOLD, format!("Tile {place}"));
        ui.label(widgets::code(land.palette().describe(Value::Cell(cell)), theme::GREEN));
    });
    match (spot, land.palette().meaning(cell)) {
        (Some(spot), _) if spot.ground == Ground::Open => {
            ui.label(format!("A pile of {}", counted(spot.rocks, "rock")));
            if let Some(workshop) = spot.workshop {
                ui.label(format!("The {}. {}", workshop.name(), workshop.facts().summary));
            }
        }
        (None, _) if cave.is_some() => drop(ui.weak("Scenery: dwarves keep to the row y = 0.")),
        (None, meaning) if meaning.blocks() => drop(ui.label("In the way")),
        (_, Meaning::Decoration) => {}
        (_, meaning) => drop(ui.label(meaning.to_string())),
    }
    let occupants = occupants(run, tile);
    for &actor in occupants.iter().take(MOST_LISTED) {
        ui.label(describe(run, actor, tile).unwrap_or_default());
    }
    if occupants.len() > MOST_LISTED {
        ui.weak(format!("and {} more", occupants.len() - MOST_LISTED));
    }
}

fn describe(run: RunView, actor: SpawnOrder, tile: Tile) -> Option<String> {
    Some(match run.place() {
        Place::Cave(cave) => {
            let dwarf = cave.dwarf(actor)?;
            format!("Dwarf {} carries {}, {}", dwarf.id, dwarf.load, describe_life(&dwarf))
        }
        Place::Yard(yard) => {
            let who = match yard.crate_at(tile) {
                Some((_, letter)) if letter.is_read_only() => format!("Crate {letter}, read-only"),
                Some((_, letter)) => format!("Crate {letter}"),
                None => "The player".into(),
            };
            format!("{who}: [{}]", abridged(yard.stack(yard.stack_of(actor)), MOST_LISTED, ", "))
        }
    })
}

/// The stops that can be set on the inspected tile.
fn show_actions(InMut(ui): InMut<Ui>, mut debugger: Debugger) {
    let Some(tile) = debugger.selection.tile else { return };
    let run = debugger.current.view();
    ui.with_layout(Layout::top_down(Align::Min), |ui| show(ui, run, tile));
    ui.separator();
    let mut offered = match run.place() {
        Place::Cave(_) if tile.y == 0 && tile.x >= 0 => vec![Stop::Tile(tile), Stop::Pile(tile.x)],
        Place::Cave(_) => Vec::new(),
        Place::Yard(_) => vec![Stop::Tile(tile)],
    };
    offered.extend(occupants(run, tile).into_iter().take(3).map(|actor| match run.place() {
        Place::Cave(_) => Stop::Load(actor),
        Place::Yard(yard) => Stop::Top(yard.stack_of(actor)),
    }));
    for stop in offered {
        let verb = if stop == Stop::Tile(tile) { "Break on" } else { "Watch" };
        stops::checkbox(ui, &mut debugger.stops, stop, &format!("{verb} {}", stop.describe(run)));
    }
}
