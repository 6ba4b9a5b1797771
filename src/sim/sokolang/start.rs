//! Setting a Sokolang run up from what the map and the world's area place, and taking it down.

use std::sync::Arc;

use bevy_ecs::prelude::*;

use super::{
    crate_rules::CrateRules,
    floor::Floor,
    happening::Happening,
    moves::Moves,
    pieces::{Crate, Grip, Player},
    script::Script,
    stacks::Stacks,
    yard::Yard,
};
use crate::{
    lang::sokolang::{Letter, Program},
    sim::{
        clock::{Clock, Turn},
        journal::Journal,
        land::{Land, Setup},
        roster::{Position, Roster},
    },
    source::{Diagnostic, grouped},
    terrain::{Meaning, Robot, Tile},
};

const MOST_CRATES: usize = 250_000;

/// What stands where at the start.
#[derive(Default)]
struct Placements {
    /// Where players are placed, with the map's player first.
    players: Vec<Tile>,
    crates: Vec<(Letter, Tile)>,
    marks: usize,
}

/// A yard that has a player who is free to start, and a mark.
pub struct Start {
    program: Arc<Program>,
    yard: Yard,
    player: Tile,
    crates: Vec<(Letter, Tile)>,
}

impl Start {
    pub fn new(program: &Arc<Program>, setup: &Setup) -> Result<Self, Diagnostic> {
        let land = &setup.land;
        let rules = CrateRules::under(setup.rules);
        if let Some(span) = program.map.first_shared
            && !rules.allows_starting_on_marks
        {
            let message = format!("unexpected character `{}`", program.source.slice(span));
            let help =
                "only under `rules: Sokoban` can the player (`+`) or a crate (`&`) start on a mark";
            return Err(program.source.error(span, message).help(help));
        }
        let at_map = |message: &str| program.source.error(program.map.span, message);
        let mut placed = Placements::of_map(program);
        let map_has_player = !placed.players.is_empty();
        let area = placed.add_area(land)?;
        let player = match placed.players[..] {
            [first, second, ..] if !map_has_player => {
                let message =
                    format!("the world places more than one player: at {first} and at {second}");
                let help = "mask `{robot: player}` to one tile, or put `@` on the map";
                return Err(land.error(&message).help(help));
            }
            [player, ..] => player,
            [] => {
                return Err(at_map("there is no player")
                    .help("put `@` on the map, or `{robot: player}` in the world inside `area`"));
            }
        };
        if placed.marks == 0 {
            return Err(at_map("there is no mark")
                .help("put `*` on the map, or `{mark}` in the world inside `area`"));
        }
        if placed.crates.len() > MOST_CRATES {
            return Err(at_map(&format!("more than the limit of {} crates", grouped(MOST_CRATES))));
        }
        let mut yard = Yard::new(land.clone(), rules, placed.marks, area);
        let square = yard.find(player);
        let is_taken = yard[square].floor == Floor::Blocked
            || placed.crates.iter().any(|&(_, tile)| tile == player);
        if is_taken {
            let message = format!("the player can't start at {player}: something is in the way");
            return Err(land.error(&message));
        }

        Ok(Self { program: program.clone(), yard, player, crates: placed.crates })
    }

    pub fn spawn(self, world: &mut World) {
        let program = self.program;
        let mut stacks = Stacks::default();
        for stack in &program.stacks {
            stacks.replace(stack.name, &stack.values);
        }
        let mut script = Script::new(&program.steps);
        let deadline = self.yard.land.generator.deadline;
        world.resource_mut::<Clock>().halt =
            script.settle(&program.steps, Turn::START, &deadline).err();
        world.insert_resource(stacks);
        world.insert_resource(script);
        world.insert_resource(Moves::for_crates(self.crates.len()));
        world.insert_resource(self.yard);
        world.insert_resource(Journal::<Happening>::new());
        spawn_pieces(world, Player { grip: Grip::Push, streak: None }, self.player, &self.crates);
    }
}

/// Removes all of a Sokolang run but its entities.
pub fn remove_resources(world: &mut World) {
    world.remove_resource::<Stacks>();
    world.remove_resource::<Script>();
    world.remove_resource::<Moves>();
    world.remove_resource::<Yard>();
    world.remove_resource::<Journal<Happening>>();
}

/// Spawns the player and the crates into a world that has neither.
pub(super) fn spawn_pieces(
    world: &mut World,
    player: Player,
    tile: Tile,
    crates: &[(Letter, Tile)],
) {
    Roster::spawn(world, (player, Position::new(tile)));
    world.resource_scope(|world, mut yard: Mut<Yard>| {
        yard.lift_all();
        for &(letter, tile) in crates {
            let square = yard.find(tile);
            yard.put(square, world.resource::<Roster>().next(), letter);
            Roster::spawn(world, (Crate(letter), Position::new(tile)));
        }
        // Readers take the player's square to be at hand.
        yard.find(tile);
    });
}

impl Placements {
    fn of_map(program: &Program) -> Self {
        let mut placed = Self::default();
        for (column, row, square) in program.map.squares() {
            let tile = Tile::new(column as i32, -(row as i32));
            placed.players.extend(square.has_player().then_some(tile));
            placed.crates.extend(square.crate_letter().map(|letter| (letter, tile)));
            placed.marks += usize::from(square.has_mark());
        }
        placed
    }

    /// Adds what the world places, and gives the floor of each tile of the area.
    fn add_area(&mut self, land: &Land) -> Result<Vec<Floor>, Diagnostic> {
        land.generator.check_cost(land.area, "the area")?;
        let patch = land.generator.patch(land.area);
        for tile in land.area.tiles().filter(|&tile| land.square(tile).is_none()) {
            let cell = patch.cell(tile).ok_or_else(|| land.error_at(tile))?;
            let meaning = land.palette().meaning(cell);
            if let Meaning::Crate(letter) = meaning {
                self.crates.extend(Letter::new(letter).map(|letter| (letter, tile)));
            }
            // A crate may start on a mark that is the tile's terrain.
            let under = land.palette().meaning_of(cell.terrain());
            self.marks += usize::from(
                meaning == Meaning::Mark
                    || (matches!(meaning, Meaning::Crate(_)) && under == Meaning::Mark),
            );
            self.players
                .extend(cell.robots().filter(|&robot| robot == Robot::Player).map(|_| tile));
            self.players.truncate(2);
        }
        Ok(land.area.tiles().map(|tile| Floor::in_world(land, tile, patch.cell(tile))).collect())
    }
}
