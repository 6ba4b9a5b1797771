//! The overlay that lists the keys, and the settings menu beside its button.

use bevy::{ecs::system::SystemParam, prelude::*};
use bevy_egui::egui::{self, Key, Modifiers, Ui};

use crate::{
    game::{
        sound,
        widgets::{self, AddPanels, Slot, device, theme, typing},
    },
    workspace::{Settings, Store},
};

const KEYS: [(&str, &[(&str, &str)]); 5] = [
    (
        "The run",
        &[
            ("Space", "play or pause"),
            ("Right, Left", "one turn on, or back"),
            ("Home", "to the start"),
            ("End", "to the end, or 10,000 turns on"),
            ("Shift+Left", "back to a breakpoint"),
            ("Up, Down", "faster, slower"),
            ("R", "restart"),
            ("Esc", "stop, and select nothing"),
        ],
    ),
    (
        "The window",
        &[
            ("Ctrl+O", "open a file"),
            ("Ctrl+V", "open a copied link"),
            ("Ctrl+plus, minus", "larger, smaller panels"),
            ("F1", "this help"),
            ("drag a tab", "move or split a panel"),
        ],
    ),
    (
        "The editor",
        &[
            ("Ctrl+Enter", "apply and play"),
            ("Ctrl+S", "save"),
            ("Ctrl+Z, Ctrl+Y", "undo, redo"),
            ("F8", "go to the order at the cursor"),
            ("Ctrl+Up, Down", "one more or fewer of an order"),
            ("F9, right click", "breakpoint on an order"),
            ("Esc", "give the keys back to the run"),
        ],
    ),
    (
        "The world",
        &[
            ("drag", "pan"),
            ("wheel, pinch", "zoom"),
            ("click", "select somebody, or a tile"),
            ("right click", "breakpoints and watches"),
            ("F", "follow the selection, or frame all"),
        ],
    ),
    (
        "The level editor",
        &[
            ("B, U, E", "brush, rectangle, eraser"),
            ("I, V", "picker, no tool"),
            ("right drag", "pan with a tool in hand"),
            ("T", "play it, and come back"),
        ],
    ),
];

const GESTURES: [(&str, &[(&str, &str)]); 3] = [
    (
        "The world",
        &[
            ("drag", "pan"),
            ("pinch", "zoom"),
            ("tap", "select somebody, or a tile"),
            ("long press", "breakpoints and watches"),
        ],
    ),
    (
        "The program",
        &[
            ("hold a key", "repeat it"),
            ("tap", "put the cursor there"),
            ("long press", "breakpoint on an order"),
        ],
    ),
    (
        "Sokoban",
        &[("swipe", "move"), ("tap", "walk to a free tile"), ("two fingers", "pan and zoom")],
    ),
];

pub(super) fn plugin(app: &mut App) {
    app.add_to_slot(Slot::Overlays, take_keys).add_dialog::<Help, _>(show);
    app.add_to_slot(Slot::GalleryButtons, |InMut(ui): InMut<Ui>, mut buttons: Buttons| {
        buttons.show(ui, |_| {});
    });
}

/// This resource exists while the list of keys is shown.
#[derive(Resource)]
struct Help;

/// The two buttons that both screens have.
#[derive(SystemParam)]
pub(super) struct Buttons<'w, 's> {
    commands: Commands<'w, 's>,
    settings: ResMut<'w, Settings>,
    store: Res<'w, Store>,
}

impl Buttons<'_, '_> {
    pub fn show(&mut self, ui: &mut Ui, more_settings: impl FnOnce(&mut Ui)) {
        let symbol = if egui::containers::menu::is_in_menu(ui) { "Help" } else { "?" };
        if widgets::add_named(ui, widgets::square(ui, symbol), "Help", "F1") {
            self.commands.insert_resource(Help);
        }
        widgets::menu(ui, "View", |ui| {
            ui.weak("Size of the panels");
            for scale in Settings::SCALES {
                let name = format!("{:.0}%", scale * 100.0);
                if ui.selectable_label(self.settings.ui_scale == scale, name).clicked() {
                    self.set_scale(scale);
                }
            }
            let mut has_less_motion = self.settings.has_less_motion();
            if ui.checkbox(&mut has_less_motion, "Less motion").changed() {
                self.settings
                    .change(&self.store, |settings| settings.less_motion = Some(has_less_motion));
            }
            sound::show_volume(ui, &mut self.commands, &mut self.settings, &self.store);
            more_settings(ui);
        });
    }

    fn set_scale(&mut self, scale: f32) {
        self.settings.change(&self.store, |settings| settings.ui_scale = scale);
    }
}

fn take_keys(InMut(ui): InMut<Ui>, mut buttons: Buttons, help: Option<Res<Help>>) {
    let pressed = |key| ui.input_mut(|input| input.consume_key(Modifiers::COMMAND, key));
    if help.is_none() && typing::take_key(ui, Key::F1) {
        buttons.commands.insert_resource(Help);
    }
    let mut scales = Settings::SCALES.into_iter();
    let now = buttons.settings.ui_scale;
    if pressed(Key::Plus) || pressed(Key::Equals) {
        buttons.set_scale(scales.find(|&scale| scale > now).unwrap_or(now));
    } else if pressed(Key::Minus) {
        buttons.set_scale(scales.rfind(|&scale| scale < now).unwrap_or(now));
    }
}

fn show(InMut(ui): InMut<Ui>) -> bool {
    const CREDIT: &str = "The Reference panel explains the languages. Armok is by Frib, Sokolang by \
        FLeckami, and the world DSL by the Swarm project.";
    let title = if device::has_keys(ui) { "Keys" } else { "Gestures" };
    let is_closed = widgets::dialog(ui, title, theme::PARCHMENT, 760.0, |ui| {
        if device::is_touch(ui) {
            show_table(ui, &GESTURES);
        }
        if device::has_keys(ui) {
            show_table(ui, &KEYS);
        }
        ui.add_space(8.0);
        widgets::hint(ui, CREDIT);
        widgets::answers::<()>(ui, [("Close", None)]);
    });
    is_closed || typing::take_key(ui, Key::F1)
}

fn show_table(ui: &mut Ui, table: &[(&str, &[(&str, &str)])]) {
    let column_count = if device::is_narrow_screen(ui) { 1 } else { 2 };
    ui.columns(column_count, |columns| {
        for (index, &(title, keys)) in table.iter().enumerate() {
            let ui = &mut columns[index * column_count / table.len()];
            widgets::section(ui, title);
            let grid =
                egui::Grid::new((title, table.len())).min_col_width(100.0).min_row_height(24.0);
            grid.spacing([6.0, 0.0]).show(ui, |ui| {
                for &(key, effect) in keys {
                    ui.label(widgets::code(device::worded(ui, key), theme::TEAL));
                    ui.label(effect);
                    ui.end_row();
                }
            });
        }
    });
}
