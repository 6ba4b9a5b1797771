//! The layout of a small screen: the world, and one panel at a time.

use bevy::prelude::*;
use bevy_egui::egui::{self, Ui, UiBuilder};

use crate::{
    game::{
        lifecycle::reset_on_open,
        stage::WORLD_PANEL,
        widgets::{self, Panels, Purpose, device::FINGER, show_panel, theme},
    },
    workspace::{Mode, Project},
};

const PROGRAM_PANEL: &str = "Program";
const BRIEF_PANEL: &str = "Challenge";
/// The least width of the world's side, which has a bar of seven buttons.
const LEAST_WORLD_WIDTH: f32 = 7.0 * (FINGER + 1.0);
/// The height of an editor of three lines, with the largest keypad.
const ROOM_TO_WRITE: f32 = 280.0;
const ROOM_TO_WALK: f32 = 110.0;

pub(super) fn plugin(app: &mut App) {
    app.add_plugins(reset_on_open::<Front>);
}

/// Which panel a small screen shows.
#[derive(Resource, Default)]
pub(super) struct Front {
    /// `None` for the one that it starts with.
    panel: Option<&'static str>,
    has_shown_brief: bool,
}

impl Front {
    /// Whether it is a panel among tabs. A challenge's program and its brief stand alone.
    pub fn has_tabs(&self, project: &Project) -> bool {
        let stands_alone = |name| [PROGRAM_PANEL, BRIEF_PANEL].contains(&name);
        project.mode() != Mode::Solve || !self.panel.is_none_or(stands_alone)
    }

    /// A challenge's two buttons, from the right. Each shows its panels, or the program again.
    pub fn show_buttons(&mut self, ui: &mut Ui, project: &Project, panels: &Panels) {
        let is_debugging = self.has_tabs(project);
        if ui.add(egui::Button::new("Debug").selected(is_debugging)).clicked() {
            let first = tabs(panels, Purpose::of(project)).into_iter().next();
            self.panel = first.filter(|_| !is_debugging);
        }
        let is_reading = self.panel == Some(BRIEF_PANEL);
        let button = if self.has_shown_brief || project.activity().is_sokoban_level() {
            egui::Button::new("Brief").selected(is_reading)
        } else {
            widgets::primary("Brief")
        };
        if ui.add(button).clicked() {
            self.panel = (!is_reading).then_some(BRIEF_PANEL);
            self.has_shown_brief = true;
        }
    }
}

fn tabs(panels: &Panels, purpose: Purpose) -> Vec<&'static str> {
    let mut names = panels.all_for(purpose);
    if purpose.mode == Mode::Solve {
        names.retain(|&name| name != PROGRAM_PANEL && name != BRIEF_PANEL);
    }
    names
}

/// Whether the panel stands beside the world, and not below it.
pub(super) fn is_sideways(ui: &Ui) -> bool {
    ui.ctx().content_rect().aspect_ratio() > 1.2
}

/// Takes the right side of `ui`, or its foot.
pub(super) fn show_front(world: &mut World, ui: &mut Ui) {
    let free = ui.available_rect_before_wrap().size();
    let is_walk = world.resource::<Project>().activity().is_sokoban_level()
        && world.resource::<Front>().panel.is_none();
    let place = if is_sideways(ui) {
        let share = if is_walk { 0.0 } else { 0.47 };
        let least = if is_walk { 6.0 } else { 8.0 } * FINGER + 8.0;
        egui::Panel::right("front")
            .exact_size((free.x * share).max(least).min(free.x - LEAST_WORLD_WIDTH))
    } else if is_walk {
        egui::Panel::bottom("front").exact_size(ROOM_TO_WALK)
    } else {
        egui::Panel::bottom("front")
            .exact_size((free.y * 0.54).max(ROOM_TO_WRITE).min(free.y - 90.0))
    };
    let frame = egui::Frame::new().fill(theme::INK).inner_margin(4);
    place.frame(frame).resizable(false).show_separator_line(false).show(ui, |ui| {
        let name = choose_panel(world, ui);
        let has_pad = name == PROGRAM_PANEL;
        let room = ui
            .available_rect_before_wrap()
            .shrink2(egui::vec2(if has_pad { 0.0 } else { 4.0 }, 0.0));
        show_panel(world, &mut ui.new_child(UiBuilder::new().id_salt(name).max_rect(room)), name);
    });
}

/// Shows the tabs or the way back to the program, and gives the name of the panel to show.
fn choose_panel(world: &mut World, ui: &mut Ui) -> &'static str {
    if let Some(wanted) =
        world.resource_mut::<Panels>().wanted.take().filter(|&name| name != WORLD_PANEL)
    {
        world.resource_mut::<Front>().panel = Some(wanted);
    }
    world.resource_scope(|world, mut front: Mut<Front>| {
        let project = world.resource::<Project>();
        if !front.has_tabs(project) {
            if front.panel == Some(BRIEF_PANEL) {
                show_way_back(ui, &mut front);
            }
            return front.panel.unwrap_or(PROGRAM_PANEL);
        }
        let names = tabs(world.resource(), Purpose::of(project));
        let shown = front.panel.or(names.first().copied()).unwrap_or_default();
        widgets::sliding_row(ui, |ui| {
            for name in names {
                if ui.selectable_label(name == shown, name).clicked() {
                    front.panel = Some(name);
                }
            }
        });
        shown
    })
}

fn show_way_back(ui: &mut Ui, front: &mut Front) {
    let foot = egui::Panel::bottom("way back").frame(egui::Frame::new().inner_margin(2));
    foot.show_separator_line(false).show(ui, |ui| {
        let size = [ui.available_width(), ui.spacing().interact_size.y];
        if ui.add_sized(size, widgets::primary("To the program")).clicked() {
            front.panel = None;
        }
    });
}
