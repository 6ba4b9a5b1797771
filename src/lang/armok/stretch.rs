//! Stretches of one order, such as `mmmm`, and the counts that stand for them in the window.
//!
//! Counts are no part of the language, which ignores digits.

use std::ops::Range;

use super::{
    Order, Token,
    slips::{LARGEST_COUNT, start_of_count},
    tokens,
};
use crate::source::Span;

/// Fewer orders than this are taken in at a glance.
pub const SHORTEST_COUNTED: usize = 4;

/// One order, written once or more with nothing but white space in between.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Stretch {
    pub order: Order,
    pub length: usize,
    pub span: Span,
}

/// The stretches of `text`, in order.
pub fn stretches(text: &str) -> Vec<Stretch> {
    let mut all: Vec<Stretch> = Vec::new();
    for (token, span) in tokens(text) {
        let Token::Order(order) = token else { continue };
        let is_continued = |last: &&mut Stretch| {
            last.order == order && text[last.span.end()..span.start()].trim().is_empty()
        };
        match all.last_mut().filter(is_continued) {
            Some(last) => {
                *last = Stretch { order, length: last.length + 1, span: last.span.to(span) }
            }
            None => all.push(Stretch { order, length: 1, span }),
        }
    }
    all
}

impl Stretch {
    /// What to replace in `text`, and with what, to change the length. One order always stays.
    pub fn resized(self, text: &str, change: isize) -> (Range<usize>, String) {
        let end = self.span.end();
        if change >= 0 {
            return (end..end, text[end - 1..end].repeat(change.unsigned_abs()));
        }
        let kept = self.length.saturating_add_signed(change).max(1);
        let written = text[self.span.range()].char_indices();
        let last_kept = written.filter(|(_, symbol)| !symbol.is_whitespace()).nth(kept - 1);
        (last_kept.map_or(end, |(offset, _)| self.span.start() + offset + 1)..end, String::new())
    }
}

/// What to replace in `text`, and with what, for each count before an order in `typed`.
pub fn spell_out_counts(text: &str, typed: Range<usize>) -> impl Iterator<Item = (Span, String)> {
    let spelled_out = |(token, span): (Token, Span)| {
        let start = start_of_count(text, span);
        let count: usize = text[start..span.start()].parse().ok()?;
        let is_wanted = matches!(token, Token::Order(_)) && (1..=LARGEST_COUNT).contains(&count);
        is_wanted.then(|| (Span::new(start, span.end()), text[span.range()].repeat(count)))
    };
    tokens(text).filter(move |(_, span)| typed.contains(&span.start())).filter_map(spelled_out)
}

/// `orders` with a count for each long stretch, as in `>> 63m <w`, up to about `most` characters.
pub fn counted_orders<'a>(orders: impl IntoIterator<Item = &'a Order>, most: usize) -> String {
    /// This is worked out on every frame.
    const MOST_READ: usize = 50_000;
    let mut orders = orders.into_iter().take(MOST_READ).peekable();
    let mut text = String::new();
    let mut read = 0;
    while let Some(order) = orders.next() {
        if text.len() >= most {
            return text + "…";
        }
        let length = 1 + std::iter::from_fn(|| orders.next_if_eq(&order)).count();
        read += length;
        let symbol = order.symbol();
        if read == MOST_READ {
            return format!("{text}{symbol}…");
        }
        if length < SHORTEST_COUNTED {
            text.extend(std::iter::repeat_n(symbol, length));
        } else {
            text = format!("{} {length}{symbol} ", text.trim_end());
        }
    }
    text.trim().to_owned()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn white_space_joins_a_stretch_and_all_else_ends_it() {
        let all = stretches("+mM m\n m> // mm\n>> +>");
        assert_eq!(Vec::from_iter(all.iter().map(|stretch| stretch.length)), [4, 1, 2, 1]);
    }

    #[test]
    fn a_stretch_grows_and_shrinks_at_its_end_and_never_goes() {
        let resized = |change| {
            let mut text = String::from("+>mm\n mm<");
            let (range, new) = stretches(&text)[1].resized(&text, change);
            text.replace_range(range, &new);
            text
        };
        assert_eq!([2, -1, -2, -10].map(resized), ["+>mm\n mmmm<", "+>mm\n m<", "+>mm<", "+>m<"]);
    }

    #[test]
    fn only_a_sensible_count_before_a_typed_order_is_spelled_out() {
        let text = "+2>3m 0d 99999w 2+ // 3m";
        assert!(spell_out_counts(text, 4..text.len()).eq([(Span::new(3, 5), "mmm".to_owned())]));
    }

    #[test]
    fn a_list_counts_long_stretches_only() {
        let orders = Vec::from_iter("dddd>>>mmmmm<<<<w".chars().filter_map(Order::from_char));
        assert_eq!(counted_orders(&orders, 60), "4d >>> 5m 4< w");
    }
}
