//! The action `w`: a value changes stacks, and then all that stands on a mark runs a command.

use super::{
    command::{Command, Effect, Failure},
    context::TurnContext,
    happening::Happening,
    pieces::{Grip, PLAYER, Streak, crate_actor},
    yard::Operator,
};
use crate::{
    lang::sokolang::{MOST_VALUES, StackName},
    sim::{clock::Halt, console::character, roster::Actor},
    source::grouped,
    terrain::Tile,
};

/// `streak` is that of the turn before.
#[inline(always)]
pub(super) fn wait(context: &mut TurnContext, streak: Option<Streak>) -> Result<(), Halt> {
    context.deed(|| Happening::Waited);
    if let Some(streak) = streak {
        transfer(context, streak)?;
    }
    if context.is_on_mark {
        run_command(context, PLAYER, context.tile, StackName::PLAYER)?;
    }
    let mut next = 0;
    while let Some(&Operator { stack, spawn_order, letter, tile }) =
        context.yard.operators.get(next)
    {
        if context.stacks.get(stack).is_empty() {
            // However many crates share an empty stack, they take no time.
            next = context.yard.operators.partition_point(|operator| operator.stack <= stack);
        } else {
            run_command(context, crate_actor(spawn_order, letter), tile, stack)?;
            next += 1;
        }
    }
    Ok(())
}

#[inline(always)]
fn transfer(
    context: &mut TurnContext,
    Streak { spawn_order, letter, turns }: Streak,
) -> Result<(), Halt> {
    let player = (PLAYER, StackName::PLAYER);
    let moved = (crate_actor(spawn_order, letter), letter.stack());
    let ((giver, from), (taker, to)) = match context.player.grip {
        Grip::Push if letter.is_read_only() => return Ok(()),
        Grip::Push => (player, moved),
        Grip::Pull => (moved, player),
    };
    let Some(index) = (context.stacks.get(from).len() as u64).checked_sub(turns) else {
        return Ok(());
    };
    let index = index as usize;
    let copied = letter.is_read_only();
    let value = context
        .stacks
        .change(from, |stack| if copied { stack[index] } else { stack.remove(index) });
    context.stacks.change(to, |stack| stack.push(value));
    context.note(PLAYER, context.tile, || Happening::Transferred { value, giver, taker, copied });
    check_room(context, PLAYER)
}

fn run_command(
    context: &mut TurnContext,
    actor: Actor,
    tile: Tile,
    name: StackName,
) -> Result<(), Halt> {
    let Some(code) = context.stacks.change(name, Vec::pop) else { return Ok(()) };
    let command = Command::from_code(code);
    context.note(actor, tile, || Happening::Commanded { code });
    let is_long = command == Command::Reverse;
    context.work += if is_long { context.stacks.get(name).len() as u64 / 16 } else { 1 };
    match context.stacks.change(name, |stack| command.run(stack, context.console)) {
        Ok(Effect::None) => {}
        Ok(Effect::Tested(result)) => context.script.last_test = result,
        Ok(Effect::WroteNumber(number)) => {
            context.note(actor, tile, || Happening::Wrote { text: number.to_string().into() });
        }
        Ok(Effect::WroteText(count)) => {
            let written = context.stacks.change(name, |stack| stack.split_off(stack.len() - count));
            context.stacks.release_spare_room();
            context.work += count as u64;
            let text = || written.into_iter().rev().map(character).collect();
            context.note(actor, tile, || Happening::Wrote { text: text() });
        }
        Ok(Effect::Read(line)) => {
            context.work += line.len() as u64;
            context.note(actor, tile, || Happening::Read { text: line.into_iter().collect() });
        }
        Err(Failure::Halt(Halt::Error(error))) => {
            return Err(Halt::error(context.blame(actor, &error.message).maybe_help(error.help)));
        }
        Err(Failure::Halt(halt)) => return Err(halt),
        Err(Failure::Cause(cause)) => {
            let cause = format!("command {code} ({}) failed: {cause}", command.name());
            return Err(Halt::error(context.blame(actor, &cause)));
        }
    }
    check_room(context, actor)
}

#[inline(always)]
fn check_room(context: &TurnContext, actor: Actor) -> Result<(), Halt> {
    if context.stacks.total() <= MOST_VALUES {
        return Ok(());
    }
    let cause = format!("the stacks hold more than the limit of {} values", grouped(MOST_VALUES));
    Err(Halt::error(context.blame(actor, &cause)))
}
