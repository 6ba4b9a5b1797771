//! The system in which the player carries out one action a turn.

use bevy_ecs::prelude::*;

use super::{
    context::TurnContext,
    floor::Floor,
    happening::Happening,
    moves::Moves,
    moving::step,
    pieces::{Grip, PLAYER, Player},
    script::Script,
    stacks::Stacks,
    waiting::wait,
    yard::Yard,
};
use crate::{
    lang::{Program, sokolang::Action},
    sim::{
        clock::{BATCH_WORK, Clock, Halt},
        console::Console,
        journal::{Journal, ReportEvents},
        roster::{Position, Roster},
    },
};

/// Takes a batch of turns.
pub(super) fn act(
    mut clock: ResMut<Clock>,
    mut yard: ResMut<Yard>,
    mut stacks: ResMut<Stacks>,
    mut moves: ResMut<Moves>,
    mut script: ResMut<Script>,
    mut console: ResMut<Console>,
    mut journal: ResMut<Journal<Happening>>,
    roster: Res<Roster>,
    report_events: Option<Res<ReportEvents>>,
    mut players: Query<(&mut Player, &mut Position)>,
) {
    let Program::Sokolang(program) = yard.land.program.clone() else { return };
    let Ok((mut player, mut position)) = players.get_mut(roster.0[PLAYER.spawn_order.index()])
    else {
        clock.halt = Some(Halt::tampered_with());
        return;
    };
    let written = console.output().len();
    let square = yard.find(position.get());
    let is_on_mark = yard[square].floor == Floor::Mark;
    let until = clock.until;
    let deadline = yard.land.generator.deadline;
    journal.is_wanted = report_events.is_some();
    let mut context = TurnContext {
        yard: &mut yard,
        stacks: &mut stacks,
        script: &mut script,
        console: console.bypass_change_detection(),
        journal: &mut journal,
        moves: &mut moves,
        player: &mut player,
        square,
        is_on_mark,
        now: clock.now,
        work: 0,
    };
    clock.halt = loop {
        context.now.0 += 1;
        context.work += 1;
        if let Err(halt) = carry_out_action(&mut context) {
            break Some(halt);
        }
        if is_finished(&context) {
            break Some(Halt::Finished);
        }
        match context.script.advance(&program.steps, context.now, &deadline) {
            Ok(steps_passed) => context.work += steps_passed,
            Err(halt) => break Some(halt),
        }
        if context.now >= until || context.work >= BATCH_WORK {
            break None;
        }
    };
    clock.now = context.now;
    clock.work += context.work;
    position.set_if_neq(Position::new(context.yard.tile_of(context.square)));
    Console::note_change(&mut console, written);
}

/// Frees the memory that the batch has stopped using.
pub(super) fn release_spare_room(
    mut yard: ResMut<Yard>,
    mut stacks: ResMut<Stacks>,
    players: Query<&Position, With<Player>>,
) {
    stacks.release_spare_room();
    players.iter().for_each(|player| yard.release_spare_room(player.get()));
}

#[inline(always)]
fn is_finished(context: &TurnContext) -> bool {
    let yard = &*context.yard;
    let has_moved_a_crate = context.player.streak.is_some();
    // The first test alone settles nearly every turn.
    yard.marks <= yard.covered + 1
        && yard.marks_covered(context.is_on_mark) == yard.marks
        && (has_moved_a_crate || !yard.rules.finishes_only_on_a_push)
}

#[inline(always)]
fn carry_out_action(context: &mut TurnContext) -> Result<(), Halt> {
    match context.script.action {
        Action::Move(direction) => {
            context.player.streak = step(context, direction)?;
            return Ok(());
        }
        Action::Wait => wait(context)?,
        Action::Switch if !context.yard.rules.allows_pulling => context.deed(|| Happening::Waited),
        Action::Switch => {
            let grip = if context.player.grip == Grip::Push { Grip::Pull } else { Grip::Push };
            context.player.grip = grip;
            context.deed(|| Happening::Switched { grip });
        }
    }
    context.player.streak = None;
    Ok(())
}
