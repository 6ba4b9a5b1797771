//! Playing Sokolang by hand: the moves become the program's actions.

use bevy_egui::egui::{Event, Key};

use super::keypress::{Keypress, MOST_ORDERS};
use crate::{
    debug::Replay,
    lang::{
        Language, Program, Rules,
        sokolang::{Action, StepKind, Zone, spelled_zone, with_actions},
    },
    sim::{Budget, RunView, Setup, Turn, TurnEvent, shortest_way, sokolang::Happening},
    source::{Diagnostics, Source, Span, counted},
};

/// Under Sokoban's rules there is nothing to switch or wait for, and Z takes a move back.
pub(super) fn keypress_in_sokoban(event: &Event) -> Option<Keypress> {
    let Event::Key { key, pressed: true, modifiers, .. } = event else { return None };
    match (key, modifiers.command, modifiers.shift) {
        (Key::Z | Key::Backspace, _, false) => return Some(Keypress::TakeBack),
        (Key::Y, true, _) | (Key::Z, true, true) => return Some(Keypress::PutBack),
        _ => {}
    }
    let steps = PlayerByHand::KEYS.iter().filter(|(_, symbol)| "udlr".contains(*symbol));
    let mut pressed = steps.filter(|(known, _)| known == key && !modifiers.command);
    pressed.next().map(|&(_, symbol)| Keypress::Add(symbol))
}

/// Whether `event` is a key with Ctrl, which the document's undo and redo would take.
pub(super) fn is_chord(event: &Event) -> bool {
    matches!(event, Event::Key { modifiers, .. } if modifiers.command)
}

/// A copy of the run from `setup`, which is short enough for the window to wait for.
pub(super) fn short_replay(setup: Setup) -> Option<Replay> {
    Replay::new(setup, &[], Budget::orders(MOST_ORDERS)).ok()
}

/// The turns up to `until` in LURD notation, with capitals for pushes. One with no step has no letter.
pub(super) fn lurd(replay: &mut Replay, until: Turn) -> impl Iterator<Item = Option<char>> {
    let letter = |deed: TurnEvent| match *deed.in_yard()? {
        Happening::Walked { direction } => Some(Action::Move(direction).symbol()),
        Happening::Pushed { direction, .. } => {
            Some(Action::Move(direction).symbol().to_ascii_uppercase())
        }
        _ => None,
    };
    replay.events_until(until).filter(|event| event.is_deed).map(letter)
}

/// A copy of `run` at its start, with `moves` in the place of the actions of `program`.
fn replay_with(run: RunView, program: &str, moves: &[Action]) -> Option<Replay> {
    let source = Source::new("", &with_actions(program, moves));
    let mut setup = run.setup().clone();
    setup.land.program = Program::parse(Language::Sokolang, &source, &mut Diagnostics::default());
    short_replay(setup)
}

/// The index of the first of `moves` that is blocked. Moves beyond the budget are taken on trust.
pub(super) fn first_bump(run: RunView, program: &str, moves: &[Action]) -> Option<usize> {
    let mut replay = replay_with(run, program, moves)?;
    lurd(&mut replay, Turn(moves.len() as u64)).position(|letter| letter.is_none())
}

pub(super) struct PlayerByHand {
    /// From the start of the run.
    moves: Vec<Action>,
    /// The moves that have been taken back since the last new one, the latest last.
    pub taken_back: Vec<Action>,
}

impl PlayerByHand {
    pub const KEYS: [(Key, char); 10] = [
        (Key::U, 'u'),
        (Key::D, 'd'),
        (Key::L, 'l'),
        (Key::R, 'r'),
        (Key::ArrowUp, 'u'),
        (Key::ArrowDown, 'd'),
        (Key::ArrowLeft, 'l'),
        (Key::ArrowRight, 'r'),
        (Key::P, 'p'),
        (Key::W, 'w'),
    ];

    /// Goes on from `deeds`. Gives what the first key replaces too, and the turn to wait on.
    pub fn begin(
        run: RunView,
        deeds: &[TurnEvent],
    ) -> Result<(Self, Vec<Span>, Turn), &'static str> {
        let text = run.program().source().text();
        let emptied = with_actions(text, &[]);
        let is_kept = |zone| spelled_zone(&emptied, zone) == spelled_zone(text, zone);
        if !is_kept(Zone::Map)
            || !is_kept(Zone::Stacks)
            || spelled_zone(&emptied, Zone::Actions) != Some(String::new())
        {
            return Err("A piece holds a line of dashes, so keys can't change the actions alone. \
                Choose Spell the shorthand out in the Edit menu first.");
        }
        let steps =
            if let Program::Sokolang(program) = run.program() { &program.steps[..] } else { &[] };
        let action = |deed: &TurnEvent| match steps[deed.instruction? as usize].kind {
            StepKind::Act(action) => Some(action),
            StepKind::Open { .. } | StepKind::Close { .. } => None,
        };
        let played =
            Self { moves: deeds.iter().filter_map(action).collect(), taken_back: Vec::new() };
        let turn = played.last_turn();
        Ok((played, steps.iter().map(|step| step.span).collect(), turn))
    }

    pub fn warning(&self) -> String {
        let kept = match self.moves.len() {
            0 => String::new(),
            count => format!(" with the {} so far and yours", counted(count, "move")),
        };
        format!(
            "Your first move replaces the marked actions{kept}. Comments stay, and Undo brings the actions back."
        )
    }

    /// The text after `keypress`, unless the run can't take it.
    pub fn play(&mut self, keypress: Keypress, run: RunView, original: &str) -> Option<String> {
        match keypress {
            Keypress::Add(_) if run.halt().is_some() && run.turn() > Turn::START => return None,
            Keypress::Add(symbol) => {
                self.moves.push(Action::from_char(symbol)?);
                if run.setup().rules == Rules::Sokoban && self.ends_in_a_bump(run, original) {
                    self.moves.pop();
                    return None;
                }
            }
            Keypress::TakeBack => self.taken_back.push(self.moves.pop()?),
            Keypress::PutBack => self.moves.push(self.taken_back.pop()?),
            Keypress::GoTo(goal) => {
                let mut replay = replay_with(run, original, &self.moves)?;
                let steps = shortest_way(replay.skip_to(self.last_turn())?, goal)?;
                if steps.is_empty() {
                    return None;
                }
                self.moves.extend(steps.into_iter().map(Action::Move));
            }
        }
        if matches!(keypress, Keypress::Add(_) | Keypress::GoTo(_)) {
            self.taken_back.clear();
        }
        Some(with_actions(original, &self.moves))
    }

    /// Sokoban counts no move into a wall. The run on the screen may not have caught up with the keys.
    fn ends_in_a_bump(&self, run: RunView, original: &str) -> bool {
        let Some(mut replay) = replay_with(run, original, &self.moves) else { return true };
        replay.skip_to(self.last_turn().earlier(1));
        // A move beyond the budget is taken on trust, so that a long walk can still go on.
        !replay.is_spent() && lurd(&mut replay, self.last_turn()).flatten().next().is_none()
    }

    pub fn last_turn(&self) -> Turn {
        Turn(self.moves.len() as u64)
    }
}
