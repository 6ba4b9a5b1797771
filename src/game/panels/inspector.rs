//! All about one tile, and what can be done with it.

use bevy_egui::egui::{Align, Layout, Ui};

use crate::{
    game::{
        run::{Run, Stop},
        ui::{theme, widgets},
    },
    sim::{Simulation, SpawnOrder, armok::Ground, sokolang::PLAYER},
    source::counted,
    terrain::{Meaning, Tile, Value},
};

const MOST_LISTED: usize = 8;

/// Who is on `tile`: the living first, then the dead.
fn occupants(simulation: &Simulation, tile: Tile) -> Vec<SpawnOrder> {
    if let Some(yard) = simulation.sokolang() {
        let player = (yard.player() == tile).then_some(PLAYER.order);
        return player.or(yard.crate_at(tile).map(|(order, _)| order)).into_iter().collect();
    }
    let cave = simulation.armok().filter(|_| tile.y == 0);
    let mut dwarves: Vec<_> = cave
        .into_iter()
        .flat_map(|cave| cave.dwarves())
        .filter(|dwarf| dwarf.tile == tile)
        .collect();
    dwarves.sort_by_key(|dwarf| dwarf.life.death().is_some());
    dwarves.iter().map(|dwarf| dwarf.order).collect()
}

/// Whom a click on `tile` selects. Clicking again goes on to the next.
pub fn next_on(
    simulation: &Simulation,
    tile: Tile,
    selected: Option<SpawnOrder>,
) -> Option<SpawnOrder> {
    let all = occupants(simulation, tile);
    let after = all.iter().position(|&order| Some(order) == selected).map_or(0, |index| index + 1);
    all.get(after).or(all.first()).copied()
}

pub fn show(ui: &mut Ui, simulation: &Simulation, tile: Tile) {
    let (land, cave) = (simulation.land(), simulation.armok());
    let spot = cave.filter(|_| tile.y == 0).and_then(|cave| cave.spot(tile.x));
    ui.set_max_width(320.0);
    let Some(cell) = land.cell(tile) else {
        return widgets::problem(ui, &land.failure(tile), false);
    };
    let cell = if spot.is_some_and(|spot| spot.dug) { land.palette().mined(cell) } else { cell };
    ui.horizontal(|ui| {
        ui.colored_label(
            theme::GOLD,
            if spot.is_some() { format!("Tile {}", tile.x) } else { format!("Tile {tile}") },
        );
        ui.label(widgets::code(land.palette().describe(Value::Cell(cell)), theme::GREEN));
    });
    match (spot, land.palette().meaning(cell)) {
        (Some(spot), _) if spot.ground == Ground::Open => {
            ui.label(format!("A pile of {}", counted(spot.rocks, "rock")));
            if let Some(workshop) = spot.workshop {
                ui.label(format!("The {}. {}", workshop.name(), workshop.summary()));
            }
        }
        (None, _) if cave.is_some() => drop(ui.weak("Scenery: dwarves keep to the row y = 0.")),
        (None, meaning) if meaning.blocks() => drop(ui.label("In the way")),
        (_, Meaning::Decoration) => {}
        (_, meaning) => drop(ui.label(meaning.to_string())),
    }
    let occupants = occupants(simulation, tile);
    for &order in occupants.iter().take(MOST_LISTED) {
        if let Some(dwarf) = cave.and_then(|cave| cave.dwarf(order)) {
            ui.label(format!(
                "Dwarf {} carries {}, {}",
                dwarf.id,
                dwarf.load,
                super::dwarves::state(&dwarf)
            ));
        } else if let Some(yard) = simulation.sokolang() {
            let who = match yard.crate_at(tile) {
                Some((_, letter)) if letter.is_read_only() => format!("Crate {letter}, read-only"),
                Some((_, letter)) => format!("Crate {letter}"),
                None => "The player".into(),
            };
            let stack = yard.stack(yard.stack_of(order));
            let more = if stack.len() > MOST_LISTED { ", …" } else { "" };
            ui.label(format!(
                "{who}: [{}{more}]",
                Vec::from_iter(stack.take(MOST_LISTED).map(|value| value.to_string())).join(", ")
            ));
        }
    }
    if occupants.len() > MOST_LISTED {
        ui.weak(format!("and {} more", occupants.len() - MOST_LISTED));
    }
}

/// The stops that can be set on the inspected tile.
pub fn show_actions(ui: &mut Ui, run: &mut Run) {
    let Some(tile) = run.inspected else { return };
    let simulation = run.simulation();
    ui.with_layout(Layout::top_down(Align::Min), |ui| show(ui, simulation, tile));
    ui.separator();
    let in_cave = simulation.armok().is_some() && tile.y == 0 && tile.x >= 0;
    let mut stops =
        Vec::from_iter((in_cave || simulation.sokolang().is_some()).then_some(Stop::Tile(tile)));
    stops.extend(in_cave.then_some(Stop::Pile(tile.x)));
    let watch = |order| {
        simulation.sokolang().map_or(Stop::Load(order), |yard| Stop::Top(yard.stack_of(order)))
    };
    stops.extend(occupants(simulation, tile).into_iter().take(3).map(watch));
    for stop in stops {
        let verb = if stop == Stop::Tile(tile) { "Break on" } else { "Watch" };
        if ui
            .checkbox(
                &mut run.stops.contains(&stop),
                format!("{verb} {}", stop.describe(run.simulation())),
            )
            .clicked()
        {
            run.toggle_stop(stop);
        }
    }
}
