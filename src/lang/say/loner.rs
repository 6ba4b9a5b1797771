//! Armok for high codes: one dwarf fetches each character in turn, so that nobody has to wait.

use super::page::{FIRST_WALL, Page, Saying, WALL, code_of};
use crate::lang::{Rocks, armok::Order};

/// The dwarf, at the end of his tunnel.
struct Loner {
    page: Page,
    tile: i64,
    /// The rocks to his right.
    pile: Rocks,
}

pub(super) fn say(characters: &[char]) -> Saying {
    let mut page = Page::default();
    page.comment(
        "For each character he builds a trader, mines its code, and brings the rocks back.",
    );
    page.start_dwarf();
    page.give(Order::Right, FIRST_WALL - 2);
    let mut dwarf = Loner { page, tile: FIRST_WALL - 1, pile: WALL };
    let mut trader = None;
    for &character in characters {
        let away = trader.map_or(0, |trader| dwarf.tile - trader);
        dwarf.page.give(Order::Right, away);
        dwarf.find_rocks();
        dwarf.page.announce(character, dwarf.tile);
        let start = dwarf.tile;
        if trader.replace(start) != Some(start) {
            dwarf.mine(1);
            dwarf.page.give(Order::Work, 1);
        }
        dwarf.mine(code_of(character));
        dwarf.page.give(Order::Left, dwarf.tile - start);
        dwarf.page.give(Order::Work, 1);
    }
    dwarf.page.finish()
}

impl Loner {
    fn find_rocks(&mut self) {
        if self.pile == 0 {
            self.page.give(Order::Right, 1);
            self.tile += 1;
            self.pile = WALL;
        }
    }

    fn mine(&mut self, mut needed: Rocks) {
        while needed > 0 {
            self.find_rocks();
            let share = needed.min(self.pile);
            self.page.give(Order::Mine, share);
            self.pile -= share;
            needed -= share;
        }
    }
}
