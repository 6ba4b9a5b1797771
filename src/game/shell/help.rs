//! The overlay that lists the keys and gestures.

use bevy::prelude::*;
use bevy_egui::egui::{self, Key, Ui};

use super::actions::{Action, OF_PROJECT, tools::Help};
use crate::{
    game::{
        documents::ManualPage,
        widgets::{self, AddPanels, device, theme, typing},
    },
    workspace::Project,
};

/// Those that are no action's, since they work on what is at the cursor or under the pointer.
const IN_PANELS: [(&str, &[(&str, &str)]); 3] = [
    (
        "The editor",
        &[
            ("F8", "go to the order at the cursor"),
            ("Ctrl+Up, Down", "one more or fewer of an order"),
            ("F9, right click", "breakpoint on an order"),
            ("Esc", "give the keys back to the run"),
            ("drag a tab", "move or split a panel"),
        ],
    ),
    (
        "The world",
        &[
            ("drag", "pan"),
            ("wheel, pinch", "zoom"),
            ("click", "select somebody, or a tile"),
            ("right click", "breakpoints and watches"),
            ("Ctrl+V", "open a copied link"),
        ],
    ),
    (
        "The level editor",
        &[
            ("B, U, E", "brush, rectangle, eraser"),
            ("I, V", "picker, no tool"),
            ("right drag", "pan with a tool in hand"),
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

/// Some keys or gestures under a title, each with what it does.
type Section = (&'static str, Vec<(&'static str, String)>);

pub(super) fn plugin(app: &mut App) {
    app.add_dialog::<Help, _>(show);
}

fn show(InMut(ui): InMut<Ui>, mut commands: Commands, project: Option<Res<Project>>) -> bool {
    const CREDIT: &str = "The Reference panel explains the languages. Armok is by Frib, Sokolang by \
        FLeckami, and the world DSL by the Swarm project.";
    let title = if device::has_keys(ui) { "Keys" } else { "Gestures" };
    let is_closed = widgets::dialog(ui, title, theme::PARCHMENT, 760.0, |ui| {
        let as_section = |(title, rows): (_, &[(&'static str, &str)])| -> Section {
            (title, rows.iter().map(|&(key, effect)| (key, effect.into())).collect())
        };
        let mut sections = Vec::new();
        if device::is_touch(ui) {
            sections.extend(GESTURES.map(as_section));
        }
        if device::has_keys(ui) {
            let menus = OF_PROJECT.menus.iter().map(|group| keys_of(group.title, group.actions));
            sections.extend(menus);
            sections
                .push(keys_of("The top bar", &[OF_PROJECT.tools, OF_PROJECT.ways_back].concat()));
            sections.extend(IN_PANELS.map(as_section));
        }
        show_sections(ui, &sections);
        ui.add_space(8.0);
        widgets::hint(ui, CREDIT);
        let page = ManualPage::about(project.as_deref());
        if let Some(page) = widgets::answers(ui, [("Close", None), ("Open the manual", Some(page))])
        {
            commands.queue(page);
        }
    });
    is_closed || typing::take_key(ui, Key::F1)
}

/// Actions that share a key, such as Play and Pause, share a row.
fn keys_of(title: &'static str, actions: &[Action]) -> Section {
    let mut rows: Vec<(&str, String)> = Vec::new();
    for Action { name, keys, .. } in actions.iter().filter(|action| !action.keys.is_empty()) {
        let key = keys.split(", ").next().unwrap_or_default();
        match rows.iter_mut().find(|(other, _)| *other == key) {
            Some((_, names)) => *names += &format!(" / {name}"),
            None => rows.push((key, (*name).into())),
        }
    }
    (title, rows)
}

fn show_sections(ui: &mut Ui, sections: &[Section]) {
    let column_count = if ui.available_width() < 620.0 { 1 } else { 2 };
    ui.columns(column_count, |columns| {
        for (index, (title, rows)) in sections.iter().enumerate() {
            let ui = &mut columns[index * column_count / sections.len()];
            widgets::section(ui, title);
            ui.spacing_mut().interact_size.y = 0.0;
            for (key, effect) in rows {
                ui.horizontal_top(|ui| {
                    let key = format!("{:<15}", device::worded(ui, key));
                    ui.label(widgets::code(key, theme::TEAL));
                    ui.add(egui::Label::new(effect).wrap());
                });
            }
        }
    });
}
