//! The actions on the program.

use bevy::prelude::*;

use super::action::{Action, Situation, Standing};
use crate::{
    analysis::Rewrite,
    debug::ManualPlay,
    game::{debugger, widgets::device},
    lang::shorthand,
    sim::{RunView, Turn},
    workspace::{Activity, Control, Mode, Project, Settings, Store, Trial, View},
};

pub const ALL: &[Action] = &[
    RUN,
    APPLY,
    UNDO,
    REDO,
    BY_HAND,
    COPY_MOVES,
    KEYPAD,
    USE_SHORTHAND,
    SPELL_OUT,
    KEEP_AS_FURTHER,
    KEEP_AS_WRONG,
];

pub const RUN: Action = Action::new("Run", |world| Control::Run.apply(world))
    .keys("Ctrl+Enter")
    .purpose("Restart with this text, and play")
    .when(|now| now.is_in(Mode::Solve))
    .state(need_to_run);
pub const APPLY: Action =
    Action { name: "Apply", ..RUN }.when(|now| has_panels(now) && !now.is_in(Mode::Solve));

pub const UNDO: Action = Action::new("Undo", |world| Control::Undo.apply(world))
    .symbol("⮪")
    .keys("Ctrl+Z")
    .when(has_panels)
    .state(|now| {
        let can_undo = now.has(|project| project.checked().buffer().can_undo());
        Standing::unless(!can_undo, "There is nothing to undo")
    });
pub const REDO: Action = Action::new("Redo", |world| Control::Redo.apply(world))
    .symbol("⮫")
    .keys("Ctrl+Y, Ctrl+Shift+Z")
    .when(has_panels)
    .state(|now| {
        let can_redo = now.has(|project| project.checked().buffer().can_redo());
        Standing::unless(!can_redo, "There is nothing to redo")
    });

pub const BY_HAND: Action = Action::new("Play by hand", debugger::toggle_playing_by_hand)
    .purpose("Give the orders yourself, from this turn on. They are written into the program.")
    .when(|now| has_panels(now) && !now.is(Activity::is_sokoban_level))
    .state(|now| Standing::on_if(now.world.resource::<ManualPlay>().is_driving));

pub const COPY_MOVES: Action = Action::new("Copy moves", debugger::copy_moves)
    .purpose("As LURD, for other Sokoban programs. Paste such moves on the world to play them.")
    .when(|now| debugger::is_sokoban(RunView::of(now.world)));

/// A finger can't do without the keypad, so only a mouse may put it away.
pub const KEYPAD: Action = Action::new("Keypad", toggle_keypad)
    .purpose("Show or hide the keys under the program")
    .when(|now| has_panels(now) && !device::is_touch(now.context))
    .state(|now| Standing::on_if(wants_keypad(now.world)));

const USE_SHORTHAND: Action = Action::new(Rewrite::UseShorthand.title(), |world| {
    debugger::apply_rewrite(world, Rewrite::UseShorthand)
})
.purpose("Add the first line that allows counts, names and pieces")
.when(|now| has_panels(now) && !now.is(Activity::is_sokoban_level) && !is_in_shorthand(now));
const SPELL_OUT: Action = Action::new(Rewrite::SpellOutShorthand.title(), |world| {
    debugger::apply_rewrite(world, Rewrite::SpellOutShorthand)
})
.purpose("Replace the text with the plain program that it stands for")
.when(|now| has_panels(now) && is_in_shorthand(now));

const KEEP_AS_FURTHER: Action =
    Action::new("Keep as a further solution", |world| Trial::EndWithFurtherSolution.apply(world))
        .purpose("It has to pass, and counts for the record")
        .when(has_tried_a_solution);
const KEEP_AS_WRONG: Action =
    Action::new("Keep as a wrong solution", |world| Trial::EndWithWrongSolution.apply(world))
        .purpose("It has to fail some case")
        .when(has_tried_a_solution);

fn has_panels(now: Situation) -> bool {
    now.shows(View::Panels)
}

fn is_in_shorthand(now: Situation) -> bool {
    now.has(|project| shorthand::is_used_in(&project.draft().program))
}

fn has_tried_a_solution(now: Situation) -> bool {
    now.is(Activity::is_trial) && now.is_in(Mode::Solve) && now.has(Trial::has_new_reference)
}

fn need_to_run(now: Situation) -> Standing {
    let is_untried = now.is_in(Mode::Solve) && RunView::of(now.world).turn() == Turn::START;
    if now.has(|project| project.problems().errors() > 0) {
        Standing::Blocked("Mend the errors first")
    } else if is_untried || !now.has(Project::is_applied) {
        Standing::Urgent
    } else {
        Standing::Ready
    }
}

fn wants_keypad(world: &World) -> bool {
    debugger::wants_keypad(world.resource(), world.resource())
}

fn toggle_keypad(world: &mut World) {
    let (wanted, store) = (!wants_keypad(world), world.resource::<Store>().clone());
    world.resource_mut::<Settings>().change(&store, |settings| settings.keypad = Some(wanted));
}
