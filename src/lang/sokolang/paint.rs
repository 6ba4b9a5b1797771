//! Changing squares of a program's map in its text, and leaving the rest as it was written.

use super::{Map, Square, Zone, Zones, map};
use crate::source::{Diagnostics, Source, Span, spliced};

/// The map of `text`, if that much of it can be read.
pub fn map_of(text: &str) -> Option<Map> {
    let source = Source::new("", text);
    let mut diagnostics = Diagnostics::default();
    let map = map::parse(
        &source,
        &Zones::split(&source).ok()?.lines(&source, Zone::Map),
        &mut diagnostics,
    );
    diagnostics.or_fail(Some(map)).ok()
}

/// `text` with each of `squares` at its column and row, unless its map can't be read.
pub fn repainted(text: &str, squares: &[(usize, usize, Square)]) -> Option<String> {
    let old = map_of(text)?;
    let source = Source::new("", text);
    let mut rows = old.rows.clone();
    for &(column, row, square) in squares {
        if square == Square::Open && old.square(column, row).is_none() {
            continue;
        }
        rows.resize(rows.len().max(row + 1), Vec::new());
        let length = rows[row].len().max(column + 1);
        rows[row].resize(length, Square::Open);
        rows[row][column] = square;
    }
    if rows == old.rows {
        return Some(text.to_owned());
    }
    // Blank rows on top and a blank column on the left would be dropped, and the map would jump.
    let is_blank = |square: Option<&Square>| square.is_none_or(|&square| square == Square::Open);
    let is_blank_row = |row: &Vec<Square>| row.iter().all(|square| is_blank(Some(square)));
    let would_jump = is_blank_row(&rows[0]) || rows.iter().all(|row| is_blank(row.first()));
    if would_jump && !rows.iter().all(is_blank_row) {
        let corner = ..rows[0].len().min(1);
        rows[0].splice(corner, [Square::Floor]);
    }

    let zones = Zones::split(&source).ok()?;
    let lines = zones.lines(&source, Zone::Map);
    let indent: String = lines
        .first()
        .map_or(String::new(), |line| line.chars().take(map::shared_indent(&lines)).collect());
    let written = |row: &Vec<Square>| {
        (indent.clone() + &String::from_iter(row.iter().map(|square| square.symbol())))
            .trim_end()
            .to_owned()
    };
    let span_of = |line| Span::within(source.text(), line);
    let changed = (0..lines.len()).filter(|&index| rows[index] != old.rows[index]);
    let changed = changed.map(|index| (span_of(lines[index]), written(&rows[index])));
    let added = rows[lines.len()..].iter().map(written);
    let (end, added) = match lines.last() {
        Some(last) => (span_of(last).end(), added.map(|row| format!("\n{row}")).collect()),
        None => (zones.span(Zone::Map).end(), added.map(|row| row + "\n").collect()),
    };
    Some(spliced(source.text(), changed.chain([(Span::new(end, end), added)])))
}

#[cfg(test)]
mod tests {
    use super::*;

    const PROGRAM: &str = "// a yard\n  #@.\n// between\n  #*\n---\n---\nr";

    #[test]
    fn comments_and_indentation_stay_and_the_map_grows() {
        let painted = repainted(PROGRAM, &[(1, 0, Square::Floor), (3, 2, Square::Player)]).unwrap();
        assert_eq!(painted, "// a yard\n  #..\n// between\n  #*\n     @\n---\n---\nr");
    }

    #[test]
    fn a_square_is_read_back_where_it_was_painted() {
        for text in [PROGRAM, "---\n---\n", "#\n *\n---\n---\n"] {
            let painted = repainted(text, &[(4, 3, Square::Mark)]).unwrap();
            let erased = repainted(&painted, &[(0, 0, Square::Open)]).unwrap();
            assert_eq!(map_of(&erased).unwrap().square(4, 3), Some(Square::Mark), "{erased}");
        }
    }
}
