//! The actions `u`, `d`, `l` and `r`: walking, pushing and pulling.

use super::{
    context::TurnContext,
    floor::Floor,
    happening::Happening,
    pieces::{Grip, Streak, crate_actor},
    yard::{Square, SquareId},
};
use crate::{
    lang::sokolang::{Direction, Letter},
    sim::{clock::Halt, roster::SpawnOrder},
};

/// Moves the player one tile, if he can go there. Gives his streak after that.
#[inline(always)]
pub(super) fn step(
    context: &mut TurnContext,
    direction: Direction,
) -> Result<Option<Streak>, Halt> {
    let from = context.square;
    let ahead = context.yard.beside(from, direction);
    let floor = context.yard.floor(ahead)?;
    let (grip, in_the_way) = (context.player.grip, context.yard[ahead].occupant);
    let first = context.yard[ahead].spawn_order;
    let is_pushing = in_the_way.is_some() && grip == Grip::Push;
    let crates = if is_pushing { push_row(context, ahead, direction)? } else { 0 };
    if floor == Floor::Blocked || (in_the_way.is_some() && crates == 0) {
        context.deed(|| Happening::Blocked { direction });
        return Ok(None);
    }
    (context.square, context.is_on_mark) = (ahead, floor == Floor::Mark);

    if let Some(letter) = in_the_way {
        context.deed(|| Happening::Pushed { direction, first: crate_actor(first, letter), crates });
        return Ok(Some(streak_with(context, first, letter)));
    }
    if grip == Grip::Pull
        && let behind = context.yard.beside(from, direction.opposite())
        && let Square { occupant: Some(letter), spawn_order, .. } = context.yard[behind]
    {
        move_crate(context, behind, from);
        context
            .deed(|| Happening::Pulled { direction, follower: crate_actor(spawn_order, letter) });
        return Ok(Some(streak_with(context, spawn_order, letter)));
    }
    context.deed(|| Happening::Walked { direction });
    Ok(None)
}

/// The player's streak once this turn has moved this crate.
#[inline(always)]
fn streak_with(context: &TurnContext, spawn_order: SpawnOrder, letter: Letter) -> Streak {
    let before = context.player.streak.as_ref().filter(|streak| streak.spawn_order == spawn_order);
    Streak { spawn_order, letter, turns: before.map_or(1, |streak| streak.turns + 1) }
}

/// Moves the row of crates that starts at `first`, if it can move, and gives how many moved.
#[inline(always)]
fn push_row(context: &mut TurnContext, first: SquareId, direction: Direction) -> Result<u32, Halt> {
    let (mut free, mut length) = (first, 0);
    let floor = loop {
        free = context.yard.beside(free, direction);
        length += 1;
        let floor = context.yard.floor(free)?;
        if context.yard[free].occupant.is_none() {
            break floor;
        }
        if length == context.yard.rules.longest_push {
            return Ok(0);
        }
    };
    context.work += u64::from(length - 1);
    if floor == Floor::Blocked {
        return Ok(0);
    }
    for _ in 1..length {
        let next = context.yard.beside(free, direction.opposite());
        move_crate(context, next, free);
        free = next;
    }
    move_crate(context, first, free);
    Ok(length)
}

#[inline(always)]
fn move_crate(context: &mut TurnContext, from: SquareId, to: SquareId) {
    if let Square { occupant: Some(letter), spawn_order, .. } = context.yard[from] {
        context.yard.lift(from);
        context.yard.put(to, spawn_order, letter);
        context.moves.note(spawn_order, to);
    }
}
