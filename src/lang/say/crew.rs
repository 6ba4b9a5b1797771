//! Armok at its quickest: a digger for each tile, and then a seller for each character.
//!
//! Each digger walks to his wall and breaks it, just before the next one steps through. So the
//! tunnel grows by a tile a turn, and nobody behind them ever has to wait for it. A digger's swing
//! leaves him with one rock. He builds a trader with it if a seller ends up on his tile, and
//! otherwise puts it back. That way no ASCII character takes more than two tiles.

use std::{cmp::Reverse, collections::BTreeSet};

use super::saying::Saying;
use crate::lang::page::{FIRST_WALL, Page, WALL, code_of};
use crate::lang::{Rocks, armok::Order};

/// Where one seller gets his rocks.
#[derive(Clone, Default)]
struct Claim {
    first_pile: i64,
    /// How many he takes from that pile, and from each that follows.
    shares: Vec<Rocks>,
}

impl Claim {
    fn last_pile(&self) -> i64 {
        self.first_pile + self.shares.len() as i64 - 1
    }

    /// He sells where he stands when he has mined his last rock.
    fn trader(&self) -> i64 {
        self.last_pile() - 1
    }

    /// The turns that his steps from tile 1 and his mining take.
    fn turns(&self) -> i64 {
        self.trader() - 1 + self.shares.iter().sum::<Rocks>()
    }
}

pub(super) fn say(characters: &[char]) -> Saying {
    let mut page = Page::default();
    if characters.is_empty() {
        page.start_dwarf();
        return Saying::from_page(page);
    }
    let claims = share_out(characters);
    write_diggers(&mut page, &claims);
    write_sellers(&mut page, characters, &claims);
    Saying::from_page(page)
}

/// A claim for each character. The highest codes have the least time to walk, so they come first.
fn share_out(characters: &[char]) -> Vec<Claim> {
    let mut claims = vec![Claim::default(); characters.len()];
    let mut queue: Vec<_> = characters.iter().zip(&mut claims).collect();
    queue.sort_by_key(|&(character, _)| Reverse(character));

    let mut pile = FIRST_WALL - 1;
    let mut left: Rocks = 0;
    for (&character, claim) in queue {
        let mut needed = code_of(character);
        claim.first_pile = if left > 0 { pile } else { pile + 1 };
        if needed > left {
            claim.shares.extend((left > 0).then_some(left));
            needed -= left;
            let whole_piles = needed / WALL;
            claim.shares.extend((0..whole_piles).map(|_| WALL));
            needed %= WALL;
            pile += whole_piles + 1;
            // One rock of this pile goes into the trader.
            left = WALL - 1;
        }
        claim.shares.push(needed);
        left -= needed;
    }
    claims
}

fn write_diggers(page: &mut Page, claims: &[Claim]) {
    let beside_traders: BTreeSet<_> = claims.iter().map(Claim::last_pile).collect();
    page.skip_line();
    page.comment(
        "Each digger opens a tile. With its first rock he builds a trader, or he puts it back.",
    );
    for wall in FIRST_WALL..=beside_traders.last().copied().unwrap_or_default() {
        page.start_dwarf();
        page.give(Order::Right, wall - 2);
        page.give(Order::Mine, 1);
        if beside_traders.contains(&wall) {
            page.give(Order::Work, 1);
        } else {
            page.give(Order::Right, 2);
            page.give(Order::Dump, 1);
        }
    }
}

fn write_sellers(page: &mut Page, characters: &[char], claims: &[Claim]) {
    page.skip_line();
    page.comment(
        "Each seller mines the code of a character. One who would be early first waits, with d.",
    );
    let mut ready = 0;
    for (&character, claim) in characters.iter().zip(claims) {
        ready = claim.turns().max(ready);
        page.announce(character, claim.trader());
        page.start_dwarf();
        page.give(Order::Dump, ready - claim.turns());
        page.give(Order::Right, claim.first_pile - 3);
        for &share in &claim.shares {
            page.give(Order::Right, 1);
            page.give(Order::Mine, share);
        }
        page.give(Order::Work, 1);
    }
}
