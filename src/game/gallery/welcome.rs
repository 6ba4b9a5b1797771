//! The top of the gallery: the way into the campaign with the player's stars, and the box for a text.

use bevy_egui::egui::{self, RichText, Ui, vec2};

use super::{card::Card, say::SayBox, shelf::Shelves};
use crate::{
    game::widgets::{self, art, theme},
    scenario::Measure,
    source::Reach,
    workspace::{Origin, Progress, Request},
};

const HEIGHT: f32 = 84.0;
/// Less than this, and the two boxes stand one above the other.
const WIDTH_FOR_BOTH: f32 = 700.0;

/// Gives what the user has chosen to open.
pub fn show(ui: &mut Ui, shelves: &Shelves, say_box: &mut SayBox, reach: Reach) -> Option<Request> {
    let column_count = if ui.available_width() < WIDTH_FOR_BOTH { 1 } else { 2 };
    ui.spacing_mut().item_spacing.x = 16.0;
    ui.columns(column_count, |columns| {
        let challenge = boxed(&mut columns[0], |ui| show_campaign(ui, shelves));
        let saying = boxed(&mut columns[column_count - 1], |ui| say_box.show(ui));
        let challenge = challenge.map(|origin| Request::new(origin, reach));
        challenge.or(saying.map(|origin| Request::to_watch(origin, reach)))
    })
}

fn boxed<T>(ui: &mut Ui, show: impl FnOnce(&mut Ui) -> T) -> T {
    let card = theme::card().inner_margin(12).show(ui, |ui| {
        ui.spacing_mut().item_spacing.x = 6.0;
        ui.set_min_size(vec2(ui.available_width(), HEIGHT));
        ui.vertical(show).inner
    });
    card.inner
}

fn show_campaign(ui: &mut Ui, shelves: &Shelves) -> Option<Origin> {
    let cards: Vec<_> = shelves.campaign().collect();
    let has_begun = cards.iter().any(|card| card.is_begun || card.progress != Progress::default());
    let next = cards.iter().find(|card| card.origin == shelves.to_continue);
    art::heading(ui, "Play", theme::GOLD);
    let row = ui.horizontal(|ui| {
        let Some(next) = next else {
            ui.label(RichText::new("Every challenge is solved!").size(17.0).color(theme::GREEN));
            return None;
        };
        let word = if has_begun { "Continue" } else { "Start" };
        let button = egui::Button::new(RichText::new(word).size(19.0).color(theme::INK));
        let is_clicked = ui.add_sized([120.0, 32.0], button.fill(theme::GOLD)).clicked();
        let name = next.loaded().map_or("", |contents| &contents.name);
        ui.add_space(4.0);
        widgets::line(ui, RichText::new(name).size(17.0).color(theme::PARCHMENT));
        if is_clicked { next.origin.clone() } else { None }
    });
    ui.horizontal(|ui| show_tally(ui, &cards));
    row.inner
}

fn show_tally(ui: &mut Ui, cards: &[&Card]) {
    let stars: Option<Vec<_>> = cards.iter().map(|card| stars_of(card)).collect();
    let Some(stars) = stars.map(|stars| stars.concat()) else { return };
    let earned = stars.iter().filter(|&&is_earned| is_earned).count();
    let solved = cards.iter().filter(|card| card.progress.is_solved()).count();
    art::show(ui, art::star(earned > 0), 2.0);
    let tally = format!("{earned} of {} stars, {solved} of {} solved", stars.len(), cards.len());
    widgets::prose(ui, &tally, theme::TEXT);
}

/// Whether each of a challenge's stars is earned, once it has been loaded.
fn stars_of(card: &Card) -> Option<Vec<bool>> {
    let scenario = &card.loaded()?.as_written;
    let par = scenario.document.challenge.as_ref()?.par;
    let measures = Measure::of(scenario.language()).iter();
    Some(measures.map(|&measure| card.progress.scoreboard.has_star(measure, par)).collect())
}
