//! Armok's source text.

mod repeat;
mod rewrite;
mod slips;
mod stretch;

use std::{ops::Range, sync::Arc};

pub use self::{
    repeat::Repeat,
    rewrite::with_routine_ending,
    slips::warn_of_slips,
    stretch::{SHORTEST_COUNTED, Stretch, counted_orders, spell_out_counts, stretches},
};

use crate::{
    lang::shorthand::NEEDS_HEADER,
    source::{Diagnostic, Diagnostics, Source, Span},
};

pub const MOST_DWARVES: usize = 1_000_000;

/// One of the five things that a dwarf can be told to do.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Order {
    Right,
    Left,
    Mine,
    Dump,
    Work,
}

impl Order {
    pub fn from_char(character: char) -> Option<Self> {
        match character.to_ascii_lowercase() {
            '>' => Some(Self::Right),
            '<' => Some(Self::Left),
            'm' => Some(Self::Mine),
            'd' => Some(Self::Dump),
            'w' => Some(Self::Work),
            _ => None,
        }
    }

    pub fn symbol(self) -> char {
        match self {
            Self::Right => '>',
            Self::Left => '<',
            Self::Mine => 'm',
            Self::Dump => 'd',
            Self::Work => 'w',
        }
    }
}

/// The orders after one `+` or `-`.
#[derive(Clone, Debug)]
pub struct Routine {
    pub has_dwarf: bool,
    /// The place of its `+` or `-`.
    pub opening: Span,
    /// Indices into [`Program::orders`].
    pub orders: Range<u32>,
}

/// A parsed Armok program.
#[derive(Debug)]
pub struct Program {
    pub source: Source,
    /// The orders of all routines, end to end.
    pub orders: Arc<[Order]>,
    /// A repeat for each order.
    pub repeats: Arc<[Repeat]>,
    /// The place of each order.
    pub spans: Vec<Span>,
    pub routines: Vec<Routine>,
    /// The index of the first order of each round of shorthand's groups, for breakpoints.
    pub round_starts: Vec<u32>,
}

impl Program {
    /// The orders and the routines, counted together.
    pub fn size(&self) -> usize {
        self.orders.len() + self.routines.len()
    }

    /// Every place in its source that it keeps.
    pub(super) fn spans_mut(&mut self) -> impl Iterator<Item = &mut Span> {
        self.spans.iter_mut().chain(self.routines.iter_mut().map(|routine| &mut routine.opening))
    }

    /// The orders of `routine`.
    pub fn orders_of(&self, routine: &Routine) -> &[Order] {
        &self.orders[routine.orders.start as usize..routine.orders.end as usize]
    }

    pub fn has_dwarf(&self) -> bool {
        self.routines.iter().any(|routine| routine.has_dwarf)
    }
}

/// A piece of the text that means something.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Token {
    Dwarf,
    Routine,
    Order(Order),
    Comment,
    /// A `!!` with no partner, which is ignored like any other character.
    LoneCommentMark,
}

impl Token {
    pub fn opens_routine(self) -> bool {
        matches!(self, Self::Dwarf | Self::Routine)
    }
}

/// All that means something in `text`, in order.
pub fn tokens(text: &str) -> impl Iterator<Item = (Token, Span)> {
    let mut offset = 0;
    std::iter::from_fn(move || {
        loop {
            let start = offset;
            let rest = &text[offset..];
            let first = rest.chars().next()?;
            let (token, length) = match first {
                '/' if rest.starts_with("//") => {
                    (Some(Token::Comment), rest.find('\n').unwrap_or(rest.len()))
                }
                '!' if rest.starts_with("!!") => match rest[2..].find("!!") {
                    Some(length) => (Some(Token::Comment), length + 4),
                    None => (Some(Token::LoneCommentMark), 2),
                },
                '+' => (Some(Token::Dwarf), 1),
                '-' => (Some(Token::Routine), 1),
                _ => (Order::from_char(first).map(Token::Order), first.len_utf8()),
            };
            offset += length;
            if let Some(token) = token {
                return Some((token, Span::new(start, offset)));
            }
        }
    })
}

/// Gives all that can be read of `source`, even where errors are reported.
pub fn parse(source: &Source, diagnostics: &mut Diagnostics) -> Program {
    let mut orders = Vec::new();
    let mut spans = Vec::new();
    let mut routines: Vec<Routine> = Vec::new();
    let mut dwarves = 0;
    let mut stray_reported = false;
    for (token, span) in tokens(source.text()) {
        match token {
            Token::Dwarf | Token::Routine => {
                let has_dwarf = token == Token::Dwarf;
                dwarves += usize::from(has_dwarf);
                if dwarves > MOST_DWARVES {
                    let error = Diagnostic::over_limit("more", MOST_DWARVES, "dwarves");
                    diagnostics.push(error.at(source, span));
                    break;
                }
                let next = orders.len() as u32;
                routines.push(Routine { has_dwarf, opening: span, orders: next..next });
            }
            Token::Order(order) => match routines.last_mut() {
                Some(routine) => {
                    orders.push(order);
                    spans.push(span);
                    routine.orders.end += 1;
                }
                None if stray_reported => {}
                None => {
                    stray_reported = true;
                    let symbol = source.slice(span);
                    let message = format!("the order `{symbol}` comes before any `+` or `-`");
                    let help = "start a dwarf with `+`, or put `//` before text that is a comment";
                    let is_in_braces = source.text()[..span.start()]
                        .rsplit('\n')
                        .next()
                        .is_some_and(|line| line.trim_start().starts_with('{'));
                    diagnostics.push(source.error(span, message).help(if is_in_braces {
                        NEEDS_HEADER
                    } else {
                        help
                    }));
                }
            },
            Token::Comment => {}
            Token::LoneCommentMark => diagnostics.push(
                source
                    .warning(span, "this `!!` has no partner, so it starts no comment")
                    .help("close the comment with another `!!`"),
            ),
        }
    }
    if dwarves == 0 && !stray_reported {
        let warning = source.warning(source.end(), "there is no dwarf, so nothing will happen");
        diagnostics.push(warning.help("`+` starts a dwarf"));
    }
    let repeats = Repeat::at_each_of(&orders);
    let (source, orders) = (source.clone(), orders.into());
    Program { source, orders, repeats, spans, routines, round_starts: Vec::new() }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn parsed(text: &str) -> (Program, Diagnostics) {
        let mut diagnostics = Diagnostics::default();
        let source = Source::new("test", text);
        warn_of_slips(&source, &mut diagnostics);
        (parse(&source, &mut diagnostics), diagnostics)
    }

    fn orders(text: &str) -> String {
        parsed(text).0.orders.iter().map(|order| order.symbol()).collect()
    }

    #[test]
    fn comments_hold_no_orders() {
        assert_eq!(orders("// mud\n+>M !! wad\n+ !! d // w !!\n<"), ">md<");
        assert_eq!(orders("+m !! d"), "md");
    }

    #[test]
    fn both_kinds_of_routine_are_numbered_and_counted_in_the_size() {
        let (program, _) = parsed("-> +mm -");
        let shapes: Vec<_> =
            program.routines.iter().map(|r| (r.has_dwarf, r.orders.clone())).collect();
        assert_eq!(shapes, [(false, 0..1), (true, 1..3), (false, 3..3)]);
        assert_eq!(program.size(), 6);
    }

    #[test]
    fn a_count_is_warned_of_and_a_number_that_stands_apart_is_not() {
        let warnings =
            ["+64m", "+m 3> 0w", "+1m 64 m // 2d\n!!3!!m"].map(|text| parsed(text).1.warnings());
        assert_eq!(warnings, [1, 2, 0]);
    }

    #[test]
    fn only_words_that_mix_orders_with_other_letters_are_warned_of() {
        assert_eq!(parsed("+mmdw hello world").1.warnings(), 1);
        assert_eq!(parsed("+mmdw // hello world\n").1.warnings(), 0);
    }
}
