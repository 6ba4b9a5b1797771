//! What the run has to say, laid over the foot of the world: why it stopped, or what it needs.

use bevy::prelude::*;
use bevy_egui::egui::{self, Align, Key, Stroke, Ui, UiBuilder};

use super::hand::Hand;
use crate::{
    game::{
        project::{Mode, Project},
        run::Run,
        ui::{
            theme,
            typing::{self, Trait},
            widgets,
        },
    },
    sim::{Halt, Turn},
    source::counted,
};

pub fn show(
    InMut(ui): InMut<Ui>,
    mut run: ResMut<Run>,
    project: Res<Project>,
    hand: Res<Hand>,
    mut line: Local<String>,
) {
    let area = ui.max_rect().shrink(8.0);
    let mut ui =
        ui.new_child(UiBuilder::new().max_rect(area).layout(egui::Layout::bottom_up(Align::Min)));
    let plate = theme::card().fill(theme::INK).inner_margin(egui::Margin::symmetric(10, 6));
    if run.wants_input() {
        plate
            .stroke(Stroke::new(1.5, theme::GOLD))
            .show(&mut ui, |ui| ask_for_input(ui, &mut run, &mut line));
        return;
    }
    let turns = counted(run.turn().0, "turn");
    let error = project.problems.first_error().filter(|_| project.mode == Mode::Workshop);
    let (text, colour) = match (&run.reason, run.simulation().halt()) {
        _ if hand.is_driving() => ("Arrows move, `P` switches push and pull, `W` waits. Backspace takes a move back, Esc ends.".into(), theme::GOLD),
        _ if error.is_some() => (format!("This is the last good version: {}", error.map_or("", |error| &error.message)), theme::RED),
        (_, Some(Halt::Error(error) | Halt::Broken(error))) => (format!("Error: {}", error.message), theme::RED),
        (Some(reason), _) => (format!("Stopped: {reason}"), theme::GOLD),
        (_, Some(Halt::Stalled)) if run.turn() == Turn::START => ("There is no action to carry out yet.".into(), theme::ASH),
        (_, Some(Halt::Stalled)) => (format!("Stalled after {turns}: nothing more can happen"), theme::ORANGE),
        (_, Some(_)) => (format!("Finished in {turns}{}", last_death(&run)), theme::PARCHMENT),
        _ if run.is_over() && !run.is_moving() => (format!("Still going after {turns}, which is this case's limit"), theme::ORANGE),
        _ if run.turn() == Turn::START && !run.is_moving() && project.mode == Mode::Watch => ("Paused. Space plays.".into(), theme::ASH),
        _ => return,
    };
    plate.show(&mut ui, |ui| widgets::prose(ui, &text, colour));
}

fn last_death(run: &Run) -> String {
    let dwarves = run.simulation().armok().into_iter().flat_map(|cave| cave.dwarves());
    let last = dwarves.take(1000).find_map(|dwarf| {
        Some((dwarf.id, dwarf.life.death().filter(|death| death.turn == run.turn())?))
    });
    last.map_or(String::new(), |(id, death)| format!(". Dwarf {id} died: {}", death.cause.story()))
}

fn ask_for_input(ui: &mut Ui, run: &mut Run, line: &mut String) {
    ui.horizontal(|ui| {
        let field = ui.add(
            egui::TextEdit::singleline(line)
                .hint_text("Type here")
                .font(theme::code_font())
                .desired_width(200.0),
        );
        let field = typing::declare(field, Trait::IsScratch);
        let is_entered = field.lost_focus() && ui.input(|input| input.key_pressed(Key::Enter));
        if ui.memory(|memory| memory.focused().is_none())
            && !field.lost_focus()
            && line.is_empty()
            && !ui.input(|input| input.key_down(Key::Space))
        {
            field.request_focus();
        }
        if ui.add(widgets::primary("Send line")).on_hover_text("With a line end  (Enter)").clicked()
            || is_entered
        {
            run.answer(Some(&(std::mem::take(line) + "\n")));
        }
        if ui
            .add_enabled(!line.is_empty(), egui::Button::new("Send"))
            .on_hover_text("Without a line end")
            .clicked()
        {
            run.answer(Some(&std::mem::take(line)));
        }
        if ui.button("End the input").clicked() {
            run.answer(None);
        }
    });
    ui.colored_label(theme::GOLD, "The program wants input.");
}
