//! From painted tiles to the layer's text, with neighbours merged into ranges.

use std::collections::BTreeMap;

use crate::terrain::{Region, Tile};

/// The layer names the author's world, to fall back on it where nothing is painted.
pub(super) const BELOW: &str = "unpainted";
pub(super) const MOST_TILES: usize = 100_000;

/// An arm that fits the editor's usual width takes one line.
const SHORT_LINE: usize = 50;
/// A list of columns is broken to stay within this.
const LONG_LINE: usize = 72;

/// A first and a last coordinate.
type Range = (i32, i32);

/// `None` if nothing is painted.
pub(super) fn layer(tiles: &BTreeMap<Tile, String>) -> Option<String> {
    let whole = Region::around(tiles.keys().copied())?;
    let Tile { x: left, y: top } = whole.top_left();
    let Tile { x: right, y: bottom } = whole.bottom_right();
    // The first test spares the rest of an endless world all the others.
    let mut text =
        format!("(if x < {left} || x > {right} || y < {bottom} || y > {top}\n then {BELOW}\n");

    let mut by_cell = BTreeMap::<&str, Vec<Tile>>::new();
    for (tile, cell) in tiles {
        by_cell.entry(cell).or_default().push(*tile);
    }
    for (cell, tiles) in by_cell {
        text += &arm(cell, &tiles);
    }
    Some(format!("{text} else {BELOW})"))
}

fn arm(cell: &str, tiles: &[Tile]) -> String {
    let mut bands: Vec<_> = bands(tiles).into_iter().collect();
    bands.sort_by_key(|&((_, top), _)| std::cmp::Reverse(top));
    let bands: Vec<_> = bands.iter().map(|(rows, columns)| band(*rows, columns)).collect();
    let one_line = format!(" else if {} then {cell}\n", bands.join(" || "));
    if one_line.trim_end().len() <= SHORT_LINE {
        return one_line;
    }
    format!(" else if {}\n then {cell}\n", bands.join("\n      || "))
}

/// Rectangles that cover `tiles`, as the ranges of columns for each range of rows.
fn bands(tiles: &[Tile]) -> BTreeMap<Range, Vec<Range>> {
    let mut columns_in_row = BTreeMap::<i32, Vec<i32>>::new();
    for tile in tiles {
        columns_in_row.entry(tile.y).or_default().push(tile.x);
    }
    let mut rows_with_run = BTreeMap::<Range, Vec<i32>>::new();
    for (y, columns) in columns_in_row {
        for run in runs(&columns) {
            rows_with_run.entry(run).or_default().push(y);
        }
    }
    let mut bands = BTreeMap::<Range, Vec<Range>>::new();
    for (columns, rows) in rows_with_run {
        for run in runs(&rows) {
            bands.entry(run).or_default().push(columns);
        }
    }
    bands
}

fn runs(ascending: &[i32]) -> impl Iterator<Item = Range> {
    ascending.chunk_by(|&a, &b| a + 1 == b).map(|run| (run[0], run[run.len() - 1]))
}

fn band(rows: Range, columns: &[Range]) -> String {
    let mut text = range('y', rows) + " && ";
    if let [only] = columns {
        return text + &range('x', *only);
    }
    let mut line_length = " else if ".len() + text.len();
    for (index, test) in columns.iter().map(|&run| range('x', run)).enumerate() {
        let joint = match index {
            0 => "(",
            _ if line_length + " || ".len() + test.len() < LONG_LINE => " || ",
            _ => {
                line_length = 0;
                "\n           || "
            }
        };
        line_length += joint.len() + test.len();
        text.extend([joint, &test]);
    }
    text + ")"
}

fn range(axis: char, (first, last): Range) -> String {
    if first == last {
        format!("{axis} == {first}")
    } else {
        format!("{axis} >= {first} && {axis} <= {last}")
    }
}
