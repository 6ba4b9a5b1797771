//! Armok's counts, groups and walks, which the language itself does not have.

use super::expansion::Expansion;
use crate::source::{Diagnostic, Source, Span};

/// A count that waits for its order or group.
#[derive(Clone, Copy)]
struct Count {
    /// `None` while it depends on a label that has not been reached.
    times: Option<u64>,
    place: Span,
}

/// A group that is being spelled out.
struct Group {
    /// The index of its first item.
    first_item: usize,
    place: Span,
    /// The rounds to come, with the present one.
    rounds_left: u64,
    /// Whether its count is not known yet, or that of a group around it.
    is_guessed: bool,
    /// How things stood when the present round began.
    offset: usize,
    before: Whereabouts,
}

/// What is known of the dwarf whose orders are being written.
#[derive(Clone, Copy, Default)]
struct Whereabouts {
    routine: i64,
    tile: Option<i64>,
    /// How often the tile has been set, and not counted on.
    times_set: u64,
}

/// Spells Armok's symbols out.
#[derive(Default)]
pub(super) struct Counter {
    count: Option<Count>,
    groups: Vec<Group>,
    now: Whereabouts,
}

impl Counter {
    pub fn is_in_group(&self) -> bool {
        !self.groups.is_empty()
    }

    /// The number of the routine that is being written.
    pub fn routine(&self) -> Option<i64> {
        (self.now.routine > 0).then_some(self.now.routine)
    }

    pub fn set_count(&mut self, times: Option<u64>, place: Span) {
        self.count = Some(Count { times, place });
    }

    /// It is an error if a count is waiting.
    pub fn expect_no_count(&self, source: &Source) -> Result<(), Diagnostic> {
        let dangling =
            |count: Count| source.error(count.place, "no order or group follows this count");
        self.count.map(dangling).map_or(Ok(()), Err)
    }

    /// Takes a digit, an order, a `+` or a `-`.
    pub fn symbol(
        &mut self,
        symbol: char,
        place: Span,
        out: &mut Expansion,
    ) -> Result<(), Diagnostic> {
        let count = self.count.take();
        let place = count.map_or(place, |count| count.place.to(place));
        if let Some(digit) = symbol.to_digit(10) {
            let tens = count.and_then(|count| count.times).unwrap_or(0).checked_mul(10);
            let times = tens.and_then(|tens| tens.checked_add(digit.into()));
            self.set_count(times, place);
            return times
                .map(drop)
                .ok_or_else(|| Diagnostic::error("this count does not fit in 64 bits"));
        }
        let times = count.map_or(Some(1), |count| count.times);
        if matches!(symbol, '+' | '-') && times != Some(0) {
            if times.is_none() || self.groups.last().is_some_and(|group| group.is_guessed) {
                let message =
                    "the count of this routine depends on a label below, whose number it changes";
                return Err(
                    Diagnostic::error(message).help("move that label's routine above this one")
                );
            }
            self.set_tile((symbol == '+').then_some(1));
        }
        self.write(symbol, times.unwrap_or(1), place, out)
    }

    pub fn set_tile(&mut self, tile: Option<i64>) {
        self.now = Whereabouts { tile, times_set: self.now.times_set + 1, ..self.now };
    }

    pub fn walk_to(
        &mut self,
        goal: i64,
        place: Span,
        out: &mut Expansion,
    ) -> Result<(), Diagnostic> {
        let help = "say which tile he is on with `{at TILE}`; only after `+` is it known to be 1";
        let unknown = || Diagnostic::error("this walk starts from an unknown tile").help(help);
        let tile = self.now.tile.ok_or_else(unknown)?;
        self.write(if goal < tile { '<' } else { '>' }, goal.abs_diff(tile), place, out)?;
        self.set_tile(Some(goal));
        Ok(())
    }

    /// Takes a `[`, and tells whether the group has any round.
    pub fn open(&mut self, first_item: usize, place: Span, out: &Expansion) -> bool {
        let Count { times, place } = self.count.take().unwrap_or(Count { times: Some(1), place });
        self.groups.push(Group {
            first_item,
            place,
            rounds_left: times.unwrap_or(1),
            is_guessed: times.is_none() || self.groups.last().is_some_and(|outer| outer.is_guessed),
            offset: out.text.len(),
            before: self.now,
        });
        times != Some(0)
    }

    /// Takes a `]`. Gives the item to go back to, if the next round will differ from this one.
    pub fn close(&mut self, place: Span, out: &mut Expansion) -> Result<Option<usize>, Diagnostic> {
        let group = self.groups.pop().expect("the reader pairs each `]` with a `[`");
        let Group { first_item, before, .. } = group;
        let rounds_left = group.rounds_left.saturating_sub(1);
        // A round that sets the tile always ends on the same one, so the third is like the second.
        if rounds_left > 0 && self.now.times_set > before.times_set && self.now.tile != before.tile
        {
            self.groups.push(Group {
                rounds_left,
                offset: out.text.len(),
                before: self.now,
                ..group
            });
            return Ok(Some(first_item));
        }
        let end = out.text.len();
        out.repeat(group.offset, rounds_left)?;
        if out.text.len() > end {
            let more =
                |now: i64, before: i64| now.saturating_add((now - before) * rounds_left as i64);
            self.now.routine = more(self.now.routine, before.routine);
            self.now.tile = self.now.tile.zip(before.tile).map(|(now, before)| more(now, before));
        }
        self.note_statement(group.place.to(place), out);
        Ok(None)
    }

    fn write(
        &mut self,
        symbol: char,
        times: u64,
        place: Span,
        out: &mut Expansion,
    ) -> Result<(), Diagnostic> {
        out.write(symbol, times, place)?;
        let (now, times) = (&mut self.now, times as i64);
        match symbol {
            '+' | '-' => now.routine += times,
            '>' => now.tile = now.tile.map(|tile| tile.saturating_add(times)),
            '<' => now.tile = now.tile.map(|tile| tile.saturating_sub(times)),
            _ => {}
        }
        self.note_statement(place, out);
        Ok(())
    }

    fn note_statement(&self, place: Span, out: &mut Expansion) {
        match out.statements.last_mut() {
            _ if self.is_in_group() => {}
            Some(last) if place.start() < last.end() => *last = last.to(place),
            _ => out.statements.push(place),
        }
    }
}
