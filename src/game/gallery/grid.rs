//! Every scenario as a card with its picture.

use std::{collections::HashMap, path::Path};

use bevy::prelude::{App, Commands, InMut, Res, ResMut};
use bevy_egui::egui::{
    self, Align, Color32, Rect, RichText, Sense, Stroke, StrokeKind, Ui, UiBuilder, Vec2,
    WidgetType, text::LayoutJob, vec2,
};

use super::{
    card::{Card, Contents, PICTURE_SIZE, file_label},
    pack,
    say::SayBox,
    shelf::Shelves,
    welcome,
};
use crate::{
    game::widgets::{self, AddPanels, Slot, art, theme},
    scenario::Measure,
    source::{printable, shortened},
    workspace::{Confinement, Open, Origin, Store},
};

const GAP: f32 = 16.0;

const CAPTION_HEIGHT: f32 = 84.0;
const DESCRIPTION_ROWS: usize = 2;
/// Of a longer shelf, only the rows near the view are laid out and loaded.
const MOST_ALWAYS_LAID_OUT: usize = 40;

pub(super) fn plugin(app: &mut App) {
    app.add_to_slot(Slot::Gallery, show);
}

/// How the cards fill the window's width.
pub struct Grid {
    picture: Vec2,
    columns: usize,
    pub margin: f32,
}

impl Grid {
    pub fn in_ui(ui: &Ui) -> Self {
        let picture = Vec2::from(PICTURE_SIZE.as_vec2().to_array()) * art::crisp(ui, 2.0);
        let pitch = picture.x + GAP;
        let columns = ((ui.available_width() - 32.0 + GAP) / pitch).clamp(1.0, 8.0) as usize;
        let margin = ((ui.available_width() - columns as f32 * pitch + GAP) / 2.0).max(0.0).round();
        Self { picture, columns, margin }
    }
}

fn show(
    InMut(ui): InMut<Ui>,
    mut commands: Commands,
    mut shelves: ResMut<Shelves>,
    reach: Res<Confinement>,
    store: Res<Store>,
    mut say_box: SayBox,
) {
    let Grid { picture, columns, margin } = Grid::in_ui(ui);
    let mut chosen = None;
    let is_unsolved = |card: &&Card| !card.progress.is_solved() && !card.is_unsaved();
    let unsolved: Vec<_> = shelves.cards().filter(is_unsolved).filter_map(file_and_name).collect();
    egui::CentralPanel::no_frame().frame(egui::Frame::new().fill(theme::INK)).show(ui, |ui| {
        egui::ScrollArea::vertical().auto_shrink(false).show(ui, |ui| {
            ui.add_space(GAP);
            let free = ui.available_rect_before_wrap();
            let cards_width = columns as f32 * (picture.x + GAP) - GAP;
            let top = if columns > 1 {
                free.with_min_x(free.left() + margin).with_max_x(free.left() + margin + cards_width)
            } else {
                free.shrink2(vec2(GAP, 0.0))
            };
            let top = UiBuilder::new().max_rect(top);
            chosen = ui
                .scope_builder(top, |ui| welcome::show(ui, &shelves, &mut say_box, reach.0))
                .inner;
            for shelf in &mut shelves.all {
                let is_long = shelf.cards.len() > MOST_ALWAYS_LAID_OUT;
                ui.add_space(GAP);
                ui.horizontal(|ui| {
                    ui.add_space(margin);
                    let heading = art::heading(ui, &shelf.title, theme::GOLD);
                    if std::mem::take(&mut shelf.is_wanted) {
                        ui.scroll_to_rect(heading.rect.expand(GAP), Some(Align::Min));
                    }
                    ui.add_space(8.0);
                    pack::show_button(ui, shelf, &mut commands, &store, reach.0);
                    if columns > 1 {
                        widgets::line(ui, RichText::new(shelf.blurb).weak());
                    }
                });
                let mut captions = HashMap::new();
                for row in shelf.cards.chunks_mut(columns) {
                    let size = vec2(cards_width, picture.y + CAPTION_HEIGHT);
                    let place =
                        Rect::from_min_size(ui.cursor().min, size).expand2(vec2(margin, size.y));
                    if is_long && !ui.is_rect_visible(place) {
                        ui.allocate_space(size);
                        ui.add_space(GAP / 2.0);
                        continue;
                    }
                    ui.horizontal(|ui| {
                        ui.spacing_mut().item_spacing.x = GAP;
                        ui.add_space(margin);
                        for card in row {
                            if show_card(ui, card, picture, &unsolved, &mut captions) {
                                chosen = card.request(reach.0);
                            }
                        }
                    });
                    ui.add_space(GAP / 2.0);
                }
            }
        });
    });
    if let Some(request) = chosen {
        commands.trigger(Open(request));
    }
}

/// What a challenge's `requires` would call the card's scenario, and what the player would.
fn file_and_name(card: &Card) -> Option<(String, String)> {
    let scenario = &card.loaded()?.as_written;
    let stem =
        card.stem.as_deref().or_else(|| Path::new(scenario.file.name()).file_stem()?.to_str())?;
    Some((stem.to_owned(), scenario.document.name.clone()))
}

/// `captions` counts those of the shelf so far, so that no two drafts look the same.
fn show_card(
    ui: &mut Ui,
    card: &mut Card,
    picture: Vec2,
    unsolved: &[(String, String)],
    captions: &mut HashMap<String, usize>,
) -> bool {
    let (rect, response) =
        ui.allocate_exact_size(picture + Vec2::Y * CAPTION_HEIGHT, Sense::click());
    let fill = if response.hovered() { theme::SLATE } else { theme::SHADOW };
    ui.painter().rect_filled(rect, 4, fill);
    let caption = rect.with_min_y(rect.top() + picture.y).shrink2(vec2(10.0, 6.0));
    let mut inside =
        ui.new_child(UiBuilder::new().max_rect(caption).layout(egui::Layout::top_down(Align::Min)));
    inside.shrink_clip_rect(caption.expand(2.0));
    inside.spacing_mut().item_spacing = vec2(3.0, 1.0);
    inside.spacing_mut().interact_size.y = 24.0;
    card.come_into_sight();
    match &card.contents {
        None => ui.ctx().request_repaint(),
        Some(Err(cause)) => {
            widgets::line(
                &mut inside,
                card.origin
                    .as_ref()
                    .and_then(Origin::path)
                    .map_or("This can't be opened".into(), file_label),
            );
            widgets::prose(&mut inside, cause, theme::RED);
        }
        Some(Ok(contents)) => {
            let texture =
                card.texture.get_or_insert_with(|| art::texture(ui.ctx(), &contents.picture));
            art::paint_texture(ui, texture, Rect::from_min_size(rect.min, picture), Color32::WHITE);
            let verb = if card.is_unsaved() { "Open unsaved" } else { "Open" };
            widgets::describe(&response, WidgetType::Button, format!("{verb} {}", contents.name));
            let (mut note, colour) = note_on(card, contents, unsolved);
            let alike = captions.entry(format!("{}\n{note}", contents.name)).or_default();
            *alike += 1;
            if *alike > 1 && card.is_unsaved() {
                note += &format!(" (older, {alike})");
            }
            show_caption(&mut inside, card, contents, RichText::new(note).color(colour));
        }
    }
    if response.hovered() || response.has_focus() {
        ui.painter().rect_stroke(rect, 4, Stroke::new(2.0, theme::GOLD), StrokeKind::Outside);
    }
    response.on_hover_cursor(egui::CursorIcon::PointingHand).clicked()
}

fn show_caption(ui: &mut Ui, card: &Card, contents: &Contents, note: RichText) {
    let Contents { name, description, as_written: scenario, tally, .. } = contents;
    let document = &scenario.document;
    ui.horizontal(|ui| {
        ui.with_layout(egui::Layout::right_to_left(Align::Center), |ui| {
            if !card.is_unsaved()
                && tally.is_none()
                && let Some(challenge) = &document.challenge
            {
                for &measure in Measure::of(scenario.language()).iter().rev() {
                    art::show(
                        ui,
                        art::star(card.progress.scoreboard.has_star(measure, challenge.par)),
                        2.0,
                    );
                }
            }
            ui.with_layout(egui::Layout::left_to_right(Align::Center), |ui| {
                let name = RichText::new(printable(&shortened(name, 80)))
                    .size(17.0)
                    .color(theme::PARCHMENT);
                widgets::line(ui, name);
            });
        });
    });
    widgets::line(ui, note.small());
    show_description(ui, &widgets::legible(&shortened(description, 1000)));
}

/// As many whole sentences as fit. If not even one does, it ends in dots, with the rest as a tooltip.
fn show_description(ui: &mut Ui, description: &str) {
    let laid_out = |text: &str| {
        let font = egui::FontId::proportional(13.0);
        let mut job = LayoutJob::simple(text.into(), font, theme::TEXT, ui.available_width());
        job.wrap.max_rows = DESCRIPTION_ROWS;
        ui.painter().layout_job(job)
    };
    let ends = description.match_indices(['.', '!', '?']).map(|(at, _)| at + 1);
    let ends = ends.filter(|&end| description[end..].starts_with(char::is_whitespace));
    let sentences = ends.chain([description.len()]).map(|end| laid_out(&description[..end]));
    let fitting = sentences.take_while(|galley| !galley.elided).last();
    let galley = fitting.unwrap_or_else(|| laid_out(description));
    ui.label(galley);
}

/// The line under a card's name.
fn note_on(card: &Card, contents: &Contents, unsolved: &[(String, String)]) -> (String, Color32) {
    let Contents { request, as_written: scenario, tally, .. } = contents;
    let challenge = &scenario.document.challenge;
    let first = scenario
        .requires()
        .iter()
        .find_map(|wanted| unsolved.iter().find(|(stem, _)| stem == wanted));
    let path = request.program.as_ref().and_then(Origin::path).or(request.origin.path());
    let is_solution = card.is_unsaved() && challenge.is_some() && !request.in_designer;
    let is_level = matches!(request.origin, Origin::Level(_));
    match (path.map(file_label), first) {
        (Some(file), _) if is_solution && request.program.is_none() => {
            (format!("A solution to {file}"), theme::ORANGE)
        }
        (Some(file), _) if card.is_unsaved() => (format!("Changes to {file}"), theme::ORANGE),
        _ if is_solution => ("A solution".into(), theme::ORANGE),
        _ if card.is_unsaved() => ("Not saved yet".into(), theme::ORANGE),
        _ if tally.is_some() => (tally.clone().unwrap_or_default(), theme::BLUE),
        (Some(file), _) if contents.has_errors => (format!("Has an error: {file}"), theme::RED),
        _ if card.progress.fails_now() => ("Solved once, but it fails now".into(), theme::ORANGE),
        _ if card.progress.is_solved() && request.origin.has_changed_since(&card.progress) => {
            ("Changed since you solved it".into(), theme::ORANGE)
        }
        (Some(file), _) if card.progress.is_solved() => (format!("Solved: {file}"), theme::GREEN),
        (Some(file), _) => (file, theme::BLUE),
        _ if card.progress.is_solved() => ("Solved".into(), theme::GREEN),
        (_, Some((_, name))) => (format!("Best after: {name}"), theme::ASH),
        _ if is_level && card.is_begun => ("Begun".into(), theme::TEAL),
        _ if is_level => ("Sokoban".into(), theme::BLUE),
        _ if challenge.is_some() => ("Up next".into(), theme::TEAL),
        _ => (scenario.language().to_string(), theme::BLUE),
    }
}
