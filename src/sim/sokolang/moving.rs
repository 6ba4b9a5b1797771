//! The actions `u`, `d`, `l` and `r`: walking, pushing and pulling.

use super::{
    context::TurnContext,
    floor::Floor,
    happening::Happening,
    pieces::{Grip, Streak, crate_actor},
    yard::Square,
};
use crate::{
    lang::sokolang::{Direction, Letter},
    sim::{
        clock::Halt,
        roster::{Position, SpawnOrder},
    },
    terrain::Tile,
};

/// Moves the player one tile, if he can go there. `streak` is the streak of the turn before.
#[inline(always)]
pub(super) fn step(
    context: &mut TurnContext,
    direction: Direction,
    streak: Option<Streak>,
) -> Result<(), Halt> {
    let from = context.tile;
    let ahead = from.moved(direction.delta());
    let square = context.yard.square(ahead)?;
    let is_pushing = square.occupant.is_some() && context.player.grip == Grip::Push;
    let pushed = if is_pushing { push_row(context, ahead, direction)? } else { 0 };
    if square.floor == Floor::Blocked || (square.occupant.is_some() && pushed == 0) {
        context.deed(|| Happening::Blocked { direction });
        return Ok(());
    }
    context.tile = ahead;
    context.is_on_mark = square.floor == Floor::Mark;

    let behind = from.moved(direction.opposite().delta());
    let moved = match context.player.grip {
        Grip::Push => square,
        Grip::Pull => context.yard.peek(behind),
    };
    let Square { occupant: Some(letter), spawn_order, .. } = moved else {
        context.deed(|| Happening::Walked { direction });
        return Ok(());
    };
    let streak = streak.filter(|streak| streak.spawn_order == spawn_order);
    let turns = streak.map_or(1, |streak| streak.turns + 1);
    context.player.streak = Some(Streak { spawn_order, letter, turns });
    let moved = crate_actor(spawn_order, letter);
    if context.player.grip == Grip::Pull {
        move_crate(context, spawn_order, letter, behind, from);
        context.deed(|| Happening::Pulled { direction, follower: moved });
    } else {
        context.deed(|| Happening::Pushed { direction, first: moved, crates: pushed });
    }
    Ok(())
}

/// Moves the row of crates that starts at `first`, if it can move, and gives how many moved.
#[inline(always)]
fn push_row(context: &mut TurnContext, first: Tile, direction: Direction) -> Result<u32, Halt> {
    let mut free = first;
    let mut length = 0;
    let past = loop {
        free = free.moved(direction.delta());
        length += 1;
        let square = context.yard.square(free)?;
        if square.occupant.is_none() {
            break square;
        }
        if length == context.yard.rules.longest_push {
            return Ok(0);
        }
    };
    context.work += u64::from(length - 1);
    if past.floor == Floor::Blocked {
        return Ok(0);
    }
    for _ in 0..length {
        let tile = free.moved(direction.opposite().delta());
        if let Square { occupant: Some(letter), spawn_order, .. } = context.yard.peek(tile) {
            move_crate(context, spawn_order, letter, tile, free);
        }
        free = tile;
    }
    Ok(length)
}

#[inline(always)]
fn move_crate(
    context: &mut TurnContext,
    spawn_order: SpawnOrder,
    letter: Letter,
    from: Tile,
    to: Tile,
) {
    context.yard.lift(from);
    context.yard.put(to, spawn_order, letter);
    if let Ok(mut position) = context.crates.get_mut(context.roster.0[spawn_order.index()]) {
        *position = Position::new(to);
    }
}
