//! What the run has to say, laid over the foot of the world: why it stopped, or what it needs.

use bevy::prelude::*;
use bevy_egui::egui::{self, Key, Stroke, Ui, UiBuilder};

use super::{
    manual_play::Session,
    verdict::{Evidence, Statement, Tone},
};
use crate::{
    debug::{Incidents, InputPrompt, Playback},
    game::{
        playback::Debugger,
        stage::Lens,
        widgets::{self, AddPanels, Slot, device, fields, theme, typing},
    },
    sim::Turn,
    source::Diagnostic,
    workspace::Mode,
};

const WIDEST: f32 = 760.0;
/// Where the inspector leaves less than this, there is no plate.
const LOWEST: f32 = 26.0;
const WANTS_INPUT: &str = "The program wants input.";

pub(super) fn plugin(app: &mut App) {
    app.add_to_slot(Slot::OverWorld, show);
}

fn show(
    InMut(ui): InMut<Ui>,
    debugger: Debugger,
    prompt: Res<InputPrompt>,
    manual_play: Option<Res<Session>>,
    mut lens: ResMut<Lens>,
    mut line: Local<String>,
) {
    let Debugger { mut commands, mut project, current, timeline, motion, lookahead, .. } = debugger;
    lens.covered = 0.0;
    if project.applied().draft().is_none() {
        ui.painter().rect_filled(ui.max_rect(), 0, theme::VOID);
    }
    if prompt.is_waiting() {
        let edge = Stroke::new(1.5, theme::GOLD);
        show_plate(ui, edge, |ui| ask_for_input(ui, &mut commands, &mut line));
        return;
    }
    let run = current.view();
    let error = project.problems().first_error();
    let none_yet = Incidents::default();
    let incidents = lookahead.incidents(&timeline).unwrap_or(&none_yet);
    let evidence = Evidence { project: &project, run, timeline: &timeline, incidents };
    let fault = |what, error: &Diagnostic| {
        Some(Statement::new(format!("{what}: {}", error.message), Tone::Fail))
    };
    let reason = if timeline.is_over(run) { None } else { motion.reason.as_ref() };
    let statement = match (manual_play, error, reason) {
        (Some(session), ..) => session
            .instructions(ui)
            .map(|how| Statement::new(how, Tone::Prompt).with_details(session.news(run, &project))),
        (_, Some(error), _) if project.applied().draft().is_none() => {
            fault("It can't run until this is mended", error)
        }
        (_, Some(error), _) if project.mode() == Mode::Design => {
            fault("This is the last good version", error)
        }
        (.., Some(reason)) => {
            Some(Statement::new(format!("Stopped: {}", reason.describe(run)), Tone::Prompt))
        }
        _ if run.halt().is_none() && motion.is_moving() => None,
        // A fault stays in view while it is being mended, but not as the present text's.
        _ if !project.is_applied() => {
            evidence.verdict().filter(|verdict| verdict.tone == Tone::Fail).map(|verdict| {
                Statement { headline: "Before your changes:".into(), tone: Tone::Hint, ..verdict }
            })
        }
        _ if project.activity().is_sokoban_level()
            && [Some(Turn::START), project.activity().end_of_unfinished_walk()]
                .contains(&Some(run.turn())) =>
        {
            let how = if device::has_keys(ui) {
                "The arrow keys play. Click a tile to walk there."
            } else {
                "Swipe to move. Click a tile to walk there."
            };
            Some(Statement::new(device::worded(ui, how), Tone::Prompt))
        }
        _ => {
            let is_waiting = run.turn() == Turn::START && project.mode() == Mode::Watch;
            let how = if device::has_keys(ui) { "Paused. Space plays." } else { "Paused." };
            evidence.verdict().or(is_waiting.then(|| Statement::new(how, Tone::Hint)))
        }
    };
    if !motion.is_moving() && !run.output().is_empty() {
        let output = run.output();
        let end = &output[output.ceil_char_boundary(output.len().saturating_sub(500))..];
        widgets::announce(ui, "output", &format!("The output: {end}"));
    }
    let Some(Statement { headline, tone, details, destination }) = statement else { return };
    widgets::announce(ui, "status", format!("{headline} {details}").trim_end());
    let colour = match tone {
        Tone::Hint => theme::ASH,
        Tone::Plain => theme::PARCHMENT,
        Tone::Prompt => theme::GOLD,
        Tone::Pass => theme::GREEN,
        Tone::Warning => theme::ORANGE,
        Tone::Fail => theme::RED,
    };
    let edge =
        Stroke::new(if destination.is_some() || tone == Tone::Fail { 1.5 } else { 0.0 }, colour);
    let height = show_plate(ui, edge, |ui| {
        match destination {
            None => _ = widgets::prose(ui, &headline, colour),
            Some(destination) => {
                _ = ui.horizontal(|ui| {
                    if ui.add(widgets::primary(&destination.name())).clicked() {
                        destination.go(&mut project, &mut commands);
                    }
                    widgets::line(ui, egui::RichText::new(headline).color(colour));
                })
            }
        }
        if !details.is_empty() {
            widgets::prose(ui, &details, theme::TEXT);
        }
    });
    // A single line hides little, and comes and goes too often to move the camera for.
    if !details.is_empty() {
        lens.covered = height * ui.pixels_per_point();
    }
}

/// Shows a plate at the foot of what is left of `ui`, and gives its height.
fn show_plate(ui: &mut Ui, edge: Stroke, show: impl FnOnce(&mut Ui)) -> f32 {
    let id = egui::Id::new("status");
    let (area, plate) = widgets::room_over_world(ui, theme::plate().stroke(edge));
    if area.height() < LOWEST {
        return 0.0;
    }
    // Its height is known only once it has been laid out.
    let last_height: f32 = ui.data(|data| data.get_temp(id)).unwrap_or_default();
    let place = area.translate(egui::vec2(0.0, (area.height() - last_height).max(0.0)));
    let place = place.with_max_x(area.right().min(area.left() + WIDEST));
    let mut ui = ui.new_child(UiBuilder::new().id(id).max_rect(place));
    ui.shrink_clip_rect(area);
    let height = widgets::scrolling_frame(&mut ui, plate, show).height();
    if (height - last_height).abs() > 0.5 {
        ui.data_mut(|data| data.insert_temp(id, height));
        ui.ctx().request_repaint();
    }
    height
}

fn ask_for_input(ui: &mut Ui, commands: &mut Commands, line: &mut String) {
    widgets::announce(ui, "status", WANTS_INPUT);
    // A small screen may have room for one row alone.
    if !device::is_small_screen(ui) {
        ui.colored_label(theme::GOLD, WANTS_INPUT);
    }
    ui.horizontal_wrapped(|ui| {
        let field = egui::TextEdit::singleline(line).hint_text("Its input");
        let field = field.font(theme::code_font()).desired_width(if device::is_small_screen(ui) {
            110.0
        } else {
            200.0
        });
        let field = fields::scratch(ui, "Input to send", field);
        let is_entered = typing::is_entered(&field);
        if typing::is_focus_free(ui)
            && !field.lost_focus()
            && line.is_empty()
            && !ui.input(|input| input.key_down(Key::Space))
        {
            field.request_focus();
        }
        if widgets::primary_button(ui, "Send line", "With a line end  (Enter)") || is_entered {
            commands.queue(Playback::Answer(Some(std::mem::take(line) + "\n")));
        }
        let send = ui.add_enabled(!line.is_empty(), egui::Button::new("Send"));
        if send.on_hover_text("Without a line end").clicked() {
            commands.queue(Playback::Answer(Some(std::mem::take(line))));
        }
        let end = ui.button(if device::is_small_screen(ui) { "End" } else { "End the input" });
        if end.clicked() {
            commands.queue(Playback::Answer(None));
        }
    });
}
