//! Where the panels are until the user moves them. That follows the room that there is.

use bevy_egui::egui::{self, Ui};
use egui_dock::{DockState, NodeIndex};

use crate::{
    game::widgets::{Area, Panels, Purpose, device},
    lang::Language,
    workspace::Mode,
};

/// More would add nothing to a line of a program.
const WIDEST_SIDE: f32 = 760.0;
/// With less than this below the world, the panels there share one row of tabs.
const WIDTH_FOR_TWO: f32 = 720.0;

/// What the dock has to work with.
#[derive(Clone, Copy, PartialEq)]
pub struct Room {
    size: egui::Vec2,
    /// What the program needs, with its tab, its buttons and its keypad.
    least_for_program: egui::Vec2,
    /// What a panel below the world needs for its tabs and two rows.
    least_below: f32,
}

impl Room {
    pub fn in_ui(ui: &Ui) -> Self {
        let least = if device::is_touch(ui) { [372.0, 490.0] } else { [320.0, 380.0] };
        let least_below = 3.0 * ui.spacing().interact_size.y + 60.0;
        Self { size: ui.available_size(), least_for_program: least.into(), least_below }
    }
}

fn names(panels: &Panels, purpose: Purpose, areas: &[Area]) -> Vec<String> {
    areas.iter().flat_map(|&area| panels.names_in(area, purpose)).map(String::from).collect()
}

/// The program has a whole column, or on an upright screen the larger part of the lower half.
pub fn usual_layout(panels: &Panels, purpose: Purpose, room: Room) -> DockState<String> {
    let Room { size, least_for_program: least, .. } = room;
    let names = |areas: &[Area]| names(panels, purpose, areas);
    let (side, below) = (names(&[Area::Side]), names(&[Area::BelowLeft, Area::BelowRight]));
    let mut dock = DockState::new(names(&[Area::Centre]));
    let tree = dock.main_surface_mut();
    if size.x < size.y {
        let world_share =
            if purpose.is_sokoban { 0.65 } else { (1.0 - least.y / size.y).min(0.45) };
        let [_, lower] = tree.split_below(NodeIndex::root(), world_share.max(0.25), side);
        tree.split_right(lower, (least.x / size.x).max(0.55), below);
        return dock;
    }
    // A Sokoban level is played in the world, so that has the whole height.
    let side_share = if purpose.is_sokoban { 0.26 } else { 0.35 };
    let side_width = (size.x * side_share).clamp(least.x, WIDEST_SIDE);
    let [world, side] = tree.split_left(NodeIndex::root(), side_width / size.x, side);
    let world_share = match (purpose.mode, purpose.language) {
        (Mode::Design, _) => 0.66,
        (Mode::Solve, Language::Armok) => 0.48,
        (Mode::Solve | Mode::Watch, _) => 0.58,
    };
    let world_share = f32::min(world_share, 1.0 - room.least_below / size.y).max(0.3);
    if purpose.is_sokoban {
        tree.split_above(side, (1.0 - 0.55 * least.y / size.y).clamp(0.3, 0.6), below);
    } else if size.x - side_width < WIDTH_FOR_TWO {
        tree.split_below(world, world_share, below);
    } else {
        let [_, left] = tree.split_below(world, world_share, names(&[Area::BelowLeft]));
        tree.split_right(left, 0.52, names(&[Area::BelowRight]));
    }
    dock
}

/// The one layout that releases up to 28b79d5 had for any room. They stored it at a click on a
/// tab, so a stored layout like this is none that the user has arranged.
pub fn earlier_layout(panels: &Panels, purpose: Purpose) -> DockState<String> {
    let (first, second, [side_share, world_share, below_left_share]) = match purpose.mode {
        Mode::Watch => (Area::Side, Area::BelowLeft, [0.32, 0.62, 0.52]),
        Mode::Solve if purpose.is_sokoban => (Area::BelowLeft, Area::Side, [0.22, 0.74, 0.6]),
        Mode::Solve => (Area::BelowLeft, Area::Side, [0.29, 0.56, 0.54]),
        Mode::Design => (Area::Side, Area::BelowLeft, [0.38, 0.66, 0.5]),
    };
    let names = |area| names(panels, purpose, &[area]);
    let mut dock = DockState::new(names(Area::Centre));
    let tree = dock.main_surface_mut();
    let [world, _] = tree.split_left(NodeIndex::root(), side_share, names(first));
    let [_, below] = tree.split_below(world, world_share, names(second));
    tree.split_right(below, below_left_share, names(Area::BelowRight));
    dock
}
