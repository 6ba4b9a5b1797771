//! Typing a name or an import into a world's text so that the text stays well formed.

use std::ops::Range;

use crate::terrain::{
    Entry, Palette, Tile,
    syntax::{Token, is_well_formed, tokens},
};

/// What was clicked in the palette.
pub enum Piece<'a> {
    /// With the tile to put it on, where it needs one.
    Name(&'a Entry, Tile),
    Import(&'a str),
}

/// The part of `text` to replace, and with what, for a click on `piece` with the cursor at `cursor`.
pub fn insertion(
    text: &str,
    cursor: usize,
    piece: &Piece,
    palette: &Palette,
) -> (Range<usize>, String) {
    let last = tokens(text)
        .filter(|&(token, span)| token != Token::Comment && span.start() < cursor)
        .last();
    let end = last.map_or(cursor, |(_, span)| span.end().max(cursor));
    let follows_a_value = is_well_formed(&format!("{} <> x {}", &text[..end], &text[end..]));
    match (piece, last) {
        // In a cell, a terrain takes the terrain's place, and an entity the entity's.
        (Piece::Name(entry, _), Some((Token::Cell, span))) if cursor <= span.end() => {
            let is_other_kind = |name: &&str| {
                palette.id(name).is_none_or(|id| palette.entry(id).kind != entry.kind)
            };
            let names = text[span.range()]
                .trim_matches(['{', '}'])
                .split(',')
                .map(str::trim)
                .filter(|name| !name.is_empty());
            (
                span.range(),
                format!(
                    "{{{}}}",
                    Vec::from_iter(names.filter(is_other_kind).chain([&*entry.name])).join(", ")
                ),
            )
        }
        (Piece::Import(name), Some((Token::Import, span))) if cursor <= span.end() => {
            (span.range(), format!("\"{name}\""))
        }
        (Piece::Name(entry, Tile { x, y }), _) if follows_a_value => {
            (end..end, format!("\n<> mask (x == {x} && y == {y}) {{{}}}", entry.name))
        }
        (Piece::Import(name), _) if follows_a_value => (end..end, format!("\n<> \"{name}\"")),
        (Piece::Name(entry, _), _) => (cursor..cursor, format!("{{{}}}", entry.name)),
        (Piece::Import(name), _) => (cursor..cursor, format!("\"{name}\"")),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_click_leaves_the_text_well_formed() {
        let palette = Palette::built_in();
        let tree = Piece::Name(palette.entry(palette.id("tree").unwrap()), Tile::new(6, 0));
        for (piece, before, after) in [
            (&tree, "mask a |", "mask a {tree}"),
            (&tree, "{gra|ss, rock}", "{grass, tree}"),
            (&tree, "{grass}|", "{grass, tree}"),
            (&tree, "\"cave\"|", "\"cave\"\n<> mask (x == 6 && y == 0) {tree}"),
            (&Piece::Import("forest"), "\"ca|ve\"", "\"forest\""),
        ] {
            let mut text = before.replace('|', "");
            let (range, typed) = insertion(&text, before.find('|').unwrap(), piece, &palette);
            text.replace_range(range, &typed);
            assert_eq!(text, after);
        }
    }
}
