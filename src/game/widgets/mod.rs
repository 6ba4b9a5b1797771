//! The theme, the code editor, small controls and the register of panels. It knows nothing of runs.

pub mod art;
pub mod code;
mod controls;
pub mod device;
pub mod fields;
mod keyboard;
pub mod keypad;
mod menus;
#[cfg(any(test, target_family = "wasm"))]
pub mod on_screen;
mod panels;
pub mod theme;
pub mod typing;

pub use self::{
    controls::*,
    menus::{keep_menu_open, menu, tabs},
    panels::{AddPanels, Area, Panel, Panels, Purpose, Slot, fill_slot, run_part, show_panel},
};
pub(super) use self::{keyboard::plugin as keyboard_plugin, panels::plugin};
