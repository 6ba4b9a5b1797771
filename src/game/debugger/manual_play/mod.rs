//! Playing by hand. Each key is written into the program, which is then replayed up to it.

mod dwarf;
mod player;
pub mod sokoban;

use bevy::prelude::*;
use bevy_egui::egui::{self, Key, Modifiers, Ui};

use self::{dwarf::DwarfByHand, player::PlayerByHand};
use crate::{
    game::{
        lifecycle::Opened,
        playback::{ManualPlay, Motion, Playback, Selection, Timeline},
        project::Project,
        widgets::{AddPanels, Notices, Slot},
    },
    lang::{Language, Rules},
    sim::{CurrentRun, Halt, RunView, Simulation, Turn, TurnEvent},
    source::Span,
};

/// After more orders or actions than this, playing starts afresh and not from the run so far.
const MOST_KEPT: u64 = 100_000;

pub(super) fn plugin(app: &mut App) {
    app.add_to_slot(Slot::Keys, take_keys).add_plugins(sokoban::plugin);
    app.add_observer(|_: On<Opened>, mut commands: Commands| end(&mut commands));
}

/// What has been played so far. It exists while the user plays by hand.
#[derive(Resource)]
pub struct Session {
    /// The program as it was at the start, and as the last key has left it.
    original: String,
    text: String,
    hand: Hand,
    /// The parts of the original that the first key replaces.
    replaced: Vec<Span>,
    /// Whether a dwarf's orders so far solve the challenge's case, once his run is played out.
    is_solved: bool,
    is_sokoban: bool,
}

enum Hand {
    Dwarf(DwarfByHand),
    Player(PlayerByHand),
}

/// What a key does.
#[derive(Clone, Copy)]
enum Stroke {
    /// Adds the order or action that is written with this character.
    Add(char),
    TakeBack,
}

impl Session {
    pub fn keys(&self) -> String {
        if self.is_sokoban {
            return "Arrows move, `Z` takes a move back, `Home` starts again.".into();
        }
        let keys = match &self.hand {
            Hand::Dwarf(hand) => {
                format!("Dwarf {} obeys `>` `<` (or the arrows), `M`, `D` and `W`.", hand.id)
            }
            Hand::Player(_) => {
                "Arrows move, `P` switches push and pull, `W` waits and runs commands.".into()
            }
        };
        format!("{keys} Backspace takes one back, Esc ends.")
    }

    /// What the first key will replace, or why no further key is taken. It is mostly empty.
    pub fn news(&self, run: RunView) -> String {
        match (self.to_be_replaced().len(), &self.hand) {
            _ if self.is_solved => "That solves this case. Space plays it out.".into(),
            (0, Hand::Dwarf(hand)) => hand
                .fatality(run)
                .map_or(String::new(), |cause| format!("He has died {}.", cause.manner())),
            (0, Hand::Player(_)) => run
                .halt()
                .and_then(Halt::diagnostic)
                .map_or(String::new(), |error| format!("Error: {}", error.message)),
            (count, Hand::Dwarf(_)) => DwarfByHand::warning(count),
            (_, Hand::Player(hand)) => hand.warning(),
        }
    }

    pub fn to_be_replaced(&self) -> &[Span] {
        if self.text == self.original { &self.replaced } else { &[] }
    }

    fn stroke_of(&self, event: &egui::Event) -> Option<Stroke> {
        if self.is_sokoban {
            // With no move left to take back, Ctrl+Z goes on to what the first move has replaced.
            let is_at_start =
                matches!(&self.hand, Hand::Player(hand) if hand.last_turn() == Turn::START);
            let is_chord = matches!(event, egui::Event::Key { modifiers, .. } if modifiers.command);
            return player::stroke_in_sokoban(event).filter(|_| !(is_at_start && is_chord));
        }
        let key = match event {
            egui::Event::Text(text) if text == ">" => Key::ArrowRight,
            egui::Event::Text(text) if text == "<" => Key::ArrowLeft,
            egui::Event::Key { key, pressed: true, modifiers, .. } if !modifiers.command => *key,
            _ => return None,
        };
        let keys = match self.hand {
            Hand::Dwarf(_) => &DwarfByHand::KEYS[..],
            Hand::Player(_) => &PlayerByHand::KEYS[..],
        };
        let symbol = keys.iter().find(|&&(known, _)| known == key).map(|&(_, symbol)| symbol);
        symbol.map(Stroke::Add).or((key == Key::Backspace).then_some(Stroke::TakeBack))
    }
}

/// The button that starts and ends it.
pub fn show_button(ui: &mut Ui, commands: &mut Commands, project: &mut Project, is_driving: bool) {
    let button = ui.add(egui::Button::new("Play by hand").selected(is_driving));
    let purpose = match project.language() {
        Language::Armok => {
            "Give the selected dwarf his orders with the keys, from here on. They replace the rest of his routine."
        }
        Language::Sokolang => {
            "Drive the player with the keys from here on. Your moves replace the actions."
        }
    };
    if !button.on_hover_text(purpose).clicked() {
        return;
    }
    if is_driving {
        end(commands);
    } else if project.catch_up(commands) {
        commands.run_system_cached(begin);
    }
}

fn end(commands: &mut Commands) {
    commands.remove_resource::<Session>();
    commands.insert_resource(ManualPlay { is_driving: false });
}

fn begin(
    mut commands: Commands,
    current: CurrentRun,
    timeline: Res<Timeline>,
    mut project: ResMut<Project>,
    mut selection: ResMut<Selection>,
    mut notices: ResMut<Notices>,
) {
    let run = current.view();
    let mut deeds = deeds_so_far(run, &timeline);
    // In Sokoban, what the run has repeated is no part of the player's walk.
    deeds.truncate(sokoban::length_of_walk(&project).map_or(usize::MAX, |turns| turns.0 as usize));
    let (hand, replaced, turn) = match project.language() {
        Language::Armok => match DwarfByHand::begin(run, selection.actor, &deeds) {
            Ok((hand, replaced, turn)) => {
                selection.actor = Some(hand.spawn_order);
                (Hand::Dwarf(hand), replaced, turn)
            }
            Err(refusal) => {
                notices.tell(refusal);
                return end(&mut commands);
            }
        },
        Language::Sokolang => {
            let (hand, replaced, turn) =
                PlayerByHand::begin(run, if timeline.is_over(run) { &[] } else { &deeds });
            (Hand::Player(hand), replaced, turn)
        }
    };
    project.mark_undo_point();
    let text = project.draft.program.clone();
    commands.insert_resource(Session {
        original: text.clone(),
        text,
        hand,
        replaced,
        is_solved: false,
        is_sokoban: is_sokoban(run),
    });
    commands.insert_resource(ManualPlay { is_driving: true });
    commands.queue(Playback::GoTo(turn));
}

fn is_sokoban(run: RunView) -> bool {
    run.yard().is_some() && run.setup().rules == Rules::Sokoban
}

/// What each actor has spent each turn on, unless that is too much to go on from.
fn deeds_so_far(run: RunView, timeline: &Timeline) -> Vec<TurnEvent> {
    let actors =
        run.cave().map_or(if is_sokoban(run) { 1 } else { 50 }, |_| run.population() as u64);
    let replay =
        timeline.replay(run).ok().filter(|_| run.turn().0.saturating_mul(actors) <= MOST_KEPT);
    let Some(mut replay) = replay else { return Vec::new() };
    replay.simulation.report_events(true);
    replay.advance_to(run.turn());
    replay.simulation.take_events().into_iter().filter(|event| event.is_deed).collect()
}

fn take_keys(
    InMut(ui): InMut<Ui>,
    mut commands: Commands,
    session: Option<Res<Session>>,
    project: Res<Project>,
    current: CurrentRun,
    motion: Res<Motion>,
    selection: Res<Selection>,
) {
    let Some(session) = session else { return };
    let run = current.view();
    let is_undone = session.text != project.draft.program;
    let is_won = run.yard().is_some() && matches!(run.halt(), Some(Halt::Finished));
    let is_typing =
        ui.memory(|memory| memory.focused().is_some() || memory.top_modal_layer().is_some());
    let is_dismissed = || ui.input_mut(|input| input.consume_key(Modifiers::NONE, Key::Escape));
    // A short run may be played out before the next frame.
    let is_let_go = ui
        .input(|input| [Key::Space, Key::Home, Key::End].iter().any(|&key| input.key_pressed(key)));
    if motion.is_playing() || is_let_go || is_undone || is_won || is_typing || is_dismissed() {
        return end(&mut commands);
    }
    if let Hand::Dwarf(hand) = &session.hand
        && selection.actor.is_some_and(|actor| actor != hand.spawn_order)
    {
        return commands.run_system_cached(begin);
    }
    ui.input_mut(|input| {
        input.events.retain(|event| {
            let stroke = session.stroke_of(event);
            stroke.inspect(|&stroke| commands.run_system_cached_with(play, stroke)).is_none()
        });
    });
}

/// Writes the key into the program, and acts the last order or action out.
fn play(
    In(stroke): In<Stroke>,
    mut commands: Commands,
    mut session: ResMut<Session>,
    mut project: ResMut<Project>,
    current: CurrentRun,
) {
    let Session { original, text, hand, is_solved, .. } = &mut *session;
    let run = current.view();
    let new_text = match hand {
        Hand::Dwarf(hand) => hand.play(stroke, run, original),
        Hand::Player(hand) => hand.play(stroke, run, original),
    };
    let Some(new_text) = new_text else { return };
    *text = new_text;
    project.draft.program.clone_from(text);
    if !project.apply(&mut commands) {
        return;
    }
    *is_solved =
        matches!(hand, Hand::Dwarf(_)) && project.challenge().is_some() && solves_case(&project);
    let turn = match hand {
        Hand::Dwarf(hand) => hand.last_turn(&project),
        Hand::Player(hand) => hand.last_turn(),
    };
    if turn > Turn::START {
        commands.queue(Playback::GoTo(turn.earlier(1)));
        commands.queue(Playback::Step);
    }
}

/// Whether the applied program passes the open case, whichever turn the run on the screen is on.
fn solves_case(project: &Project) -> bool {
    let Ok(mut simulation) = project.setup().and_then(Simulation::new) else { return false };
    let case = project.case_or_implied();
    let limit = case.turn_limit().min(Turn(MOST_KEPT));
    while simulation.is_before(limit) {
        simulation.advance_toward(limit);
    }
    project.scenario().checks(case, simulation.view()).iter().all(|check| check.met)
}
