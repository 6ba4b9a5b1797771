//! The action `w`: a value changes stacks, and then all that stands on a mark runs a command.

use super::{
    command::{Command, CommandError, Effect},
    context::TurnContext,
    happening::Happening,
    pieces::{Grip, PLAYER, Streak, crate_actor},
    stack::Stack,
    yard::Operators,
};
use crate::{
    lang::sokolang::{MOST_VALUES, StackName},
    sim::{
        clock::Halt,
        console::character,
        roster::{Actor, SpawnOrder},
    },
    source::grouped,
    terrain::Tile,
};

/// Carries out a `w`.
#[inline(always)]
pub(super) fn wait(context: &mut TurnContext) -> Result<(), Halt> {
    context.deed(|| Happening::Waited);
    if let Some(streak) = context.player.streak {
        transfer(context, streak)?;
    }
    if context.is_on_mark {
        run_command(context, PLAYER, None, StackName::PLAYER)?;
    }
    if context.yard.operators.is_empty() {
        return Ok(());
    }
    // No command moves a crate.
    let operators = std::mem::take(&mut context.yard.operators);
    let outcome = run_commands(context, &operators);
    context.yard.operators = operators;
    outcome
}

fn run_commands(context: &mut TurnContext, operators: &Operators) -> Result<(), Halt> {
    let mut rest = operators.range(..);
    while let Some((&(stack, spawn_order), &(letter, tile))) = rest.next() {
        if context.stacks.get(stack).is_empty() {
            // However many crates share an empty stack, they take no time.
            rest = operators.range((stack, SpawnOrder(u32::MAX))..);
        } else {
            run_command(context, crate_actor(spawn_order, letter), Some(tile), stack)?;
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
    let depth = usize::try_from(turns - 1).unwrap_or(usize::MAX);
    let copied = letter.is_read_only();
    let take = |stack: &mut Stack| if copied { stack.peek(depth) } else { stack.remove(depth) };
    let Some(value) = context.stacks.change(from, take) else { return Ok(()) };
    context.stacks.change(to, |stack| stack.push(value));
    context.note(PLAYER, None, || Happening::Transferred { value, giver, taker, copied });
    check_room(context, PLAYER)
}

fn run_command(
    context: &mut TurnContext,
    actor: Actor,
    tile: Option<Tile>,
    name: StackName,
) -> Result<(), Halt> {
    let Some(code) = context.stacks.change(name, Stack::pop) else { return Ok(()) };
    let command = Command::from_code(code);
    let before = context.stacks.get(name);
    let operands =
        context.journal.is_wanted.then(|| before.values().take(command.operands()).collect());
    let outcome = context.stacks.change(name, |stack| command.run(stack, context.console));
    context.work += 1;
    if let Some(operands) = operands {
        let has_pushed = outcome.is_ok() && command.pushes();
        let result = if has_pushed { context.stacks.get(name).peek(0) } else { None };
        context.note(actor, tile, || Happening::Commanded { code, operands, result });
    }
    match outcome {
        Ok(Effect::None) => {}
        Ok(Effect::Tested(result)) => context.script.last_test = result,
        Ok(Effect::WroteNumber(number)) => {
            context.note(actor, tile, || Happening::Wrote { text: number.to_string().into() });
        }
        Ok(Effect::WroteText(count)) => {
            let written = context.stacks.change(name, |stack| stack.take_top(count));
            context.stacks.release_spare_room();
            context.work += count as u64;
            let text = || written.into_iter().map(character).collect();
            context.note(actor, tile, || Happening::Wrote { text: text() });
        }
        Ok(Effect::Read(line)) => {
            context.work += line.len() as u64;
            context.note(actor, tile, || Happening::Read { text: line.into_iter().collect() });
        }
        Err(CommandError::Halt(Halt::Error(error))) => {
            return Err(Halt::error(context.blame(actor, &error.message).maybe_help(error.help)));
        }
        Err(CommandError::Halt(halt)) => return Err(halt),
        Err(CommandError::Cause(cause)) => {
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
