//! Spelling out counts and groups, as in `3(2#-)`. Boards and moves both have them.

use crate::source::grouped;

/// `symbols` with nothing left to repeat. `noun` is what there may be at `most`.
pub(super) fn expanded(
    symbols: impl Iterator<Item = char>,
    most: usize,
    noun: &str,
) -> Result<Vec<char>, String> {
    let too_many = || format!("this spells out to more than the limit of {} {noun}", grouped(most));
    let mut spelled = Vec::new();
    // Where each open group starts, with its count.
    let mut groups = Vec::new();
    let mut count: Option<usize> = None;
    for symbol in symbols {
        if let Some(digit) = symbol.to_digit(10) {
            count = Some(count.unwrap_or(0).saturating_mul(10).saturating_add(digit as usize));
            continue;
        }
        let (start, times) = match (symbol, count.take()) {
            (_, Some(0)) => return Err("a count can't be 0".into()),
            ('(', count) => {
                groups.push((spelled.len(), count.unwrap_or(1)));
                continue;
            }
            (')', Some(_)) => return Err(DANGLING.into()),
            (')', None) => groups.pop().ok_or("a `)` closes no group")?,
            (_, count) => {
                spelled.push(symbol);
                (spelled.len() - 1, count.unwrap_or(1))
            }
        };
        let length = (spelled.len() - start).saturating_mul(times).saturating_add(start);
        if length > most {
            return Err(too_many());
        }
        let once = start..spelled.len();
        while spelled.len() < length {
            spelled.extend_from_within(once.clone());
        }
    }
    match (count, groups.is_empty()) {
        (Some(_), _) => Err(DANGLING.into()),
        (None, false) => Err("a `(` is never closed".into()),
        (None, true) => Ok(spelled),
    }
}

const DANGLING: &str = "nothing follows a count";
