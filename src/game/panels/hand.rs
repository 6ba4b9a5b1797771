//! Playing Sokolang by hand. Each key adds a move to the action string, which is then replayed.

use bevy::prelude::*;
use bevy_egui::egui::{self, Key, Modifiers, Ui};

use crate::{
    game::{project::Project, run::Run, screen::Opened},
    lang::{
        Program,
        sokolang::{Action, Direction, StepKind, Zone, Zones, compact},
    },
    sim::{Halt, Turn},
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
    app.init_resource::<Hand>().add_observer(|_: On<Opened>, mut hand: ResMut<Hand>| hand.0 = None);
}

/// The moves so far and the program's text after them, while the player is being driven.
#[derive(Resource, Default)]
pub struct Hand(Option<(Vec<Action>, String)>);

impl Hand {
    pub fn is_driving(&self) -> bool {
        self.0.is_some()
    }

    pub fn show_button(&mut self, ui: &mut Ui, project: &mut Project, run: &mut Run) {
        let button = ui.add(egui::Button::new("Play by hand").selected(self.is_driving()));
        if !button
            .on_hover_text(
                "Drive the player with the keys from here on. Your moves replace the actions.",
            )
            .clicked()
        {
            return;
        }
        if self.0.take().is_none() && project.catch_up(run) {
            if run.is_over() || run.turn() > MOST_KEPT {
                run.go_to(Turn::START);
            }
            run.pause();
            project.mark_undo_point();
            self.0 = Some((moves_so_far(run), project.draft.program.clone()));
        }
    }
}

fn moves_so_far(run: &Run) -> Vec<Action> {
    let (Ok(mut replay), Program::Sokolang(program)) =
        (run.history().replay(), run.simulation().program())
    else {
        return Vec::new();
    };
    replay.simulation.listen(true);
    replay.advance_to(run.turn());
    let deeds = replay.simulation.take_events().into_iter().filter(|event| event.is_deed);
    let action = |origin: u32| {
        if let StepKind::Act(action) = program.steps[origin as usize].kind {
            Some(action)
        } else {
            None
        }
    };
    deeds.filter_map(|event| action(event.origin?)).collect()
}

pub fn take_moves(
    InMut(ui): InMut<Ui>,
    mut hand: ResMut<Hand>,
    mut project: ResMut<Project>,
    mut run: ResMut<Run>,
) {
    let is_over = |ui: &Ui| {
        ui.memory(|memory| memory.focused().is_some())
            || ui.input_mut(|input| input.consume_key(Modifiers::NONE, Key::Escape))
    };
    hand.0.take_if(|(_, text)| {
        let is_undone = *text != project.draft.program;
        let is_won = matches!(run.simulation().halt(), Some(Halt::Finished));
        run.is_playing() || is_undone || is_won || is_over(ui)
    });
    let Some((moves, text)) = &mut hand.0 else { return };
    let is_ours = |key: Key| key == Key::Backspace || KEYS.iter().any(|&(known, _)| known == key);
    let mut pressed = Vec::new();
    ui.input_mut(|input| {
        input.events.retain(|event| match *event {
            egui::Event::Key { key, pressed: true, .. } if is_ours(key) => {
                pressed.push(key);
                false
            }
            _ => true,
        });
    });
    for key in pressed {
        match KEYS.iter().find(|&&(known, _)| known == key) {
            Some(_) if run.simulation().halt().is_some() && run.turn() > Turn::START => continue,
            Some(&(_, action)) => moves.push(action),
            None => drop(moves.pop()),
        }
        let Ok(zones) = Zones::split(&Source::new("", &project.draft.program)) else { return };
        project
            .draft
            .program
            .replace_range(zones.span(Zone::Actions).range(), &(compact(moves) + "\n"));
        text.clone_from(&project.draft.program);
        if project.apply(&mut run) && !moves.is_empty() {
            run.go_to(Turn(moves.len() as u64 - 1));
            run.step();
        }
    }
}
