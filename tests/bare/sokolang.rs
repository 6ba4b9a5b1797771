//! Sokolang on a bare map, as a bare loop over arrays.

use std::{iter::Peekable, str::Chars};

use serde_json::{Map, Value, json};

const PLAYER: usize = 0;

pub struct Step {
    prefix: Option<char>,
    is_spent: bool,
    count: u64,
    /// `[` for a group.
    action: char,
    group: Vec<Step>,
}

#[derive(Clone, Copy, Default)]
struct Square {
    is_floor: bool,
    is_mark: bool,
    occupant: Option<u32>,
}

/// The error of every method is how the run has ended.
type Outcome<T = ()> = Result<T, &'static str>;

#[derive(Default)]
pub struct Yard {
    /// With a solid rim, so that no step leaves it.
    squares: Vec<Square>,
    width: usize,
    player: usize,
    crates: Vec<(u8, usize)>,
    /// The upper-case crates, in the order in which they carry out commands.
    operators: Vec<usize>,
    /// Each has its top last.
    stacks: [Vec<i64>; 27],
    marks_without_crate: usize,
    pulls: bool,
    last_test: bool,
    streak: Option<(usize, usize)>,
    lines: std::vec::IntoIter<String>,
    output: String,
    last_turn: u64,
    pub turns: u64,
}

fn stack_of(name: u8) -> usize {
    if name == b'@' { PLAYER } else { usize::from(name.to_ascii_lowercase() - b'a') + 1 }
}

fn parse_steps(text: &mut Peekable<Chars>) -> Vec<Step> {
    let mut steps = Vec::new();
    loop {
        let prefix = text.next_if(|c| "+-@".contains(*c));
        let count = String::from_iter(std::iter::from_fn(|| text.next_if(char::is_ascii_digit)))
            .parse()
            .unwrap_or(1);
        let Some(action) = text.next().filter(|&action| action != ']') else { return steps };
        let group = if action == '[' { parse_steps(text) } else { Vec::new() };
        steps.push(Step { prefix, is_spent: false, count, action, group });
    }
}

impl Yard {
    /// `program` is well formed, and has no comments.
    pub fn new(program: &str, input: &str) -> (Self, Vec<Step>) {
        let [map, stacks, actions] = program.split("---\n").collect::<Vec<_>>()[..] else {
            panic!("three zones")
        };
        let width = map.lines().map(str::len).max().unwrap() + 2;
        let squares = vec![Square::default(); width * (map.lines().count() + 2)];
        let lines = Vec::from_iter(input.lines().map(String::from)).into_iter();
        let mut yard = Self { squares, width, lines, ..Self::default() };
        for (row, line) in map.lines().enumerate() {
            for (at, symbol) in
                ((row + 1) * width + 1..).zip(format!("{line:<0$}", width - 2).bytes())
            {
                let occupant = symbol.is_ascii_alphabetic().then_some(yard.crates.len() as u32);
                yard.squares[at] =
                    Square { is_floor: symbol != b'#', is_mark: symbol == b'*', occupant };
                yard.crates.extend(occupant.map(|_| (symbol, at)));
                yard.marks_without_crate += usize::from(symbol == b'*');
                yard.player = if symbol == b'@' { at } else { yard.player };
            }
        }
        yard.operators = (0..yard.crates.len())
            .filter(|&index| yard.crates[index].0.is_ascii_uppercase())
            .collect();
        yard.operators.sort_by_key(|&index| yard.crates[index].0);
        for line in stacks.lines() {
            yard.stacks[stack_of(line.as_bytes()[0])] =
                line[2..].split(',').rev().filter_map(|value| value.parse().ok()).collect();
        }
        (yard, parse_steps(&mut actions.replace(char::is_whitespace, "").chars().peekable()))
    }

    /// Gives how the run ended.
    pub fn run(&mut self, steps: &mut [Step], last_turn: u64) -> &'static str {
        self.last_turn = last_turn;
        loop {
            if let Err(end) = self.round(steps, 1) {
                return end;
            }
        }
    }

    /// A round that would be repeated has to take a turn.
    fn round(&mut self, steps: &mut [Step], count: u64) -> Outcome {
        let before = self.turns;
        (0..count).try_for_each(|_| self.pass(steps))?;
        if self.turns == before { Err("stalled") } else { Ok(()) }
    }

    fn pass(&mut self, steps: &mut [Step]) -> Outcome {
        for step in steps {
            match (step.prefix, step.action) {
                (Some(sign @ ('+' | '-')), '[') => {
                    while self.last_test == (sign == '+') {
                        self.round(&mut step.group, step.count)?;
                    }
                }
                (Some('@'), _) if std::mem::replace(&mut step.is_spent, true) => {}
                (Some(sign @ ('+' | '-')), _) if self.last_test != (sign == '+') => {}
                (_, '[') => (0..step.count).try_for_each(|_| self.pass(&mut step.group))?,
                (_, action) => (0..step.count).try_for_each(|_| self.turn(action))?,
            }
        }
        Ok(())
    }

    #[inline(always)]
    fn turn(&mut self, action: char) -> Outcome {
        if self.turns == self.last_turn {
            return Err("turn_limit");
        }
        self.turns += 1;
        let streak = self.streak.take();
        match action {
            'p' => self.pulls = !self.pulls,
            'w' => self.work(streak)?,
            'l' => self.walk(-1, streak),
            'r' => self.walk(1, streak),
            'u' => self.walk(-self.width.cast_signed(), streak),
            _ => self.walk(self.width.cast_signed(), streak),
        }
        if self.marks_without_crate == usize::from(self.squares[self.player].is_mark) {
            Err("finished")
        } else {
            Ok(())
        }
    }

    #[inline(always)]
    fn walk(&mut self, stride: isize, streak: Option<(usize, usize)>) {
        let ahead = self.player.wrapping_add_signed(stride);
        let behind = self.player.wrapping_add_signed(-stride);
        let mut free = ahead;
        while self.squares[free].occupant.is_some() {
            free = free.wrapping_add_signed(stride);
        }
        if !self.squares[free].is_floor || (self.pulls && free != ahead) {
            return;
        }
        let moved = self.squares[if self.pulls { behind } else { ahead }]
            .occupant
            .map(|index| index as usize);
        while free != ahead {
            self.shift(free.wrapping_add_signed(-stride), free);
            free = free.wrapping_add_signed(-stride);
        }
        if self.pulls {
            self.shift(behind, self.player);
        }
        self.player = ahead;
        self.streak = moved.map(|index| {
            (index, streak.filter(|streak| streak.0 == index).map_or(1, |streak| streak.1 + 1))
        });
    }

    #[inline(always)]
    fn shift(&mut self, from: usize, to: usize) {
        if let Some(index) = self.squares[from].occupant.take() {
            self.squares[to].occupant = Some(index);
            self.crates[index as usize].1 = to;
            self.marks_without_crate += usize::from(self.squares[from].is_mark);
            self.marks_without_crate -= usize::from(self.squares[to].is_mark);
        }
    }

    fn work(&mut self, streak: Option<(usize, usize)>) -> Outcome {
        if let Some((index, depth)) = streak {
            let letter = self.crates[index].0;
            let is_read_only = self.crates[index].0.is_ascii_lowercase();
            let (from, to) =
                if self.pulls { (stack_of(letter), PLAYER) } else { (PLAYER, stack_of(letter)) };
            if let Some(at) =
                self.stacks[from].len().checked_sub(depth).filter(|_| self.pulls || !is_read_only)
            {
                let value =
                    if is_read_only { self.stacks[from][at] } else { self.stacks[from].remove(at) };
                self.stacks[to].push(value);
            }
        }
        if self.squares[self.player].is_mark {
            self.command(PLAYER).ok_or("error")?;
        }
        for place in 0..self.operators.len() {
            let (letter, at) = self.crates[self.operators[place]];
            if self.squares[at].is_mark {
                self.command(stack_of(letter)).ok_or("error")?;
            }
        }
        Ok(())
    }

    fn command(&mut self, name: usize) -> Option<()> {
        let stack = &mut self.stacks[name];
        match stack.pop().unwrap_or(0) {
            code @ 1..=5 => {
                let a = i128::from(stack.pop()?);
                let b = i128::from(stack.pop()?);
                let result = match code {
                    1 => a + b,
                    2 => a - b,
                    3 => a * b,
                    4 => a.checked_div(b)?,
                    _ => a.checked_rem(b)?,
                };
                stack.push(result.try_into().ok()?);
            }
            10 => {
                let count = usize::try_from(stack.pop()?).ok()?;
                let character =
                    |code| u32::try_from(code).ok().and_then(char::from_u32).unwrap_or('\u{fffd}');
                self.output
                    .extend(stack.drain(stack.len().checked_sub(count)?..).rev().map(character));
            }
            11 => self.output += &stack.pop()?.to_string(),
            12 => {
                let line = self.lines.next().unwrap_or_default();
                stack.extend(line.chars().rev().map(|character| i64::from(u32::from(character))));
                stack.push(line.chars().count() as i64);
            }
            13 => stack.push(self.lines.next()?.trim().parse().ok()?),
            20 => stack.push(*stack.last()?),
            21 => _ = stack.pop()?,
            22 => stack.reverse(),
            30 => self.last_test = stack.pop()? != 0,
            31 => *stack.last_mut()? = i64::from(*stack.last()? == 0),
            _ => {}
        }
        Some(())
    }

    /// As `cratefort run --json` would have it. After an error the stacks are left open.
    pub fn report(&self, end: &str) -> Value {
        let place = |at: usize| ((at % self.width) as i64 - 1, 1 - (at / self.width) as i64);
        let crates = self.crates.iter().map(|&(letter, at)| json!({"letter": char::from(letter), "x": place(at).0, "y": place(at).1}));
        let names = self.crates.iter().map(|(letter, _)| letter.to_ascii_lowercase()).chain([b'@']);
        let stacks: Map<_, _> = names
            .map(|name| {
                (
                    char::from(name).into(),
                    self.stacks[stack_of(name)].iter().rev().copied().collect(),
                )
            })
            .collect();
        let player = json!({"x": place(self.player).0, "y": place(self.player).1});
        let mut report = json!({"end": end, "turns": self.turns, "output": self.output, "player": player, "crates": Vec::from_iter(crates)});
        if end != "error" {
            report["stacks"] = stacks.into();
        }
        report
    }
}
