//! The card that shows a solution's scores, once its run has been watched to the end.

use std::cmp::Ordering;

use bevy::prelude::*;
use bevy_egui::egui::{self, RichText, Ui};

use super::{chart, records};
use crate::{
    debug::Revision,
    game::{
        documents::{Spoiler, go_to_gallery, views},
        playback::Debugger,
        sound::{Cue, Cued},
        stage::Lens,
        widgets::{self, AddPanels, Slot, art, device, theme, typing},
    },
    scenario::{Limits, Measure, Measures},
    scene::sprite,
    source::grouped,
    workspace::{
        Open, OpenedSeries, Progress, Project, Request, Store, Trial, Triumph, next_challenge,
    },
};

/// The last turn's animation is left to play out.
const PAUSE_SECONDS: f32 = 0.9;
const HOW_IT_IS_SCORED: &str =
    "Every case passes. Each measure is that of the worst case, and a star is for meeting par.";
const SECONDS_BETWEEN_STARS: f32 = 0.2;

pub(super) fn plugin(app: &mut App) {
    app.init_resource::<Card>().add_to_slot(Slot::OverPanels, show);
}

#[derive(Resource, Default)]
struct Card {
    /// The program whose card has been closed.
    closed: Revision,
    /// The one whose card has been opened, and what more that has achieved.
    opened: Revision,
    triumph: Option<Triumph>,
    waited: f32,
}

fn show(
    InMut(ui): InMut<Ui>,
    Debugger { mut commands, project, current, timeline, manual_play, .. }: Debugger,
    mut card: ResMut<Card>,
    lens: Res<Lens>,
    time: Res<Time>,
    (series, store): (Res<OpenedSeries>, Res<Store>),
    spoiler: Option<Res<Spoiler>>,
) {
    // The card would cover that question, and comes back if the answer is no.
    if spoiler.is_some() {
        return;
    }
    let version = project.applied().revision();
    let is_due = timeline.is_over(current.view())
        && !timeline.is_edited()
        && !manual_play.is_driving
        && card.closed != version;
    card.waited = if is_due { card.waited + time.delta_secs() } else { 0.0 };
    let Some(solving) = project.activity().solving() else { return };
    let latest = project.verdicts().scores().zip(solving.progress_before(version));
    let (true, Some((scores, before))) = (card.waited > PAUSE_SECONDS, latest) else { return };
    let Some(challenge) = project.challenge() else { return };
    let measures = Measure::of(project.language());
    if card.opened != version {
        card.opened = version;
        card.triumph = Triumph::of(&project.request().origin, before, &store);
        let earned = measures.iter().filter(|&&of| challenge.par.allows(of, scores.get(of)));
        ring_out(&mut commands, earned.count() as u8, card.triumph);
    }
    let dialog = modal_over_world(ui, &lens).show(ui.ctx(), |ui| {
        widgets::set_dialog_width(ui, 420.0);
        art::heading(ui, card.triumph.map_or("Solved!", |triumph| triumph.title), theme::GOLD);
        widgets::announce(ui, "scores", &in_words(measures, scores, challenge.par));
        // The buttons stay in sight, however low the screen is.
        widgets::scroll_on_screen(ui, 160.0, |ui| {
            card.triumph.into_iter().for_each(|triumph| show_triumph(ui, triumph));
            // On a phone's side there is room for the scores alone.
            if ui.ctx().content_rect().height() >= 440.0 {
                widgets::hint(ui, HOW_IT_IS_SCORED);
                ui.add_space(6.0);
            }
            show_table(ui, measures, scores, before, challenge.par);
            if let Some(record) = solving.standings().record() {
                show_record(ui, measures, scores, record);
            }
            ui.add_space(6.0);
            chart::show(ui, &mut commands, &project, challenge.par);
            records::show(ui, &mut commands, &project);
        });
        ui.add_space(10.0);
        show_ways_on(ui, &mut commands, &project, &series);
    });
    if dialog.should_close() {
        card.closed = version;
    }
}

fn ring_out(commands: &mut Commands, stars: u8, triumph: Option<Triumph>) {
    let cues = (0..stars).map(Cue::Star).chain(triumph.map(|_| Cue::Fanfare));
    for (cue, place) in cues.zip(0_u8..) {
        commands.write_message(Cued { cue, delay: SECONDS_BETWEEN_STARS * f32::from(place) });
    }
}

/// A guard of honour, and some words of praise.
fn show_triumph(ui: &mut Ui, triumph: Triumph) {
    ui.horizontal(|ui| {
        ui.spacing_mut().item_spacing.x = 0.0;
        let dwarf = |outfit| sprite("dwarf.trade").dressed(outfit).frame(0);
        let keeper = sprite("keeper.down.idle").frame(0);
        for frame in [dwarf(0), dwarf(1), dwarf(2), sprite("crate").frame(0), keeper] {
            art::show(ui, frame, 3.0);
        }
    });
    widgets::prose(ui, triumph.praise, theme::PARCHMENT);
    widgets::announce(ui, "triumph", triumph.praise);
}

fn show_ways_on(ui: &mut Ui, commands: &mut Commands, project: &Project, series: &OpenedSeries) {
    let next = next_challenge(&project.request().origin, series.0.as_ref());
    // A button that has the focus takes Enter itself.
    let is_entered = typing::is_focus_free(ui) && typing::take_key(ui, egui::Key::Enter);
    ui.horizontal_wrapped(|ui| {
        if project.activity().is_trial() {
            views::show_reference_button(ui, project, commands);
        }
        if let Some(next) = &next
            && (ui.add(widgets::primary("Next challenge")).clicked() || is_entered)
        {
            commands.trigger(Open(Request::new(next.clone(), project.request().reach)));
        }
        if ui.button("Keep improving").clicked() || (is_entered && next.is_none()) {
            ui.close();
        }
        if project.activity().is_trial() {
            if ui.button("To the editor").clicked() {
                commands.queue(Trial::End);
            }
        } else if ui.button("To the gallery").clicked() {
            commands.queue(go_to_gallery);
        }
    });
}

fn in_words(measures: &[Measure], scores: Measures, par: Limits) -> String {
    let sentence = |&measure: &Measure| {
        let score = scores.get(measure);
        let star = if par.allows(measure, score) { "a star" } else { "no star" };
        let par = par.get(measure).map_or("no par".into(), |par| format!("par {par}"));
        format!(" {} {score}, {par}, {star}.", measure.name())
    };
    format!("Solved!{}", String::from_iter(measures.iter().map(sentence)))
}

/// It stands on the world's side, so that the program can be read beside its scores.
fn modal_over_world(ui: &Ui, lens: &Lens) -> egui::Modal {
    let id = egui::Id::new("result");
    let world = lens.viewport.filter(|_| !device::is_small_screen(ui));
    let middle = ui.ctx().content_rect().center().x;
    let aside = world.map_or(0.0, |world| world.center().x / ui.pixels_per_point() - middle);
    egui::Modal::new(id)
        .area(egui::Modal::default_area(id).anchor(egui::Align2::CENTER_CENTER, [aside, 0.0]))
        .backdrop_color(egui::Color32::from_black_alpha(40))
        .frame(theme::dialog().stroke((2.0, theme::GOLD)))
}

fn show_record(ui: &mut Ui, measures: &[Measure], scores: Measures, record: Measures) {
    for (ordering, verb, colour) in
        [(Ordering::Less, "beat", theme::GOLD), (Ordering::Equal, "match", theme::GREEN)]
    {
        let such = measures
            .iter()
            .filter(|&&measure| scores.get(measure).cmp(&record.get(measure)) == ordering);
        let such = Vec::from_iter(
            such.map(|&measure| format!("{} ({})", measure.name(), grouped(record.get(measure)))),
        );
        if !such.is_empty() {
            ui.colored_label(colour, format!("You {verb} the record for {}.", such.join(", ")));
        }
    }
}

fn show_table(ui: &mut Ui, measures: &[Measure], scores: Measures, before: &Progress, par: Limits) {
    let gap = if ui.available_width() < 400.0 { 6.0 } else { 22.0 };
    ui.spacing_mut().interact_size = egui::vec2(24.0, 24.0);
    egui::Grid::new("result").spacing([gap, 6.0]).show(ui, |ui| {
        for title in ["", "", "now", "par", "before"] {
            ui.weak(title);
        }
        ui.end_row();
        for &measure in measures {
            let now = scores.get(measure);
            let best = before.scoreboard.score(measure);
            let allows = move |score| par.allows(measure, score);
            let has_old_star = before.scoreboard.has_star(measure, par);
            art::show(ui, art::star(allows(now) || has_old_star), 3.0);
            let par = par.get(measure);
            ui.label(RichText::new(measure.name()).size(17.0));
            ui.label(widgets::code(grouped(now), theme::PARCHMENT).size(18.0));
            ui.label(widgets::code(par.map_or("–".into(), grouped), theme::TEXT));
            ui.horizontal(|ui| {
                ui.label(widgets::code(best.map_or("–".into(), grouped), theme::TEXT));
                if best.is_some_and(|best| now < best) {
                    ui.colored_label(theme::GREEN, "beaten");
                } else if has_old_star && !best.is_some_and(allows) && !allows(now) {
                    ui.weak("star kept");
                }
            });
            ui.end_row();
        }
    });
}
