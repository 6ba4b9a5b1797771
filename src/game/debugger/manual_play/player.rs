//! Playing Sokolang by hand: the moves become the program's actions.

use bevy_egui::egui::{Event, Key};

use super::{keypress::Keypress, way};
use crate::{
    debug::Replay,
    lang::{
        Language, Program, Rules,
        sokolang::{Action, StepKind, with_actions},
    },
    sim::{RunView, Setup, Turn, TurnEvent, sokolang::Happening},
    source::{Diagnostics, Source, Span, counted},
};

/// Under Sokoban's rules there is nothing to switch or wait for, and Z takes a move back.
pub(super) fn keypress_in_sokoban(event: &Event) -> Option<Keypress> {
    let Event::Key { key, pressed: true, modifiers, .. } = event else { return None };
    if matches!(key, Key::Z | Key::Backspace) && !modifiers.shift {
        return Some(Keypress::TakeBack);
    }
    let steps = PlayerByHand::KEYS.iter().filter(|(_, symbol)| "udlr".contains(*symbol));
    let mut pressed = steps.filter(|(known, _)| known == key && !modifiers.command);
    pressed.next().map(|&(_, symbol)| Keypress::Add(symbol))
}

/// The turns up to `until` in LURD notation, with capitals for pushes. One with no step has no letter.
pub(super) fn lurd(setup: Setup, until: Turn) -> Vec<Option<char>> {
    let Ok(mut replay) = Replay::new(setup, &[]) else { return Vec::new() };
    let letter = |deed: TurnEvent| match *deed.in_yard()? {
        Happening::Walked { direction } => Some(Action::Move(direction).symbol()),
        Happening::Pushed { direction, .. } => {
            Some(Action::Move(direction).symbol().to_ascii_uppercase())
        }
        _ => None,
    };
    replay.events_until(until).filter(|event| event.is_deed).map(letter).collect()
}

/// The set-up of `run`, with `moves` in the place of the actions of `program`.
fn setup_with(run: RunView, program: &str, moves: &[Action]) -> Setup {
    let source = Source::new("", &with_actions(program, moves));
    let mut setup = run.setup().clone();
    setup.land.program = Program::parse(Language::Sokolang, &source, &mut Diagnostics::default());
    setup
}

/// `moves` in LURD, played from the start of `run`.
fn replayed(run: RunView, program: &str, moves: &[Action]) -> Vec<Option<char>> {
    lurd(setup_with(run, program, moves), Turn(moves.len() as u64))
}

/// The index of the first of `moves` that is blocked.
pub(super) fn first_bump(run: RunView, program: &str, moves: &[Action]) -> Option<usize> {
    replayed(run, program, moves).iter().position(Option::is_none)
}

pub(super) struct PlayerByHand {
    /// From the start of the run.
    moves: Vec<Action>,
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
    pub fn begin(run: RunView, deeds: &[TurnEvent]) -> (Self, Vec<Span>, Turn) {
        let steps =
            if let Program::Sokolang(program) = run.program() { &program.steps[..] } else { &[] };
        let action = |deed: &TurnEvent| match steps[deed.instruction? as usize].kind {
            StepKind::Act(action) => Some(action),
            StepKind::Open { .. } | StepKind::Close { .. } => None,
        };
        let played = Self { moves: deeds.iter().filter_map(action).collect() };
        let turn = played.last_turn();
        (played, steps.iter().map(|step| step.span).collect(), turn)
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
            Keypress::TakeBack => _ = self.moves.pop()?,
            Keypress::WalkTo(goal) => {
                let mut replay = Replay::new(setup_with(run, original, &self.moves), &[]).ok()?;
                let steps = way::shortest(replay.skip_to(self.last_turn())?, goal)?;
                if steps.is_empty() {
                    return None;
                }
                self.moves.extend(steps.into_iter().map(Action::Move));
            }
        }
        Some(with_actions(original, &self.moves))
    }

    /// Sokoban counts no move into a wall. The run on the screen may not have caught up with the keys.
    fn ends_in_a_bump(&self, run: RunView, original: &str) -> bool {
        replayed(run, original, &self.moves).get(self.moves.len() - 1).is_none_or(Option::is_none)
    }

    pub fn last_turn(&self) -> Turn {
        Turn(self.moves.len() as u64)
    }
}
