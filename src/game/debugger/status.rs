//! What the run has to say, laid over the foot of the world: why it stopped, or what it needs.

use bevy::prelude::*;
use bevy_egui::egui::{self, Align, Key, Stroke, Ui, UiBuilder};

use crate::{
    game::{
        lifecycle::Mode,
        playback::{InputPrompt, ManualPlay, Motion, Playback, Timeline},
        project::Project,
        widgets::{
            self, AddPanels, Slot, theme,
            typing::{self, Trait},
        },
    },
    sim::{CurrentRun, Halt, RunView, Turn},
    source::counted,
};

pub(super) fn plugin(app: &mut App) {
    app.add_to_slot(Slot::OverWorld, show);
}

fn show(
    InMut(ui): InMut<Ui>,
    mut commands: Commands,
    current: CurrentRun,
    timeline: Res<Timeline>,
    motion: Res<Motion>,
    prompt: Res<InputPrompt>,
    project: Res<Project>,
    manual_play: Res<ManualPlay>,
    mut line: Local<String>,
) {
    let area = ui.max_rect().shrink(8.0);
    let mut ui =
        ui.new_child(UiBuilder::new().max_rect(area).layout(egui::Layout::bottom_up(Align::Min)));
    let plate = theme::card().fill(theme::INK).inner_margin(egui::Margin::symmetric(10, 6));
    if prompt.is_waiting() {
        plate
            .stroke(Stroke::new(1.5, theme::GOLD))
            .show(&mut ui, |ui| ask_for_input(ui, &mut commands, &mut line));
        return;
    }
    let run = current.view();
    let error = project.problems.first_error().filter(|_| project.mode == Mode::Design);
    let status = if manual_play.is_driving() {
        let keys = "Arrows move, `P` switches push and pull, `W` waits. Backspace takes a move \
                    back, Esc ends.";
        Some((keys.into(), theme::GOLD))
    } else if let Some(error) = error {
        Some((format!("This is the last good version: {}", error.message), theme::RED))
    } else if let Some(error) = run.halt().and_then(Halt::diagnostic) {
        Some((format!("Error: {}", error.message), theme::RED))
    } else if let Some(reason) = &motion.reason {
        Some((format!("Stopped: {reason}"), theme::GOLD))
    } else if run.halt().is_some() || !motion.is_moving() {
        at_rest(run, &timeline, project.mode)
    } else {
        None
    };
    if let Some((text, colour)) = status {
        plate.show(&mut ui, |ui| widgets::prose(ui, &text, colour));
    }
}

/// What to say of a run that stands still with no error and at no stop.
fn at_rest(run: RunView, timeline: &Timeline, mode: Mode) -> Option<(String, egui::Color32)> {
    let turns = counted(run.turn().0, "turn");
    let is_at_start = run.turn() == Turn::START;
    Some(match run.halt() {
        Some(Halt::Stalled) if is_at_start => {
            ("There is no action to carry out yet.".into(), theme::ASH)
        }
        Some(Halt::Stalled) => {
            (format!("Stalled after {turns}: nothing more can happen"), theme::ORANGE)
        }
        Some(_) => (format!("Finished in {turns}{}", last_death(run)), theme::PARCHMENT),
        None if timeline.is_over(run) => {
            (format!("Still going after {turns}, which is this case's limit"), theme::ORANGE)
        }
        None if is_at_start && mode == Mode::Watch => ("Paused. Space plays.".into(), theme::ASH),
        None => return None,
    })
}

fn last_death(run: RunView) -> String {
    let dwarves = run.cave().into_iter().flat_map(|cave| cave.dwarves());
    let last = dwarves.take(1000).find_map(|dwarf| {
        Some((dwarf.id, dwarf.life.death().filter(|death| death.turn == run.turn())?))
    });
    last.map_or(String::new(), |(id, death)| format!(". Dwarf {id} died: {}", death.cause.story()))
}

fn ask_for_input(ui: &mut Ui, commands: &mut Commands, line: &mut String) {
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
            commands.queue(Playback::Answer(Some(std::mem::take(line) + "\n")));
        }
        if ui
            .add_enabled(!line.is_empty(), egui::Button::new("Send"))
            .on_hover_text("Without a line end")
            .clicked()
        {
            commands.queue(Playback::Answer(Some(std::mem::take(line))));
        }
        if ui.button("End the input").clicked() {
            commands.queue(Playback::Answer(None));
        }
    });
    ui.colored_label(theme::GOLD, "The program wants input.");
}
