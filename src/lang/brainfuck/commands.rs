//! Brainfuck's text, read into the commands that both targets start from.

use std::fmt;

use crate::source::{Diagnostic, Source, Span};

/// Sokolang's groups nest 1,000 deep, and a command takes up to two of its own.
const DEEPEST_LOOP: usize = 990;

/// One or more of brainfuck's commands, with the place of the first.
pub(super) struct Command {
    pub kind: Kind,
    pub line: usize,
    pub column: usize,
}

impl Command {
    /// The comment that ties a part of the program to it.
    pub fn label(&self) -> String {
        format!("{}:{}  {}", self.line, self.column, self.kind)
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Kind {
    /// A run of `+` and `-`. It is never 0.
    Add(i8),
    /// A run of `>` and `<`, to the right if it is positive. It is never 0.
    Move(i32),
    /// `[-]` or `[+]`
    Clear,
    Write,
    Read,
    Open,
    Close,
}

impl fmt::Display for Kind {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut run = |count: i32, up: &str, down: &str| {
            let symbol = if count > 0 { up } else { down };
            match count.unsigned_abs() {
                count @ ..=12 => f.write_str(&symbol.repeat(count as usize)),
                count => write!(f, "{symbol} {count} times"),
            }
        };
        match *self {
            Self::Add(amount) => run(amount.into(), "+", "-"),
            Self::Move(cells) => run(cells, ">", "<"),
            Self::Clear => f.write_str("[-]"),
            Self::Write => f.write_str("."),
            Self::Read => f.write_str(","),
            Self::Open => f.write_str("["),
            Self::Close => f.write_str("]"),
        }
    }
}

/// The commands of `source`, whose brackets match.
pub(super) fn read(source: &Source) -> Result<Vec<Command>, Diagnostic> {
    let mut commands = Vec::new();
    let mut open_brackets = Vec::new();
    let (mut line, mut column) = (1, 0);
    for (offset, symbol) in source.text().char_indices() {
        (line, column) = if symbol == '\n' { (line + 1, 0) } else { (line, column + 1) };
        let span = Span::new(offset, offset + symbol.len_utf8());
        let kind = match symbol {
            '+' => Kind::Add(1),
            '-' => Kind::Add(-1),
            '>' => Kind::Move(1),
            '<' => Kind::Move(-1),
            '.' => Kind::Write,
            ',' => Kind::Read,
            '[' if open_brackets.len() == DEEPEST_LOOP => {
                let error = Diagnostic::over_limit("loops nest deeper", DEEPEST_LOOP, "");
                return Err(error.at(source, span));
            }
            '[' => {
                open_brackets.push(span);
                Kind::Open
            }
            ']' => {
                open_brackets.pop().ok_or_else(|| unmatched(source, span, '['))?;
                Kind::Close
            }
            _ => continue,
        };
        append(&mut commands, Command { kind, line, column });
    }
    open_brackets.pop().map_or(Ok(commands), |span| Err(unmatched(source, span, ']')))
}

fn unmatched(source: &Source, bracket: Span, partner: char) -> Diagnostic {
    let error =
        source.error(bracket, format!("this `{}` has no `{partner}`", source.slice(bracket)));
    error.help("a bracket counts in a comment too")
}

/// Makes `next` one with the commands before it, where it can.
fn append(commands: &mut Vec<Command>, next: Command) {
    use Kind::*;
    match (&mut commands[..], next.kind) {
        ([.., Command { kind: Add(sum), .. }], Add(amount)) => *sum = sum.wrapping_add(amount),
        ([.., Command { kind: Move(sum), .. }], Move(cells)) => *sum += cells,
        ([.., open @ Command { kind: Open, .. }, Command { kind: Add(1 | -1), .. }], Close) => {
            open.kind = Clear;
            commands.pop();
        }
        _ => commands.push(next),
    }
    commands.pop_if(|last| matches!(last.kind, Add(0) | Move(0)));
}

/// How many cells on each side of the head are sure to exist. A move among them needs no test.
#[derive(Clone, Copy, Default)]
pub(super) struct KnownCells {
    left: u32,
    right: u32,
}

impl KnownCells {
    /// Follows a move, and tells how many of its steps go beyond the known cells.
    pub fn follow(&mut self, cells: i32) -> u32 {
        let (ahead, behind) = match cells > 0 {
            true => (&mut self.right, &mut self.left),
            false => (&mut self.left, &mut self.right),
        };
        let steps = cells.unsigned_abs();
        let beyond = steps.saturating_sub(*ahead);
        *ahead = ahead.saturating_sub(steps);
        *behind += steps;
        beyond
    }
}
