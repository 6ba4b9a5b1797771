//! The layout of a small screen: the world, and one panel at a time.

use bevy::prelude::*;
use bevy_egui::egui::{self, Ui, UiBuilder};

use crate::{
    debug::ManualPlay,
    game::{
        challenge::BRIEF_PANEL,
        debugger::PROGRAM_PANEL,
        lifecycle::reset_on_open,
        stage::WORLD_PANEL,
        widgets::{self, Panels, Purpose, device::FINGER, show_panel, theme},
    },
    workspace::{Mode, Project, View},
};

/// The world's side has a bar of seven buttons if it can, and else of five.
const WORLD_WIDTHS: [f32; 2] = [7.0 * FINGER + 8.0, 5.0 * FINGER + 4.0];
/// What the play bar, the output and a strip of the world need.
const LEAST_ABOVE_PANEL: f32 = 122.0;
/// The height of an editor of 100 points, with the largest keypad.
const ROOM_TO_WRITE: f32 = 312.0;
const ROOM_TO_WALK: f32 = 174.0;
/// An upright screen that is lower than this has the timeline only above other panels.
const ROOM_FOR_TIMELINE: f32 = 600.0;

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
    fn is_program(&self) -> bool {
        self.panel.is_none_or(|name| name == PROGRAM_PANEL)
    }

    /// Whether it is a panel among tabs. A challenge's program and its brief stand alone.
    fn has_tabs(&self, project: &Project) -> bool {
        let stands_alone = |name| [PROGRAM_PANEL, BRIEF_PANEL].contains(&name);
        project.mode() != Mode::Solve || !self.panel.is_none_or(stands_alone)
    }
}

/// A challenge's two buttons, from the right. Each shows its panels, or the program again.
pub(super) fn show_buttons(
    InMut(ui): InMut<Ui>,
    mut front: ResMut<Front>,
    project: Res<Project>,
    panels: Res<Panels>,
) {
    let is_debugging = front.has_tabs(&project);
    if ui.add(widgets::square(ui, "Debug").selected(is_debugging)).clicked() {
        let first = tabs(&panels, Purpose::of(&project)).into_iter().next();
        front.panel = first.filter(|_| !is_debugging);
    }
    let is_reading = front.panel == Some(BRIEF_PANEL);
    let button = if front.has_shown_brief || project.activity().is_sokoban_level() {
        egui::Button::new("Brief").selected(is_reading)
    } else {
        widgets::primary("Brief")
    };
    if ui.add(button.min_size(ui.spacing().interact_size)).clicked() {
        front.panel = (!is_reading).then_some(BRIEF_PANEL);
        front.has_shown_brief = true;
    }
}

/// Whether a small screen has room for the timeline. Who writes a program has more need of that.
pub(super) fn has_timeline(world: &World, ui: &Ui) -> bool {
    let (project, front) = (world.resource::<Project>(), world.resource::<Front>());
    let is_low = !is_sideways(ui) && ui.ctx().content_rect().height() < ROOM_FOR_TIMELINE;
    project.activity().view() != View::Panels
        || (front.has_tabs(project) && !(is_low && front.is_program()))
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
        let [usual, least_world] = WORLD_WIDTHS;
        let width = (free.x * share).min(free.x - usual).max(least);
        egui::Panel::right("front").exact_size(width.min(free.x - least_world))
    } else {
        let front = world.resource::<Front>();
        let row = |is_there| if is_there { ui.spacing().interact_size.y + 5.0 } else { 0.0 };
        let tabs = row(front.has_tabs(world.resource()));
        // By hand the keypad has one row, and the world is what is looked at.
        let is_driving = world.resource::<ManualPlay>().is_driving && front.is_program();
        let height = match is_walk || is_driving {
            true => ROOM_TO_WALK + tabs,
            false => (free.y * 0.54).max(ROOM_TO_WRITE + tabs),
        };
        let most = free.y - LEAST_ABOVE_PANEL - row(has_timeline(world, ui));
        egui::Panel::bottom("front").exact_size(height.min(most))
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
        if let Some(chosen) =
            widgets::tabs(ui, &names, names.iter().position(|&name| name == shown))
        {
            front.panel = Some(names[chosen]);
        }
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
