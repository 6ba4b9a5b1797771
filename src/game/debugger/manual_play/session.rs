//! One spell of playing by hand, from its first key to its end.

use bevy::prelude::*;
use bevy_egui::egui::{self, Key, Ui};

use super::{
    dwarf::DwarfByHand,
    figure::{self, Figure},
    keypress::{Keypress, MOST_ORDERS},
    player::{self, PlayerByHand},
};
use crate::{
    debug::{ManualPlay, Playback, Replay, Timeline},
    game::{
        playback::Debugger,
        widgets::{AddPanels, Slot, device, typing},
    },
    lang::{Language, Program, Rules},
    sim::{Budget, Halt, RunView, Turn, TurnEvent},
    source::{Span, counted, grouped, in_quotes},
    workspace::{Burst, Notices, Opened, Project},
};

pub(super) const HAS_ERRORS: &str = "The text has errors, so it can't run yet.";

pub(super) fn plugin(app: &mut App) {
    app.add_to_slot(Slot::Keys, take_keys);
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
    /// In Sokoban, Ctrl+Z takes single moves back as far as this turn.
    undoes_until: Turn,
    pub(super) figure: Figure,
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

    /// Where the last key stands in `program`.
    pub fn last_written(&self, program: &Program) -> Option<Span> {
        match (&self.played, program) {
            _ if self.text == self.original => None,
            (Played::Dwarf(played), _) => program.span_of(played.last_order()?),
            (Played::Player(_), Program::Sokolang(program)) => Some(program.steps.last()?.span),
            (Played::Player(_), Program::Armok(_)) => None,
        }
    }

    /// Whether nothing but its own keys has changed the program.
    pub(super) fn is_current(&self, project: &Project) -> bool {
        self.text == project.draft().program
    }

    fn keypress_of(&self, event: &egui::Event) -> Option<Keypress> {
        if let (Played::Player(played), true) = (&self.played, self.is_sokoban) {
            // The document has to bring back what the first move has replaced.
            let is_the_documents = |keypress: &Keypress| match keypress {
                Keypress::PutBack => played.taken_back.is_empty(),
                _ => player::is_chord(event) && played.last_turn() <= self.undoes_until,
            };
            return player::keypress_in_sokoban(event).filter(|key| !is_the_documents(key));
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

pub fn toggle_playing_by_hand(world: &mut World) {
    let toggle = |mut debugger: Debugger, mut notices: ResMut<Notices>| {
        let Debugger { commands, project, manual_play, .. } = &mut debugger;
        if manual_play.is_driving {
            end(commands);
        } else if project.catch_up(commands) {
            commands.run_system_cached_with(begin, None);
        } else {
            notices.tell(HAS_ERRORS);
        }
    };
    world.commands().run_system_cached(toggle);
}

pub fn end(commands: &mut Commands) {
    commands.remove_resource::<Session>();
    commands.insert_resource(ManualPlay::default());
}

/// The run goes to the turn that the first key follows, unless it is to be `held_at` its own.
pub(super) fn begin(
    In(held_at): In<Option<Turn>>,
    debugger: Debugger,
    mut notices: ResMut<Notices>,
) {
    let Debugger { mut commands, project, current, timeline, mut selection, .. } = debugger;
    let run = current.view();
    let starts_over =
        run.yard().is_some() && timeline.is_over(run) && !project.activity().is_sokoban_level();
    if starts_over && run.turn() > Turn::START {
        notices.tell("The run was over, so you play from its start.");
    }
    let deeds = if starts_over { Some(Vec::new()) } else { deeds_so_far(run, &timeline) };
    let Some(mut deeds) = deeds else {
        let most = grouped(MOST_ORDERS);
        notices.tell(format!("You can play by hand within a run's first {most} orders. Go back."));
        return end(&mut commands);
    };
    // In Sokoban, what the run has repeated is no part of the player's walk.
    let walk = project.activity().end_of_walk();
    deeds.truncate(walk.map_or(usize::MAX, |turns| turns.0 as usize));
    let begun = match project.language() {
        Language::Armok => {
            DwarfByHand::begin(run, selection.actor, &deeds).map(|(played, replaced, turn)| {
                selection.actor = Some(played.spawn_order);
                (Played::Dwarf(played), replaced, turn)
            })
        }
        Language::Sokolang => PlayerByHand::begin(run, &deeds)
            .map(|(played, replaced, turn)| (Played::Player(played), replaced, turn)),
    };
    let Ok((played, replaced, turn)) = begun.map_err(|refusal| notices.tell(refusal)) else {
        return end(&mut commands);
    };
    let text = project.draft().program.clone();
    commands.insert_resource(Session {
        original: text.clone(),
        text,
        played,
        replaced,
        is_sokoban: is_sokoban(run),
        burst: Burst::next(),
        undoes_until: Turn::START,
        figure: held_at.map_or(Figure::OnHisWay(turn), Figure::Waiting),
    });
    commands.insert_resource(ManualPlay { is_driving: true, has_solved_case: false });
    commands.queue(Playback::GoTo(held_at.unwrap_or(turn)));
}

pub fn is_sokoban(run: RunView) -> bool {
    run.yard().is_some() && run.setup().rules == Rules::Sokoban
}

/// What each actor has spent each turn on, unless that is too much to go on from.
fn deeds_so_far(run: RunView, timeline: &Timeline) -> Option<Vec<TurnEvent>> {
    if run.work() > MOST_ORDERS {
        return None;
    }
    let budget = Budget::to_repeat(run.work());
    let mut replay = Replay::new(run.setup().clone(), timeline.edits(), budget).ok()?;
    Some(replay.events_until(run.turn()).filter(|event| event.is_deed).collect())
}

fn take_keys(InMut(ui): InMut<Ui>, debugger: Debugger, session: Option<Res<Session>>) {
    let Debugger { mut commands, project, current, motion, selection, .. } = debugger;
    let Some(session) = session else { return };
    let run = current.view();
    let is_undone = !session.is_current(&project);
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
        return commands.run_system_cached_with(begin, None);
    }
    for keypress in typing::take_events(ui, |event| session.keypress_of(event)) {
        commands.run_system_cached_with(play, keypress);
    }
}

/// Plays a key that has not come from a session's keyboard. In Sokoban the key begins a session.
pub fn take(In(keypress): In<Keypress>, debugger: Debugger, mut notices: ResMut<Notices>) {
    let Debugger { mut commands, mut project, current, manual_play, .. } = debugger;
    if !manual_play.is_driving {
        // A text that has just been typed is played to its end first.
        if !project.is_applied() {
            return match go_to_end_of_text(&mut project, &mut commands) {
                true => commands.run_system_cached_with(take, keypress),
                false => notices.tell(HAS_ERRORS),
            };
        }
        // A move too many must not wipe out the solution that has just been found.
        if is_won(current.view(), &project) && !matches!(keypress, Keypress::TakeBack) {
            return;
        }
        commands.run_system_cached_with(begin, None);
    }
    commands.run_system_cached_with(play, keypress);
}

/// Applies a level's text, and goes to the end of its walk. Tells whether it could.
pub(super) fn go_to_end_of_text(project: &mut Project, commands: &mut Commands) -> bool {
    let is_applied = project.apply(commands);
    if is_applied && let Some(end) = project.activity().end_of_walk() {
        commands.queue(Playback::GoTo(end));
    }
    is_applied
}

/// Whether a Sokolang run has got to its end, and not only by repeating a walk.
pub(super) fn is_won(run: RunView, project: &Project) -> bool {
    run.yard().is_some()
        && matches!(run.halt(), Some(Halt::Finished))
        && project.activity().end_of_unfinished_walk().is_none()
}

/// Writes the key into the program, and acts the last order or action out.
fn play(
    In(keypress): In<Keypress>,
    debugger: Debugger,
    session: Option<ResMut<Session>>,
    mut notices: ResMut<Notices>,
) {
    let Debugger { mut commands, mut project, current, mut manual_play, .. } = debugger;
    let Some(mut session) = session else { return };
    let Session { original, text, played, burst, figure, undoes_until, .. } = &mut *session;
    let run = current.view();
    let turn_before =
        if let Played::Player(played) = played { played.last_turn() } else { Turn::START };
    let new_text = match played {
        Played::Dwarf(played) => played
            .play(keypress, run, original)
            .map_err(|why| notices.tell(why))
            .unwrap_or_default(),
        Played::Player(played) => played.play(keypress, run, original),
    };
    let Some(new_text) = new_text else { return };
    // A level has no warning before the first key, as other runs have.
    let walk = project.activity().end_of_walk();
    let is_at_end = |end: &Turn| *end <= turn_before || is_won(run, &project);
    if let Some(end) = walk.filter(|end| !is_at_end(end)) {
        let moves = counted(end.0 - turn_before.0, "later move");
        notices.tell(format!("That replaced {moves}. Undo brings your old walk back."));
        *undoes_until = turn_before + 1;
    }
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
    *figure = Figure::OnHisWay(turn);
    if turn > Turn::START {
        let is_way = matches!(keypress, Keypress::GoTo(_));
        figure::set_off(&mut commands, if is_way { turn_before } else { turn.earlier(1) });
    }
}
