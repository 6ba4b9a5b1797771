//! Sokolang's state: the player's flags, the loops under way, and every stack.

use bevy::prelude::*;
use bevy_egui::egui::{self, Ui};

use super::{
    amend::{Amendment, Target},
    stops,
};
use crate::{
    debug::Stop,
    game::{
        playback::Debugger,
        widgets::{self, AddPanels, Panel, Purpose, theme},
    },
    lang::{Program, sokolang::StackName},
    sim::{
        RunView,
        sokolang::{Command, PLAYER, View},
    },
    source::counted,
};

const MOST_VALUES_SHOWN: usize = 48;
const MOST_ROUNDS_SHOWN: usize = 8;
const BUTTONS_WIDTH: f32 = 125.0;

pub(super) fn plugin(app: &mut App) {
    let area = |purpose: Purpose| purpose.area_for_state(crate::lang::Language::Sokolang);
    app.add_panel(Panel { name: "Stacks", area, rank: 60, scrolls: true }, show);
}

fn show(InMut(ui): InMut<Ui>, mut debugger: Debugger) {
    let run = debugger.current.view();
    let Some(yard) = run.yard() else { return };
    show_flags(ui, run, yard);
    for name in yard.stack_names() {
        show_stack(ui, &mut debugger, name);
    }
}

fn show_flags(ui: &mut Ui, run: RunView, yard: View) {
    let (covered, marks) = yard.marks_covered();
    let flags = format!("Grip `{}`    Last test `{}`", yard.grip(), yard.last_test());
    widgets::hint(ui, &format!("{flags}    Marks `{covered} of {marks}`"));
    let Program::Sokolang(program) = run.program() else { return };
    let innermost = yard.rounds().iter().rev().take(MOST_ROUNDS_SHOWN).rev();
    let groups = innermost.map(|round| (round.open, round.repeats_left));
    let repeats = groups
        .chain(yard.next_action())
        .map(|(index, left)| (&program.steps[index as usize], left));
    let counters = repeats.filter(|(step, _)| step.count > 1).map(|(step, left)| {
        let written = program.source.slice(step.span);
        // The count is then inside a piece, and is not that of the piece.
        let lead = if written.ends_with('}') { "in " } else { "" };
        format!("{lead}{written} {} of {}", step.count - left + 1, step.count)
    });
    let streak = yard.streak().map(|streak| {
        format!("{} moved {} in a row", streak.letter, counted(streak.turns, "turn"))
    });
    // The counters always take one line, so that the stacks below stand still while the run plays.
    let line = [
        ("Counters ".into(), theme::ASH),
        (Vec::from_iter(counters.chain(streak)).join(", "), theme::TEAL),
    ];
    widgets::line(ui, widgets::runs(ui, line));
}

fn show_stack(ui: &mut Ui, debugger: &mut Debugger, name: StackName) {
    let Debugger { commands, current, selection, stops, .. } = debugger;
    let Some(yard) = current.view().yard() else { return };
    let stack = yard.stack(name);
    let is_selected = selection.actor.is_some_and(|actor| yard.stack_of(actor) == name);
    let edge = egui::Stroke::new(1.0, if is_selected { theme::GOLD } else { theme::SHADOW });
    theme::card().inner_margin(egui::Margin::symmetric(5, 2)).stroke(edge).show(ui, |ui| {
        ui.spacing_mut().item_spacing.y = 1.0;
        ui.horizontal_wrapped(|ui| {
            let owner =
                if name == StackName::PLAYER { "@ player".into() } else { format!("{name} crate") };
            if ui.selectable_label(is_selected, widgets::code(owner, theme::GOLD)).clicked() {
                let first = yard
                    .crates()
                    .find(|(_, letter, _)| letter.stack() == name)
                    .map_or(PLAYER.spawn_order, |(actor, ..)| actor);
                selection.actor = (!is_selected).then_some(first);
            }
            if stack.len() == 0 {
                ui.weak("empty");
            }
            // In a narrow panel the buttons would run over the name.
            if ui.available_size_before_wrap().x < BUTTONS_WIDTH {
                ui.end_row();
            }
            ui.with_layout(egui::Layout::right_to_left(egui::Align::Center), |ui| {
                if widgets::small_icon(ui, "Edit", &format!("Edit stack {name}"), "") {
                    let values = Vec::from_iter(stack.clone().map(|value| value.to_string()));
                    commands.insert_resource(Amendment(Target::Stack(name), values.join(", ")));
                }
                stops::checkbox(ui, stops, Stop::Top(name), "Watch")
                    .on_hover_text("Stop when its top changes");
                let top = stack.clone().next().map(Command::from_code);
                let command =
                    top.filter(|&top| top != Command::Nothing && yard.runs_commands(name));
                if let Some(command) = command
                    && ui.available_width() > 30.0
                {
                    let text = egui::RichText::new(format!("w runs: {}", command.name()));
                    widgets::line(ui, text.color(theme::TEAL)).on_hover_text(command.summary());
                }
            });
        });
        let values =
            stack.clone().take(MOST_VALUES_SHOWN).enumerate().flat_map(|(depth, value)| {
                let character = u32::try_from(value)
                    .ok()
                    .and_then(char::from_u32)
                    .filter(|character| !character.is_control());
                let character = character.map_or(String::new(), |character| {
                    format!(" '{}'", widgets::visible(character))
                });
                let comma = if depth == 0 { "" } else { ", " };
                [
                    (comma.into(), theme::ASH),
                    (value.to_string(), theme::TEXT),
                    (character, theme::ASH),
                ]
            });
        let rest = match stack.len() {
            0 => return,
            1..=MOST_VALUES_SHOWN => String::new(),
            all => format!(" … {}", counted(all, "value")),
        };
        ui.add(egui::Label::new(widgets::runs(ui, values.chain([(rest, theme::ASH)]))).wrap());
    });
}
