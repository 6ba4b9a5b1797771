//! What the run has to say, laid over the foot of the world: why it stopped, or what it needs.

use bevy::prelude::*;
use bevy_egui::egui::{self, Align, Key, Stroke, Ui, UiBuilder};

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
    let area = ui.max_rect().shrink(8.0);
    let area = area.with_max_x(area.right().min(area.left() + WIDEST));
    let mut ui =
        ui.new_child(UiBuilder::new().max_rect(area).layout(egui::Layout::bottom_up(Align::Min)));
    let plate = theme::plate();
    if prompt.is_waiting() {
        plate
            .stroke(Stroke::new(1.5, theme::GOLD))
            .show(&mut ui, |ui| ask_for_input(ui, &mut commands, &mut line));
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
            .instructions(&ui)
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
            let how = if device::has_keys(&ui) {
                "The arrow keys play. Click a tile to walk there."
            } else {
                "Swipe to move. Click a tile to walk there."
            };
            Some(Statement::new(device::worded(&ui, how), Tone::Prompt))
        }
        _ => {
            let is_waiting = run.turn() == Turn::START && project.mode() == Mode::Watch;
            let how = if device::has_keys(&ui) { "Paused. Space plays." } else { "Paused." };
            evidence.verdict().or(is_waiting.then(|| Statement::new(how, Tone::Hint)))
        }
    };
    if !motion.is_moving() && !run.output().is_empty() {
        let output = run.output();
        let end = &output[output.ceil_char_boundary(output.len().saturating_sub(500))..];
        widgets::announce(&ui, "output", &format!("The output: {end}"));
    }
    let Some(Statement { headline, tone, details, destination }) = statement else { return };
    widgets::announce(&ui, "status", format!("{headline} {details}").trim_end());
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
    // The plate grows upward, so its last line comes first.
    let shown = plate.stroke(edge).show(&mut ui, |ui| {
        if !details.is_empty() {
            widgets::prose(ui, &details, theme::TEXT);
        }
        let Some(destination) = destination else {
            widgets::prose(ui, &headline, colour);
            return;
        };
        ui.horizontal(|ui| {
            if ui.add(widgets::primary(&destination.name())).clicked() {
                destination.go(&mut project, &mut commands);
            }
            widgets::line(ui, egui::RichText::new(headline).color(colour));
        });
    });
    // A single line hides little, and comes and goes too often to move the camera for.
    if !details.is_empty() {
        lens.covered = shown.response.rect.height() * ui.pixels_per_point();
    }
}

fn ask_for_input(ui: &mut Ui, commands: &mut Commands, line: &mut String) {
    widgets::announce(ui, "status", WANTS_INPUT);
    ui.horizontal(|ui| {
        let field = egui::TextEdit::singleline(line).hint_text("Type here");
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
    ui.colored_label(theme::GOLD, WANTS_INPUT);
}
