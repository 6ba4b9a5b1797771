//! The turn system: the player carries out one action.

use bevy_ecs::{prelude::*, system::SystemParam};

use super::{
    Command, Crate, Grip, PLAYER, Player, Stacks, Streak,
    command::{Effect, Failure},
    crate_actor,
    script::Script,
    yard::{Floor, Operator, Square, Yard},
};
use crate::{
    lang::{
        Program,
        sokolang::{Action, Direction, Letter, MOST_VALUES, StackName},
    },
    sim::{
        Actor, Event, Halt, Happening, SpawnOrder, Turn,
        clock::{BATCH_WORK, Clock},
        console::{Console, character},
        event::Journal,
        roster::{Position, Roster},
    },
    source::{Diagnostic, grouped},
    terrain::Tile,
};

type Crates<'w, 's> = Query<'w, 's, &'static mut Position, (With<Crate>, Without<Player>)>;

#[derive(SystemParam)]
pub(super) struct Surroundings<'w> {
    yard: ResMut<'w, Yard>,
    stacks: ResMut<'w, Stacks>,
    script: ResMut<'w, Script>,
    console: ResMut<'w, Console>,
    journal: ResMut<'w, Journal>,
    roster: Res<'w, Roster>,
}

/// All that actions act on during a batch of turns.
struct Shift<'a, 'w, 's> {
    yard: &'a mut Yard,
    stacks: &'a mut Stacks,
    script: &'a mut Script,
    console: &'a mut Console,
    journal: &'a mut Journal,
    roster: &'a Roster,
    crates: Crates<'w, 's>,
    player: &'a mut Player,
    tile: &'a mut Tile,
    is_on_mark: bool,
    now: Turn,
    /// Turns, and the crates and values that they went through.
    work: u64,
}

pub(super) fn take_turns(
    mut clock: ResMut<Clock>,
    mut surroundings: Surroundings,
    player: Single<(&mut Player, &mut Position)>,
    crates: Crates,
) {
    let Surroundings { yard, stacks, script, console, journal, roster } = &mut surroundings;
    let Program::Sokolang(program) = yard.land.program.clone() else { return };
    let (player, position) = player.into_inner();
    let (player, tile) = (player.into_inner(), &mut position.into_inner().0);
    let is_on_mark = yard.square(*tile).is_ok_and(|square| square.floor == Floor::Mark);
    let (now, until) = (clock.now, clock.until);
    let mut shift = Shift {
        yard,
        stacks,
        script,
        console,
        journal,
        roster,
        crates,
        player,
        tile,
        is_on_mark,
        now,
        work: 0,
    };

    clock.halt = loop {
        shift.now.0 += 1;
        shift.work += 1;
        if let Err(halt) = shift.act() {
            break Some(halt);
        }
        if shift.yard.covered + usize::from(shift.is_on_mark) == shift.yard.marks {
            break Some(Halt::Finished);
        }
        if shift.script.advance(&program.steps, shift.now).is_err() {
            break Some(Halt::Stalled);
        }
        if shift.now >= until || shift.work >= BATCH_WORK {
            break None;
        }
    };
    clock.now = shift.now;
    clock.work += shift.work;
    shift.stacks.release_spare_room();
}

impl Shift<'_, '_, '_> {
    #[inline(always)]
    fn act(&mut self) -> Result<(), Halt> {
        let streak = self.player.streak.take();
        match self.script.action {
            Action::Move(direction) => self.step(direction, streak),
            Action::Switch => {
                let grip = if self.player.grip == Grip::Push { Grip::Pull } else { Grip::Push };
                self.player.grip = grip;
                self.deed(|| Happening::Switched { grip });
                Ok(())
            }
            Action::Wait => {
                self.deed(|| Happening::Waited);
                if let Some(streak) = streak {
                    self.transfer(streak)?;
                }
                self.run_commands()
            }
        }
    }

    #[inline(always)]
    fn step(&mut self, direction: Direction, streak: Option<Streak>) -> Result<(), Halt> {
        let (from, ahead) = (*self.tile, self.tile.moved(direction.delta()));
        let square = self.yard.square(ahead)?;
        let shoved = match (square.occupant, self.player.grip) {
            (Some(_), Grip::Push) => self.shove_row(ahead, direction)?,
            _ => 0,
        };
        if square.floor == Floor::Blocked || (square.occupant.is_some() && shoved == 0) {
            self.deed(|| Happening::Blocked { direction });
            return Ok(());
        }
        (*self.tile, self.is_on_mark) = (ahead, square.floor == Floor::Mark);
        let behind = from.moved(direction.opposite().delta());
        let moved = match self.player.grip {
            Grip::Push => square,
            Grip::Pull => self.yard.peek(behind),
        };
        let Square { occupant: Some(letter), order, .. } = moved else {
            self.deed(|| Happening::Walked { direction });
            return Ok(());
        };
        let turns =
            streak.filter(|streak| streak.order == order).map_or(1, |streak| streak.turns + 1);
        self.player.streak = Some(Streak { order, letter, turns });
        if self.player.grip == Grip::Pull {
            self.move_crate(order, letter, behind, from);
            self.deed(|| Happening::Pulled { direction, follower: crate_actor(order, letter) });
        } else {
            self.deed(|| Happening::Pushed {
                direction,
                first: crate_actor(order, letter),
                crates: shoved,
            });
        }
        Ok(())
    }

    /// Moves the row of crates that starts at `first`, if it can move, and gives its length.
    #[inline(always)]
    fn shove_row(&mut self, first: Tile, direction: Direction) -> Result<u32, Halt> {
        let (mut free, mut length) = (first, 0);
        let past = loop {
            (free, length) = (free.moved(direction.delta()), length + 1);
            let square = self.yard.square(free)?;
            if square.occupant.is_none() {
                break square;
            }
        };
        self.work += u64::from(length - 1);
        if past.floor == Floor::Blocked {
            return Ok(0);
        }
        for _ in 0..length {
            let tile = free.moved(direction.opposite().delta());
            if let Square { occupant: Some(letter), order, .. } = self.yard.peek(tile) {
                self.move_crate(order, letter, tile, free);
            }
            free = tile;
        }
        Ok(length)
    }

    #[inline(always)]
    fn move_crate(&mut self, order: SpawnOrder, letter: Letter, from: Tile, to: Tile) {
        self.yard.lift(from);
        self.yard.put(to, order, letter);
        self.crates
            .get_mut(self.roster.0[order.index()])
            .expect("the yard indexes only crates")
            .0 = to;
    }

    #[inline(always)]
    fn transfer(&mut self, Streak { order, letter, turns }: Streak) -> Result<(), Halt> {
        let (player, moved) =
            ((PLAYER, StackName::PLAYER), (crate_actor(order, letter), letter.stack()));
        let ((giver, from), (taker, to)) = match self.player.grip {
            Grip::Push if letter.is_read_only() => return Ok(()),
            Grip::Push => (player, moved),
            Grip::Pull => (moved, player),
        };
        let Some(index) = (self.stacks.get(from).len() as u64).checked_sub(turns) else {
            return Ok(());
        };
        let copied = letter.is_read_only();
        let value = self.stacks.change(from, |stack| match index as usize {
            index if copied => stack[index],
            index => stack.remove(index),
        });
        self.stacks.change(to, |stack| stack.push(value));
        self.note(PLAYER, *self.tile, || Happening::Transferred { value, giver, taker, copied });
        self.check_room(PLAYER)
    }

    #[inline(always)]
    fn run_commands(&mut self) -> Result<(), Halt> {
        if self.is_on_mark {
            self.run_command(PLAYER, *self.tile, StackName::PLAYER)?;
        }
        let mut next = 0;
        while let Some(&Operator { stack, order, letter, tile }) = self.yard.operators.get(next) {
            if self.stacks.get(stack).is_empty() {
                // However many crates share an empty stack, they take no time.
                next = self.yard.operators.partition_point(|operator| operator.stack <= stack);
            } else {
                self.run_command(crate_actor(order, letter), tile, stack)?;
                next += 1;
            }
        }
        Ok(())
    }

    fn run_command(&mut self, actor: Actor, tile: Tile, name: StackName) -> Result<(), Halt> {
        let Some(code) = self.stacks.change(name, Vec::pop) else { return Ok(()) };
        let command = Command::from_code(code);
        self.note(actor, tile, || Happening::Commanded { code });
        self.work +=
            if command == Command::Reverse { self.stacks.get(name).len() as u64 / 16 } else { 1 };
        match self.stacks.change(name, |stack| command.run(stack, self.console)) {
            Ok(Effect::None) => {}
            Ok(Effect::Tested(result)) => self.script.last_test = result,
            Ok(Effect::WroteNumber(number)) => {
                self.note(actor, tile, || Happening::Wrote { text: number.to_string().into() })
            }
            Ok(Effect::WroteText(count)) => {
                let written =
                    self.stacks.change(name, |stack| stack.split_off(stack.len() - count));
                self.stacks.release_spare_room();
                self.work += count as u64;
                self.note(actor, tile, || Happening::Wrote {
                    text: written.into_iter().rev().map(character).collect(),
                });
            }
            Ok(Effect::Read(line)) => {
                self.work += line.len() as u64;
                self.note(actor, tile, || Happening::Read { text: line.into_iter().collect() })
            }
            Err(Failure::Halt(Halt::Error(error))) => {
                let placed = self.placed(actor, &error.message).maybe_help(error.help);
                return Err(Halt::error(placed));
            }
            Err(Failure::Halt(halt)) => return Err(halt),
            Err(Failure::Cause(cause)) => {
                return Err(self.error(
                    actor,
                    &format!("command {code} ({}) failed: {cause}", command.name()),
                ));
            }
        }
        self.check_room(actor)
    }

    #[inline(always)]
    fn check_room(&self, actor: Actor) -> Result<(), Halt> {
        if self.stacks.total() <= MOST_VALUES {
            return Ok(());
        }
        Err(self.error(
            actor,
            &format!("the stacks hold more than the limit of {} values", grouped(MOST_VALUES)),
        ))
    }

    #[cold]
    fn error(&self, actor: Actor, cause: &str) -> Halt {
        Halt::error(self.placed(actor, cause))
    }

    fn placed(&self, actor: Actor, cause: &str) -> Diagnostic {
        let program = &self.yard.land.program;
        let error = Diagnostic::error(format!("{} on turn {}: {cause}", actor.name, self.now));
        error.at(program.source(), program.span_of(self.script.next).unwrap_or_default())
    }

    #[inline(always)]
    fn deed(&mut self, happening: impl FnOnce() -> Happening) {
        let (turn, tile, origin) = (self.now, *self.tile, Some(self.script.next));
        self.journal.note(|| Event {
            turn,
            actor: PLAYER,
            tile,
            origin,
            is_deed: true,
            happening: happening(),
        });
    }

    #[inline(always)]
    fn note(&mut self, actor: Actor, tile: Tile, happening: impl FnOnce() -> Happening) {
        let (turn, origin) = (self.now, Some(self.script.next));
        self.journal.note(|| Event {
            turn,
            actor,
            tile,
            origin,
            is_deed: false,
            happening: happening(),
        });
    }
}
