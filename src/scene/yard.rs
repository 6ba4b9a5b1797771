//! Sokolang, seen from above.

#![deny(clippy::wildcard_enum_match_arm)]

use glam::{Vec2, vec2};

use super::{
    canvas::{Canvas, Font, GOLD, INK, PARCHMENT, SIDE, WHITE, brief, faded},
    sheet::sprite,
    shot::{Acting, Shot, stride},
};
use crate::{
    lang::{
        Rules,
        sokolang::{Direction, StackName},
    },
    sim::{
        TurnEvent,
        sokolang::{Grip, Happening, PLAYER, View},
    },
    terrain::Tile,
};

/// The way that the player turns for a deed, unless he stays as he is.
pub fn facing(deed: &Happening) -> Option<Direction> {
    let (direction, moved) = movement(deed)?;
    Some(if moved.start < 0 { direction.opposite() } else { direction })
}

/// The way that a deed goes, and the tiles that it moves something to, counted from the player's.
fn movement(deed: &Happening) -> Option<(Direction, std::ops::Range<i64>)> {
    match *deed {
        Happening::Walked { direction } => Some((direction, 0..1)),
        Happening::Pushed { direction, crates, .. } => Some((direction, 0..i64::from(crates) + 1)),
        Happening::Pulled { direction, .. } => Some((direction, -1..1)),
        Happening::Blocked { direction } => Some((direction, 0..0)),
        Happening::Wrote { .. }
        | Happening::Read { .. }
        | Happening::Switched { .. }
        | Happening::Waited
        | Happening::Transferred { .. }
        | Happening::Commanded { .. } => None,
    }
}

/// Draws the crates and the player, with their numbers.
///
/// In Sokoban there are no letters and no grip, and the player covers no mark.
pub fn draw(acting: &Acting, canvas: &mut Canvas, yard: View, rules: Rules, shot: Shot) {
    let is_sokoban = rules == Rules::Sokoban;
    let deed = acting.deed_of(PLAYER.spawn_order, shot).and_then(TurnEvent::in_yard);
    let behind = |tile| {
        deed.map_or(Vec2::ZERO, |deed| distance_to_go(deed, yard.player(), tile, shot.phase))
    };
    let crates =
        canvas.region.grown(1).tiles().filter_map(|tile| Some((tile, yard.crate_at(tile)?)));
    let crates: Vec<_> = crates
        .map(|(tile, (spawn_order, letter))| {
            (tile, spawn_order, letter, canvas.corner(tile) - behind(tile))
        })
        .collect();
    let player_at = canvas.corner(yard.player()) - behind(yard.player());

    let covered = crates.iter().map(|&(tile, ..)| tile).chain((!is_sokoban).then(|| yard.player()));
    for tile in covered.filter(|&tile| yard.is_mark(tile)) {
        let arrival = if behind(tile) == Vec2::ZERO { 1.0 } else { shot.phase };
        canvas.put(sprite("mark").frame(1), canvas.corner(tile)).tinted(faded(WHITE, arrival));
        canvas.still("glow", canvas.corner(tile) - SIDE).tinted(faded(WHITE, arrival));
    }
    for &(tile, _, letter, at) in &crates {
        if is_sokoban {
            canvas.still(if yard.is_mark(tile) { "crate.home" } else { "crate.plain" }, at);
            continue;
        }
        canvas.still(if letter.is_read_only() { "crate.locked" } else { "crate" }, at);
        canvas.text(Font::Large, &letter.to_string(), at + vec2(5.0, 4.0), INK);
    }
    draw_player(acting, canvas, player_at, deed, shot);

    let tops = crates
        .iter()
        .map(|&(_, spawn_order, letter, at)| (spawn_order, letter.stack(), at - Vec2::Y * 4.0));
    // Over his head, the player's value would hide the letter of a crate above him.
    let [above, below] = [1, -1].map(|dy| yard.crate_at(yard.player().moved((0, dy))).is_some());
    let players = player_at + Vec2::Y * if above && !below { SIDE - 1.0 } else { -7.0 };
    for (spawn_order, stack, at) in tops.chain([(PLAYER.spawn_order, StackName::PLAYER, players)]) {
        let mut top = at + Vec2::X * SIDE / 2.0;
        if let Some(value) = yard.stack(stack).next() {
            let colour = if spawn_order == PLAYER.spawn_order { WHITE } else { PARCHMENT };
            canvas.badge(&brief(value), top, colour);
            top.y -= 7.0;
        }
        if shot.markers.selected == Some(spawn_order) {
            canvas.still("arrow", top + vec2(-4.0, 1.0)).tinted(GOLD);
        }
    }
    if is_sokoban {
        return;
    }
    let hop = match deed {
        Some(Happening::Switched { .. }) => 24.0 * shot.phase * (1.0 - shot.phase),
        _ => 0.0,
    };
    canvas.still(
        if yard.grip() == Grip::Push { "icon.push" } else { "icon.pull" },
        player_at + vec2(11.0, 10.0 - hop),
    );
}

/// How far what now stands on `tile` still has to go in the turn of `deed`.
fn distance_to_go(deed: &Happening, player: Tile, tile: Tile, phase: f32) -> Vec2 {
    let Some((direction, moved)) = movement(deed) else { return Vec2::ZERO };
    if moved.is_empty() && tile == player {
        return -stride(direction) * phase * (1.0 - phase);
    }
    let (dx, dy) = direction.delta();
    let x = i64::from(tile.x.wrapping_sub(player.x));
    let y = i64::from(tile.y.wrapping_sub(player.y));
    let along = x * i64::from(dx) + y * i64::from(dy);
    let across = x * i64::from(dy) + y * i64::from(dx);
    if across == 0 && moved.contains(&along) {
        stride(direction) * (1.0 - phase)
    } else {
        Vec2::ZERO
    }
}

fn draw_player(
    acting: &Acting,
    canvas: &mut Canvas,
    at: Vec2,
    deed: Option<&Happening>,
    shot: Shot,
) {
    let facing = acting.facings.get(&PLAYER.spawn_order).copied().unwrap_or(Direction::Down);
    let side = if facing == Direction::Left { Direction::Right } else { facing }.name();
    let keeper = |action: &str| sprite(&format!("keeper.{side}.{action}"));
    let frame = match deed {
        Some(Happening::Walked { .. }) => keeper("walk").at(shot.phase),
        Some(Happening::Pushed { .. } | Happening::Blocked { .. }) => keeper("push").at(shot.phase),
        Some(Happening::Pulled { .. }) => keeper("pull").at(shot.phase),
        Some(Happening::Waited) => sprite("keeper.work").at(shot.phase),
        _ => keeper("idle").frame((shot.seconds * 2.0) as u32),
    };
    canvas.still("shadow", at);
    canvas.put(frame, at).flip(facing == Direction::Left);
}
