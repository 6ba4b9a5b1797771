//! Classic Armok in the classic cave, as a bare loop over arrays.

use serde_json::{Value, json};

const WORKSHOPS: [&str; 3] = ["trader", "manager", "appraiser"];

struct Dwarf {
    id: usize,
    x: usize,
    load: i64,
    /// What is left of the current call, as indices of the orders.
    call: (usize, usize),
    waiting: Vec<(usize, usize)>,
    death: Option<(&'static str, u64)>,
}

/// The open tiles. The wall starts after the last.
struct Cave {
    orders: Vec<u8>,
    routines: Vec<(usize, usize)>,
    piles: Vec<i64>,
    /// The load that built the workshop on each tile, or 0.
    workshops: Vec<u8>,
    input: std::vec::IntoIter<char>,
    output: String,
}

pub struct Fortress {
    cave: Cave,
    dwarves: Vec<Dwarf>,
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
                routines.push((orders.len(), orders.len()));
            } else if b"<>mdw".contains(&symbol) {
                orders.push(symbol);
                routines.last_mut().unwrap().1 += 1;
            }
        }
        let dwarf = |&index: &usize| Dwarf {
            id: index + 1,
            x: 1,
            load: 0,
            call: routines[index],
            waiting: Vec::new(),
            death: None,
        };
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
        Self { cave, dwarves, living: owners.len(), turns: 0 }
    }

    pub fn run(&mut self, last_turn: u64) {
        while self.living > 0 && self.turns < last_turn {
            self.turns += 1;
            for dwarf in self.dwarves.iter_mut().filter(|dwarf| dwarf.death.is_none()) {
                if let Err(cause) = self.cave.act(dwarf) {
                    dwarf.death = Some((cause, self.turns));
                    self.living -= 1;
                }
            }
        }
    }

    /// As `cratefort run --json` would have it.
    pub fn report(&self) -> Value {
        let dwarves = self.dwarves.iter().map(|dwarf| {
            let death = dwarf.death.map(|(cause, turn)| json!({"cause": cause, "turn": turn}));
            json!({"id": dwarf.id, "x": dwarf.x, "rocks": dwarf.load, "death": death})
        });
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
        while dwarf.call.0 == dwarf.call.1 {
            dwarf.call = dwarf.waiting.pop().ok_or("melancholy")?;
        }
        dwarf.call.0 += 1;
        match self.orders[dwarf.call.0 - 1] {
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
                if dwarf.call.0 < dwarf.call.1 {
                    dwarf.waiting.push(dwarf.call);
                }
                dwarf.call = routine;
            }
            (_, pile, load) if load > pile => self.dump(dwarf),
            _ => {}
        }
        Ok(())
    }
}
