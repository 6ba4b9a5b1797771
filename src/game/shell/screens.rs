//! What each of the two screens is made of.

use bevy::prelude::*;
use bevy_egui::{
    EguiContext, EguiPlugin, EguiPrimaryContextPass, PrimaryEguiContext,
    egui::{self, Ui},
};

use super::{banner, compact, dock, keys, menu_bar, toasts, transport};
use crate::{
    game::{
        lifecycle::Screen,
        stage::{Lens, WORLD_PANEL},
        widgets::{self, Slot, device, fill_slot, keypad, run_part, show_panel, theme, typing},
    },
    workspace::{Project, Settings, View},
};

pub(super) fn plugin(app: &mut App) {
    app.add_plugins((EguiPlugin::default(), widgets::keyboard_plugin));
    app.add_systems(EguiPrimaryContextPass, draw_in_window);
}

fn draw_in_window(world: &mut World) {
    let mut contexts = world.query_filtered::<&mut EguiContext, With<PrimaryEguiContext>>();
    // The last frame may come after the window is gone.
    let Ok(mut context) = contexts.single_mut(world) else { return };
    let context = context.get_mut().clone();
    let whole = egui::UiBuilder::new()
        .layer_id(egui::LayerId::background())
        .max_rect(context.viewport_rect());
    draw(world, &mut Ui::new(context, "window".into(), whole));
}

/// Covers all but the world's panel, so that the world never shows through a seam between others.
fn around_world(window: egui::Rect, lens: &Lens, pixels_per_point: f32) -> Vec<egui::Shape> {
    let Rect { min, max } = lens.viewport.unwrap_or_default();
    let [min, max] = [min, max].map(|corner| corner / pixels_per_point);
    let sides = [
        window.with_max_x(min.x),
        window.with_min_x(max.x),
        window.with_max_y(min.y),
        window.with_min_y(max.y),
    ];
    sides.map(|side| egui::Shape::rect_filled(side, 0, theme::VOID)).into()
}

/// Draws the present screen.
pub fn draw(world: &mut World, ui: &mut Ui) {
    let settings = world.resource::<Settings>();
    device::follow(ui.ctx());
    let scale = settings.ui_scale.min(device::largest_scale(ui));
    theme::install(ui, scale, settings.has_less_motion());
    keypad::begin_frame(ui);
    typing::clean_pasted_text(ui.ctx());
    typing::follow_bursts(ui.ctx());
    let screen = *world.resource::<State<Screen>>().get();
    let view = world.get_resource::<Project>().map(|project| project.activity().view());
    match screen {
        Screen::Play if view == Some(View::Embedded) => {
            return draw_around_world(world, ui, draw_world_only);
        }
        Screen::Play => draw_around_world(world, ui, draw_with_bars),
        Screen::Gallery => {
            keys::obey(world, ui);
            fill_slot(world, ui, Slot::Gallery);
        }
    }
    fill_slot(world, ui, Slot::Overlays);
    run_part(world, ui, toasts::show);
}

fn draw_around_world(world: &mut World, ui: &mut Ui, draw: fn(&mut World, &mut Ui)) {
    let backdrop = ui.painter().add(egui::Shape::Noop);
    let window = ui.max_rect();
    fill_slot(world, ui, Slot::Keys);
    keys::obey(world, ui);
    draw(world, ui);
    ui.painter().set(backdrop, around_world(window, world.resource(), ui.pixels_per_point()));
}

fn draw_with_bars(world: &mut World, ui: &mut Ui) {
    let has_panels = world.resource::<Project>().activity().view() == View::Panels;
    let is_compact = has_panels && device::is_small_screen(ui);
    // Beside the world, the panel needs all the height that there is.
    if is_compact && compact::is_sideways(ui) {
        compact::show_front(world, ui);
    }
    let frame = bar_frame(ui);
    egui::Panel::top("menu")
        .frame(frame)
        .show(ui, |ui| ui.horizontal(|ui| menu_bar::show(world, ui)));
    run_part(world, ui, banner::show);
    if is_compact && !compact::is_sideways(ui) {
        compact::show_front(world, ui);
    }
    if has_panels && !is_compact {
        draw_play_bar(world, ui);
        dock::show(world, ui);
    } else {
        draw_world_only(world, ui);
    }
    fill_slot(world, ui, Slot::OverPanels);
}

fn draw_world_only(world: &mut World, ui: &mut Ui) {
    draw_play_bar(world, ui);
    let rest = egui::UiBuilder::new().max_rect(ui.available_rect_before_wrap());
    show_panel(world, &mut ui.new_child(rest), WORLD_PANEL);
}

fn draw_play_bar(world: &mut World, ui: &mut Ui) {
    let has_timeline = compact::has_timeline(world, ui);
    let bar = egui::Panel::bottom("transport").frame(bar_frame(ui));
    bar.show(ui, |ui| transport::show(world, ui, has_timeline));
}

fn bar_frame(ui: &Ui) -> egui::Frame {
    if device::is_small_screen(ui) { theme::bar().inner_margin(2) } else { theme::bar() }
}
