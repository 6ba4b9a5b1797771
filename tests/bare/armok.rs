//! Classic Armok in the classic cave, as a bare loop over arrays.

use serde_json::{Value, json};

const WORKSHOPS: [&str; 3] = ["trader", "manager", "appraiser"];

/// What follows the last order of each routine.
const END: u8 = 0;
/// In place of a dead dwarf's next order.
const DEAD: usize = usize::MAX;

struct Dwarf {
    x: usize,
    load: i64,
    /// The index of his next order.
    next: usize,
    waiting: Vec<usize>,
}

/// The open tiles. The wall starts after the last.
struct Cave {
    orders: Vec<u8>,
    /// Where each starts among the orders.
    routines: Vec<usize>,
    piles: Vec<i64>,
    /// The load that built the workshop on each tile, or 0.
    workshops: Vec<u8>,
    input: std::vec::IntoIter<char>,
    output: String,
}

pub struct Fortress {
    cave: Cave,
    dwarves: Vec<Dwarf>,
    /// Each dwarf's routine, from 0.
    owners: Vec<usize>,
    /// The cause and the turn. They are kept apart so that a crowd takes less of the cache.
    deaths: Vec<Option<(&'static str, u64)>>,
    living: usize,
    pub turns: u64,
}

impl Fortress {
    /// `program` has no comments.
    pub fn new(program: &str, input: &str) -> Self {
        let mut orders = Vec::new();
        let mut routines = Vec::new();
        let mut owners = Vec::new();
        for symbol in program.bytes() {
            if b"+-".contains(&symbol) {
                owners.extend((symbol == b'+').then_some(routines.len()));
                orders.push(END);
                routines.push(orders.len());
            } else if b"<>mdw".contains(&symbol) {
                orders.push(symbol);
            }
        }
        orders.push(END);
        let dwarf =
            |&index: &usize| Dwarf { x: 1, load: 0, next: routines[index], waiting: Vec::new() };
        let dwarves = owners.iter().map(dwarf).collect();
        let input = Vec::from_iter(input.chars()).into_iter();
        let cave = Cave {
            orders,
            routines,
            piles: vec![0; 4],
            workshops: vec![0; 4],
            input,
            output: String::new(),
        };
        Self {
            cave,
            dwarves,
            deaths: vec![None; owners.len()],
            living: owners.len(),
            owners,
            turns: 0,
        }
    }

    pub fn run(&mut self, last_turn: u64) {
        let mut turn = self.turns;
        let mut living = self.living;
        let dwarves = &mut self.dwarves[..];
        while living > 0 && turn < last_turn {
            turn += 1;
            for (dwarf, death) in dwarves.iter_mut().zip(&mut self.deaths) {
                if dwarf.next != DEAD
                    && let Err(cause) = self.cave.act(dwarf)
                {
                    std::hint::cold_path();
                    dwarf.next = DEAD;
                    *death = Some((cause, turn));
                    living -= 1;
                }
            }
        }
        self.turns = turn;
        self.living = living;
    }

    /// As `cratefort run --json` would have it.
    pub fn report(&self) -> Value {
        let dwarves = self.dwarves.iter().zip(&self.owners).zip(&self.deaths).map(
            |((dwarf, routine), death)| {
                let death = death.map(|(cause, turn)| json!({"cause": cause, "turn": turn}));
                json!({"id": routine + 1, "x": dwarf.x, "rocks": dwarf.load, "death": death})
            },
        );
        let Cave { piles, workshops, output, .. } = &self.cave;
        let tiles = (0..piles.len()).filter(|&x| piles[x] > 0 || workshops[x] > 0).map(|x| {
            json!({"x": x, "rocks": piles[x], "workshop": WORKSHOPS.get(usize::from(workshops[x]).wrapping_sub(1))})
        });
        let end = if self.living == 0 { "finished" } else { "turn_limit" };
        json!({"end": end, "turns": self.turns, "output": output, "dwarves": Vec::from_iter(dwarves), "tiles": Vec::from_iter(tiles)})
    }
}

impl Cave {
    /// The error is the cause of the dwarf's death.
    #[inline(always)]
    fn act(&mut self, dwarf: &mut Dwarf) -> Result<(), &'static str> {
        if self.orders[dwarf.next] == END {
            dwarf.next = dwarf.waiting.pop().ok_or("melancholy")?;
        }
        let order = self.orders[dwarf.next];
        dwarf.next += 1;
        match order {
            b'>' if dwarf.x + 1 == self.piles.len() => return Err("wall"),
            b'>' => dwarf.x += 1,
            b'<' => {
                dwarf.x -= 1;
                if dwarf.x == 0 {
                    return Err("magma");
                }
            }
            b'm' => {
                if dwarf.x + 1 == self.piles.len() {
                    self.piles.push(64);
                    self.workshops.push(0);
                }
                let taken = self.piles[dwarf.x + 1].min(1);
                self.piles[dwarf.x + 1] -= taken;
                dwarf.load += taken;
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
    fn work(&mut self, dwarf: &mut Dwarf) -> Result<(), &'static str> {
        match (self.workshops[dwarf.x], self.piles[dwarf.x], dwarf.load) {
            (0, _, 1..=3) => self.workshops[dwarf.x] = std::mem::take(&mut dwarf.load) as u8,
            (0, ..) => return Err("madness"),
            (1, _, 0) => {
                dwarf.load =
                    u32::from(self.input.next().filter(|&c| c != '\0').ok_or("traders")?).into()
            }
            (1, ..) => self
                .output
                .push(char::from_u32(std::mem::take(&mut dwarf.load) as u32).unwrap_or('\u{fffd}')),
            (2, 0, _) => self.workshops[dwarf.x] = 0,
            (2, pile, _) => {
                let routine = *self.routines.get(pile as usize - 1).ok_or("no_such_routine")?;
                if self.orders[dwarf.next] != END {
                    dwarf.waiting.push(dwarf.next);
                }
                dwarf.next = routine;
            }
            (_, pile, load) if load > pile => self.dump(dwarf),
            _ => {}
        }
        Ok(())
    }
}
