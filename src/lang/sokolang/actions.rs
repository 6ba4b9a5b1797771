//! The actions zone, as a flat list of steps. Counts stay numbers and are never expanded.

use std::fmt::Write;

use crate::{
    lang::shorthand::NEEDS_HEADER,
    source::{Diagnostics, Source, Span, is_blank, unexpected_character},
};

const DEEPEST_GROUP: usize = 1000;

/// One of the four ways to step.
#[derive(Clone, Copy, Debug, PartialEq, Eq, serde::Serialize)]
#[serde(rename_all = "snake_case")]
pub enum Direction {
    Up,
    Down,
    Left,
    Right,
}

impl Direction {
    pub fn opposite(self) -> Self {
        match self {
            Self::Up => Self::Down,
            Self::Down => Self::Up,
            Self::Left => Self::Right,
            Self::Right => Self::Left,
        }
    }

    /// The change in x and y, where y grows upward.
    pub fn delta(self) -> (i32, i32) {
        match self {
            Self::Up => (0, 1),
            Self::Down => (0, -1),
            Self::Left => (-1, 0),
            Self::Right => (1, 0),
        }
    }

    pub fn name(self) -> &'static str {
        match self {
            Self::Up => "up",
            Self::Down => "down",
            Self::Left => "left",
            Self::Right => "right",
        }
    }
}

/// What the player can spend a turn on.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Action {
    Move(Direction),
    Switch,
    Wait,
}

impl Action {
    pub fn from_char(character: char) -> Option<Self> {
        match character.to_ascii_lowercase() {
            'u' => Some(Self::Move(Direction::Up)),
            'd' => Some(Self::Move(Direction::Down)),
            'l' => Some(Self::Move(Direction::Left)),
            'r' => Some(Self::Move(Direction::Right)),
            'p' => Some(Self::Switch),
            'w' => Some(Self::Wait),
            _ => None,
        }
    }

    pub fn symbol(self) -> char {
        match self {
            Self::Move(direction) => char::from(direction.name().as_bytes()[0]),
            Self::Switch => 'p',
            Self::Wait => 'w',
        }
    }
}

/// When an action or a group is carried out.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Prefix {
    Always,
    /// `+` or `-`: the result that the last test must have.
    When(bool),
    /// `@`, with its number among the program's `@`s.
    Once(u32),
}

/// An action, or one of a group's two brackets.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum StepKind {
    Act(Action),
    /// `[`, with the index of its `]`.
    Open {
        close: u32,
    },
    /// `]`, with the index of its `[`.
    Close {
        open: u32,
    },
}

/// An action or a bracket as it is written, with its prefix and count.
#[derive(Clone, Copy, Debug)]
pub struct Step {
    pub prefix: Prefix,
    pub count: u64,
    pub kind: StepKind,
    pub span: Span,
}

/// The prefix and count read so far for the next action or group.
#[derive(Clone, Copy)]
struct Lead {
    prefix: Prefix,
    count: Option<u64>,
    span: Span,
}

pub(super) fn parse<'a>(
    source: &Source,
    lines: &[&'a str],
    diagnostics: &mut Diagnostics,
) -> Vec<Step> {
    // A comment after the actions is one error, and not one for each of its letters.
    let code = |line: &&'a str| match line.find("//") {
        Some(start) => {
            let comment = Span::within(source.text(), &line[start..]);
            let error = source.error(comment, "a comment needs a line of its own");
            diagnostics.push(error.help("move it to the line above"));
            &line[..start]
        }
        None => line,
    };
    let lines: Vec<_> = lines.iter().map(code).collect();
    let characters = lines.iter().flat_map(|line| {
        let start = Span::within(source.text(), line).start();
        line.char_indices().map(move |(offset, character)| (start + offset, character))
    });
    let dangling = |lead: Lead| {
        let error = source.error(lead.span, "no action or group follows this");
        error.help("write the prefix, then the count, then the action, as in `+3r`")
    };
    let mut steps: Vec<Step> = Vec::new();
    let mut open_groups: Vec<usize> = Vec::new();
    let mut pending: Option<Lead> = None;
    let mut onces = 0;
    for (offset, character) in characters.filter(|&(_, character)| !is_blank(character)) {
        let here = Span::of_char(offset, character);
        let fresh = Lead { prefix: Prefix::Always, count: None, span: here };
        if let Some(lead) = pending.take_if(|_| matches!(character, '+' | '-' | '@' | ']')) {
            diagnostics.push(dangling(lead));
        }
        let mut lead = pending.take().unwrap_or(fresh);
        lead.span = lead.span.to(here);
        let step = |kind| Step {
            prefix: lead.prefix,
            count: lead.count.unwrap_or(1),
            kind,
            span: lead.span,
        };
        match character {
            '+' | '-' => pending = Some(Lead { prefix: Prefix::When(character == '+'), ..lead }),
            '@' => {
                pending = Some(Lead { prefix: Prefix::Once(onces), ..lead });
                onces += 1;
            }
            '0'..='9' => {
                let tens = lead.count.unwrap_or(0).checked_mul(10);
                let count =
                    tens.and_then(|tens| tens.checked_add(u64::from(character as u8 - b'0')));
                if count.is_none() {
                    diagnostics.push(source.error(lead.span, "this count does not fit in 64 bits"));
                    return Vec::new();
                }
                pending = Some(Lead { count, ..lead });
            }
            '[' if open_groups.len() == DEEPEST_GROUP => {
                let message = format!("groups nest deeper than the limit of {DEEPEST_GROUP}");
                diagnostics.push(source.error(here, message));
                return Vec::new();
            }
            '[' => {
                open_groups.push(steps.len());
                steps.push(step(StepKind::Open { close: 0 }));
            }
            ']' => match open_groups.pop() {
                Some(open) => {
                    steps[open].kind = StepKind::Open { close: steps.len() as u32 };
                    steps.push(step(StepKind::Close { open: open as u32 }));
                }
                None => diagnostics.push(source.error(here, "this `]` closes no group")),
            },
            _ => match Action::from_char(character) {
                Some(action) => steps.push(step(StepKind::Act(action))),
                None => {
                    let error = unexpected_character(source, offset, character);
                    let help = "the actions are `u` `d` `l` `r` `p` `w` and groups in `[ ]`";
                    let help = if character == '{' { NEEDS_HEADER } else { help };
                    diagnostics.push(if error.help.is_some() { error } else { error.help(help) });
                }
            },
        }
    }
    if let Some(lead) = pending {
        diagnostics.push(dangling(lead));
    }
    for &open in &open_groups {
        diagnostics
            .push(source.error(steps[open].span, "this group is never closed").help("add a `]`"));
    }
    if open_groups.is_empty() { steps } else { Vec::new() }
}

/// The shortest way that we find to write `actions`, with counts and groups for what repeats.
pub fn compact(actions: &[Action]) -> String {
    const LONGEST_PATTERN: usize = 32;
    let mut text = String::new();
    let mut rest = actions;
    while !rest.is_empty() {
        let repeats = |length: usize| {
            rest.chunks(length).take_while(|&chunk| chunk == &rest[..length]).count()
        };
        // A group costs a count and two brackets, so it has to save more than that.
        let saving = |length: usize| (length * (repeats(length) - 1)).saturating_sub(3);
        let lengths = (2..=LONGEST_PATTERN.min(rest.len() / 2)).rev();
        let alike = repeats(1);
        let recurs = |length: usize| rest[length] == rest[0] && rest[length + 1] == rest[1];
        let varied =
            lengths.filter(|&length| alike < length && recurs(length) && saving(length) > 0);
        let length = varied.max_by_key(|&length| saving(length)).unwrap_or(1);
        let count = repeats(length);
        let _ = match (length, count) {
            (1, 1) => write!(text, "{}", rest[0].symbol()),
            (1, _) => write!(text, "{count}{}", rest[0].symbol()),
            _ => write!(text, "{count}[{}]", compact(&rest[..length])),
        };
        rest = &rest[length * count..];
    }
    text
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn played_moves_are_written_with_counts_and_groups() {
        let written =
            |moves: &str| compact(&moves.chars().filter_map(Action::from_char).collect::<Vec<_>>());
        assert_eq!(written("rrrwu"), "3rwu");
        assert_eq!(written("urrwrrwrrwl"), "u3[2rw]l");
        assert_eq!(written("rwrw"), "rwrw");
    }
}
