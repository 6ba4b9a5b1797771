//! One spell of playing by hand, from its first key to its end.

use bevy::{prelude::*, window::RequestRedraw};
use bevy_egui::egui::{self, Key, Ui};

use super::{
    dwarf::DwarfByHand,
    keypress::{Keypress, MOST_ORDERS},
    player::{self, PlayerByHand},
};
use crate::{
    debug::{ManualPlay, Playback, Replay, Timeline},
    game::{
        lifecycle::FrameSystems,
        playback::Debugger,
        widgets::{self, AddPanels, Slot, device, typing},
    },
    lang::{Language, Rules},
    sim::{Budget, Halt, RunView, Turn, TurnEvent},
    source::{Span, in_quotes},
    workspace::{Burst, Notices, Opened, Project},
};

const SECONDS_A_STEP: f32 = 0.07;

pub(super) fn plugin(app: &mut App) {
    app.add_to_slot(Slot::Keys, take_keys);
    let act_out_way = act_out_way.run_if(resource_exists::<Session>);
    app.add_systems(Update, act_out_way.in_set(FrameSystems::Travel));
    app.add_observer(|_: On<Opened>, mut commands: Commands| end(&mut commands));
}

/// What has been played so far. A session exists while the user plays by hand.
#[derive(Resource)]
pub struct Session {
    /// The program as it was at the start, and as the last key has left it.
    original: String,
    text: String,
    played: Played,
    /// The parts of the original that the first key replaces.
    replaced: Vec<Span>,
    is_sokoban: bool,
    /// All the session's keys are one step to undo, so that no long walk pushes the old program out of the history.
    burst: Burst,
    /// The turn that a walk to a tile ends on, while its steps are being acted out.
    way_ends_at: Option<Turn>,
}

enum Played {
    Dwarf(DwarfByHand),
    Player(PlayerByHand),
}

impl Session {
    /// How to go on, on this device. `None` where that needs no words.
    pub fn instructions(&self, ui: &Ui) -> Option<String> {
        if self.is_sokoban {
            let keys = "Arrows move, `Z` takes a move back, `Home` starts again.";
            return device::has_keys(ui).then(|| keys.into());
        }
        if !device::has_keys(ui) {
            return Some(match &self.played {
                Played::Dwarf(played) => format!("Dwarf {} obeys the keypad.", played.id),
                Played::Player(_) => "The player obeys the keypad.".into(),
            });
        }
        let keys = match &self.played {
            Played::Dwarf(played) => {
                format!("Dwarf {} obeys `>` `<` (or the arrows), `M`, `D` and `W`.", played.id)
            }
            Played::Player(_) => {
                "Arrows move, `P` switches push and pull, `W` waits and runs commands.".into()
            }
        };
        Some(format!("{keys} Backspace takes one back, Esc ends."))
    }

    /// What the first key will replace, or why no further key is taken. Mostly there is no news.
    pub fn news(&self, run: RunView, project: &Project) -> String {
        if let Some(failure) = &project.verdicts().failure
            && self.text != self.original
        {
            return format!("That solves this run, but not all of {}.", in_quotes(&failure.case));
        }
        match (self.to_be_replaced().len(), &self.played) {
            (0, Played::Dwarf(played)) => played
                .fatality(run)
                .map_or(String::new(), |cause| format!("He has died {}.", cause.manner())),
            (0, Played::Player(_)) => run
                .halt()
                .and_then(Halt::diagnostic)
                .map_or(String::new(), |error| format!("Error: {}", error.message)),
            (count, Played::Dwarf(_)) => DwarfByHand::warning(count),
            (_, Played::Player(played)) => played.warning(),
        }
    }

    pub fn to_be_replaced(&self) -> &[Span] {
        if self.text == self.original { &self.replaced } else { &[] }
    }

    fn keypress_of(&self, event: &egui::Event) -> Option<Keypress> {
        if self.is_sokoban {
            // With no move left to take back, Ctrl+Z goes on to what the first move has replaced.
            let is_at_start =
                matches!(&self.played, Played::Player(played) if played.last_turn() == Turn::START);
            let is_chord = matches!(event, egui::Event::Key { modifiers, .. } if modifiers.command);
            return if is_at_start && is_chord { None } else { player::keypress_in_sokoban(event) };
        }
        let key = match event {
            egui::Event::Text(text) if text == ">" => Key::ArrowRight,
            egui::Event::Text(text) if text == "<" => Key::ArrowLeft,
            egui::Event::Key { key, pressed: true, modifiers, .. } if !modifiers.command => *key,
            _ => return None,
        };
        let keys = match self.played {
            Played::Dwarf(_) => &DwarfByHand::KEYS[..],
            Played::Player(_) => &PlayerByHand::KEYS[..],
        };
        let symbol = keys.iter().find(|&&(known, _)| known == key).map(|&(_, symbol)| symbol);
        symbol.map(Keypress::Add).or((key == Key::Backspace).then_some(Keypress::TakeBack))
    }
}

/// The button that starts and ends playing by hand.
pub fn show_button(ui: &mut Ui, button: egui::Button, debugger: &mut Debugger) {
    let Debugger { commands, project, manual_play, .. } = debugger;
    let button = ui.add(button.selected(manual_play.is_driving));
    widgets::describe(&button, egui::WidgetType::Button, "Play by hand");
    let purpose = match project.language() {
        Language::Armok => {
            "Give the selected dwarf his orders one by one, from here on. They replace the rest of his routine."
        }
        Language::Sokolang => {
            "Drive the player yourself from here on. Your moves replace the actions."
        }
    };
    if !button.on_hover_text(purpose).clicked() {
        return;
    }
    if manual_play.is_driving {
        end(commands);
    } else if project.catch_up(commands) {
        commands.run_system_cached(begin);
    }
}

pub fn end(commands: &mut Commands) {
    commands.remove_resource::<Session>();
    commands.insert_resource(ManualPlay::default());
}

fn begin(debugger: Debugger, mut notices: ResMut<Notices>) {
    let Debugger { mut commands, project, current, timeline, mut selection, .. } = debugger;
    let run = current.view();
    let mut deeds = deeds_so_far(run, &timeline);
    // In Sokoban, what the run has repeated is no part of the player's walk.
    let walk = project.activity().walk().and_then(|walk| walk.length);
    deeds.truncate(walk.map_or(usize::MAX, |turns| turns.0 as usize));
    let (played, replaced, turn) = match project.language() {
        Language::Armok => match DwarfByHand::begin(run, selection.actor, &deeds) {
            Ok((played, replaced, turn)) => {
                selection.actor = Some(played.spawn_order);
                (Played::Dwarf(played), replaced, turn)
            }
            Err(refusal) => {
                notices.tell(refusal);
                return end(&mut commands);
            }
        },
        Language::Sokolang => {
            let (played, replaced, turn) =
                PlayerByHand::begin(run, if timeline.is_over(run) { &[] } else { &deeds });
            (Played::Player(played), replaced, turn)
        }
    };
    let text = project.draft().program.clone();
    commands.insert_resource(Session {
        original: text.clone(),
        text,
        played,
        replaced,
        is_sokoban: is_sokoban(run),
        burst: Burst::next(),
        way_ends_at: None,
    });
    commands.insert_resource(ManualPlay { is_driving: true, has_solved_case: false });
    commands.queue(Playback::GoTo(turn));
}

pub fn is_sokoban(run: RunView) -> bool {
    run.yard().is_some() && run.setup().rules == Rules::Sokoban
}

/// What each actor has spent each turn on, unless that is too much to go on from.
fn deeds_so_far(run: RunView, timeline: &Timeline) -> Vec<TurnEvent> {
    // A Sokolang loop would be spelled out, and a program that long helps nobody.
    let most =
        if run.yard().is_some() && !is_sokoban(run) { MOST_ORDERS / 50 } else { MOST_ORDERS };
    let budget = Budget::to_repeat(run.work());
    let replay =
        (run.work() <= most).then(|| Replay::new(run.setup().clone(), timeline.edits(), budget));
    let Some(Ok(mut replay)) = replay else { return Vec::new() };
    replay.events_until(run.turn()).filter(|event| event.is_deed).collect()
}

fn take_keys(InMut(ui): InMut<Ui>, debugger: Debugger, session: Option<Res<Session>>) {
    let Debugger { mut commands, project, current, motion, selection, .. } = debugger;
    let Some(session) = session else { return };
    let run = current.view();
    let is_undone = session.text != project.draft().program;
    let is_won = is_won(run, &project);
    let is_typing = !typing::are_keys_free(ui);
    let is_dismissed = || typing::take_key(ui, Key::Escape);
    // A short run may be played out before the next frame.
    let is_let_go =
        [Key::Space, Key::Home, Key::End].iter().any(|&key| typing::is_pressed(ui, key));
    if motion.is_playing() || is_let_go || is_undone || is_won || is_typing || is_dismissed() {
        return end(&mut commands);
    }
    // Only what the keys have written counts, since a solution can be played over as well.
    if session.text != session.original && project.verdicts().have_passed() {
        if run.halt().is_none() {
            commands.queue(Playback::Play);
        }
        return end(&mut commands);
    }
    if let Played::Dwarf(played) = &session.played
        && selection.actor.is_some_and(|actor| actor != played.spawn_order)
    {
        return commands.run_system_cached(begin);
    }
    for keypress in typing::take_events(ui, |event| session.keypress_of(event)) {
        commands.run_system_cached_with(play, keypress);
    }
}

/// Plays a key that has not come from a session's keyboard. In Sokoban the key begins a session.
pub fn take(In(keypress): In<Keypress>, debugger: Debugger) {
    let Debugger { mut commands, mut project, current, manual_play, .. } = debugger;
    if !manual_play.is_driving {
        // A key too many must not wipe out the solution that has just been found.
        if is_won(current.view(), &project) || !project.catch_up(&mut commands) {
            return;
        }
        commands.run_system_cached(begin);
    }
    commands.run_system_cached_with(play, keypress);
}

/// Whether a Sokolang run has got to its end, and not only by repeating a walk.
pub(super) fn is_won(run: RunView, project: &Project) -> bool {
    run.yard().is_some()
        && matches!(run.halt(), Some(Halt::Finished))
        && project.activity().end_of_unfinished_walk().is_none()
}

/// Writes the key into the program, and acts the last order or action out.
fn play(In(keypress): In<Keypress>, debugger: Debugger, session: Option<ResMut<Session>>) {
    let Debugger { mut commands, mut project, current, mut manual_play, .. } = debugger;
    let Some(mut session) = session else { return };
    let Session { original, text, played, burst, way_ends_at, .. } = &mut *session;
    let run = current.view();
    let turn_before =
        if let Played::Player(played) = played { played.last_turn() } else { Turn::START };
    let new_text = match played {
        Played::Dwarf(played) => played.play(keypress, run, original),
        Played::Player(played) => played.play(keypress, run, original),
    };
    let Some(new_text) = new_text else { return };
    *text = new_text;
    project.set_program(*burst, text);
    if !project.apply(&mut commands) {
        return;
    }
    manual_play.has_solved_case = matches!(played, Played::Dwarf(_))
        && project.challenge().is_some()
        && project.applied().solves_case_by(Turn::NEVER);
    let turn = match played {
        Played::Dwarf(played) => played.last_turn(&project),
        Played::Player(played) => played.last_turn(),
    };
    *way_ends_at = matches!(keypress, Keypress::GoTo(_)).then_some(turn);
    if turn > Turn::START {
        let start = if way_ends_at.is_some() { turn_before } else { turn.earlier(1) };
        commands.queue(Playback::GoTo(start));
        commands.queue(Playback::Step);
    }
}

fn act_out_way(
    mut debugger: Debugger,
    mut session: ResMut<Session>,
    time: Res<Time>,
    mut waited: Local<f32>,
    mut redraw: MessageWriter<RequestRedraw>,
) {
    session.way_ends_at.take_if(|end| !debugger.current.view().is_before(*end));
    if session.way_ends_at.is_none() {
        return;
    }
    redraw.write(RequestRedraw);
    *waited += time.delta_secs();
    if *waited >= SECONDS_A_STEP && !debugger.motion.is_moving() {
        *waited = 0.0;
        debugger.commands.queue(Playback::Step);
    }
}
