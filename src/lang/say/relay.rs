//! Armok for high codes: one digger, and a few sellers who take the characters in turn.
//!
//! A crew would need a digger for each of thousands of tiles, and each of its sellers would wait
//! for a high code with an order a turn. Here the sellers are as many as a short program allows.
//! The rocks lie in the order of the text, so nobody walks back.

use std::{cmp::Reverse, collections::BTreeSet, ops::Range};

use super::saying::Saying;
use crate::lang::page::{FIRST_WALL, Page, WALL, code_of};
use crate::lang::{Rocks, armok::Order};

/// What the digger leaves of a wall.
const PILE: Rocks = WALL - 1;
/// The digger swings, gets rid of the rock, and steps.
const TURNS_TO_DIG: i64 = 3;
/// More could not keep up with the digger any better.
const MOST_SELLERS: usize = 64;
/// The sellers get this many orders and two for each rock, as far as a file has room for them.
const SPARE_ORDERS: i64 = 2_000_000;
const MOST_ORDERS: i64 = 15_000_000;

/// One character's way to its trader.
struct Errand {
    character: char,
    /// Counted from the first rock of the first wall.
    rocks: Range<Rocks>,
    /// The turn on which it is written.
    sale: i64,
}

fn pile_of(rock: Rocks) -> i64 {
    FIRST_WALL + rock / PILE
}

impl Errand {
    /// The seller sells where he stands when he has mined his last rock.
    fn trader(&self) -> i64 {
        pile_of(self.rocks.end - 1) - 1
    }

    /// The turns that it takes from `tile`, with no waiting.
    fn turns_from(&self, tile: i64) -> i64 {
        self.trader() - tile + code_of(self.character) + 1
    }
}

/// One dwarf's errands, in order.
#[derive(Default)]
struct Seller(Vec<Errand>);

impl Seller {
    /// The turn of his last order.
    fn last_sale(&self) -> i64 {
        self.0.last().map_or(0, |errand| errand.sale)
    }

    fn tile(&self) -> i64 {
        self.0.last().map_or(1, Errand::trader)
    }
}

/// `rocks` is the sum of the codes.
pub(super) fn say(characters: &[char], rocks: Rocks) -> Saying {
    let most_orders = (SPARE_ORDERS + 2 * rocks).min(MOST_ORDERS);
    let sellers = (2..=MOST_SELLERS)
        .map(|count| plan(characters, count))
        .filter(|sellers| sellers.iter().map(Seller::last_sale).sum::<i64>() <= most_orders)
        .min_by_key(|sellers| sellers.iter().map(Seller::last_sale).max())
        .unwrap_or_else(|| plan(characters, 1));
    let mut page = Page::default();
    write_digger(&mut page, &sellers);
    page.skip_line();
    page.comment("Each seller mines the codes of his characters. If he is early he waits, with d.");
    for seller in &sellers {
        write_seller(&mut page, seller);
    }
    Saying::from_page(page)
}

/// Shares the characters out among at most `count` sellers.
fn plan(characters: &[char], count: usize) -> Vec<Seller> {
    // The highest codes get a seller each, so that they are all mined at the same time.
    let mut highest = Vec::from_iter((0..characters.len()).filter(|&i| !characters[i].is_ascii()));
    highest.sort_by_key(|&index| Reverse(characters[index]));
    highest.truncate(count / 2);
    let mut others = (highest.len()..count).cycle();

    let mut sellers = Vec::from_iter((0..count).map(|_| Seller::default()));
    let (mut mined, mut last_sale) = (0, 0);
    for (index, &character) in characters.iter().enumerate() {
        let own = highest.iter().position(|&high| high == index);
        let seller = &mut sellers[own.or_else(|| others.next()).unwrap_or_default()];
        let mut errand = Errand { character, rocks: mined..mined + code_of(character), sale: 0 };
        // Once his second pile is open, the digger stays ahead of him.
        let first_pile = pile_of(mined);
        let second_opens = TURNS_TO_DIG * (first_pile + 2 - FIRST_WALL);
        let after_digger = second_opens + errand.turns_from(first_pile - 1);
        let after_his_last = seller.last_sale() + errand.turns_from(seller.tile());
        errand.sale = after_digger.max(after_his_last).max(last_sale + 1);
        (mined, last_sale) = (errand.rocks.end, errand.sale);
        seller.0.push(errand);
    }
    sellers.retain(|seller| !seller.0.is_empty());
    sellers
}

fn write_digger(page: &mut Page, sellers: &[Seller]) {
    let traders: BTreeSet<_> =
        sellers.iter().flat_map(|seller| &seller.0).map(Errand::trader).collect();
    page.skip_line();
    page.comment(
        "The digger opens each tile. With its first rock he builds a trader, or drops it.",
    );
    page.start_dwarf();
    page.give(Order::Right, FIRST_WALL - 3);
    for tile in FIRST_WALL - 1..=traders.last().copied().unwrap_or_default() {
        page.give(Order::Right, 1);
        page.give(Order::Mine, 1);
        page.give(if traders.contains(&tile) { Order::Work } else { Order::Dump }, 1);
    }
}

fn write_seller(page: &mut Page, seller: &Seller) {
    let (mut tile, mut turn) = (1, 0);
    for errand in &seller.0 {
        page.announce(errand.character, errand.trader());
        if turn == 0 {
            page.start_dwarf();
        }
        page.give(Order::Dump, errand.sale - turn - errand.turns_from(tile));
        for rock in errand.rocks.clone() {
            let beside_it = pile_of(rock) - 1;
            page.give(Order::Right, beside_it - tile);
            page.give(Order::Mine, 1);
            tile = beside_it;
        }
        page.give(Order::Work, 1);
        turn = errand.sale;
    }
}
