//! Playing Sokolang by hand. Each key adds a move to the action string, which is then replayed.

use bevy::prelude::*;
use bevy_egui::egui::{self, Key, Modifiers, Ui};

use crate::{
    game::{
        playback::{ManualPlay, Motion, Playback, Timeline},
        project::Project,
        widgets::{AddPanels, Slot},
    },
    lang::{
        Program,
        sokolang::{Action, Direction, StepKind, Zone, Zones, compact},
    },
    sim::{CurrentRun, Halt, RunView, Turn},
    source::Source,
};

const KEYS: [(Key, Action); 6] = [
    (Key::ArrowUp, Action::Move(Direction::Up)),
    (Key::ArrowDown, Action::Move(Direction::Down)),
    (Key::ArrowLeft, Action::Move(Direction::Left)),
    (Key::ArrowRight, Action::Move(Direction::Right)),
    (Key::P, Action::Switch),
    (Key::W, Action::Wait),
];
/// From a later turn than this, driving starts afresh and not from the moves so far.
const MOST_KEPT: Turn = Turn(2000);

pub(super) fn plugin(app: &mut App) {
    app.add_to_slot(Slot::Keys, take_keys);
}

/// The button that starts and ends it.
pub fn show_button(
    ui: &mut Ui,
    commands: &mut Commands,
    project: &mut Project,
    manual_play: &ManualPlay,
) {
    let button = ui.add(egui::Button::new("Play by hand").selected(manual_play.is_driving()));
    let purpose = "Drive the player with the keys from here on. Your moves replace the actions.";
    if !button.on_hover_text(purpose).clicked() {
        return;
    }
    if manual_play.is_driving() {
        commands.insert_resource(ManualPlay(None));
    } else if project.catch_up(commands) {
        commands.run_system_cached(begin);
    }
}

fn begin(
    mut commands: Commands,
    current: CurrentRun,
    timeline: Res<Timeline>,
    mut project: ResMut<Project>,
    mut manual_play: ResMut<ManualPlay>,
) {
    let run = current.view();
    let starts_afresh = timeline.is_over(run) || run.turn() > MOST_KEPT;
    let moves = if starts_afresh { Vec::new() } else { moves_so_far(run, &timeline) };
    commands.queue(if starts_afresh { Playback::GoTo(Turn::START) } else { Playback::Pause });
    project.mark_undo_point();
    manual_play.0 = Some((moves, project.draft.program.clone()));
}

fn moves_so_far(run: RunView, timeline: &Timeline) -> Vec<Action> {
    let Program::Sokolang(program) = run.program() else { return Vec::new() };
    let Ok(mut replay) = timeline.replay(run) else { return Vec::new() };
    replay.simulation.report_events(true);
    replay.advance_to(run.turn());
    let deeds = replay.simulation.take_events().into_iter().filter(|event| event.is_deed);
    let action = |instruction: u32| {
        if let StepKind::Act(action) = program.steps[instruction as usize].kind {
            Some(action)
        } else {
            None
        }
    };
    deeds.filter_map(|event| action(event.instruction?)).collect()
}

fn take_keys(
    InMut(ui): InMut<Ui>,
    mut commands: Commands,
    mut manual_play: ResMut<ManualPlay>,
    project: Res<Project>,
    current: CurrentRun,
    motion: Res<Motion>,
) {
    manual_play.0.take_if(|(_, text)| {
        let is_undone = *text != project.draft.program;
        let is_won = matches!(current.view().halt(), Some(Halt::Finished));
        let is_typing = ui.memory(|memory| memory.focused().is_some());
        motion.is_playing()
            || is_undone
            || is_won
            || is_typing
            || ui.input_mut(|input| input.consume_key(Modifiers::NONE, Key::Escape))
    });
    if !manual_play.is_driving() {
        return;
    }
    let is_ours = |key: Key| key == Key::Backspace || KEYS.iter().any(|&(known, _)| known == key);
    ui.input_mut(|input| {
        input.events.retain(|event| match *event {
            egui::Event::Key { key, pressed: true, .. } if is_ours(key) => {
                commands.run_system_cached_with(make_move, key);
                false
            }
            _ => true,
        });
    });
}

/// Adds the move of `key`, or takes one back, and shows the run's last turn again.
fn make_move(
    In(key): In<Key>,
    mut commands: Commands,
    mut manual_play: ResMut<ManualPlay>,
    mut project: ResMut<Project>,
    current: CurrentRun,
) {
    let Some((moves, text)) = &mut manual_play.0 else { return };
    let run = current.view();
    match KEYS.iter().find(|&&(known, _)| known == key) {
        Some(_) if run.halt().is_some() && run.turn() > Turn::START => return,
        Some(&(_, action)) => moves.push(action),
        None => drop(moves.pop()),
    }
    let Ok(zones) = Zones::split(&Source::new("", text)) else { return };
    text.replace_range(zones.span(Zone::Actions).range(), &(compact(moves) + "\n"));
    project.draft.program.clone_from(text);
    if project.apply(&mut commands) && !moves.is_empty() {
        commands.queue(Playback::GoTo(Turn(moves.len() as u64 - 1)));
        commands.queue(Playback::Step);
    }
}
