//! What a challenge has placed, which the camera holds in view together.

use bevy::math::DVec2;

use crate::{
    scene::Focus,
    sim::{Place, RunView, armok::Ground},
    terrain::{Region, Tile},
};

/// What goes on beyond this tile of a cave is taken for a pattern with no end.
const FURTHEST: i32 = 32;
/// Dwarves may go this many tiles beyond what is placed, before the camera follows them.
const LEEWAY: u32 = 4;

/// The corners of a map, or the ends of a cave's hall and its last pile or workshop.
pub(super) fn placed_tiles(run: RunView) -> Vec<Tile> {
    let Place::Cave(cave) = run.place() else {
        let parts = [run.land().map_region(), run.land().area];
        let parts = parts.into_iter().filter(|part| part.cell_count() > 0);
        return parts.flat_map(|part| [part.top_left(), part.bottom_right()]).collect();
    };
    let spots = (cave.start().x..=2 * FURTHEST).map_while(|x| Some((x, cave.spot(x)?)));
    let spots = Vec::from_iter(spots);
    let hall = spots.iter().take_while(|(_, spot)| spot.ground == Ground::Open);
    let mut things = spots.iter().filter(|(_, spot)| {
        spot.ground == Ground::Open && (spot.rocks > 0 || spot.workshop.is_some())
    });
    let ends = [hall.last(), things.next_back()].into_iter().flatten().map(|&(x, _)| x);
    ends.filter(|&x| x <= FURTHEST).chain([0]).map(|x| Tile::new(x, 0)).collect()
}

/// `usual`, grown to hold `placed`. `None` if the action has left them, or `view` is too small.
pub(super) fn holding(placed: &[Tile], usual: Focus, run: RunView, view: DVec2) -> Option<Focus> {
    let mut tiles = placed.to_vec();
    tiles.extend(run.yard().map(|yard| yard.player()));
    if let Some(cave) = run.cave() {
        let reached = cave.reached().next_back().map_or(0, |(x, _)| x);
        let width = Region::around(placed.iter().copied())?.width;
        tiles.push(Tile::new(reached, 0));
        if reached.unsigned_abs() >= width + LEEWAY {
            return None;
        }
    }
    let whole = Focus::on(Region::around(tiles)?);
    let is_held = ((whole.centre - usual.centre).abs() * 2.0 + whole.size + 2.0).cmple(usual.size);
    if whole.size.cmpgt(view).any() {
        return None;
    } else if is_held.all() {
        return Some(usual);
    }
    // A cave is one row, and keeps the usual room above it.
    let y = if run.cave().is_some() { usual.centre.y } else { whole.centre.y };
    let least = if run.cave().is_some() { usual.size.with_x(0.0) } else { DVec2::ZERO };
    Some(Focus { centre: whole.centre.with_y(y), size: (whole.size + 2.0).max(least) })
}
