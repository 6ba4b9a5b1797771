//! An Armok program as it is being written, in lines that fit an editor.

use crate::{
    lang::{Rocks, armok::Order},
    source::{counted, quoted},
};

/// The rocks in a wall of the classic cave.
pub(super) const WALL: Rocks = 64;
/// The classic cave's first tile of wall.
pub(super) const FIRST_WALL: i64 = 4;

/// A commented program, and how long it runs.
pub struct Saying {
    pub program: String,
    pub turns: u64,
}

pub(super) fn code_of(character: char) -> Rocks {
    u32::from(character).into()
}

const LINE_LENGTH: usize = 100;

/// The text so far.
#[derive(Default)]
pub(super) struct Page {
    text: String,
    column: usize,
    /// The turn in which the last dwarf so far finds no order left.
    pub turns: u64,
    /// How many orders the present dwarf has.
    orders: u64,
}

impl Page {
    pub fn comment(&mut self, words: &str) {
        self.end_line();
        self.text += &format!("// {words}\n");
    }

    /// A comment that says what `character` costs, and where it is sold.
    pub fn announce(&mut self, character: char, trader: i64) {
        let name = quoted(&character.to_string());
        let rocks = counted(code_of(character), "rock");
        self.comment(&format!("{name} is {rocks}, sold on tile {trader}."));
    }

    pub fn skip_line(&mut self) {
        self.end_line();
        self.text.push('\n');
    }

    pub fn start_dwarf(&mut self) {
        self.end_line();
        self.put('+');
        self.orders = 0;
        self.turns = self.turns.max(1);
    }

    /// Starts a routine with no dwarf. The turns are not counted rightly after that.
    pub fn start_routine(&mut self) {
        self.end_line();
        self.put('-');
    }

    pub fn bytes(&self) -> usize {
        self.text.len()
    }

    /// Gives the present dwarf `order` this many times.
    pub fn give(&mut self, order: Order, count: i64) {
        for _ in 0..count {
            if self.column == LINE_LENGTH {
                self.end_line();
            }

            self.put(order.symbol());
            self.orders += 1;
        }
        self.turns = self.turns.max(self.orders + 1);
    }

    pub fn finish(mut self) -> Saying {
        self.end_line();
        Saying { program: self.text, turns: self.turns }
    }

    fn put(&mut self, symbol: char) {
        self.text.push(symbol);
        self.column += 1;
    }

    fn end_line(&mut self) {
        if std::mem::take(&mut self.column) > 0 {
            self.text.push('\n');
        }
    }
}
