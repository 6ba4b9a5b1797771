//! Classic Armok in the classic cave, as a bare loop over arrays.

use std::{slice, str::Chars};

use serde::Serialize;
use serde_json::{Value, json};

const WORKSHOPS: [&str; 3] = ["trader", "manager", "appraiser"];

/// Far more than any run here digs. Memory that is never touched costs nothing.
const MOST_TILES: usize = 1 << 23;

/// The orders after one `+` or `-`.
pub struct Routine {
    has_dwarf: bool,
    orders: Vec<u8>,
}

/// `program` has no comments.
pub fn parse(program: &str) -> Vec<Routine> {
    let mut routines = Vec::new();
    for symbol in program.bytes() {
        if b"+-".contains(&symbol) {
            routines.push(Routine { has_dwarf: symbol == b'+', orders: Vec::new() });
        } else if b"<>mdw".contains(&symbol) {
            routines.last_mut().unwrap().orders.push(symbol);
        }
    }
    routines
}

/// What is left of a routine.
type Call<'a> = slice::Iter<'a, u8>;

struct Dwarf<'a> {
    /// That of his routine.
    index: usize,
    x: usize,
    load: i64,
    call: Call<'a>,
}

#[derive(Clone, Copy, Serialize)]
#[serde(rename_all = "snake_case")]
enum Cause {
    Melancholy,
    Wall,
    Magma,
    Madness,
    Traders,
    NoSuchRoutine,
}

#[derive(Serialize)]
struct Death {
    cause: Cause,
    turn: u64,
}

struct Cave<'a> {
    routines: &'a [Routine],
    /// Each dwarf's calls that wait. They are kept apart so that a crowd takes less of the cache.
    waiting: Vec<Vec<Call<'a>>>,
    /// The first tile that is not open.
    wall: usize,
    piles: Box<[i64; MOST_TILES]>,
    /// The load that built the workshop on each tile, or 0.
    workshops: Box<[u8; MOST_TILES]>,
    input: Chars<'a>,
    output: String,
}

pub struct Fortress<'a> {
    cave: Cave<'a>,
    living: Vec<Dwarf<'a>>,
    dead: Vec<(Dwarf<'a>, Death)>,
    turns: u64,
}

impl<'a> Fortress<'a> {
    pub fn new(routines: &'a [Routine], input: &'a str) -> Self {
        let dwarves = routines.iter().enumerate().filter(|(_, routine)| routine.has_dwarf);
        let living = dwarves.map(|(index, routine)| Dwarf {
            index,
            x: 1,
            load: 0,
            call: routine.orders.iter(),
        });
        let cave = Cave {
            routines,
            waiting: vec![Vec::new(); routines.len()],
            wall: 4,
            piles: vec![0; MOST_TILES].try_into().unwrap(),
            workshops: vec![0; MOST_TILES].try_into().unwrap(),
            input: input.chars(),
            output: String::new(),
        };
        Self { cave, living: living.collect(), dead: Vec::new(), turns: 0 }
    }

    pub fn run(&mut self, last_turn: u64) {
        while !self.living.is_empty() && self.turns < last_turn {
            let mut dying = Vec::new();
            self.turns += self.cave.play(&mut self.living, last_turn - self.turns, &mut dying);
            for (index, cause) in dying {
                let place = self.living.partition_point(|dwarf| dwarf.index < index);
                self.dead.push((self.living.remove(place), Death { cause, turn: self.turns }));
            }
        }
    }

    /// As `cratefort run --json` would have it.
    pub fn report(&self) -> Value {
        let living = self.living.iter().map(|dwarf| (dwarf, None));
        let dead = self.dead.iter().map(|(dwarf, death)| (dwarf, Some(death)));
        let mut dwarves = Vec::from_iter(living.chain(dead));
        dwarves.sort_by_key(|(dwarf, _)| dwarf.index);
        let dwarves = dwarves.into_iter().map(|(dwarf, death)| {
            json!({"id": dwarf.index + 1, "x": dwarf.x, "rocks": dwarf.load, "death": death})
        });
        let Cave { wall, piles, workshops, output, .. } = &self.cave;
        let tiles = (0..*wall).filter(|&x| piles[x] > 0 || workshops[x] > 0).map(|x| {
            let workshop = WORKSHOPS.get(usize::from(workshops[x]).wrapping_sub(1));
            json!({"x": x, "rocks": piles[x], "workshop": workshop})
        });
        json!({
            "end": if self.living.is_empty() { "finished" } else { "turn_limit" },
            "turns": self.turns,
            "output": output,
            "dwarves": Vec::from_iter(dwarves),
            "tiles": Vec::from_iter(tiles),
        })
    }
}

impl<'a> Cave<'a> {
    /// Takes at most this many turns, up to the first in which somebody dies. Gives their number.
    #[inline(never)]
    fn play(
        &mut self,
        dwarves: &mut [Dwarf<'a>],
        turns: u64,
        dying: &mut Vec<(usize, Cause)>,
    ) -> u64 {
        let mut last = turns;
        let mut taken = 0;
        while taken < last {
            taken += 1;
            for dwarf in &mut *dwarves {
                if let Err(cause) = self.act(dwarf) {
                    std::hint::cold_path();
                    dying.push((dwarf.index, cause));
                    last = taken;
                }
            }
        }
        taken
    }

    #[inline(always)]
    fn act(&mut self, dwarf: &mut Dwarf<'a>) -> Result<(), Cause> {
        let order = loop {
            match dwarf.call.next() {
                Some(&order) => break order,
                None => dwarf.call = self.waiting[dwarf.index].pop().ok_or(Cause::Melancholy)?,
            }
        };
        match order {
            b'>' if dwarf.x + 1 == self.wall => return Err(Cause::Wall),
            b'>' => dwarf.x += 1,
            b'<' => {
                dwarf.x -= 1;
                if dwarf.x == 0 {
                    return Err(Cause::Magma);
                }
            }
            b'm' => {
                let pile = &mut self.piles[dwarf.x + 1];
                if dwarf.x + 1 == self.wall {
                    *pile = 64;
                    self.wall += 1;
                }
                if *pile > 0 {
                    *pile -= 1;
                    dwarf.load += 1;
                }
            }
            b'd' => self.dump(dwarf),
            _ => return self.work(dwarf),
        }
        Ok(())
    }

    #[inline(always)]
    fn dump(&mut self, dwarf: &mut Dwarf) {
        if dwarf.load > 0 {
            dwarf.load -= 1;
            self.piles[dwarf.x - 1] += i64::from(dwarf.x > 1);
        }
    }

    #[inline(always)]
    fn work(&mut self, dwarf: &mut Dwarf<'a>) -> Result<(), Cause> {
        match (self.workshops[dwarf.x], self.piles[dwarf.x], dwarf.load) {
            (0, _, 1..=3) => self.workshops[dwarf.x] = std::mem::take(&mut dwarf.load) as u8,
            (0, ..) => return Err(Cause::Madness),
            (1, _, 0) => {
                let read = self.input.next().filter(|&character| character != '\0');
                dwarf.load = u32::from(read.ok_or(Cause::Traders)?).into();
            }
            (1, ..) => {
                let code = std::mem::take(&mut dwarf.load) as u32;
                self.output.push(char::from_u32(code).unwrap_or('\u{fffd}'));
            }
            (2, 0, _) => self.workshops[dwarf.x] = 0,
            (2, pile, _) => {
                let routine = self.routines.get(pile as usize - 1).ok_or(Cause::NoSuchRoutine)?;
                let rest = std::mem::replace(&mut dwarf.call, routine.orders.iter());
                if !rest.as_slice().is_empty() {
                    self.waiting[dwarf.index].push(rest);
                }
            }
            (_, pile, load) if load > pile => self.dump(dwarf),
            _ => {}
        }
        Ok(())
    }
}
