//! A cell of the tape in Armok's cave, and the orders that move rocks about in one.

use crate::lang::{Rocks, armok::Order, page::Page};

/// The tiles at the right end of a cell, by their distance from its office.
#[derive(Clone, Copy)]
pub(super) enum Tile {
    /// Spare rocks, to name routines with and to sell.
    Reserve = -1,
    /// A manager, whose pile is empty between calls.
    Office = 0,
    /// 255 less the value.
    Room = 1,
    /// The cell's value. An appraiser stands on it.
    Value = 2,
    Trader = 3,
    /// The first tile of the next cell: a wall, or else empty.
    Door = 4,
}

/// One routine's orders as they are being written. It starts and ends at an office.
#[derive(Default)]
pub(super) struct Errand {
    pub page: Page,
    /// Where the dwarf is, from the office of the head's cell.
    x: i64,
}

impl Errand {
    pub fn walk_to(&mut self, x: i64) {
        let order = if x > self.x { Order::Right } else { Order::Left };
        self.page.give(order, (x - self.x).abs());
        self.x = x;
    }

    pub fn return_to_office(&mut self) {
        self.walk_to(Tile::Office as i64);
    }

    /// From here on, tiles are those of the cell whose office is this far to the right.
    pub fn shift(&mut self, tiles: i64) {
        self.x -= tiles;
    }

    /// Picks up this many rocks, or all that there are.
    pub fn take(&mut self, rocks: Rocks, from: Tile) {
        self.mine(rocks, from as i64);
    }

    pub fn mine(&mut self, rocks: Rocks, x: i64) {
        self.give_at(x - 1, Order::Mine, rocks);
    }

    /// Puts down this many rocks, or all that he has.
    pub fn put(&mut self, rocks: Rocks, onto: Tile) {
        self.give_at(onto as i64 + 1, Order::Dump, rocks);
    }

    pub fn carry(&mut self, rocks: Rocks, from: Tile, onto: Tile) {
        self.take(rocks, from);
        self.put(rocks, onto);
    }

    pub fn work(&mut self, times: i64, at: Tile) {
        self.give_at(at as i64, Order::Work, times);
    }

    /// Calls routine `number`, or the next if he holds a rock.
    pub fn call(&mut self, number: Rocks) {
        self.take(number, Tile::Reserve);
        self.put(number + 1, Tile::Office);
        self.work(1, Tile::Office);
    }

    /// Calls routine `number` if the pile has fewer than `least` rocks. Otherwise one of them goes
    /// to the office too, and that calls the next routine.
    pub fn branch(&mut self, pile: Tile, least: Rocks, number: Rocks) {
        self.take(least, pile);
        self.put(least - 1, pile);
        self.call(number);
    }

    fn give_at(&mut self, x: i64, order: Order, count: i64) {
        if count > 0 {
            self.walk_to(x);
            self.page.give(order, count);
        }
    }
}
