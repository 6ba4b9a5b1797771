//! The shortest way over free tiles of a yard.

use std::collections::{HashMap, VecDeque, hash_map::Entry};

use super::view::RunView;
use crate::{lang::sokolang::Direction, terrain::Tile};

/// Terrain has no end, so the search needs one.
const MOST_TILES: usize = 20_000;

/// The steps that take the player to `goal` and move no crate. `None` if there is no such way.
pub fn shortest_way(run: RunView, goal: Tile) -> Option<Vec<Direction>> {
    let (yard, land) = (run.yard()?, run.land());
    let is_free = |tile| {
        yard.crate_at(tile).is_none()
            && land.cell(tile).is_some_and(|cell| !land.palette().meaning(cell).blocks())
    };
    // The search starts at the goal, so that each tile learns its next step toward the goal.
    let mut next_steps = HashMap::from([(goal, None)]);
    let mut frontier = VecDeque::from_iter(is_free(goal).then_some(goal));
    while !next_steps.contains_key(&yard.player()) && next_steps.len() < MOST_TILES {
        let tile = frontier.pop_front()?;
        for step in [Direction::Up, Direction::Down, Direction::Left, Direction::Right] {
            let before = tile.moved(step.opposite().delta());
            if let Entry::Vacant(entry) = next_steps.entry(before)
                && is_free(before)
            {
                entry.insert(Some(step));
                frontier.push_back(before);
            }
        }
    }
    let mut steps = Vec::new();
    let mut here = yard.player();
    while let Some(step) = *next_steps.get(&here)? {
        steps.push(step);
        here = here.moved(step.delta());
    }
    Some(steps)
}
