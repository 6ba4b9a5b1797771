//! The frame around the panels: theme, widgets, bars, dock, dialogs and the gallery.

mod arrangement;
pub mod art;
mod chords;
pub mod code;
mod dialogs;
mod dock;
mod file_names;
mod gallery;
mod gif;
mod help;
mod highlight;
mod keys;
mod menu_bar;
mod shelf;
pub mod theme;
pub mod timeline;
mod toasts;
pub mod transport;
pub mod typing;
pub mod widgets;

use bevy::prelude::*;
use bevy_egui::{
    EguiContext, EguiPlugin, EguiPrimaryContextPass, PrimaryEguiContext,
    egui::{self, Ui},
};

pub use self::{
    dialogs::{Errand, FileErrand},
    dock::{Layout, Tab},
    highlight::Syntax,
    shelf::next_challenge,
};
use super::{panels, screen::Screen, stage::Lens, store::Settings};

pub(super) fn plugin(app: &mut App) {
    app.add_plugins((EguiPlugin::default(), chords::plugin));
    app.add_systems(EguiPrimaryContextPass, draw_in_window);
}

/// What [`draw`] needs, with or without a window.
pub(super) fn state_plugin(app: &mut App) {
    app.add_plugins((dialogs::plugin, dock::plugin, gif::plugin, help::plugin, shelf::plugin));
}

fn draw_in_window(world: &mut World) -> Result {
    let mut contexts = world.query_filtered::<&mut EguiContext, With<PrimaryEguiContext>>();
    // The last frame may come after the window is gone.
    let Ok(mut context) = contexts.single_mut(world) else { return Ok(()) };
    let context = context.get_mut().clone();
    let whole = egui::UiBuilder::new()
        .layer_id(egui::LayerId::background())
        .max_rect(context.viewport_rect());
    draw(world, &mut Ui::new(context, "window".into(), whole));
    Ok(())
}

/// Runs a panel's system. Its resources exist on whichever screen shows it.
pub fn show<Marker>(
    world: &mut World,
    ui: &mut Ui,
    panel: impl IntoSystem<InMut<'static, Ui>, (), Marker> + 'static,
) {
    if let Err(cause) = world.run_system_cached_with(panel, ui) {
        error!("a panel can't be shown: {cause}");
    }
}

/// Covers all but the world's panel, so that the world never shows through a seam between others.
fn around_world(window: egui::Rect, lens: &Lens, pixels_per_point: f32) -> Vec<egui::Shape> {
    let Rect { min, max } = lens.viewport.unwrap_or_default();
    let (min, max) = (min / pixels_per_point, max / pixels_per_point);
    let sides = [
        window.with_max_x(min.x),
        window.with_min_x(max.x),
        window.with_max_y(min.y),
        window.with_min_y(max.y),
    ];
    sides.map(|side| egui::Shape::rect_filled(side, 0, theme::VOID)).into()
}

pub fn draw(world: &mut World, ui: &mut Ui) {
    theme::install(ui, world.resource::<Settings>().ui_scale);
    typing::clean_pasted_text(ui.ctx());
    let screen = *world.resource::<State<Screen>>().get();
    if screen == Screen::Play {
        let backdrop = ui.painter().add(egui::Shape::Noop);
        let window = ui.max_rect();
        show(world, ui, panels::hand::take_moves);
        show(world, ui, keys::obey);
        egui::Panel::top("menu").frame(theme::bar()).show(ui, |ui| show(world, ui, menu_bar::show));
        show(world, ui, menu_bar::show_file_troubles);
        egui::Panel::bottom("transport").frame(theme::bar()).show(ui, |ui| {
            show(world, ui, timeline::show);
            show(world, ui, transport::show);
        });
        dock::show(world, ui);
        ui.painter().set(backdrop, around_world(window, world.resource(), ui.pixels_per_point()));
        show(world, ui, panels::amend::show);
        show(world, ui, panels::result::show);
    } else {
        show(world, ui, gallery::show);
    }
    show(world, ui, dialogs::show);
    show(world, ui, help::show);
    show(world, ui, toasts::show);
}
