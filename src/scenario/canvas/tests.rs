//! What paint makes of a world and a map, seen in the run that then starts.

use super::*;
use crate::{
    scenario::{Loader, ProgramText, Scenario, tidy},
    source::{Folder, Reach, Source},
};

/// A scenario that is loaded anew after each stroke.
struct Level {
    scenario: Scenario,
    note: Option<&'static str>,
}

fn load(text: &str) -> Scenario {
    Loader::new(Reach::OwnFolder).load(&Source::new("a.ron", text), Folder::Nowhere).unwrap()
}

impl Level {
    fn new(fields: &str) -> Self {
        Self { scenario: load(&format!(r#"(version: 1, name: "a", {fields})"#)), note: None }
    }

    fn stroke(&mut self, stroke: impl FnOnce(&mut Canvas)) -> &mut Self {
        let simulation = self.scenario.start(None).unwrap();
        let mut document = Document::clone(&self.scenario.document);
        let mut program = self.program().to_owned();
        let mut canvas = Canvas::new(&mut document, &mut program, simulation.view(), true).unwrap();
        stroke(&mut canvas);
        self.note = canvas.finish();
        document.program = ProgramText::inline(self.scenario.language(), &program);
        self.scenario = load(&tidy(&document));
        self
    }

    /// `name` is one of the palette's, or the character of a square.
    fn paint(&mut self, name: &str, tiles: &[(i32, i32)]) -> &mut Self {
        let square = name.parse().ok().and_then(Square::from_char);
        let brush = square.map_or(Brush::Name(name.into()), Brush::Square);
        let tiles = Vec::from_iter(tiles.iter().map(|&(x, y)| Tile::new(x, y)));
        self.stroke(|canvas| canvas.paint(&tiles, &brush))
    }

    fn start_on(&mut self, x: i32, y: i32) -> &mut Self {
        self.stroke(|canvas| canvas.move_start(Tile::new(x, y)))
    }

    fn program(&self) -> &str {
        self.scenario.program.source().text()
    }

    fn cell_at(&self, x: i32, y: i32) -> String {
        let land = self.scenario.setup_of(None).unwrap().land;
        land.palette().describe(Value::Cell(land.cell(Tile::new(x, y)).unwrap()))
    }

    /// Where the player starts, and how many crates and marks there are.
    fn yard(&self) -> (Tile, usize, usize) {
        let simulation = self.scenario.start(None).unwrap();
        let yard = simulation.view().yard().unwrap();
        (yard.player(), yard.crates().count(), yard.marks_covered().1)
    }
}

#[test]
fn a_thing_is_not_hidden_by_the_ground_or_erased_by_the_world_below() {
    let world = "if x < 3 then {stone} else if x < 5 then {bedrock} else {grass, erase}";
    let mut level = Level::new(&format!(r#"world: "{world}", program: Armok("+")"#));
    level.paint("rubble", &[(4, 0), (5, 0)]);
    assert_eq!([4, 5].map(|x| level.cell_at(x, 0)), ["{stone, rubble}", "{grass, rubble}"]);
}

#[test]
fn left_of_the_map_the_same_brushes_paint_the_world() {
    let mut level = Level::new(r#"world: "{grass}", program: Sokolang("@.*\n---\n---\nr")"#);
    level.paint("A", &[(-2, 1)]).paint("*", &[(-4, 3)]).start_on(-1, 1);
    assert_eq!(level.yard(), (Tile::new(-1, 1), 1, 2));
    assert_eq!(level.scenario.document.area, Some(Region::new(Tile::new(-4, 3), 4, 3)));
    assert_eq!(level.start_on(1, 0).yard().0, Tile::new(1, 0));
}

#[test]
fn the_worlds_names_show_through_the_map_and_a_bare_map_keeps_its_floor() {
    let mut level = Level::new(r##"program: Sokolang("#@ *.\n##\n---\n---\n2r")"##);
    level.paint("pine", &[(0, 0)]);
    let cells = [(0, 0), (2, 0), (4, -1), (5, 0)].map(|(x, y)| level.cell_at(x, y));
    assert_eq!(cells, ["{planks, pine}", "{planks}", "{planks}", "{bedrock}"]);
}

#[test]
fn ground_keeps_what_the_world_has_placed_and_its_player_can_take_over() {
    let mut level = Level::new(
        r#"area: (x: -3, y: 0, width: 3, height: 1), program: Sokolang("@.\n---\n---\nr"),
        world: "{grass} <> mask (y == 0) (if x == -3 then {robot: player} else if x == -2 then {crate A} else {mark})""#,
    );
    assert_eq!(level.paint("snow", &[(-3, 0), (-2, 0), (-1, 0)]).note, Some(THINGS_ARE_FIXED));
    level.stroke(|canvas| canvas.erase(&[Tile::new(0, 0), Tile::new(1, 0)]));
    assert_eq!(level.program(), "\n---\n---\nr");
    assert_eq!((level.yard(), &*level.cell_at(-1, 0)), ((Tile::new(-3, 0), 1, 1), "{snow, mark}"));
}

#[test]
fn in_sokoban_a_crate_and_the_start_are_painted_onto_marks() {
    let mut level = Level::new(r#"rules: Sokoban, program: Sokolang("@A**.\n---\n---\nr")"#);
    assert!(level.paint("A", &[(2, 0)]).start_on(3, 0).program().starts_with(".A&+.\n"));
    assert!(level.start_on(4, 0).program().starts_with(".A&*@\n"));
}
