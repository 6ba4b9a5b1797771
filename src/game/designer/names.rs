//! The form for the names that a scenario adds to the palette.

use bevy::prelude::*;
use bevy_egui::egui::{self, Ui};

use super::{
    pixels::PixelEditor,
    swatches::{self, Swatches},
};
use crate::{
    game::{
        documents::{AskForFile, FilePurpose, views},
        lifecycle::reset_on_open,
        widgets::{self, AddPanels, Area, Panel, Purpose, fields, typing},
    },
    lang::{Language, WorkshopKind},
    scenario::{Document, sprite_names},
    scene::picture_of_name,
    terrain::{
        Colour, Entry, Hazard, Kind, Look, Meaning, Palette,
        syntax::{names_in_cells, renamed},
    },
    workspace::{Mode, Project},
};

pub const NAMES_PANEL: &str = "Names";
const MOST_SHOWN: usize = 400;

const MEANINGS: [Meaning; 9] = [
    Meaning::Decoration,
    Meaning::Solid,
    Meaning::Minable(64),
    Meaning::Pile(1),
    Meaning::Deadly(Hazard::Magma),
    Meaning::Deadly(Hazard::Water),
    Meaning::Workshop(WorkshopKind::Trader),
    Meaning::Mark,
    Meaning::Crate('A'),
];

pub(super) fn plugin(app: &mut App) {
    let area = |purpose: Purpose| purpose.only_in(Mode::Design, Area::Side);
    app.add_plugins(reset_on_open::<Naming>);
    app.add_panel(Panel { name: NAMES_PANEL, area, rank: 45, scrolls: true }, show);
}

/// Which of the scenario's names is in the form.
#[derive(Resource, Default)]
pub struct Naming {
    index: usize,
    pixels: PixelEditor,
}

impl Naming {
    /// Gives the scenario one more name, and puts that in the form.
    pub fn add(&mut self, own: &mut Vec<Entry>) {
        let mut names = (1..).map(|number| format!("thing {number}"));
        let name = names.find(|name| flaw_of(name, own).is_none()).unwrap_or_default();
        *self = Self { index: own.len(), ..default() };
        own.push(Entry { name, ..default() });
    }
}

fn show(
    InMut(ui): InMut<Ui>,
    mut commands: Commands,
    mut project: ResMut<Project>,
    mut naming: ResMut<Naming>,
    mut swatches: ResMut<Swatches>,
) {
    swatches.follow(project.scenario().world.palette());
    ui.add_space(2.0);
    project.edit(typing::burst(ui), |project, draft| {
        let own = &mut draft.document.palette;
        ui.horizontal_wrapped(|ui| {
            for (index, entry) in own.iter().enumerate().take(MOST_SHOWN) {
                let swatch =
                    swatches::button(ui, &format!("Edit {}", entry.name), index == naming.index);
                swatches.paint_name(ui, &entry.name, swatch.rect);
                if swatch.on_hover_text(&entry.name).clicked() {
                    *naming = Naming { index, ..default() };
                }
            }
            if ui.button("Add a name").clicked() {
                naming.add(own);
            }
        });
        match own.len().checked_sub(1) {
            Some(last) => {
                naming.index = naming.index.min(last);
                show_form(ui, &mut naming, project, &mut draft.document, &mut commands);
            }
            None => widgets::hint(
                ui,
                "A name of your own, such as a heap of 48 rocks, is painted like any other.",
            ),
        }
    });
    views::show_problems(ui, &project);
}

fn show_form(
    ui: &mut Ui,
    naming: &mut Naming,
    project: &Project,
    document: &mut Document,
    commands: &mut Commands,
) {
    let index = naming.index;
    fields::row(ui, "Name", |ui| show_name(ui, index, document));
    let language = project.language();
    let entry = &mut document.palette[index];
    fields::group(ui, "It is", |ui| {
        ui.radio_value(&mut entry.kind, Kind::Entity, "a thing on the ground");
        ui.radio_value(&mut entry.kind, Kind::Terrain, "ground");
    });
    fields::group(ui, "Meaning", |ui| show_meaning(ui, &mut entry.meaning, language));
    fields::group(ui, "Look", |ui| {
        show_sprite_choice(ui, &mut entry.look);
        if widgets::button(ui, "Use an image…", "A PNG file, which is scaled to 16 by 16") {
            commands.trigger(AskForFile(FilePurpose::LoadImage(index)));
        }
        if let Some(tint) =
            fields::optional(ui, "tint", &mut entry.tint, Colour([0xff, 0xd0, 0x40]))
        {
            ui.color_edit_button_srgb(&mut tint.0);
        }
    });
    let is_drawn_by_rules = matches!(entry.meaning, Meaning::Pile(_) | Meaning::Workshop(_));
    show_pixels(ui, &mut naming.pixels, project, entry);
    if is_drawn_by_rules && language == Language::Armok {
        widgets::hint(ui, "In the dwarves' own row, piles and workshops keep their usual look.");
    }

    let name = &document.palette[index].name;
    let mut worlds = document.world.iter().chain(document.worlds.values());
    let is_used = worlds.any(|text| names_in_cells(text).any(|span| text[span.range()] == *name));
    let remove = ui.add_enabled(!is_used, egui::Button::new("Remove this name"));
    if remove.on_disabled_hover_text("The world still uses it").clicked() {
        document.palette.remove(index);
    }
}

/// Each keystroke changes the name in the world too, as long as the text can be a name.
fn show_name(ui: &mut Ui, index: usize, document: &mut Document) -> egui::Response {
    let old = document.palette[index].name.clone();
    let (field, new) =
        fields::parsed(ui, old.clone(), |typed| match flaw_of(typed.trim(), &document.palette) {
            Some(flaw) if typed.trim() != old => Err(flaw),
            _ => Ok(typed.trim().to_owned()),
        });
    if let Some(new) = new {
        for text in document.world.iter_mut().chain(document.worlds.values_mut()) {
            *text = renamed(text, &old, &new);
        }
        document.palette[index].name = new;
    }
    field
}

/// Why `name` can't be added to the built-in names and the scenario's `own`.
fn flaw_of(name: &str, own: &[Entry]) -> Option<String> {
    // In a cell these characters would start a tag or a comment.
    if name.contains([':', '/']) {
        return Some("A name can't hold `:` or `/`.".into());
    }
    let mut palette = Palette::clone(&Palette::built_in());
    match palette.declare(Entry { name: name.into(), ..default() }) {
        Ok(true) if own.iter().all(|entry| entry.name != name) => None,
        Ok(_) => Some(format!("The name `{name}` is taken.")),
        Err(cause) => Some(crate::source::sentence(&cause) + "."),
    }
}

fn name_of(meaning: Meaning) -> &'static str {
    match meaning {
        Meaning::Decoration => "decoration",
        Meaning::Solid => "solid",
        Meaning::Minable(_) => "rock to mine",
        Meaning::Pile(_) => "a pile of rocks",
        Meaning::Deadly(Hazard::Magma) => "burns like magma",
        Meaning::Deadly(Hazard::Water) => "drowns like water",
        Meaning::Workshop(_) => "a workshop",
        Meaning::Mark => "a Sokolang mark",
        Meaning::Crate(_) => "a Sokolang crate",
    }
}

fn is_of_use(meaning: Meaning, language: Language) -> bool {
    match meaning {
        Meaning::Decoration | Meaning::Solid | Meaning::Deadly(_) => true,
        Meaning::Minable(_) | Meaning::Pile(_) | Meaning::Workshop(_) => {
            language == Language::Armok
        }
        Meaning::Mark | Meaning::Crate(_) => language == Language::Sokolang,
    }
}

fn show_meaning(ui: &mut Ui, meaning: &mut Meaning, language: Language) {
    let present = *meaning;
    let all =
        MEANINGS.map(|usual| if name_of(usual) == name_of(present) { present } else { usual });
    let offered = all.into_iter().filter(|&meaning| is_of_use(meaning, language));
    fields::choice(ui, meaning, offered, |meaning| name_of(meaning).into());
    match meaning {
        Meaning::Minable(rocks) | Meaning::Pile(rocks) => {
            if fields::number(ui, "rocks: ", rocks).changed() {
                *rocks = (*rocks).max(0);
            }
        }
        Meaning::Workshop(kind) => {
            fields::choice(ui, kind, WorkshopKind::ALL.iter().copied(), |kind| kind.name().into());
        }
        Meaning::Crate(letter) => {
            fields::choice(ui, letter, ('A'..='Z').chain('a'..='z'), String::from)
        }
        Meaning::Decoration | Meaning::Solid | Meaning::Deadly(_) | Meaning::Mark => {}
    }
}

fn show_sprite_choice(ui: &mut Ui, look: &mut Option<Look>) {
    const USUAL: &str = "that of its meaning";
    let shown = match look {
        None => USUAL.to_owned(),
        Some(Look::Sprite(name) | Look::Image(name)) => name.clone(),
        Some(Look::Pixels(_)) => "its own pixels".to_owned(),
    };
    fields::drop_down(ui, shown, |ui| {
        ui.selectable_value(look, None, USUAL);
        widgets::set_dialog_width(ui, 330.0);
        ui.horizontal_wrapped(|ui| {
            for name in sprite_names() {
                let offered = Some(Look::Sprite(name.clone()));
                let swatch = swatches::button(ui, &name, *look == offered);
                swatches::paint_sprite(ui, &name, swatch.rect);
                if swatch.on_hover_text(name).clicked() {
                    *look = offered;
                }
            }
        });
    });
}

/// Drawing starts from whatever look the name has, and gives it pixels of its own.
fn show_pixels(ui: &mut Ui, editor: &mut PixelEditor, project: &Project, entry: &mut Entry) {
    let palette = project.scenario().world.palette();
    // The applied palette has image files read. It lacks a name that is new in this frame.
    let applied = palette.id(&entry.name).map_or(&*entry, |id| palette.entry(id));
    let shown = if matches!(entry.look, Some(Look::Image(_))) { applied } else { &*entry };
    if matches!(&shown.look, Some(Look::Sprite(name)) if !sprite_names().contains(name)) {
        return;
    }
    let pixels = shown.look.as_ref().and_then(Look::pixels);
    let pixels =
        pixels.unwrap_or_else(|| picture_of_name(&Entry { tint: None, ..shown.clone() }).pixels);
    if let Some(drawn) = editor.show(ui, pixels) {
        entry.look = Some(Look::of_pixels(&drawn));
    }
}
