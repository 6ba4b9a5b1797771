//! What paint does to a draft: to its world's text, its Sokolang map and its area.

mod brush;
#[cfg(test)]
mod tests;

pub use self::brush::Brush;
use super::Document;
use crate::{
    lang::{
        Language, Rules,
        sokolang::{Map, Square, map_of, repainted},
    },
    sim::{Land, RunView},
    terrain::{Blueprint, Cell, Kind, Meaning, NameId, Painting, Region, Robot, Tile, Value},
};

/// Beyond this many columns or rows, a square is painted into the world and the map stays small.
const LONGEST_GROWTH: usize = 128;

const START_IS_IN_THE_WAY: &str = "The run starts there. Move that with Start first.";
const NOTHING_TO_ERASE: &str = "No paint there. To clear it, paint open ground.";
const THINGS_ARE_FIXED: &str = "What the world had put there now stays on every seed.";
const OFF_THE_MAP: &str = "The map only grows to the right and down.";
const OFF_THE_CAVE: &str = "The cave starts at tile 0.";
const LAYER_IS_FULL: &str = "The limit of 100,000 painted tiles is reached.";
const MAP_IS_BROKEN: &str =
    "Mend the map's text in Program first, or spell out any shorthand in its rows.";

/// A draft that is being painted on. [`finish`](Self::finish) writes the changes into it.
pub struct Canvas<'a> {
    document: &'a mut Document,
    program: &'a mut String,
    /// The land of the draft's last good version.
    land: &'a Land,
    start: Option<Tile>,
    /// Whether a mark can be under a crate or the player.
    shares_marks: bool,
    /// `None` where the world is not the user's to change.
    painting: Option<Painting>,
    is_world_touched: bool,
    /// The map is empty in Armok.
    map: Map,
    squares: Vec<(usize, usize, Square)>,
    /// Tiles with something that counts only inside the area.
    placed: Vec<Tile>,
    note: Option<&'static str>,
}

impl<'a> Canvas<'a> {
    /// Opens a draft's document and program for painting. An error is a note for the user.
    pub fn new(
        document: &'a mut Document,
        program: &'a mut String,
        run: RunView<'a>,
        has_world: bool,
    ) -> Result<Self, &'static str> {
        let land = run.land();
        let map = match land.program.language() {
            Language::Armok => Map::default(),
            Language::Sokolang => map_of(program).ok_or(MAP_IS_BROKEN)?,
        };
        let start = match run.cave() {
            Some(cave) => Some(cave.start()),
            None => player_on(&map).or_else(|| robots_in(land).first().copied()),
        };
        let painting = has_world.then(|| match &document.world {
            Some(text) => Painting::of(text),
            None => implied_world(land.program.language(), &map),
        });
        Ok(Self {
            document,
            program,
            land,
            start,
            shares_marks: run.setup().rules == Rules::Sokoban,
            painting,
            is_world_touched: false,
            map,
            squares: Vec::new(),
            placed: Vec::new(),
            note: None,
        })
    }

    /// Writes the changes into the draft. Gives a note for the user, if something was left undone.
    pub fn finish(self) -> Option<&'static str> {
        let Self { document, program, painting, squares, placed, .. } = self;
        if self.is_world_touched
            && let Some(painting) = painting
        {
            document.world = Some(painting.to_string());
        }
        if !squares.is_empty()
            && let Some(text) = repainted(program, &squares)
        {
            *program = text;
        }
        if !placed.is_empty() {
            let area = document.area.iter().filter(|area| area.cell_count() > 0);
            let corners = area.flat_map(|area| [area.top_left(), area.bottom_right()]);
            document.area = Region::around(corners.chain(placed));
        }
        self.note
    }

    /// Paints each of `tiles` that can take what the brush holds.
    pub fn paint(&mut self, tiles: &[Tile], brush: &Brush) {
        let name = match brush {
            Brush::Name(name) => self.land.palette().id(name),
            Brush::Square(_) => None,
        };
        for &tile in tiles {
            match (brush, name) {
                (Brush::Square(Square::Mark), _) if self.shares_marks => {
                    self.paint_square(tile, Square::Mark)
                }
                (Brush::Square(_), _) if self.start == Some(tile) => {
                    self.note = Some(START_IS_IN_THE_WAY)
                }
                (Brush::Square(square), _) => self.paint_square(tile, *square),
                (Brush::Name(_), Some(name)) => self.paint_name(tile, name),
                (Brush::Name(_), None) => {}
            }
        }
    }

    /// Takes off the map's square, or else the paint.
    pub fn erase(&mut self, tiles: &[Tile]) {
        let before = self.painting.clone();
        let has_spare_start = player_on(&self.map).is_some() && !robots_in(self.land).is_empty();
        for &tile in tiles {
            if self.start == Some(tile) && !has_spare_start {
                self.note = Some(START_IS_IN_THE_WAY);
            } else if self.square_at(tile).is_some() {
                self.set_square(tile, Square::Open);
            } else if let Some(painting) = &mut self.painting {
                painting.erase(tile);
            }
        }
        self.is_world_touched = self.painting != before;
        if !self.is_world_touched && self.squares.is_empty() {
            self.note = self.note.or(Some(NOTHING_TO_ERASE));
        }
    }

    /// Makes the run start on `tile`, and clears it if it has to.
    pub fn move_start(&mut self, tile: Tile) {
        let (tile, robot) = match self.land.program.language() {
            Language::Armok if tile.x < 0 => return self.note = Some(OFF_THE_CAVE),
            Language::Armok => (Tile::new(tile.x, 0), Robot::Dwarf),
            Language::Sokolang => (tile, Robot::Player),
        };
        if self.painting.is_none() && self.place_on_map(tile).is_none() {
            return self.note = Some(OFF_THE_MAP);
        }
        if let Some(old) = player_on(&self.map) {
            let has_mark = self.square_at(old).is_some_and(Square::has_mark);
            let left = if has_mark { Square::Mark } else { Square::Floor };
            self.squares.extend(self.place_on_map(old).map(|(column, row)| (column, row, left)));
        }
        for old in robots_in(self.land) {
            self.set_cell(old, self.cell_at(old).with_robot(None));
        }
        if !self.set_square(tile, Square::Player) {
            let cell = self.cell_at(tile);
            let cell =
                if self.bars_start(cell) { Cell::new(self.ground_at(tile), None) } else { cell };
            self.set_cell(tile, cell.with_robot(Some(robot)));
        }
    }

    /// The brush that paints what is on `tile`.
    pub fn pick(&self, tile: Tile) -> Option<Brush> {
        match self.square_at(tile) {
            Some(Square::Player) => Some(Brush::Square(Square::Floor)),
            Some(Square::PlayerOnMark) => Some(Brush::Square(Square::Mark)),
            Some(square) => Some(Brush::Square(square)),
            None if self.painting.is_none() => None,
            None => {
                let palette = self.land.palette();
                let entry = palette.entry(palette.decisive(self.cell_at(tile))?);
                Some(match self.land.program.language() {
                    Language::Armok => Brush::Name(entry.name.clone()),
                    Language::Sokolang => Brush::of(entry),
                })
            }
        }
    }

    /// Where the map can't reach, the world has names for the same things.
    fn paint_square(&mut self, tile: Tile, square: Square) {
        if self.set_square(tile, square) {
            return;
        }
        let name = match square {
            Square::Wall => Some("bricks".to_owned()),
            Square::Mark => Some("mark".to_owned()),
            Square::Crate(letter) => Some(format!("crate {letter}")),
            Square::CrateOnMark => return self.note = Some(OFF_THE_MAP),
            Square::Open | Square::Floor | Square::Player | Square::PlayerOnMark => None,
        };
        let entity = name.and_then(|name| self.land.palette().id(&name));
        self.set_cell(tile, Cell::new(self.ground_at(tile), entity));
    }

    /// Ground clears a tile of all but crates, marks and robots. Anything else stands on the ground.
    fn paint_name(&mut self, tile: Tile, name: NameId) {
        let entry = self.land.palette().entry(name);
        let cell = match entry.kind {
            Kind::Terrain => Cell::of_terrain(name),
            Kind::Entity => Cell::new(self.ground_at(tile), Some(name)),
        };
        let is_plain_ground = entry.kind == Kind::Terrain && entry.meaning == Meaning::Decoration;
        let square = self.square_at(tile);
        if self.start == Some(tile)
            && (self.bars_start(cell) || (square.is_some() && !is_plain_ground))
        {
            return self.note = Some(START_IS_IN_THE_WAY);
        }
        // A square of the map would hide the paint. Only a floor shows the ground below it.
        match square {
            Some(Square::Wall) if is_plain_ground => _ = self.set_square(tile, Square::Floor),
            Some(_) if !is_plain_ground => _ = self.set_square(tile, Square::Open),
            Some(_) | None => {}
        }
        let old = self.cell_at(tile);
        let palette = self.land.palette();
        let is_piece = |name: &NameId| {
            matches!(palette.entry(*name).meaning, Meaning::Crate(_) | Meaning::Mark)
        };
        let piece = old.entity().filter(|name| is_plain_ground && is_piece(name));
        let robot = if self.bars_start(cell) { None } else { old.robots().next() };
        if (piece.is_some() || robot.is_some()) && self.painted_at(tile).is_none() {
            self.note = Some(THINGS_ARE_FIXED);
        }
        self.set_cell(tile, Cell::new(cell.terrain(), cell.entity().or(piece)).with_robot(robot));
    }

    fn bars_start(&self, cell: Cell) -> bool {
        let meaning = self.land.palette().meaning(cell);
        meaning.blocks() || matches!(meaning, Meaning::Crate(_))
    }

    fn painted_at(&self, tile: Tile) -> Option<Cell> {
        self.painting.as_ref()?.cell(tile, self.land.palette())
    }

    /// The world's cell, whatever the map has there. The land lacks what was painted since an error.
    fn cell_at(&self, tile: Tile) -> Cell {
        let generated = || self.land.generator.patch(Region::new(tile, 1, 1)).cell(tile);
        self.painted_at(tile).or_else(generated).unwrap_or_default()
    }

    /// Harmless ground for `tile`. A tile whose own ground is harmless keeps it.
    fn ground_at(&self, tile: Tile) -> Option<NameId> {
        let palette = self.land.palette();
        let own = self.cell_at(tile).terrain();
        own.filter(|&name| palette.entry(name).meaning == Meaning::Decoration).or_else(|| {
            palette.id(match self.land.program.language() {
                Language::Armok => "stone",
                Language::Sokolang => "planks",
            })
        })
    }

    fn set_cell(&mut self, tile: Tile, cell: Cell) {
        let Some(painting) = &mut self.painting else { return self.note = Some(OFF_THE_MAP) };
        let palette = self.land.palette();
        if !painting.paint(tile, palette.describe(Value::Cell(cell))) {
            return self.note = Some(LAYER_IS_FULL);
        }
        self.is_world_touched = true;
        let needs_area = matches!(
            palette.meaning(cell),
            Meaning::Crate(_) | Meaning::Mark | Meaning::Workshop(_)
        );
        if needs_area || cell.robots().next().is_some() {
            self.placed.push(tile);
        }
    }

    /// The column and row of `tile`, if the map has it or can grow to it.
    fn place_on_map(&self, tile: Tile) -> Option<(usize, usize)> {
        let column = usize::try_from(tile.x).ok()?;
        let row = usize::try_from(-i64::from(tile.y)).ok()?;
        let is_in_reach = column < self.map.width.max(LONGEST_GROWTH)
            && row < self.map.rows.len().max(LONGEST_GROWTH);
        let has_map = !self.map.rows.is_empty() || self.painting.is_none();
        (has_map && is_in_reach).then_some((column, row))
    }

    fn square_at(&self, tile: Tile) -> Option<Square> {
        let (column, row) = self.place_on_map(tile)?;
        self.map.square(column, row).filter(|&square| square != Square::Open)
    }

    /// Puts `square` on the map, and tells whether the map reaches `tile`.
    fn set_square(&mut self, tile: Tile, square: Square) -> bool {
        let below = if self.shares_marks { self.square_at(tile) } else { None };
        let square = below.map_or(square, |old| square.on(old));
        let place = self.place_on_map(tile);
        self.squares.extend(place.map(|(column, row)| (column, row, square)));
        place.is_some()
    }
}

fn tile_of(column: usize, row: usize) -> Tile {
    Tile::new(column as i32, -(row as i32))
}

fn player_on(map: &Map) -> Option<Tile> {
    map.squares()
        .find(|&(.., square)| square.has_player())
        .map(|(column, row, _)| tile_of(column, row))
}

/// The tiles of the area on which the world has a robot.
fn robots_in(land: &Land) -> Vec<Tile> {
    let patch = land.generator.patch(land.area);
    let has_robot =
        |tile: &Tile| patch.cell(*tile).is_some_and(|cell| cell.robots().next().is_some());
    land.area.tiles().filter(has_robot).collect()
}

/// A world that plays like having none. A bare map's spaces are floor, and all around it is solid.
fn implied_world(language: Language, map: &Map) -> Painting {
    let mut painting = Painting::of(Blueprint::default_text(language));
    for row in 0..map.rows.len() {
        for column in (0..map.width).filter(|&column| map.square(column, row) == Some(Square::Open))
        {
            painting.paint(tile_of(column, row), "{planks}".into());
        }
    }
    painting
}
