//! Pictures made of characters, for terminals and reports.

use std::{collections::BTreeMap, fmt::Write};

use anstyle::{Color, RgbColor, Style};

use super::{Focus, heat_map, picture_of_name};
use crate::{
    sim::{
        Land, Place, RunView,
        armok::{self, Ground},
        sokolang,
    },
    source::{CommandGuard, Diagnostic, abridged, printable},
    terrain::{Cell, Generator, NameId, Palette, Region, Robot, Tile, Type, Value},
};

/// The characters that stand for values, from low to high.
const SHADES: &[u8] = b".:-=+*#%@";
const MOST_VALUES_SHOWN: usize = 16;

/// How many colours a terminal has.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Colours {
    None,
    Ansi16,
    Ansi256,
    Millions,
}

impl Colours {
    /// A light shade of a colour on a dark one, as near as the terminal comes.
    fn style(self, [red, green, blue]: [u8; 3]) -> Style {
        let lit = |channel: u8| channel.saturating_add(90);
        let light = RgbColor(lit(red), lit(green), lit(blue));
        let dark = RgbColor(red / 2, green / 2, blue / 2);
        match self {
            Self::None => Style::new(),
            // With so few colours, the two shades could come out alike.
            Self::Ansi16 => {
                Color::from(anstyle_lossy::rgb_to_ansi(light, Default::default())).on_default()
            }
            Self::Ansi256 => {
                anstyle_lossy::rgb_to_xterm(light).on(anstyle_lossy::rgb_to_xterm(dark))
            }
            Self::Millions => light.on(dark),
        }
    }
}

fn glyph(palette: &Palette, cell: Cell) -> char {
    match cell.robots().last() {
        Some(Robot::Dwarf) => 'D',
        Some(Robot::Player) => '@',
        None => palette.decisive(cell).map_or(' ', |name| palette.entry(name).glyph()),
    }
}

/// `region` with a character for each cell, and a key below it. A `map` is laid over the world.
pub fn of_world(
    generator: &Generator,
    map: Option<&Land>,
    region: Region,
    colours: Colours,
) -> Result<String, Diagnostic> {
    let patch = generator.whole_patch(region)?;
    let mut text = String::new();
    let mut guard = CommandGuard::default();
    let mut put = |index: usize, style: Style, glyph: char| {
        let lookalike = if glyph == ':' { '∶' } else { '⁅' };
        let glyph = if guard.objects_to(glyph) { lookalike } else { glyph };
        let _ = write!(text, "{style}{glyph}{style:#}");
        if (index + 1).is_multiple_of(region.width as usize) {
            text.push('\n');
            guard = CommandGuard::default();
        }
    };
    let key = if generator.value_type() == Type::Cell {
        let palette = generator.palette();
        let mut styles: BTreeMap<NameId, Style> = BTreeMap::new();
        let cell_at = |tile| {
            let cell = patch.cell(tile)?;
            Some(map.map_or(cell, |map| map.cell_at_start(tile, cell)))
        };
        for (index, cell) in region.tiles().filter_map(cell_at).enumerate() {
            let style_of = |name| match colours {
                Colours::None => Style::new(),
                _ => colours.style(picture_of_name(palette.entry(name)).mean_colour()),
            };
            let style = palette
                .decisive(cell)
                .map(|name| *styles.entry(name).or_insert_with(|| style_of(name)));
            put(index, style.unwrap_or_default(), glyph(palette, cell));
        }
        let names = styles.into_iter().map(|(name, style)| (palette.entry(name), style));
        names
            .map(|(entry, style)| {
                format!("{style}{}{style:#} {}", entry.glyph(), printable(&entry.name))
            })
            .collect::<Vec<_>>()
            .join("   ")
    } else {
        let (heat, [low, high]) = heat_map(generator, region);
        for (index, (value, [red, green, blue, _])) in patch.values().zip(heat.pixels).enumerate() {
            let share = value
                .and_then(Value::magnitude)
                .map_or(0.0, |number| (number - low) / (high - low));
            let shade = SHADES[((share * SHADES.len() as f64) as usize).min(SHADES.len() - 1)];
            put(index, colours.style([red, green, blue]), char::from(shade));
        }
        format!("{} from . = {low} to @ = {high}", generator.value_type())
    };
    Ok(format!("{text}\nfrom {} to {}:   {key}\n", region.top_left(), region.bottom_right()))
}

/// A small picture of the state that a run is in.
pub fn of_run(run: RunView) -> Vec<String> {
    let focus = Focus::of(run, &[]);
    let size = (focus.size - 2.0).as_uvec2();
    let region = Region::new(Focus::tile_at(focus.centre - size.as_dvec2() / 2.0), size.x, size.y);
    let lines = match run.place() {
        Place::Cave(cave) => of_cave(cave, region),
        Place::Yard(yard) => of_yard(run, yard, region),
    };
    lines.iter().map(|line| line.trim_end().to_owned()).collect()
}

fn of_cave(cave: armok::View, region: Region) -> Vec<String> {
    let mut lines = ["tile", "", "rocks", "alive", "dead"].map(|label| format!("{label:<5}"));
    for x in (0..region.width).map(|column| region.tile(column, 0).x) {
        let Some(spot) = cave.spot(x) else { continue };
        let ground = match (spot.ground, spot.workshop) {
            (_, Some(workshop)) => workshop.name(),
            (Ground::Open, _) => "_",
            (Ground::Wall, _) => "#",
            (Ground::Solid, _) => "X",
            (Ground::Deadly(_), _) => "~",
        };
        let count = |is_dead| {
            cave.dwarves()
                .filter(|dwarf| dwarf.tile.x == x && dwarf.life.death().is_some() == is_dead)
                .count() as i64
        };
        let [rocks, alive, dead] = [spot.rocks, count(false), count(true)]
            .map(|count| if count == 0 { String::new() } else { count.to_string() });
        let column = [x.to_string(), ground.into(), rocks, alive, dead];
        let width = column.iter().map(String::len).max().unwrap_or(0);
        for (line, cell) in lines.iter_mut().zip(column) {
            let _ = write!(line, " {cell:>width$}");
        }
    }
    lines.into()
}

fn of_yard(run: RunView, yard: sokolang::View, region: Region) -> Vec<String> {
    let patch = run.land().patch(region);
    let palette = run.land().palette();
    let square = |tile: Tile| match (
        yard.crate_at(tile),
        patch.cell(tile).map(|cell| palette.meaning(cell)),
    ) {
        _ if tile == yard.player() => '@',
        (Some((_, letter)), _) => letter.as_char(),
        (_, None) => '?',
        (_, Some(crate::terrain::Meaning::Mark)) => '*',
        (_, Some(meaning)) if meaning.blocks() => '#',
        _ => '.',
    };
    let rows = region.split(region.width, 1).map(|row| row.tiles().map(square).collect());
    let stack = |name| format!("{name}: {}", abridged(yard.stack(name), MOST_VALUES_SHOWN, ","));
    rows.chain(yard.stack_names().into_iter().map(stack)).collect()
}
