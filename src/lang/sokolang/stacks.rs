//! The stacks zone.

use std::{fmt, num::IntErrorKind};

use crate::{
    lang::shorthand::NEEDS_HEADER,
    source::{Diagnostic, Diagnostics, Source, Span, is_blank, shortened, unexpected_character},
};

/// The limit on the values in all stacks together.
pub const MOST_VALUES: usize = 10_000_000;

/// The player's stack, or the one that all crates of a letter share. The player's sorts first.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct StackName(u8);

impl StackName {
    pub const PLAYER: Self = Self(0);
    pub const COUNT: usize = 27;

    pub fn new(character: char) -> Option<Self> {
        match character {
            '@' => Some(Self::PLAYER),
            _ => character.is_ascii_alphabetic().then(|| Self::of_letter(character as u8)),
        }
    }

    pub(super) fn of_letter(letter: u8) -> Self {
        // An inspector can make any byte of a crate's letter.
        Self(letter.to_ascii_lowercase().clamp(b'a', b'z') - b'a' + 1)
    }

    pub fn index(self) -> usize {
        usize::from(self.0)
    }

    pub fn as_char(self) -> char {
        if self == Self::PLAYER { '@' } else { char::from(b'a' + self.0 - 1) }
    }
}

impl fmt::Display for StackName {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.as_char().fmt(f)
    }
}

/// One line of the stacks zone.
#[derive(Clone, Debug)]
pub struct StartingStack {
    pub name: StackName,
    pub name_span: Span,
    /// Top first, as written.
    pub values: Vec<i64>,
}

pub(super) fn parse(
    source: &Source,
    lines: &[&str],
    diagnostics: &mut Diagnostics,
) -> Vec<StartingStack> {
    let mut stacks: Vec<StartingStack> = Vec::new();
    for line in lines.iter().filter(|line| !line.is_empty()) {
        let Some((name, name_span, values)) = diagnostics.accept(head(source, line)) else {
            continue;
        };
        let values = values.trim_matches(is_blank);
        let values =
            values.split_terminator(',').filter_map(|text| diagnostics.accept(value(source, text)));
        let values = values.collect();
        match stacks.iter().find(|stack| stack.name == name) {
            None => stacks.push(StartingStack { name, name_span, values }),
            Some(_) => {
                let error = source.error(name_span, format!("the stack `{name}` is given twice"));
                diagnostics
                    .push(error.help("join its lines; both cases of a letter share one stack"));
            }
        }
    }
    stacks
}

fn head<'a>(source: &Source, line: &'a str) -> Result<(StackName, Span, &'a str), Diagnostic> {
    let example = "a stack is written like `a:10,2,72,105`, or `@:13` for the player's";
    let span_of = |part: &str| Span::within(source.text(), part.trim_matches(is_blank));
    let Some((name, values)) = line.split_once(':') else {
        return Err(source
            .error(span_of(line), "this line of the stacks zone has no `:`")
            .help(example));
    };
    let single = name.trim_matches(is_blank).parse().ok().and_then(StackName::new);
    let wrong = || source.error(span_of(name), "a stack's name is one letter or `@`").help(example);
    Ok((single.ok_or_else(wrong)?, span_of(name), values))
}

fn value(source: &Source, text: &str) -> Result<i64, Diagnostic> {
    let text = text.trim_matches(is_blank);
    let span = Span::within(source.text(), text);
    text.parse().map_err(|error: std::num::ParseIntError| match (error.kind(), text.chars().next()) {
        (_, None) => source.error(span, "a value is missing before this comma"),
        (IntErrorKind::PosOverflow | IntErrorKind::NegOverflow, _) => {
            source.error(span, "this value does not fit in 64 bits")
        }
        (_, Some(first)) if !first.is_ascii() => unexpected_character(source, span.start(), first),
        (_, Some('{')) => unexpected_character(source, span.start(), '{').help(NEEDS_HEADER),
        _ => source
            .error(span, format!("`{}` is not a whole number", shortened(text, 30)))
            .help("part values with commas, give each stack its own line, and write characters as codes, or in shorthand as `{'A'}`"),
    })
}
