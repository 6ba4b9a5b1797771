//! Armok, seen from the side.

#![deny(clippy::wildcard_enum_match_arm)]

use std::collections::BTreeMap;

use foldhash::HashMap;
use glam::{Vec2, uvec2, vec2};

use super::{
    canvas::{Canvas, Font, GOLD, INK, PARCHMENT, SIDE, WHITE, brief, faded},
    effects::Effects,
    sheet::{FrameId, Gesture, Sheet, TILE, outfit, sprite, workshop_sprite},
    shot::{Acting, Shot, Timing, arc, stride},
    tiles::Appearance,
};
use crate::{
    lang::{Rocks, WorkshopKind, sokolang::Direction},
    sim::{
        EventKind, Land, LandPatch,
        armok::{Calculation, Cause, DwarfView, Ground, Happening, Life, Spot, View},
    },
    terrain::{Region, Tile},
};

/// More dwarves than this on a tile are a crowd: the rest are only counted.
const MOST_IN_A_FAN: usize = 4;
const MOST_GRAVES: usize = 2000;
/// The moment of a swing at which the pick strikes.
const IMPACT: f32 = Timing::IMPACT.start;

/// All that a picture of the cave is made from.
#[derive(Clone, Copy)]
pub struct CaveScene<'a> {
    pub cave: View<'a>,
    pub land: &'a Land,
    pub acting: &'a Acting,
    pub effects: &'a Effects,
    pub shot: Shot<'a>,
}

/// The way that a dwarf turns for a deed, unless he stays as he is.
pub fn facing(deed: &Happening) -> Option<Direction> {
    match deed {
        Happening::Walked { direction } => Some(*direction),
        Happening::Mined { .. } => Some(Direction::Right),
        Happening::Dumped { .. } => Some(Direction::Left),
        Happening::Calculated(work) => {
            (workshop_sprite(work.workshop).gesture == Gesture::Reads).then_some(Direction::Left)
        }
        Happening::Wrote { .. }
        | Happening::Read { .. }
        | Happening::Built { .. }
        | Happening::Removed { .. }
        | Happening::Ordered { .. }
        | Happening::Jailed
        | Happening::Freed { .. }
        | Happening::Loitered
        | Happening::PulledLever
        | Happening::Bred { .. }
        | Happening::Died { .. } => None,
    }
}

impl CaveScene<'_> {
    /// `untouched` keeps the terrain around the cave from one picture to the next.
    pub fn draw(self, canvas: &mut Canvas, untouched: &mut Option<LandPatch>) {
        let Self { cave, land, acting, effects, shot } = self;
        let row = Region::new(Tile::new(shot.region.x, 0), shot.region.width, 1).grown(1);
        let row = Region { y: 0, height: 1, ..row };
        if !canvas.sees(Tile::new(shot.region.x, 0)) {
            return;
        }
        untouched.take_if(|patch| {
            !patch.region.contains(row.top_left()) || !patch.region.contains(row.bottom_right())
        });
        let untouched = untouched.get_or_insert_with(|| {
            land.patch(Region::new(Tile::new(row.x.wrapping_sub(32), 1), row.width + 64, 3))
        });
        let spot = |tile: Tile| {
            cave.reached_spot(tile.x)
                .or_else(|| Some(Spot::of_cell(land.palette(), untouched.cell(tile)?)))
        };
        let tiles = row.tiles().filter(|tile| tile.x >= 0);
        let spots: Vec<_> = tiles.filter_map(|tile| Some((tile, spot(tile)?))).collect();

        for (tile, spot) in spots.iter().filter(|(_, spot)| spot.ground == Ground::Open) {
            let is_solid = |tile| Some(land.palette().meaning(untouched.cell(tile)?).is_solid());
            let has_roof = is_solid(tile.moved((0, 1))) == Some(true);
            if has_roof && spot.dug && spot.workshop.is_none() && tile.x % 4 == 1 {
                canvas.still("prop", canvas.corner(*tile));
            }
            // Where the world leaves no floor, the dwarves have laid a walkway.
            if is_solid(tile.moved((0, -1))) == Some(false) {
                let below = canvas.corner(*tile) + Vec2::Y * SIDE;
                canvas.rectangle(below, uvec2(TILE, 3), INK);
                canvas.rectangle(below, uvec2(TILE - 1, 2), [0xc0, 0x83, 0x4a, 0xff]);
            }
        }
        let deeds = acting.deeds.values().filter(|deed| shot.phase < 1.0 && is_work(deed.kind()));
        let deeds: HashMap<_, _> =
            deeds.filter_map(|deed| Some((deed.tile.x, deed.in_cave()?))).collect();
        for &(tile, spot) in &spots {
            draw_spot(canvas, tile, spot, deeds.get(&tile.x).copied(), shot.phase);
        }
        // The turn has opened these tiles already, but the pick has yet to strike.
        let breaking = acting.deeds.values().filter(|deed| {
            shot.phase < IMPACT
                && matches!(deed.in_cave(), Some(Happening::Mined { opened: true, .. }))
        });
        for tile in breaking.map(|deed| deed.tile.moved((1, 0))) {
            if let Some(name) = untouched.cell(tile).and_then(|cell| land.palette().decisive(cell))
            {
                let (frame, tint) = Appearance::of(land.palette().entry(name)).frame_on(tile, 0);
                canvas.put(frame, canvas.corner(tile)).tinted(tint);
                canvas.put(sprite("crack").at(shot.phase / IMPACT), canvas.corner(tile));
            }
        }
        draw_graves(effects, canvas, cave, shot);
        draw_dwarves(acting, canvas, cave, shot);
        draw_numbers(canvas, &spots);
    }
}

/// Under each tile, the rocks in its pile and its own number.
fn draw_numbers(canvas: &mut Canvas, spots: &[(Tile, Spot)]) {
    let below = |canvas: &Canvas, tile| canvas.corner(tile) + vec2(SIDE / 2.0, SIDE + 2.0);
    for &(tile, spot) in spots {
        let below = below(canvas, tile);
        if spot.rocks > 0 {
            canvas.badge(&brief(spot.rocks), below, PARCHMENT);
        }
        // The numbers have a band of their own, so that they read on any ground.
        canvas.rectangle(below + vec2(-SIDE / 2.0, 8.0), uvec2(TILE, 7), faded(INK, 0.6));
    }
    // A long number reaches over its neighbours' part of the band, so only each fifth is shown.
    for &(tile, _) in spots {
        let number = tile.x.to_string();
        if number.len() <= 3 || tile.x % 5 == 0 {
            let at = below(canvas, tile) + vec2(-(Font::Small.width(&number) / 2.0).ceil(), 9.0);
            canvas.text(Font::Small, &number, at, faded(WHITE, 0.75));
        }
    }
}

fn is_work(deed: EventKind) -> bool {
    !matches!(deed, EventKind::Walked | EventKind::Mined | EventKind::Dumped | EventKind::Died)
}

fn workshop_frame(workshop: WorkshopKind, in_use: bool) -> FrameId {
    workshop_sprite(workshop).frame(in_use.into())
}

fn draw_spot(canvas: &mut Canvas, tile: Tile, spot: Spot, work: Option<&Happening>, phase: f32) {
    let at = canvas.corner(tile);
    let roof = at - Vec2::Y * SIDE;
    match (spot.workshop, work) {
        (Some(workshop), Some(Happening::Built { .. })) => {
            canvas
                .put(workshop_frame(workshop, false), roof - Vec2::Y * 6.0 * (1.0 - phase).powi(2))
                .tinted(faded(WHITE, 1.5 * phase));
        }
        (Some(workshop), _) => {
            canvas.put(workshop_frame(workshop, work.is_some()), roof);
        }
        (None, Some(&Happening::Removed { workshop })) => {
            canvas.put(workshop_frame(workshop, false), roof).tinted(faded(WHITE, 1.0 - phase));
        }
        (None, _) => {}
    }
    if spot.rocks > 0 {
        const HEAPS: [Rocks; 5] = [2, 5, 16, 40, 100];
        canvas.put(
            sprite("pile").frame(HEAPS.partition_point(|&least| least <= spot.rocks) as u32),
            at,
        );
    }
}

fn draw_graves(effects: &Effects, canvas: &mut Canvas, cave: View, shot: Shot) {
    let mut graves: BTreeMap<i32, usize> = BTreeMap::new();
    for dwarf in cave.dwarves().take(MOST_GRAVES) {
        let death = dwarf.life.death().filter(|death| {
            !matches!(death.cause, Cause::Magma | Cause::Drowned) && canvas.sees(dwarf.tile)
        });
        if death.is_some_and(|death| !effects.is_dying(dwarf.tile, death.turn, shot.seconds)) {
            let count = graves.entry(dwarf.tile.x).or_default();
            if let Some(offset) = [4.0, 0.0, 8.0].get(*count) {
                canvas.still("grave", canvas.corner(dwarf.tile) + vec2(*offset, 8.0));
            }
            *count += 1;
        }
    }
}

/// Each dwarf's place among those on his tile, and how many those are.
fn fan_out(xs: impl Iterator<Item = i32> + Clone) -> Vec<(usize, usize)> {
    let mut counts: HashMap<i32, usize> = HashMap::default();
    let join = |x| {
        let count = counts.entry(x).or_default();
        std::mem::replace(count, *count + 1)
    };
    let places: Vec<_> = xs.clone().map(join).collect();
    places.into_iter().zip(xs).map(|(place, x)| (place, counts[&x])).collect()
}

fn fan_offset((place, count): (usize, usize)) -> f32 {
    let shown = count.min(MOST_IN_A_FAN);
    let gap = [0.0, 0.0, 6.0, 4.0, 4.0][shown];
    ((shown - 1) as f32 / 2.0 - (place % shown) as f32) * gap
}

fn draw_dwarves(acting: &Acting, canvas: &mut Canvas, cave: View, shot: Shot) {
    let dwarves: Vec<_> = cave.living().filter(|dwarf| canvas.sees(dwarf.tile)).collect();
    let deed = |dwarf: &DwarfView| acting.deed_of(dwarf.spawn_order, shot)?.in_cave();
    let step = |dwarf: &DwarfView| match deed(dwarf) {
        Some(&Happening::Walked { direction }) => direction.delta().0,
        _ => 0,
    };
    let before = fan_out(dwarves.iter().map(|dwarf| dwarf.tile.x.wrapping_sub(step(dwarf))));
    let after = fan_out(dwarves.iter().map(|dwarf| dwarf.tile.x));

    let mut labels = Vec::new();
    // The first in spawn order stands in front.
    for (index, dwarf) in dwarves.iter().enumerate().rev() {
        let is_selected = shot.markers.selected == Some(dwarf.spawn_order);
        let (place, count) = after[index];
        let was_shown = before[index].0 < MOST_IN_A_FAN && step(dwarf) != 0;
        if place >= MOST_IN_A_FAN && !was_shown && !is_selected {
            continue;
        }
        let from = fan_offset(before[index]) - step(dwarf) as f32 * SIDE;
        let at = canvas.corner(dwarf.tile)
            + Vec2::X * (from + (fan_offset(after[index]) - from) * shot.phase);
        draw_tools(canvas, dwarf.tile, deed(dwarf), shot.phase);
        let faces_left = acting.facings.get(&dwarf.spawn_order) == Some(&Direction::Left);
        canvas.put(pose(dwarf, deed(dwarf), shot), at).flip(faces_left);
        if dwarf.life == Life::Held {
            canvas.still("bars", canvas.corner(dwarf.tile));
        }
        labels.push((dwarf, at, place, count, is_selected));
    }

    let mut stacked: HashMap<i32, f32> = HashMap::default();
    for (dwarf, at, place, count, is_selected) in labels.into_iter().rev() {
        let height = stacked.entry(dwarf.tile.x).or_default();
        let mut above = |x: f32| {
            *height += 7.0;
            vec2(x + SIDE / 2.0, at.y - *height)
        };
        if place == 0 && count > MOST_IN_A_FAN {
            let over_tile = above(canvas.corner(dwarf.tile).x);
            canvas.badge(&format!("x{}", brief(count as i64)), over_tile, GOLD);
        }
        if dwarf.load > 0 && (place < MOST_IN_A_FAN || is_selected) {
            let colour = Sheet::get().outfit_colour(outfit(dwarf.id));
            canvas.badge(&brief(dwarf.load), above(at.x), colour);
        }
        if is_selected {
            canvas.still("arrow", above(at.x) + vec2(-4.0, 1.0)).tinted(GOLD);
        }
    }
}

fn pose(dwarf: &DwarfView, deed: Option<&Happening>, shot: Shot) -> FrameId {
    let at_rest = if dwarf.life == Life::Held { "dwarf.held" } else { "dwarf.idle" };
    let action = deed.map_or(at_rest, sprite_of_deed);
    let frames = sprite(action).dressed(outfit(dwarf.id));
    if deed.is_some() {
        frames.at(shot.phase)
    } else {
        frames.frame((shot.seconds * 2.0) as u32 + dwarf.id.0)
    }
}

fn sprite_of_deed(deed: &Happening) -> &'static str {
    match deed {
        Happening::Walked { .. } => "dwarf.walk",
        Happening::Mined { .. } => "dwarf.mine",
        Happening::Dumped { landing, .. } if landing.is_thrown() => "dwarf.dump",
        Happening::Dumped { .. } => "dwarf.idle",
        Happening::Wrote { .. } | Happening::Read { .. } | Happening::Bred { .. } => "dwarf.trade",
        Happening::Ordered { .. } | Happening::Loitered => "dwarf.read",
        Happening::Jailed => "dwarf.held",
        Happening::Calculated(work) => match workshop_sprite(work.workshop).gesture {
            Gesture::Hammers => "dwarf.work",
            Gesture::Trades => "dwarf.trade",
            Gesture::Reads if work.landing.is_thrown() => "dwarf.dump",
            Gesture::Reads => "dwarf.read",
        },
        Happening::Built { .. }
        | Happening::Removed { .. }
        | Happening::Freed { .. }
        | Happening::PulledLever
        | Happening::Died { .. } => "dwarf.work",
    }
}

/// What flies about while an order is carried out.
fn draw_tools(canvas: &mut Canvas, tile: Tile, deed: Option<&Happening>, phase: f32) {
    let at = canvas.corner(tile);
    let right = at + stride(Direction::Right);
    let left = at + stride(Direction::Left);
    let hands = at + vec2(5.0, 7.0);
    match deed {
        Some(Happening::Mined { took: true, .. }) if phase >= IMPACT => {
            canvas.still(
                "stone_toss",
                arc(right + vec2(5.0, 9.0), hands, 6.0, (phase - IMPACT) / (1.0 - IMPACT)),
            );
        }
        Some(
            Happening::Dumped { landing, .. } | Happening::Calculated(Calculation { landing, .. }),
        ) if landing.is_thrown() => {
            canvas.still("stone_toss", arc(hands, left + vec2(5.0, 11.0), 7.0, phase));
        }
        _ => {}
    }
}
