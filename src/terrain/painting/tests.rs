use proptest::prelude::*;

use super::*;
use crate::{
    source::{Diagnostics, Source},
    terrain::{Blueprint, Library, Palette, Region, Seed},
};

const AUTHORS: &str =
    "// mine\nlet far = x > 3 in\nif far then {grass, erase} else {ice} // the end";

fn cells(text: &str, region: Region) -> Vec<String> {
    let palette = Palette::built_in();
    let source = Source::new("", text);
    let mut problems = Diagnostics::default();
    let world =
        Blueprint::load(&source, &Library::default(), &palette, &mut Vec::new(), &mut problems);
    let world = world.unwrap_or_else(|| panic!("{problems}"));
    let patch = world.generator(Seed(0)).unwrap().patch(region);
    patch.values().map(|value| palette.describe(value.unwrap())).collect()
}

fn painted(text: &str, tiles: impl IntoIterator<Item = Tile>, cell: &str) -> String {
    let mut painting = Painting::of(text);
    for tile in tiles {
        assert!(painting.paint(tile, cell.into()));
    }
    painting.to_string()
}

#[test]
fn neighbours_are_merged_into_ranges_below_the_authors_text() {
    let room = painted("\"cave\"", Region::new(Tile::new(4, 1), 40, 25).tiles(), "{stone}");
    let veins = [(5, 0), (7, 0), (8, 0)].map(|(x, y)| Tile::new(x, y));
    let text = painted(&painted("\"cave\"", veins, "{stone, vein}"), [Tile::new(-2, -1)], "{ice}");
    assert_eq!(
        text,
        "let unpainted =\n\"cave\"\nin\n\
         // Painted tiles. The editor rewrites this layer.\n\
         (if x < -2 || x > 8 || y < -1 || y > 0\n then unpainted\n \
         else if y == -1 && x == -2 then {ice}\n \
         else if y == 0 && (x == 5 || x >= 7 && x <= 8)\n then {stone, vein}\n \
         else unpainted)"
    );
    assert!(room.contains("if y >= -23 && y <= 1 && x >= 4 && x <= 43\n then {stone}\n"), "{room}");
}

#[test]
fn a_thousand_scattered_tiles_take_short_lines_and_few() {
    let checked =
        Region::new(Tile::default(), 50, 40).tiles().filter(|tile| (tile.x + tile.y) % 2 == 0);
    let text = painted("{grass}", checked, "{grass, tree}");
    assert!(text.lines().all(|line| line.len() <= 72) && text.lines().count() < 250, "{text}");
}

#[test]
fn what_is_typed_in_or_around_the_layer_is_never_dropped() {
    let row = Region::new(Tile::default(), 8, 1);
    let text = painted(AUTHORS, [Tile::new(1, 0), Tile::new(2, 0)], "{dirt}");
    for (edited, typed, layers) in [
        (format!("// top\n{text}"), "// top", 1),
        (format!("{text} <> mask (x == 0) {{tree}}"), "<> mask (x == 0) {tree}", 1),
        (text.replace("x <= 2 then", "x <= 5\n then"), "// mine", 1),
        (text.replace("{dirt}", "{dirt} // mud"), "// mud", 2),
        (text.replace("x <= 2 then", "x <= seed + 2 then"), "seed + 2", 2),
        (text.replace("x <= 2 then", "x <= 2000000000 then"), "2000000000", 2),
    ] {
        let repainted = painted(&edited, [Tile::new(7, 0)], "{snow}");
        assert!(repainted.contains(typed) && repainted.contains(AUTHORS), "{repainted}");
        assert_eq!(repainted.matches(MARKER).count(), layers, "{repainted}");
        assert_eq!(cells(&repainted, row)[..7], cells(&edited, row)[..7], "{repainted}");
    }

    let mut painting = Painting::of(&format!("{text} <> {{tree}}"));
    row.tiles().for_each(|tile| painting.erase(tile));
    assert_eq!(cells(&painting.to_string(), row)[..2], ["{ice, tree}"; 2]);
}

#[test]
fn a_full_layer_takes_no_new_tile_and_still_reads_back() {
    let full = Region::new(Tile::new(i32::MIN, i32::MAX), 1000, 100);
    let mut painting = Painting::of(&painted("{grass}", full.tiles(), "{ice}"));
    assert!(!painting.paint(Tile::default(), "{dirt}".into()));
    assert!(painting.paint(full.top_left(), "{dirt}".into()));
}

proptest! {
    #[test]
    fn the_world_shows_the_paint_and_erasing_gives_the_authors_text_back(
        strokes in prop::collection::vec((-4..5, -4..5, 1..5_u32, 1..5_u32, 0..3_usize), 1..12),
    ) {
        let view = Region::new(Tile::new(-6, 6), 16, 16);
        let mut expected = cells(AUTHORS, view);
        let mut text = AUTHORS.to_owned();
        for (x, y, width, height, cell) in strokes {
            let cell = ["{dirt}", "{stone, copper ore}", "{moss, robot: dwarf}"][cell];
            let region = Region { x, y, width, height };
            text = painted(&text, region.tiles(), cell);
            region.tiles().for_each(|tile| expected[view.index_of(tile).unwrap()] = cell.into());
        }
        prop_assert_eq!(cells(&text, view), expected);

        let mut painting = Painting::of(&text);
        view.tiles().for_each(|tile| painting.erase(tile));
        prop_assert_eq!(painting.to_string(), AUTHORS);
    }
}
