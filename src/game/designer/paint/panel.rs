//! The panel with the tools, and with all that can be painted.

use bevy::prelude::*;
use bevy_egui::egui::{self, Ui};

use super::toolbox::{PAINT_PANEL, Tool, Toolbox};
use crate::{
    debug::ManualPlay,
    game::{
        designer::{
            goals,
            names::{self, Naming},
            pointing::Pointing,
            swatches::{self, Swatches},
        },
        stage::Lens,
        widgets::{self, AddPanels, Area, Panel, Panels, Purpose, Slot, fields, theme, typing},
    },
    lang::{
        Language,
        sokolang::{Letter, Square},
    },
    scenario::Brush,
    terrain::{Entry, Kind, Meaning, Palette},
    workspace::{Burst, Mode, Project},
};

const MOST_OWN_NAMES: usize = 400;
/// In a lower panel, the tools scroll with the swatches.
const ROOM_FOR_FIXED_TOOLS: f32 = 320.0;

pub(super) fn plugin(app: &mut App) {
    let area =
        |purpose: Purpose| (purpose.mode == Mode::Design || purpose.has_map).then_some(Area::Side);
    app.add_panel(Panel { name: PAINT_PANEL, area, rank: 30, scrolls: false }, show);
    app.add_to_slot(Slot::Keys, take_keys);
}

fn take_keys(InMut(ui): InMut<Ui>, mut toolbox: ResMut<Toolbox>, manual_play: Res<ManualPlay>) {
    let is_typing = !typing::are_keys_free(ui);
    if is_typing || manual_play.is_driving || !toolbox.is_in_sight(ui) {
        return;
    }
    for &tool in Tool::all_in(Mode::Design) {
        if tool.key().is_some_and(|key| typing::take_key(ui, key)) {
            toolbox.take_up(tool);
        }
    }
}

fn show(
    InMut(ui): InMut<Ui>,
    mut project: ResMut<Project>,
    mut toolbox: ResMut<Toolbox>,
    mut swatches: ResMut<Swatches>,
    mut pointing: ResMut<Pointing>,
    mut naming: ResMut<Naming>,
    mut panels: ResMut<Panels>,
    lens: Res<Lens>,
) {
    toolbox.note_seen(ui);
    swatches.follow(project.scenario().world.palette());
    let mode = project.mode();
    let show_head = |ui: &mut Ui, toolbox: &mut Toolbox, swatches: &mut Swatches| {
        show_tools(ui, toolbox, mode);
        if toolbox.tool != Tool::Goal {
            show_brush(ui, &toolbox.brush, swatches, &lens);
        }
    };
    let is_low = ui.available_height() < ROOM_FOR_FIXED_TOOLS;
    if !is_low {
        show_head(ui, &mut toolbox, &mut swatches);
    }
    widgets::filling_scroll().show(ui, |ui| {
        if is_low {
            show_head(ui, &mut toolbox, &mut swatches);
        }
        if toolbox.tool == Tool::Goal {
            return show_goals(ui, &mut toolbox, &mut project, &mut pointing);
        }
        if project.language() == Language::Sokolang {
            show_squares(ui, &mut toolbox, &mut swatches);
        }
        if project.mode() == Mode::Design {
            show_names(ui, &mut toolbox, &mut swatches, project.language());
            if ui.button("Make a name of your own…").clicked() {
                project.edit(Burst::next(), |_, draft| naming.add(&mut draft.document.palette));
                panels.wanted = Some(names::NAMES_PANEL);
            }
        }
    });
}

fn show_tools(ui: &mut Ui, toolbox: &mut Toolbox, mode: Mode) {
    ui.horizontal_wrapped(|ui| {
        ui.spacing_mut().item_spacing.x = 3.0;
        ui.spacing_mut().button_padding.x = 6.0;
        for &tool in Tool::all_in(mode) {
            let button = egui::Button::new(tool.name()).selected(toolbox.tool == tool);
            if widgets::add_named(ui, button, tool.name(), tool.key().map_or("", |key| key.name()))
            {
                toolbox.take_up(tool);
            }
        }
    });
}

/// The advice takes one line whatever it says, so that the swatches stay under the pointer.
pub fn show_advice(InMut(ui): InMut<Ui>, toolbox: Res<Toolbox>, project: Res<Project>) {
    let advice = toolbox.tool.advice(ui);
    let (text, colour) = match (project.problems().first_error(), toolbox.note) {
        (Some(error), _) => (error.message.as_str(), theme::RED),
        (None, Some(note)) => (note, theme::ORANGE),
        (None, None) => (advice.as_str(), theme::ASH),
    };
    widgets::line(ui, egui::RichText::new(text).color(colour));
}

fn show_brush(ui: &mut Ui, brush: &Brush, swatches: &mut Swatches, lens: &Lens) {
    theme::card().inner_margin(4).show(ui, |ui| {
        ui.horizontal(|ui| {
            let (rect, _) = ui.allocate_exact_size(egui::Vec2::splat(32.0), egui::Sense::hover());
            brush.paint(ui, swatches, rect);
            ui.with_layout(egui::Layout::right_to_left(egui::Align::Center), |ui| {
                let place = lens.hovered.map(|tile| tile.to_string()).unwrap_or_default();
                ui.label(widgets::code(place, theme::GOLD));
                ui.with_layout(egui::Layout::left_to_right(egui::Align::Center), |ui| {
                    widgets::line(ui, describe(brush, &swatches.palette));
                });
            });
        });
    });
}

fn describe(brush: &Brush, palette: &Palette) -> String {
    match brush {
        Brush::Name(name) => match palette.id(name).map(|id| palette.entry(id)) {
            Some(Entry { kind: Kind::Terrain, meaning: Meaning::Decoration, .. }) => {
                format!("{name}: open ground")
            }
            Some(entry) => format!("{name}: {}", entry.meaning),
            None => "Choose something to paint with.".into(),
        },
        Brush::Square(Square::Wall) => "Wall".into(),
        Brush::Square(Square::Floor | Square::Open) => "Floor".into(),
        Brush::Square(Square::Mark) => "Mark".into(),
        Brush::Square(Square::Player | Square::PlayerOnMark) => "Player".into(),
        Brush::Square(Square::CrateOnMark) => "Crate on a mark".into(),
        Brush::Square(Square::Crate(letter)) if letter.is_read_only() => {
            format!("Read-only crate {letter}")
        }
        Brush::Square(Square::Crate(letter)) => format!("Crate {letter}"),
    }
}

fn show_swatch(ui: &mut Ui, toolbox: &mut Toolbox, swatches: &mut Swatches, brush: Brush) {
    let description = describe(&brush, &swatches.palette);
    let swatch = swatches::button(ui, &description, toolbox.brush == brush);
    brush.paint(ui, swatches, swatch.rect);
    if swatch.on_hover_text(description).clicked() {
        toolbox.load(brush);
    }
}

fn show_shelf(ui: &mut Ui, title: &str, fill: impl FnOnce(&mut Ui)) {
    widgets::section(ui, title);
    egui::Frame::new().inner_margin(egui::Margin::symmetric(2, 0)).show(ui, |ui| {
        ui.spacing_mut().item_spacing = egui::vec2(4.0, 4.0);
        ui.horizontal_wrapped(fill);
    });
}

fn show_squares(ui: &mut Ui, toolbox: &mut Toolbox, swatches: &mut Swatches) {
    let id = egui::Id::new("crate letter");
    let mut letter = match toolbox.brush {
        Brush::Square(Square::Crate(letter)) => letter.as_char().to_ascii_uppercase(),
        _ => ui.data(|data| data.get_temp(id)).unwrap_or('A'),
    };
    show_shelf(ui, "Map", |ui| {
        let symbols = ['#', '.', '*', letter, letter.to_ascii_lowercase()];
        for square in symbols.into_iter().filter_map(Square::from_char) {
            show_swatch(ui, toolbox, swatches, Brush::Square(square));
        }
        let before = letter;
        fields::choice(ui, &mut letter, 'A'..='Z', |letter| format!("letter {letter}"));
        let is_read_only =
            matches!(toolbox.brush, Brush::Square(Square::Crate(old)) if old.is_read_only());
        let chosen = Letter::new(if is_read_only { letter.to_ascii_lowercase() } else { letter });
        if let Some(chosen) = chosen
            && letter != before
        {
            toolbox.load(Brush::Square(Square::Crate(chosen)));
        }
    });
    ui.data_mut(|data| data.insert_temp(id, letter));
}

/// The heading under which a built-in name is offered, if it is of use in `language`.
fn shelf_of(entry: &Entry, language: Language) -> Option<&'static str> {
    match (entry.meaning, language) {
        (Meaning::Decoration, _) if entry.kind == Kind::Terrain => Some("Open ground"),
        (Meaning::Decoration, _) => Some("Decoration"),
        (Meaning::Minable(_) | Meaning::Pile(_), Language::Armok) => Some("Rocks"),
        (Meaning::Workshop(_), Language::Armok) => Some("Workshops"),
        (Meaning::Solid | Meaning::Deadly(_) | Meaning::Minable(_), _) => Some("In the way"),
        (Meaning::Pile(_) | Meaning::Workshop(_) | Meaning::Mark | Meaning::Crate(_), _) => None,
    }
}

fn show_names(ui: &mut Ui, toolbox: &mut Toolbox, swatches: &mut Swatches, language: Language) {
    let palette = swatches.palette.clone();
    let (built_in, own) = palette.entries().split_at(Palette::built_in().entries().len());
    let titles = ["Open ground", "Rocks", "In the way", "Workshops", "Decoration"];
    let shelves = titles.map(|title| {
        let is_on_shelf = |entry: &&Entry| shelf_of(entry, language) == Some(title);
        (title, Vec::from_iter(built_in.iter().filter(is_on_shelf)))
    });
    let own = ("Your own", Vec::from_iter(own.iter().take(MOST_OWN_NAMES)));
    for (title, entries) in
        [own].into_iter().chain(shelves).filter(|(_, entries)| !entries.is_empty())
    {
        show_shelf(ui, title, |ui| {
            for entry in entries {
                show_swatch(ui, toolbox, swatches, Brush::Name(entry.name.clone()));
            }
        });
    }
    ui.add_space(6.0);
}

fn show_goals(ui: &mut Ui, toolbox: &mut Toolbox, project: &mut Project, pointing: &mut Pointing) {
    let language = project.language();
    for (index, (name, _)) in goals::about_a_tile(language).enumerate() {
        ui.radio_value(&mut toolbox.goal, index, name);
    }
    widgets::section(ui, "For every case");
    project.edit(typing::burst(ui), |_, draft| {
        goals::show(ui, &mut draft.document.goals, language, pointing)
    });
}
