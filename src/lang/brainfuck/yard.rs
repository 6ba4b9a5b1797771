//! Brainfuck in Sokolang: the player is the head, and two crates hold the tape on either side.
//!
//! The top of his own stack is the head's cell, and below it is the input that he has yet to use.

use super::{
    commands::{Command, Kind, KnownCells},
    heading::HEADING,
    size::{TooLarge, check_size},
};

/// This value lies at the bottom of each stack, so the player can tell when a stack is used up.
const BOTTOM: i64 = -1;

/// The rows of the map that have a crate at his right hand. Between them is room to read its number.
#[derive(Clone, Copy)]
enum Row {
    /// This row has the mark, so a value that the player fetches here is run.
    Commands = 0,
    Tape = 2,
    Numbers = 4,
}

/// Sokolang's commands, in the order in which crate `k` has them.
#[derive(Clone, Copy)]
enum Code {
    Add,
    Copy,
    Test,
    Remainder,
    Drop,
    Write,
    ReadLine,
}

const CODES: [i64; 7] = [1, 20, 30, 5, 21, 10, 12];

/// The crate to his left or right in the tape's row.
#[derive(Clone, Copy)]
enum Side {
    Left,
    Right,
}

impl Side {
    /// The actions that go toward it, and back.
    fn ways(self) -> [char; 2] {
        match self {
            Self::Left => ['l', 'r'],
            Self::Right => ['r', 'l'],
        }
    }
}

pub(super) fn compile(commands: &[Command]) -> Result<String, TooLarge> {
    let mut yard =
        Yard { actions: String::new(), row: Row::Tape, numbers: vec![1, 256, 255, 0], prefix: "" };
    let mut known = KnownCells::default();
    for command in commands {
        yard.start_line(&command.label());
        match command.kind {
            Kind::Add(amount) => yard.add(amount as u8),
            Kind::Move(cells) => yard.move_head(cells, known.follow(cells)),
            Kind::Clear => {
                yard.run(Code::Drop);
                yard.fetch(0);
            }
            Kind::Write => yard.write(),
            Kind::Read => yard.read(),
            Kind::Open | Kind::Close => {
                yard.test_value();
                yard.act(if command.kind == Kind::Open { "+[" } else { "]" });
                known = KnownCells::default();
            }
        }
        check_size(yard.actions.len())?;
    }
    yard.start_line("The end: cover both marks.");
    yard.finish();
    let program = yard.into_program();
    check_size(program.len()).map(|()| program)
}

/// The program as it is being written.
struct Yard {
    actions: String,
    row: Row,
    /// The stack of crate `n`, with the most used first.
    numbers: Vec<i64>,
    /// The prefix of each `w`. He walks the same way whether or not a test has held.
    prefix: &'static str,
}

impl Yard {
    fn into_program(self) -> String {
        let list = |values: &[i64]| Vec::from_iter(values.iter().map(i64::to_string)).join(",");
        let lane = |values: &[i64]| ".".repeat(values.len());
        format!(
            "// {HEADING}\n\
             // The player holds the head's cell. L and R hold the tape to its left and right.\n\
             *e*k{}\n...\n.L@R.\n...\n...n{}\n\
             ---\n\
             @:0,{BOTTOM}\nL:{BOTTOM}\nR:{BOTTOM}\n\
             // The commands that he runs, and the numbers that he needs.\n\
             k:{}\nn:{}\n\
             ---{}\n",
            lane(&CODES),
            lane(&self.numbers),
            list(&CODES),
            list(&self.numbers),
            self.actions,
        )
    }

    fn add(&mut self, amount: u8) {
        self.slip_256_under();
        self.fetch(amount.into());
        self.run(Code::Add);
        self.run(Code::Remainder);
    }

    fn slip_256_under(&mut self) {
        self.store(Side::Right);
        self.fetch(256);
        self.load(Side::Right);
    }

    /// The last `beyond` steps may find the end of the tape.
    fn move_head(&mut self, cells: i32, beyond: u32) {
        let (ahead, behind) =
            if cells > 0 { (Side::Right, Side::Left) } else { (Side::Left, Side::Right) };
        let step = |yard: &mut Self| {
            yard.store(behind);
            yard.load(ahead);
        };
        self.repeat(cells.unsigned_abs() - beyond, step);
        self.repeat(beyond, |yard| {
            step(yard);
            yard.test_for_bottom();
            match ahead {
                Side::Left => yard.finish_if_false(),
                Side::Right => yard.only_if("-", |yard| {
                    yard.store(Side::Right);
                    yard.fetch(0);
                }),
            }
        });
    }

    fn write(&mut self) {
        self.test_value();
        self.only_if("+", |yard| {
            yard.run(Code::Copy);
            yard.fetch(1);
            yard.run(Code::Write);
        });
    }

    fn read(&mut self) {
        self.run(Code::Drop);
        self.test_for_bottom();
        self.act("-[");
        self.fetch('\n' as i64);
        self.run(Code::ReadLine);
        self.run(Code::Test);
        self.finish_if_false();
        self.act("]");
        self.slip_256_under();
        self.run(Code::Remainder);
    }

    fn test_value(&mut self) {
        self.run(Code::Copy);
        self.run(Code::Test);
    }

    /// The test is false if the top of his stack is [`BOTTOM`].
    fn test_for_bottom(&mut self) {
        self.run(Code::Copy);
        self.fetch(-BOTTOM);
        self.run(Code::Add);
        self.run(Code::Test);
    }

    /// Pushes crate `e` onto its mark, and steps back onto his own.
    fn finish(&mut self) {
        self.go_to(Row::Commands);
        self.act("lr");
    }

    fn finish_if_false(&mut self) {
        self.go_to(Row::Commands);
        self.act("-[lr]");
    }

    fn only_if(&mut self, prefix: &'static str, write: impl FnOnce(&mut Self)) {
        self.prefix = prefix;
        write(self);
        self.prefix = "";
    }

    fn repeat(&mut self, times: u32, write: impl FnOnce(&mut Self)) {
        match times {
            0 => {}
            1 => write(self),
            _ => {
                self.go_to(Row::Tape);
                self.act(&format!("{times}["));
                write(self);
                self.go_to(Row::Tape);
                self.act("]");
            }
        }
    }

    fn run(&mut self, code: Code) {
        self.pull_value(Row::Commands, Side::Right, code as usize + 1);
    }

    fn fetch(&mut self, number: i64) {
        let index = self.numbers.iter().position(|&known| known == number).unwrap_or_else(|| {
            self.numbers.push(number);
            self.numbers.len() - 1
        });
        self.pull_value(Row::Numbers, Side::Right, index + 1);
    }

    fn load(&mut self, side: Side) {
        self.pull_value(Row::Tape, side, 1);
    }

    /// Pushes a crate out by `depth` tiles and pulls it back, for the value that lies so deep.
    fn pull_value(&mut self, row: Row, side: Side, depth: usize) {
        self.go_to(row);
        let [out, back] = side.ways();
        let count = if depth > 1 { depth.to_string() } else { String::new() };
        self.act(&format!("{count}{out}p{count}{back}{}wp", self.prefix));
    }

    fn store(&mut self, side: Side) {
        self.go_to(Row::Tape);
        let [out, back] = side.ways();
        self.act(&format!("{out}{}wp{back}p", self.prefix));
    }

    fn go_to(&mut self, row: Row) {
        let rows = row as isize - self.row as isize;
        if rows != 0 {
            self.act(&format!("{}{}", rows.abs(), if rows > 0 { 'd' } else { 'u' }));
        }
        self.row = row;
    }

    fn act(&mut self, actions: &str) {
        if !self.actions.ends_with('\n') {
            self.actions.push(' ');
        }
        self.actions += actions;
    }

    fn start_line(&mut self, comment: &str) {
        self.actions += &format!("\n// {comment}\n");
    }
}
