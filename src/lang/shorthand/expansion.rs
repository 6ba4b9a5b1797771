//! A program as it is spelled out, with the way back to what was written.

use super::budget::Budget;
use crate::source::{Diagnostic, Span, is_blank};

/// A plain program, and where each part of it comes from.
#[derive(Default)]
pub struct Expansion {
    pub text: String,
    /// For each byte, what was written for it outside any `def`.
    pub(super) places: Vec<Span>,
    /// The value of each definition that is a number.
    pub values: Vec<Option<i64>>,
    /// What each pair of braces outside a `def` that is a number has come to, in order.
    pub numbers: Vec<(Span, i64)>,
    /// Armok's orders, groups and pieces that are inside no other, each with its count.
    pub statements: Vec<Span>,
    /// The offsets at which the rounds of Armok's groups outside any `def` start, in order.
    pub round_starts: Vec<u32>,
    pub(super) budget: Budget,
    line_start: usize,
    /// Whether the present line has a declaration, and so is dropped if it has nothing else.
    pub(super) has_declaration: bool,
}

impl Expansion {
    pub(super) fn new(values: Vec<Option<i64>>, budget: Budget) -> Self {
        Self { values, budget, ..Self::default() }
    }

    /// The place in the written text of `span` of the plain one.
    pub fn place_of(&self, span: Span) -> Span {
        match &self.places[span.start().min(self.places.len())..span.end().min(self.places.len())] {
            [first, .., last] if first.start() <= last.start() => first.to(*last),
            [first, ..] => *first,
            [] => {
                let before = self.places[..span.start().min(self.places.len())].last();
                before.map_or(Span::EMPTY, |last| Span::new(last.end(), last.end()))
            }
        }
    }

    /// What was first spelled out for the braces at `written`, with any count before them.
    pub fn text_for(&self, written: Span) -> &str {
        let is_its = |place: &&Span| place.start() < written.end() && written.start() < place.end();
        let start = self.places.iter().take_while(|place| !is_its(place)).count();
        &self.text[start..][..self.places[start..].iter().take_while(is_its).count()]
    }

    /// Writes `symbol` this many times.
    pub(super) fn write(
        &mut self,
        symbol: char,
        count: u64,
        place: Span,
    ) -> Result<(), Diagnostic> {
        // At the start of a text, a byte-order mark would be dropped.
        let symbol = if symbol == '\u{feff}' { '\u{200b}' } else { symbol };
        let length = self.length_with(count.saturating_mul(symbol.len_utf8() as u64))?;
        self.text.extend(std::iter::repeat_n(symbol, count as usize));
        self.places.resize(length, place);
        Ok(())
    }

    /// Writes `text`, which stands at the offset `start` of the written text.
    pub(super) fn copy(&mut self, text: &str, start: usize) -> Result<(), Diagnostic> {
        text.char_indices()
            .try_for_each(|(at, it)| self.write(it, 1, Span::of_char(start + at, it)))
    }

    /// Writes all that follows the offset `start` this many times more.
    pub(super) fn repeat(&mut self, start: usize, times: u64) -> Result<(), Diagnostic> {
        let end = self.text.len();
        let length = self.length_with(times.saturating_mul((end - start) as u64))?;
        let inside =
            |offset: usize| self.round_starts.partition_point(|&it| (it as usize) < offset);
        let rounds = self.round_starts[inside(start)..inside(end)].to_vec();
        while self.text.len() < length {
            let shift = (self.text.len() - start) as u32;
            self.round_starts.extend(rounds.iter().map(|offset| offset + shift));
            self.text.extend_from_within(start..end);
            self.places.extend_from_within(start..end);
        }
        Ok(())
    }

    pub(super) fn start_round(&mut self) {
        let offset = self.text.len() as u32;
        if self.round_starts.last().is_none_or(|&last| last < offset) {
            self.round_starts.push(offset);
        }
    }

    pub(super) fn line(&self) -> &str {
        &self.text[self.line_start..]
    }

    pub(super) fn end_line(&mut self, place: Span) -> Result<(), Diagnostic> {
        if std::mem::take(&mut self.has_declaration) && self.line().chars().all(is_blank) {
            self.text.truncate(self.line_start);
            self.places.truncate(self.line_start);
            return Ok(());
        }
        self.write('\n', 1, place)?;
        self.line_start = self.text.len();
        Ok(())
    }

    fn length_with(&mut self, more_bytes: u64) -> Result<usize, Diagnostic> {
        self.budget.spend_bytes(more_bytes)?;
        Ok(self.text.len() + more_bytes as usize)
    }
}
