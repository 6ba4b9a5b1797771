//! The commands that an element on a mark pops from its stack and carries out.

use super::stack::Stack;
use crate::{
    lang::sokolang::MOST_VALUES,
    sim::{
        clock::Halt,
        console::{Console, character},
    },
    source::{counted, quoted, shortened},
};

/// What a code on a stack stands for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Command {
    Add,
    Subtract,
    Multiply,
    Divide,
    Remainder,
    WriteText,
    WriteNumber,
    ReadText,
    ReadNumber,
    Copy,
    Drop,
    Reverse,
    Test,
    Not,
    Nothing,
}

/// What a command did beyond its stack.
pub(super) enum Effect {
    None,
    /// It wrote this many values, which it leaves on top for the caller to see and drop.
    WroteText(usize),
    WroteNumber(i64),
    Read(Vec<char>),
    Tested(bool),
}

/// Why a command ends the run: for a cause of its own, or because input or output did.
pub(super) enum CommandError {
    Cause(String),
    Halt(Halt),
}

impl From<Halt> for CommandError {
    fn from(halt: Halt) -> Self {
        Self::Halt(halt)
    }
}

#[cold]
fn fail<T>(cause: impl Into<String>) -> Result<T, CommandError> {
    Err(CommandError::Cause(cause.into()))
}

impl Command {
    pub const CODES: [i64; 14] = [1, 2, 3, 4, 5, 10, 11, 12, 13, 20, 21, 22, 30, 31];

    #[inline]
    pub fn from_code(code: i64) -> Self {
        match code {
            1 => Self::Add,
            2 => Self::Subtract,
            3 => Self::Multiply,
            4 => Self::Divide,
            5 => Self::Remainder,
            10 => Self::WriteText,
            11 => Self::WriteNumber,
            12 => Self::ReadText,
            13 => Self::ReadNumber,
            20 => Self::Copy,
            21 => Self::Drop,
            22 => Self::Reverse,
            30 => Self::Test,
            31 => Self::Not,
            _ => Self::Nothing,
        }
    }

    pub fn name(self) -> &'static str {
        self.description().0
    }

    /// What it does, where a is popped first and b second.
    pub fn summary(self) -> &'static str {
        self.description().1
    }

    fn description(self) -> (&'static str, &'static str) {
        match self {
            Self::Add => ("add", "push a + b"),
            Self::Subtract => ("subtract", "push a - b"),
            Self::Multiply => ("multiply", "push a * b"),
            Self::Divide => ("divide", "push a / b, cut toward zero"),
            Self::Remainder => ("remainder", "push a % b"),
            Self::WriteText => ("write text", "pop n, then write n characters"),
            Self::WriteNumber => ("write number", "pop a number and write it"),
            Self::ReadText => ("read text", "read a line: its length, then its characters"),
            Self::ReadNumber => ("read number", "read a line and push it as a number"),
            Self::Copy => ("copy", "copy the top"),
            Self::Drop => ("drop", "drop the top"),
            Self::Reverse => ("reverse", "reverse the stack"),
            Self::Test => ("test", "pop; the test is true unless it was 0"),
            Self::Not => ("not", "pop; push 1 if it was 0, else 0"),
            Self::Nothing => ("nothing", "do nothing"),
        }
    }

    /// Whether it leaves a value of its making on top.
    pub(super) fn pushes(self) -> bool {
        self.symbol().is_some()
            || matches!(self, Self::ReadText | Self::ReadNumber | Self::Copy | Self::Not)
    }

    /// What stands between the operands, if it is arithmetic.
    pub(super) fn symbol(self) -> Option<char> {
        let arithmetic = [Self::Add, Self::Subtract, Self::Multiply, Self::Divide, Self::Remainder];
        arithmetic
            .into_iter()
            .zip("+-*/%".chars())
            .find_map(|(command, symbol)| (command == self).then_some(symbol))
    }

    /// How many values it needs. A text needs its characters too.
    #[inline(always)]
    pub(super) fn operands(self) -> usize {
        match self {
            Self::Add | Self::Subtract | Self::Multiply | Self::Divide | Self::Remainder => 2,
            Self::WriteText
            | Self::WriteNumber
            | Self::Copy
            | Self::Drop
            | Self::Test
            | Self::Not => 1,
            Self::ReadText | Self::ReadNumber | Self::Reverse | Self::Nothing => 0,
        }
    }

    /// Carries the command out on `stack`, whose code has been popped. A failure leaves the rest.
    #[inline(always)]
    pub(super) fn run(
        self,
        stack: &mut Stack,
        console: &mut Console,
    ) -> Result<Effect, CommandError> {
        if stack.len() < self.operands() {
            return too_few(self.operands(), stack.len());
        }
        let top = stack.peek(0).unwrap_or_default();
        let second = || stack.peek(1).unwrap_or_default();
        let (result, effect) = match self {
            Self::Add => calculated(top.checked_add(second()))?,
            Self::Subtract => calculated(top.checked_sub(second()))?,
            Self::Multiply => calculated(top.checked_mul(second()))?,
            Self::Divide | Self::Remainder if second() == 0 => return fail("division by zero"),
            Self::Divide => calculated(top.checked_div(second()))?,
            Self::Remainder => calculated(Some(top.wrapping_rem(second())))?,
            Self::WriteText => (None, write_text(stack, top, console)?),
            Self::WriteNumber => {
                top.to_string().chars().try_for_each(|digit| console.write(digit))?;
                (None, Effect::WroteNumber(top))
            }
            Self::ReadText => {
                let line = console.read_line(MOST_VALUES)?.unwrap_or_default();
                line.iter().rev().for_each(|&letter| stack.push(u32::from(letter).into()));
                stack.push(line.len() as i64);
                return Ok(Effect::Read(line));
            }
            Self::ReadNumber => read_number(console)?,
            Self::Copy => {
                stack.push(top);
                return Ok(Effect::None);
            }
            Self::Reverse => {
                stack.reverse();
                (None, Effect::None)
            }
            Self::Drop | Self::Nothing => (None, Effect::None),
            Self::Test => (None, Effect::Tested(top != 0)),
            Self::Not => (Some(i64::from(top == 0)), Effect::None),
        };
        for _ in 0..self.operands() {
            stack.pop();
        }
        if let Some(result) = result {
            stack.push(result);
        }
        Ok(effect)
    }
}

#[inline(always)]
fn calculated(result: Option<i64>) -> Result<(Option<i64>, Effect), CommandError> {
    match result {
        Some(_) => Ok((result, Effect::None)),
        None => fail("the result does not fit in 64 bits"),
    }
}

#[cold]
fn too_few<T>(needed: usize, held: usize) -> Result<T, CommandError> {
    fail(format!("it needs {}, and the stack holds {held}", counted(needed, "value")))
}

/// The characters lie below their `count`.
fn write_text(stack: &Stack, count: i64, console: &mut Console) -> Result<Effect, CommandError> {
    let Ok(count) = usize::try_from(count) else {
        return fail(format!("the length {count} is negative"));
    };
    if count >= stack.len() {
        return too_few(count, stack.len() - 1);
    }
    stack.values().skip(1).take(count).try_for_each(|code| console.write(character(code)))?;
    Ok(Effect::WroteText(count))
}

fn read_number(console: &mut Console) -> Result<(Option<i64>, Effect), CommandError> {
    let Some(line) = console.read_line(MOST_VALUES)? else {
        return fail("there is no line of input left");
    };
    let text: String = line.iter().collect();
    match text.trim().parse() {
        Ok(number) => Ok((Some(number), Effect::Read(line))),
        Err(_) => fail(format!(
            "{} is not a whole number that fits in 64 bits",
            quoted(&shortened(&text, 30))
        )),
    }
}
