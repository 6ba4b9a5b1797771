//! An Armok program as it is being written, in lines that fit an editor.

use crate::{
    lang::{Rocks, armok::Order},
    source::{counted, quoted},
};

/// The rocks in a wall of the classic cave.
pub(super) const WALL: Rocks = 64;
/// The classic cave's first tile of wall.
pub(super) const FIRST_WALL: i64 = 4;

pub(super) fn code_of(character: char) -> Rocks {
    u32::from(character).into()
}

const LINE_LENGTH: usize = 100;

/// The text so far.
#[derive(Default)]
pub(super) struct Page {
    text: String,
    column: usize,
    /// These two lengths count orders.
    present_routine: u64,
    longest_routine: u64,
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
        self.start_with('+');
    }

    /// Starts a routine with no dwarf.
    pub fn start_routine(&mut self) {
        self.start_with('-');
    }

    /// The most orders that any routine has.
    pub fn longest_routine(&self) -> u64 {
        self.longest_routine
    }

    pub fn bytes(&self) -> usize {
        self.text.len()
    }

    /// Gives the present routine `order` this many times.
    pub fn give(&mut self, order: Order, count: i64) {
        for _ in 0..count {
            if self.column == LINE_LENGTH {
                self.end_line();
            }

            self.put(order.symbol());
            self.present_routine += 1;
        }
        self.longest_routine = self.longest_routine.max(self.present_routine);
    }

    pub fn finish(mut self) -> String {
        self.end_line();
        self.text
    }

    fn start_with(&mut self, symbol: char) {
        self.end_line();
        self.put(symbol);
        self.present_routine = 0;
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
