//! Sokoban levels as challenges.

use super::{Challenge, Document, Limits, ProgramText, tidy};
use crate::{
    lang::{
        Language, Program, Rules, WorkshopSet,
        sokoban::{self, Board, Collection, Level},
        sokolang::{Action, Square, Zone, with_actions},
    },
    sim::{End, Land, Setup, Simulation, Turn},
    source::{Diagnostic, Diagnostics, Source, counted},
    terrain::{Blueprint, Painting, Palette, Region, Tile},
};

const BRIEF: &str =
    "Push a crate onto every mark. The keeper moves one crate at a time, and can't pull.";
/// The second paragraph of a level's brief.
pub const ABOUT_KEYS: &str =
    "The arrow keys play, and write the program as you go. `Z` takes a move back.";

/// What a level stands in.
struct Scenery {
    floor: &'static str,
    ground: &'static str,
    /// What grows on that ground, a little way off.
    things: [&'static str; 2],
}

/// A collection goes through them in turn.
const SCENERIES: [Scenery; 5] = [
    Scenery { floor: "planks", ground: "grass", things: ["tree", "flower"] },
    Scenery { floor: "flagstone", ground: "snow", things: ["pine", "rock"] },
    Scenery { floor: "flagstone", ground: "dunes", things: ["cactus", "bones"] },
    Scenery { floor: "stone", ground: "moss", things: ["tree", "mushroom"] },
    Scenery { floor: "flagstone", ground: "grass", things: ["pine", "wheat"] },
];

/// A level as a scenario's text.
pub struct Imported {
    pub text: String,
    /// Whether one of its saved games solves it, and so is its program.
    pub has_solution: bool,
    /// About the saved games that can't be read, or that leave it unsolved.
    pub warnings: Vec<Diagnostic>,
}

/// The challenge for `level`, which has this index in `collection`.
pub fn import(collection: &Collection, index: usize, level: &Level) -> Imported {
    let starter = starter_of(&level.board);
    let mut warnings = Vec::new();
    let solution = level.games.iter().find_map(|&span| {
        let moves = sokoban::moves(collection.source.slice(span)).map_err(|cause| {
            warnings.push(
                collection.source.warning(span, format!("this saved game is left out: {cause}")),
            );
        });
        solution_from(&starter, &moves.ok()?)
    });
    if solution.is_none()
        && warnings.is_empty()
        && let Some(&game) = level.games.first()
    {
        warnings.push(collection.source.warning(game, "no saved game solves this level"));
    }
    let crates = level.board.places(|square| square.crate_letter().is_some()).count();
    let credit = credit(collection, level);
    let (program, par) = solution.clone().unwrap_or_else(|| (starter.clone(), Limits::default()));
    let document = Document {
        description: format!("{}. {credit}", counted(crates, "crate")),
        world: Some(world_around(&level.board, &SCENERIES[index % SCENERIES.len()])),
        rules: Rules::Sokoban,
        challenge: Some(Challenge {
            par,
            editable: Some(vec![Zone::Actions]),
            ..Challenge::new(
                format!("{BRIEF}\n\n{ABOUT_KEYS}\n\n{}", credit.replace('`', "'")),
                ProgramText::Sokolang(starter),
            )
        }),
        ..Document::new(&level.title, ProgramText::Sokolang(program))
    };
    Imported { text: tidy(&document), has_solution: solution.is_some(), warnings }
}

fn credit(collection: &Collection, level: &Level) -> String {
    let author = level.author.as_ref().map(|author| format!(", by {author}")).unwrap_or_default();
    let copyright =
        level.copyright.as_ref().map(|holder| format!(" Copyright: {holder}")).unwrap_or_default();
    format!("From {}{author}.{copyright}", level.origin.as_ref().unwrap_or(&collection.name))
}

fn starter_of(board: &Board) -> String {
    let rows = board
        .rows
        .iter()
        .map(|row| String::from_iter(row.iter().map(|square| square.symbol())) + "\n");
    format!("\n{}---\n---\n", String::from_iter(rows))
}

fn world_around(
    board: &Board,
    Scenery { floor, ground, things: [large, small] }: &Scenery,
) -> String {
    let mut world = Painting::of(&format!(
        "if x >= -1 && x <= {} && y <= 1 && y >= -{} then {{{ground}}}\n\
         else if hash % 5 == 0 then {{{ground}, {large}}}\n\
         else if hash % 7 == 0 then {{{ground}, {small}}}\n\
         else {{{ground}}}",
        board.width(),
        board.rows.len(),
    ));
    for (column, row) in board.places(|square| !matches!(square, Square::Open | Square::Wall)) {
        world.paint(Tile::new(column as i32, -(row as i32)), format!("{{{floor}}}"));
    }
    world.to_string()
}

/// The program of as many of `moves` as it takes to solve the level, and its scores.
fn solution_from(starter: &str, moves: &[Action]) -> Option<(String, Limits)> {
    let parsed = |moves: &[Action]| {
        let source = Source::new("", &with_actions(starter, moves));
        Program::parse(Language::Sokolang, &source, &mut Diagnostics::default())
    };
    let mut program = parsed(moves);
    let bedrock = Blueprint::default_for(Language::Sokolang, &Palette::built_in());
    let generator = bedrock.generator(Default::default()).ok()?;
    let land = Land { generator, program: program.clone(), area: Region::default(), bounded: true };
    let mut simulation = Simulation::in_spare_world(Setup {
        land,
        rules: Rules::Sokoban,
        workshops: WorkshopSet::ALL,
        input: String::new(),
    })
    .ok()?;
    simulation.advance_to(Turn(moves.len() as u64));
    let turns = (simulation.view().end() == End::Finished).then_some(simulation.turn().0);
    simulation.retire();
    let turns = turns?;
    if turns < moves.len() as u64 {
        program = parsed(&moves[..turns as usize]);
    }
    let par = Limits { turns: Some(turns), size: Some(program.size()), dwarves: None };
    Some((program.source().text().to_owned(), par))
}
