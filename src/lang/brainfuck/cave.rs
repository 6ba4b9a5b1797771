//! Brainfuck in classic Armok: one dwarf is the head, and each cell is a stretch of the cave.

use std::cmp::Reverse;

use super::{
    cell::{
        Errand,
        Tile::{self, *},
    },
    commands::{Command, Kind, KnownCells},
    heading::HEADING,
    size::{TooLarge, check_size},
};
use crate::lang::{
    Rocks, WorkshopKind,
    page::{FIRST_WALL, WALL},
};

const FULL: Rocks = 255;
const WORKSHOPS: [(WorkshopKind, Tile); 3] = [
    (WorkshopKind::Manager, Office),
    (WorkshopKind::Appraiser, Value),
    (WorkshopKind::Trader, Trader),
];
/// One trip for rocks digs this many cells.
const CELLS_IN_A_HAUL: i64 = 16;

/// The routines that every program has. A test calls the first of a pair for no, and the second for yes.
mod routine {
    use crate::lang::Rocks;

    pub const HAS_ROOM: Rocks = 2;
    pub const HAS_VALUE: Rocks = 4;
    pub const IS_WALL: Rocks = 6;
    pub const IS_WRITTEN: Rocks = 8;
    pub const CAN_SELL: Rocks = 10;
    pub const IS_END_OF_CAVE: Rocks = 12;
    pub const IS_OVER_FULL: Rocks = 14;
    pub const READ: Rocks = 16;
    pub const CLEAR: Rocks = 17;
    pub const FIRST_LOOP: Rocks = 18;
}

/// The commands of a loop or of the whole program, without those of the loops in it.
#[derive(Default)]
struct Body<'a> {
    /// An inner loop has its `[` here, with its index among the bodies.
    commands: Vec<(&'a Command, usize)>,
    brackets: Vec<&'a Command>,
    depth: usize,
    /// The first of a loop's pair of routines.
    number: Rocks,
}

/// The program's own body, and then each loop's.
fn bodies_of(commands: &[Command]) -> Vec<Body<'_>> {
    let mut bodies = vec![Body::default()];
    let (mut current, mut outer) = (0, Vec::new());
    for command in commands {
        if command.kind == Kind::Close {
            bodies[current].brackets.push(command);
            current = outer.pop().unwrap_or_default();
            continue;
        }
        let next = bodies.len();
        bodies[current].commands.push((command, next));
        if command.kind == Kind::Open {
            outer.push(std::mem::replace(&mut current, next));
            bodies.push(Body { brackets: vec![command], depth: outer.len(), ..Body::default() });
        }
    }
    bodies
}

pub(super) fn compile(commands: &[Command]) -> Result<String, TooLarge> {
    let mut bodies = bodies_of(commands);
    // A call costs an order for each rock of its number, and the deepest loops are called most.
    let mut loops = Vec::from_iter(1..bodies.len());
    loops.sort_unstable_by_key(|&index| (Reverse(bodies[index].depth), index));
    for (rank, &index) in (0..).zip(&loops) {
        bodies[index].number = routine::FIRST_LOOP + 2 * rank;
    }

    let mut cave = Cave::new(routine::FIRST_LOOP + 2 * loops.len() as Rocks);
    check_size((cave.width * WALL) as usize)?;
    cave.write_start();
    cave.write_body(&bodies[0], &bodies)?;
    cave.write_shared_routines();
    for body in loops.iter().map(|&index| &bodies[index]) {
        let [open, close] = [0, 1].map(|index| body.brackets[index].label());
        cave.start_no(body.number, &format!("{open}  The value is 0, so the loop is over."));
        cave.start_yes(body.number, Value, &format!("{open}  A round of the loop."));
        cave.write_body(body, &bodies)?;
        cave.errand.page.comment(&close);
        cave.errand.branch(Value, 1, body.number);
    }
    cave.errand.return_to_office();
    let program = cave.errand.page.finish();
    check_size(program.len()).map(|()| program)
}

/// The program as it is being written.
struct Cave {
    errand: Errand,
    /// The tiles in a cell.
    width: i64,
    /// The rocks that a reserve keeps, so that any command can borrow what it needs.
    float: Rocks,
    /// What a new cell's reserve has beyond that, at the least.
    surplus: Rocks,
}

impl Cave {
    fn new(routines: Rocks) -> Self {
        let float = routines.max(128 + routine::FIRST_LOOP);
        // Up to two of a door's rocks stay with the cell before it.
        let tied_up =
            FULL + float + 2 + WORKSHOPS.iter().map(|(kind, _)| kind.cost()).sum::<Rocks>();
        let width = (tied_up + FULL + WALL - 1) / WALL;
        Self { errand: Errand::default(), width, float, surplus: width * WALL - tied_up }
    }

    fn write_start(&mut self) {
        let (width, page) = (self.width, &mut self.errand.page);
        page.comment(HEADING);
        page.comment(&format!(
            "A cell is {width} tiles. Its value is the appraiser's pile, and the dwarf is the head."
        ));
        page.skip_line();
        page.comment("Routine 1: the program. It digs the first cell.");
        page.start_dwarf();
        // He starts on tile 1, as if in a cell whose door is the first wall.
        self.errand.shift(FIRST_WALL - Door as i64 - 1);
        self.dig_next_cell();
    }

    fn write_body(&mut self, body: &Body, bodies: &[Body]) -> Result<(), TooLarge> {
        let mut known = KnownCells::default();
        for &(command, inner) in &body.commands {
            self.errand.page.comment(&command.label());
            match command.kind {
                Kind::Add(amount @ 1..) => {
                    self.transfer(amount.into(), Room, Value, routine::HAS_ROOM)
                }
                Kind::Add(amount) => {
                    self.transfer(-Rocks::from(amount), Value, Room, routine::HAS_VALUE)
                }
                Kind::Move(cells) => self.move_head(cells, &mut known)?,
                Kind::Clear => self.errand.call(routine::CLEAR),
                Kind::Write => self.errand.branch(Value, 1, routine::IS_WRITTEN),
                Kind::Read => self.errand.call(routine::READ),
                Kind::Open | Kind::Close => {
                    self.errand.branch(Value, 1, bodies[inner].number);
                    known = KnownCells::default();
                }
            }
            check_size(self.errand.page.bytes())?;
        }
        check_size(self.errand.page.bytes())
    }

    /// Moves rocks between the value and its room. If there are too few, the test's routine wraps around.
    fn transfer(&mut self, rocks: Rocks, from: Tile, onto: Tile, has_enough: Rocks) {
        self.errand.carry(rocks, Reserve, onto);
        self.errand.branch(from, rocks, has_enough);
        self.errand.carry(rocks, from, Reserve);
    }

    /// Left of the first cell is the magma.
    fn move_head(&mut self, cells: i32, known: &mut KnownCells) -> Result<(), TooLarge> {
        let beyond = i64::from(known.follow(cells));
        let tested = if cells > 0 { beyond } else { 0 };
        check_size(cells.unsigned_abs() as usize * self.width as usize)?;
        self.walk_cells(i64::from(cells) - tested);
        for _ in 0..tested {
            self.step_right();
            check_size(self.errand.page.bytes())?;
        }
        Ok(())
    }

    fn walk_cells(&mut self, cells: i64) {
        if cells != 0 {
            self.errand.shift(cells * self.width);
            self.errand.return_to_office();
        }
    }

    /// Only a wall gives a rock, and then the cell is dug.
    fn step_right(&mut self) {
        self.errand.branch(Door, 1, routine::IS_WALL);
    }

    fn dig_next_cell(&mut self) {
        let errand = &mut self.errand;
        (0..self.width).for_each(|tile| errand.mine(WALL, Door as i64 + tile));
        errand.shift(self.width);
        errand.put(FULL, Room);
        errand.put(self.width * WALL - FULL, Reserve);
        for (kind, tile) in WORKSHOPS {
            errand.take(kind.cost(), Reserve);
            errand.work(1, tile);
        }
    }

    fn start(&mut self, number: Rocks, about: &str) {
        self.errand.return_to_office();
        self.errand.page.skip_line();
        self.errand.page.comment(&format!("Routine {number}: {about}"));
        self.errand.page.start_routine();
    }

    /// Starts a routine, which first clears the office of the rocks that named it.
    fn start_no(&mut self, number: Rocks, about: &str) {
        self.start(number, about);
        self.errand.carry(number, Office, Reserve);
    }

    /// Starts the routine after `number`, which also gives the tested rock back.
    fn start_yes(&mut self, number: Rocks, tested: Tile, about: &str) {
        self.start(number + 1, about);
        self.errand.take(number + 1, Office);
        self.errand.put(number, Reserve);
        self.errand.put(1, tested);
    }

    /// The routines have to come in the order of their numbers.
    fn write_shared_routines(&mut self) {
        self.start_no(routine::HAS_ROOM, "+ wraps around.");
        self.errand.carry(FULL + 1, Value, Room);
        self.start_yes(routine::HAS_ROOM, Room, "+ does not.");
        self.start_no(routine::HAS_VALUE, "- wraps around.");
        self.errand.carry(FULL + 1, Room, Value);
        self.start_yes(routine::HAS_VALUE, Value, "- does not.");

        self.start_no(routine::IS_WALL, "> finds the next cell.");
        self.walk_cells(1);
        self.start_yes(routine::IS_WALL, Reserve, "> finds a wall, and digs the next cell.");
        self.dig_next_cell();

        self.write_output_routines();
        self.write_input_routines();
        self.start_no(routine::CLEAR, "[-]");
        self.errand.carry(FULL, Value, Room);
    }

    fn write_output_routines(&mut self) {
        self.start_no(routine::IS_WRITTEN, ". writes nothing for 0.");
        self.start_yes(routine::IS_WRITTEN, Value, ". sells a copy of the value.");
        self.errand.branch(Reserve, self.float + FULL, routine::CAN_SELL);
        self.copy_value();
        self.errand.work(1, Trader);

        self.start_no(routine::CAN_SELL, "the reserve is low, so he fetches rocks.");
        self.errand.branch(Door, 1, routine::IS_END_OF_CAVE);
        self.errand.put(CELLS_IN_A_HAUL * self.surplus, Reserve);
        self.start_yes(routine::CAN_SELL, Reserve, "the reserve has enough.");

        self.start_no(routine::IS_END_OF_CAVE, "he goes a cell further for them, and comes back.");
        self.walk_cells(1);
        self.errand.branch(Door, 1, routine::IS_END_OF_CAVE);
        self.walk_cells(-1);
        self.start_yes(
            routine::IS_END_OF_CAVE,
            Reserve,
            "he digs new cells, and takes their spare rocks.",
        );
        (0..CELLS_IN_A_HAUL).for_each(|_| self.step_right());
        for _ in 0..CELLS_IN_A_HAUL {
            self.errand.take(self.surplus, Reserve);
            self.walk_cells(-1);
        }
    }

    /// A character may be a million rocks, so these two are called with the rest of it in hand.
    fn write_input_routines(&mut self) {
        self.start_no(routine::IS_OVER_FULL, ", has its value.");
        self.copy_value();
        self.errand.put(FULL, Reserve);
        self.start(routine::IS_OVER_FULL + 1, ", has read more than 255, and sheds 256.");
        self.errand.take(1, Office);
        self.errand.take(FULL, Value);
        self.errand.put(FULL + 1, Reserve);
        self.put_down_value();

        self.start_no(routine::READ, ",");
        self.errand.carry(FULL, Value, Reserve);
        self.errand.carry(routine::IS_OVER_FULL, Reserve, Office);
        self.errand.work(1, Trader);
        self.put_down_value();
    }

    fn put_down_value(&mut self) {
        self.errand.put(FULL, Value);
        self.errand.put(1, Office);
        self.errand.work(1, Office);
    }

    /// Of 255 rocks the appraiser leaves him the value, and the rest is its room.
    fn copy_value(&mut self) {
        self.errand.carry(FULL, Room, Reserve);
        self.errand.take(FULL, Reserve);
        self.errand.work(FULL, Value);
    }
}
