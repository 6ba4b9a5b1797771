//! Spelling out counts and groups, as in `3(2#-)`. Boards and moves both have them.

use crate::source::Diagnostic;

const DANGLING: &str = "nothing follows a count";

/// Symbols with sound counts and groups. Their length is known before it has to be paid for.
pub(super) struct Repeats<I> {
    symbols: I,
    pub length: usize,
}

/// One step in spelling them out.
enum Step {
    Add(char),
    /// Repeats all from `start` on, until there are `length` symbols.
    Repeat {
        start: usize,
        length: usize,
    },
}

impl<I: Iterator<Item = char> + Clone> Repeats<I> {
    /// `noun` is what there may be at `most`.
    pub fn measure(symbols: I, most: usize, noun: &str) -> Result<Self, String> {
        let length = follow(symbols.clone(), |_| {})?;
        if length > most {
            return Err(Diagnostic::over_limit("this spells out to more", most, noun).message);
        }
        Ok(Self { symbols, length })
    }

    pub fn spelled_out(self) -> Vec<char> {
        let mut spelled = Vec::with_capacity(self.length);
        let _measured = follow(self.symbols, |step| match step {
            Step::Add(symbol) => spelled.push(symbol),
            Step::Repeat { start, length } => {
                let once = start..spelled.len();
                while spelled.len() < length {
                    spelled.extend_from_within(once.clone());
                }
            }
        });
        spelled
    }
}

/// Gives each step to `take`, and in the end their length.
fn follow(
    symbols: impl Iterator<Item = char>,
    mut take: impl FnMut(Step),
) -> Result<usize, &'static str> {
    let mut length = 0_usize;
    // Where each open group starts, with its count.
    let mut groups = Vec::new();
    let mut count: Option<usize> = None;
    for symbol in symbols {
        if let Some(digit) = symbol.to_digit(10) {
            count = Some(count.unwrap_or(0).saturating_mul(10).saturating_add(digit as usize));
            continue;
        }
        let (start, times) = match (symbol, count.take()) {
            (_, Some(0)) => return Err("a count can't be 0"),
            ('(', count) => {
                groups.push((length, count.unwrap_or(1)));
                continue;
            }
            (')', Some(_)) => return Err(DANGLING),
            (')', None) => groups.pop().ok_or("a `)` closes no group")?,
            (_, count) => {
                take(Step::Add(symbol));
                length = length.saturating_add(1);
                (length - 1, count.unwrap_or(1))
            }
        };
        length = (length - start).saturating_mul(times).saturating_add(start);
        take(Step::Repeat { start, length });
    }
    match (count, groups.is_empty()) {
        (Some(_), _) => Err(DANGLING),
        (None, false) => Err("a `(` is never closed"),
        (None, true) => Ok(length),
    }
}
