//! From the layer's text back to painted tiles. Its layout and its numbers may have been edited.

use std::{collections::BTreeMap, iter::Peekable, ops::RangeInclusive};

use super::write::{BELOW, MOST_TILES};
use crate::{
    source::Span,
    terrain::{Tile, syntax::tokens},
};

type Range = RangeInclusive<i32>;

/// The tiles of the layer that `text` starts with, and the text after it.
pub(super) fn layer(text: &str) -> Option<(BTreeMap<Tile, String>, &str)> {
    let words = tokens(text).map(|(_, span)| &text[span.range()]);
    let mut reader = Reader { words: words.peekable(), tiles: BTreeMap::new(), tiles_named: 0 };
    let columns =
        reader.number_after(&["(", "if", "x", "<"])?..=reader.number_after(&["||", "x", ">"])?;
    let rows = reader.number_after(&["||", "y", "<"])?..=reader.number_after(&["||", "y", ">"])?;
    reader.expect(&["then", BELOW, "else"])?;
    while reader.eat("if") {
        reader.arm()?;
    }
    reader.expect(&[BELOW])?;
    let last = reader.words.next_if_eq(&")")?;
    reader.tiles.retain(|tile, _| columns.contains(&tile.x) && rows.contains(&tile.y));
    Some((reader.tiles, &text[Span::within(text, last).end()..]))
}

struct Reader<Words: Iterator> {
    words: Peekable<Words>,
    tiles: BTreeMap<Tile, String>,
    /// A tile that is named twice counts twice, so that reading takes a bounded time.
    tiles_named: usize,
}

impl<'a, Words: Iterator<Item = &'a str>> Reader<Words> {
    fn eat(&mut self, word: &str) -> bool {
        self.words.next_if(|next| *next == word).is_some()
    }

    fn expect(&mut self, words: &[&str]) -> Option<()> {
        words.iter().all(|word| self.eat(word)).then_some(())
    }

    fn number_after(&mut self, words: &[&str]) -> Option<i32> {
        self.expect(words)?;
        let sign = if self.eat("-") { "-" } else { "" };
        format!("{sign}{}", self.words.next()?).parse().ok()
    }

    /// Reads from after an `if` to after its `else`.
    fn arm(&mut self) -> Option<()> {
        let mut tiles = self.band()?;
        while self.eat("||") {
            tiles.extend(self.band()?);
        }
        self.expect(&["then"])?;
        let cell = self.words.next().filter(|word| word.starts_with('{') && word.ends_with('}'))?;
        for tile in tiles {
            self.tiles.entry(tile).or_insert_with(|| cell.to_owned());
        }
        self.expect(&["else"])
    }

    fn band(&mut self) -> Option<Vec<Tile>> {
        let rows = self.range("y")?;
        self.expect(&["&&"])?;
        let is_list = self.eat("(");
        let mut columns = vec![self.range("x")?];
        while is_list && !self.eat(")") {
            self.expect(&["||"])?;
            columns.push(self.range("x")?);
        }
        let columns = columns.into_iter().flatten();
        let tiles = columns.flat_map(|x| rows.clone().map(move |y| Tile::new(x, y)));
        let tiles: Vec<_> = tiles.take(MOST_TILES + 1).collect();
        self.tiles_named += tiles.len();
        (self.tiles_named <= MOST_TILES).then_some(tiles)
    }

    fn range(&mut self, axis: &str) -> Option<Range> {
        self.expect(&[axis])?;
        if self.eat("==") {
            return self.number_after(&[]).map(|only| only..=only);
        }
        let range = self.number_after(&[">="])?..=self.number_after(&["&&", axis, "<="])?;
        (!range.is_empty()).then_some(range)
    }
}
